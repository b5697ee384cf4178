// Assigns registers to live intervals.
//
// Intervals that are moved to or from a physical register go first, and then the longest, which are
// the hardest to fit. One that finds no free register evicts intervals of lower spill weight, or
// else is split. Evicted and split intervals are queued for the next round. Only a higher weight
// evicts a lower one, and a split always gives shorter intervals, so the rounds end.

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
import { findRegion } from './regions.ts';
import { type LiveInterval, Splitter } from './split.ts';

/** An instruction needs more registers than there are, which only inline assembly can. */
export class RegisterShortage extends Error {
  readonly instruction: MachineInstruction;

  constructor(instruction: MachineInstruction) {
    super('an instruction needs more registers than there are');
    this.instruction = instruction;
  }
}

/** Longer intervals evict and seek regions only until their lengths add up to the budget. */
const longestAlwaysSearched = 1024;
const searchBudget = 3_000_000;

/** A register is preferred if it is also free this far around, which helps the scheduler. */
const freeMargins = { integer: [12], float: [64, 24, 8] };

/** A function that makes fewer calls than this on average may run mostly without a window. */
const mostCallsOfLeaf = 0.7;

function callFrequency({ instructions, blocks }: Numbering): number {
  return instructions.reduce(
    (sum, { kind }, at) => (kind === 'call' ? sum + blocks[at].frequency : sum),
    0,
  );
}

