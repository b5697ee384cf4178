// Decides constant branches, drops unreachable blocks and needless phis, sends edges past empty
// blocks and joins straight-line ones, until nothing changes.

import { invalidate, orderOf } from '../analysis/cache.ts';
import {
  addPredecessor,
  incomingValues,
  keepOnlySuccessor,
  moveSuccessors,
  removePredecessor,
  removeUnreachableBlocks,
} from '../edit.ts';
import { chosenSuccessor } from '../fold/evaluate.ts';
import { type Block, type IrFunction, terminatorOf } from '../module.ts';
import { Replacements } from '../rewrite.ts';
import { sameValue, type Value } from '../values.ts';

/** It records each kind of edit as it goes, since the next one needs the new order. */
export function simplifyControlFlow(fn: IrFunction): boolean {
  const { revision } = fn.analyses;
  for (let again = true; again; ) {
    if (decideBranches(fn)) dropCutOffBlocks(fn);
    again = removeTrivialPhis(fn);
    if (again) invalidate(fn, 'instructions');
    if (skipEmptyBlocks(fn)) {
      dropCutOffBlocks(fn);
      again = true;
    }
    if (joinBlocks(fn)) invalidate(fn, 'control flow');
  }
  return fn.analyses.revision !== revision;
}

function dropCutOffBlocks(fn: IrFunction): void {
  removeUnreachableBlocks(fn);
  invalidate(fn, 'control flow');
}

function decideBranches(fn: IrFunction): boolean {
  let changed = false;
  for (const block of fn.blocks) {
    const terminator = terminatorOf(block);
    if (terminator.op !== 'branch' && terminator.op !== 'switch') continue;
    const [value] = terminator.operands;
    if (value.op === 'constant') keepOnlySuccessor(fn, block, chosenSuccessor(block, value.value));
    else if (block.successors.length === 1) keepOnlySuccessor(fn, block, block.successors[0]);
    else continue;
    changed = true;
  }
  return changed;
}

/** A phi that only ever receives one value, or itself, is that value. */
function removeTrivialPhis(fn: IrFunction): boolean {
  let replacements: Replacements | undefined;
  for (const block of fn.blocks) {
    if (block.phis.length === 0) continue;
    block.phis = block.phis.filter((phi) => {
      replacements?.resolveOperands(phi);
      const only = phi.operands.find((operand) => operand !== phi);
      if (!only || !phi.operands.every((other) => other === phi || sameValue(other, only))) {
        return true;
      }
      replacements ??= new Replacements(fn);
      replacements.set(phi, only);
      return false;
    });
  }
  replacements?.applyTo(fn);
  return replacements !== undefined;
}

function isEmpty(block: Block): boolean {
  return block.phis.length === 0 && block.instructions[0].op === 'jump';
}

function skipEmptyBlocks(fn: IrFunction): boolean {
  // For an empty block, the last empty one on its way. A cycle of them is left as it is.
  const lastEmpty: (Block | undefined)[] = new Array(fn.blockCount);
  for (const block of orderOf(fn).toReversed()) {
    if (!isEmpty(block)) continue;
    const [next] = block.successors;
    lastEmpty[block.id] = isEmpty(next) ? (lastEmpty[next.id] ?? block) : block;
  }
  let changed = false;
  for (const block of fn.blocks) {
    if (block.successors.every((successor) => !lastEmpty[successor.id])) continue;
    const edges = new Map<Block, Value[]>();
    for (const successor of block.successors) {
      if (!lastEmpty[successor.id]) edges.set(successor, incomingValues(block, successor));
    }
    const targets = block.successors.map((successor) => {
      const last = lastEmpty[successor.id];
      if (!last) return successor;
      const [target] = last.successors;
      if (isEmpty(target)) return last;
      const values = incomingValues(last, target);
      // There is one edge between two blocks, so it cannot bring two values to a phi.
      if (edges.get(target)?.some((other, index) => !sameValue(other, values[index]))) return last;
      edges.set(target, values);
      return target;
    });
    if (targets.every((target, index) => target === block.successors[index])) continue;
    retarget(fn, block, targets, edges);
    changed = true;
  }
  return changed;
}

function retarget(fn: IrFunction, block: Block, targets: Block[], edges: Map<Block, Value[]>) {
  const before = new Set(block.successors);
  const indices = new Map<Block, number>();
  for (const target of targets) if (!indices.has(target)) indices.set(target, indices.size);
  for (const old of before) if (!indices.has(old)) removePredecessor(old, block);
  block.successors = [...indices.keys()];
  for (const target of block.successors) {
    if (!before.has(target)) addPredecessor(target, block, edges.get(target) ?? []);
  }
  const terminator = terminatorOf(block);
  if (indices.size === 1) keepOnlySuccessor(fn, block, targets[0]);
  else if (terminator.op === 'indirect') {
    terminator.targets = terminator.targets.map((target) => indices.get(targets[target]) ?? 0);
  } else if (terminator.op === 'switch') {
    terminator.cases = terminator.cases
      .map((range) => ({ ...range, successor: indices.get(targets[range.successor]) ?? 0 }))
      .filter((range) => range.successor !== 0);
  }
}

function joinBlocks(fn: IrFunction): boolean {
  const count = fn.blocks.length;
  for (const block of orderOf(fn)) {
    while (block.successors.length === 1 && terminatorOf(block).op === 'jump') {
      const [next] = block.successors;
      if (next.predecessors.length > 1 || next.phis.length > 0) break;
      block.instructions.pop();
      for (const instruction of next.instructions) {
        instruction.block = block;
        block.instructions.push(instruction);
      }
      next.instructions = [];
      moveSuccessors(next, block);
    }
  }
  fn.blocks = fn.blocks.filter((block) => block.instructions.length > 0);
  return fn.blocks.length < count;
}
