// Turns each slot that is only loaded and stored whole into SSA values. Phis go on the iterated
// dominance frontier of the stores (Cytron and others), but only where the slot is live.

import { dominatorsOf, slotUsersOf } from '../analysis/cache.ts';
import type { Dominators } from '../analysis/dominators.ts';
import { Builder } from '../builder.ts';
import { SlotTracker } from '../debug/tracker.ts';
import { createInstruction } from '../instructions.ts';
import { accessKinds } from '../kinds.ts';
import { accessSize, accessType, isPlainAccess } from '../memory.ts';
import type { Block, IrFunction, Slot } from '../module.ts';
import { Replacements, resolved } from '../rewrite.ts';
import type { ValueType } from '../types.ts';
import {
  constant,
  type Instruction,
  type InstructionOf,
  isInstruction,
  type Value,
} from '../values.ts';

interface SlotVariable {
  readonly slot: Slot;
  /** A piece of a structure has no name of its own, and goes by how the source reaches it. */
  name: string | undefined;
  readonly type: ValueType;
  /** The blocks that store it, and those that load it before any store of their own. */
  readonly writers: Block[];
  readonly readers: Block[];
  /** Its value at the point that renaming has reached. */
  current: Value;
}

type Variables = Map<Slot, SlotVariable>;

/** Unlike `*p` and `v[i]`, such a spelling means the same piece wherever it stands. */
const fixedMember = /^\w+((\.|->)\w+|\[\d+\])+$/;

/** A limit on variables times live blocks, which later stages pay for. Real code is far below. */
const livenessBudget = 2_000_000;

export function promoteSlots(fn: IrFunction): boolean {
  const variables = findVariables(fn);
  if (variables.size * fn.blocks.length > livenessBudget) dropOverBudget(fn, variables);
  if (variables.size === 0) return false;
  const dominators = dominatorsOf(fn);
  rename(fn, dominators, variables, placePhis(fn, dominators, variables));
  fn.slots = fn.slots.filter((slot) => !variables.has(slot));
  return true;
}

function findVariables(fn: IrFunction): Variables {
  const variables: Variables = new Map();
  if (fn.slots.length === 0) return variables;
  const unpromotable = new Set<Slot>();
  for (const instruction of slotUsersOf(fn)) {
    const { operands, block } = instruction;
    for (let index = 0; index < operands.length; index++) {
      const address = operands[index];
      if (address.op !== 'slot' || unpromotable.has(address.slot)) continue;
      const { slot, offset } = address;
      const isWhole = index === 0 && offset === 0 && isPlainAccess(instruction);
      if (!isWhole || accessSize(instruction) !== slot.size) {
        unpromotable.add(slot);
        continue;
      }
      let variable = variables.get(slot);
      if (!variable) {
        const type = slot.size < 4 ? 'i32' : wholeType(instruction);
        variable = {
          slot,
          name: slot.variable,
          type,
          writers: [],
          readers: [],
          current: constant(type, 0),
        };
        variables.set(slot, variable);
      }
      const { spelling } = instruction;
      if (!variable.name && spelling && fixedMember.test(spelling)) variable.name = spelling;
      if (variable.writers.at(-1) === block) continue;
      if (instruction.op === 'store') variable.writers.push(block);
      else if (variable.readers.at(-1) !== block) variable.readers.push(block);
    }
  }
  for (const slot of unpromotable) variables.delete(slot);
  return variables;
}

/** Keeps the variables with the most uses for the blocks that they span, within the budget. */
function dropOverBudget(fn: IrFunction, variables: Variables): void {
  const layoutIndex = new Int32Array(fn.blockCount);
  for (const [index, { id }] of fn.blocks.entries()) layoutIndex[id] = index;
  const costs = [...variables].map(([slot, { writers, readers }]) => {
    const accesses = [...writers, ...readers]
      .map(({ id }) => layoutIndex[id])
      .sort((a, b) => a - b);
    const span = accesses[accesses.length - 1] - accesses[0];
    return { slot, span, gap: span / accesses.length };
  });
  let left = livenessBudget;
  for (const { slot, span } of costs.sort((a, b) => a.gap - b.gap)) {
    left -= span;
    if (left < 0) variables.delete(slot);
  }
}

