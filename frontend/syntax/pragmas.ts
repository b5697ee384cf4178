// Reads the text of the pragmas that the compiler proper obeys.

import * as messages from '../../diagnostics/catalogue/syntax.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { nearest } from '../../diagnostics/suggest.ts';
import { type Visibility, visibilities } from '../../ir/module.ts';
import type { Token } from '../preprocess/token.ts';
import type { BinaryDirection, DecimalDirection, PragmaSetting, PragmaSwitch } from './tree.ts';

const switches: readonly PragmaSwitch[] = ['ON', 'OFF', 'DEFAULT'];
const switchNames = ['FP_CONTRACT', 'FENV_ACCESS', 'FLOAT_CONST_DECIMAL64'] as const;
const binaryDirections: readonly BinaryDirection[] = [
  'FE_DYNAMIC',
  'FE_TONEAREST',
  'FE_TOWARDZERO',
  'FE_UPWARD',
  'FE_DOWNWARD',
];
const directions: readonly DecimalDirection[] = [
  'FE_DEC_DYNAMIC',
  'FE_DEC_TONEAREST',
  'FE_DEC_TONEARESTFROMZERO',
  'FE_DEC_TOWARDZERO',
  'FE_DEC_UPWARD',
  'FE_DEC_DOWNWARD',
  'FE_DEC_AWAYFROMZERO',
  'FE_DEC_TONEARESTTOWARDZERO',
];

/** These ask for nothing that could change what a program does here. */
const harmless = /^(?:$|GCC |clang |STDC CX_LIMITED_RANGE|(end)?region)/;

/** Whether the text of an `optimize` pragma or attribute allows type punning or signed overflow. */
export function asksLenience(options: string): boolean {
  return /no-strict-(aliasing|overflow)|(?<!no-)wrapv|O0/.test(options);
}

/** Takes a translation unit's pragmas in order. */
export class PragmaReader {
  private readonly diagnostics: Diagnostics;
  private readonly savedPacking: { label: string | undefined; value: number | undefined }[] = [];
  private readonly visibilities: Visibility[] = [];
  private packing: number | undefined;

  constructor(diagnostics: Diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** Returns nothing for a pragma that is ignored. */
  read(pragma: Token): PragmaSetting | undefined {
    const [first, second, ...rest] = pragma.image.split(/\s+/);
    if (/^GCC optimize\b/.test(pragma.image) && asksLenience(pragma.image))
      return { name: 'lenient' };
    if (first === 'GCC' && second === 'visibility') return this.visibility(pragma, rest.join(''));
    if (harmless.test(pragma.image)) return undefined;
    if (first === 'STDC') return this.standard(pragma, second ?? '', rest.join(' '));
    if (/^pack\b/.test(first)) return this.pack(pragma);
    if (first === 'weak' && /^\w+$/.test(second ?? '') && rest.length === 0) {
      return { name: 'weak', value: second };
    }
    const changesMeaning = /^(?:weak|scalar_storage_order|redefine_extname)$/.test(first);
    const message = changesMeaning ? messages.unsupportedPragma : messages.unknownPragma;
    this.diagnostics.report(pragma, message(pragma.image));
    return undefined;
  }

  private standard(pragma: Token, word: string, operand: string): PragmaSetting | undefined {
    const choose = <Choice extends string>(typed: string, choices: readonly Choice[]) => {
      const chosen = choices.find((choice) => choice === typed);
      if (!chosen) {
        const suggestion = choices.find((choice) => choice === typed.toUpperCase());
        const message = messages.pragmaChoice(
          typed,
          choices,
          suggestion ?? nearest(typed, choices),
        );
        this.diagnostics.report(pragma, message);
      }
      return chosen;
    };
    const name = choose(word, [...switchNames, 'FENV_ROUND', 'FENV_DEC_ROUND']);
    if (name === 'FENV_ROUND') {
      const value = choose(operand, binaryDirections);
      return value && { name, value };
    }
    if (name === 'FENV_DEC_ROUND') {
      const value = choose(operand, directions);
      return value && { name, value };
    }
    const value = name && choose(operand, switches);
    return name && value && { name, value };
  }

  private visibility(pragma: Token, operand: string): PragmaSetting {
    const pushed = visibilities.find((each) => operand === `push(${each})`);
    if (pushed) this.visibilities.push(pushed);
    else if (operand !== 'pop' || !this.visibilities.pop())
      this.diagnostics.report(pragma, messages.malformedVisibility());
    return { name: 'visibility', value: this.visibilities.at(-1) };
  }

  private pack(pragma: Token): PragmaSetting | undefined {
    const form = /^pack\((?:(push|pop)(?:,([A-Za-z_]\w*))?(?:,(?=\d))?)?(0|1|2|4|8|16)?\)$/;
    const match = form.exec(pragma.image.replace(/\s/g, ''));
    if (!match) {
      this.diagnostics.report(pragma, messages.malformedPack());
      return undefined;
    }
    const [, action, label, alignment] = match;
    if (action === 'push') this.savedPacking.push({ label, value: this.packing });
    if (action === 'pop') {
      const index = this.savedPacking.findLastIndex((saved) => !label || saved.label === label);
      if (index < 0) this.diagnostics.report(pragma, messages.popWithoutPush());
      else this.packing = this.savedPacking.splice(index)[0].value;
    }
    if (alignment !== undefined || !action) this.packing = Number(alignment) || undefined;
    return { name: 'pack', value: this.packing };
  }
}
