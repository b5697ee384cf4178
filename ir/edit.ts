// Changes to the control-flow graph that keep edge lists and phis in step.

import { reversePostorder } from './analysis/order.ts';
import { movedAhead } from './debug/views.ts';
import { createInstruction } from './instructions.ts';
import { type Block, createBlock, type IrFunction, terminatorOf } from './module.ts';
import type { Instruction, Value } from './values.ts';

/** What each phi of `to` receives along the edge from `from`. */
export function incomingValues(from: Block, to: Block): Value[] {
  if (to.phis.length === 0) return [];
  const index = to.predecessors.indexOf(from);
  return to.phis.map((phi) => phi.operands[index]);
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
  for (const phi of to.phis) phi.operands.splice(index, 1);
}

export function replaceBlock(list: Block[], old: Block, fresh: Block): void {
  list[list.indexOf(old)] = fresh;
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
  const count = fn.blocks.length;
  const reachable = new Uint8Array(fn.blockCount);
  for (const block of order) reachable[block.id] = 1;
  for (const block of order) {
    const { predecessors } = block;
    if (predecessors.every((from) => reachable[from.id])) continue;
    for (const phi of block.phis) {
      phi.operands = phi.operands.filter((_, index) => reachable[predecessors[index].id]);
    }
    block.predecessors = predecessors.filter((from) => reachable[from.id]);
  }
  fn.blocks = fn.blocks.filter((block) => reachable[block.id]);
  return fn.blocks.length < count;
}
