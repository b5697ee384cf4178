// How arguments and results travel: the SPARC V9 ABI, as GCC reads it (docs/abi.md).
//
// Arguments are laid out in an array of 8-byte slots, and `Piece` says which register an offset in
// it stands for. A scalar is right-justified in its slot and a record left-justified.

import type { Signature } from '../../ir/module.ts';
import { isInteger } from '../../ir/types.ts';
import { alignOfType, naturalAlignment, sizeOfType } from '../types/layout.ts';
import { type CType, isMultiword } from '../types/types.ts';
import { machineModeOf } from './machine-mode.ts';
import {
  floatingRegisterBytes,
  integerRegisterBytes,
  type Part,
  recordParts,
  slotSize,
  words,
} from './record-parts.ts';
import { extensionOf, valueTypeOf } from './scalars.ts';

const largestArgument = 16;
const largestResult = 32;
const quadSize = 2 * slotSize;

export interface Passing {
  readonly type: CType;
  /** The one part is the address of a copy. */
  readonly byReference: boolean;
  /** Integer parts come first. Where parts overlap, the receiver uses the later one. */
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

/** A complex number travels as a structure of its parts, and a wide integer as one of its limbs. */
export function travelsInPieces(type: CType): boolean {
  return type.kind === 'record' || isMultiword(type);
}

export function conventionFor(
  resultType: CType,
  types: readonly CType[],
  { prototyped, namedCount }: Prototype,
): Convention {
  const result = resultType.kind === 'void' ? undefined : passResult(resultType);
  let next = result?.byReference ? slotSize : 0;
  let nextOnStack = next;
  let variadicOffset = namedCount === undefined ? undefined : next;
  const parameters = types.map((type, index) => {
    const { size, align } = footprintOf(type);
    const offset = roundUp(next, align);
    next = offset + size;
    // `va_arg` finds an unnamed argument by its slot alone.
    if (index >= (namedCount ?? types.length)) return passArgument(type, offset, 'unnamed');
    const passing = passArgument(type, offset, prototyped ? 'named' : 'unknown');
    let stackOffset = stackOffsetFor(passing, offset, nextOnStack);
    if (namedCount !== undefined) {
      variadicOffset = next;
      stackOffset = Math.min(stackOffset, offset);
    }
    nextOnStack = stackOffset + (sizeOfType(type) === 0 ? 0 : size);
    return movedOnStack(passing, stackOffset - offset);
  });
  const results = result ? result.parts.map(({ piece }) => piece) : [];
  const pieces = result?.byReference ? [...results] : [];
  for (const { parts } of parameters) for (const { piece } of parts) pieces.push(piece);
  return { signature: { parameters: pieces, results, variadicOffset }, parameters, result };
}

const roundUp = (value: number, multiple: number) => Math.ceil(value / multiple) * multiple;

/**
 * GCC counts room on the stack apart from slots. The two differ where a record is empty or oddly
 * aligned, and the first argument that gets no register starts past the registers' home area.
 */
function stackOffsetFor({ type, parts, byReference }: Passing, offset: number, free: number) {
  const hasRegister =
    offset < integerRegisterBytes ||
    parts.some(({ piece }) => !isInteger(piece.type) && piece.offset < floatingRegisterBytes);
  const start = hasRegister ? free : Math.max(free, integerRegisterBytes);
  if (byReference) return start;
  const mode = sizeOfType(type) === quadSize ? machineModeOf(type) : undefined;
  const isQuad = mode === 'integer' || mode === 'floating';
  const isAligned = isQuad || (type.kind === 'record' && alignOfType(type) === quadSize);
  return isAligned ? roundUp(start, quadSize) : start;
}

function movedOnStack(passing: Passing, distance: number): Passing {
  if (distance === 0) return passing;
  const parts = passing.parts.map(({ piece, at }) => {
    return { piece: { ...piece, stackOffset: piece.offset + distance }, at };
  });
  return { ...passing, parts };
}

/** The slots that an argument takes. */
export function footprintOf(type: CType): { size: number; align: number; byReference: boolean } {
  const size = sizeOfType(type);
  if (size > largestArgument) return { size: slotSize, align: slotSize, byReference: true };
  const natural = type.kind === 'record' ? alignOfType(type) : naturalAlignment(type);
  return {
    size: size > slotSize ? quadSize : slotSize,
    align: natural > slotSize ? quadSize : slotSize,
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

function passResult(type: CType): Passing {
  if (!travelsInPieces(type)) return byValue(type, [scalarPart(type, 0)]);
  if (sizeOfType(type) > largestResult) return byReference(type, 0);
  return byValue(type, recordParts(type, 0));
}

function passArgument(type: CType, offset: number, naming: Naming): Passing {
  const size = sizeOfType(type);
  if (size > largestArgument) return byReference(type, offset);
  if (type.kind === 'complex' && naming === 'unknown') {
    return byValue(type, [...words(size, offset), ...recordParts(type, offset)]);
  }
  if (travelsInPieces(type)) {
    // A structure that GCC holds as one integer goes to memory when those registers run out.
    const spills = offset >= integerRegisterBytes && machineModeOf(type) === 'integer';
    const asWords = naming === 'unnamed' || spills;
    return byValue(type, asWords ? words(size, offset) : recordParts(type, offset));
  }
  if (type.kind !== 'floating') return byValue(type, [scalarPart(type, offset)]);
  const floating = scalarPart(type, size < slotSize ? offset + size : offset);
  if (naming === 'named') return byValue(type, [floating]);
  return byValue(type, [...words(size, offset), ...(naming === 'unknown' ? [floating] : [])]);
}
