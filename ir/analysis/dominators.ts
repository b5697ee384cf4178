// The dominator tree, by the iteration of Cooper, Harvey and Kennedy. Every block of the function
// must be reachable.

import type { Block, IrFunction } from '../module.ts';
import { reversePostorder } from './order.ts';

const none: Block[] = [];

export class Dominators {
  /** By block id. The entry has none. */
  readonly parent: (Block | undefined)[];
  /**
   * Every block before those that it dominates, which follow it without a gap. Of two with one
   * parent, that which flows into the other comes first.
   */
  readonly preorder: Block[];
  /** The blocks that an edge leads back to, last first. Each loop's header is among them. */
  readonly reentered: Block[] = [];
  /** By block id, where it stands in `preorder`, and where those that it dominates end. */
  private readonly first: number[];
  private readonly end: number[];

  constructor(fn: IrFunction, order: readonly Block[] = reversePostorder(fn)) {
    const count = order.length;
    const rank = new Array<number>(fn.blockCount).fill(0);
    for (let at = 0; at < count; at++) rank[order[at].id] = at;
    const immediate = immediateDominators(order, rank, this.reentered);
    const sizes = new Array<number>(count).fill(1);
    for (let at = count - 1; at > 0; at--) sizes[immediate[at]] += sizes[at];

    const parent: (Block | undefined)[] = new Array(fn.blockCount);
    const preorder = order.slice();
    const first = rank;
    const end = rank.slice();
    // Until all its children have their places, a block's end is where the next of them goes.
    end[order[0].id] = 1;
    for (let at = 1; at < count; at++) {
      const block = order[at];
      const above = order[immediate[at]];
      const place = end[above.id];
      end[above.id] += sizes[at];
      parent[block.id] = above;
      preorder[place] = block;
      first[block.id] = place;
      end[block.id] = place + 1;
    }
    if (this.reentered.length > 1) this.reentered.sort((a, b) => first[b.id] - first[a.id]);
    this.parent = parent;
    this.preorder = preorder;
    this.first = first;
    this.end = end;
  }

  /** A block dominates itself. */
  dominates(above: Block, below: Block): boolean {
    const at = this.first[below.id];
    return this.first[above.id] <= at && at < this.end[above.id];
  }

  /** By block id, the joins where that block's dominance ends. */
  frontiers(): readonly (readonly Block[])[] {
    const { parent } = this;
    const frontiers = new Array<Block[]>(parent.length).fill(none);
    for (const join of this.preorder) {
      if (join.predecessors.length < 2) continue;
      const top = parent[join.id];
      for (const predecessor of join.predecessors) {
        for (let at: Block | undefined = predecessor; at && at !== top; at = parent[at.id]) {
          const frontier = frontiers[at.id];
          if (frontier === none) frontiers[at.id] = [join];
          else if (frontier[frontier.length - 1] === join) break;
          else frontier.push(join);
        }
      }
    }
    return frontiers;
  }
}

/** Blocks go by their rank in the order. One round settles all but cycles of several entries. */
function immediateDominators(order: readonly Block[], rank: number[], reentered: Block[]) {
  const immediate = new Array<number>(order.length).fill(-1);
  // The walk up from a predecessor stops at a block that the same join has passed already.
  const passedBy = immediate.slice();
  let visit = 0;
  const meet = (at: number, isFirstRound: boolean): number => {
    const block = order[at];
    let common = -1;
    visit++;
    for (const { id } of block.predecessors) {
      let other = rank[id];
      if (isFirstRound && other >= at) {
        if (reentered.at(-1) !== block) reentered.push(block);
        continue;
      }
      if (common < 0) common = other;
      while (other !== common && passedBy[other] !== visit) {
        if (other < common) common = immediate[common];
        else {
          passedBy[other] = visit;
          other = immediate[other];
        }
      }
    }
    return common;
  };
  for (let at = 1; at < order.length; at++) immediate[at] = meet(at, true);
  const isSettled = ({ id }: Block) => meet(rank[id], false) === immediate[rank[id]];
  for (let again = !reentered.every(isSettled); again; ) {
    again = false;
    for (let at = 1; at < order.length; at++) {
      const common = meet(at, false);
      again ||= common !== immediate[at];
      immediate[at] = common;
    }
  }
  return immediate;
}
