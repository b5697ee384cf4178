// The timing model of one strand, as code woven into the translation, so that a run without timing
// pays nothing for it. That code keeps what depends on data: the caches, the store buffer and the
// depth of the windows. `backend/isa/pipeline.ts` does the rest, by way of `transitions.ts`. The
// clock catches up only at the end of a block, or where an instruction needs it.

import { endings, type PipelineEvent } from '../../backend/isa/pipeline.ts';
import type { Row } from '../../backend/isa/row.ts';
import { type Step, stepOf } from '../../backend/isa/step.ts';
import { areas, state } from '../machine/layout.ts';
import type { Machine } from '../machine/machine.ts';
import type { Access } from '../machine/memory.ts';
import type { BlockBuilder, BlockProbe, BranchOutcome, Probe } from '../translate/builder.ts';
import { type Block, endsBlock } from '../translate/discover.ts';
import { signatureOf, signatures } from '../translate/frame.ts';
import type { Tracer } from '../types.ts';
import { type Code, either, i32, nothing, select, when } from '../wasm/code.ts';
import { instantiate } from '../wasm/module.ts';
import { fillLine, lookUpCode, lookUpData, touchCache } from './cache.ts';
import { restorableLimit, type TimingParameters } from './parameters.ts';
import { addStore, awaitStores, meetsStores, searchStores } from './store-buffer.ts';
import {
  advance,
  advanceTo,
  advanceWith,
  endingOf,
  eventCode,
  type Stop,
  Transitions,
} from './transitions.ts';

export class TimingModel implements Probe {
  readonly parameters: TimingParameters;
  readonly transitions: Transitions;
  readonly tracer: Tracer | undefined;
  /** The model's own functions, in the order of `serviceSlots`. */
  readonly services: readonly CallableFunction[];
  private readonly machine: Machine;
  private readonly steps = new Map<number, Step>();
  private readonly lineCells = new Map<number, number>();
  /** The first cell stands for an empty way of the instruction cache. */
  private nextCell = 4;

  constructor(machine: Machine, parameters: TimingParameters, tracer: Tracer | undefined) {
    this.machine = machine;
    this.parameters = parameters;
    this.tracer = tracer;
    this.transitions = new Transitions(machine, parameters);
    const learn = (cell: number, event: number) => this.transitions.learn(cell, event);
    this.services = instantiate({
      signatures,
      memory: machine.memory.wasm,
      table: new WebAssembly.Table({ element: 'anyfunc', initial: 0 }),
      isTableFixed: false,
      imports: [{ signature: signatureOf.callOut, value: learn }],
      functions: [advance(0), searchStores(parameters, 1), fillLine(), touchCache()],
    });
    // No store comes before the first, so nothing keeps that waiting.
    machine.longs[state.storeSent / 8] = -(2n ** 32n);
  }

  /** The cycle that `showClock` last showed. */
  get clock(): number {
    return this.machine.numberAt(state.now);
  }

  watch(builder: BlockBuilder): BlockProbe {
    return new BlockTiming(this, builder);
  }

  /** A fault keeps the instruction at `index` from issuing, and the rest of its block. */
  cutShort(block: Block, index: number): void {
    const instruction = block.instructions[index];
    // A trap instruction faults only once its block is over.
    if (instruction.row && endsBlock(instruction.row)) {
      this.transitions.tallies.add({ instruction, cause: 'issue', cycles: 1 }, -1);
      return;
    }
    const steps = block.instructions.flatMap(({ word, row }) =>
      row ? this.stepOf(word, row) : [],
    );
    this.transitions.advanceOnce({ block, steps, index, ending: 'fault' });
  }

  stepOf(word: number, row: Row): Step {
    const step = this.steps.get(word) ?? stepOf(word, row, this.parameters);
    this.steps.set(word, step);
    return step;
  }

  /** Gives the stops neighbouring cells, and returns the first. */
  addStops(...stops: Stop[]): number {
    const first = this.nextCell;
    for (const stop of stops) this.transitions.addStop(this.allocate(), stop);
    return first;
  }

  cellOfLine(line: number): number {
    const cell = this.lineCells.get(line) ?? this.allocate();
    this.lineCells.set(line, cell);
    return cell;
  }

  private allocate(): number {
    if (areas.cells + this.nextCell === areas.guest) {
      throw new RangeError('the program is too large to profile');
    }
    this.nextCell += 4;
    return this.nextCell - 4;
  }
}

