// How arguments and results travel: the SPARC V9 ABI, as GCC reads it.
//
// Arguments are laid out in an array of 8-byte slots, and `Piece` says which register an offset in
// it stands for. A scalar is right-justified in its slot and a record left-justified. A floating
// member of a structure travels in a floating register, unless it is in an array, a union or a
// packed structure; every word that holds anything else travels as an integer.

import type { Piece, Signature } from '../../ir/module.ts';
import { sizeOf, type ValueType } from '../../ir/types.ts';
import { alignOfType, membersOf, sizeOfType } from '../types/layout.ts';
import type { CType, RecordType } from '../types/types.ts';
import { extensionOf, valueTypeOf } from './scalars.ts';

export const slotSize = 8;
const largestArgument = 16;
const largestResult = 32;
/** Integers from this offset on travel in memory. */
const integerRegisterBytes = 48;

/** A piece, and where its first byte is in the record or scalar that it is part of. */
export interface Part {
  readonly piece: Piece;
  readonly at: number;
}

export interface Passing {
  readonly type: CType;
  /** The one part is the address of a copy. */
  readonly byReference: boolean;
  /** Integer parts come first. Where parts overlap, the receiver trusts the later one. */
  readonly parts: readonly Part[];
}

/** `unknown` is for a call without a prototype, which cannot tell which of the others applies. */
type Naming = 'named' | 'unnamed' | 'unknown';

export interface Convention {
  readonly signature: Signature;
  readonly parameters: readonly Passing[];
  /** Absent for `void`. By reference, its address is a first argument and is also returned. */
  readonly result: Passing | undefined;
}

export interface Prototype {
  readonly prototyped: boolean;
  /** For a variadic function, how many arguments have names. */
  readonly namedCount: number | undefined;
}

export function conventionFor(
  resultType: CType,
  types: readonly CType[],
  { prototyped, namedCount }: Prototype,
): Convention {
  const result = resultType.kind === 'void' ? undefined : passResult(resultType);
  let next = result?.byReference ? slotSize : 0;
  let variadicOffset = namedCount === undefined ? undefined : next;
  const parameters = types.map((type, index) => {
    const { size, align } = footprintOf(type);
    const offset = Math.ceil(next / align) * align;
    next = offset + size;
    if (namedCount === undefined)
      return passArgument(type, offset, prototyped ? 'named' : 'unknown');
    if (index < namedCount) variadicOffset = next;
    return passArgument(type, offset, index < namedCount ? 'named' : 'unnamed');
  });
  const piecesOf = (passing: Passing) => passing.parts.map(({ piece }) => piece);
  const results = result ? piecesOf(result) : [];
  const pieces = [...(result?.byReference ? results : []), ...parameters.flatMap(piecesOf)];
  return { signature: { parameters: pieces, results, variadicOffset }, parameters, result };
}

/** The room that an argument takes in the parameter array. */
export function footprintOf(type: CType): { size: number; align: number; byReference: boolean } {
  const size = sizeOfType(type);
  if (size > largestArgument) return { size: slotSize, align: slotSize, byReference: true };
  const natural = type.kind === 'record' ? alignOfType(type) : size;
  return {
    size: size > slotSize ? 2 * slotSize : slotSize,
    align: natural > slotSize ? 2 * slotSize : slotSize,
    byReference: false,
  };
}

function byReference(type: CType, offset: number): Passing {
  return { type, byReference: true, parts: [{ piece: { type: 'i64', offset }, at: 0 }] };
}

function byValue(type: CType, parts: readonly Part[]): Passing {
  return { type, byReference: false, parts };
}

function scalarPart(type: CType, offset: number): Part {
  return { piece: { type: valueTypeOf(type), offset, extension: extensionOf(type) }, at: 0 };
}

function words(size: number, offset: number): Part[] {
  return Array.from({ length: Math.ceil(size / slotSize) }, (_, index) => {
    const at = index * slotSize;
    return { piece: { type: 'i64', offset: offset + at }, at };
  });
}

function passResult(type: CType): Passing {
  if (type.kind !== 'record') return byValue(type, [scalarPart(type, 0)]);
  if (sizeOfType(type) > largestResult) return byReference(type, 0);
  return byValue(type, recordParts(type, 0));
}

function passArgument(type: CType, offset: number, naming: Naming): Passing {
  const size = sizeOfType(type);
  if (size > largestArgument) return byReference(type, offset);
  if (type.kind === 'record') {
    const asWords = naming === 'unnamed' || (offset >= integerRegisterBytes && isWideInteger(type));
    return byValue(type, asWords ? words(size, offset) : recordParts(type, offset));
  }
  if (type.kind !== 'floating') return byValue(type, [scalarPart(type, offset)]);
  const floating = scalarPart(type, size < slotSize ? offset + size : offset);
  if (naming === 'named') return byValue(type, [floating]);
  return byValue(type, [...words(size, offset), ...(naming === 'unknown' ? [floating] : [])]);
}

/** GCC holds such a structure as one integer, which goes to memory when those registers run out. */
function isWideInteger(type: RecordType): boolean {
  const size = sizeOfType(type);
  const members = membersOf(type).filter((member) => sizeOfType(member.type) > 0);
  const whole = members.find((member) => !member.bitField && sizeOfType(member.type) === size);
  if (whole) return whole.type.kind === 'record' && isWideInteger(whole.type);
  const isPowerOfTwo = (bytes: number) => (bytes & (bytes - 1)) === 0;
  return alignOfType(type) >= size && members.every((each) => isPowerOfTwo(sizeOfType(each.type)));
}

function recordParts(type: RecordType, offset: number): Part[] {
  const floats: Part[] = [];
  const integerWords = new Set<number>();
  const visit = (part: CType, at: number, size: number): void => {
    if (size === 0) return;
    if (part.kind === 'floating') {
      floats.push({ piece: floatingMember(part.format, offset + at), at });
    } else if (part.kind === 'record' && mayUseFloatingRegisters(part)) {
      for (const { type: inner, offset: within, bitField } of membersOf(part)) {
        visit(inner, at + within, bitField?.size ?? sizeOfType(inner));
      }
    } else {
      for (let byte = at; byte < at + size; byte++) integerWords.add(byte - (byte % slotSize));
    }
  };
  visit(type, 0, sizeOfType(type));
  // Once an integer word goes to memory, GCC expects the floating words beside it there too.
  const spills = [...integerWords].some((at) => offset + at >= integerRegisterBytes);
  const integers = words(sizeOfType(type), offset).filter(({ piece, at }) => {
    return integerWords.has(at) || (spills && piece.offset >= integerRegisterBytes);
  });
  return [...integers, ...floats];
}

/** `#pragma pack` can leave a member off its register's boundary. */
function floatingMember(type: ValueType, offset: number): Piece {
  return { type, offset: offset - (offset % Math.min(sizeOf(type), slotSize)) };
}

function mayUseFloatingRegisters({ definition }: RecordType): boolean {
  return definition.keyword === 'struct' && !definition.layout?.hasPackedMember;
}
