// Sizes, alignments and the placing of members, as GCC has them on sparc64.

import type { Span } from '../../diagnostics/source.ts';
import { sizeOf } from '../../ir/types.ts';
import {
  amended,
  type CType,
  innermostElement,
  isAtomic,
  isBitPrecise,
  isConst,
  type Member,
  Qualifier,
  type RecordDefinition,
  type RecordLayout,
  type RecordType,
} from './types.ts';

/** The alignment of `max_align_t`, and of a bare `aligned` attribute. */
export const largestAlignment = 16;

/** In bytes: 0 where the size is not known, and 1 for `void` and functions, as in GNU C. */
export function sizeOfType(type: CType): number {
  switch (type.kind) {
    case 'integer':
      return type.enumeration?.underlying?.size ?? type.size;
    case 'floating':
      return sizeOf(type.format);
    case 'complex':
      return 2 * sizeOf(type.part.format);
    case 'pointer':
      return 8;
    case 'array':
      return typeof type.length === 'number' ? type.length * sizeOfType(type.element) : 0;
    case 'record':
      return type.definition.layout?.size ?? 0;
    case 'void':
    case 'function':
    case 'invalid':
      return 1;
  }
}

/** An atomic type of 1, 2, 4, 8 or 16 bytes is aligned to its size. */
export function alignOfType(type: CType): number {
  const plain = plainAlignment(type);
  if (!isAtomic(type)) return plain;
  const size = sizeOfType(type);
  return largestAlignment % size === 0 ? Math.max(plain, size) : plain;
}

/** What it would be if no typedef had an `aligned` attribute. */
export function naturalAlignment(type: CType): number {
  return alignOfType(type.align === undefined ? type : amended(type, { align: undefined }));
}

function plainAlignment(type: CType): number {
  if (type.kind === 'record' && type.isAlignedEarly) {
    return Math.max(type.align ?? 1, type.definition.layout?.align ?? 1);
  }
  if (type.align !== undefined) return type.align;
  if (type.kind === 'pointer') return 8;
  if (type.kind === 'array') return alignOfType(type.element);
  if (type.kind === 'record') return type.definition.layout?.align ?? 1;
  if (type.kind === 'complex') return alignOfType(type.part);
  if (isBitPrecise(type)) return Math.min(sizeOfType(type), 8);
  return type.kind === 'function' ? 4 : sizeOfType(type);
}

/** The alignment that is certain `offset` bytes past an address aligned to `align`. */
export function alignAtOffset(align: number, offset: number): number {
  let certain = align;
  while (offset % certain !== 0) certain /= 2;
  return certain;
}

const noMembers: readonly Member[] = [];

export function membersOf(type: RecordType): readonly Member[] {
  return type.definition.layout?.members ?? noMembers;
}

/** Those of a transparent union. Any other type has none. */
export function transparentMembers(type: CType): readonly Member[] {
  const isTransparent =
    type.kind === 'record' && (type.isTransparent || type.definition.isTransparent);
  return isTransparent ? membersOf(type) : noMembers;
}

/** The anonymous members that lead to `name`, and then the member itself (6.7.2.1p13). */
export function memberPath(type: CType, name: string): Member[] | undefined {
  const layout = type.kind === 'record' ? type.definition.layout : undefined;
  const index = layout?.indexByName.get(name);
  if (!layout || index === undefined) return undefined;
  const member = layout.members[index];
  return member.name === name ? [member] : [member, ...(memberPath(member.type, name) ?? [])];
}

export function memberNames(type: CType): Iterable<string> {
  return (type.kind === 'record' && type.definition.layout?.indexByName.keys()) || [];
}

export interface MemberDeclaration {
  readonly name: string | undefined;
  readonly type: CType;
  readonly place: Span;
  readonly width?: number;
  /** Asked for by `_Alignas` or the `aligned` attribute. */
  readonly align?: number;
  readonly packed?: boolean;
}

export interface Packing {
  /** The record's own `packed` and `aligned` attributes. */
  readonly packed?: boolean;
  readonly align?: number;
  /** The `#pragma pack` in force. */
  readonly limit?: number;
}

