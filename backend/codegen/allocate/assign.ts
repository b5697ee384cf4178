// Gives registers to pieces of lifetimes.
//
// Pieces that a fixed register attracts go first, and then the longest, which are the hardest to
// fit. One that finds no free register evicts lighter pieces, or else is split. The evicted and
// the split wait for the next round. Evictions always go from heavier to lighter and splits always
// shrink, so the rounds end.

import type { MachineFunction, MachineInstruction } from '../machine.ts';
import {
  type AllocationOrder,
  firstVirtual,
  isPhysical,
  isVirtual,
  leafOrder,
  leafRegisters,
  type Register,
  unitsOf,
  windowedOrder,
} from '../registers.ts';
import type { Web } from './coalesce.ts';
import { reserveFixed } from './fixed.ts';
import { blockAt, type Numbering } from './lifetimes.ts';
import { bankOf, bitsOf, Occupancy } from './occupancy.ts';
import { type Piece, Splitter } from './split.ts';

/** An instruction needs more registers than there are, which only inline assembly can. */
export class RegisterShortage extends Error {
  readonly instruction: MachineInstruction;

  constructor(instruction: MachineInstruction) {
    super('an instruction needs more registers than there are');
    this.instruction = instruction;
  }
}

/** A longer piece is split rather than searched for victims, which bounds the work for each. */
const longestEvictor = 1024;

/** A register that is idle this many positions around a piece leaves the scheduler more choice. */
const elbowRoom = 10;

/** The pieces that got a register. */
export function assignRegisters(fn: MachineFunction, numbering: Numbering, webs: Web[]): Piece[] {
  return new Assigner(fn, numbering, webs).run();
}

class Assigner {
  private readonly numbering: Numbering;
  private readonly webs: Web[];
  private readonly order: AllocationOrder;
  /** How many integer registers, from the start of the order, cost nothing to use. */
  private readonly cheapIntegers: number;
  private readonly occupancy: Occupancy;
  private readonly splitter: Splitter;
  private readonly latest = new Map<Web, Register>();
  private readonly placed: Piece[] = [];
  /** For each register unit and position, one more than an index into `placed`, or zero. */
  private owners: Int32Array[] | undefined;
  private waiting: Piece[] = [];
  private readonly taken = [0, 0, 0];

  constructor(fn: MachineFunction, numbering: Numbering, webs: Web[]) {
    this.numbering = numbering;
    this.webs = webs;
    this.order = fn.needsWindow ? windowedOrder : leafOrder;
    this.cheapIntegers = (fn.needsWindow ? this.order.integer : leafRegisters).length;
    this.occupancy = new Occupancy(2 * numbering.instructions.length);
    this.splitter = new Splitter(numbering);
    reserveFixed(fn, numbering, this.occupancy);
  }

  run(): Piece[] {
    for (const web of new Set(this.webs)) {
      if (web.ranges.length > 0) this.waiting.push(this.splitter.whole(web));
    }
    while (this.waiting.length > 0) {
      const round = this.waiting.map((piece) => ({ piece, priority: this.priorityOf(piece) }));
      this.waiting = [];
      for (const { piece } of round.sort((a, b) => b.priority - a.priority)) this.settle(piece);
    }
    return [...new Set(this.placed)].filter((piece) => piece.register !== undefined);
  }

  private priorityOf({ mentions, length }: Piece): number {
    const isAttracted = mentions.some(({ partner = -1 }) => isPhysical(partner));
    return isAttracted ? length + 2 * this.numbering.instructions.length : length;
  }

  private settle(piece: Piece): void {
    const register = this.freeRegister(piece) ?? this.evictFor(piece);
    if (register !== undefined) this.place(piece, register);
    else if (piece.weight === Infinity) {
      throw new RegisterShortage(this.numbering.instructions[piece.ranges[0] >> 1]);
    } else for (const part of this.splitter.split(piece)) this.waiting.push(part);
  }

  private freeRegister(piece: Piece): Register | undefined {
    const { kind } = piece.web.value;
    const order = this.order[kind];
    const units = unitsOf(kind);
    this.survey(piece, 0);
    const first = this.firstFree(order, order.length, units);
    if (first === undefined) return undefined;
    const hinted = this.bestHint(piece, order, units);
    if (hinted !== undefined) return hinted;
    this.survey(piece, elbowRoom);
    const cheap = kind === 'integer' ? this.cheapIntegers : order.length;
    return this.firstFree(order, cheap, units) ?? first;
  }

