// A rounded sum of two terms in signed digits: alignment, an adder, and the way back to BCD.

import type { Probe } from '../probe.ts';
import { type Digits, newDigits, shiftSticky } from '../wrapper/digits.ts';
import type { Rounder } from '../wrapper/rounder.ts';
import type { Summer, SummerDesign } from './adder.ts';
import { negate, toBcd } from './signed-digits.ts';

/** `digits * 10^exponent`, with a sign apart so that a zero can have one. */
export interface Term {
  negative: boolean;
  exponent: number;
  digits: Digits;
  /** How many digits it would have in BCD, or for a product perhaps one more. 0 for zero. */
  length: number;
}

/**
 * The window has two digits more than the longest term. If the lower term then loses any to the
 * sticky digit, it is too small to cancel more than one, and the round digit is still a true one.
 */
const guardDigits = 2;

/** With the sticky digit, and the one that recoding adds. */
export const adderWidth = (longestTerm: number) => longestTerm + guardDigits + 2;

export class RoundedSum {
  private readonly span: number;
  private readonly x: Digits;
  private readonly y: Digits;
  private readonly adder: Summer;
  private readonly rounder: Rounder;
  private readonly probe: Probe | undefined;

  constructor(
    longestTerm: number,
    adder: SummerDesign,
    rounder: Rounder,
    probe: Probe | undefined,
  ) {
    this.span = longestTerm + guardDigits;
    this.x = newDigits(adderWidth(longestTerm));
    this.y = newDigits(adderWidth(longestTerm));
    this.adder = adder([this.x, this.y], probe);
    this.rounder = rounder;
    this.probe = probe;
  }

  add(a: Term, b: Term): void {
    const { rounder, probe } = this;
    const higher = a.exponent >= b.exponent ? a : b;
    const preferred = Math.min(a.exponent, b.exponent);
    const lowestInReach = higher.exponent + higher.length - this.span;
    const exponent = (higher.length === 0 ? preferred : Math.max(preferred, lowestInReach)) - 1;
    probe?.stage('Alignment');
    probe?.note(`the last digit is the sticky one, and has exponent ${exponent}`);
    this.align('x', this.x, a, exponent);
    this.align('y', this.y, b, exponent);

    const sum = this.adder.sum();
    const sign = toBcd(sum);
    const isZeroNegative = a.negative === b.negative ? a.negative : rounder.cancelsToNegative;
    rounder.round(sign === 0 ? isZeroNegative : sign < 0, sum, exponent, preferred);
  }

  /** Subtraction negates the digits here, and is otherwise an addition. */
  private align(name: string, input: Digits, term: Term, exponent: number): void {
    shiftSticky(input, term.digits, term.exponent - exponent);
    if (term.negative) negate(input);
    this.probe?.signedDigits(name, input);
  }
}
