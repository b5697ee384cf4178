// The types of C (6.2.5), with the sizes and signedness of the SPARC V9 ABI.
//
// Types are values, compared with `compatible` and never by identity. Only the `RecordDefinition`
// or `Enumeration` behind a tag has an identity.
//
// Every type has the fields of all kinds, in one order, so that V8 gives them one shape. Make one
// only with the functions here, and change one with `amended`, never with `...`.

import type { Span } from '../../diagnostics/source.ts';
import type { FloatType } from '../../ir/types.ts';

/** A set of the bits in `Qualifier`. */
export type Qualifiers = number;
export const Qualifier = { const: 1, volatile: 2, restrict: 4, _Atomic: 8 } as const;

interface Common {
  /** An array has none of its own: they stand on its element (6.7.3p10). */
  readonly qualifiers: Qualifiers;
  /** The typedef name that the program used, for messages. */
  readonly alias?: string;
  /** Set where an `aligned` attribute on a typedef replaces the natural alignment. */
  readonly align?: number;
  /** The `may_alias` attribute, which a structure or enumeration can also have by definition. */
  readonly mayAlias?: boolean;
  /** Types that were derived from this one, kept so as to make each only once. */
  pointer?: PointerType;
  constant?: CType;
  bare?: CType;
}

export interface VoidType extends Common {
  readonly kind: 'void';
}

/** The type of whatever has been reported as wrong. Every rule accepts it in silence. */
export interface InvalidType extends Common {
  readonly kind: 'invalid';
}

export type IntegerName =
  | '_Bool'
  | 'char'
  | 'signed char'
  | 'unsigned char'
  | 'short'
  | 'unsigned short'
  | 'int'
  | 'unsigned int'
  | 'long'
  | 'unsigned long'
  | 'long long'
  | 'unsigned long long'
  | `${'' | 'unsigned '}${'__int128' | `_BitInt(${number})`}`;

/** An enumerated type is its underlying integer type together with an `enumeration`. */
export interface IntegerType extends Common {
  readonly kind: 'integer';
  readonly name: IntegerName;
  readonly size: number;
  readonly signed: boolean;
  /** The conversion rank (6.3.1.1), which decides between types of one width. */
  readonly rank: number;
  readonly enumeration?: Enumeration;
  /** The width of a `_BitInt`. GCC also computes with a wide bit-field in just its own bits. */
  readonly precision?: number;
  readonly isBitPrecise?: boolean;
}

export interface Enumeration {
  readonly tag: string | undefined;
  /** Absent until the closing brace, unless the underlying type is fixed. */
  underlying: IntegerType | undefined;
  /** It was first declared with an underlying type, as in `enum e : long`. */
  readonly isFixed?: boolean;
  /** As for a `RecordDefinition`. */
  readonly isStructural?: boolean;
  readonly constants: { readonly name: string; readonly value: bigint }[];
  mayAlias?: boolean;
}

export type FloatNName = '_Float32' | '_Float64' | '_Float128' | '_Float32x' | '_Float64x';

export interface FloatingType extends Common {
  readonly kind: 'floating';
  readonly format: FloatType;
  /** Set on a type of Annex H, which is distinct from the standard type of its format. */
  readonly name?: FloatNName;
}

/** The real part, and then the imaginary one. */
export interface ComplexType extends Common {
  readonly kind: 'complex';
  /** A binary type. */
  readonly part: FloatingType;
}

export interface PointerType extends Common {
  readonly kind: 'pointer';
  readonly target: CType;
  /** `nullptr_t` is held and passed as a `void *`. */
  readonly isNullptr?: boolean;
}

/** Stands for a length that is worked out at run time. The checker maps it to a hidden variable. */
export interface VariableLength {
  readonly place: Span;
}

export interface ArrayType extends Common {
  readonly kind: 'array';
  readonly element: CType;
  readonly length: number | VariableLength | undefined;
}

