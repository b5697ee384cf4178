// Finds the part of a long interval that is best kept in one register: the blocks where that
// register is free, less those that would cost more in moves on their edges than they save.

import { edgeFrequency, type MachineBlock } from '../machine.ts';
import { type Register, unitsOf } from '../registers.ts';
import { blockAt, isDef, type Numbering } from './lifetimes.ts';
import { bankOf, bitsOf, type Occupancy } from './occupancy.ts';
import type { Ranges } from './ranges.ts';
import type { LiveInterval } from './split.ts';

/** In cycles: a reload, a spill, and a move on an edge, which may need a jump as well. */
const costs = { use: 3, def: 4, edge: 3 };
const registersTried = 2;
const mostSweeps = 4;

/** The interval within one block. */
interface Piece {
  readonly block: MachineBlock;
  readonly ranges: Ranges;
  /** What it saves to have it in a register. */
  gain: number;
  /** The registers that are taken somewhere in it, for each bank. */
  readonly taken: number[];
  readonly neighbours: { readonly piece: Piece; readonly cost: number }[];
  isInside: boolean;
}

export function findRegion(
  interval: LiveInterval,
  order: readonly Register[],
  numbering: Numbering,
  occupancy: Occupancy,
): ReadonlySet<MachineBlock> | undefined {
  const pieces = piecesOf(interval, numbering);
  if (pieces.length < 3) return undefined;
  const { kind } = interval.web.value;
  const banks = kind === 'integer' ? [0] : [1, 2];
  for (const { taken, ranges } of pieces) {
    for (const bank of banks) taken[bank] = occupancy.takenIn(bank, ranges);
  }
  const units = unitsOf(kind);
  const isFree = ({ taken }: Piece, register: Register) =>
    (taken[bankOf(register)] & bitsOf(register, units)) === 0;
  const losses = order.map((register) => {
    let loss = 0;
    for (const piece of pieces)
      if (!isFree(piece, register)) loss += piece.gain + piece.block.frequency;
    return { register, loss };
  });

  let best: MachineBlock[] | undefined;
  let bestProfit = 0;
  for (const { register } of losses.sort((a, b) => a.loss - b.loss).slice(0, registersTried)) {
    for (const piece of pieces) piece.isInside = isFree(piece, register);
    const profit = settle(pieces.filter(({ isInside }) => isInside));
    if (profit <= bestProfit) continue;
    best = pieces.filter(({ isInside }) => isInside).map(({ block }) => block);
    bestProfit = profit;
  }
  return best && new Set(best);
}

/** Moves each piece to the side where it costs least, until none moves. Returns what is saved. */
function settle(pieces: readonly Piece[]): number {
  for (let sweep = 0, moved = true; moved && sweep < mostSweeps; sweep++) {
    moved = false;
    for (const piece of sweep % 2 ? pieces.toReversed() : pieces) {
      let pull = piece.gain;
      for (const { piece: other, cost } of piece.neighbours) pull += other.isInside ? cost : -cost;
      const isInside = pull > piece.block.frequency / 1000;
      moved ||= isInside !== piece.isInside;
      piece.isInside = isInside;
    }
  }
  let profit = 0;
  for (const { isInside, gain, neighbours } of pieces) {
    if (!isInside) continue;
    profit += gain;
    for (const { piece, cost } of neighbours) if (!piece.isInside) profit -= cost;
  }
  return profit;
}

function piecesOf({ ranges, occurrences }: LiveInterval, numbering: Numbering): Piece[] {
  const { starts, ends } = numbering;
  const pieces = new Map<MachineBlock, Piece>();
  for (let at = 0; at < ranges.length; at += 2) {
    for (let from = ranges[at]; from < ranges[at + 1]; ) {
      const block = blockAt(numbering, from);
      const to = Math.min(ranges[at + 1], ends[block.id]);
      const piece = pieces.get(block);
      if (piece) piece.ranges.push(from, to);
      else
        pieces.set(block, {
          block,
          ranges: [from, to],
          gain: 0,
          taken: [0, 0, 0],
          neighbours: [],
          isInside: false,
        });
      from = to;
    }
  }
  let previous: MachineBlock | undefined;
  for (const { position } of occurrences) {
    const block = blockAt(numbering, position);
    const piece = pieces.get(block);
    // One reload serves a whole block.
    const cost = isDef(position) ? costs.def : block === previous ? 0 : costs.use;
    if (piece) piece.gain += cost * block.frequency;
    previous = block;
  }
  for (const piece of pieces.values()) {
    const { block } = piece;
    if (piece.ranges[0] !== starts[block.id]) continue;
    for (const from of block.predecessors) {
      const other = pieces.get(from);
      if (!other || other === piece) continue;
      const cost = costs.edge * edgeFrequency(from, block);
      piece.neighbours.push({ piece: other, cost });
      other.neighbours.push({ piece, cost });
    }
  }
  return [...pieces.values()];
}
