// A decimal64 or decimal128 number as the datapaths see it, and its way from and to DPD.

import { declets, decletValues } from '../../../runtime/decimal/declet.ts';
import type { Format } from '../../../runtime/decimal/format.ts';
import { type Digits, newDigits, significantDigits } from './digits.ts';

export type Kind = 'finite' | 'infinity' | 'quiet' | 'signalling';

/** The five bits after the sign, where they do not hold a digit. */
const infinityMark = 0b11110;
const nanMark = 0b11111;

export class Operand {
  kind: Kind = 'finite';
  negative = false;
  /** That of the last digit, without the bias. */
  exponent = 0;
  /** The coefficient in BCD, or a NaN's payload. */
  readonly digits: Digits;
  /** The digits without their leading zeros. */
  length = 0;

  private readonly format: Format;
  private readonly wordCount: number;
  private readonly decletCount: number;
  /** How many of the exponent's bits follow the mark, and where in the first word they end. */
  private readonly exponentBits: number;
  private readonly exponentShift: number;

  constructor(format: Format) {
    this.format = format;
    this.digits = newDigits(format.precision);
    this.wordCount = format.width / 32;
    this.decletCount = (format.precision - 1) / 3;
    this.exponentBits = format.width / 16 + 4;
    this.exponentShift = 26 - this.exponentBits;
  }

  get isNan(): boolean {
    return this.kind === 'quiet' || this.kind === 'signalling';
  }

  get isInfinite(): boolean {
    return this.kind === 'infinity';
  }

  get isZero(): boolean {
    return this.kind === 'finite' && this.length === 0;
  }

  /** Sets everything, with `digit` in every place of the coefficient. */
  fill(kind: Kind, negative: boolean, exponent = 0, digit = 0): void {
    this.kind = kind;
    this.negative = negative;
    this.exponent = exponent;
    this.digits.fill(digit);
    this.length = digit === 0 ? 0 : this.digits.length;
  }

  unpack(words: Int32Array, start: number): void {
    const { digits, exponentBits } = this;
    const last = start + this.wordCount - 1;
    for (let i = 0; i < this.decletCount; i++) {
      const word = last - ((10 * i) >> 5);
      const bit = (10 * i) & 31;
      const overhang = bit > 22 ? words[word - 1] << (32 - bit) : 0;
      const value = decletValues[((words[word] >>> bit) | overhang) & 1023];
      digits[3 * i] = value % 10;
      digits[3 * i + 1] = ((value / 10) | 0) % 10;
      digits[3 * i + 2] = (value / 100) | 0;
    }
    const head = words[start];
    const mark = (head >> 26) & 31;
    const isLargeDigit = mark >= 0b11000;
    const exponentTop = isLargeDigit ? (mark >> 1) & 3 : mark >> 3;
    const exponentRest = (head >> this.exponentShift) & ((1 << exponentBits) - 1);
    this.negative = head < 0;
    this.exponent = ((exponentTop << exponentBits) | exponentRest) + this.format.minExponent;
    if (mark === nanMark) this.kind = head & (1 << 25) ? 'signalling' : 'quiet';
    else this.kind = mark === infinityMark ? 'infinity' : 'finite';
    const leadingDigit = isLargeDigit ? 8 | (mark & 1) : mark & 7;
    digits[digits.length - 1] = this.kind === 'finite' ? leadingDigit : 0;
    this.length = significantDigits(digits);
  }

  /** Results are canonical, and never signalling. */
  pack(words: Int32Array, start: number): void {
    const { digits } = this;
    const last = start + this.wordCount - 1;
    words[start] = (this.negative ? 1 << 31 : 0) | this.combinationField();
    for (let word = start + 1; word <= last; word++) words[word] = 0;
    for (let i = 0; i < this.decletCount; i++) {
      const word = last - ((10 * i) >> 5);
      const bit = (10 * i) & 31;
      const declet = declets[100 * digits[3 * i + 2] + 10 * digits[3 * i + 1] + digits[3 * i]];
      words[word] |= declet << bit;
      if (bit > 22) words[word - 1] |= declet >> (32 - bit);
    }
  }

  private combinationField(): number {
    if (this.kind !== 'finite') return (this.isInfinite ? infinityMark : nanMark) << 26;
    const biased = this.exponent - this.format.minExponent;
    const top = biased >> this.exponentBits;
    const digit = this.digits[this.digits.length - 1];
    const mark = digit < 8 ? (top << 3) | digit : 0b11000 | (top << 1) | (digit & 1);
    return (mark << 26) | ((biased - (top << this.exponentBits)) << this.exponentShift);
  }
}
