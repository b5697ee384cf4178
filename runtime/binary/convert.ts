// Conversions among the binary widths and integers.

import { type Context, Flag, type Format } from './format.ts';
import { infinity, quietNan, round, unpack } from './pack.ts';

/** From the format `from` to the context's. A NaN keeps its sign and its leading bits. */
export function convert(context: Context, from: Format, bits: bigint): bigint {
  const { format } = context;
  const x = unpack(from, bits);
  if (x.kind === 'finite') return round(context, x.negative, x.significand, x.exponent);
  if (x.kind === 'infinity') return infinity(format, x.negative);
  if (x.kind === 'signalling') context.flags |= Flag.invalid;
  const fraction = x.significand << BigInt(format.precision - from.precision);
  return quietNan(format, x.negative) | fraction;
}

export function fromInteger(context: Context, value: bigint): bigint {
  return round(context, value < 0n, value < 0n ? -value : value, 0);
}

/**
 * Truncates a number of the context's format, raising inexact if it had a fraction. Out of range,
 * and for a NaN, it raises invalid and gives the limit on the side of the sign bit.
 */
export function toInteger(context: Context, bits: bigint, width: number, signed: boolean): bigint {
  const x = unpack(context.format, bits);
  const greatest = (1n << BigInt(signed ? width - 1 : width)) - 1n;
  const least = signed ? -greatest - 1n : 0n;
  const magnitude = x.significand << BigInt(x.exponent);
  const value = x.negative ? -magnitude : magnitude;
  if (x.kind !== 'finite' || value < least || value > greatest) {
    context.flags |= Flag.invalid;
    return x.negative ? least : greatest;
  }
  if (magnitude >> BigInt(x.exponent) !== x.significand) context.flags |= Flag.inexact;
  return value;
}
