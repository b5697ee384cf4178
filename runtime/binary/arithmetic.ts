// IEEE 754 binary arithmetic on bit patterns, with the choices of SPARC V9, appendix B.

import { integerSquareRoot } from '../decimal/arithmetic.ts';
import { type Context, Flag, Rounding } from './format.ts';
import {
  infinity,
  invalid,
  isNan,
  isZero,
  quietNan,
  round,
  roundQuotient,
  signBit,
  type Unpacked,
  unpack,
  zero,
} from './pack.ts';

/** A signalling NaN wins over a quiet one, and between two of a kind the second operand wins. */
function propagateNan(context: Context, a: Unpacked, b: Unpacked): bigint {
  const winner = b.kind === 'signalling' || (b.kind === 'quiet' && a.kind !== 'signalling') ? b : a;
  if (winner.kind === 'signalling') context.flags |= Flag.invalid;
  return quietNan(context.format, winner.negative) | winner.significand;
}

/** Makes an operation on bit patterns out of one on values that are not NaNs. */
function onBits(operation: (context: Context, a: Unpacked, b: Unpacked) => bigint) {
  return (context: Context, aBits: bigint, bBits: bigint): bigint => {
    const a = unpack(context.format, aBits);
    const b = unpack(context.format, bBits);
    return isNan(a) || isNan(b) ? propagateNan(context, a, b) : operation(context, a, b);
  };
}

function sum(context: Context, a: Unpacked, b: Unpacked): bigint {
  if (a.kind === 'infinity' || b.kind === 'infinity') {
    if (a.kind === b.kind && a.negative !== b.negative) return invalid(context);
    return infinity(context.format, (a.kind === 'infinity' ? a : b).negative);
  }
  const exponent = Math.min(a.exponent, b.exponent);
  const aligned = (x: Unpacked) =>
    (x.negative ? -x.significand : x.significand) << BigInt(x.exponent - exponent);
  const total = aligned(a) + aligned(b);
  if (total !== 0n) return round(context, total < 0n, total < 0n ? -total : total, exponent);
  const roundsDown = context.rounding === Rounding.towardNegative;
  return zero(context.format, a.negative === b.negative ? a.negative : roundsDown);
}

export const add = onBits(sum);
export const subtract = onBits((context, a, b) => sum(context, a, { ...b, negative: !b.negative }));

export const multiply = onBits((context, a, b) => {
  const negative = a.negative !== b.negative;
  if (a.kind === 'infinity' || b.kind === 'infinity') {
    return isZero(a) || isZero(b) ? invalid(context) : infinity(context.format, negative);
  }
  return round(context, negative, a.significand * b.significand, a.exponent + b.exponent);
});

export const divide = onBits((context, a, b) => {
  const negative = a.negative !== b.negative;
  if (a.kind === 'infinity') {
    return b.kind === 'infinity' ? invalid(context) : infinity(context.format, negative);
  }
  if (b.kind === 'infinity') return zero(context.format, negative);
  if (isZero(b)) {
    if (isZero(a)) return invalid(context);
    context.flags |= Flag.divideByZero;
    return infinity(context.format, negative);
  }
  return roundQuotient(context, negative, a.significand, b.significand, a.exponent - b.exponent);
});

export function squareRoot(context: Context, bits: bigint): bigint {
  const x = unpack(context.format, bits);
  if (isNan(x)) return propagateNan(context, x, x);
  if (isZero(x)) return bits;
  if (x.negative) return invalid(context);
  if (x.kind === 'infinity') return bits;
  const exponent = Math.floor(x.exponent / 2) - context.format.precision - 1;
  const radicand = x.significand << BigInt(x.exponent - 2 * exponent);
  const root = integerSquareRoot(radicand);
  return round(context, false, (root << 1n) | (root * root === radicand ? 0n : 1n), exponent - 1);
}

/** -1, 0, 1, or 2 for unordered. Only a signalling NaN raises invalid. */
export function compare(context: Context, a: bigint, b: bigint): -1 | 0 | 1 | 2 {
  const operands = [a, b].map((bits) => unpack(context.format, bits));
  if (operands.some((x) => x.kind === 'signalling')) context.flags |= Flag.invalid;
  if (operands.some(isNan)) return 2;
  const sign = signBit(context.format);
  const [left, right] = [a, b].map((bits) => (bits & sign ? sign - bits : bits));
  return left < right ? -1 : left > right ? 1 : 0;
}

/** Like `compare`, but any NaN raises invalid. */
export function compareSignalling(context: Context, a: bigint, b: bigint): -1 | 0 | 1 | 2 {
  const order = compare(context, a, b);
  if (order === 2) context.flags |= Flag.invalid;
  return order;
}
