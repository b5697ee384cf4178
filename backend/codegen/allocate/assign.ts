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
  isVirtual,
  leafOrder,
  leafRegisters,
  type Register,
  unitsOf,
  windowedOrder,
} from '../registers.ts';
import { reserveFixed } from './fixed.ts';
import { blockAt, type Numbering, type Web, type Webs } from './lifetimes.ts';
import { bankOf, bitsOf, Occupancy } from './occupancy.ts';
import { countUpTo } from './ranges.ts';
import { RegionFinder } from './regions.ts';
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

/** Gives each web a register, or marks it as split. Returns the parts of those that got one. */
export function assignRegisters(
  fn: MachineFunction,
  numbering: Numbering,
  webs: Webs,
  distinct: readonly Web[],
): LiveInterval[] {
  return new Assigner(fn, numbering, webs).run(distinct);
}

const byPriority = (a: LiveInterval, b: LiveInterval) => b.priority - a.priority;

class Assigner {
  private readonly numbering: Numbering;
  private readonly webs: Webs;
  private readonly order: AllocationOrder;
  /** How many integer registers, from the start of the order, cost nothing to use. */
  private readonly cheapIntegers: number;
  private readonly occupancy: Occupancy;
  private readonly splitter: Splitter;
  private readonly placed: LiveInterval[] = [];
  /** For each register unit and position, one more than an index into `placed`, or zero. */
  private owners: Int32Array[] | undefined;
  private regions: RegionFinder | undefined;
  private queue: LiveInterval[] = [];
  private hasSplit = false;
  private searchBudget = searchBudget;
  private readonly taken = [0, 0, 0];

  constructor(fn: MachineFunction, numbering: Numbering, webs: Webs) {
    this.numbering = numbering;
    this.webs = webs;
    this.splitter = new Splitter(numbering);
    let calls = 0;
    for (const position of this.splitter.calls) calls += blockAt(numbering, position).frequency;
    const isOftenLeaf = !fn.needsWindow || calls < mostCallsOfLeaf;
    this.order = isOftenLeaf ? leafOrder : windowedOrder;
    this.cheapIntegers = (isOftenLeaf ? leafRegisters : this.order.integer).length;
    this.occupancy = new Occupancy(2 * numbering.instructions.length);
    reserveFixed(fn, numbering, this.occupancy);
  }

  run(webs: readonly Web[]): LiveInterval[] {
    for (const web of webs) this.enqueue(this.splitter.whole(web));
    while (this.queue.length > 0) {
      const round = this.queue.sort(byPriority);
      this.queue = [];
      for (const interval of round) this.assignOrSplit(interval);
    }
    if (!this.hasSplit) return [];
    const parts = this.placed.filter(({ web, register }) => web.isSplit && register !== undefined);
    return [...new Set(parts)];
  }

  private enqueue(interval: LiveInterval): void {
    const { web, length, hasPhysicalPartner } = interval;
    // A constant takes what is left, as it is the cheapest thing to do without.
    if (length > longestAlwaysSearched && web.value.constant) interval.priority = -1;
    else if (!hasPhysicalPartner) interval.priority = length;
    else interval.priority = length + 2 * this.numbering.instructions.length;
    this.queue.push(interval);
  }

  private assignOrSplit(interval: LiveInterval): void {
    const register = this.freeRegister(interval) ?? this.evictFor(interval);
    if (register !== undefined) this.place(interval, register);
    else if (interval.weight === Infinity) {
      throw new RegisterShortage(this.numbering.instructions[interval.ranges[0] >> 1]);
    } else {
      this.hasSplit = interval.web.isSplit = true;
      for (const part of this.split(interval)) this.enqueue(part);
    }
  }

  private split(interval: LiveInterval): LiveInterval[] {
    const { splitter, numbering, occupancy } = this;
    const order = this.order[interval.web.value.kind];
    const mayCut = interval.regionsLeft > 0 && this.spend(interval);
    this.regions ??= new RegionFinder(numbering, occupancy);
    const region = mayCut ? this.regions.find(interval, order) : undefined;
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
    if (interval.hasPartner || interval.web.register !== undefined) {
      this.findTaken(interval, 0);
      const hinted = this.bestHint(interval, order, units);
      if (hinted !== undefined) return hinted;
    }
    const isInteger = kind === 'integer';
    const cheap = isInteger ? this.cheapIntegers : order.length;
    for (const margin of isInteger ? freeMargins.integer : freeMargins.float) {
      this.findTaken(interval, margin);
      const roomy = this.firstFree(order, cheap, units);
      if (roomy !== undefined) return roomy;
    }
    this.findTaken(interval, 0);
    return this.firstFree(order, order.length, units);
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
    const { taken } = this;
    const bits = bitsOf(0, units);
    for (let at = 0; at < count; at++) {
      const register = order[at];
      if (((taken[register >> 5] >> register) & bits) === 0) return register;
    }
    return undefined;
  }

  /** The free register that makes the most moves needless. */
  private bestHint({ web, occurrences }: LiveInterval, order: readonly Register[], units: number) {
    let best = web.register;
    if (best !== undefined && !this.isFree(best, units)) best = undefined;
    let bestScore = 0;
    let scores: Map<Register, number> | undefined;
    for (const { position, partner } of occurrences) {
      if (partner === undefined) continue;
      const hint = isVirtual(partner) ? this.webs[partner - firstVirtual]?.register : partner;
      if (hint === undefined || hint < 0 || !this.isFree(hint, units)) continue;
      if (!order.includes(hint)) continue;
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
    const { occupancy } = this;
    const found: LiveInterval[] = [];
    for (let register = first; register < first + unitsOf(web.value.kind); register++) {
      const bit = bitsOf(register, 1);
      const bank = bankOf(register);
      for (let at = 0; at < ranges.length; at += 2) {
        const end = ranges[at + 1];
        for (let from = ranges[at]; from < end; ) {
          const position = occupancy.nextTaken(bank, bit, from, end);
          if (position === end) break;
          const conflict = this.ownerAt(register, position);
          if (!conflict || conflict.weight >= limit) return undefined;
          if (!found.includes(conflict)) found.push(conflict);
          from = conflict.ranges[countUpTo(conflict.ranges, position)];
        }
      }
    }
    return found;
  }

  /** For a position at which the register is taken. Nothing, if an instruction names it there. */
  private ownerAt(register: Register, position: number): LiveInterval | undefined {
    const owner = this.ownersOf(register)[position];
    return owner === 0 ? undefined : this.placed[owner - 1];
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
    web.register = register;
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
