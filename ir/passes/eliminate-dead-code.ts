// Keeps what has an effect and what that needs, so that a cycle of unused phis goes too. A
// floating operation has an effect, its flags, even where nothing reads its value.
//
// When optimising, a store has no effect until something that is kept could read its slot, and
// none at all in private data that nothing reads. Nor has a call of a pure function that must return.

import { objectOf } from '../analysis/aliases.ts';
import { isRemovable } from '../effects.ts';
import { kinds, writeKinds } from '../kinds.ts';
import type { IrFunction, Slot } from '../module.ts';
import { type Instruction, isInstruction } from '../values.ts';
import type { PassContext } from './context.ts';

export function eliminateDeadCode(fn: IrFunction, context: PassContext): boolean {
  const liveness = new Liveness(fn, context);
  const { live, usedSlots } = liveness;
  fn.kinds = liveness.kinds;
  const losesSlots = usedSlots.size < fn.slots.length;
  if (losesSlots) fn.slots = fn.slots.filter((slot) => usedSlots.has(slot));
  if (liveness.deadCount === 0) return losesSlots;
  for (const block of fn.blocks) {
    if (block.phis.length > 0) block.phis = keepLive(block.phis, live);
    block.instructions = keepLive(block.instructions, live);
  }
  return true;
}

function keepLive(list: Instruction[], live: Uint8Array): Instruction[] {
  let count = 0;
  for (const instruction of list) if (live[instruction.id]) list[count++] = instruction;
  return count === list.length ? list : list.slice(0, count);
}

class Liveness {
  /** By instruction id. */
  readonly live: Uint8Array;
  readonly usedSlots = new Set<Slot>();
  deadCount = 0;
  kinds = 0;
  private readonly pending: Instruction[] = [];
  /** The stores to each slot that nothing is yet known to read. */
  private readonly waiting = new Map<Slot, Instruction[]>();

  constructor(fn: IrFunction, context: PassContext) {
    this.live = new Uint8Array(fn.valueCount);
    const hasUnread = fn.slots.length > 0 || context.neverRead.size > 0;
    const doubtful = context.levelFor(fn) === 0 ? 0 : kinds.call | (hasUnread ? writeKinds : 0);
    for (const { phis, instructions } of fn.blocks) {
      this.deadCount += phis.length + instructions.length;
      this.markEffects(instructions, doubtful, context);
    }
    this.markOperands();
  }

  private markEffects(instructions: Instruction[], doubtful: number, context: PassContext): void {
    for (const instruction of instructions) {
      if (isRemovable(instruction)) continue;
      if (instruction.kind & doubtful && this.canWait(instruction, context)) continue;
      this.live[instruction.id] = 1;
      this.pending.push(instruction);
    }
  }

  private canWait(effect: Instruction, context: PassContext): boolean {
    if (effect.op === 'call') return context.isNeedless(effect);
    const object = objectOf(effect.operands[0]);
    if (object === undefined || (effect.op === 'store' && effect.volatile)) return false;
    if (typeof object === 'string') return context.neverRead.has(object);
    const others = this.waiting.get(object);
    if (others) others.push(effect);
    else this.waiting.set(object, [effect]);
    return true;
  }

  private markOperands(): void {
    const { live, pending } = this;
    for (let next = pending.pop(); next; next = pending.pop()) {
      this.deadCount--;
      this.kinds |= next.kind;
      for (const operand of next.operands) {
        if (operand.op === 'slot') this.markSlot(operand.slot, next);
        else if (isInstruction(operand) && !live[operand.id]) {
          live[operand.id] = 1;
          pending.push(operand);
        }
      }
    }
  }

  private markSlot(slot: Slot, user: Instruction): void {
    this.usedSlots.add(slot);
    const writes = user.op !== 'compare' && this.waiting.get(slot);
    if (!writes) return;
    this.waiting.delete(slot);
    for (const write of writes) {
      this.live[write.id] = 1;
      this.pending.push(write);
    }
  }
}
