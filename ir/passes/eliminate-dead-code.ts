// Keeps what has an effect and what that needs, so that a cycle of unused phis goes too. A
// floating operation has an effect, its flags, even where nothing reads its value.

import { forEachInstruction } from '../analysis/uses.ts';
import { isRemovable } from '../effects.ts';
import type { IrFunction, Slot } from '../module.ts';
import { type Instruction, isInstruction } from '../values.ts';

export function eliminateDeadCode(fn: IrFunction): boolean {
  const live = new Uint8Array(fn.valueCount);
  const usedSlots = new Set<Slot>();
  const pending: Instruction[] = [];
  const mark = (instruction: Instruction): void => {
    if (live[instruction.id]) return;
    live[instruction.id] = 1;
    pending.push(instruction);
  };
  forEachInstruction(fn, (instruction) => {
    if (!isRemovable(instruction)) mark(instruction);
  });
  for (let next = pending.pop(); next; next = pending.pop()) {
    for (const operand of next.operands) {
      if (isInstruction(operand)) mark(operand);
      else if (operand.op === 'slot') usedSlots.add(operand.slot);
    }
  }
  let changed = usedSlots.size < fn.slots.length;
  const isLive = (instruction: Instruction): boolean => live[instruction.id] === 1;
  for (const block of fn.blocks) {
    if (block.phis.every(isLive) && block.instructions.every(isLive)) continue;
    block.phis = block.phis.filter(isLive);
    block.instructions = block.instructions.filter(isLive);
    changed = true;
  }
  fn.slots = fn.slots.filter((slot) => usedSlots.has(slot));
  return changed;
}
