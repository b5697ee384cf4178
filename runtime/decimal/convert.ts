// Conversions among the widths and integers. Those with binary floats are in ../binary/decimal.ts.

import { type Context, Flag, Rounding } from './context.ts';
import {
  adjustedExponent,
  type DecimalNumber,
  finite,
  isNan,
  isZero,
  powerOfTen,
} from './number.ts';
import { propagateNan, round, roundToExponent } from './round.ts';

/** `x` in the context's format. A signalling NaN is quieted, and raises invalid. */
export function convert(context: Context, x: DecimalNumber): DecimalNumber {
  if (isNan(x)) return propagateNan(context, x);
  return x.kind === 'finite' ? round(context, x) : x;
}

export function exactInteger(value: bigint): DecimalNumber {
  return finite(value < 0n, value < 0n ? -value : value, 0);
}

export function fromInteger(context: Context, value: bigint): DecimalNumber {
  return round(context, exactInteger(value));
}

/** The integer part of a finite number. */
export function truncate(x: DecimalNumber): bigint {
  if (isZero(x)) return 0n;
  const magnitude =
    x.exponent >= 0
      ? x.coefficient * powerOfTen(x.exponent)
      : roundToExponent(x, 0, Rounding.towardZero).coefficient;
  return x.negative ? -magnitude : magnitude;
}

/**
 * C's conversion to an integer type, which truncates without raising inexact. Out of range it
 * raises invalid and saturates; a NaN gives 0.
 */
export function toInteger(context: Context, x: DecimalNumber, bits: number, signed: boolean) {
  const greatest = (1n << BigInt(signed ? bits - 1 : bits)) - 1n;
  const least = signed ? -greatest - 1n : 0n;
  if (x.kind === 'finite' && (isZero(x) || adjustedExponent(x) < bits)) {
    const value = truncate(x);
    if (value >= least && value <= greatest) return value;
  }
  context.flags |= Flag.invalid;
  if (isNan(x)) return 0n;
  return x.negative ? least : greatest;
}
