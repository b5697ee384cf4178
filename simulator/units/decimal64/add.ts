// The operand with the greater exponent moves left as far as 16 digits allow, and the other moves
// right by what remains of the gap, into a guard limb. If it moves by two digits or more, the sum
// can lose only one leading digit; if by less, nothing was dropped. So one shift normalises it.

import { digitsOf, exponentOf, lowerOf, shiftedLimb, signBit, upperOf } from './fields.ts';
import { cancelledSign, finish, guardOf } from './finish.ts';

/** The sum of two finite numbers, where the exponent of `a` is not below that of `b`. */
export function addOrdered(
  rounding: number,
  aHigh: number,
  aLow: number,
  bHigh: number,
  bLow: number,
  result: Int32Array,
): number {
  let exponent = exponentOf(aHigh);
  let upper = upperOf(aHigh, aLow);
  let lower = lowerOf(aLow);
  let bUpper = upperOf(bHigh, bLow);
  let bLower = lowerOf(bLow);
  let guard = 0;
  let gap = exponent - exponentOf(bHigh);
  if (gap !== 0 && upper < 1e7) {
    const shift = (upper | lower) === 0 ? gap : Math.min(gap, 16 - digitsOf(upper, lower));
    upper = shiftedLimb(upper, lower, shift);
    lower = shiftedLimb(0, lower, shift + 8);
    exponent -= shift;
    gap -= shift;
  }
  if (gap !== 0) {
    guard = guardOf(bUpper, bLower, gap);
    bLower = shiftedLimb(bUpper, bLower, 8 - gap);
    bUpper = shiftedLimb(bUpper, 0, -gap);
  }
  let sign = aHigh & signBit;
  if ((aHigh ^ bHigh) >= 0) {
    lower += bLower;
    const carry = (99_999_999 - lower) >> 31;
    lower -= carry & 1e8;
    upper += bUpper - carry;
    if (upper >= 1e8) {
      guard = (lower % 10) * 1e7 + (guard === 0 ? 0 : 1);
      lower = (upper % 10) * 1e7 + ((lower / 10) | 0);
      upper = (upper / 10) | 0;
      exponent++;
    }
  } else {
    upper -= bUpper;
    lower -= bLower;
    if (guard !== 0) {
      guard = 1e8 - guard;
      lower--;
    } else if (upper < 0 || (upper === 0 && lower < 0)) {
      upper = 0 - upper;
      lower = 0 - lower;
      sign ^= signBit;
    } else if ((upper | lower) === 0) {
      sign = cancelledSign(rounding);
    }
    const borrow = lower >> 31;
    lower += borrow & 1e8;
    upper += borrow;
    if (gap !== 0 && upper < 1e7) {
      upper = upper * 10 + ((lower / 1e7) | 0);
      lower = (lower % 1e7) * 10 + ((guard / 1e7) | 0);
      guard = (guard % 1e7) * 10;
      exponent--;
    }
  }
  return finish(rounding, sign, exponent, upper, lower, guard, result);
}
