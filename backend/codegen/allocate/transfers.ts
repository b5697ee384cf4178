// Finds the moves that carry a split web from one location to the next, within blocks and on edges.

import { edgeFrequency, type MachineBlock } from '../machine.ts';
import { isConstant, isPhysical } from '../registers.ts';
import { type Assignment, locationAt } from './assignments.ts';
import { blockAt, isDef, type Numbering } from './lifetimes.ts';
import type { Move } from './parallel-moves.ts';
import { countUpTo } from './ranges.ts';

export interface Transfers {
  /** By the number of the instruction that they go before. */
  readonly before: Map<number, Move[]>;
  /** By the block that the edge leaves, and then the one that it enters. */
  readonly onEdges: Map<MachineBlock, Map<MachineBlock, Move[]>>;
}

type Transfer = { readonly move: Move; readonly frequency: number } & (
  | { readonly before: number }
  | { readonly from: MachineBlock; readonly to: MachineBlock }
);

export function findTransfers(numbering: Numbering, assignments: Iterable<Assignment>): Transfers {
  const found: Transfers = { before: new Map(), onEdges: new Map() };
  for (const assignment of assignments) {
    if (assignment.locations.length === 1) continue;
    for (const transfer of withCheapestStores(
      numbering,
      assignment,
      splitMoves(numbering, assignment),
    )) {
      if ('before' in transfer) addMove(found.before, transfer.before, transfer.move);
      else {
        const edges = found.onEdges.get(transfer.from) ?? new Map();
        found.onEdges.set(transfer.from, edges);
        addMove(edges, transfer.to, transfer.move);
      }
    }
  }
  return found;
}

function addMove<Key>(lists: Map<Key, Move[]>, key: Key, move: Move): void {
  const list = lists.get(key);
  if (list) list.push(move);
  else lists.set(key, [move]);
}

const isLiveAt = ({ web }: Assignment, position: number) =>
  countUpTo(web.ranges, position) % 2 === 1;

function splitMoves(numbering: Numbering, assignment: Assignment): Transfer[] {
  const { starts, ends } = numbering;
  const { changes, locations } = assignment;
  const { ranges, value } = assignment.web;
  const transfers: Transfer[] = [];
  for (let at = 1; at < changes.length; at++) {
    const position = changes[at];
    if (isDef(position) || !isLiveAt(assignment, position)) continue;
    const { id, frequency } = blockAt(numbering, position);
    const move = { from: locations[at - 1], to: locations[at], value };
    if (position !== starts[id]) transfers.push({ move, frequency, before: position >> 1 });
  }
  for (let at = 0; at < ranges.length; at += 2) {
    for (let position = ranges[at]; position < ranges[at + 1]; ) {
      const to = blockAt(numbering, position);
      if (position === starts[to.id]) {
        const place = locationAt(assignment, position);
        for (const from of to.predecessors) {
          const source = locationAt(assignment, ends[from.id] - 1);
          if (source === place) continue;
          const move = { from: source, to: place, value };
          transfers.push({ move, frequency: edgeFrequency(from, to), from, to });
        }
      }
      position = ends[to.id];
    }
  }
  return transfers;
}

/**
 * The spill slot is filled either each time that the web leaves a register, or each time that it
 * is written, whichever happens less. A constant needs neither.
 */
function withCheapestStores(
  numbering: Numbering,
  assignment: Assignment,
  transfers: Transfer[],
): Transfer[] {
  const { memory, web } = assignment;
  if (memory === undefined) return transfers;
  const others = transfers.filter(({ move }) => move.to !== memory);
  if (isConstant(memory)) return others;
  for (const { position } of web.occurrences) {
    if (!isDef(position) || !isLiveAt(assignment, position + 1)) continue;
    const move = { from: locationAt(assignment, position), to: memory, value: web.value };
    const { frequency } = blockAt(numbering, position);
    if (isPhysical(move.from)) others.push({ move, frequency, before: (position + 1) >> 1 });
  }
  const cost = (list: Transfer[]) => list.reduce((total, { frequency }) => total + frequency, 0);
  return cost(others) <= cost(transfers) ? others : transfers;
}
