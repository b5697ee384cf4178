// Most sums and products of money are short and exact, and a double can work those out directly.
// Rounding to binary is monotonic, so an integer result that comes out below 2^53 is the true one.

import { declets, decletValues } from '../../../runtime/decimal/declet.ts';
import { bias, exponentOf, maxBiased, pack, signBit } from './fields.ts';
import { UnitOperation } from './operation.ts';

const limit = 9e15;
const scales = Float64Array.from({ length: 16 }, (_, exponent) => 10 ** exponent);

/**
 * Given the high words of some operands, combined by OR: whether each is finite, with a leading
 * digit of 0 and an exponent below 114.
 */
export const areShort = (highs: number) => (highs & 0x5c000000) === 0;

function billionsOf(high: number, low: number): number {
  return decletValues[(high >> 8) & 1023] * 1e3 + decletValues[((high & 255) << 2) | (low >>> 30)];
}

function unitsOf(low: number): number {
  const thousands = decletValues[(low >> 20) & 1023] * 1e3 + decletValues[(low >> 10) & 1023];
  return Math.imul(thousands, 1e3) + decletValues[low & 1023];
}

/** Given both words of some operands, combined by OR: whether each is short, with nine digits. */
export const areTiny = (highs: number, lows: number) =>
  ((highs & 0x5c03ffff) | (lows >>> 30)) === 0;

/**
 * The commonest cases of all, which touch only the low words' digits: a product, and a sum of like
 * sign and exponent. Gives false, having stored nothing, unless the result has nine digits too.
 */
export function executeTiny(
  operation: number,
  aHigh: number,
  aLow: number,
  bHigh: number,
  bLow: number,
  result: Int32Array,
): boolean {
  let high = aHigh;
  let value = unitsOf(aLow);
  if (operation === UnitOperation.multiply) {
    const exponent = exponentOf(aHigh) + exponentOf(bHigh) - bias;
    const product = value * unitsOf(bLow);
    if (exponent < 0 || product >= 1e9) return false;
    high = ((aHigh ^ bHigh) & signBit) | ((exponent >> 8) << 29) | ((exponent & 255) << 18);
    value = product | 0;
  } else if (operation === UnitOperation.add && aHigh === bHigh) {
    value = (value + unitsOf(bLow)) | 0;
    if (value >= 1e9) return false;
  } else return false;
  const thousands = (value / 1e3) | 0;
  const millions = (value / 1e6) | 0;
  result[0] = high;
  result[1] =
    (declets[millions] << 20) |
    (declets[thousands - millions * 1e3] << 10) |
    declets[value - thousands * 1e3];
  return true;
}

/** Gives false, having stored nothing, unless the result is exact, short and in range. */
export function executeShort(
  operation: number,
  aHigh: number,
  aLow: number,
  bHigh: number,
  bLow: number,
  cHigh: number,
  cLow: number,
  result: Int32Array,
): boolean {
  if (operation === UnitOperation.divide) return false;
  let value = billionsOf(aHigh, aLow) * 1e9 + unitsOf(aLow);
  let other = billionsOf(bHigh, bLow) * 1e9 + unitsOf(bLow);
  let exponent = exponentOf(aHigh);
  let sign = aHigh & signBit;
  let addendHigh = bHigh;
  if (operation >= UnitOperation.multiply) {
    value *= other;
    exponent += exponentOf(bHigh) - bias;
    sign ^= bHigh & signBit;
    addendHigh = cHigh;
    other =
      operation === UnitOperation.multiply ? 0 : billionsOf(cHigh, cLow) * 1e9 + unitsOf(cLow);
  }
  if (operation !== UnitOperation.multiply) {
    const gap = exponent - exponentOf(addendHigh);
    if (gap > 15 || gap < -15) return false;
    value *= scales[Math.max(gap, 0)];
    other *= scales[Math.max(-gap, 0)];
    exponent -= Math.max(gap, 0);
    if (value + other >= limit) return false;
    const opposes = (sign ^ addendHigh ^ (operation << 31)) >> 31;
    value += other * (opposes | 1);
    // The sign of a cancelled sum depends on the rounding mode.
    if (value === 0 && opposes !== 0) return false;
    sign ^= ((operation << 30) & signBit) ^ (value < 0 ? signBit : 0);
    value = Math.abs(value);
  }
  if (value >= limit || exponent < 0 || exponent > maxBiased) return false;
  const upper = (value / 1e8) | 0;
  pack(sign, exponent, upper, (value - upper * 1e8) | 0, result);
  return true;
}
