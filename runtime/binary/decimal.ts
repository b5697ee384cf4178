// Correctly rounded conversions between binary and decimal numbers. A NaN keeps only its sign.

import * as decimal from '../decimal/core.ts';
import { type Context, Flag, type Format } from './format.ts';
import { bitLength, infinity, quietNan, round, roundQuotient, unpack, zero } from './pack.ts';

export function fromDecimal(context: Context, x: decimal.DecimalNumber): bigint {
  const { format } = context;
  if (x.kind === 'infinity') return infinity(format, x.negative);
  if (x.kind === 'signalling') context.flags |= Flag.invalid;
  if (x.kind !== 'finite') return quietNan(format, x.negative);
  if (x.coefficient === 0n) return zero(format, x.negative);
  // Far out of range, any number of about the right size rounds alike, and is cheaper to build.
  const size = Math.round(bitLength(x.coefficient) + x.exponent * Math.log2(10));
  if (size < format.minExponent - 8 || size > format.maxExponent + format.precision + 8) {
    return round(context, x.negative, 1n, size);
  }
  const fives = 5n ** BigInt(Math.abs(x.exponent));
  return x.exponent >= 0
    ? round(context, x.negative, x.coefficient * fives, x.exponent)
    : roundQuotient(context, x.negative, x.coefficient, fives, x.exponent);
}

/** An exact result takes the exponent nearest 0. */
export function toDecimal(context: decimal.Context, from: Format, bits: bigint) {
  const { kind, negative, significand, exponent } = unpack(from, bits);
  if (kind === 'infinity') return decimal.infinity(negative);
  if (kind !== 'finite') return decimal.convert(context, decimal.nan(kind, negative));
  if (significand === 0n) return decimal.finite(negative, 0n, 0);
  const places = Math.max(-exponent - (bitLength(significand & -significand) - 1), 0);
  const coefficient = (significand << BigInt(exponent + places)) * 5n ** BigInt(places);
  return decimal.round(context, decimal.finite(negative, coefficient, 0 - places));
}
