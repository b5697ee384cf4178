// The two interchange encodings of IEEE 754-2019, clause 3.5.2. Both have a sign bit, a
// combination field whose first five bits mark the special values, and a trailing field.

import { declets, decletValues } from './declet.ts';
import type { Format } from './format.ts';
import { type DecimalNumber, finite, infinity, isNan, nan, powerOfTen } from './number.ts';

export type Encoding = 'dpd' | 'bid';

/** The combination field has five bits and then the exponent's continuation. */
export function fieldWidths({ width, precision }: Format) {
  return { continuation: width / 16 + 4, trailing: ((precision - 1) / 3) * 10 };
}

const infinityMark = 0b11110;
const nanMark = 0b11111;

function packDeclets(value: bigint): bigint {
  let bits = 0n;
  for (let rest = value, shift = 0n; rest > 0n; rest /= 1000n, shift += 10n) {
    bits |= BigInt(declets[Number(rest % 1000n)]) << shift;
  }
  return bits;
}

function unpackDeclets(bits: bigint): bigint {
  let value = 0n;
  for (let rest = bits, weight = 1n; rest > 0n; rest >>= 10n, weight *= 1000n) {
    value += BigInt(decletValues[Number(rest & 1023n)]) * weight;
  }
  return value;
}

export function fits(format: Format, x: DecimalNumber): boolean {
  return (
    x.coefficient < powerOfTen(format.precision - (isNan(x) ? 1 : 0)) &&
    x.exponent >= format.minExponent &&
    x.exponent <= format.maxExponent
  );
}

/** The canonical bits of a number that fits the format, as any result of its context does. */
export function encode(format: Format, encoding: Encoding, x: DecimalNumber): bigint {
  if (!fits(format, x)) throw new RangeError(`the number does not fit decimal${format.width}`);
  const { continuation, trailing } = fieldWidths(format);
  const join = (combination: number, rest: bigint) =>
    (BigInt((x.negative ? 32 << continuation : 0) | combination) << BigInt(trailing)) | rest;
  if (x.kind === 'infinity') return join(infinityMark << continuation, 0n);
  if (x.kind !== 'finite') {
    const mark = ((nanMark << 1) | (x.kind === 'signalling' ? 1 : 0)) << (continuation - 1);
    return join(mark, encoding === 'dpd' ? packDeclets(x.coefficient) : x.coefficient);
  }
  const biased = x.exponent - format.minExponent;
  if (encoding === 'bid') {
    const lead = Number(x.coefficient >> BigInt(trailing));
    const combination =
      lead < 8 ? (biased << 3) | lead : (0b11000 << continuation) | (biased << 1) | (lead & 1);
    return join(combination, BigInt.asUintN(trailing, x.coefficient));
  }
  const unit = powerOfTen(format.precision - 1);
  const lead = Number(x.coefficient / unit);
  const top = biased >> continuation;
  const mark = lead < 8 ? (top << 3) | lead : 0b11000 | (top << 1) | (lead & 1);
  const combination = (mark << continuation) | (biased & ((1 << continuation) - 1));
  return join(combination, packDeclets(x.coefficient % unit));
}

/** Reads any bit pattern. A BID coefficient or payload that is too large counts as zero. */
export function decode(format: Format, encoding: Encoding, bits: bigint): DecimalNumber {
  const { continuation, trailing } = fieldWidths(format);
  const head = Number(BigInt.asUintN(continuation + 6, bits >> BigInt(trailing)));
  const negative = head >> (continuation + 5) === 1;
  const mark = (head >> continuation) & 31;
  if (mark === infinityMark) return infinity(negative);
  const field = BigInt.asUintN(trailing, bits);
  const rest = encoding === 'dpd' ? unpackDeclets(field) : field;
  const unit = powerOfTen(format.precision - 1);
  if (mark === nanMark) {
    const kind = (head >> (continuation - 1)) & 1 ? 'signalling' : 'quiet';
    return nan(kind, negative, rest < unit ? rest : 0n);
  }
  const isLarge = mark >> 3 === 3;
  if (encoding === 'bid') {
    const biased = (head >> (isLarge ? 1 : 3)) & ((4 << continuation) - 1);
    const coefficient = (BigInt(isLarge ? 8 | (head & 1) : head & 7) << BigInt(trailing)) | rest;
    const isCanonical = coefficient < powerOfTen(format.precision);
    return finite(negative, isCanonical ? coefficient : 0n, biased + format.minExponent);
  }
  const top = (mark >> (isLarge ? 1 : 3)) & 3;
  const biased = (top << continuation) | (head & ((1 << continuation) - 1));
  const lead = BigInt(isLarge ? 8 | (mark & 1) : mark & 7);
  return finite(negative, lead * unit + rest, biased + format.minExponent);
}

/** Sets the sign of an encoded number and leaves the rest alone, canonical or not. */
export function withSignBit(format: Format, bits: bigint, negative: boolean): bigint {
  const sign = 1n << BigInt(format.width - 1);
  return negative ? bits | sign : bits & ~sign;
}
