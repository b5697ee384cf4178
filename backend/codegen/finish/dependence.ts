// Whether two instructions over physical registers may change places.

import { differInClass } from '../../../ir/analysis/aliases.ts';
import { sp } from '../../isa/registers.ts';
import type { MachineInstruction, MemoryReference } from '../machine.ts';
import { type Codes, type OpcodeTiming, timingOf } from '../opcodes.ts';
import { f0 } from '../registers.ts';

/** The registers that an instruction touches, as masks. A float bit stands for a whole double. */
export interface RegisterUsage {
  readonly instruction: MachineInstruction;
  readonly readsInteger: number;
  readonly writesInteger: number;
  readonly readsFloat: number;
  readonly writesFloat: number;
  readonly hasEffect: boolean;
  readonly timing: OpcodeTiming;
}

/** Generated code never names %g6 or %g7, so their bits stand for the condition codes. */
const codeBits: Record<Codes, number> = { ccr: 1 << 6, fcc0: 1 << 7 };

/** The answer is kept, so whoever then changes the instruction's registers must clear it. */
export const usageOf = (instruction: MachineInstruction): RegisterUsage =>
  instruction.usage ?? findUsage(instruction);

function findUsage(instruction: MachineInstruction): RegisterUsage {
  const { kind, opcode, defs, uses } = instruction;
  const { readsCodes, writesCodes } = opcode;
  // The widths of a pseudo-instruction's operands are not recorded, so they count as the widest.
  const doubles = opcode.hasQuads || kind !== 'operation' ? 3 : 1;
  let readsInteger = readsCodes ? codeBits[readsCodes] : 0;
  let writesInteger = writesCodes ? codeBits[writesCodes] : 0;
  let readsFloat = 0;
  let writesFloat = 0;
  for (const register of uses) {
    if (register < f0) readsInteger |= 1 << register;
    else readsFloat |= doubles << ((register - f0) >> 1);
  }
  for (const register of defs) {
    if (register < f0) writesInteger |= 1 << register;
    else writesFloat |= doubles << ((register - f0) >> 1);
  }
  instruction.usage = {
    instruction,
    readsInteger: readsInteger & ~1,
    writesInteger: writesInteger & ~1,
    readsFloat: opcode.result === 'single' ? readsFloat | writesFloat : readsFloat,
    writesFloat,
    hasEffect: opcode.effect !== 'none',
    timing: opcode.timing ?? timingOf(opcode),
  };
  return instruction.usage;
}

export function feeds(first: RegisterUsage, second: RegisterUsage): boolean {
  return (
    ((first.writesInteger & second.readsInteger) | (first.writesFloat & second.readsFloat)) !== 0
  );
}

export function mustPrecede(first: RegisterUsage, second: RegisterUsage): boolean {
  const { writesInteger, writesFloat } = first;
  const clashes =
    (second.writesInteger & (first.readsInteger | writesInteger)) |
    (second.readsInteger & writesInteger) |
    (second.writesFloat & (first.readsFloat | writesFloat)) |
    (second.readsFloat & writesFloat);
  if (clashes !== 0) return true;
  return (
    first.hasEffect && second.hasEffect && effectsConflict(first.instruction, second.instruction)
  );
}

/** Flags accrue in any order, so floating-point operations may pass one another. */
function effectsConflict(a: MachineInstruction, b: MachineInstruction): boolean {
  if (!a.memory || !b.memory) return (a.memory ?? b.memory)?.access === 'volatile';
  if (a.memory.access === 'volatile' && b.memory.access === 'volatile') return true;
  if (b.opcode.effect === 'store') return mayOverlap(a.memory, b.memory);
  if (a.opcode.effect !== 'store' || !mayOverlap(a.memory, b.memory)) return false;
  return !differInClass(a.memory, b.memory);
}

function mayOverlap(a: MemoryReference, b: MemoryReference): boolean {
  if (a.base === b.base) return a.offset < b.offset + b.size && b.offset < a.offset + a.size;
  if (isUnaliased(a) || isUnaliased(b)) return false;
  return a.object === undefined || b.object === undefined || a.object === b.object;
}

const isUnaliased = ({ access }: MemoryReference) => access === 'private' || access === 'constant';

/** Nothing moves across a call, an `asm`, or a change of the window or the stack pointer. */
export const isMovable = ({ kind, defs }: MachineInstruction) =>
  kind === 'operation' && defs[0] !== sp;
