// The timing model: one strand that issues in order, one instruction a cycle, when its operands are
// ready. It is compiled into the translation, so a run without timing pays nothing for it.
//
// Within a block, time is `locals.now` plus a constant. Waits are worked out here for the usual
// pass, which starts with every result ready and misses no cache. Any other pass is disturbed, and
// corrects them from a scoreboard. Times are kept in eighths of a cycle, which leaves a scoreboard
// entry three bits for the cause to blame on whoever has to wait for it.

import { isFloat, isWindowed, resources, resourcesOf } from '../../backend/isa/resources.ts';
import type { Row } from '../../backend/isa/row.ts';
import { type TimingClass, timings } from '../../backend/isa/timing.ts';
import { areas, state } from '../machine/layout.ts';
import type { Machine } from '../machine/machine.ts';
import type { BlockBuilder, BlockProbe, Outcome, Probe } from '../translate/builder.ts';
import { locals } from '../translate/frame.ts';
import type { Tracer } from '../types.ts';
import { type Code, i32, i64, nothing, select, when } from '../wasm/code.ts';
import { cacheAreas, lookUpLine } from './cache.ts';
import type { TimingParameters } from './parameters.ts';
import { Counters, type FixedStall, type StallCause, stallCauses } from './profile.ts';

const { now, wait, window, isDisturbed } = locals;
const cycle = stallCauses.length;

export class TimingModel implements Probe {
  readonly entering = now.set(i64.load(state.now));
  readonly leaving = i64.store(state.now, now.get);
  readonly parameters: TimingParameters;
  readonly counters: Counters;
  readonly tracer: Tracer | undefined;
  /** How far into a block a result from an earlier block can still be pending. */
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
  /** In terms of `elapsed`. It holds in any pass while the block's `surprises` is unchanged. */
  readonly readyAt: number;
  readonly surprises: number;
  /** In terms of `leastElapsed`. It is ready by then in any pass. */
  readonly readyBy: number;
  readonly cause: StallCause;
}

const longReady: Pending = { readyAt: 0, surprises: 0, readyBy: 0, cause: 'integer' };

class BlockTiming implements BlockProbe {
  private readonly model: TimingModel;
  private readonly builder: BlockBuilder;
  private readonly fixed: FixedStall[];
  private readonly pending = new Map<number, Pending>();
  /** Cycles since the block began, in the usual pass. */
  private elapsed = 0;
  /** The same without the waits that a disturbed pass may be spared. */
  private leastElapsed = 0;
  /** The number of points so far at which timing may differ from the usual pass. */
  private surprises = 0;
  /** By then every result so far is ready. */
  private allReadyBy = 0;
  /** Until then, a windowed register that is not in `pending` may be busy. */
  private windowHorizon: number;

  constructor(model: TimingModel, builder: BlockBuilder) {
    this.model = model;
    this.builder = builder;
    this.windowHorizon = model.horizons.integer;
    const { counter, fixed } = model.counters.addBlock(builder.block);
    this.fixed = fixed;
    builder.emit(increase(counter, i64.const(1)), isDisturbed.set(i64.gtS(allReady, now.get)));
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
    this.leastElapsed++;
    if (!pipelined) this.stallAlways(cause, latency - 1);
  }

  showClock(): void {
    this.builder.emit(i64.store(state.now, this.timeAt(this.elapsed)));
  }

  end({ taken, annulled }: Outcome): void {
    const { builder } = this;
    const { takenBranchCycles, annulledSlotCycles } = this.model.parameters;
    builder.emit(now.set(this.timeAt(this.elapsed)));
    if (this.allReadyBy > this.leastElapsed) {
      const time = this.timeAt(this.allReadyBy - this.leastElapsed);
      builder.emit(i64.store(state.allReady, later(time, allReady)));
    }
    const penalty = (cycles: number) => this.stall('branch', cycles, builder.block.transfer);
    if (taken) builder.emit(when(taken, penalty(takenBranchCycles - 1)));
    if (annulled) builder.emit(when(annulled, penalty(annulledSlotCycles)));
  }

  private awaitAll(needs: number[]): void {
    const busy = [...new Set(needs)].filter((resource) => this.mayBeBusy(resource));
    if (busy.length === 0) return;
    const known = busy.flatMap((resource) => this.pending.get(resource) ?? []);
    const { readyAt, cause } = known.reduce((a, b) => (a.readyAt >= b.readyAt ? a : b), longReady);
    const usual = Math.max(0, readyAt - this.elapsed);
    if (known.length === busy.length && known.every((p) => p.surprises === this.surprises)) {
      this.stallAlways(cause, usual);
      return;
    }
    const undo = usual > 0 ? this.stall(cause, -usual) : nothing;
    this.builder.emit(when(isDisturbed.get, [this.consultScoreboard(busy), undo]));
    this.stallUsually(cause, usual);
    this.surprises++;
    for (const resource of busy) this.pending.set(resource, longReady);
  }

