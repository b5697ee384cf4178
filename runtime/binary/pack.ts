// Bit patterns to exact values and back. `round` is the only place where a value loses bits.

import { type Context, Flag, type Format, Rounding } from './format.ts';

/** A finite value is `significand * 2^exponent`. A NaN's significand is its fraction field. */
export interface Unpacked {
  readonly kind: 'finite' | 'infinity' | 'quiet' | 'signalling';
  readonly negative: boolean;
  readonly significand: bigint;
  readonly exponent: number;
}

export const isNan = (x: Unpacked) => x.kind === 'quiet' || x.kind === 'signalling';
export const isZero = (x: Unpacked) => x.kind === 'finite' && x.significand === 0n;

export const signBit = (format: Format) => 1n << BigInt(format.width - 1);
export const quietBit = (format: Format) => 1n << BigInt(format.precision - 2);
const hiddenBit = (format: Format) => 1n << BigInt(format.precision - 1);

export const negate = (format: Format, bits: bigint) => bits ^ signBit(format);
export const zero = (format: Format, negative: boolean) => (negative ? signBit(format) : 0n);

export function infinity(format: Format, negative: boolean): bigint {
  return zero(format, negative) | (signBit(format) - hiddenBit(format));
}

export function quietNan(format: Format, negative: boolean): bigint {
  return infinity(format, negative) | quietBit(format);
}

/** SPARC's NaN for an invalid operation is positive, with every other bit set. */
export function invalid(context: Context): bigint {
  context.flags |= Flag.invalid;
  return signBit(context.format) - 1n;
}

export function unpack(format: Format, bits: bigint): Unpacked {
  const negative = (bits & signBit(format)) !== 0n;
  const fraction = BigInt.asUintN(format.precision - 1, bits);
  const biased = Number(BigInt.asUintN(format.width - 1, bits) >> BigInt(format.precision - 1));
  const exponent = format.minExponent + Math.max(biased - 1, 0);
  if (exponent <= format.maxExponent) {
    const significand = biased === 0 ? fraction : fraction | hiddenBit(format);
    return { kind: 'finite', negative, significand, exponent };
  }
  const nanKind = fraction & quietBit(format) ? 'quiet' : 'signalling';
  const kind = fraction === 0n ? 'infinity' : nanKind;
  return { kind, negative, significand: fraction, exponent: 0 };
}

export function bitLength(value: bigint): number {
  const hex = value.toString(16);
  return 4 * hex.length + 28 - Math.clz32(Number.parseInt(hex[0], 16));
}

/** Whether an inexact magnitude goes up. `excess` has the sign of its lost part less a half. */
function roundsUp(rounding: Rounding, negative: boolean, kept: bigint, excess: bigint): boolean {
  if (rounding === Rounding.tiesToEven) return excess > 0n || (excess === 0n && (kept & 1n) === 1n);
  return rounding === (negative ? Rounding.towardNegative : Rounding.towardPositive);
}

/** The bits nearest `significand * 2^exponent`. Tininess is judged before rounding. */
export function round(context: Context, negative: boolean, significand: bigint, exponent: number) {
  const { format, rounding } = context;
  if (significand === 0n) return zero(format, negative);
  const length = bitLength(significand);
  const unbounded = exponent + length - format.precision;
  const target = Math.max(unbounded, format.minExponent);
  const shift = BigInt(Math.min(target - exponent, length + 1));
  let kept = significand >> shift;
  const lost = shift > 0n ? significand - (kept << shift) : 0n;
  if (lost !== 0n) {
    context.flags |= unbounded < target ? Flag.inexact | Flag.underflow : Flag.inexact;
    if (roundsUp(rounding, negative, kept, lost - (1n << (shift - 1n)))) kept++;
  }
  // Adding the hidden bit to the exponent field takes care of subnormals and of a carry.
  const magnitude = BigInt(target - format.minExponent) * hiddenBit(format) + kept;
  if (magnitude < infinity(format, false)) return zero(format, negative) | magnitude;
  context.flags |= Flag.overflow | Flag.inexact;
  return infinity(format, negative) - (roundsUp(rounding, negative, 0n, 1n) ? 0n : 1n);
}

/** The bits nearest `dividend / divisor * 2^exponent`. */
export function roundQuotient(
  context: Context,
  negative: boolean,
  dividend: bigint,
  divisor: bigint,
  exponent: number,
): bigint {
  const surplus = bitLength(dividend) - bitLength(divisor);
  const scale = Math.max(context.format.precision + 2 - surplus, 0);
  const scaled = dividend << BigInt(scale);
  const quotient = scaled / divisor;
  const sticky = quotient * divisor === scaled ? 0n : 1n;
  return round(context, negative, (quotient << 1n) | sticky, exponent - scale - 1);
}
