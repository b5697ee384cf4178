// The timing model: one strand that issues in order, one instruction a cycle, when its operands are
// ready. It is code woven into the translation, so a run without timing pays nothing for it.
//
// Within a block, time is `locals.now` plus a constant, and most waits are worked out here. The
// rest are found at run time from a scoreboard. Times are kept in eighths of a cycle, which leaves
// a scoreboard entry three bits for the cause to blame on whoever has to wait for it.

import { isFloat, isWindowed, resources, resourcesOf } from '../../backend/isa/resources.ts';
import type { Row } from '../../backend/isa/row.ts';
import { type TimingClass, timings } from '../../backend/isa/timing.ts';
import { areas, state } from '../machine/layout.ts';
import type { Machine } from '../machine/machine.ts';
import type { BlockBuilder, BlockProbe, Outcome, Probe } from '../translate/builder.ts';
import { locals } from '../translate/frame.ts';
import type { Tracer } from '../types.ts';
import { type Code, i32, i64, select, when } from '../wasm/code.ts';
import { cacheAreas, lookUpLine } from './cache.ts';
import type { TimingParameters } from './parameters.ts';
import { Counters, type FixedStall, type StallCause, stallCauses } from './profile.ts';

const { now, wait, window } = locals;
const cycle = stallCauses.length;

export class TimingModel implements Probe {
  readonly entering = now.set(i64.load(state.now));
  readonly leaving = i64.store(state.now, now.get);
  readonly parameters: TimingParameters;
  readonly counters: Counters;
  readonly tracer: Tracer | undefined;
  /** How far into a block a result from before it can still be on its way. */
  readonly horizons: { readonly integer: number; readonly float: number };
  private readonly machine: Machine;

  constructor(machine: Machine, parameters: TimingParameters, tracer: Tracer | undefined) {
    this.machine = machine;
    this.parameters = parameters;
    this.tracer = tracer;
    this.counters = new Counters(machine);
    const longest = (names: string[]) => {
      const classes = names.map((name) => parameters.classes[name as TimingClass]);
      return Math.max(...classes.map(({ latency, pipelined }) => (pipelined ? latency - 1 : 0)));
    };
    const names = Object.keys(timings);
    this.horizons = {
      integer: longest(names.filter((name) => !/^(decimal|float.)/.test(name))),
      float: longest(names),
    };
  }

  /** The cycle that `showClock` last showed. */
  get clock(): number {
    return this.machine.numberAt(state.now) / cycle;
  }

  watch(builder: BlockBuilder): BlockProbe {
    return new BlockTiming(this, builder);
  }
}

/** A result made in this block. */
interface Pending {
  readonly readyAt: number;
  readonly cause: StallCause;
  /** `readyAt` is exact while the block's `surprises` is still this, and later only a bound. */
  readonly surprises: number;
}

class BlockTiming implements BlockProbe {
  private readonly model: TimingModel;
  private readonly builder: BlockBuilder;
  private readonly fixed: FixedStall[];
  private readonly pending = new Map<number, Pending>();
  /** Cycles since the block began, without those that only the run can tell. */
  private elapsed = 0;
  /** How many places so far may have stalled at run time. */
  private surprises = 0;
  /** Until then, a windowed register that is not in `pending` may be busy. */
  private windowHorizon: number;

  constructor(model: TimingModel, builder: BlockBuilder) {
    this.model = model;
    this.builder = builder;
    this.windowHorizon = model.horizons.integer;
    const { counter, fixed } = model.counters.addBlock(builder.block);
    this.fixed = fixed;
    builder.emit(increase(counter, i64.const(1)));
  }

  before(row: Row): void {
    const { builder, model } = this;
    const { address, word } = builder.instruction;
    if (builder.index === 0 || address % model.parameters.instructionCache.lineBytes === 0) {
      this.lookUp('instructionCache', { known: address - builder.machine.memory.plan.base });
    }
    const needs = resourcesOf(word, row, 'reads');
    if (timings[row.timing].unit === 'fgu') needs.push(resources.fgu);
    this.awaitAll(needs);
    const { tracer } = model;
    if (tracer?.wants(address, row)) {
      this.showClock();
      builder.emit(builder.callOut(() => tracer.issue(address, word, model.clock)));
    }
  }

  loads(offset: Code): void {
    this.lookUp('dataCache', { code: i32.wrap(offset) });
  }

  after(row: Row): void {
    const { classes, fusedBlockCycles } = this.model.parameters;
    const { latency, pipelined } = classes[row.timing];
    const cause = causeOf(row.timing);
    if (row.writes.includes('window')) this.forgetWindow();
    for (const resource of resourcesOf(this.builder.word, row, 'writes')) {
      this.produce(resource, pipelined ? latency : 1, cause);
    }
    if (row.timing === 'decimalFused') this.produce(resources.fgu, 1 + fusedBlockCycles, 'fused');
    this.elapsed++;
    if (!pipelined) this.stallAlways(cause, latency - 1);
  }

