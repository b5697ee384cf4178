// The decimal unit that the simulator calls: the eight decimal64 instructions, on DPD.
//
// Every value that crosses a call is a 32-bit integer, so V8 allocates nothing whether or not it
// inlines the call. The folder shares only the declet tables with the BigInt reference beside it.

import { Flag } from '../../../runtime/decimal/context.ts';
import { addOrdered } from './add.ts';
import { divideFinite } from './divide.ts';
import {
  bias,
  exponentOf,
  infinityBits,
  isNan,
  isSpecial,
  lowerOf,
  packInfinity,
  signBit,
  upperOf,
} from './fields.ts';
import { finishFused, finishProduct, formProduct } from './multiply.ts';
import { UnitOperation } from './operation.ts';
import { areShort, areTiny, executeShort, executeTiny } from './short.ts';
import {
  addInfinite,
  divideInfinite,
  invalid,
  isZeroTimesInfinity,
  propagateNan,
} from './special.ts';

export { UnitOperation };

/**
 * Carries out one instruction. `rounding` is DFSR's code, and each operand is its two words as
 * signed integers; only fused operations read `c`. Stores the high word of the result and then
 * the low one, and gives the flags in DFSR layout.
 */
export type Unit = (
  operation: number,
  rounding: number,
  aHigh: number,
  aLow: number,
  bHigh: number,
  bLow: number,
  cHigh: number,
  cLow: number,
  result: Int32Array,
) => number;

export const execute: Unit = (
  operation,
  rounding,
  aHigh,
  aLow,
  bHigh,
  bLow,
  cHigh,
  cLow,
  result,
) => {
  if (operation <= UnitOperation.multiply && areTiny(aHigh | bHigh, aLow | bLow)) {
    if (executeTiny(operation, aHigh, aLow, bHigh, bLow, result)) return 0;
  }
  if (operation < UnitOperation.fma) cHigh = 0;
  if (areShort(aHigh | bHigh | cHigh)) {
    if (executeShort(operation, aHigh, aLow, bHigh, bLow, cHigh, cLow, result)) return 0;
  }
  return executeAny(operation, rounding, aHigh, aLow, bHigh, bLow, cHigh, cLow, result);
};

const executeAny: Unit = (operation, rounding, aHigh, aLow, bHigh, bLow, cHigh, cLow, result) => {
  if (isSpecial(aHigh) || isSpecial(bHigh) || isSpecial(cHigh)) {
    return executeSpecial(operation, rounding, aHigh, aLow, bHigh, bLow, cHigh, cLow, result);
  }
  if (operation <= UnitOperation.subtract) {
    bHigh ^= operation << 31;
    return exponentOf(aHigh) >= exponentOf(bHigh)
      ? addOrdered(rounding, aHigh, aLow, bHigh, bLow, result)
      : addOrdered(rounding, bHigh, bLow, aHigh, aLow, result);
  }
  const sign = (aHigh ^ bHigh) & signBit;
  const aUpper = upperOf(aHigh, aLow);
  const aLower = lowerOf(aLow);
  const bUpper = upperOf(bHigh, bLow);
  const bLower = lowerOf(bLow);
  if (operation === UnitOperation.divide) {
    if ((bUpper | bLower) !== 0) {
      const gap = exponentOf(aHigh) - exponentOf(bHigh);
      return divideFinite(rounding, sign, gap, aUpper, aLower, bUpper, bLower, result);
    }
    if ((aUpper | aLower) === 0) return invalid(result);
    packInfinity(sign, result);
    return Flag.divideByZero;
  }
  formProduct(aUpper, aLower, bUpper, bLower);
  const exponent = exponentOf(aHigh) + exponentOf(bHigh) - bias;
  if (operation === UnitOperation.multiply) {
    return finishProduct(rounding, sign, exponent, 4, result);
  }
  const flip = (operation << 30) & signBit;
  return finishFused(rounding, sign, exponent, cHigh ^ (operation << 31), cLow, flip, result);
};

const executeSpecial: Unit = (operation, _, aHigh, aLow, bHigh, bLow, cHigh, cLow, result) => {
  const multiplies = operation === UnitOperation.multiply || operation >= UnitOperation.fma;
  const isUndefined = multiplies && isZeroTimesInfinity(aHigh, aLow, bHigh, bLow);
  if (isNan(aHigh) || isNan(bHigh) || isNan(cHigh)) {
    const flags = propagateNan(aHigh, aLow, bHigh, bLow, cHigh, cLow, result);
    return isUndefined ? Flag.invalid : flags;
  }
  if (isUndefined) return invalid(result);
  if (operation === UnitOperation.divide) return divideInfinite(aHigh, bHigh, result);
  if (!multiplies) return addInfinite(aHigh, bHigh ^ (operation << 31), 0, result);
  const magnitude = isSpecial(aHigh) || isSpecial(bHigh) ? infinityBits : 0;
  const productHigh = ((aHigh ^ bHigh) & signBit) | magnitude;
  const flip = operation >= UnitOperation.fnma ? signBit : 0;
  return addInfinite(productHigh, cHigh ^ (operation << 31), flip, result);
};
