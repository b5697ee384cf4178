// Keeps what has an effect and what that needs, so that a cycle of unused phis goes too. A
// floating operation has an effect, its flags, even where nothing reads its value.
//
// When optimising, a store has no effect until something that is kept could read its slot, and
// none at all in private data that nothing reads. Nor has a pure call that must return.

import { objectOf } from '../analysis/aliases.ts';
import { isRemovable } from '../effects.ts';
import { kinds, writeKinds } from '../kinds.ts';
import type { Block, IrFunction, Slot } from '../module.ts';
import type { Instruction } from '../values.ts';
import type { PassContext } from './context.ts';

/** An instruction is `unseen` until the sweep reaches it, unless a live one uses it first. */
const [unseen, live, dead] = [0, 1, 2];

export function eliminateDeadCode(fn: IrFunction, context: PassContext): boolean {
  const { states, passed, usedSlots, liveKinds } = new Liveness(fn, context);
  fn.kinds = liveKinds;
  const losesSlots = usedSlots.size < fn.slots.length;
  if (losesSlots) fn.slots = fn.slots.filter((slot) => usedSlots.has(slot));
  let swept: Block | undefined;
  for (const { id, block } of passed) {
    if (states[id] === live || block === swept) continue;
    if (block.phis.length > 0) block.phis = keepLive(block.phis, states);
    block.instructions = keepLive(block.instructions, states);
    swept = block;
  }
  return losesSlots || swept !== undefined;
}

function keepLive(list: readonly Instruction[], states: Uint8Array): Instruction[] {
  return list.filter(({ id }) => states[id] === live);
}

/** One sweep from the end meets most values after their users. A worklist takes the others. */
class Liveness {
  /** By instruction id. */
  readonly states: Uint8Array;
  /** What the sweep took for dead, though a user that it met later may have revived it. */
  readonly passed: Instruction[] = [];
  readonly usedSlots = new Set<Slot>();
  liveKinds = 0;
  private readonly context: PassContext;
  /** The kinds whose effect may not matter. */
  private readonly doubtful: number;
  private revived: Instruction[] = [];
  /** The stores to each slot that nothing is yet known to read. */
  private readonly waiting = new Map<Slot, Instruction[] | 'read'>();

  constructor(fn: IrFunction, context: PassContext) {
    const hasUnread = fn.slots.length > 0 || context.neverRead.size > 0;
    this.states = new Uint8Array(fn.valueCount);
    this.context = context;
    this.doubtful = context.levelFor(fn) === 0 ? 0 : kinds.call | (hasUnread ? writeKinds : 0);
    for (const { phis, instructions } of fn.blocks.toReversed()) {
      this.sweep(instructions);
      if (phis.length > 0) this.sweep(phis);
    }
    while (this.revived.length > 0) {
      const { revived } = this;
      this.revived = [];
      this.sweep(revived);
    }
  }

  private sweep(list: readonly Instruction[]): void {
    const { states, doubtful } = this;
    let { liveKinds } = this;
    for (let at = list.length - 1; at >= 0; at--) {
      const instruction = list[at];
      const { id, kind, operands } = instruction;
      if (states[id] === unseen) {
        if (isRemovable(instruction) || (kind & doubtful && this.canWait(instruction))) {
          states[id] = dead;
          this.passed.push(instruction);
          continue;
        }
        states[id] = live;
      }
      liveKinds |= kind;
      for (let index = operands.length - 1; index >= 0; index--) {
        const operand = operands[index];
        const used = operand.id;
        if (used >= 0) {
          if (states[used] === dead) this.revived.push(operand as Instruction);
          states[used] = live;
        } else if (operand.op === 'slot') this.markSlot(operand.slot, instruction);
      }
    }
    this.liveKinds = liveKinds;
  }

  private canWait(effect: Instruction): boolean {
    if (effect.op === 'call') return this.context.isNeedless(effect);
    const object = objectOf(effect.operands[0]);
    if (object === undefined || (effect.op === 'store' && effect.volatile)) return false;
    if (typeof object === 'string') return this.context.neverRead.has(object);
    const others = this.waiting.get(object);
    if (!others) this.waiting.set(object, [effect]);
    else if (others !== 'read') others.push(effect);
    return others !== 'read';
  }

  private markSlot(slot: Slot, user: Instruction): void {
    const writes = this.waiting.get(slot);
    if (writes === 'read') return;
    this.usedSlots.add(slot);
    if (user.op === 'compare') return;
    this.waiting.set(slot, 'read');
    for (const write of writes ?? []) {
      this.states[write.id] = live;
      this.revived.push(write);
    }
  }
}
