// A state machine is a loop round `switch (state)` in which each case sets the next state to a
// constant. Each state gets its own copy of the way from there back to the switch, so that folding
// can send it straight to its case, with no jump through a table.
//
// This only copies blocks, which is right whatever the states turn out to be. The cycles that it
// leaves have several entries, so it runs after the loop passes.

import { invalidate, loopsOf } from '../analysis/cache.ts';
import type { Loop, Loops } from '../analysis/loops.ts';
import { cloneInstruction, codeSize } from '../clone.ts';
import { canDuplicate, demoteLiveOutValues } from '../duplicate.ts';
import {
  addPredecessor,
  incomingValues,
  removePredecessor,
  removeUnreachableBlocks,
  replaceBlock,
} from '../edit.ts';
import { type Block, createBlock, type IrFunction, terminatorOf } from '../module.ts';
import { constant, type Instruction, type Value } from '../values.ts';
import { promoteSlots } from './promote-slots.ts';

const limits = { blocks: 16, edges: 200, copiedSize: 600 };

interface StateMachine {
  /** The block that ends in the switch. */
  readonly dispatch: Block;
  /** The blocks from the phis of the state to the switch. */
  readonly path: ReadonlySet<Block>;
  /** The edges along which the state is known, by the block that they enter and then leave. */
  readonly states: ReadonlyMap<Block, ReadonlyMap<Block, bigint>>;
  /** Phi operands that hand the state on unchanged from a case, and so are constant too. */
  readonly unchanged: readonly { phi: Instruction; index: number; state: bigint }[];
}

/** One machine in a function is enough to bound the work. */
export function threadStates(fn: IrFunction): boolean {
  let loops: Loops | undefined;
  for (const block of fn.blocks) {
    const { op, operands } = terminatorOf(block);
    if (op !== 'switch' || operands[0].op !== 'phi') continue;
    loops ??= loopsOf(fn);
    const loop = loops.of(block);
    const machine = loop && findStateMachine(block, operands[0], loop, loops);
    if (!machine) continue;
    copyPaths(fn, machine);
    return true;
  }
  return false;
}

function findStateMachine(dispatch: Block, state: Instruction, loop: Loop, loops: Loops) {
  if (state.block !== loop.header) return undefined;
  const phis = new Set([state]);
  const states = new Map<Block, Map<Block, bigint>>();
  const unchanged: StateMachine['unchanged'][number][] = [];
  let edges = 0;
  for (const phi of phis) {
    const known = new Map<Block, bigint>();
    states.set(phi.block, known);
    for (const [index, value] of phi.operands.entries()) {
      const from = phi.block.predecessors[index];
      if (++edges > limits.edges) return undefined;
      const inCase = value === state ? caseAbove(from, phi.block, dispatch, loops) : undefined;
      if (inCase !== undefined) unchanged.push({ phi, index, state: inCase });
      const next = value.op === 'constant' ? value.value : inCase;
      if (next !== undefined) known.set(from, next);
      else if (value.op === 'phi' && loops.of(value.block) === loop) phis.add(value);
      else if (loops.contains(loop, from)) return undefined;
    }
  }

  const path = new Set(states.keys());
  for (const block of path) {
    if (path.size > limits.blocks || loops.of(block) !== loop || !canDuplicate(block)) {
      return undefined;
    }
    if (block === dispatch) continue;
    for (const next of block.successors) if (loops.contains(loop, next)) path.add(next);
  }
  const distinct = new Set([...states.values()].flatMap((known) => [...known.values()]));
  const size = codeSize([...path].flatMap((block) => block.instructions.slice(0, -1))) + path.size;
  if (!path.has(dispatch) || size * distinct.size > limits.copiedSize) return undefined;
  return { dispatch, path, states, unchanged };
}

/** The one value of the switch that leads to the edge, if there is only one. */
function caseAbove(from: Block, to: Block, dispatch: Block, { dominators }: Loops) {
  const terminator = terminatorOf(dispatch);
  if (terminator.op !== 'switch') return undefined;
  const leadsThere = (target: Block): boolean =>
    from === dispatch
      ? target === to
      : target.predecessors.length === 1 && dominators.dominates(target, from);
  const successor = dispatch.successors.findIndex(leadsThere);
  const [only, ...others] = terminator.cases.filter((range) => range.successor === successor);
  return successor > 0 && only?.low === only?.high && others.length === 0 ? only?.low : undefined;
}

function copyPaths(fn: IrFunction, { dispatch, path, states, unchanged }: StateMachine): void {
  for (const { phi, index, state } of unchanged) {
    phi.operands[index] = constant(phi.type === 'i32' ? 'i32' : 'i64', state);
  }
  demoteLiveOutValues(fn, path);

  const copies = new Map<string, BlockCopy>();
  const copyFor = (block: Block, state: bigint): Block => {
    const key = `${block.id} ${state}`;
    const copy = copies.get(key) ?? { original: block, state, ...copyBlock(fn, block) };
    copies.set(key, copy);
    return copy.block;
  };
  const entries = [...states].flatMap(([to, known]) =>
    [...known].map(([from, state]) => ({ from, to, copy: copyFor(to, state) })),
  );
  for (const { original, state, block, copied } of copies.values()) {
    block.successors = original.successors.map((to) => {
      const carried = original !== dispatch && path.has(to) ? state : undefined;
      const next = states.get(to)?.get(original) ?? carried;
      const target = next === undefined ? to : copyFor(to, next);
      addPredecessor(target, block, incomingValues(original, to).map(copied));
      return target;
    });
  }
  for (const { from, to, copy } of entries) {
    addPredecessor(copy, from, incomingValues(from, to));
    removePredecessor(to, from);
    replaceBlock(from.successors, to, copy);
  }
  for (const { block } of copies.values()) fn.blocks.push(block);
  removeUnreachableBlocks(fn);
  invalidate(fn, 'control flow');
  promoteSlots(fn);
}

interface BlockCopy {
  readonly original: Block;
  readonly state: bigint;
  readonly block: Block;
  /** The copy's value for one of the original's. */
  readonly copied: (value: Value) => Value;
}

/** The copy has no edges yet, so its phis have no operands. */
function copyBlock(fn: IrFunction, original: Block): Pick<BlockCopy, 'block' | 'copied'> {
  const block = createBlock(fn);
  const values = new Map<Value, Value>();
  const copied = (value: Value): Value => values.get(value) ?? value;
  const copy = (instruction: Instruction, operands: Value[]): Instruction => {
    const clone = cloneInstruction(fn, block, instruction, operands);
    values.set(instruction, clone);
    return clone;
  };
  block.phis = original.phis.map((phi) => copy(phi, []));
  block.instructions = original.instructions.map((each) => copy(each, each.operands.map(copied)));
  return { block, copied };
}
