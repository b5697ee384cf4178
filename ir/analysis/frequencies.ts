// Guesses at which way branches go and how often blocks run, for layout and register allocation.

import { type Block, type IrFunction, terminatorOf } from '../module.ts';
import { isConstant } from '../values.ts';
import type { Loops } from './loops.ts';

const tripsPerLoop = 8;
/** Deeper loops count as no hotter, which keeps the sums finite. */
const maxLoopDepth = 12;
/** The lowest frequency of a block, relative to its loop's header. */
const minFrequency = 1 / 32;

/** The side of the block's branch that the source calls rare. */
export function rareSuccessor(block: Block): Block | undefined {
  const terminator = terminatorOf(block);
  const index = terminator.op === 'branch' ? terminator.rare : undefined;
  return index === undefined ? undefined : block.successors[index];
}

/** The side that is unlikely by a heuristic: numbers are seldom equal, and seldom negative. */
export function unlikelySuccessor(block: Block): Block | undefined {
  const { op, operands } = terminatorOf(block);
  const [test] = operands;
  if (op !== 'branch' || test.op !== 'compare') return undefined;
  const [whenTrue, whenFalse] = block.successors;
  if (test.condition === 'eq') return whenTrue;
  if (test.condition === 'ne') return whenFalse;
  if (!isConstant(test.operands[1], 0n)) return undefined;
  if (test.condition === 'slt' || test.condition === 'sle') return whenTrue;
  return test.condition === 'sge' || test.condition === 'sgt' ? whenFalse : undefined;
}

/** By block id, a guess at how often each block runs for each call of the function. */
export function estimateFrequencies(fn: IrFunction, loops: Loops): number[] {
  const frequencies = new Array<number>(fn.blockCount).fill(0);
  frequencies[fn.blocks[0].id] = 1;
  const odds = (from: Block, to: Block) => {
    if (terminatorOf(to).op === 'unreachable' || to === rareSuccessor(from)) return minFrequency;
    const loop = loops.of(from);
    return loop && !loops.contains(loop, to) ? 1 / (tripsPerLoop - 1) : 1;
  };
  for (const block of loops.dominators.preorder) {
    const loop = loops.of(block);
    const ceiling = tripsPerLoop ** Math.min(loop?.depth ?? 0, maxLoopDepth);
    const arriving = frequencies[block.id] * (loop?.header === block ? tripsPerLoop : 1);
    const frequency = Math.min(ceiling, Math.max(ceiling * minFrequency, arriving));
    frequencies[block.id] = frequency;
    const total = block.successors.reduce((sum, to) => sum + odds(block, to), 0);
    for (const to of block.successors) {
      if (loops.dominators.dominates(to, block)) continue;
      frequencies[to.id] += (frequency * odds(block, to)) / total;
    }
  }
  return frequencies;
}
