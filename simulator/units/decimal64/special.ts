// Results of instructions that have an infinity or a NaN among their operands.

import { Flag } from '../../../runtime/decimal/context.ts';
import { declets, decletValues } from '../../../runtime/decimal/declet.ts';
import {
  isNan,
  isSignalling,
  isSpecial,
  lowerOf,
  nanBits,
  pack,
  packInfinity,
  signBit,
  upperOf,
} from './fields.ts';

export function invalid(result: Int32Array): number {
  result[0] = nanBits;
  result[1] = 0;
  return Flag.invalid;
}

const canonical = (declet: number) => declets[decletValues[declet & 1023]];

function quiet(high: number, low: number, result: Int32Array): number {
  const straddling = canonical((high << 2) | (low >>> 30));
  result[0] = (high & signBit) | nanBits | (canonical(high >> 8) << 8) | (straddling >> 2);
  result[1] =
    (straddling << 30) |
    (canonical(low >> 20) << 20) |
    (canonical(low >> 10) << 10) |
    canonical(low);
  return isSignalling(high) ? Flag.invalid : 0;
}

/** The first signalling NaN, else the first quiet one. */
export function propagateNan(
  aHigh: number,
  aLow: number,
  bHigh: number,
  bLow: number,
  cHigh: number,
  cLow: number,
  result: Int32Array,
): number {
  const anySignals = isSignalling(aHigh) || isSignalling(bHigh) || isSignalling(cHigh);
  const wins = anySignals ? isSignalling : isNan;
  if (wins(aHigh)) return quiet(aHigh, aLow, result);
  return wins(bHigh) ? quiet(bHigh, bLow, result) : quiet(cHigh, cLow, result);
}

const isInfinite = (high: number) => isSpecial(high) && !isNan(high);

export function isZero(high: number, low: number): boolean {
  return !isSpecial(high) && (upperOf(high, low) | lowerOf(low)) === 0;
}

export function isZeroTimesInfinity(aHigh: number, aLow: number, bHigh: number, bLow: number) {
  return (isInfinite(aHigh) && isZero(bHigh, bLow)) || (isInfinite(bHigh) && isZero(aHigh, aLow));
}

/** A sum in which one term at least is infinite and neither is a NaN, with its sign flipped. */
export function addInfinite(aHigh: number, bHigh: number, flip: number, result: Int32Array) {
  if (isSpecial(aHigh) && isSpecial(bHigh) && (aHigh ^ bHigh) < 0) return invalid(result);
  packInfinity(((isSpecial(aHigh) ? aHigh : bHigh) & signBit) ^ flip, result);
  return 0;
}

/** A quotient in which one operand at least is infinite and neither is a NaN. */
export function divideInfinite(aHigh: number, bHigh: number, result: Int32Array): number {
  const sign = (aHigh ^ bHigh) & signBit;
  if (!isSpecial(aHigh)) pack(sign, 0, 0, 0, result);
  else if (isSpecial(bHigh)) return invalid(result);
  else packInfinity(sign, result);
  return 0;
}
