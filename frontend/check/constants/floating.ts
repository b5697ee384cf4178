// Arithmetic on the encodings of all six floating types, by way of the exact runtimes.

import type { DecimalEncoding } from '../../../ir/target.ts';
import { bitsOf, type FloatType, isDecimal } from '../../../ir/types.ts';
import * as binary from '../../../runtime/binary/index.ts';
import * as decimal from '../../../runtime/decimal/core.ts';
import type { BinaryOperator } from '../tree.ts';

export interface Mode {
  readonly encoding: DecimalEncoding;
  /** The DFSR code of a constant rounding mode. Otherwise ties go to even. */
  readonly rounding: number | undefined;
  readonly binaryRounding?: binary.Rounding;
}

export interface FoldedNumber {
  /** An encoding, an integer or an order. */
  readonly value: bigint;
  /** Only an `exact` result raises no flag and is the same in every rounding mode. */
  readonly accuracy: 'exact' | 'rounded' | 'underflow' | 'overflow' | 'undefined';
}

function widthOf(type: FloatType): decimal.Width {
  return bitsOf(type) as decimal.Width;
}

function outcome(
  value: bigint,
  flags: number,
  layout: Record<decimal.FlagName, number>,
): FoldedNumber {
  if (flags & (layout.invalid | layout.divideByZero)) return { value, accuracy: 'undefined' };
  if (flags & layout.overflow) return { value, accuracy: 'overflow' };
  if (flags & layout.underflow) return { value, accuracy: 'underflow' };
  return { value, accuracy: flags === 0 ? 'exact' : 'rounded' };
}

function inBinary(
  mode: Mode,
  type: FloatType,
  compute: (context: binary.Context) => bigint,
): FoldedNumber {
  const context = binary.newContext(binary.formats[widthOf(type)], mode.binaryRounding);
  return outcome(compute(context), context.flags, binary.Flag);
}

function inDecimal(
  mode: Mode,
  type: FloatType,
  compute: (context: decimal.Context) => decimal.DecimalNumber | bigint,
): FoldedNumber {
  const format = decimal.formats[widthOf(type)];
  const context = decimal.newContext(format, decimal.unitRoundings[mode.rounding ?? 0]);
  const result = compute(context);
  const value = typeof result === 'bigint' ? result : decimal.encode(format, mode.encoding, result);
  return outcome(value, context.flags, decimal.Flag);
}

function read(mode: Mode, type: FloatType, bits: bigint): decimal.DecimalNumber {
  return decimal.decode(decimal.formats[widthOf(type)], mode.encoding, bits);
}

/** `text` is a valid literal without its suffix. */
export function parse(mode: Mode, type: FloatType, text: string): FoldedNumber {
  if (!isDecimal(type)) return inBinary(mode, type, (context) => binary.parse(context, text) ?? 0n);
  return inDecimal(mode, type, (context) => decimal.parse(context, text) ?? 0n);
}

export function printDecimal(mode: Mode, type: FloatType, bits: bigint): string {
  return decimal.print(read(mode, type, bits));
}

/** That of a decimal. An infinity or a NaN has none. */
export function quantumExponent(mode: Mode, type: FloatType, bits: bigint): number | undefined {
  const number = read(mode, type, bits);
  return number.kind === 'finite' ? number.exponent : undefined;
}

export function operate(
  mode: Mode,
  type: FloatType,
  operator: BinaryOperator,
  a: bigint,
  b: bigint,
): FoldedNumber {
  const [ofDecimals, ofBinaries] = operationsFor(operator);
  const result = isDecimal(type)
    ? inDecimal(mode, type, (context) =>
        ofDecimals(context, read(mode, type, a), read(mode, type, b)),
      )
    : inBinary(mode, type, (context) => ofBinaries(context, a, b));
  // Where a sum cancels, the sign of its zero depends on the rounding mode.
  const signsDiffer = (a ^ b) >> BigInt(bitsOf(type) - 1) === 1n;
  const mayCancel = operator === (signsDiffer ? '+' : '-') && result.accuracy === 'exact';
  return mayCancel && isZero(mode, type, result.value)
    ? { ...result, accuracy: 'rounded' }
    : result;
}

function operationsFor(operator: BinaryOperator) {
  if (operator === '+') return [decimal.add, binary.add] as const;
  if (operator === '-') return [decimal.subtract, binary.subtract] as const;
  if (operator === '*') return [decimal.multiply, binary.multiply] as const;
  return [decimal.divide, binary.divide] as const;
}