/** The intervals that got a register. */
export function assignRegisters(
  fn: MachineFunction,
  numbering: Numbering,
  webs: Web[],
): LiveInterval[] {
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
  private readonly placed: LiveInterval[] = [];
  /** For each register unit and position, one more than an index into `placed`, or zero. */
  private owners: Int32Array[] | undefined;
  private queue: LiveInterval[] = [];
  private searchBudget = searchBudget;
  private readonly taken = [0, 0, 0];

  constructor(fn: MachineFunction, numbering: Numbering, webs: Web[]) {
    this.numbering = numbering;
    this.webs = webs;
    const isOftenLeaf = !fn.needsWindow || callFrequency(numbering) < mostCallsOfLeaf;
    this.order = isOftenLeaf ? leafOrder : windowedOrder;
    this.cheapIntegers = (isOftenLeaf ? leafRegisters : this.order.integer).length;
    this.occupancy = new Occupancy(2 * numbering.instructions.length);
    this.splitter = new Splitter(numbering);
    reserveFixed(fn, numbering, this.occupancy);
  }

  run(): LiveInterval[] {
    for (const web of new Set(this.webs)) {
      if (web.ranges.length > 0) this.queue.push(this.splitter.whole(web));
    }
    while (this.queue.length > 0) {
      const round = this.queue.map((interval) => ({
        interval,
        priority: this.priorityOf(interval),
      }));
      this.queue = [];
      for (const { interval } of round.sort((a, b) => b.priority - a.priority))
        this.assignOrSplit(interval);
    }
    return [...new Set(this.placed)].filter((interval) => interval.register !== undefined);
  }

  private priorityOf({ web, occurrences, length }: LiveInterval): number {
    // A constant takes what is left, as it is the cheapest thing to do without.
    if (web.value.constant && length > longestAlwaysSearched) return -1;
    const hasPhysicalHint = occurrences.some(({ partner = -1 }) => isPhysical(partner));
    return hasPhysicalHint ? length + 2 * this.numbering.instructions.length : length;
  }

  private assignOrSplit(interval: LiveInterval): void {
    const register = this.freeRegister(interval) ?? this.evictFor(interval);
    if (register !== undefined) this.place(interval, register);
    else if (interval.weight === Infinity) {
      throw new RegisterShortage(this.numbering.instructions[interval.ranges[0] >> 1]);
    } else for (const part of this.split(interval)) this.queue.push(part);
  }

  private split(interval: LiveInterval): LiveInterval[] {
    const { splitter, numbering, occupancy } = this;
    const order = this.order[interval.web.value.kind];
    const mayCut = interval.regionsLeft > 0 && this.spend(interval);
    const region = mayCut ? findRegion(interval, order, numbering, occupancy) : undefined;
    return region ? splitter.atRegion(interval, region) : splitter.split(interval);
  }

  /** Whether the function can afford one more search over the interval. */
  private spend({ length }: LiveInterval): boolean {
    if (length <= longestAlwaysSearched) return true;
    this.searchBudget -= length;
    return this.searchBudget >= 0;
  }

  private freeRegister(interval: LiveInterval): Register | undefined {
    const { kind } = interval.web.value;
    const order = this.order[kind];
    const units = unitsOf(kind);
    this.findTaken(interval, 0);
    const first = this.firstFree(order, order.length, units);
    if (first === undefined) return undefined;
    const hinted = this.bestHint(interval, order, units);
    if (hinted !== undefined) return hinted;
    const cheap = kind === 'integer' ? this.cheapIntegers : order.length;
    for (const margin of freeMargins[kind === 'integer' ? 'integer' : 'float']) {
      this.findTaken(interval, margin);
      const roomy = this.firstFree(order, cheap, units);
      if (roomy !== undefined) return roomy;
    }
    return first;
  }

  private findTaken({ web, ranges }: LiveInterval, margin: number): void {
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
  private bestHint({ web, occurrences }: LiveInterval, order: readonly Register[], units: number) {
    let best = this.latest.get(web);
    if (best !== undefined && !this.isFree(best, units)) best = undefined;
    let bestScore = 0;
    let scores: Map<Register, number> | undefined;
    for (const { position, partner } of occurrences) {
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

  /** Frees the register whose conflicts have the lowest top weight, if that is below our own. */
  private evictFor(interval: LiveInterval): Register | undefined {
    if (!this.spend(interval)) return undefined;
    let best: { register: Register; victims: LiveInterval[] } | undefined;
    let limit = interval.weight;
    for (const register of this.order[interval.web.value.kind]) {
      const victims = this.conflicts(interval, register, limit);
      if (!victims) continue;
      best = { register, victims };
      limit = victims.reduce((heaviest, { weight }) => Math.max(heaviest, weight), 0);
    }
    for (const victim of best?.victims ?? []) this.evict(victim);
    return best?.register;
  }

  /** The intervals in the way, unless one weighs `limit` or more or the register is reserved. */
  private conflicts(
    { web, ranges }: LiveInterval,
    first: Register,
    limit: number,
  ): LiveInterval[] | undefined {
    const found: LiveInterval[] = [];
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
          const conflict = this.placed[previous - 1];
          if (conflict.weight >= limit) return undefined;
          if (!found.includes(conflict)) found.push(conflict);
        }
      }
    }
    return found;
  }

  /** Most functions never evict, so owners are recorded only from the first attempt on. */
  private ownersOf(register: Register): Int32Array {
    if (!this.owners) {
      this.owners = [];
      this.placed.forEach((interval, index) => {
        this.recordOwner(interval, index + 1);
      });
    }
    this.owners[register] ??= new Int32Array(2 * this.numbering.instructions.length);
    return this.owners[register];
  }

  private recordOwner({ web, ranges, register = 0 }: LiveInterval, owner: number): void {
    for (let unit = register; unit < register + unitsOf(web.value.kind); unit++) {
      const owners = this.ownersOf(unit);
      for (let at = 0; at < ranges.length; at += 2) owners.fill(owner, ranges[at], ranges[at + 1]);
    }
  }

  private place(interval: LiveInterval, register: Register): void {
    const { web, ranges } = interval;
    const bits = bitsOf(register, unitsOf(web.value.kind));
    for (let at = 0; at < ranges.length; at += 2) {
      this.occupancy.take(bankOf(register), bits, ranges[at], ranges[at + 1]);
    }
    interval.register = register;
    this.latest.set(web, register);
    this.placed.push(interval);
    if (this.owners) this.recordOwner(interval, this.placed.length);
  }

  private evict(interval: LiveInterval): void {
    const { web, ranges, register = 0 } = interval;
    const bits = bitsOf(register, unitsOf(web.value.kind));
    for (let at = 0; at < ranges.length; at += 2) {
      this.occupancy.release(bankOf(register), bits, ranges[at], ranges[at + 1]);
    }
    interval.register = undefined;
    this.queue.push(interval);
  }
}
