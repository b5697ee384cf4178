// Which sequences a campaign has asked: pairs and triples of operations, changes of rounding mode,
// and each flag followed by a case that raises none. Threads mark them in one shared array.

import { Flag, unitRoundings } from '../../runtime/decimal/core.ts';
import { blockSize } from '../vectors/order.ts';
import type { Vector } from '../vectors/vector.ts';
import { sum, type Tally } from './tally.ts';

const flagBits = Object.values(Flag);

/** Where each table starts. Those of flags are indexed by a whole set of flags. */
const start = { raised: 0, cleared: 32, modes: 64, pairs: 128 };
const modeStride = 8;

export const sharedSequences = (operationCount: number) =>
  new Uint8Array(new SharedArrayBuffer(start.pairs + operationCount ** 2 + operationCount ** 3));

/** Gives the function to call with each case that is answered, in their order. */
export function watchSequences(seen: Uint8Array, codes: readonly number[]) {
  const size = codes.length;
  const triples = start.pairs + size * size;
  const places = new Uint16Array(Math.max(...codes) + 1);
  for (const [place, code] of codes.entries()) places[code] = place;
  let [block, last, pair, mode, flags] = [-1, -1, -1, 0, 0];
  return ({ operation, rounding, expected, index }: Vector): void => {
    const place = places[operation.code];
    seen[start.raised + expected.flags] = 1;
    // What comes before a block depends on the number of threads, so it is not counted.
    if (Math.floor(index / blockSize) !== block) {
      block = Math.floor(index / blockSize);
      pair = -1;
    } else {
      if (pair >= 0) seen[triples + pair * size + place] = 1;
      pair = last * size + place;
      seen[start.pairs + pair] = 1;
      seen[start.modes + mode * modeStride + rounding] = 1;
      if (expected.flags === 0) seen[start.cleared + flags] = 1;
    }
    last = place;
    mode = rounding;
    flags = expected.flags;
  };
}

export interface Share {
  readonly reached: number;
  readonly possible: number;
}

export type SequenceCoverage = Record<'pairs' | 'triples' | 'modeChanges' | 'flagThenNone', Share>;

/** What is possible is judged from the operations, modes and flags that had a case. */
export function sequenceCoverage(seen: Uint8Array, size: number, tally: Tally): SequenceCoverage {
  const marks = (from: number, length: number) =>
    seen.subarray(from, from + length).reduce((count, mark) => count + mark, 0);
  const flagsIn = (from: number) =>
    flagBits.filter((bit) => seen.subarray(from, from + 32).some((mark, set) => mark && set & bit))
      .length;
  const rows = [...tally.operations.values()];
  const modes = unitRoundings.filter((mode) => rows.some((row) => row.modes & (1 << mode)));
  const unchanged = sum(modes.map((mode) => seen[start.modes + mode * modeStride + mode]));
  return {
    pairs: { reached: marks(start.pairs, size ** 2), possible: rows.length ** 2 },
    triples: { reached: marks(start.pairs + size ** 2, size ** 3), possible: rows.length ** 3 },
    modeChanges: {
      reached: marks(start.modes, modeStride ** 2) - unchanged,
      possible: modes.length * Math.max(modes.length - 1, 0),
    },
    flagThenNone: { reached: flagsIn(start.cleared), possible: flagsIn(start.raised) },
  };
}
