// The fields of a DPD decimal64 that is held as two 32-bit words, `high` and `low`.
//
// A coefficient is handled as two limbs of eight digits, `upper` and `lower`. The third declet
// straddles both the words and the limbs.

import { declets, decletValues } from '../../../runtime/decimal/declet.ts';

export const bias = 398;
export const maxBiased = 767;
export const signBit = 1 << 31;
export const infinityBits = 0x78000000;
export const nanBits = 0x7c000000;
export const signallingBits = 0x7e000000;

export const powers = Int32Array.from({ length: 9 }, (_, exponent) => 10 ** exponent);

/** By the five bits after the sign: the leading digit, and the top two bits of the exponent. */
const leadingDigits = Uint8Array.from({ length: 32 }, (_, m) => (m < 24 ? m & 7 : 8 | (m & 1)));
const exponentTops = Uint16Array.from({ length: 32 }, (_, m) => (m << (m < 24 ? 5 : 7)) & 0x300);

export const isSpecial = (high: number) => (high & infinityBits) === infinityBits;
export const isNan = (high: number) => (high & nanBits) === nanBits;
export const isSignalling = (high: number) => (high & signallingBits) === signallingBits;

/** Biased, like every exponent in this folder. */
export function exponentOf(high: number): number {
  return exponentTops[(high >> 26) & 31] | ((high >> 18) & 255);
}

export function upperOf(high: number, low: number): number {
  return (
    leadingDigits[(high >> 26) & 31] * 1e7 +
    decletValues[(high >> 8) & 1023] * 1e4 +
    decletValues[((high & 255) << 2) | (low >>> 30)] * 10 +
    ((decletValues[(low >> 20) & 1023] / 100) | 0)
  );
}

export function lowerOf(low: number): number {
  return (
    (decletValues[(low >> 20) & 1023] % 100) * 1e6 +
    decletValues[(low >> 10) & 1023] * 1e3 +
    decletValues[low & 1023]
  );
}

/** Stores a finite number that is in range. `sign` is 0 or `signBit`. */
export function pack(
  sign: number,
  exponent: number,
  upper: number,
  lower: number,
  result: Int32Array,
): void {
  const thousands = (lower / 1e3) | 0;
  const millions = (lower / 1e6) | 0;
  const billions = (upper / 10) | 0;
  const trillions = (upper / 1e4) | 0;
  const lead = (upper / 1e7) | 0;
  const fourth = declets[billions - trillions * 1e3];
  const mark = lead < 8 ? ((exponent >> 8) << 3) | lead : 24 | ((exponent >> 8) << 1) | (lead & 1);
  result[0] =
    sign |
    (mark << 26) |
    ((exponent & 255) << 18) |
    (declets[trillions - lead * 1e3] << 8) |
    (fourth >> 2);
  result[1] =
    (fourth << 30) |
    (declets[(upper - billions * 10) * 100 + millions] << 20) |
    (declets[thousands - millions * 1e3] << 10) |
    declets[lower - thousands * 1e3];
}

export function packInfinity(sign: number, result: Int32Array): void {
  result[0] = sign | infinityBits;
  result[1] = 0;
}

/** The digits in a limb; none in zero. 1233 / 4096 is just under log10(2). */
export function limbDigits(limb: number): number {
  const atLeast = ((32 - Math.clz32(limb)) * 1233) >> 12;
  return limb >= powers[atLeast] ? atLeast + 1 : atLeast;
}

export function digitsOf(upper: number, lower: number): number {
  return upper === 0 ? limbDigits(lower) : 8 + limbDigits(upper);
}

/**
 * The upper limb of the coefficient times 10^shift, for any shift. Raising the shift by eight
 * gives the lower limb, and each further eight the next limb to the right.
 */
export function shiftedLimb(upper: number, lower: number, shift: number): number {
  if (shift >= 16 || shift <= -8) return 0;
  if (shift >= 8) return Math.imul(lower % powers[16 - shift], powers[shift - 8]);
  if (shift < 0) return (upper / powers[-shift]) | 0;
  const divisor = powers[8 - shift];
  return Math.imul(upper % divisor, powers[shift]) + ((lower / divisor) | 0);
}
