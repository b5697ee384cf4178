// The types of SSA values. A pointer is an `i64`. Narrower C integers are held in an `i32`,
// extended according to their own signedness.

export type IntegerType = 'i32' | 'i64';
export type BinaryType = 'f32' | 'f64' | 'f128';
export type DecimalType = 'd32' | 'd64' | 'd128';
export type FloatType = BinaryType | DecimalType;
export type ValueType = IntegerType | FloatType;
export type Type = ValueType | 'void';

/** A part of an integer, and how the whole is rebuilt from it: by sign or with zeros. */
export type Narrow = (typeof narrows)[number];

export const narrows = ['s8', 'u8', 's16', 'u16', 's32', 'u32'] as const;
export const valueTypes = ['i32', 'i64', 'f32', 'f64', 'f128', 'd32', 'd64', 'd128'] as const;

const sizes: Record<Type | Narrow, number> = {
  void: 0,
  i32: 4,
  i64: 8,
  f32: 4,
  f64: 8,
  f128: 16,
  d32: 4,
  d64: 8,
  d128: 16,
  s8: 1,
  u8: 1,
  s16: 2,
  u16: 2,
  s32: 4,
  u32: 4,
};

/** In bytes. This is also the natural alignment. */
export function sizeOf(type: Type | Narrow): number {
  return sizes[type];
}

export function bitsOf(type: Type | Narrow): number {
  return type === 'i32' ? 32 : type === 'i64' ? 64 : 8 * sizes[type];
}

export function isInteger(type: Type): type is IntegerType {
  return type === 'i32' || type === 'i64';
}

export function isBinary(type: Type): type is BinaryType {
  return type[0] === 'f';
}

export function isDecimal(type: Type): type is DecimalType {
  return type[0] === 'd';
}

export function isSigned(narrow: Narrow): boolean {
  return narrow[0] === 's';
}

/** The low part of `value`, extended as `narrow` says. */
export function extendConstant(value: bigint, narrow: Narrow): bigint {
  const bits = bitsOf(narrow);
  return isSigned(narrow) ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}
