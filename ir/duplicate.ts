// Gives an edge its own copy of the block that it leads to, which is how loops are rotated and
// jumps threaded. Values that leave a copied block then have two definitions. They go through
// slots for a moment, and promotion places the phis that join them.

import { invalidate } from './analysis/cache.ts';
import { Builder } from './builder.ts';
import { cloneInstruction } from './clone.ts';
import { type Rebind, rebinder, rebinderFor } from './debug/views.ts';
import {
  addPredecessor,
  incomingValues,
  insertBlocks,
  keepOnlySuccessor,
  removePredecessor,
  removeUnreachableBlocks,
  replaceBlock,
} from './edit.ts';
import { createInstruction } from './instructions.ts';
import { type Block, createBlock, createSlot, type IrFunction } from './module.ts';
import { promoteSlots } from './passes/promote-slots.ts';
import { sizeOf } from './types.ts';
import { type Instruction, isInstruction, slotAddress, type Value } from './values.ts';

export interface Duplication {
  readonly from: Block;
  readonly block: Block;
  /** The successor that the copy is known to go to. */
  readonly target?: Block;
}

/** No block may be both a `from` and a `block`. */
export function duplicateBlocks(fn: IrFunction, duplications: readonly Duplication[]): void {
  if (duplications.length === 0) return;
  const slotCount = fn.slots.length;
  demoteLiveOutValues(fn, new Set(duplications.map(({ block }) => block)));
  const copiesAfter = new Map<Block, Block[]>();
  for (const { from, block, target } of duplications) {
    const copy = copyOnEdge(fn, from, block);
    if (target) keepOnlySuccessor(fn, copy, target);
    copiesAfter.set(from, [...(copiesAfter.get(from) ?? []), copy]);
  }
  insertBlocks(fn, 'after', copiesAfter);
  removeUnreachableBlocks(fn);
  invalidate(fn, 'control flow');
  if (fn.slots.length > slotCount) promoteSlots(fn);
}

/** An `asm` or an `indirect` may define a label, and the stack's shape must not depend on the path. */
export function canDuplicate({ instructions }: Block): boolean {
  for (const { op } of instructions) {
    if (op === 'asm' || op === 'indirect' || op === 'stacksave' || op === 'alloca') return false;
  }
  return true;
}

/** A value of one of the blocks is then used only there, or by a phi on an edge from there. */
export function demoteLiveOutValues(fn: IrFunction, blocks: ReadonlySet<Block>): void {
  const slots = new Map<Instruction, Value>();
  const loadsBefore = new Map<Instruction, Instruction[]>();
  for (const user of usersOutside(fn, blocks)) {
    const { operands } = user;
    for (let index = 0; index < operands.length; index++) {
      const value = operands[index];
      if (!isInstruction(value) || !blocks.has(value.block)) continue;
      const block = user.op === 'phi' ? user.block.predecessors[index] : user.block;
      if (block === value.block) continue;
      const size = sizeOf(value.type);
      const slot = slots.get(value) ?? slotAddress(createSlot(fn, size, size, value.variable));
      slots.set(value, slot);
      const plain = { op: 'load', narrow: undefined, volatile: false } as const;
      const load = createInstruction(fn, block, plain, value.type, [slot]);
      const before = user.op === 'phi' ? block.instructions[block.instructions.length - 1] : user;
      const loads = loadsBefore.get(before);
      if (loads) loads.push(load);
      else loadsBefore.set(before, [load]);
      operands[index] = load;
    }
  }
  for (const block of new Set([...loadsBefore.keys()].map((before) => before.block))) {
    const all: Instruction[] = [];
    for (const instruction of block.instructions) {
      for (const load of loadsBefore.get(instruction) ?? []) all.push(load);
      all.push(instruction);
    }
    block.instructions = all;
  }
  for (const [value, slot] of slots) {
    Builder.beforeTerminator(fn, value.block, (builder) => builder.store(slot, value));
  }
  if (fn.hasViews) demoteInViews(fn, blocks, slots);
}

/** The phis, and the instructions of other blocks, that use a value of one of the blocks. */
function usersOutside(fn: IrFunction, blocks: ReadonlySet<Block>): Instruction[] {
  const homes: (Block | undefined)[] = new Array(fn.valueCount);
  for (const block of blocks) {
    for (const { id } of block.phis) homes[id] = block;
    for (const { id } of block.instructions) homes[id] = block;
  }
  const users: Instruction[] = [];
  for (const block of fn.blocks) {
    if (block.phis.length > 0) addUsersOutside(block.phis, homes, undefined, users);
    addUsersOutside(block.instructions, homes, block, users);
  }
  return users;
}

function addUsersOutside(
  list: readonly Instruction[],
  homes: readonly (Block | undefined)[],
  own: Block | undefined,
  users: Instruction[],
): void {
  for (const user of list) {
    for (const { id } of user.operands) {
      if (id < 0 || homes[id] === undefined || homes[id] === own) continue;
      users.push(user);
      break;
    }
  }
}

/** Outside its block, a debugger too must find a value through its slot, or not at all. */
function demoteInViews(
  fn: IrFunction,
  blocks: ReadonlySet<Block>,
  slots: ReadonlyMap<Instruction, Value>,
): void {
  const rebinderIn = (block?: Block): Rebind =>
    rebinder((binding) => {
      if (binding.op === 'home' || !isInstruction(binding)) return binding;
      if (binding.block === block || !blocks.has(binding.block)) return binding;
      const address = slots.get(binding);
      return address?.op === 'slot' ? { op: 'home', slot: address.slot } : undefined;
    });
  const elsewhere = rebinderIn();
  for (const block of fn.blocks) {
    const rebind = blocks.has(block) ? rebinderIn(block) : elsewhere;
    for (const each of block.instructions) each.position = rebind(each.position);
  }
}

function copyOnEdge(fn: IrFunction, from: Block, block: Block): Block {
  const copy = createBlock(fn);
  const incoming = incomingValues(from, block);
  const copies = new Map<Value, Value>(block.phis.map((phi, index) => [phi, incoming[index]]));
  const copied = (value: Value): Value => copies.get(value) ?? value;
  const rebind = rebinderFor(copied);
  for (const instruction of block.instructions) {
    const clone = cloneInstruction(fn, copy, instruction, instruction.operands.map(copied), rebind);
    copies.set(instruction, clone);
    copy.instructions.push(clone);
  }
  copy.successors = [...block.successors];
  for (const to of copy.successors) addPredecessor(to, copy, incomingValues(block, to).map(copied));
  removePredecessor(block, from);
  replaceBlock(from.successors, block, copy);
  copy.predecessors.push(from);
  return copy;
}
