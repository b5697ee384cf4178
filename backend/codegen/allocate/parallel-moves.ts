// Orders moves that are meant to happen at once, so that none overwrites what another has yet to
// read. Floating-point registers of different widths overlap, so readers are counted by unit.

import type { VirtualRegister } from '../machine.ts';
import {
  isConstant,
  isFloat,
  isPhysical,
  type Register,
  type RegisterClass,
  scratch,
  unitsOf,
} from '../registers.ts';

/** From a register, spill slot or constant, to a register or spill slot. */
export interface Move {
  readonly from: Register;
  readonly to: Register;
  readonly value: VirtualRegister;
}

const unitsAt = (place: Register, { value }: Move) => (isFloat(place) ? unitsOf(value.kind) : 1);

/** No two moves may have overlapping destinations. `newSlot` gives room to break a cycle. */
export function orderMoves(moves: Move[], newSlot: (kind: RegisterClass) => Register): Move[] {
  if (moves.length === 1 && moves[0].from !== moves[0].to) return moves;
  const copies: Move[] = [];
  for (const move of moves) if (move.from !== move.to && !isConstant(move.from)) copies.push(move);
  const ordered = copies.length < 2 ? copies : orderCopies(copies, newSlot);
  for (const move of moves) if (isConstant(move.from)) ordered.push(move);
  return ordered;
}

function orderCopies(copies: Move[], newSlot: (kind: RegisterClass) => Register): Move[] {
  const readers = new Map<Register, number>();
  const count = (move: Move, change: number) => {
    for (let unit = move.from; unit < move.from + unitsAt(move.from, move); unit++) {
      readers.set(unit, (readers.get(unit) ?? 0) + change);
    }
  };
  const isBlocked = (move: Move) => {
    for (let unit = move.to; unit < move.to + unitsAt(move.to, move); unit++) {
      if (readers.get(unit)) return true;
    }
    return false;
  };

  const ordered: Move[] = [];
  let pending = copies;
  for (const move of pending) count(move, 1);
  while (pending.length > 0) {
    const blocked: Move[] = [];
    for (const move of pending) {
      if (isBlocked(move)) blocked.push(move);
      else {
        ordered.push(move);
        count(move, -1);
      }
    }
    if (blocked.length === pending.length) {
      const at = blocked.findIndex((move) => reads(move, blocked[0]));
      const reader = blocked[at];
      const temporary = canUseScratch(reader, blocked) ? scratch : newSlot(reader.value.kind);
      ordered.push({ ...reader, to: temporary });
      count(reader, -1);
      blocked[at] = { ...reader, from: temporary };
    }
    pending = blocked;
  }
  return ordered;
}

/** Whether `reader` reads something that `writer` writes. */
function reads(reader: Move, writer: Move): boolean {
  return (
    reader.from < writer.to + unitsAt(writer.to, writer) &&
    writer.to < reader.from + unitsAt(reader.from, reader)
  );
}

/** A move through memory may need the scratch register itself. */
function canUseScratch(reader: Move, pending: readonly Move[]): boolean {
  if (reader.value.kind !== 'integer') return false;
  return pending.every(({ from, to }) => isPhysical(from) && isPhysical(to) && from !== scratch);
}
