// Every operation works out its exact result and hands it to `round`. Where the exact result is
// endless or needlessly long, the operation keeps more digits than the precision and appends a
// digit 1 for whatever is left, which rounds the same way in every mode.

import { type Context, Flag, Rounding } from './context.ts';
import {
  type DecimalNumber,
  digitCount,
  finite,
  infinity,
  isNan,
  largest,
  nan,
  powerOfTen,
} from './number.ts';
import { lowWord, wordDigits } from './words.ts';

/** Whether an inexact magnitude goes up. `excess` has the sign of its lost part less a half. */
function roundsUp(rounding: Rounding, negative: boolean, kept: bigint, excess: number): boolean {
  switch (rounding) {
    case Rounding.tiesToEven:
      return excess > 0 || (excess === 0 && (lowWord(kept) & 1) === 1);
    case Rounding.tiesToAway:
      return excess >= 0;
    case Rounding.tiesTowardZero:
      return excess > 0;
    case Rounding.awayFromZero:
      return true;
    case Rounding.towardZero:
      return false;
    case Rounding.towardPositive:
      return !negative;
    case Rounding.towardNegative:
      return negative;
    case Rounding.zeroFiveUp:
      return kept % 5n === 0n;
  }
}

/** Rounds a finite number to an exponent above its own, with no limit on the range. */
export function roundToExponent(
  x: DecimalNumber,
  exponent: number,
  rounding: Rounding,
): { coefficient: bigint; inexact: boolean } {
  const gap = exponent - x.exponent;
  // Dropping more than all the digits and a zero changes nothing, and needs a huge power of ten.
  const unit = powerOfTen(gap < 100 ? gap : Math.min(gap, digitCount(x.coefficient) + 1));
  const kept = x.coefficient / unit;
  let excess: number;
  if (gap <= wordDigits) {
    // So few digits fit 64 bits, and the low bits alone give them.
    const lost = BigInt.asIntN(64, x.coefficient - kept * unit);
    if (lost === 0n) return { coefficient: kept, inexact: false };
    const twiceExcess = BigInt.asIntN(64, lost + lost - unit);
    excess = twiceExcess < 0n ? -1 : twiceExcess === 0n ? 0 : 1;
  } else {
    const lost = x.coefficient - kept * unit;
    if (lost === 0n) return { coefficient: kept, inexact: false };
    const half = unit >> 1n;
    excess = lost < half ? -1 : lost === half ? 0 : 1;
  }
  const up = roundsUp(rounding, x.negative, kept, excess);
  return { coefficient: up ? kept + 1n : kept, inexact: true };
}

/** Fits a finite number to the context's format, with the exponent nearest its own. */
export function round(context: Context, x: DecimalNumber): DecimalNumber {
  const { precision, emin, minExponent, maxExponent } = context.format;
  context.unrounded = x;
  if (x.coefficient < powerOfTen(precision) && x.exponent >= minExponent) {
    return x.exponent <= maxExponent ? x : clamp(context, x);
  }
  const digits = digitCount(x.coefficient);
  let exponent = Math.max(x.exponent + digits - precision, minExponent);
  let { coefficient, inexact } = roundToExponent(x, exponent, context.rounding);
  if (inexact) {
    const isTiny = x.exponent + digits - 1 < emin;
    context.flags |= isTiny ? Flag.inexact | Flag.underflow : Flag.inexact;
  }
  if (coefficient === powerOfTen(precision)) {
    coefficient = powerOfTen(precision - 1);
    exponent++;
  }
  const rounded = finite(x.negative, coefficient, exponent);
  return exponent <= maxExponent ? rounded : clamp(context, rounded);
}

/** Brings too great an exponent into range by appending zeros, or overflows. */
function clamp(context: Context, x: DecimalNumber): DecimalNumber {
  const { format } = context;
  if (x.coefficient === 0n) return finite(x.negative, 0n, format.maxExponent);
  const zeros = x.exponent - format.maxExponent;
  if (digitCount(x.coefficient) + zeros <= format.precision) {
    return finite(x.negative, x.coefficient * powerOfTen(zeros), format.maxExponent);
  }
  context.flags |= Flag.overflow | Flag.inexact;
  const limit = largest(format, x.negative);
  const passesLimit = roundsUp(context.rounding, x.negative, limit.coefficient, 1);
  return passesLimit ? infinity(x.negative) : limit;
}

export function invalid(context: Context): DecimalNumber {
  context.flags |= Flag.invalid;
  return nan();
}

const isSignalling = (x: DecimalNumber) => x.kind === 'signalling';

/**
 * The result of an operation with a NaN among its operands: the first signalling one, quieted,
 * else the first quiet one. A payload too long for the format keeps its last digits.
 */
export function propagateNan(context: Context, ...operands: DecimalNumber[]): DecimalNumber {
  const chosen = operands.find(isSignalling) ?? operands.find(isNan) ?? nan();
  if (isSignalling(chosen)) context.flags |= Flag.invalid;
  const limit = powerOfTen(context.format.precision - 1);
  return nan('quiet', chosen.negative, chosen.coefficient % limit);
}
