// How often blocks run, given the way that branches are guessed to go.

import type { Block, IrFunction } from '../module.ts';
import type { Loop, Loops } from './loops.ts';
import type { Probabilities } from './probabilities.ts';

const mostTrips = 32;
/** These keep weights finite and above zero. */
const [lowest, highest] = [2 ** -20, 2 ** 40];

/** By block id, a guess at how often each block runs for each call of the function. */
export function estimateFrequencies(
  fn: IrFunction,
  loops: Loops,
  probabilities: Probabilities,
): number[] {
  const frequencies = new Array<number>(fn.blockCount).fill(0);
  const trips = new Map<Loop | undefined, number>();

  /** Enters the first block once, and returns how often control comes back to it. */
  const propagate = (blocks: readonly Block[]): number => {
    for (const { id } of blocks) frequencies[id] = 0;
    frequencies[blocks[0].id] = 1;
    let back = 0;
    for (const block of blocks) {
      const loop = loops.of(block);
      const repeats = loop?.header === block ? (trips.get(loop) ?? 1) : 1;
      const frequency = Math.min(highest, Math.max(lowest, frequencies[block.id] * repeats));
      frequencies[block.id] = frequency;
      const { successors } = block;
      for (let at = 0; at < successors.length; at++) {
        const to = successors[at];
        const share = frequency * probabilities[block.id][at];
        if (to === blocks[0]) back += share;
        else if (!loops.dominators.dominates(to, block)) frequencies[to.id] += share;
      }
    }
    return back;
  };

  for (const loop of loops.innerFirst) {
    trips.set(loop, 1 / Math.max(1 / mostTrips, 1 - propagate(loop.blocks)));
  }
  propagate(loops.dominators.preorder);
  return frequencies;
}
