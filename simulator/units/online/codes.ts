// The nine four-bit codes that the online adder accepts. A word is worth the sum of the weights of
// its set bits, and a code is named by its weights, the first of which is negative.

import { largestDigit } from '../redundant/signed-digits.ts';
import type { Digits } from '../wrapper/digits.ts';

export const codeNames = [
  '-8421',
  '-7421',
  '-7321',
  '-6421',
  '-6321',
  '-6221',
  '-5421',
  '-5321',
  '-4421',
] as const;
export type CodeName = (typeof codeNames)[number];

/** RBCD, the adder's own code: two's complement without `1000`. */
export const nativeCode: CodeName = '-8421';

export class Code {
  readonly name: CodeName;
  readonly least: number;
  readonly greatest: number;
  /** By word. */
  private readonly values: Int8Array;
  /** The lowest word for each digit, from `least` up. */
  private readonly words: Int8Array;

  constructor(name: CodeName) {
    const [top, ...rest] = Array.from(name.slice(1), Number);
    const weights = [-top, ...rest];
    this.name = name;
    this.values = Int8Array.from({ length: 16 }, (_, word) =>
      weights.reduce((value, weight, i) => (word & (8 >> i) ? value + weight : value), 0),
    );
    this.least = Math.max(-top, -largestDigit);
    this.greatest = Math.max(...this.values);
    this.words = Int8Array.from({ length: this.greatest - this.least + 1 }, (_, i) =>
      this.values.indexOf(this.least + i),
    );
  }

  /** The adder's conversion stage. */
  decode(word: number): number {
    return this.values[word];
  }

  /**
   * Writes a number as words of this code, as its producer would have. In a code with fewer digits,
   * those at or beyond either end hand a transfer to the next position, which then has room for it.
   */
  encode(words: Digits, digits: Digits): void {
    const { least, greatest } = this;
    const hasEveryDigit = greatest - least === 2 * largestDigit;
    let transferBelow = 0;
    for (let i = 0; i < words.length; i++) {
      const digit = digits[i];
      const transfer = hasEveryDigit ? 0 : Number(digit >= greatest) - Number(digit <= least);
      words[i] = this.words[digit - 10 * transfer + transferBelow - least];
      transferBelow = transfer;
    }
  }
}
