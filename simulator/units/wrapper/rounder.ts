// The back half of the wrapper: the rounding decision, the cohort, the range and the flags.
//
// A datapath hands an unrounded result to `round`. One that merges rounding with its last addition
// calls the two halves of that, `roundsUp` and `deliver`, itself.

import { Flag, Rounding } from '../../../runtime/decimal/context.ts';
import type { Format } from '../../../runtime/decimal/format.ts';
import type { Probe } from '../probe.ts';
import {
  type Digits,
  digitAt,
  increment,
  newDigits,
  shift,
  signBelow,
  significantDigits,
} from './digits.ts';
import { Operand } from './operand.ts';

export class Rounder {
  readonly format: Format;
  readonly result: Operand;
  flags = 0;
  /** The sign of a zero that is the sum of opposites. */
  cancelsToNegative = false;

  private mode: Rounding = Rounding.tiesToEven;
  private readonly probe: Probe | undefined;
  /** The coefficient, and a digit for the carry out of it. */
  private readonly kept: Digits;

  constructor(format: Format, probe: Probe | undefined) {
    this.format = format;
    this.probe = probe;
    this.result = new Operand(format);
    this.kept = newDigits(format.precision + 1);
  }

  start(mode: Rounding): void {
    this.mode = mode;
    this.flags = 0;
    this.cancelsToNegative = mode === Rounding.towardNegative;
  }

  /**
   * Rounds `digits * 10^exponent`, in BCD. An inexact value has more digits than the precision and
   * ends in a sticky digit. An exact one takes the exponent nearest to `preferred`.
   */
  round(negative: boolean, digits: Digits, exponent: number, preferred: number): void {
    const { precision, minExponent, emin } = this.format;
    const length = significantDigits(digits);
    if (length === 0) {
      this.deliverZero(negative, preferred);
      return;
    }
    let zeros = 0;
    while (digits[zeros] === 0 && exponent + zeros < preferred) zeros++;
    const dropped = Math.max(zeros, length - precision, minExponent - exponent);
    const isTiny = exponent + length - 1 < emin;
    this.deliver(negative, this.shorten(negative, digits, dropped), exponent + dropped, isTiny);
  }

  /** Rounds off the last `dropped` digits, or appends zeros if that is negative. */
  shorten(negative: boolean, digits: Digits, dropped: number): Digits {
    const { kept, probe } = this;
    shift(kept, digits, -dropped);
    probe?.stage('Round');
    probe?.digits('unrounded', digits);
    probe?.digits('kept', kept.subarray(0, -1));
    const isSticky = signBelow(digits, dropped - 1) !== 0;
    if (this.roundsUp(negative, kept[0], digitAt(digits, dropped - 1), isSticky)) increment(kept);
    return kept;
  }

  /** Whether the magnitude goes up, by its last digit and those after it. Raises inexact. */
  roundsUp(negative: boolean, last: number, next: number, isSticky: boolean): boolean {
    const isInexact = next !== 0 || isSticky;
    if (isInexact) this.flags |= Flag.inexact;
    const goesUp = isInexact && this.directionOf(negative, last, 2 * next + (isSticky ? 1 : 0));
    const verdict = !isInexact ? 'exact' : goesUp ? 'round up' : 'round down';
    this.probe?.note(`last digit ${last}, next ${next}, sticky ${Number(isSticky)}: ${verdict}`);
    return goesUp;
  }

  /** `twentieths` is the part of a unit that is lost, so 10 is a tie. */
  private directionOf(negative: boolean, last: number, twentieths: number): boolean {
    switch (this.mode) {
      case Rounding.awayFromZero:
        return true;
      case Rounding.towardZero:
        return false;
      case Rounding.towardPositive:
        return !negative;
      case Rounding.towardNegative:
        return negative;
      case Rounding.tiesToAway:
        return twentieths >= 10;
      case Rounding.tiesTowardZero:
        return twentieths > 10;
      default:
        return twentieths + (last & 1) > 10;
    }
  }

  /** Takes a rounded coefficient, which may have reached 10^precision, and fits its exponent. */
  deliver(negative: boolean, digits: Digits, exponent: number, isTiny: boolean): void {
    const { precision, maxExponent } = this.format;
    const { result } = this;
    if (isTiny && this.flags & Flag.inexact) this.flags |= Flag.underflow;
    const length = significantDigits(digits);
    const fitted = Math.min(length > precision ? exponent + 1 : exponent, maxExponent);
    if (length > 0 && length + exponent - fitted > precision) {
      this.overflow(negative);
      return;
    }
    result.kind = 'finite';
    result.negative = negative;
    result.exponent = fitted;
    result.length = length === 0 ? 0 : length + exponent - fitted;
    shift(result.digits, digits, exponent - fitted);
  }

  deliverZero(negative: boolean, exponent: number): void {
    const { minExponent, maxExponent } = this.format;
    this.result.fill('finite', negative, Math.max(minExponent, Math.min(exponent, maxExponent)));
  }

  deliverInfinity(negative: boolean): void {
    this.result.fill('infinity', negative);
  }

  invalid(): void {
    this.flags |= Flag.invalid;
    this.result.fill('quiet', false);
  }

  private overflow(negative: boolean): void {
    this.flags |= Flag.overflow | Flag.inexact;
    if (this.directionOf(negative, 9, 19)) this.deliverInfinity(negative);
    else this.result.fill('finite', negative, this.format.maxExponent, 9);
  }
}
