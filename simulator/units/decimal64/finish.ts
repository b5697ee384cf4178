import { Flag, Rounding } from '../../../runtime/decimal/context.ts';
import { digitsOf, maxBiased, pack, packInfinity, powers, shiftedLimb, signBit } from './fields.ts';

const half = 5e7;

/** Whether an inexact magnitude goes up. The reserved code 7 rounds like code 0. */
function roundsUp(rounding: number, sign: number, lower: number, guard: number): boolean {
  switch (rounding) {
    case Rounding.awayFromZero:
      return true;
    case Rounding.towardPositive:
      return sign === 0;
    case Rounding.towardNegative:
      return sign !== 0;
    case Rounding.towardZero:
      return false;
    case Rounding.tiesToAway:
      return guard >= half;
    case Rounding.tiesTowardZero:
      return guard > half;
    default:
      return guard + (lower & 1) > half;
  }
}

/** The sign of a zero that is the sum of opposites. */
export function cancelledSign(rounding: number): number {
  return rounding === Rounding.towardNegative ? signBit : 0;
}

/** The first eight digits that a shift to the right drops, made odd if any later one is not 0. */
export function guardOf(upper: number, lower: number, shift: number): number {
  const guard = shiftedLimb(upper, lower, 16 - shift);
  if (shift <= 8) return guard;
  const isSticky =
    shift <= 16
      ? lower % powers[shift - 8] !== 0
      : lower !== 0 || upper % powers[Math.min(shift - 16, 8)] !== 0;
  return isSticky ? guard | 1 : guard;
}

/**
 * Rounds and stores a result, and gives its flags. `guard` is the fraction of a unit in the last
 * place, in eight digits. Where it is not 0, the coefficient has all 16.
 */
export function finish(
  rounding: number,
  sign: number,
  exponent: number,
  upper: number,
  lower: number,
  guard: number,
  result: Int32Array,
): number {
  let flags = 0;
  if (exponent < 0) {
    guard = guardOf(upper, lower, -exponent) | (guard === 0 ? 0 : 1);
    lower = shiftedLimb(upper, lower, exponent + 8);
    upper = shiftedLimb(upper, 0, exponent);
    exponent = 0;
    if (guard !== 0) flags = Flag.underflow;
  }
  if (guard !== 0) {
    flags |= Flag.inexact;
    if (roundsUp(rounding, sign, lower, guard) && ++lower === 1e8) {
      lower = 0;
      if (++upper === 1e8) {
        upper = 1e7;
        exponent++;
      }
    }
  }
  if (exponent > maxBiased) return flags | clamp(rounding, sign, exponent, upper, lower, result);
  pack(sign, exponent, upper, lower, result);
  return flags;
}

/** Brings too great an exponent into range by appending zeros, or overflows. */
function clamp(
  rounding: number,
  sign: number,
  exponent: number,
  upper: number,
  lower: number,
  result: Int32Array,
): number {
  const zeros = exponent - maxBiased;
  if ((upper | lower) === 0 || digitsOf(upper, lower) + zeros <= 16) {
    const padded = shiftedLimb(upper, lower, zeros);
    pack(sign, maxBiased, padded, shiftedLimb(0, lower, zeros + 8), result);
    return 0;
  }
  if (roundsUp(rounding, sign, 0, half + 1)) packInfinity(sign, result);
  else pack(sign, maxBiased, 99_999_999, 99_999_999, result);
  return Flag.overflow | Flag.inexact;
}
