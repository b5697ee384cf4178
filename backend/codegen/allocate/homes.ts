// Where each web is at each position, once registers have been assigned.

import { constantOperand, type MachineFunction, newSpillSlot } from '../machine.ts';
import { bytesOf, type Register } from '../registers.ts';
import type { Web } from './coalesce.ts';
import { countUpTo, lengthOf } from './ranges.ts';
import type { Piece } from './split.ts';

export interface Home {
  readonly web: Web;
  /** The positions at which the web changes place, rising, and the place from each one on. */
  readonly changes: number[];
  readonly places: Register[];
  /** Its place outside its pieces: a spill slot, or its constant. */
  memory: Register | undefined;
}

export function placeAt({ changes, places }: Home, position: number): Register {
  return places.length === 1 ? places[0] : places[countUpTo(changes, position) - 1];
}

export function findHomes(fn: MachineFunction, pieces: Piece[], webs: Web[]): Map<Web, Home> {
  const piecesOf = new Map<Web, Piece[]>();
  for (const web of webs) if (web.ranges.length > 0) piecesOf.set(web, []);
  for (const piece of pieces) piecesOf.get(piece.web)?.push(piece);

  const homes = new Map<Web, Home>();
  const spilled: Home[] = [];
  for (const [web, own] of piecesOf) {
    const home: Home = { web, changes: [], places: [], memory: undefined };
    homes.set(web, home);
    if (own.reduce((total, piece) => total + piece.length, 0) === lengthOf(web.ranges)) continue;
    if (web.value.constant) home.memory = constantOperand(fn, web.value.constant);
    else spilled.push(home);
  }
  shareSpillSlots(fn, spilled);
  for (const home of homes.values()) chart(home, piecesOf.get(home.web) ?? []);
  return homes;
}

/** Webs whose lifetimes lie wholly apart take turns in one slot. */
function shareSpillSlots(fn: MachineFunction, homes: Home[]): void {
  const startOf = ({ web }: Home) => web.ranges[0];
  const endOf = ({ web }: Home) => web.ranges[web.ranges.length - 1];
  const byEnd = homes.toSorted((a, b) => endOf(a) - endOf(b));
  const free: Record<number, Register[]> = { 4: [], 8: [], 16: [] };
  let ended = 0;
  for (const home of homes.sort((a, b) => startOf(a) - startOf(b))) {
    for (; endOf(byEnd[ended]) < startOf(home); ended++) {
      const { web, memory = 0 } = byEnd[ended];
      free[bytesOf(web.value.kind)].push(memory);
    }
    const size = bytesOf(home.web.value.kind);
    home.memory = free[size].pop() ?? newSpillSlot(fn, size);
  }
}

function chart({ changes, places, memory }: Home, pieces: Piece[]): void {
  const change = (position: number, place: Register | undefined) => {
    if (place === undefined) return;
    if (changes[changes.length - 1] === position) {
      changes.pop();
      places.pop();
    }
    if (places[places.length - 1] === place) return;
    changes.push(position);
    places.push(place);
  };
  if (memory === undefined && pieces.length === 1) {
    change(0, pieces[0].register);
    return;
  }
  const stays: { from: number; to: number; register: Register | undefined }[] = [];
  for (const { ranges, register } of pieces) {
    for (let at = 0; at < ranges.length; at += 2) {
      stays.push({ from: ranges[at], to: ranges[at + 1], register });
    }
  }
  change(0, memory);
  for (const { from, to, register } of stays.sort((a, b) => a.from - b.from)) {
    change(from, register);
    change(to, memory);
  }
}