export interface FunctionType extends Common {
  readonly kind: 'function';
  readonly result: CType;
  /** Adjusted and unqualified. Empty without a prototype. */
  readonly parameters: readonly CType[];
  readonly variadic: boolean;
  readonly prototyped: boolean;
}

export interface RecordType extends Common {
  readonly kind: 'record';
  readonly definition: RecordDefinition;
  /** `align` was set before the definition, which in GCC can then raise it. */
  readonly isAlignedEarly?: boolean;
  /** The `transparent_union` attribute, from a typedef. A definition can have it too. */
  readonly isTransparent?: boolean;
}

export interface RecordDefinition {
  readonly keyword: 'struct' | 'union';
  readonly tag: string | undefined;
  /** Absent while the type is incomplete. */
  layout: RecordLayout | undefined;
  isTransparent?: boolean;
  /** C23 6.2.7p1: it is compatible with any other that has its tag and its members. */
  readonly isStructural?: boolean;
  mayAlias?: boolean;
}

export interface RecordLayout {
  readonly size: number;
  readonly align: number;
  /** In order, with unnamed bit-fields and anonymous records but no zero-width bit-fields. */
  readonly members: readonly Member[];
  /** The member that has each name, or the anonymous member that holds it. */
  readonly indexByName: ReadonlyMap<string, number>;
  /** Some member, at any depth, is `const`. */
  readonly hasConstMember: boolean;
  /** Some member, at any depth, is `volatile`. */
  readonly hasVolatileMember: boolean;
  /** The `packed` attribute has moved, or could have moved, a member. The ABI asks. */
  readonly hasPackedMember: boolean;
}

export interface Member {
  readonly name: string | undefined;
  readonly type: CType;
  /** In bytes. For a bit-field, that of the unit which holds it. */
  readonly offset: number;
  readonly align: number;
  readonly bitField: BitField | undefined;
  readonly place: Span;
}

/**
 * The field is `width` bits, `shift` bits above the low end of a big-endian unit of `size` bytes.
 * The unit is an aligned object of the declared type, except in a packed record, where it is just
 * the bytes that the field touches, as it also is for a `_BitInt` of several words.
 */
export interface BitField {
  readonly size: number;
  readonly shift: number;
  readonly width: number;
}

export type RealType = IntegerType | FloatingType;
export type ArithmeticType = RealType | ComplexType;
export type ScalarType = ArithmeticType | PointerType;
export type CType = VoidType | InvalidType | ScalarType | ArrayType | FunctionType | RecordType;

type KeysOf<Union> = Union extends unknown ? keyof Union : never;
type Fields = Partial<Record<KeysOf<CType>, unknown>>;

function copyOf(from: Fields): Fields {
  return {
    kind: from.kind,
    qualifiers: from.qualifiers,
    alias: from.alias,
    align: from.align,
    mayAlias: from.mayAlias,
    name: from.name,
    size: from.size,
    signed: from.signed,
    rank: from.rank,
    enumeration: from.enumeration,
    precision: from.precision,
    isBitPrecise: from.isBitPrecise,
    format: from.format,
    part: from.part,
    target: from.target,
    isNullptr: from.isNullptr,
    element: from.element,
    length: from.length,
    result: from.result,
    parameters: from.parameters,
    variadic: from.variadic,
    prototyped: from.prototyped,
    definition: from.definition,
    isAlignedEarly: from.isAlignedEarly,
    isTransparent: from.isTransparent,
    pointer: undefined,
    constant: undefined,
    bare: undefined,
  } satisfies Required<Fields>;
}

const blank = copyOf({ qualifiers: 0 });

export function amended<Type extends CType>(type: Type, changes: Partial<Type>): Type {
  return Object.assign(copyOf(type), changes) as Type;
}

function newType<Type extends CType>(fields: Omit<Type, 'qualifiers'>): Type {
  return Object.assign(copyOf(blank), fields) as Type;
}

function integer(name: IntegerName, size: number, signed: boolean, rank: number): IntegerType {
  return newType({ kind: 'integer', name, size, signed, rank });
}

