// The scalar types of random programs, and the conversions among them.

import * as decimal from '../../../runtime/decimal/core.ts';
import type { Scalar } from './tree.ts';

export const decimalTypes = {
  _Decimal32: { format: decimal.decimal32, suffix: 'DF', conversion: '%Ha' },
  _Decimal64: { format: decimal.decimal64, suffix: 'DD', conversion: '%Da' },
  _Decimal128: { format: decimal.decimal128, suffix: 'DL', conversion: '%DDa' },
};

export const integerTypes = {
  int: { bits: 32, isSigned: true, suffix: '', conversion: '%d' },
  unsigned: { bits: 32, isSigned: false, suffix: 'u', conversion: '%u' },
  long: { bits: 64, isSigned: true, suffix: 'L', conversion: '%ld' },
  'unsigned long': { bits: 64, isSigned: false, suffix: 'UL', conversion: '%lu' },
};

export type DecimalType = keyof typeof decimalTypes;
export type IntegerType = keyof typeof integerTypes;
export type ScalarType = DecimalType | IntegerType;

export const scalarTypes = { ...decimalTypes, ...integerTypes };

export const isDecimalType = (type: string): type is DecimalType => type in decimalTypes;

/** Zero for an integer, which gives way to any decimal type. */
export const widthOf = (type: string) =>
  isDecimalType(type) ? decimalTypes[type].format.width : 0;

export function wrap(type: IntegerType, value: bigint): bigint {
  const { bits, isSigned } = integerTypes[type];
  return isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

/** Gives a context in the format and the current mode, whose flags count. */
export type Contexts = (type: DecimalType) => decimal.Context;

/** A value that keeps its type is copied, and so stays signalling if it was. */
export function convert(value: Scalar, from: ScalarType, to: ScalarType, contexts: Contexts) {
  if (from === to) return value;
  if (typeof value === 'bigint') {
    return isDecimalType(to) ? decimal.fromInteger(contexts(to), value) : wrap(to, value);
  }
  if (isDecimalType(to)) return decimal.convert(contexts(to), value);
  const { bits, isSigned } = integerTypes[to];
  return decimal.toInteger(contexts(from as DecimalType), value, bits, isSigned);
}

/** What `printf` makes of the value with its type's conversion (C23 7.23.6.1). */
export function printed(value: Scalar): string {
  if (typeof value === 'bigint') return String(value);
  if (value.kind === 'finite') return decimal.print(value).toLowerCase();
  return (value.negative ? '-' : '') + (value.kind === 'infinity' ? 'inf' : 'nan');
}
