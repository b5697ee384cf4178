// The order in which a campaign asks its cases. By number they take the operations in rotation,
// which would put each one only ever after the same other, so each block of them is shuffled.

import type { Range } from '../campaign/flags.ts';
import { generate, type VectorPlan } from './generate.ts';
import { Random } from './random.ts';
import type { Vector } from './vector.ts';

/** A case stays within its block, so that threads and shards can take blocks apart. */
export const blockSize = 4096;

/** Shuffling seldom makes long runs, so some blocks are sorted this many cases at a time. */
const burstWindow = 256;

export interface Campaign extends VectorPlan {
  /** The cases in all its shards. */
  readonly count: number;
}

const inTurn = Uint16Array.from({ length: blockSize }, (_, at) => at);

/** For each position in the block, the number of its case less that of the block's first. */
function blockOrder({ operations, roundings, seed, count }: Campaign, block: number): Uint16Array {
  const first = block * blockSize;
  const order = inTurn.slice(0, count - first);
  // A stream that no case uses.
  const random = new Random(seed, 2 ** 52 + block);
  // A campaign opens with each operation in each mode, in turn.
  const fixed = block === 0 ? operations.length * roundings.length : 0;
  for (let at = order.length - 1; at > fixed; at--) {
    const other = fixed + random.below(at - fixed + 1);
    const moved = order[other];
    order[other] = order[at];
    order[at] = moved;
  }
  if (block % 4 !== 3) return order;
  const packed = new Uint32Array(order.length);
  for (let place = 0; place < order.length; place++) {
    const index = first + order[place];
    const key =
      block % 8 === 3
        ? index % operations.length
        : Math.floor(index / operations.length) % roundings.length;
    // The key, then the place, then the case, in one number.
    packed[place] = ((key & 255) << 24) | (place << 12) | order[place];
  }
  for (let start = 0; start < order.length; start += burstWindow) {
    packed.subarray(start, start + burstWindow).sort();
  }
  for (let place = 0; place < order.length; place++) order[place] = packed[place] % blockSize;
  return order;
}

/** The cases at the positions of each range. */
export function* orderedCases(campaign: Campaign, ranges: Iterable<Range>): Generator<Vector> {
  for (const { start, end } of ranges) {
    for (let block = Math.floor(start / blockSize); block * blockSize < end; block++) {
      const first = block * blockSize;
      const order = blockOrder(campaign, block);
      const wanted = order.subarray(Math.max(start - first, 0), end - first);
      for (let at = 0; at < wanted.length; at++) yield generate(campaign, first + wanted[at]);
    }
  }
}

export function positionOf(campaign: Campaign, index: number): number {
  const block = Math.floor(index / blockSize);
  return block * blockSize + blockOrder(campaign, block).indexOf(index % blockSize);
}
