// Copies of one program on the strands of one core, cycle by cycle. The strands form two groups.
// Each group picks its least recently picked ready strand, and decodes that instruction. The groups
// have an integer unit each, and share the load-store unit and the FGU. An instruction whose unit
// is taken stays at decode, and its group picks nothing meanwhile.

import type { Step } from '../../backend/isa/step.ts';
import type { TimingClass } from '../../backend/isa/timing.ts';
import type { Machine } from '../machine/machine.ts';
import type { TimingParameters } from '../timing/parameters.ts';
import { PathRecorder } from './path.ts';
import { DataCache, InstructionCache } from './shared-cache.ts';
import { type SharedResources, Strand } from './strand.ts';

export const strandLimit = 8;

export interface CoreReport {
  readonly strands: number;
  /** The total for all the copies. */
  readonly instructions: number;
  /** Counted until the last copy ends. */
  readonly cycles: number;
  /** Cycles in which the FGU took an instruction, was blocked after a fused one, or divided. */
  readonly fguCycles: number;
  /** The same for decimal instructions alone. */
  readonly decimalCycles: number;
  readonly loadStoreCycles: number;
  /** For each group, the cycles in which it held an instruction whose unit was taken. */
  readonly decodeStalls: number;
  readonly dataCacheMisses: number;
}

interface Group {
  /** The least recently picked comes first. */
  readonly strands: Strand[];
  decoding: Strand | undefined;
}

/** Counts the cycles that a unit is in use, where uses may overlap. */
class Occupancy {
  cycles = 0;
  private until = 0;

  add(start: number, length: number): void {
    this.cycles += Math.max(0, start + length - Math.max(start, this.until));
    this.until = Math.max(this.until, start + length);
  }
}

export class Core {
  readonly path: PathRecorder;
  private readonly shared: SharedResources;
  private readonly strands: Strand[];
  private readonly groups: Group[];
  /** The first cycle in which each shared unit takes another instruction. */
  private readonly freeAt = { lsu: 0, fgu: 0 };
  /** The same for each class of FGU instruction that is not pipelined, such as a division. */
  private readonly classFreeAt = new Map<TimingClass, number>();
  private readonly busy = { lsu: new Occupancy(), fgu: new Occupancy(), decimal: new Occupancy() };
  /** For each shared unit, the group that wins it next time that both want it. */
  private readonly favoured = { lsu: 0, fgu: 0 };
  private cycle = 0;
  private instructions = 0;
  private decodeStalls = 0;

  constructor(machine: Machine, parameters: TimingParameters, count: number) {
    const { base, writable } = machine.memory.plan;
    this.path = new PathRecorder(machine, parameters, () => this.advance(false));
    this.shared = {
      parameters,
      path: this.path,
      instructionCache: new InstructionCache(parameters.instructionCache),
      dataCache: new DataCache(parameters.dataCache),
      writable: writable - base,
    };
    this.strands = Array.from({ length: count }, (_, number) => new Strand(this.shared, number));
    this.groups = [0, 1].map((side) => ({
      strands: this.strands.filter((_, number) => number % 2 === side),
      decoding: undefined,
    }));
  }

  /** Takes every strand to the end of the path. */
  finish(): CoreReport {
    this.advance(true);
    return {
      strands: this.strands.length,
      instructions: this.instructions,
      cycles: Math.max(...this.strands.map(({ readyAt }) => readyAt)),
      fguCycles: this.busy.fgu.cycles,
      decimalCycles: this.busy.decimal.cycles,
      loadStoreCycles: this.busy.lsu.cycles,
      decodeStalls: this.decodeStalls,
      dataCacheMisses: this.shared.dataCache.misses,
    };
  }

  /** Until the path is whole, stops when a strand reaches the stretch that is being written. */
  private advance(isWhole: boolean): void {
    const [left, right] = this.groups;
    const unwritten = isWhole ? undefined : this.path.newest;
    if (this.instructions === 0) for (const strand of this.strands) strand.fetch();
    for (let hasCaughtUp = false; !hasCaughtUp; ) {
      const first = this.pick(left);
      const second = this.pick(right);
      if (!first && !second) {
        const next = this.nextReady();
        if (next === Number.POSITIVE_INFINITY) return;
        this.cycle = Math.max(next, this.cycle + 1);
        continue;
      }
      const winner = this.arbitrate(first?.step, second?.step);
      this.decode(this.groups[winner]);
      this.decode(this.groups[1 - winner]);
      this.cycle++;
      if (unwritten) hasCaughtUp = first?.stretch === unwritten || second?.stretch === unwritten;
    }
  }

  private pick(group: Group): Strand | undefined {
    const { strands } = group;
    for (let at = 0; at < strands.length && !group.decoding; at++) {
      const strand = strands[at];
      if (!this.isReady(strand)) continue;
      for (; at + 1 < strands.length; at++) strands[at] = strands[at + 1];
      strands[at] = strand;
      group.decoding = strand;
    }
    return group.decoding;
  }

  private isReady({ step, readyAt }: Strand): boolean {
    if (readyAt > this.cycle || !step) return false;
    return step.unit !== 'fgu' || (this.classFreeAt.get(step.timing) ?? 0) <= this.cycle;
  }

  private nextReady(): number {
    let next = Number.POSITIVE_INFINITY;
    for (const { step, readyAt } of this.strands) if (step && readyAt < next) next = readyAt;
    return next;
  }

  /** Which group decodes first. The two take turns to win a unit that is free. */
  private arbitrate(first: Step | undefined, second: Step | undefined): number {
    if (!first || first.unit === 'alu' || first.unit !== second?.unit) return 0;
    const winner = this.favoured[first.unit];
    if (this.accepts(winner === 0 ? first : second)) this.favoured[first.unit] = 1 - winner;
    return winner;
  }

  private accepts({ unit, timing }: Step): boolean {
    if (unit !== 'fgu') return unit === 'alu' || this.freeAt.lsu <= this.cycle;
    return Math.max(this.freeAt.fgu, this.classFreeAt.get(timing) ?? 0) <= this.cycle;
  }

  private decode(group: Group): void {
    const strand = group.decoding;
    if (!strand?.step) return;
    if (!this.accepts(strand.step)) {
      this.decodeStalls++;
      return;
    }
    const { step } = strand;
    this.occupy(step, strand.issue(step, this.cycle));
    this.instructions++;
    group.decoding = undefined;
  }

  /** `held` is how long the instruction holds its strand. */
  private occupy({ unit, timing }: Step, held: number): void {
    if (unit === 'alu') return;
    const { cycle } = this;
    if (unit === 'lsu') {
      this.freeAt.lsu = cycle + 1;
      this.busy.lsu.add(cycle, 1);
      return;
    }
    const { classes, fusedBlockCycles } = this.shared.parameters;
    // A multiply holds its own strand, but the multiplier takes another at once.
    const pipelined = classes[timing].pipelined || timing === 'multiply';
    const taken = timing === 'decimalFused' ? 1 + fusedBlockCycles : 1;
    const length = pipelined ? taken : Math.max(taken, held);
    this.freeAt.fgu = cycle + taken;
    if (!pipelined) this.classFreeAt.set(timing, cycle + held);
    this.busy.fgu.add(cycle, length);
    if (timing.startsWith('decimal')) this.busy.decimal.add(cycle, length);
  }
}
