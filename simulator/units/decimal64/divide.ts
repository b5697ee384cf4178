// Long division in base 10^8. With both coefficients normalised to 16 digits, two steps give the
// 16 digits of the quotient. Each step estimates its limb in doubles; the remainder is then small,
// so wrapping 32-bit arithmetic finds it exactly.

import { bias, digitsOf, powers, shiftedLimb } from './fields.ts';
import { finish } from './finish.ts';

/** Scratch space for the upper and lower limbs of a step's remainder. */
const remainder = new Int32Array(2);

/** Divides three limbs by two, where the quotient is known to fit one. */
function step(top: number, middle: number, bottom: number, bUpper: number, bLower: number): number {
  // Rounded to nearest, the estimate is the quotient or one more.
  let quotient = ((top * 1e8 + middle) / (bUpper + bLower * 1e-8) + 0.5) | 0;
  const carry = ((quotient * bLower - bottom) * 1e-8 + 1.5) | 0;
  let lower = (bottom - Math.imul(quotient, bLower) + Math.imul(carry, 1e8)) | 0;
  let upper = (Math.imul(top, 1e8) + middle - Math.imul(quotient, bUpper) - carry) | 0;
  if (lower >= 1e8) {
    lower -= 1e8;
    upper++;
  }
  if (upper < 0) {
    quotient--;
    lower += bLower;
    upper += bUpper;
    if (lower >= 1e8) {
      lower -= 1e8;
      upper++;
    }
  }
  remainder[0] = upper;
  remainder[1] = lower;
  return quotient;
}

/** A guard limb that rounds as the remainder over the divisor does. */
function guardOfRemainder(bUpper: number, bLower: number): number {
  if ((remainder[0] | remainder[1]) === 0) return 0;
  const excess = (2 * remainder[0] - bUpper) * 1e8 + (2 * remainder[1] - bLower);
  return excess < 0 ? 2e7 : excess > 0 ? 8e7 : 5e7;
}

function trailingZeros(upper: number, lower: number): number {
  const limb = lower === 0 ? upper : lower;
  let zeros = 0;
  for (let more = 4; more > 0; more >>= 1) if (limb % powers[zeros + more] === 0) zeros += more;
  return lower === 0 ? zeros + 8 : zeros;
}

/** Divides by a coefficient that is not zero. `gap` is the difference of the exponents. */
export function divideFinite(
  rounding: number,
  sign: number,
  gap: number,
  aUpper: number,
  aLower: number,
  bUpper: number,
  bLower: number,
  result: Int32Array,
): number {
  const preferred = gap + bias;
  if ((aUpper | aLower) === 0) return finish(rounding, sign, preferred, 0, 0, 0, result);
  const aShift = 16 - digitsOf(aUpper, aLower);
  if (aShift !== 0) {
    aUpper = shiftedLimb(aUpper, aLower, aShift);
    aLower = shiftedLimb(0, aLower, aShift + 8);
  }
  const bShift = 16 - digitsOf(bUpper, bLower);
  if (bShift !== 0) {
    bUpper = shiftedLimb(bUpper, bLower, bShift);
    bLower = shiftedLimb(0, bLower, bShift + 8);
  }
  let exponent = preferred - aShift + bShift - 16;
  let bottom = 0;
  if (aUpper > bUpper || (aUpper === bUpper && aLower >= bLower)) {
    bottom = (aLower % 10) * 1e7;
    aLower = (aUpper % 10) * 1e7 + ((aLower / 10) | 0);
    aUpper = (aUpper / 10) | 0;
    exponent++;
  }
  let upper = step(aUpper, aLower, bottom, bUpper, bLower);
  let lower = step(remainder[0], remainder[1], 0, bUpper, bLower);
  const guard = guardOfRemainder(bUpper, bLower);
  if (guard === 0 && exponent < preferred) {
    const zeros = Math.min(trailingZeros(upper, lower), preferred - exponent);
    lower = shiftedLimb(upper, lower, 8 - zeros);
    upper = shiftedLimb(upper, 0, -zeros);
    exponent += zeros;
  }
  return finish(rounding, sign, exponent, upper, lower, guard, result);
}