  /** Waits for the latest of the resources. */
  private consultScoreboard(busy: number[]): Code {
    const [first, ...others] = busy.map(readyTime);
    const counter = i32.shl(i32.and(i32.wrap(wait.get), i32.const(cycle - 1)), i32.const(3));
    const counters = this.model.counters.stallsAt(this.builder.instruction.address);
    return [
      wait.set(first),
      others.map((other) => wait.set(later(other, wait.get))),
      wait.set(i64.sub(wait.get, this.timeAt(this.elapsed))),
      when(i64.geS(wait.get, i64.const(cycle)), [
        increase(counters, i64.shrU(wait.get, i64.const(3)), counter),
        now.set(i64.add(now.get, i64.and(wait.get, i64.const(-cycle)))),
      ]),
    ];
  }

  private mayBeBusy(resource: number): boolean {
    return this.leastElapsed < (this.pending.get(resource)?.readyBy ?? this.horizonOf(resource));
  }

  private horizonOf(resource: number): number {
    const { horizons, parameters } = this.model;
    if (resource === resources.fgu) return parameters.fusedBlockCycles;
    if (isWindowed(resource)) return this.windowHorizon;
    return isFloat(resource) ? horizons.float : horizons.integer;
  }

  private produce(resource: number, latency: number, cause: StallCause): void {
    const [readyAt, readyBy] = [this.elapsed + latency, this.leastElapsed + latency];
    const blame = i64.const(cycle * readyAt + stallCauses.indexOf(cause));
    const [offset, index] = scoreboardEntry(resource);
    const entry = i64.store(offset, i64.add(now.get, blame), index);
    // A prompt result needs an entry only to cancel that of a slow one which it overwrites.
    if (latency > 1) this.builder.emit(entry);
    else if (this.mayBeBusy(resource)) {
      this.builder.emit(this.pending.has(resource) ? entry : when(isDisturbed.get, entry));
    }
    this.pending.set(resource, { readyAt, readyBy, cause, surprises: this.surprises });
    this.allReadyBy = Math.max(this.allReadyBy, readyBy);
  }

  /** Renames the pending results of the old window to their registers in the new one. */
  private forgetWindow(): void {
    for (const [resource, { readyBy }] of this.pending) {
      if (!isWindowed(resource)) continue;
      if (readyBy > this.leastElapsed + 1) this.builder.emit(disturb);
      this.windowHorizon = Math.max(this.windowHorizon, readyBy);
      this.pending.delete(resource);
    }
  }

  private lookUp(cache: keyof typeof cacheAreas, offset: Parameters<typeof lookUpLine>[2]): void {
    const parameters = this.model.parameters[cache];
    const miss = [this.stall(cache, parameters.missCycles), disturb];
    this.builder.emit(lookUpLine(parameters, cacheAreas[cache], offset, miss));
    this.surprises++;
  }

  private stall(cause: StallCause, cycles: number, { address } = this.builder.instruction): Code {
    const counter = this.model.counters.stallsAt(address) + 8 * stallCauses.indexOf(cause);
    return [increase(counter, i64.const(cycles)), now.set(this.timeAt(cycles))];
  }

  private stallUsually(cause: StallCause, cycles: number): void {
    if (cycles > 0) this.fixed.push({ index: this.builder.index, cause, cycles });
    this.elapsed += cycles;
  }

  private stallAlways(cause: StallCause, cycles: number): void {
    this.stallUsually(cause, cycles);
    this.leastElapsed += cycles;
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

const allReady = i64.load(state.allReady);
const disturb = isDisturbed.set(i32.const(1));
const later = (first: Code, second: Code) => select(i64.gtS(first, second), first, second);

const increase = (counter: number, amount: Code, index?: Code) =>
  i64.store(counter, i64.add(i64.load(counter, index), amount), index);

function scoreboardEntry(resource: number): [offset: number, index?: Code] {
  if (!isWindowed(resource)) return [state.ready + 8 * resource];
  return [areas.windowsReady + 8 * (resource - 8), window.get];
}

const readyTime = (resource: number) => i64.load(...scoreboardEntry(resource));
