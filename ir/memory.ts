// Loads and stores, seen alike.

import { type Narrow, sizeOf, type ValueType } from './types.ts';
import type { Instruction, InstructionOf } from './values.ts';

export type Access = InstructionOf<'load' | 'store'>;

/** A load or store that the optimiser may move, merge or remove. */
export function isPlainAccess(instruction: Instruction): instruction is Access {
  return (instruction.op === 'load' || instruction.op === 'store') && !instruction.volatile;
}

export function accessType(access: Access): ValueType {
  return (access.op === 'load' ? access : access.operands[1]).type as ValueType;
}

export function accessSize(access: Access): number {
  return sizeOf(access.narrow ?? accessType(access));
}

/** How an unsigned integer of 1, 2, 4 or 8 bytes is accessed as an `i64`. */
export function unsignedPart(size: number): Narrow | undefined {
  return size === 8 ? undefined : (`u${size * 8}` as Narrow);
}

/** Covers `size` bytes with aligned pieces of at most 8 bytes and at most `align`. */
export function alignedPieces(size: number, align: number): { offset: number; size: number }[] {
  const pieces = [];
  let width = Math.min(align, 8);
  for (let offset = 0; offset < size; offset += width) {
    while (offset + width > size) width /= 2;
    pieces.push({ offset, size: width });
  }
  return pieces;
}
