// The macros and operators whose value depends on where or how they are used.

import * as messages from '../../diagnostics/catalogue/preprocess.ts';
import { sourceText } from '../../diagnostics/encoding.ts';
import { readHeaderName } from './directives.ts';
import { hasEmbed } from './embed.ts';
import type { ComputedMacro } from './macro.ts';
import type { Preprocessor } from './preprocessor.ts';
import { quoted, spell, type Token, unquoted } from './token.ts';

/** What the rest of the compiler understands. */
export interface Features {
  hasBuiltin(name: string): boolean;
  hasAttribute(name: string): boolean;
}

const standardAttributes =
  /^(deprecated|fallthrough|maybe_unused|nodiscard|noreturn|_Noreturn|unsequenced|reproducible)$/;

const number = (value: number | boolean) => ({ kind: 'number', image: `${+value}` }) as const;
const string = (text: string) => ({ kind: 'string', image: quoted(sourceText(text)) }) as const;

function formatTime(now: Date) {
  const [weekday, day, month, year, time] = now.toUTCString().split(/,? /);
  const date = `${month} ${day.replace(/^0/, ' ')}`;
  return { date: `${date} ${year}`, time, timestamp: `${weekday} ${date} ${time} ${year}` };
}

export function defineComputedMacros(
  preprocessor: Preprocessor,
  mainName: string,
  features: Features,
): void {
  const { diagnostics, expander, headers, identifiers, options } = preprocessor;
  const presumed = (name: Token) => diagnostics.sources.presume(name.start);
  let counter = 0;

  const word = (name: Token, operand: readonly Token[]) =>
    spell(expander.expandAll(operand, name)).replace(/\b__(\w+)__\b/g, '$1');
  const hasInclude = (name: Token, operand: readonly Token[]) => {
    const wanted = readHeaderName(preprocessor, name, operand);
    const next = name.image.endsWith('next');
    return number(!!wanted && !!headers.find(wanted, preprocessor.current.header, next));
  };

  const objects: Record<string, ComputedMacro['compute']> = {
    __LINE__: (name) => number(presumed(name).line),
    __FILE__: (name) => string(presumed(name).name),
    __FILE_NAME__: (name) => string(presumed(name).name.replace(/.*\//, '')),
    __BASE_FILE__: () => string(mainName),
    __INCLUDE_LEVEL__: () => number(preprocessor.files.length - 1),
    __COUNTER__: () => number(counter++),
    __DATE__: () => string(formatTime(options.time).date),
    __TIME__: () => string(formatTime(options.time).time),
    __TIMESTAMP__: () => string(formatTime(options.time).timestamp),
  };
  const operators: Record<string, ComputedMacro['compute']> = {
    __has_include: hasInclude,
    __has_include_next: hasInclude,
    __has_embed: (name, operand) => number(hasEmbed(preprocessor, name, operand)),
    __has_builtin: (_, operand) => number(features.hasBuiltin(spell(operand))),
    __has_attribute: (name, operand) => number(features.hasAttribute(word(name, operand))),
    __has_c_attribute: (name, operand) => {
      const [first, second] = word(name, operand).split(/ ?:: ?/);
      if (second === undefined) return number(standardAttributes.test(first) ? 202311 : 0);
      return number(first === 'gnu' && features.hasAttribute(second));
    },
    _Pragma: (name, operand) => {
      const tokens = expander.expandAll(operand, name);
      const valid = tokens.length === 1 && tokens[0].kind === 'string';
      if (!valid) diagnostics.report(name, messages.malformedPragmaOperator());
      return { kind: 'pragma', image: valid ? unquoted(tokens[0].image).trim() : '' };
    },
  };
  for (const [name, compute] of Object.entries({ ...objects, ...operators })) {
    identifiers.named(name).macro = { kind: 'computed', takesOperand: name in operators, compute };
  }
}