export function binarySquareRoot(mode: Mode, type: FloatType, bits: bigint): FoldedNumber {
  return inBinary(mode, type, (context) => binary.squareRoot(context, bits));
}

export function isZero(mode: Mode, type: FloatType, bits: bigint): boolean {
  if (isDecimal(type)) return decimal.isZero(read(mode, type, bits));
  return BigInt.asUintN(bitsOf(type) - 1, bits) === 0n;
}

/** The value is -1, 0, 1, or 2 for unordered. */
export function compare(mode: Mode, type: FloatType, a: bigint, b: bigint, signalling: boolean) {
  const ofDecimals = signalling ? decimal.compareSignalling : decimal.compare;
  const ofBinaries = signalling ? binary.compareSignalling : binary.compare;
  if (!isDecimal(type)) return inBinary(mode, type, (context) => BigInt(ofBinaries(context, a, b)));
  const [left, right] = [read(mode, type, a), read(mode, type, b)];
  return inDecimal(mode, type, (context) => BigInt(ofDecimals(context, left, right)));
}

export function convert(mode: Mode, from: FloatType, to: FloatType, bits: bigint): FoldedNumber {
  if (from === to) return { value: bits, accuracy: 'exact' };
  if (isDecimal(from)) {
    const number = read(mode, from, bits);
    if (isDecimal(to)) return inDecimal(mode, to, (context) => decimal.convert(context, number));
    return inBinary(mode, to, (context) => binary.fromDecimal(context, number));
  }
  const format = binary.formats[widthOf(from)];
  if (isDecimal(to))
    return inDecimal(mode, to, (context) => binary.toDecimal(context, format, bits));
  return inBinary(mode, to, (context) => binary.convert(context, format, bits));
}

export function fromInteger(mode: Mode, type: FloatType, value: bigint): FoldedNumber {
  if (isDecimal(type))
    return inDecimal(mode, type, (context) => decimal.fromInteger(context, value));
  return inBinary(mode, type, (context) => binary.fromInteger(context, value));
}

export function toInteger(
  mode: Mode,
  type: FloatType,
  bits: bigint,
  width: number,
  signed: boolean,
) {
  if (!isDecimal(type))
    return inBinary(mode, type, (context) => binary.toInteger(context, bits, width, signed));
  const number = read(mode, type, bits);
  return inDecimal(mode, type, (context) => decimal.toInteger(context, number, width, signed));
}

/** The two decimal encodings write infinity alike. */
export function infinityBits(type: FloatType): bigint {
  if (!isDecimal(type)) return binary.infinity(binary.formats[widthOf(type)], false);
  return decimal.encode(decimal.formats[widthOf(type)], 'dpd', decimal.infinity(false));
}

/** A payload that is too long loses its leading digits. */
export function nanBits(
  mode: Mode,
  type: FloatType,
  kind: 'quiet' | 'signalling',
  payload: bigint,
) {
  if (isDecimal(type)) {
    const format = decimal.formats[widthOf(type)];
    const kept = payload % decimal.powerOfTen(format.precision - 1);
    return decimal.encode(format, mode.encoding, decimal.nan(kind, false, kept));
  }
  const quietBit = 1n << BigInt(binary.formats[widthOf(type)].precision - 2);
  const kept = payload % quietBit;
  // A signalling NaN needs some bit set, or it would be an infinity.
  return infinityBits(type) | (kind === 'quiet' ? quietBit | kept : kept || quietBit >> 1n);
}

export function smallestNormalBits(mode: Mode, type: FloatType): bigint {
  if (!isDecimal(type)) return 1n << BigInt(binary.formats[widthOf(type)].precision - 1);
  const format = decimal.formats[widthOf(type)];
  return decimal.encode(format, mode.encoding, decimal.finite(false, 1n, format.emin));
}

/** Both parts of `(a + bi) * (c + di)` or of the quotient, each rounded once. */
export function complexOperation(
  mode: Mode,
  type: FloatType,
  operator: '*' | '/',
  operands: readonly bigint[],
): FoldedNumber[] | undefined {
  const format = binary.formats[widthOf(type)];
  const parts = binary.exactComplex(format, operator, operands);
  return parts?.map((part) => inBinary(mode, type, (context) => binary.roundRatio(context, part)));
}
