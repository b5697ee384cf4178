// The shape that the loop passes rely on: one entry edge, from a preheader, and one latch.

import { invalidate, loopsOf } from './analysis/cache.ts';
import type { Loop, Loops } from './analysis/loops.ts';
import { Builder } from './builder.ts';
import { insertBlocks, replaceBlock } from './edit.ts';
import { type Block, createBlock, type IrFunction } from './module.ts';
import { sameValue } from './values.ts';

/** Brings every loop into that shape. */
export function canonicalLoops(fn: IrFunction): Loops {
  const loops = loopsOf(fn);
  const added = new Map<Block, Block[]>();
  for (const loop of loops.innerFirst) {
    const { header, latches } = loop;
    const { predecessors } = header;
    if (predecessors.length === 2 && preheaderOf(loop).successors.length === 1) continue;
    const inside = new Set(latches);
    const entries = predecessors.filter((from) => !inside.has(from));
    const blocks: Block[] = [];
    if (entries.length > 1 || entries[0].successors.length > 1) {
      blocks.push(mergeEdges(fn, header, new Set(entries)));
    }
    if (latches.length > 1) blocks.push(mergeEdges(fn, header, inside));
    if (blocks.length > 0) added.set(header, blocks);
  }
  if (added.size === 0) return loops;
  insertBlocks(fn, 'before', added);
  invalidate(fn, 'control flow');
  return loopsOf(fn);
}

export function preheaderOf({ header, latches }: Loop): Block {
  return header.predecessors[header.predecessors[0] === latches[0] ? 1 : 0];
}

/** The edges that leave the loop. */
export function exitsOf(loop: Loop, loops: Loops): { from: Block; to: Block }[] {
  const exits = [];
  for (const from of loop.blocks) {
    for (const to of from.successors) if (!loops.contains(loop, to)) exits.push({ from, to });
  }
  return exits;
}

/** Redirects the edges from `sources` to `target` through one new block. */
function mergeEdges(fn: IrFunction, target: Block, sources: ReadonlySet<Block>): Block {
  const builder = new Builder(fn, createBlock(fn));
  const isMoved = target.predecessors.map((from) => sources.has(from));
  builder.block.predecessors = target.predecessors.filter((_, index) => isMoved[index]);
  target.predecessors = target.predecessors.filter((_, index) => !isMoved[index]);
  for (const from of sources) replaceBlock(from.successors, target, builder.block);
  for (const phi of target.phis) {
    const moved = phi.operands.filter((_, index) => isMoved[index]);
    let [value] = moved;
    if (!moved.every((other) => sameValue(other, value))) {
      value = builder.emit({ op: 'phi' }, phi.type, moved);
      value.variable = phi.variable;
    }
    phi.operands = [...phi.operands.filter((_, index) => !isMoved[index]), value];
  }
  builder.jump(target);
  return builder.block;
}
