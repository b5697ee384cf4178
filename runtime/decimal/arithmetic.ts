// The arithmetic operations of IEEE 754-2019, clause 5.4.1, in any format.

import { type Context, Flag, Rounding } from './context.ts';
import {
  adjustedExponent,
  type DecimalNumber,
  digitCount,
  dropZeros,
  finite,
  infinity,
  isNan,
  isZero,
  negate,
  powerOfTen,
} from './number.ts';
import { invalid, propagateNan, round } from './round.ts';

/** Operands whose exponents are this close are cheaper to align than to examine. */
const nearby = 40;

/**
 * A stand-in for `low` that is nearer to `high`. It gives the same rounded sum, and the same five
 * digits after those.
 */
function bringNear(high: DecimalNumber, low: DecimalNumber, precision: number): DecimalNumber {
  if (high.coefficient === 0n) return low;
  const sticky = Math.min(high.exponent - 1, adjustedExponent(high) - precision - 7);
  if (adjustedExponent(low) >= sticky) return low;
  return finite(low.negative, low.coefficient === 0n ? 0n : 1n, sticky);
}

/** The unrounded sum of two finite numbers. */
function sum(context: Context, a: DecimalNumber, b: DecimalNumber): DecimalNumber {
  const high = a.exponent >= b.exponent ? a : b;
  let low = high === a ? b : a;
  if (high.exponent - low.exponent > nearby) low = bringNear(high, low, context.format.precision);
  const aligned =
    high.exponent === low.exponent || high.coefficient === 0n
      ? high.coefficient
      : high.coefficient * powerOfTen(high.exponent - low.exponent);
  if (a.negative === b.negative) return finite(a.negative, aligned + low.coefficient, low.exponent);
  const other = low.coefficient;
  if (aligned > other) return finite(high.negative, aligned - other, low.exponent);
  if (aligned < other) return finite(low.negative, other - aligned, low.exponent);
  return finite(context.rounding === Rounding.towardNegative, 0n, low.exponent);
}

/** `a + b` or its negation, rounded once, where neither is a NaN. */
function roundedSum(context: Context, a: DecimalNumber, b: DecimalNumber, negated: boolean) {
  if (a.kind === 'finite' && b.kind === 'finite') {
    const exact = sum(context, a, b);
    return round(context, negated ? negate(exact) : exact);
  }
  if (a.kind === b.kind && a.negative !== b.negative) return invalid(context);
  return infinity((a.kind === 'infinity' ? a : b).negative !== negated);
}

export function add(context: Context, a: DecimalNumber, b: DecimalNumber): DecimalNumber {
  if (isNan(a) || isNan(b)) return propagateNan(context, a, b);
  return roundedSum(context, a, b, false);
}

export function subtract(context: Context, a: DecimalNumber, b: DecimalNumber): DecimalNumber {
  if (isNan(a) || isNan(b)) return propagateNan(context, a, b);
  return roundedSum(context, a, negate(b), false);
}

function isZeroTimesInfinity(a: DecimalNumber, b: DecimalNumber): boolean {
  return (a.kind === 'infinity' && isZero(b)) || (b.kind === 'infinity' && isZero(a));
}

function product(a: DecimalNumber, b: DecimalNumber): DecimalNumber {
  const negative = a.negative !== b.negative;
  if (a.kind === 'infinity' || b.kind === 'infinity') return infinity(negative);
  return finite(negative, a.coefficient * b.coefficient, a.exponent + b.exponent);
}

export function multiply(context: Context, a: DecimalNumber, b: DecimalNumber): DecimalNumber {
  if (isNan(a) || isNan(b)) return propagateNan(context, a, b);
  if (isZeroTimesInfinity(a, b)) return invalid(context);
  const exact = product(a, b);
  return exact.kind === 'finite' ? round(context, exact) : exact;
}

function fused(subtracts: boolean, negated: boolean) {
  return (context: Context, a: DecimalNumber, b: DecimalNumber, c: DecimalNumber) => {
    if (isZeroTimesInfinity(a, b)) {
      context.flags |= Flag.invalid;
      return propagateNan(context, c);
    }
    if (isNan(a) || isNan(b) || isNan(c)) return propagateNan(context, a, b, c);
    return roundedSum(context, product(a, b), subtracts ? negate(c) : c, negated);
  };
}

/** `a * b + c` */
export const fma = fused(false, false);
/** `a * b - c` */
export const fms = fused(true, false);
/** `-(a * b + c)`, negated before it is rounded. */
export const fnma = fused(false, true);
/** `-(a * b - c)`, negated before it is rounded. */
export const fnms = fused(true, true);

export function divide(context: Context, a: DecimalNumber, b: DecimalNumber): DecimalNumber {
  if (isNan(a) || isNan(b)) return propagateNan(context, a, b);
  const negative = a.negative !== b.negative;
  if (a.kind === 'infinity') return b.kind === 'infinity' ? invalid(context) : infinity(negative);
  if (b.kind === 'infinity') return finite(negative, 0n, context.format.minExponent);
  if (b.coefficient === 0n) {
    if (a.coefficient === 0n) return invalid(context);
    context.flags |= Flag.divideByZero;
    return infinity(negative);
  }
  const preferred = a.exponent - b.exponent;
  const surplus = digitCount(a.coefficient) - digitCount(b.coefficient);
  const scale = Math.max(context.format.precision + 1 - surplus, 0);
  const dividend = a.coefficient * powerOfTen(scale);
  const quotient = finite(negative, dividend / b.coefficient, preferred - scale);
  const isExact = quotient.coefficient * b.coefficient === dividend;
  return round(context, isExact ? dropZeros(quotient, preferred) : withSticky(quotient));
}

function withSticky(x: DecimalNumber): DecimalNumber {
  return finite(x.negative, x.coefficient * 10n + 1n, x.exponent - 1);
}

export function squareRoot(context: Context, x: DecimalNumber): DecimalNumber {
  if (isNan(x)) return propagateNan(context, x);
  const preferred = Math.floor(x.exponent / 2);
  if (isZero(x)) return round(context, finite(x.negative, 0n, preferred));
  if (x.negative) return invalid(context);
  if (x.kind === 'infinity') return x;
  const exponent = preferred - context.format.precision;
  const radicand = x.coefficient * powerOfTen(x.exponent - 2 * exponent);
  const root = finite(false, integerSquareRoot(radicand), exponent);
  const isExact = root.coefficient * root.coefficient === radicand;
  return round(context, isExact ? dropZeros(root, preferred) : withSticky(root));
}

/** The floor of a positive integer's root, by Newton's iteration from above. */
export function integerSquareRoot(value: bigint): bigint {
  let root = 1n << BigInt(2 * value.toString(16).length);
  for (;;) {
    const next = (root + value / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}
