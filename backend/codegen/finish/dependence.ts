// Whether two instructions over physical registers may change places.

import { differInClass } from '../../../ir/analysis/aliases.ts';
import { sp } from '../../isa/registers.ts';
import type { MachineInstruction, MemoryReference } from '../machine.ts';
import type { Codes } from '../opcodes.ts';
import { f0, isFloat, type Register } from '../registers.ts';

/** The registers that an instruction touches, as masks. A float bit stands for a whole double. */
export interface RegisterUsage {
  readonly instruction: MachineInstruction;
  readonly readsInteger: number;
  readonly writesInteger: number;
  readonly readsFloat: number;
  readonly writesFloat: number;
}

/** Generated code never names %g6 or %g7, so their bits stand for the condition codes. */
const codeBits: Record<Codes, number> = { ccr: 1 << 6, fcc0: 1 << 7 };

export function usageOf(instruction: MachineInstruction): RegisterUsage {
  const { kind, opcode, defs, uses } = instruction;
  const { readsCodes, writesCodes, hasQuads, result } = opcode;
  // The widths of a pseudo-instruction's operands are not recorded, so they count as the widest.
  const doubles = hasQuads || kind !== 'operation' ? 3 : 1;
  const writesFloat = floatMask(defs, doubles);
  return {
    instruction,
    readsInteger: integerMask(uses) | (readsCodes ? codeBits[readsCodes] : 0),
    writesInteger: integerMask(defs) | (writesCodes ? codeBits[writesCodes] : 0),
    readsFloat: floatMask(uses, doubles) | (result === 'single' ? writesFloat : 0),
    writesFloat,
  };
}

function integerMask(registers: readonly Register[]): number {
  let mask = 0;
  for (const register of registers) if (register < f0) mask |= 1 << register;
  return mask & ~1;
}

function floatMask(registers: readonly Register[], doubles: number): number {
  let mask = 0;
  for (const register of registers)
    if (isFloat(register)) mask |= doubles << ((register - f0) >> 1);
  return mask;
}

export function feeds(first: RegisterUsage, second: RegisterUsage): boolean {
  return (
    ((first.writesInteger & second.readsInteger) | (first.writesFloat & second.readsFloat)) !== 0
  );
}

export function mustPrecede(first: RegisterUsage, second: RegisterUsage): boolean {
  const integers = second.writesInteger & (first.readsInteger | first.writesInteger);
  const floats = second.writesFloat & (first.readsFloat | first.writesFloat);
  if ((integers | floats) !== 0 || feeds(first, second)) return true;
  return effectsConflict(first.instruction, second.instruction);
}

/** Flags accrue in any order, so floating-point operations may pass one another. */
function effectsConflict(a: MachineInstruction, b: MachineInstruction): boolean {
  if (!a.memory || !b.memory) {
    const isVolatile = (a.memory ?? b.memory)?.access === 'volatile';
    return isVolatile && a.opcode.effect !== 'none' && b.opcode.effect !== 'none';
  }
  if (a.memory.access === 'volatile' && b.memory.access === 'volatile') return true;
  if (b.opcode.effect === 'load' && differInClass(a.memory, b.memory)) return false;
  const writes = a.opcode.effect === 'store' || b.opcode.effect === 'store';
  return writes && mayOverlap(a.memory, b.memory);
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
