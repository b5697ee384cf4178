// The dominator tree, by the Semi-NCA algorithm of Georgiadis, Tarjan and Werneck, without
// recursion. Every block of the function must be reachable.

import type { Block, IrFunction } from '../module.ts';

export class Dominators {
  /** By block id. The entry has none. */
  readonly parent: (Block | undefined)[];
  /** By block id, each list in an order that puts a block before those that it flows into. */
  readonly children: Block[][];
  /** Every block before those that it dominates, which follow it without a gap. */
  readonly preorder: Block[] = [];
  private readonly first: Int32Array;
  private readonly last: Int32Array;

  constructor(fn: IrFunction) {
    const { blocks, parents, postorder } = search(fn);
    const immediate = immediateDominators(blocks, parents, fn.blockCount);
    this.parent = new Array(fn.blockCount);
    this.children = new Array(fn.blockCount);
    blocks.forEach((block, index) => {
      this.children[block.id] = [];
      if (index > 0) this.parent[block.id] = blocks[immediate[index]];
    });
    for (const block of postorder.toReversed()) {
      const parent = this.parent[block.id];
      if (parent) this.children[parent.id].push(block);
    }

    this.first = new Int32Array(fn.blockCount);
    this.last = new Int32Array(fn.blockCount);
    const stack = [blocks[0]];
    for (let block = stack.pop(); block; block = stack.pop()) {
      this.first[block.id] = this.last[block.id] = this.preorder.push(block) - 1;
      const children = this.children[block.id];
      for (let index = children.length - 1; index >= 0; index--) stack.push(children[index]);
    }
    for (const block of postorder) {
      const parent = this.parent[block.id];
      if (parent) this.last[parent.id] = Math.max(this.last[parent.id], this.last[block.id]);
    }
  }

  /** A block dominates itself. */
  dominates(above: Block, below: Block): boolean {
    const at = this.first[below.id];
    return this.first[above.id] <= at && at <= this.last[above.id];
  }

  /** By block id, the joins where that block's dominance ends. */
  frontiers(): Block[][] {
    const frontiers: Block[][] = new Array(this.parent.length);
    for (const block of this.preorder) frontiers[block.id] = [];
    for (const join of this.preorder) {
      if (join.predecessors.length < 2) continue;
      for (const predecessor of join.predecessors) {
        let runner: Block | undefined = predecessor;
        while (runner && runner !== this.parent[join.id] && frontiers[runner.id].at(-1) !== join) {
          frontiers[runner.id].push(join);
          runner = this.parent[runner.id];
        }
      }
    }
    return frontiers;
  }
}

/** A depth-first search: blocks in preorder, the index of each one's parent, and the postorder. */
function search(fn: IrFunction): { blocks: Block[]; parents: number[]; postorder: Block[] } {
  const blocks = [fn.blocks[0]];
  const parents = [0];
  const postorder: Block[] = [];
  const remaining = new Int32Array(fn.blockCount).fill(-1);
  remaining[blocks[0].id] = blocks[0].successors.length;
  const stack = [0];
  while (stack.length > 0) {
    const index = stack[stack.length - 1];
    const block = blocks[index];
    if (remaining[block.id] === 0) {
      postorder.push(block);
      stack.pop();
      continue;
    }
    const successor = block.successors[--remaining[block.id]];
    if (remaining[successor.id] >= 0) continue;
    remaining[successor.id] = successor.successors.length;
    stack.push(blocks.length);
    blocks.push(successor);
    parents.push(index);
  }
  return { blocks, parents, postorder };
}

function immediateDominators(blocks: Block[], parents: number[], blockCount: number): Int32Array {
  const count = blocks.length;
  const indexOf = new Int32Array(blockCount);
  const semi = new Int32Array(count);
  for (let index = 0; index < count; index++) {
    indexOf[blocks[index].id] = index;
    semi[index] = index;
  }
  const least = semi.slice();
  const ancestor = Int32Array.from(parents);
  const path: number[] = [];
  for (let current = count - 1; current > 0; current--) {
    for (const predecessor of blocks[current].predecessors) {
      let node = indexOf[predecessor.id];
      for (; node > current && ancestor[node] > current; node = ancestor[node]) path.push(node);
      for (let below = path.pop(); below !== undefined; below = path.pop()) {
        least[below] = Math.min(least[below], least[node]);
        ancestor[below] = ancestor[node];
        node = below;
      }
      semi[current] = Math.min(semi[current], least[node]);
    }
    least[current] = semi[current];
  }
  const immediate = Int32Array.from(parents);
  for (let current = 1; current < count; current++) {
    while (immediate[current] > semi[current]) immediate[current] = immediate[immediate[current]];
  }
  return immediate;
}