/** It has the size of the least standard type that holds it, or else a whole number of words. */
export function bitIntType(width: number, signed: boolean): IntegerType {
  const size = [1, 2, 4].find((bytes) => 8 * bytes >= width) ?? 8 * Math.ceil(width / 64);
  const name = `${signed ? '' : 'unsigned '}_BitInt(${width})` as const;
  // Each width has a rank of its own, below that of a standard type of the same width.
  return amended(integer(name, size, signed, -width), { precision: width, isBitPrecise: true });
}

/** The same integer type, without qualifiers, attributes or a name of its own. */
export function plainInteger({ name, size, signed, rank }: IntegerType): IntegerType {
  return integer(name, size, signed, rank);
}

export function complexOf({ format, name }: FloatingType): ComplexType {
  return newType({ kind: 'complex', part: floatingType(format, name) });
}

export function floatingType(format: FloatType, name?: FloatNName): FloatingType {
  return newType({ kind: 'floating', format, name });
}

export function pointerTo(target: CType): PointerType {
  const pointer = target.pointer ?? newType<PointerType>({ kind: 'pointer', target });
  // The basic types outlive a compilation, so no chain of any length may hang from them.
  if (target.kind !== 'pointer' || target.target.kind !== 'pointer') target.pointer = pointer;
  return pointer;
}

export function arrayOf(element: CType, length: ArrayType['length']): ArrayType {
  return newType({ kind: 'array', element, length });
}

export function recordType(definition: RecordDefinition): RecordType {
  return newType({ kind: 'record', definition });
}

/** Without `parameters`, a function that has no prototype. */
export function functionReturning(
  result: CType,
  parameters?: readonly CType[],
  variadic = false,
): FunctionType {
  const prototyped = parameters !== undefined;
  return newType({ kind: 'function', result, parameters: parameters ?? [], variadic, prototyped });
}

export const voidType = newType<VoidType>({ kind: 'void' });
export const invalidType = newType<InvalidType>({ kind: 'invalid' });
export const boolType = integer('_Bool', 1, false, 0);
export const charType = integer('char', 1, true, 1);
export const signedCharType = integer('signed char', 1, true, 1);
export const unsignedCharType = integer('unsigned char', 1, false, 1);
export const shortType = integer('short', 2, true, 2);
export const unsignedShortType = integer('unsigned short', 2, false, 2);
export const intType = integer('int', 4, true, 3);
export const unsignedIntType = integer('unsigned int', 4, false, 3);
export const longType = integer('long', 8, true, 4);
export const unsignedLongType = integer('unsigned long', 8, false, 4);
export const longLongType = integer('long long', 8, true, 5);
export const unsignedLongLongType = integer('unsigned long long', 8, false, 5);
export const int128Type = integer('__int128', 16, true, 6);
export const unsignedInt128Type = integer('unsigned __int128', 16, false, 6);
export const floatType = floatingType('f32');
export const doubleType = floatingType('f64');
export const longDoubleType = floatingType('f128');
/** Each with the suffix of its literals. */
export const floatNTypes: readonly (readonly [suffix: string, type: FloatingType])[] = [
  ['f32', floatingType('f32', '_Float32')],
  ['f64', floatingType('f64', '_Float64')],
  ['f128', floatingType('f128', '_Float128')],
  ['f32x', floatingType('f64', '_Float32x')],
  ['f64x', floatingType('f128', '_Float64x')],
];
export const voidPointerType = pointerTo(voidType);
export const nullptrType = amended(voidPointerType, { isNullptr: true });
export const sizeType = unsignedLongType;

export function isReal(type: CType): type is RealType {
  return type.kind === 'integer' || type.kind === 'floating';
}

export function isArithmetic(type: CType): type is ArithmeticType {
  const { kind } = type;
  return kind === 'integer' || kind === 'floating' || kind === 'complex';
}

