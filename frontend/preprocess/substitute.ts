// Builds the replacement of one macro use: arguments, `#`, `##` and `__VA_OPT__` (C23 6.10.5.2-4).

import * as messages from '../../diagnostics/catalogue/preprocess.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import type { Span } from '../../diagnostics/source.ts';
import { createLexeme, endOfInput, type Identifiers, type Lexeme } from './lexeme.ts';
import type { DefinedMacro, Part } from './macro.ts';
import { lexemeSpelled } from './scanner.ts';
import { afterSpace, isPunctuator, quoted, spacing, spell, Token, withFlags } from './token.ts';

/** What substitution needs of the expander. */
export interface Substituter {
  readonly diagnostics: Diagnostics;
  readonly identifiers: Identifiers;
  readonly assembly: boolean;
  expandAll(tokens: readonly Token[], place: Span): readonly Token[];
  /** Counts work against the limits. */
  spend(place: Span, tokens: number, madeBytes: number): void;
}

interface Use {
  readonly host: Substituter;
  readonly macro: DefinedMacro;
  readonly place: Span;
  /** The variable argument is absent, rather than empty, where no comma introduced it. */
  readonly args: readonly (readonly Token[])[];
  readonly expanded: (readonly Token[] | undefined)[];
  /** Moves a location in the definition to this use's stretch of the source map. */
  readonly shift: number;
  hasPlacemarkers: boolean;
}

/** Stands for an empty operand until pasting is over. */
const placemarker = new Token(endOfInput, 0, 0, 0);

export function substitute(
  host: Substituter,
  macro: DefinedMacro,
  args: readonly (readonly Token[])[],
  place: Span,
): Token[] {
  const { name, spelling, parts } = macro;
  if (parts.length === 0) return [];
  const base = host.diagnostics.sources.addExpansion(name.lexeme.image, spelling, place);
  const expanded = new Array<readonly Token[] | undefined>(args.length);
  const shift = base - spelling.start;
  const use = { host, macro, place, args, expanded, shift, hasPlacemarkers: false };
  const tokens = replace(use, parts);
  return use.hasPlacemarkers ? withoutPlacemarkers(tokens) : tokens;
}

function isPlacemarker(token: Token): boolean {
  return token.lexeme === endOfInput;
}

/** A placemarker hands the space before it to the next token. */
function withoutPlacemarkers(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  let space = 0;
  for (const token of tokens) {
    if (!isPlacemarker(token)) kept.push(space ? withFlags(token, token.flags | space) : token);
    space = isPlacemarker(token) ? space | token.flags : 0;
  }
  return kept;
}

function replace(use: Use, parts: readonly Part[]): Token[] {
  const { shift } = use;
  const result: Token[] = [];
  use.host.spend(use.place, parts.length, 0);
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    const joint = result.length;
    if (part.kind === 'token') {
      const { lexeme, start, end, flags } = part.token;
      result.push(new Token(lexeme, start + shift, end + shift, flags));
    } else {
      const isPasted = part.pasted || (index + 1 < parts.length && parts[index + 1].pasted);
      const operand = operandOf(use, part, isPasted || part.stringized);
      use.host.spend(use.place, operand.length, 0);
      if (part.stringized) {
        const { start, end, flags } = part.token;
        result.push(new Token(stringize(use, operand), start + shift, end + shift, flags));
      } else if (part.pasted && isCommaElision(use, parts, index)) {
        if (part.kind === 'parameter' && !use.args[part.content]) result[joint - 1] = empty(use);
        for (const each of operand) result.push(each);
        continue;
      } else {
        const first = operand.length > 0 ? operand[0] : empty(use);
        result.push(withFlags(first, (first.flags & ~spacing) | (part.token.flags & afterSpace)));
        for (let at = 1; at < operand.length; at++) result.push(operand[at]);
      }
    }
    if (part.pasted) result.splice(joint - 1, 2, ...paste(use, result[joint - 1], result[joint]));
  }
  return result;
}

function empty(use: Use): Token {
  use.hasPlacemarkers = true;
  return placemarker;
}

function operandOf(
  use: Use,
  part: Exclude<Part, { kind: 'token' }>,
  literally: boolean,
): readonly Token[] {
  if (part.kind === 'parameter') {
    return literally ? (use.args[part.content] ?? []) : expandedArgument(use, part.content);
  }
  const present = expandedArgument(use, variableIndex(use)).length > 0;
  return present ? replace(use, part.content) : [];
}

function expandedArgument(use: Use, index: number): readonly Token[] {
  use.expanded[index] ??= use.host.expandAll(use.args[index] ?? [], use.place);
  return use.expanded[index];
}

function variableIndex({ macro }: Use): number {
  return macro.variadic && macro.parameters ? macro.parameters.length - 1 : -1;
}

/** In GNU C, `, ## __VA_ARGS__` pastes nothing, and drops the comma if no arguments follow. */
function isCommaElision(use: Use, parts: readonly Part[], index: number): boolean {
  return parts[index].content === variableIndex(use) && isPunctuator(parts[index - 1].token, ',');
}

function stringize(use: Use, tokens: readonly Token[]): Lexeme {
  const text = spell(withoutPlacemarkers(tokens), ({ kind, image }) => {
    const spelling = kind === 'pragma' ? `_Pragma(${quoted(image)})` : image;
    use.host.spend(use.place, 0, spelling.length);
    return /["']/.test(spelling) ? quoted(spelling).slice(1, -1) : spelling;
  });
  return createLexeme('string', `"${text}"`);
}

function paste({ host, place }: Use, left: Token, right: Token): Token[] {
  if (isPlacemarker(right)) return [left];
  if (isPlacemarker(left)) return [withFlags(right, (right.flags & ~spacing) | left.flags)];
  const image = left.image + right.image;
  host.spend(place, 0, image.length);
  const lexeme = lexemeSpelled(image, host.identifiers);
  if (lexeme) return [new Token(lexeme, left.start, left.end, left.flags & spacing)];
  if (!host.assembly) host.diagnostics.report(left, messages.invalidPaste(left.image, right.image));
  return [left, withFlags(right, right.flags & ~spacing)];
}