  private survey({ web, ranges }: Piece, margin: number): void {
    const { taken, occupancy } = this;
    if (web.value.kind === 'integer') taken[0] = occupancy.takenIn(0, ranges, margin);
    else for (const bank of [1, 2]) taken[bank] = occupancy.takenIn(bank, ranges, margin);
  }

  private isFree(register: Register, units: number): boolean {
    return (this.taken[bankOf(register)] & bitsOf(register, units)) === 0;
  }

  private firstFree(order: readonly Register[], count: number, units: number) {
    for (let at = 0; at < count; at++) if (this.isFree(order[at], units)) return order[at];
    return undefined;
  }

  /** The free register that makes the most moves needless. */
  private bestHint({ web, mentions }: Piece, order: readonly Register[], units: number) {
    let best = this.latest.get(web);
    if (best !== undefined && !this.isFree(best, units)) best = undefined;
    let bestScore = 0;
    let scores: Map<Register, number> | undefined;
    for (const { position, partner } of mentions) {
      if (partner === undefined) continue;
      const hint = isVirtual(partner)
        ? this.latest.get(this.webs[partner - firstVirtual])
        : partner;
      if (hint === undefined || !order.includes(hint) || !this.isFree(hint, units)) continue;
      scores ??= new Map();
      const score = (scores.get(hint) ?? 0) + blockAt(this.numbering, position).frequency;
      scores.set(hint, score);
      if (score > bestScore) [best, bestScore] = [hint, score];
    }
    return best;
  }

  /** Clears the register whose heaviest tenant is lightest, if that is lighter than `piece`. */
  private evictFor(piece: Piece): Register | undefined {
    if (piece.length > longestEvictor) return undefined;
    let best: { register: Register; victims: Piece[] } | undefined;
    let limit = piece.weight;
    for (const register of this.order[piece.web.value.kind]) {
      const victims = this.tenants(piece, register, limit);
      if (!victims) continue;
      best = { register, victims };
      limit = victims.reduce((heaviest, { weight }) => Math.max(heaviest, weight), 0);
    }
    for (const victim of best?.victims ?? []) this.evict(victim);
    return best?.register;
  }

  /** The pieces in the way, unless one weighs `limit` or more or the register is reserved. */
  private tenants({ web, ranges }: Piece, first: Register, limit: number): Piece[] | undefined {
    const found: Piece[] = [];
    for (let register = first; register < first + unitsOf(web.value.kind); register++) {
      const owners = this.ownersOf(register);
      const bit = bitsOf(register, 1);
      let previous = -1;
      for (let at = 0; at < ranges.length; at += 2) {
        for (let position = ranges[at]; position < ranges[at + 1]; position++) {
          if ((this.occupancy.takenAt(bankOf(register), position) & bit) === 0) continue;
          if (owners[position] === previous) continue;
          previous = owners[position];
          if (previous === 0) return undefined;
          const tenant = this.placed[previous - 1];
          if (tenant.weight >= limit) return undefined;
          if (!found.includes(tenant)) found.push(tenant);
        }
      }
    }
    return found;
  }

  /** Most functions never evict, so owners are recorded only from the first time one may. */
  private ownersOf(register: Register): Int32Array {
    if (!this.owners) {
      this.owners = [];
      this.placed.forEach((piece, index) => {
        this.recordOwner(piece, index + 1);
      });
    }
    this.owners[register] ??= new Int32Array(2 * this.numbering.instructions.length);
    return this.owners[register];
  }

  private recordOwner({ web, ranges, register = 0 }: Piece, owner: number): void {
    for (let unit = register; unit < register + unitsOf(web.value.kind); unit++) {
      const owners = this.ownersOf(unit);
      for (let at = 0; at < ranges.length; at += 2) owners.fill(owner, ranges[at], ranges[at + 1]);
    }
  }

  private place(piece: Piece, register: Register): void {
    const { web, ranges } = piece;
    const bits = bitsOf(register, unitsOf(web.value.kind));
    for (let at = 0; at < ranges.length; at += 2) {
      this.occupancy.take(bankOf(register), bits, ranges[at], ranges[at + 1]);
    }
    piece.register = register;
    this.latest.set(web, register);
    this.placed.push(piece);
    if (this.owners) this.recordOwner(piece, this.placed.length);
  }

  private evict(piece: Piece): void {
    const { web, ranges, register = 0 } = piece;
    const bits = bitsOf(register, unitsOf(web.value.kind));
    for (let at = 0; at < ranges.length; at += 2) {
      this.occupancy.release(bankOf(register), bits, ranges[at], ranges[at + 1]);
    }
    piece.register = undefined;
    this.waiting.push(piece);
  }
}
