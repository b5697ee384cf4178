// What an instruction does besides giving a value, which decides whether it may move or go.

import { accessKinds, divisionKinds, floatKinds, kinds, pureKinds } from './kinds.ts';
import type { Access } from './memory.ts';
import { type Instruction, isInstruction, type Value } from './values.ts';

export type Effect =
  /** Free to move, merge or remove. */
  | 'none'
  /** May be merged or removed, but traps if run where the program would not have run it. */
  | 'mayTrap'
  /** Reads memory. */
  | 'reads'
  /** Writes memory. */
  | 'writes'
  /**
   * Reads the rounding mode and raises flags. It stays even when its value is unused, runs only
   * where the program would run it, and never crosses a call or an `asm`.
   */
  | 'flags'
  /** Stays exactly where it is. */
  | 'pinned';

export function effectOf(instruction: Instruction): Effect {
  const { kind } = instruction;
  if (kind & pureKinds) return 'none';
  if (kind & accessKinds) {
    if ((instruction as Access).volatile) return 'pinned';
    return kind === kinds.load ? 'reads' : 'writes';
  }
  if (kind & floatKinds) return 'flags';
  if (kind & divisionKinds) {
    const divisor = instruction.operands[1];
    return divisor.op === 'constant' && divisor.value > 0n ? 'none' : 'mayTrap';
  }
  return kind === kinds.block ? 'writes' : 'pinned';
}

const removableKinds = pureKinds | divisionKinds | kinds.received;

/** Whether the instruction can go once nothing uses its value. */
export function isRemovable(instruction: Instruction): boolean {
  const { kind } = instruction;
  if (kind & removableKinds) return true;
  if (instruction.op === 'load') return !instruction.volatile;
  return (kind & floatKinds) !== 0 && isSilentWidening(instruction);
}

/** To widen a `float` raises a flag only for a signalling NaN, which arithmetic never gives. */
export function isSilentWidening(value: Value): boolean {
  if (value.op !== 'convert' || value.type !== 'f64') return false;
  const [source] = value.operands;
  return source.type === 'f32' && isInstruction(source) && effectOf(source) === 'flags';
}

/** What tells of its function's frame, which a copy in another function would not have. */
export const ownFrameKinds = kinds.frame | kinds.alloca;

export const needsOwnFrame = ({ kind }: Instruction): boolean => (kind & ownFrameKinds) !== 0;
