// decNumber's operations on the digits of a coefficient, padded or cut to the precision.

import type { Context } from './context.ts';
import { truncate } from './convert.ts';
import { type DecimalNumber, finite, isNan, powerOfTen } from './number.ts';
import { scale } from './quantum.ts';
import { invalid, propagateNan, round } from './round.ts';

/** The digits of a logical operand, which is an unsigned integer written in zeros and ones. */
function bitsOf(x: DecimalNumber): bigint | undefined {
  const digits = x.coefficient.toString();
  const isLogical = x.kind === 'finite' && !x.negative && x.exponent === 0 && !/[2-9]/.test(digits);
  return isLogical ? BigInt(`0b${digits}`) : undefined;
}

function logical(combine: (a: bigint, b: bigint) => bigint) {
  return (context: Context, a: DecimalNumber, b: DecimalNumber): DecimalNumber => {
    const [left, right] = [bitsOf(a), bitsOf(b)];
    if (left === undefined || right === undefined) return invalid(context);
    const bits = BigInt.asUintN(context.format.precision, combine(left, right));
    return finite(false, BigInt(bits.toString(2)), 0);
  };
}

export const and = logical((a, b) => a & b);
export const or = logical((a, b) => a | b);
export const xor = logical((a, b) => a ^ b);
export const invert = (context: Context, x: DecimalNumber) => logical((a) => ~a)(context, x, x);

/** Makes an operation whose second operand is an integer, of exponent 0, within a limit. */
function counted(
  limitOf: (context: Context) => number,
  operation: (context: Context, x: DecimalNumber, count: number) => DecimalNumber,
) {
  return (context: Context, x: DecimalNumber, count: DecimalNumber): DecimalNumber => {
    if (isNan(x) || isNan(count)) return propagateNan(context, x, count);
    const isInteger = count.kind === 'finite' && count.exponent === 0;
    if (!isInteger || count.coefficient > limitOf(context)) return invalid(context);
    return x.kind === 'infinity' ? x : operation(context, x, Number(truncate(count)));
  };
}

function mover(wraps: boolean) {
  return counted(
    ({ format }) => format.precision,
    (context, x, count) => {
      const { precision } = context.format;
      const modulus = powerOfTen(precision);
      const spread = (x.coefficient % modulus) * powerOfTen(count < 0 ? count + precision : count);
      const [high, low] = [spread / modulus, spread % modulus];
      const coefficient = wraps ? high + low : count < 0 ? high : low;
      return round(context, finite(x.negative, coefficient, x.exponent));
    },
  );
}

/** A positive count moves the digits to the left. */
export const shift = mover(false);
export const rotate = mover(true);

/** `scale`, by a power that is itself a decimal number. */
export const scaleB = counted(({ format }) => 2 * (format.emax + format.precision), scale);
