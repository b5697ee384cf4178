// Lays out the stack frame, and decides whether the function can do without a register window.
//
//   %fp + bias + 176   parameters that came in memory
//   %fp + bias + 128   the home area, where the first 48 bytes of slots go
//   %fp + bias         the caller's save area; the other slots lie below, smallest first
//                      space from alloca
//   %sp + bias + 128   outgoing arguments
//   %sp + bias         this window's save area

import type { Slot } from '../../../ir/module.ts';
import { alignUp } from '../../elf/bytes.ts';
import { sp } from '../../isa/registers.ts';
import {
  fitsSigned,
  type MachineFunction,
  type MachineInstruction,
  operation,
} from '../machine.ts';
import { g1, homeAreaSize, parameterArray, scratch, stackBias } from '../registers.ts';
import type { ModuleState } from '../unit.ts';
import { integer, load, store } from './expand.ts';
import { leafNames, rename } from './leaf.ts';
import { shrinkWrap } from './shrink-wrap.ts';

export interface Frame {
  /** All of it runs in its caller's window, with its parameters in the outs. */
  readonly isLeaf: boolean;
  /** What `save` takes from %sp. */
  readonly size: number;
  /** Whether anything that a pointer can reach lies below %fp. */
  readonly hasLocals: boolean;
  /** From %fp, or in a leaf from %sp. */
  readonly offsets: ReadonlyMap<Slot, number>;
}

const saveAreaSize = parameterArray - stackBias;

/** Holds %g1 while a store, whose data is in the scratch register, needs a second temporary. */
const g1SaveSlot: Slot = { size: 8, align: 8, variable: undefined };

export function buildFrame(fn: MachineFunction, unit: ModuleState, mayWrap: () => boolean): Frame {
  const inFrame: MachineInstruction[] = [];
  let isAnyFar = false;
  for (const { instructions } of fn.blocks) {
    for (const instruction of instructions) {
      const { immediate } = instruction;
      if (typeof immediate === 'number') isAnyFar ||= isOutOfReach(instruction);
      else if (immediate?.kind === 'frame') inFrame.push(instruction);
    }
  }
  const { offsets, localsSize } = placeSlots(fn, inFrame);
  const outgoing = alignUp(fn.outgoingSize, 16);
  const dynamicOffset = parameterArray + outgoing;
  const resolve = (instruction: MachineInstruction) => {
    const { immediate } = instruction;
    if (typeof immediate === 'object' && immediate.kind === 'frame') {
      const { area, offset } = immediate;
      const resolved = offset + (area === 'dynamic' ? dynamicOffset : (offsets.get(area) ?? 0));
      instruction.immediate = resolved;
      isAnyFar ||= !fitsSigned(resolved);
    }
    return instruction;
  };
  for (const instruction of inFrame) resolve(instruction);
  for (const block of isAnyFar ? fn.blocks : []) {
    block.instructions = block.instructions.flatMap((instruction) =>
      isOutOfReach(instruction) ? withinReach(unit, instruction).map(resolve) : instruction,
    );
  }

  const names = fn.needsWindow || localsSize > 0 ? undefined : leafNames(fn.blocks);
  if (names) {
    rename(fn.blocks, names);
    return { isLeaf: true, size: 0, hasLocals: false, offsets };
  }
  const size = saveAreaSize + Math.max(outgoing, homeAreaSize) + alignUp(localsSize, 16);
  const prologue = fitsSigned(-size)
    ? [operation('save', [sp], [sp], -size)]
    : [...integer(unit, BigInt(-size), g1), operation('save', [sp], [sp, g1])];
  const isWrapped = prologue.length === 1 && mayWrap() && shrinkWrap(fn, prologue[0]);
  if (!isWrapped) fn.blocks[0].instructions = prologue.concat(fn.blocks[0].instructions);
  return { isLeaf: false, size, hasLocals: localsSize > 0 || fn.movesStack, offsets };
}

function placeSlots(fn: MachineFunction, inFrame: readonly MachineInstruction[]) {
  const used = new Set<Slot>();
  for (const { immediate } of inFrame) {
    if (typeof immediate !== 'object' || immediate.kind !== 'frame') continue;
    if (immediate.area !== 'dynamic') used.add(immediate.area);
  }
  const slots = [...used].sort((a, b) => a.size - b.size);
  const bound = slots.reduce((sum, { size, align }) => sum + size + align, 0);
  if (!fitsSigned(stackBias - bound)) slots.unshift(g1SaveSlot);

  const offsets = new Map<Slot, number>();
  let homeUsed = fn.usesHomeArea ? homeAreaSize : 0;
  let localsSize = 0;
  for (const slot of slots) {
    const start = alignUp(homeUsed, slot.align);
    if (start + slot.size <= homeAreaSize) {
      offsets.set(slot, parameterArray + start);
      homeUsed = start + slot.size;
    } else {
      localsSize = alignUp(localsSize + slot.size, slot.align);
      offsets.set(slot, stackBias - localsSize);
    }
  }
  return { offsets, localsSize };
}

function isOutOfReach({ immediate, opcode }: MachineInstruction): boolean {
  return typeof immediate === 'number' && !fitsSigned(immediate) && opcode.name !== 'sethi';
}

/** Replaces an offset that is too large with a register that holds it. */
function withinReach(unit: ModuleState, instruction: MachineInstruction): MachineInstruction[] {
  const borrows = instruction.uses.includes(scratch);
  const temporary = borrows ? g1 : scratch;
  const steps = [...integer(unit, BigInt(Number(instruction.immediate)), temporary), instruction];
  instruction.immediate = undefined;
  instruction.uses.push(temporary);
  const all = borrows
    ? [store('stx', g1, g1SaveSlot, 0), ...steps, load('ldx', g1, g1SaveSlot, 0)]
    : steps;
  for (const step of all) step.origin = instruction.origin;
  return all;
}
