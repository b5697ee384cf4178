// Splits an interval that got no register into shorter ones. Each kind of split is tried once,
// coarsest first, until every interval covers one instruction. Outside its intervals, a web lives
// in its spill slot. Splits fall between instructions, where a move can go.

import type { Loop } from '../../../ir/analysis/loops.ts';
import type { MachineBlock } from '../machine.ts';
import { isPhysical, type Register } from '../registers.ts';
import { blockAt, isDef, type Numbering, type Occurrence, type Web } from './lifetimes.ts';
import { appendRange, clip, countUpTo, lengthOf, type Ranges } from './ranges.ts';

/** A part of a web's lifetime that gets one register or none. */
export interface LiveInterval {
  readonly web: Web;
  readonly ranges: Ranges;
  readonly occurrences: readonly Occurrence[];
  readonly length: number;
  /** The spill weight: the cost of spilling it, for each position. Infinite if it cannot spill. */
  readonly weight: number;
  /** The next kind of split to try. */
  readonly stage: 'calls' | 'loops' | 'blocks' | 'gaps';
  /** The loop that it has been confined to. */
  readonly loop: Loop | undefined;
  /** How many more times a region may be cut from it. */
  regionsLeft: number;
  /** Whether it occurs in a move, and whether in one to or from a physical register. */
  readonly hasPartner: boolean;
  readonly hasPhysicalPartner: boolean;
  priority: number;
  register: Register | undefined;
}

/** Keeps the weights of very short intervals from swamping the frequencies. */
const lengthBias = 24;
const mostRegions = 3;

export class Splitter {
  private readonly numbering: Numbering;
  /** The position at which each call destroys registers. */
  readonly calls: number[] = [];

  constructor(numbering: Numbering) {
    this.numbering = numbering;
    for (const number of numbering.pseudos) {
      if (numbering.instructions[number].kind === 'call') this.calls.push(2 * number + 1);
    }
  }

  whole(web: Web): LiveInterval {
    const interval = this.interval(web, web.ranges, web.occurrences, 'calls', undefined);
    if (!web.value.constant) interval.regionsLeft = mostRegions;
    return interval;
  }

  split(interval: LiveInterval): LiveInterval[] {
    if (interval.occurrences.length === 0) return [];
    const { stage } = interval;
    return (
      (stage === 'calls' ? this.aroundCalls(interval) : undefined) ??
      (stage === 'calls' || stage === 'loops' ? this.byLoops(interval) : undefined) ??
      (stage === 'gaps' ? this.atGaps(interval) : this.byBlocks(interval))
    );
  }

  /** Makes an interval of what lies in the blocks, and another of the rest. */
  atRegion(interval: LiveInterval, region: ReadonlySet<MachineBlock>): LiveInterval[] {
    const { web, ranges, occurrences, loop } = interval;
    const { numbering } = this;
    const [inside, outside]: Ranges[] = [[], []];
    for (let at = 0; at < ranges.length; at += 2) {
      for (let from = ranges[at]; from < ranges[at + 1]; ) {
        const block = blockAt(numbering, from);
        const to = Math.min(ranges[at + 1], numbering.ends[block.id]);
        appendRange(region.has(block) ? inside : outside, from, to);
        from = to;
      }
    }
    const isInside = ({ position }: Occurrence) => region.has(blockAt(numbering, position));
    const rest = occurrences.filter((occurrence) => !isInside(occurrence));
    const parts = [this.interval(web, inside, occurrences.filter(isInside), 'loops', loop)];
    if (rest.length > 0) parts.push(this.interval(web, outside, rest, 'calls', loop));
    for (const part of parts) part.regionsLeft = interval.regionsLeft - 1;
    return parts;
  }

  private interval(
    web: Web,
    ranges: Ranges,
    occurrences: readonly Occurrence[],
    stage: LiveInterval['stage'],
    loop: Loop | undefined,
  ): LiveInterval {
    const length = lengthOf(ranges);
    const isMinimal = ranges[0] >> 1 === (ranges[ranges.length - 1] - 1) >> 1;
    const { blocks } = this.numbering;
    let frequency = 0;
    let hasPartner = false;
    let hasPhysicalPartner = false;
    for (const { position, partner } of occurrences) {
      frequency += blocks[position >> 1].frequency;
      if (partner === undefined) continue;
      hasPartner = true;
      hasPhysicalPartner ||= isPhysical(partner);
    }
    const density = frequency / (length + lengthBias);
    const discounted = web.value.constant ? density / 4 : density;
    const weight = isMinimal && occurrences.some(needsRegister) ? Infinity : discounted;
    return {
      web,
      ranges,
      occurrences,
      length,
      weight,
      stage,
      loop,
      regionsLeft: 0,
      hasPartner,
      hasPhysicalPartner,
      priority: 0,
      register: undefined,
    };
  }

