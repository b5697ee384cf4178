// Jump threading. Where an incoming edge decides the branch of a short block, that edge gets a copy
// of the block without the test. This removes the flag that an inlined predicate returns.

import { loopsOf } from '../analysis/cache.ts';
import { factOnEdge, implies } from '../analysis/facts.ts';
import type { Loops } from '../analysis/loops.ts';
import { codeSize } from '../clone.ts';
import { canDuplicate, type Duplication, duplicateBlocks } from '../duplicate.ts';
import { effectOf } from '../effects.ts';
import { chosenSuccessor, evaluate } from '../fold/evaluate.ts';
import { type Block, type IrFunction, terminatorOf } from '../module.ts';
import { type Constant, isInstruction, type Value } from '../values.ts';
import type { PassContext } from './context.ts';

const maxBlockSize = 8;
const maxPredecessors = 32;

export function threadJumps(fn: IrFunction, context: PassContext): boolean {
  let loops: Loops | undefined;
  const duplications: Duplication[] = [];
  const [sources, copied] = [new Set<Block>(), new Set<Block>()];
  for (const block of fn.blocks) {
    const { predecessors, instructions } = block;
    if (predecessors.length < 2 || predecessors.length > maxPredecessors) continue;
    if (sources.has(block) || !canDuplicate(block)) continue;
    if (codeSize(instructions.slice(0, -1)) > maxBlockSize) continue;
    for (const [index, from] of predecessors.entries()) {
      if (copied.has(from) || from === block) continue;
      const target = decidedSuccessor(block, index, context);
      if (!target) continue;
      // Threading through a loop's header would give the loop a second entry.
      loops ??= loopsOf(fn);
      const loop = loops.of(block);
      if (loop?.header === block && loops.contains(loop, target)) continue;
      duplications.push({ from, block, target });
      sources.add(from);
      copied.add(block);
    }
  }
  duplicateBlocks(fn, duplications);
  return duplications.length > 0;
}

function decidedSuccessor(block: Block, index: number, context: PassContext): Block | undefined {
  const onEdge = (value: Value): Value => {
    if (!isInstruction(value) || value.block !== block) return value;
    if (value.op === 'phi') return value.operands[index];
    if (effectOf(value) !== 'none' || value.operands.length === 0) return value;
    const operands = value.operands.map(onEdge);
    if (!operands.every((operand): operand is Constant => operand.op === 'constant')) return value;
    return evaluate(value, operands, context.target.encoding) ?? value;
  };
  const terminator = terminatorOf(block);
  if (terminator.op === 'jump') return joinsForTest(block, index) ? block.successors[0] : undefined;
  if (terminator.op !== 'branch' && terminator.op !== 'switch') return undefined;
  const [test] = terminator.operands;
  const value = onEdge(test);
  if (value.op === 'constant') return chosenSuccessor(block, value.value);
  if (terminator.op !== 'branch' || test.op !== 'compare' || test.block !== block) return undefined;

  const [left, right] = test.operands.map(onEdge);
  // On a back edge, a value of this block would be the one from the trip before.
  if ([left, right].some((side) => isInstruction(side) && side.block === block)) return undefined;
  let [from, to] = [block.predecessors[index], block];
  for (let step = 0; step < 4; step++) {
    const fact = factOnEdge(from, to);
    const answer = fact && implies(fact, { condition: test.condition, left, right });
    if (answer !== undefined) return block.successors[answer ? 0 : 1];
    if (from.predecessors.length !== 1) break;
    [from, to] = [from.predecessors[0], from];
  }
  return undefined;
}

/** A block of phis alone, which hands a constant from this edge to a join that ends in a test. */
function joinsForTest(block: Block, index: number): boolean {
  const [next] = block.successors;
  if (block.instructions.length > 1 || next.successors.length < 2) return false;
  const edge = next.predecessors.indexOf(block);
  return next.phis.some(({ operands }) => {
    const value = operands[edge];
    return value.op === 'phi' && value.block === block && value.operands[index].op === 'constant';
  });
}