  showClock(): void {
    this.builder.emit(i64.store(state.now, this.timeAt(this.elapsed)));
  }

  end({ taken, annulled }: Outcome): void {
    const { block, instruction } = this.builder;
    this.builder.emit(now.set(this.timeAt(this.elapsed)));
    const { address } = block.transfer ?? instruction;
    const { takenBranchCycles, annulledSlotCycles } = this.model.parameters;
    if (taken) this.builder.emit(when(taken, this.stall('branch', takenBranchCycles - 1, address)));
    if (!annulled) return;
    this.builder.emit(when(annulled, this.stall('branch', annulledSlotCycles, address)));
  }

  private awaitAll(needs: number[]): void {
    const busy = needs.filter((resource) => this.mayBeBusy(resource));
    if (busy.length === 0) return;
    const known = busy.flatMap((resource) => this.pending.get(resource) ?? []);
    if (known.length === busy.length && known.every((p) => p.surprises === this.surprises)) {
      const last = known.reduce((a, b) => (a.readyAt >= b.readyAt ? a : b));
      this.stallAlways(last.cause, last.readyAt - this.elapsed);
      return;
    }
    const [first, ...others] = [...new Set(busy)].map(readyTime);
    const counter = i32.shl(i32.and(i32.wrap(wait.get), i32.const(cycle - 1)), i32.const(3));
    const counters = this.model.counters.stallsAt(this.builder.instruction.address);
    this.builder.emit(
      wait.set(first),
      others.map((other) => wait.set(select(i64.gtS(other, wait.get), other, wait.get))),
      wait.set(i64.sub(wait.get, this.timeAt(this.elapsed))),
      when(i64.geS(wait.get, i64.const(cycle)), [
        increase(counters, i64.shrU(wait.get, i64.const(3)), counter),
        now.set(i64.add(now.get, i64.and(wait.get, i64.const(-cycle)))),
      ]),
    );
    this.surprises++;
    for (const resource of busy) this.settle(resource);
  }

  private mayBeBusy(resource: number): boolean {
    return this.elapsed < (this.pending.get(resource)?.readyAt ?? this.horizonOf(resource));
  }

  private horizonOf(resource: number): number {
    const { horizons, parameters } = this.model;
    if (resource === resources.fgu) return parameters.fusedBlockCycles;
    if (isWindowed(resource)) return this.windowHorizon;
    return isFloat(resource) ? horizons.float : horizons.integer;
  }

  private produce(resource: number, latency: number, cause: StallCause): void {
    const readyAt = this.elapsed + latency;
    const blame = i64.const(cycle * readyAt + stallCauses.indexOf(cause));
    // A prompt result needs an entry only to cancel that of a slow one which it overwrites.
    if (latency > 1 || this.mayBeBusy(resource)) {
      const [offset, index] = scoreboardEntry(resource);
      this.builder.emit(i64.store(offset, i64.add(now.get, blame), index));
    }
    this.pending.set(resource, { readyAt, cause, surprises: this.surprises });
  }

  private settle(resource: number): void {
    this.pending.set(resource, { readyAt: 0, cause: 'integer', surprises: 0 });
  }

  private forgetWindow(): void {
    for (const [resource, { readyAt }] of this.pending) {
      if (!isWindowed(resource)) continue;
      this.windowHorizon = Math.max(this.windowHorizon, readyAt);
      this.pending.delete(resource);
    }
  }

  private lookUp(cache: keyof typeof cacheAreas, offset: Parameters<typeof lookUpLine>[2]): void {
    const parameters = this.model.parameters[cache];
    const miss = this.stall(cache, parameters.missCycles, this.builder.instruction.address);
    this.builder.emit(lookUpLine(parameters, cacheAreas[cache], offset, miss));
    this.surprises++;
  }

  private stall(cause: StallCause, cycles: number, address: number): Code {
    const counter = this.model.counters.stallsAt(address) + 8 * stallCauses.indexOf(cause);
    return [increase(counter, i64.const(cycles)), now.set(this.timeAt(cycles))];
  }

  private stallAlways(cause: StallCause, cycles: number): void {
    this.fixed.push({ index: this.builder.index, cause, cycles });
    this.elapsed += cycles;
  }

  private timeAt(cycles: number): Code {
    return i64.add(now.get, i64.const(cycle * cycles));
  }
}

function causeOf(timing: TimingClass): StallCause {
  if (timing.startsWith('decimal')) return 'decimal';
  if (timing.startsWith('float')) return 'binary';
  return timings[timing].unit === 'lsu' ? 'load' : 'integer';
}

const increase = (counter: number, amount: Code, index?: Code) =>
  i64.store(counter, i64.add(i64.load(counter, index), amount), index);

function scoreboardEntry(resource: number): [offset: number, index?: Code] {
  if (!isWindowed(resource)) return [state.ready + 8 * resource];
  return [areas.windowsReady + 8 * (resource - 8), window.get];
}

const readyTime = (resource: number) => i64.load(...scoreboardEntry(resource));
