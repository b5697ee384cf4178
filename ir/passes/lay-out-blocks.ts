// Orders the blocks for register allocation: each block after all that flow into it, each loop in
// one piece, and rare paths and those that end the program out of the way.

import { loopsOf, orderOf } from '../analysis/cache.ts';
import type { Loop } from '../analysis/loops.ts';
import { rareSuccessor } from '../analysis/probabilities.ts';
import { type Block, type IrFunction, terminatorOf } from '../module.ts';
import { sameItems } from '../snapshot.ts';

export function layOutBlocks(fn: IrFunction): boolean {
  if (fn.blocks.length < 3) return false;
  const loops = loopsOf(fn);
  const order = orderOf(fn);
  const rank = new Array<number>(fn.blockCount).fill(0);
  for (let index = 0; index < order.length; index++) rank[order[index].id] = index;
  const waiting = new Array<number>(fn.blockCount).fill(0);
  for (const { id, successors } of order) {
    for (const to of successors) if (rank[to.id] > rank[id]) waiting[to.id]++;
  }

  const placed: Block[] = [];
  const ready = new Map<Loop | undefined, Block[]>().set(undefined, [order[0]]);
  const open: (Loop | undefined)[] = [undefined];
  while (open.length > 0) {
    const block = ready.get(open[open.length - 1])?.pop();
    if (!block) {
      open.pop();
      continue;
    }
    placed.push(block);
    if (loops.of(block)?.header === block) open.push(loops.of(block));
    for (let at = block.successors.length - 1; at >= 0; at--) {
      const to = block.successors[at];
      if (rank[to.id] <= rank[block.id] || --waiting[to.id] > 0) continue;
      const loop = loops.of(to);
      const owner = loop?.header === to ? loop.parent : loop;
      const queue = ready.get(owner);
      if (queue) queue.push(to);
      else ready.set(owner, [to]);
    }
  }
  // A cycle with several entries can leave blocks waiting on a loop that is already closed.
  const all = placed.length < order.length ? [...new Set(placed.concat(order))] : placed;
  const cold = findCold(order, rank);
  const before = fn.blocks;
  fn.blocks = all;
  if (cold.size > 0 && !cold.has(order[0])) {
    fn.blocks = all
      .filter((block) => !cold.has(block))
      .concat(all.filter((block) => cold.has(block)));
  }
  return !sameItems(before, fn.blocks);
}

/** The blocks that lead only to the end of the program, and those that only rare edges lead to. */
function findCold(order: readonly Block[], rank: readonly number[]): Set<Block> {
  const cold = new Set<Block>();
  const isCold = (block: Block): boolean => cold.has(block);
  let hasRareEdge = false;
  for (const block of order.toReversed()) {
    if (terminatorOf(block).op !== 'return' && block.successors.every(isCold)) cold.add(block);
    hasRareEdge ||= rareSuccessor(block) !== undefined;
  }
  if (!hasRareEdge) return cold;
  for (const block of order.slice(1)) {
    const isRareEdge = (from: Block): boolean =>
      rank[from.id] >= rank[block.id] || cold.has(from) || rareSuccessor(from) === block;
    if (block.predecessors.every(isRareEdge)) cold.add(block);
  }
  return cold;
}
