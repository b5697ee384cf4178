// The two interchange encodings of IEEE 754-2019, clause 3.5.2. Both have a sign bit, a
// combination field whose first five bits mark the special values, and a trailing field.

import { declets, decletValues } from './declet.ts';
import type { Format } from './format.ts';
import { type DecimalNumber, finite, infinity, isNan, nan, powerOfTen } from './number.ts';
import { fromWords, highWord, lowWord } from './words.ts';

export type Encoding = 'dpd' | 'bid';

/** The combination field has five bits and then the exponent's continuation. */
export function fieldWidths({ width, precision }: Format) {
  return { continuation: width / 16 + 4, trailing: ((precision - 1) / 3) * 10 };
}

const infinityMark = 0b11110;
const nanMark = 0b11111;

const billion = 1_000_000_000n;

/** The bit position of the combination field. */
const trailingShifts = { 32: 20n, 64: 50n, 128: 110n };

/** Three declets for the last nine digits of a number, from its low word and its billions. */
function lastDeclets(low: number, above: number): number {
  const digits = (low - Math.imul(above, 1e9)) >>> 0;
  const thousands = (digits / 1e3) >>> 0;
  const millions = (digits / 1e6) >>> 0;
  const middle = declets[thousands - millions * 1e3];
  return (declets[millions] << 20) | (middle << 10) | declets[digits - thousands * 1e3];
}

/** Takes nine digits at a time, which spares most of the BigInt operations. */
function packDeclets(value: bigint): bigint {
  if (value < billion) return fromWords(0, lastDeclets(lowWord(value), 0));
  const above = value / billion;
  const low = lastDeclets(lowWord(value), lowWord(above));
  if (above >= billion) return (packDeclets(above) << 30n) | fromWords(0, low);
  const high = lastDeclets(lowWord(above), 0);
  return fromWords(high >> 2, (high << 30) | low);
}

/** The value of the three declets at the bottom of a word. */
function lastDigits(word: number): number {
  const thousands = decletValues[(word >> 20) & 1023] * 1e3 + decletValues[(word >> 10) & 1023];
  return thousands * 1e3 + decletValues[word & 1023];
}

function unpackDeclets(field: bigint): bigint {
  const above = field >> 30n;
  const digits = fromWords(0, lastDigits(lowWord(field)));
  return above === 0n ? digits : unpackDeclets(above) * billion + digits;
}

export function fits(format: Format, x: DecimalNumber): boolean {
  return (
    x.coefficient < powerOfTen(format.precision - (isNan(x) ? 1 : 0)) &&
    x.exponent >= format.minExponent &&
    x.exponent <= format.maxExponent
  );
}

/** The first five bits of the combination field, in DPD. */
function markOf(exponentTop: number, lead: number): number {
  return lead < 8 ? (exponentTop << 3) | lead : 0b11000 | (exponentTop << 1) | (lead & 1);
}

/** The commonest case, a finite decimal64 in DPD, needs only one BigInt operation, a short one. */
function encodeDpd64({ negative, coefficient }: DecimalNumber, biased: number): bigint {
  const above = lowWord(coefficient / 1_000_000_000n) >>> 0;
  const thousands = (above / 1e3) >>> 0;
  const lead = (above / 1e6) >>> 0;
  const middle = (declets[thousands - lead * 1e3] << 10) | declets[above - thousands * 1e3];
  const combination = (markOf(biased >> 8, lead) << 8) | (biased & 255);
  const high = (negative ? 1 << 31 : 0) | (combination << 18) | (middle >> 2);
  return fromWords(high, (middle << 30) | lastDeclets(lowWord(coefficient), above));
}

/** The canonical bits of a number that fits the format, as every result of its context does. */
export function encode(format: Format, encoding: Encoding, x: DecimalNumber): bigint {
  if (!fits(format, x)) throw new RangeError(`the number does not fit decimal${format.width}`);
  return encodeFitting(format, encoding, x);
}

/** The same, for a caller that knows that it fits. */
export function encodeFitting(format: Format, encoding: Encoding, x: DecimalNumber): bigint {
  const biased = x.exponent - format.minExponent;
  if (format.width === 64 && encoding === 'dpd' && x.kind === 'finite')
    return encodeDpd64(x, biased);
  return encodeAny(format, encoding, x, biased);
}

function encodeAny(format: Format, encoding: Encoding, x: DecimalNumber, biased: number): bigint {
  const { continuation, trailing } = fieldWidths(format);
  const shift = trailingShifts[format.width];
  let combination: number;
  let rest = x.coefficient;
  if (x.kind === 'infinity') {
    combination = infinityMark << continuation;
  } else if (x.kind !== 'finite') {
    combination = ((nanMark << 1) | (x.kind === 'signalling' ? 1 : 0)) << (continuation - 1);
  } else if (encoding === 'bid') {
    const lead = lowWord(rest >> shift);
    combination =
      lead < 8 ? (biased << 3) | lead : (0b11000 << continuation) | (biased << 1) | (lead & 1);
    rest = BigInt.asUintN(trailing, rest);
  } else {
    const unit = powerOfTen(format.precision - 1);
    const lead = rest < unit ? 0 : lowWord(rest / unit);
    const mark = markOf(biased >> continuation, lead);
    combination = (mark << continuation) | (biased & ((1 << continuation) - 1));
    if (lead !== 0) rest %= unit;
  }
  const head = fromWords(0, (x.negative ? 32 << continuation : 0) | combination);
  return (head << shift) | (encoding === 'dpd' ? packDeclets(rest) : rest);
}

/** A finite decimal64 in DPD, from its two words. */
function decodeDpd64(high: number, low: number, minExponent: number): DecimalNumber {
  const mark = (high >> 26) & 31;
  const isLarge = mark >> 3 === 3;
  const biased = (((mark >> (isLarge ? 1 : 3)) & 3) << 8) | ((high >> 18) & 255);
  const lead = isLarge ? 8 | (mark & 1) : mark & 7;
  const billions = lead * 1e6 + lastDigits(((high & 0x3ffff) << 2) | (low >>> 30));
  const coefficient = fromWords(0, billions) * billion + fromWords(0, lastDigits(low));
  return finite(high < 0, coefficient, biased + minExponent);
}

/** Reads any bit pattern. A BID coefficient or payload that is too large counts as zero. */
export function decode(format: Format, encoding: Encoding, bits: bigint): DecimalNumber {
  if (format.width === 64 && encoding === 'dpd' && ((highWord(bits) >> 26) & 31) < infinityMark)
    return decodeDpd64(highWord(bits), lowWord(bits), format.minExponent);
  const { continuation, trailing } = fieldWidths(format);
  const shift = trailingShifts[format.width];
  const head = lowWord(bits >> shift) & ((64 << continuation) - 1);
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
    const coefficient = (fromWords(0, isLarge ? 8 | (head & 1) : head & 7) << shift) | rest;
    const isCanonical = coefficient < powerOfTen(format.precision);
    return finite(negative, isCanonical ? coefficient : 0n, biased + format.minExponent);
  }
  const top = (mark >> (isLarge ? 1 : 3)) & 3;
  const biased = (top << continuation) | (head & ((1 << continuation) - 1));
  const lead = fromWords(0, isLarge ? 8 | (mark & 1) : mark & 7);
  return finite(negative, lead * unit + rest, biased + format.minExponent);
}

/** Sets the sign of an encoded number and leaves the rest alone, canonical or not. */
export function withSignBit(format: Format, bits: bigint, negative: boolean): bigint {
  const sign = 1n << BigInt(format.width - 1);
  return negative ? bits | sign : bits & ~sign;
}
