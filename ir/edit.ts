// Changes to the control-flow graph that keep edge lists and phis in step.

import { reversePostorder } from './analysis/order.ts';
import { movedAhead } from './debug/views.ts';
import { createInstruction } from './instructions.ts';
import { type Block, createBlock, type IrFunction, terminatorOf } from './module.ts';
import { type Instruction, sameValue, type Value } from './values.ts';

/** What each phi of `to` receives along the edge from `from`. */
export function incomingValues(from: Block, to: Block): Value[] {
  if (to.phis.length === 0) return [];
  const index = to.predecessors.indexOf(from);
  return to.phis.map((phi) => phi.operands[index]);
}

/** Whether the phis of `to` receive the same along the edges from `a` and from `b`. */
export function passSameValues(a: Block, b: Block, to: Block): boolean {
  if (to.phis.length === 0) return true;
  const first = to.predecessors.indexOf(a);
  const second = to.predecessors.indexOf(b);
  for (const { operands } of to.phis)
    if (!sameValue(operands[first], operands[second])) return false;
  return true;
}

/** Adds `from` to the predecessors of `to`, with a value for each of its phis. */
export function addPredecessor(to: Block, from: Block, values: readonly Value[]): void {
  to.predecessors.push(from);
  for (let index = 0; index < values.length; index++) to.phis[index].operands.push(values[index]);
}

/** Removes `from` from the predecessors of `to`, with its operand of each phi. */
export function removePredecessor(to: Block, from: Block): void {
  const index = to.predecessors.indexOf(from);
  to.predecessors.splice(index, 1);
  for (const phi of to.phis) {
    phi.operands.splice(index, 1);
    phi.isFolded = false;
  }
}

export function replaceBlock(list: Block[], old: Block, fresh: Block): void {
  list[list.indexOf(old)] = fresh;
}

/** Places new blocks in the layout, each list beside the block that is its key. */
export function insertBlocks(
  fn: IrFunction,
  side: 'before' | 'after',
  added: ReadonlyMap<Block, readonly Block[]>,
): void {
  const blocks: Block[] = [];
  for (const block of fn.blocks) {
    const beside = added.get(block);
    if (side === 'after') blocks.push(block);
    if (beside) for (const other of beside) blocks.push(other);
    if (side === 'before') blocks.push(block);
  }
  fn.blocks = blocks;
}

/** Puts an empty block on an edge. The caller places it in `fn.blocks`. */
export function splitEdge(fn: IrFunction, from: Block, to: Block): Block {
  const middle = createBlock(fn);
  const { position } = terminatorOf(from);
  middle.instructions.push(createInstruction(fn, middle, { op: 'jump' }, 'void', [], position));
  middle.predecessors.push(from);
  middle.successors.push(to);
  replaceBlock(from.successors, to, middle);
  replaceBlock(to.predecessors, from, middle);
  return middle;
}

/** Ends `block` with a jump to one of its successors, dropping the other edges. */
export function keepOnlySuccessor(fn: IrFunction, block: Block, target: Block): void {
  for (const other of block.successors) if (other !== target) removePredecessor(other, block);
  block.successors = [target];
  const position = block.instructions.pop()?.position;
  block.instructions.push(createInstruction(fn, block, { op: 'jump' }, 'void', [], position));
}

/** Hands all of `from`'s outgoing edges to `to`. */
export function moveSuccessors(from: Block, to: Block): void {
  to.successors = from.successors;
  from.successors = [];
  for (const successor of to.successors) replaceBlock(successor.predecessors, from, to);
}

export function insertBeforeTerminator(block: Block, instruction: Instruction): void {
  if (instruction.block !== block) instruction.position = movedAhead(instruction.position);
  instruction.block = block;
  block.instructions.splice(-1, 0, instruction);
}

/** Returns whether there were any. It follows edits, so it does not use the cached order. */
export function removeUnreachableBlocks(fn: IrFunction): boolean {
  const order = reversePostorder(fn);
  if (order.length === fn.blocks.length) return false;
  const reachable = new Array<boolean>(fn.blockCount).fill(false);
  for (const { id } of order) reachable[id] = true;
  const isReachable = ({ id }: Block): boolean => reachable[id];
  const entered = new Set<Block>();
  for (const { id, successors } of fn.blocks) {
    if (!reachable[id]) for (const to of successors) if (reachable[to.id]) entered.add(to);
  }
  for (const block of entered) keepPredecessors(block, isReachable);
  fn.blocks = fn.blocks.filter(isReachable);
  return true;
}

/** Drops the other predecessors, with their operands of each phi. */
export function keepPredecessors(block: Block, isKept: (from: Block) => boolean): void {
  const { predecessors } = block;
  for (const phi of block.phis) {
    phi.operands = phi.operands.filter((_, index) => isKept(predecessors[index]));
    phi.isFolded = false;
  }
  block.predecessors = predecessors.filter(isKept);
}
