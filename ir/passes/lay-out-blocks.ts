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
  const rank = new Int32Array(fn.blockCount);
  for (const [index, block] of order.entries()) rank[block.id] = index;
  const onward = (block: Block): Block[] =>
    block.successors.filter((to) => rank[to.id] > rank[block.id]);
  const waiting = new Int32Array(fn.blockCount);
  const isCold = new Uint8Array(fn.blockCount);
  for (const block of order.toReversed()) {
    for (const to of onward(block)) waiting[to.id]++;
    const endsProgram =
      terminatorOf(block).op !== 'return' && block.successors.every((to) => isCold[to.id]);
    isCold[block.id] = Number(endsProgram);
  }

  for (const block of order.slice(1)) {
    const isRareEdge = (from: Block): boolean =>
      rank[from.id] >= rank[block.id] || isCold[from.id] === 1 || rareSuccessor(from) === block;
    if (!isCold[order[0].id] && block.predecessors.every(isRareEdge)) isCold[block.id] = 1;
  }

  const placed: Block[] = [];
  const ready = new Map<Loop | undefined, Block[]>([[undefined, [order[0]]]]);
  const open: (Loop | undefined)[] = [undefined];
  while (open.length > 0) {
    const block = ready.get(open.at(-1))?.pop();
    if (!block) {
      open.pop();
      continue;
    }
    placed.push(block);
    if (loops.of(block)?.header === block) open.push(loops.of(block));
    for (const to of onward(block).reverse()) {
      if (--waiting[to.id] > 0) continue;
      const loop = loops.of(to);
      const owner = loop?.header === to ? loop.parent : loop;
      const queue = ready.get(owner);
      if (queue) queue.push(to);
      else ready.set(owner, [to]);
    }
  }
  // A cycle with several entries can leave blocks waiting on a loop that is already closed.
  const all = new Set([...placed, ...order]);
  const isHot = (block: Block): boolean => !isCold[block.id] || isCold[order[0].id] === 1;
  const before = fn.blocks;
  fn.blocks = [...[...all].filter(isHot), ...[...all].filter((block) => !isHot(block))];
  return !sameItems(before, fn.blocks);
}