  private frequencyOf(occurrences: readonly Occurrence[]): number {
    let total = 0;
    for (const { position } of occurrences) total += blockAt(this.numbering, position).frequency;
    return total;
  }

  /** Spills only across calls, if they run less often than the interval's own uses. */
  private aroundCalls({
    web,
    ranges,
    occurrences,
    loop,
  }: LiveInterval): LiveInterval[] | undefined {
    const { calls, numbering } = this;
    let budget = this.frequencyOf(occurrences) / 3;
    const kept: Ranges = [];
    let isCut = false;
    for (let at = 0; at < ranges.length; at += 2) {
      let from = ranges[at];
      for (let index = countUpTo(calls, from); calls[index] < ranges[at + 1]; index++) {
        budget -= blockAt(numbering, calls[index]).frequency;
        const isTarget = numbering.instructions[calls[index] >> 1].immediate === undefined;
        if (budget < 0 || (isTarget && web.value.kind === 'integer')) return undefined;
        appendRange(kept, from, calls[index] - 1);
        from = calls[index] + 1;
        isCut = true;
      }
      appendRange(kept, from, ranges[at + 1]);
    }
    return isCut ? [this.interval(web, kept, occurrences, 'loops', loop)] : undefined;
  }

  /** Makes an interval for each outermost loop that uses the web, and one for the rest. */
  private byLoops(interval: LiveInterval): LiveInterval[] | undefined {
    const { web, ranges } = interval;
    const { numbering } = this;
    const childAt = (position: number) => {
      let loop = blockAt(numbering, position).loop;
      while (loop && loop.parent !== interval.loop) loop = loop.parent;
      return loop;
    };
    const rest = { ranges: [] as Ranges, occurrences: [] as Occurrence[] };
    const parts = new Map<Loop | undefined, typeof rest>([[undefined, rest]]);
    for (const occurrence of interval.occurrences) {
      const loop = childAt(occurrence.position);
      const part = parts.get(loop) ?? { ranges: [], occurrences: [] };
      parts.set(loop, part);
      part.occurrences.push(occurrence);
    }
    if (parts.size === 1) return undefined;
    for (let at = 0; at < ranges.length; at += 2) {
      for (let from = ranges[at]; from < ranges[at + 1]; ) {
        const to = Math.min(ranges[at + 1], numbering.ends[blockAt(numbering, from).id]);
        appendRange((parts.get(childAt(from)) ?? rest).ranges, from, to);
        from = to;
      }
    }
    const isWorthARegister = web.value.constant ? rest.occurrences.some(needsRegister) : true;
    if (rest.ranges.length === 0 || !isWorthARegister) parts.delete(undefined);
    return Array.from(parts, ([loop, part]) =>
      this.interval(web, part.ranges, part.occurrences, loop ? 'calls' : 'blocks', loop),
    );
  }

  private byBlocks(interval: LiveInterval): LiveInterval[] {
    const { calls, numbering } = this;
    return this.cut(interval, (before, after) => {
      if (blockAt(numbering, before) !== blockAt(numbering, after)) return true;
      return countUpTo(calls, before) !== countUpTo(calls, after);
    });
  }

  /** Cuts wherever the occurrences are at least as far apart as on average. */
  private atGaps(interval: LiveInterval): LiveInterval[] {
    const { occurrences } = interval;
    const span =
      (occurrences[occurrences.length - 1].position >> 1) - (occurrences[0].position >> 1);
    if (span === 0 && !occurrences.some(needsRegister)) return [];
    const average = Math.max(1, span / Math.max(1, occurrences.length - 1));
    return this.cut(interval, (before, after) => (after >> 1) - (before >> 1) >= average);
  }

  /** Makes an interval of each run of occurrences, covering no more than the run. */
  private cut(
    interval: LiveInterval,
    isCut: (before: number, after: number) => boolean,
  ): LiveInterval[] {
    const { web, ranges, occurrences } = interval;
    const intervals: LiveInterval[] = [];
    let run: Occurrence[] = [];
    occurrences.forEach((occurrence, at) => {
      // A move can read the spill slot itself, so it needs no reload before it.
      if (run.length > 0 || needsRegister(occurrence) || isDef(occurrence.position))
        run.push(occurrence);
      if (at + 1 < occurrences.length && !isCut(occurrence.position, occurrences[at + 1].position))
        return;
      if (run.length > 1 || run.some(needsRegister)) {
        const covered = clip(ranges, run[0].position & ~1, (occurrence.position | 1) + 1);
        intervals.push(this.interval(web, covered, run, 'gaps', undefined));
      }
      run = [];
    });
    return intervals;
  }
}

const needsRegister = (occurrence: Occurrence) => occurrence.partner === undefined;
