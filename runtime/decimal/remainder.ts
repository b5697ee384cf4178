// Integer division and the remainders. IEEE 754 and C define a remainder for any two finite
// numbers; decNumber also wants the integer quotient to fit the precision.

import { divide } from './arithmetic.ts';
import type { Context } from './context.ts';
import {
  adjustedExponent,
  type DecimalNumber,
  finite,
  isNan,
  isZero,
  powerOfTen,
} from './number.ts';
import { invalid, propagateNan, round } from './round.ts';

/** The truncated quotient of two finite magnitudes, with what it leaves of the aligned divisor. */
function divideAligned(a: DecimalNumber, b: DecimalNumber) {
  const exponent = Math.min(a.exponent, b.exponent);
  const dividend = a.coefficient * powerOfTen(a.exponent - exponent);
  const divisor = b.coefficient * powerOfTen(b.exponent - exponent);
  const quotient = dividend / divisor;
  return { quotient, rest: dividend - quotient * divisor, divisor, exponent };
}

export function divideInteger(context: Context, a: DecimalNumber, b: DecimalNumber): DecimalNumber {
  if (isNan(a) || isNan(b) || a.kind === 'infinity' || isZero(b)) return divide(context, a, b);
  const quotient = b.kind === 'infinity' ? 0n : divideAligned(a, b).quotient;
  if (quotient >= powerOfTen(context.format.precision)) return invalid(context);
  return finite(a.negative !== b.negative, quotient, 0);
}

function remainderOf(toNearest: boolean, isBounded: boolean) {
  return (context: Context, a: DecimalNumber, b: DecimalNumber): DecimalNumber => {
    if (isNan(a) || isNan(b)) return propagateNan(context, a, b);
    if (a.kind === 'infinity' || isZero(b)) return invalid(context);
    const isFarBelow = a.exponent <= b.exponent && adjustedExponent(a) < adjustedExponent(b) - 1;
    if (b.kind === 'infinity' || isFarBelow) return round(context, a);
    let { quotient, rest, divisor, exponent } = divideAligned(a, b);
    const overshoots = toNearest && 2n * rest + (quotient & 1n) > divisor;
    if (overshoots) {
      quotient++;
      rest = divisor - rest;
    }
    if (isBounded && quotient >= powerOfTen(context.format.precision)) return invalid(context);
    return round(context, finite(a.negative !== overshoots, rest, exponent));
  };
}

/** C's `fmod`: the quotient is truncated. */
export const fmod = remainderOf(false, false);
/** IEEE 754's remainder: the quotient is rounded to nearest, ties to even. */
export const ieeeRemainder = remainderOf(true, false);
/** decNumber's forms of the two. */
export const remainder = remainderOf(false, true);
export const remainderNear = remainderOf(true, true);