export function isBitPrecise(type: CType): boolean {
  return type.kind === 'integer' && type.isBitPrecise === true;
}

/** An integer of more than one 64-bit word. */
export function isWideInteger(type: CType): boolean {
  return type.kind === 'integer' && (type.enumeration?.underlying ?? type).size > 8;
}

/** A scalar that no register holds, and no value of the IR. */
export function isMultiword(type: CType): boolean {
  if (type.kind !== 'integer') return type.kind === 'complex';
  return (type.enumeration?.underlying ?? type).size > 8;
}

export function isScalar(type: CType): type is ScalarType {
  const { kind } = type;
  return kind === 'integer' || kind === 'pointer' || kind === 'floating' || kind === 'complex';
}

export function isBool(type: CType): boolean {
  return type.kind === 'integer' && type.name === '_Bool';
}

export function isDecimalType(type: CType): boolean {
  return type.kind === 'floating' && type.format[0] === 'd';
}

export function isBinaryType(type: CType): boolean {
  return type.kind === 'floating' && type.format[0] === 'f';
}

/** What is left of `type` once every array dimension is taken off. */
export function innermostElement(type: CType): CType {
  let element = type;
  while (element.kind === 'array') element = element.element;
  return element;
}

export function qualifiersOf(type: CType): Qualifiers {
  return (type.kind === 'array' ? innermostElement(type) : type).qualifiers;
}

export function isConst(type: CType): boolean {
  return (qualifiersOf(type) & Qualifier.const) !== 0;
}

export function isVolatile(type: CType): boolean {
  return (qualifiersOf(type) & Qualifier.volatile) !== 0;
}

/** An array of atomic objects is not one itself. */
export function isAtomic(type: CType): boolean {
  return (type.qualifiers & Qualifier._Atomic) !== 0;
}

export function qualified(type: CType, added: Qualifiers): CType {
  if (added === 0 || (qualifiersOf(type) & added) === added) return type;
  if (type.kind === 'array') return amended(type, { element: qualified(type.element, added) });
  if (added === Qualifier.const && type.constant) return type.constant;
  const result = amended(type, { qualifiers: type.qualifiers | added });
  result.bare = unqualified(type);
  if (added === Qualifier.const) type.constant = result;
  return result;
}

export function unqualified<Type extends CType>(type: Type): Type;
export function unqualified(type: CType): CType {
  if (type.kind === 'array') {
    return qualifiersOf(type) === 0 ? type : amended(type, { element: unqualified(type.element) });
  }
  if (type.qualifiers === 0) return type;
  type.bare ??= amended(type, { qualifiers: 0 });
  return type.bare;
}

/** An array whose size is known only at run time. */
export function isVariableLength(type: CType): boolean {
  for (let part = type; part.kind === 'array'; part = part.element) {
    if (typeof part.length === 'object') return true;
  }
  return false;
}

/** 6.7.6p3: derived in any way from a variable-length array. */
export function isVariablyModified(type: CType): boolean {
  if (type.kind === 'pointer') return isVariablyModified(type.target);
  if (type.kind === 'function') return isVariablyModified(type.result);
  if (type.kind !== 'array') return false;
  return typeof type.length === 'object' || isVariablyModified(type.element);
}

/** 6.2.5p1: an object type whose size can be found. */
export function isComplete(type: CType): boolean {
  switch (type.kind) {
    case 'void':
    case 'function':
      return false;
    case 'array':
      return type.length !== undefined;
    case 'record':
      return type.definition.layout !== undefined;
    case 'integer':
      return !type.enumeration || type.enumeration.underlying !== undefined;
    default:
      return true;
  }
}

/** An enumerated type that was named before its definition, as that definition made it. */
export function completed(type: CType): CType {
  if (type.kind !== 'integer') return type;
  const underlying = type.enumeration?.underlying;
  if (!underlying || underlying.name === type.name) return type;
  const { name, size, signed, rank } = underlying;
  return amended(type, { name, size, signed, rank });
}
