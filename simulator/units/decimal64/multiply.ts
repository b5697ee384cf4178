// Products and fused sums. They are worked out exactly in rows of eight-digit limbs, least
// significant first, and then rounded. The rows are scratch space: no call reads what another left.

import {
  digitsOf,
  exponentOf,
  limbDigits,
  lowerOf,
  powers,
  shiftedLimb,
  signBit,
  upperOf,
} from './fields.ts';
import { cancelledSign, finish } from './finish.ts';

/** A fused sum has at most 51 digits, once a distant operand has become a sticky digit. */
const rowLength = 8;
const product = new Int32Array(rowLength);
const addend = new Int32Array(rowLength);

/**
 * Stores `a * b + c * d + carry` modulo 10^8 as a limb of the product, and gives the carry out.
 * Doubles estimate the carry to within one, and wrapping integers find the exact remainder.
 */
function column(index: number, a: number, b: number, c: number, d: number, carry: number): number {
  let out = ((a * b + c * d + carry) * 1e-8 + 0.5) | 0;
  let limb = (Math.imul(a, b) + Math.imul(c, d) + carry - Math.imul(out, 1e8)) | 0;
  const borrow = limb >> 31;
  limb += borrow & 1e8;
  out += borrow;
  product[index] = limb;
  return out;
}

/** Leaves the product of two coefficients in the first four limbs of `product`. */
export function formProduct(aUpper: number, aLower: number, bUpper: number, bLower: number): void {
  const first = column(0, aLower, bLower, 0, 0, 0);
  const second = column(1, aUpper, bLower, aLower, bUpper, first);
  product[3] = column(2, aUpper, bUpper, 0, 0, second);
}

function rowDigits(row: Int32Array, length: number): number {
  let top = length - 1;
  while (top > 0 && row[top] === 0) top--;
  return 8 * top + limbDigits(row[top]);
}

/** Rounds the first `length` limbs of `product`. */
export function finishProduct(
  rounding: number,
  sign: number,
  exponent: number,
  length: number,
  result: Int32Array,
): number {
  const excess = rowDigits(product, length) - 16;
  if (excess <= 0) return finish(rounding, sign, exponent, product[1], product[0], 0, result);
  // The result starts `1 + (excess - 1) % 8` digits into the limb at `base`.
  const base = (excess - 1) >> 3;
  const divisor = powers[excess - 8 * base];
  const factor = powers[8 - excess + 8 * base];
  const bottom = (product[base] / divisor) | 0;
  const middle = (product[base + 1] / divisor) | 0;
  let guard = Math.imul(product[base] - Math.imul(bottom, divisor), factor);
  for (let index = 0; index < base; index++) if (product[index] !== 0) guard |= 1;
  const lower = Math.imul(product[base + 1] - Math.imul(middle, divisor), factor) + bottom;
  const upper = Math.imul(product[base + 2], factor) + middle;
  return finish(rounding, sign, exponent + excess, upper, lower, guard, result);
}

/** Multiplies the product by 10^shift, within `length` limbs. */
function shiftProduct(shift: number, length: number): void {
  const limbs = shift >> 3;
  for (let index = length - 1; index >= 0; index--) {
    const from = index - limbs;
    const upper = from >= 0 ? product[from] : 0;
    product[index] = shiftedLimb(upper, from > 0 ? product[from - 1] : 0, shift & 7);
  }
}

/** Adds the rows, each times 1 or -1, into `product`. Gives -1 if the sum is negative. */
function combine(productFactor: number, addendFactor: number, length: number): number {
  let carry = 0;
  for (let index = 0; index < length; index++) {
    const limb =
      Math.imul(product[index], productFactor) + Math.imul(addend[index], addendFactor) + carry;
    carry = (limb >> 31) - ((99_999_999 - limb) >> 31);
    product[index] = limb - Math.imul(carry, 1e8);
  }
  return carry;
}

/**
 * Adds a number to the product that `formProduct` left, and rounds. Where `flip` is `signBit`, the
 * exact sum is negated first.
 */
export function finishFused(
  rounding: number,
  sign: number,
  exponent: number,
  cHigh: number,
  cLow: number,
  flip: number,
  result: Int32Array,
): number {
  const cSign = cHigh & signBit;
  let cExponent = exponentOf(cHigh);
  let cUpper = upperOf(cHigh, cLow);
  let cLower = lowerOf(cLow);
  let digits = rowDigits(product, 4);
  let cDigits = digitsOf(cUpper, cLower);
  // An operand wholly below the other's last digit, and 18 below its first, is only a sticky digit.
  // A zero needs no shifting, so it takes the other's exponent if that is the lesser.
  if (exponent > cExponent) {
    const sticky = exponent + Math.min(digits - 19, -1);
    if (digits === 0) exponent = cExponent;
    else if (cExponent + cDigits <= sticky) {
      cExponent = sticky;
      cUpper = 0;
      cLower = cDigits = Math.min(cDigits, 1);
    }
  } else {
    const sticky = cExponent + cDigits - 19;
    if (cDigits === 0) cExponent = exponent;
    else if (exponent + digits <= sticky) {
      exponent = sticky;
      product[1] = product[2] = product[3] = 0;
      product[0] = digits = Math.min(digits, 1);
    }
  }
  const least = Math.min(exponent, cExponent);
  const limbs = (Math.max(exponent + digits - least, cExponent + cDigits - least, 8) >> 3) + 1;
  for (let index = 4; index < limbs; index++) product[index] = 0;
  if (exponent > least) shiftProduct(exponent - least, limbs);
  for (let index = 0; index < limbs; index++) {
    addend[index] = shiftedLimb(cUpper, cLower, cExponent - least + 8 - 8 * index);
  }
  if (combine(1, sign === cSign ? 1 : -1, limbs) < 0) {
    combine(-1, 0, limbs);
    sign ^= signBit;
  } else if (sign !== cSign && rowDigits(product, limbs) === 0) {
    sign = cancelledSign(rounding);
  }
  return finishProduct(rounding, sign ^ flip, least, limbs, result);
}
