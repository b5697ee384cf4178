// The ranges of the integer types, the promotions and the usual arithmetic conversions (6.3.1).

import { sizeOf } from '../../ir/types.ts';
import {
  type ArithmeticType,
  amended,
  bitIntType,
  type CType,
  charType,
  doubleType,
  type FloatingType,
  type IntegerType,
  int128Type,
  intType,
  isDecimalType,
  longLongType,
  longType,
  type RealType,
  shortType,
  signedCharType,
  unsignedCharType,
  unsignedInt128Type,
  unsignedIntType,
  unsignedLongLongType,
  unsignedLongType,
  unsignedShortType,
} from './types.ts';

/** By rank, from `char` upward. */
const signedTypes = [signedCharType, shortType, intType, longType, longLongType, int128Type];
const unsignedTypes = [
  unsignedCharType,
  unsignedShortType,
  unsignedIntType,
  unsignedLongType,
  unsignedLongLongType,
  unsignedInt128Type,
];

export function withSignedness(type: IntegerType, signed: boolean): IntegerType {
  if (type.isBitPrecise) return bitIntType(widthOf(type), signed);
  return (signed ? signedTypes : unsignedTypes)[Math.max(type.rank, charType.rank) - 1];
}

export function integerOfSize(size: number, signed: boolean): IntegerType | undefined {
  return (signed ? signedTypes : unsignedTypes).find((type) => type.size === size);
}

export function widthOf(type: IntegerType): number {
  return type.name === '_Bool' ? 1 : (type.precision ?? 8 * type.size);
}

/** `value` reduced to the range of `type`, which is how an integer converts (6.3.1.3). */
export function wrap(value: bigint, type: IntegerType): bigint {
  if (type.name === '_Bool') return value === 0n ? 0n : 1n;
  const width = type.precision ?? 8 * type.size;
  return type.signed ? BigInt.asIntN(width, value) : BigInt.asUintN(width, value);
}

export function fits(value: bigint, type: IntegerType): boolean {
  return wrap(value, type) === value;
}

export function rangeOf(type: IntegerType): { readonly min: bigint; readonly max: bigint } {
  const limit = 1n << BigInt(widthOf(type) - (type.signed ? 1 : 0));
  return { min: type.signed ? -limit : 0n, max: limit - 1n };
}

/** 6.3.1.1p2. `width` is given where the value comes from a bit-field. */
export function promoteInteger(type: IntegerType, width = widthOf(type)): IntegerType {
  if (type.isBitPrecise) return withSignedness(type, type.signed);
  if (width < 32) return intType;
  if (width === 32) return type.signed ? intType : unsignedIntType;
  const plain = withSignedness(type.size > 8 && width <= 64 ? longType : type, type.signed);
  return width === 8 * plain.size ? plain : amended(plain, { precision: width });
}

/** 6.5.2.2p6: what an argument becomes without a prototype. Of the floats, only `float` widens. */
export function promoteArgument(type: CType): CType {
  if (type.kind === 'integer') return promoteInteger(type);
  return type.kind === 'floating' && type.format === 'f32' && !type.name ? doubleType : type;
}

/** 6.2.5p15: the type of each part of a complex type. A real type stands for itself. */
export function realTypeOf(type: ArithmeticType): RealType {
  return type.kind === 'complex' ? type.part : type;
}

/** 6.3.1.8, for promoted operands. Decimal and binary floating types have no common type. */
export function commonRealType(a: RealType, b: RealType): RealType | undefined {
  if (a.kind === 'integer') return b.kind === 'integer' ? commonInteger(a, b) : b;
  if (b.kind === 'integer') return a;
  if (isDecimalType(a) !== isDecimalType(b)) return undefined;
  if (a.format === b.format) return preference(a) >= preference(b) ? a : b;
  return sizeOf(a.format) > sizeOf(b.format) ? a : b;
}

/** H.4.3: within one format, an interchange type wins and an extended type loses. */
function preference({ name }: FloatingType): number {
  if (!name) return 0;
  return name.endsWith('x') ? -1 : 1;
}

function commonInteger(a: IntegerType, b: IntegerType): IntegerType {
  if (a === b) return a;
  if (widthOf(a) !== widthOf(b)) return widthOf(a) > widthOf(b) ? a : b;
  const higher = a.rank >= b.rank ? a : b;
  if (a.signed === b.signed || !higher.signed) return higher;
  const unsigned = withSignedness(higher, false);
  return higher.precision ? amended(unsigned, { precision: higher.precision }) : unsigned;
}
