// Finds the part of a long interval that is best kept in one register: the blocks where that
// register is free, less those that would cost more in moves on their edges than they save.

import { edgeFrequency, type MachineBlock } from '../machine.ts';
import { type Register, unitsOf } from '../registers.ts';
import { blockAt, isDef, type Numbering } from './lifetimes.ts';
import { bankOf, bitsOf, type Occupancy } from './occupancy.ts';
import type { LiveInterval } from './split.ts';

/** In cycles: a reload, a spill, and a move on an edge, which may need a jump as well. */
const costs = { use: 3, def: 4, edge: 3 };
const registersTried = 2;
const mostSweeps = 4;

/** The interval within one block. */
interface Piece {
  readonly block: MachineBlock;
  /** It is live from the start of the block. */
  readonly isEntered: boolean;
  /** What it saves to have it in a register. */
  gain: number;
  /** The registers that are taken somewhere in it: in the first bank of its class, and the next. */
  taken: number;
  takenAbove: number;
  /** Found when they are first needed. */
  neighbours: Neighbour[] | undefined;
  isInside: boolean;
  /** No neighbour has moved since its side was chosen. */
  isSettled: boolean;
}

interface Neighbour {
  readonly piece: Piece;
  readonly cost: number;
}

/** By block id. */
type Pieces = (Piece | undefined)[];

export class RegionFinder {
  private readonly numbering: Numbering;
  private readonly occupancy: Occupancy;
  /** It is empty between searches. */
  private readonly byBlock: Pieces;

  constructor(numbering: Numbering, occupancy: Occupancy) {
    this.numbering = numbering;
    this.occupancy = occupancy;
    this.byBlock = new Array(numbering.starts.length);
  }

  find(interval: LiveInterval, order: readonly Register[]): ReadonlySet<MachineBlock> | undefined {
    const pieces = this.piecesOf(interval);
    const units = unitsOf(interval.web.value.kind);
    let best: Piece[] | undefined;
    let bestProfit = 0;
    let tried: Piece[] = [];
    for (const register of pieces.length < 3 ? [] : mostlyFree(pieces, order, units)) {
      const free: Piece[] = [];
      for (const piece of pieces) {
        piece.isInside = isFree(piece, register, units);
        piece.isSettled = false;
        if (piece.isInside) free.push(piece);
      }
      if (free.length === tried.length && free.every((piece, at) => piece === tried[at])) continue;
      tried = free;
      const profit = settle(free, this.byBlock);
      if (profit <= bestProfit) continue;
      best = free.filter(({ isInside }) => isInside);
      bestProfit = profit;
    }
    for (const { block } of pieces) this.byBlock[block.id] = undefined;
    return best && new Set(best.map(({ block }) => block));
  }

  private piecesOf({ web, ranges, occurrences }: LiveInterval): Piece[] {
    const { numbering, occupancy, byBlock } = this;
    const { blocks, starts, ends } = numbering;
    const bank = web.value.kind === 'integer' ? 0 : 1;
    const pieces: Piece[] = [];
    for (let at = 0; at < ranges.length; at += 2) {
      for (let from = ranges[at]; from < ranges[at + 1]; ) {
        const block = blocks[from >> 1];
        const to = Math.min(ranges[at + 1], ends[block.id]);
        let piece = byBlock[block.id];
        if (!piece) {
          piece = byBlock[block.id] = newPiece(block, from === starts[block.id]);
          pieces.push(piece);
        }
        piece.taken |= occupancy.takenBetween(bank, from, to);
        if (bank > 0) piece.takenAbove |= occupancy.takenBetween(bank + 1, from, to);
        from = to;
      }
    }
    let previous: MachineBlock | undefined;
    for (const { position } of occurrences) {
      const block = blockAt(numbering, position);
      const piece = byBlock[block.id];
      // One reload serves a whole block.
      const cost = isDef(position) ? costs.def : block === previous ? 0 : costs.use;
      if (piece) piece.gain += cost * block.frequency;
      previous = block;
    }
    return pieces;
  }
}

function newPiece(block: MachineBlock, isEntered: boolean): Piece {
  return {
    block,
    isEntered,
    gain: 0,
    taken: 0,
    takenAbove: 0,
    neighbours: undefined,
    isInside: false,
    isSettled: false,
  };
}

const isFree = ({ taken, takenAbove }: Piece, register: Register, units: number) =>
  ((bankOf(register) < 2 ? taken : takenAbove) & bitsOf(register, units)) === 0;

/** The registers that are free where it matters most. Pieces that agree are weighed together. */
function mostlyFree(pieces: readonly Piece[], order: readonly Register[], units: number) {
  const losses = new Array<number>(order.length).fill(0);
  let weight = 0;
  pieces.forEach((piece, index) => {
    const next = pieces[index + 1];
    weight += piece.gain + piece.block.frequency;
    if (next && next.taken === piece.taken && next.takenAbove === piece.takenAbove) return;
    for (let at = 0; at < order.length; at++)
      if (!isFree(piece, order[at], units)) losses[at] += weight;
    weight = 0;
  });
  const best: Register[] = [];
  while (best.length < registersTried) {
    const at = losses.indexOf(Math.min(...losses));
    best.push(order[at]);
    losses[at] = Infinity;
  }
  return best;
}

function neighboursOf(piece: Piece, byBlock: Pieces): Neighbour[] {
  if (piece.neighbours) return piece.neighbours;
  const { block } = piece;
  const found: Neighbour[] = [];
  for (const from of piece.isEntered ? block.predecessors : []) {
    const other = byBlock[from.id];
    if (other && other !== piece)
      found.push({ piece: other, cost: costs.edge * edgeFrequency(from, block) });
  }
  for (const to of block.successors) {
    const other = byBlock[to.id];
    if (!other?.isEntered || other === piece) continue;
    found.push({ piece: other, cost: costs.edge * edgeFrequency(block, to) });
  }
  piece.neighbours = found;
  return found;
}

/** Moves each piece to the side where it costs least, until none moves. Returns what is saved. */
function settle(pieces: readonly Piece[], byBlock: Pieces): number {
  if (!pieces.some(({ gain }) => gain > 0)) return 0;
  for (let sweep = 0, moved = true; moved && sweep < mostSweeps; sweep++) {
    moved = false;
    for (const piece of sweep % 2 ? pieces.toReversed() : pieces) {
      if (piece.isSettled) continue;
      piece.isSettled = true;
      const neighbours = neighboursOf(piece, byBlock);
      let pull = piece.gain;
      for (const { piece: other, cost } of neighbours) pull += other.isInside ? cost : -cost;
      const isInside = pull > piece.block.frequency / 1000;
      if (isInside === piece.isInside) continue;
      piece.isInside = isInside;
      for (const { piece: other } of neighbours) other.isSettled = false;
      moved = true;
    }
  }
  let profit = 0;
  for (const piece of pieces) {
    if (!piece.isInside) continue;
    profit += piece.gain;
    for (const { piece: other, cost } of neighboursOf(piece, byBlock)) {
      if (!other.isInside) profit -= cost;
    }
  }
  return profit;
}