/** Positions are counted in bits, which stays exact for every object below the size limit. */
export function layOutRecord(
  keyword: RecordDefinition['keyword'],
  declarations: readonly MemberDeclaration[],
  packing: Packing = {},
): RecordLayout {
  const members: Member[] = [];
  let end = 0;
  let align = packing.align ?? 1;
  for (const declaration of declarations) {
    const { name, type, width } = declaration;
    const from = keyword === 'union' ? 0 : end;
    if (width === 0) {
      end = Math.max(end, roundUp(from, 8 * Math.max(alignOfType(type), declaration.align ?? 1)));
      continue;
    }
    const member =
      width === undefined
        ? placeObject(declaration, from, packing)
        : placeBitField(declaration, width, from, packing);
    members.push(member);
    const { offset, bitField } = member;
    const bits = bitField ? 8 * bitField.size - bitField.shift : 8 * sizeOfType(type);
    end = Math.max(end, 8 * offset + bits);
    if (name !== undefined || !bitField) align = Math.max(align, member.align);
  }
  return {
    size: roundUp(end, 8 * align) / 8,
    align,
    members,
    indexByName: indexNames(members),
    hasConstMember: members.some(({ type }) => isConst(type) || hasConstMember(type)),
    hasVolatileMember: members.some(({ type }) => hasVolatilePart(type)),
    hasPackedMember: declarations.some(
      ({ packed, width, type }) =>
        (packed || packing.packed) && (width !== undefined || alignOfType(type) > 1),
    ),
  };
}

export function hasConstMember(type: CType): boolean {
  const element = innermostElement(type);
  return element.kind === 'record' && element.definition.layout?.hasConstMember === true;
}

/** Whether an access to a whole object of this type is an access to something `volatile`. */
export function hasVolatilePart(type: CType): boolean {
  const element = type.kind === 'array' ? innermostElement(type) : type;
  if (element.qualifiers & Qualifier.volatile) return true;
  return element.kind === 'record' && element.definition.layout?.hasVolatileMember === true;
}

/** `packed` yields to an alignment that the member asks for; `#pragma pack` does not. */
function memberAlignment(declaration: MemberDeclaration, packing: Packing): number {
  const yields = packing.limit !== undefined && declaration.width !== undefined;
  const packed = (declaration.packed || packing.packed) && !yields;
  const wanted = Math.max(packed ? 1 : alignOfType(declaration.type), declaration.align ?? 1);
  return Math.min(wanted, packing.limit ?? wanted);
}

function placeObject(declaration: MemberDeclaration, from: number, packing: Packing): Member {
  const { name, type, place } = declaration;
  const align = memberAlignment(declaration, packing);
  return { name, type, place, align, offset: roundUp(from, 8 * align) / 8, bitField: undefined };
}

/** Bits are given out from the most significant end. Only a packed field may cross a unit. */
function placeBitField(
  declaration: MemberDeclaration,
  width: number,
  from: number,
  packing: Packing,
): Member {
  const { name, type, place, align: asked } = declaration;
  const packed = declaration.packed || packing.packed || packing.limit !== undefined;
  const unit = 8 * sizeOfType(type);
  const boundary = 8 * alignOfType(type);
  let start = asked ? roundUp(from, 8 * Math.min(asked, packing.limit ?? asked)) : from;
  if (!packed && (start % boundary) + width > unit) start = roundUp(start, boundary);
  const inWholeUnit = !packed && name !== undefined && boundary >= unit;
  const first = start - (start % (inWholeUnit ? unit : 8));
  const last = inWholeUnit ? first + unit : roundUp(start + width, 8);
  const bitField = { size: (last - first) / 8, shift: last - start - width, width };
  const align = memberAlignment(declaration, packing);
  return { name, type, place, align, offset: first / 8, bitField };
}

function indexNames(members: readonly Member[]): Map<string, number> {
  const indices = new Map<string, number>();
  members.forEach(({ name, type }, index) => {
    for (const held of name === undefined ? memberNames(type) : [name]) indices.set(held, index);
  });
  return indices;
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