class BlockTiming implements BlockProbe {
  private readonly model: TimingModel;
  private readonly builder: BlockBuilder;
  private readonly steps: Step[] = [];
  private isClockShown = false;

  constructor(model: TimingModel, builder: BlockBuilder) {
    this.model = model;
    this.builder = builder;
  }

  before(row: Row): void {
    const { builder, model } = this;
    const { instructionCache, storeBuffer } = model.parameters;
    const { address, word } = builder.instruction;
    const step = model.stepOf(word, row);
    this.steps.push(step);
    this.isClockShown = false;
    if (builder.index === 0 || address % instructionCache.lineBytes === 0) {
      const line = Math.floor(
        (address - builder.machine.memory.plan.base) / instructionCache.lineBytes,
      );
      const miss = this.suffer('instructionMiss', instructionCache.missCycles);
      builder.emit(lookUpCode(instructionCache, line, model.cellOfLine(line), miss));
    }
    if (step.window) builder.emit(this.moveWindow(step.window));
    if (step.stores) {
      this.showClock();
      builder.emit(awaitStores(storeBuffer, step.stores === 'empty', model.addStops(this.stop)));
    }
    const { tracer } = model;
    if (tracer?.wants(address, row)) {
      this.showClock();
      builder.emit(builder.callOut(() => tracer.issue(address, word, model.clock)));
    }
  }

  accesses(access: Access, wideOffset: Code, size: number): void {
    const { builder, model, stop } = this;
    const { parameters } = model;
    const offset = i32.wrap(wideOffset);
    if (access === 'store') {
      builder.emit(addStore(parameters.storeBuffer, offset, size));
      return;
    }
    const isBuffered = meetsStores(offset, size, model.addStops(stop, stop));
    const miss = this.suffer('dataMiss', parameters.dataCache.missCycles);
    builder.emit(when(i32.eqz(isBuffered), lookUpData(parameters.dataCache, offset, miss)));
  }

  divides(quotientBits: Code): void {
    const { setupCycles, bitsPerCycle } = this.model.parameters.division;
    if (bitsPerCycle === 0) return;
    const bits = select(i32.gtS(quotientBits, i32.const(0)), quotientBits, i32.const(0));
    const cycles = i32.add(i32.divU(bits, i32.const(bitsPerCycle)), i32.const(setupCycles));
    this.builder.emit(this.suffer('division', { code: cycles }));
  }

  showClock(): void {
    if (!this.isClockShown) this.builder.emit(advanceTo(this.model.addStops(this.stop)));
    this.isClockShown = true;
  }

  end(outcome: BranchOutcome): void {
    const { builder, model, steps } = this;
    const { block } = builder;
    const possible = outcome.taken || outcome.annulled ? endings : endings.slice(0, 1);
    const stops = possible.map((ending) => ({ block, steps, index: steps.length, ending }));
    builder.emit(advanceTo(model.addStops(...stops), i32.shl(endingOf(outcome), i32.const(2))));
  }

  private get stop(): Stop {
    return { block: this.builder.block, steps: this.steps, index: this.builder.index };
  }

  private suffer(event: PipelineEvent, cycles: number | { readonly code: Code }): Code {
    if (cycles === 0) return nothing;
    const amount = typeof cycles === 'number' ? i32.const(cycles) : cycles.code;
    return advanceWith(this.model.addStops(this.stop), eventCode(event, amount));
  }

  /** The kernel spills or fills one window at a time. */
  private moveWindow(direction: Step['window']): Code {
    const { parameters } = this.model;
    const { spillCycles, fillCycles } = parameters.windows;
    const restorable = i32.load(state.restorable);
    const change = (by: number) => i32.store(state.restorable, i32.add(restorable, i32.const(by)));
    if (direction === 'restore') {
      return either(restorable, change(-1), this.suffer('windowTrap', fillCycles));
    }
    if (direction === 'save') {
      const hasRoom = i32.ltU(restorable, i32.const(restorableLimit(parameters)));
      return either(hasRoom, change(1), this.suffer('windowTrap', spillCycles));
    }
    const spills = this.suffer('windowTrap', { code: i32.mul(restorable, i32.const(spillCycles)) });
    return [spills, i32.store(state.restorable, i32.const(0))];
  }
}
