// Natural loops and how they nest. A cycle with several entries is not a loop here.

import type { Block, IrFunction } from '../module.ts';
import { Dominators } from './dominators.ts';

export interface Loop {
  readonly header: Block;
  /** The blocks that jump back to the header. */
  readonly latches: Block[];
  /** Its own blocks and those of the loops inside it, each after its dominators. */
  readonly blocks: Block[];
  parent: Loop | undefined;
  /** 1 for an outermost loop. */
  depth: number;
}

/** A cheap test: every cycle has an edge that goes backward in the layout. */
export function hasLoops(fn: IrFunction): boolean {
  if (fn.blocks.length < 2) return false;
  const seen = new Array<boolean>(fn.blockCount).fill(false);
  for (const { id, successors } of fn.blocks) {
    seen[id] = true;
    for (const successor of successors) if (seen[successor.id]) return true;
  }
  return false;
}

export class Loops {
  /** Each loop before the one that holds it. */
  readonly innerFirst: Loop[] = [];
  readonly dominators: Dominators;
  private readonly innermost: (Loop | undefined)[];

  constructor(fn: IrFunction, dominators = new Dominators(fn)) {
    this.dominators = dominators;
    this.innermost = new Array(fn.blockCount);
    for (const header of dominators.reentered) {
      const latches = header.predecessors.filter((from) => dominators.dominates(header, from));
      if (latches.length > 0) this.discover(header, latches);
    }
    if (this.innerFirst.length === 0) return;
    for (const loop of this.innerFirst.toReversed()) loop.depth = (loop.parent?.depth ?? 0) + 1;
    for (const block of dominators.preorder) {
      for (let loop = this.of(block); loop; loop = loop.parent) loop.blocks.push(block);
    }
  }

  /** The innermost loop that holds the block. */
  of(block: Block): Loop | undefined {
    return this.innermost[block.id];
  }

  depthOf(block: Block): number {
    return this.of(block)?.depth ?? 0;
  }

  contains(loop: Loop, block: Block): boolean {
    let inner = this.innermost[block.id];
    while (inner && inner.depth > loop.depth) inner = inner.parent;
    return inner === loop;
  }

  private discover(header: Block, latches: Block[]): void {
    const loop: Loop = { header, latches, blocks: [], parent: undefined, depth: 0 };
    this.innerFirst.push(loop);
    this.innermost[header.id] = loop;
    const pending = latches.slice();
    for (let block = pending.pop(); block; block = pending.pop()) {
      let inner = this.of(block);
      while (inner?.parent) inner = inner.parent;
      if (inner === loop) continue;
      if (inner) inner.parent = loop;
      else this.innermost[block.id] = loop;
      for (const predecessor of (inner?.header ?? block).predecessors) pending.push(predecessor);
    }
  }
}