function wholeType(access: InstructionOf<'load' | 'store'>): ValueType {
  return access.narrow ? 'i32' : accessType(access);
}

function placePhis(
  fn: IrFunction,
  dominators: Dominators,
  variables: Variables,
): Map<Instruction, SlotVariable> {
  const placed = new Map<Instruction, SlotVariable>();
  if (fn.blocks.length === 1) return placed;
  const frontiers = dominators.frontiers();
  // A block is in one of these sets while it holds the number of the current variable.
  const writes = new Array<number>(fn.blockCount).fill(0);
  const isLive = writes.slice();
  const isJoin = writes.slice();
  let number = 0;
  for (const variable of variables.values()) {
    if (variable.readers.length === 0) continue;
    number++;
    const joins: Block[] = [];
    const sources = variable.writers.slice();
    for (const block of sources) writes[block.id] = number;
    for (let block = sources.pop(); block; block = sources.pop()) {
      for (const join of frontiers[block.id]) {
        if (isJoin[join.id] === number) continue;
        isJoin[join.id] = number;
        joins.push(join);
        sources.push(join);
      }
    }
    if (joins.length === 0) continue;

    const pending = variable.readers.slice();
    for (let block = pending.pop(); block; block = pending.pop()) {
      if (isLive[block.id] === number) continue;
      isLive[block.id] = number;
      for (const from of block.predecessors) if (writes[from.id] !== number) pending.push(from);
    }
    for (const join of joins) {
      if (isLive[join.id] !== number) continue;
      const operands = join.predecessors.map(() => variable.current);
      const phi = createInstruction(fn, join, { op: 'phi' }, variable.type, operands);
      phi.variable = variable.name;
      join.phis.push(phi);
      placed.set(phi, variable);
    }
  }
  return placed;
}

function rename(
  fn: IrFunction,
  dominators: Dominators,
  variables: Variables,
  placed: Map<Instruction, SlotVariable>,
): void {
  const replacements = new Replacements();
  const builder = new Builder(fn, fn.blocks[0]);
  const undo: { block: Block; variable: SlotVariable; before: Value }[] = [];
  const tracker = fn.hasViews ? new SlotTracker(dominators, variables) : undefined;
  const assign = (variable: SlotVariable, value: Value, by: Instruction): void => {
    undo.push({ block: builder.block, variable, before: variable.current });
    variable.current = value;
    tracker?.assign(variable.slot, value, by);
  };

  const rewrite = (block: Block): void => {
    const { instructions } = block;
    const kept: Instruction[] = [];
    block.instructions = kept;
    for (const instruction of instructions) {
      const { kind, operands } = instruction;
      const address = kind & accessKinds ? operands[0] : undefined;
      const variable = address?.op === 'slot' && variables.get(address.slot);
      tracker?.update(instruction);
      if (!variable) {
        kept.push(instruction);
        continue;
      }
      builder.position = instruction.position;
      if (instruction.op === 'load') {
        replacements.set(instruction, builder.asLoaded(instruction, variable.current));
      } else {
        const value = builder.reinterpret(variable.type, resolved(operands[1]));
        if (isInstruction(value)) value.variable ??= variable.name;
        assign(variable, value, instruction);
      }
    }
  };

  const hasAccess = new Array<boolean>(fn.blockCount).fill(tracker !== undefined);
  for (const { writers, readers } of variables.values()) {
    for (const { id } of writers) hasAccess[id] = true;
    for (const { id } of readers) hasAccess[id] = true;
  }
  for (const block of dominators.preorder) {
    while (undo.length > 0 && !dominators.dominates(undo[undo.length - 1].block, block)) {
      const { variable, before } = undo[undo.length - 1];
      variable.current = before;
      undo.pop();
    }
    builder.block = block;
    tracker?.enter(block);
    for (const phi of block.phis) {
      const variable = placed.get(phi);
      if (variable) assign(variable, phi, phi);
    }
    if (hasAccess[block.id]) rewrite(block);
    for (const { phis, predecessors } of block.successors) {
      // The new phis stand last.
      if (phis.length === 0 || !placed.has(phis[phis.length - 1])) continue;
      const index = predecessors.indexOf(block);
      for (const phi of phis) {
        const variable = placed.get(phi);
        if (variable) phi.operands[index] = variable.current;
      }
    }
  }
  replacements.applyTo(fn);
}
