// One strand's progress along the path. It has a pipeline, a store buffer and windows of its own.

import { endings, Pipeline } from '../../backend/isa/pipeline.ts';
import type { Step } from '../../backend/isa/step.ts';
import { divisionCycles } from '../../backend/isa/timing.ts';
import { restorableLimit, type TimingParameters } from '../timing/parameters.ts';
import type { PathRecorder, PathStep, Stretch } from './path.ts';
import type { DataCache, InstructionCache } from './shared-cache.ts';
import { StoreBuffer } from './store-buffer.ts';

/** What the strands of a core have in common. */
export interface SharedResources {
  readonly parameters: TimingParameters;
  readonly path: PathRecorder;
  readonly instructionCache: InstructionCache;
  readonly dataCache: DataCache;
  /** Memory below this offset is read-only, so the copies share it. */
  readonly writable: number;
}

const everyone = 0;

export class Strand {
  /** The next instruction, or nothing at the end of the path. */
  step: Step | undefined;
  /** The first cycle in which it could issue, or at the end the cycle after the last. */
  readyAt = 0;
  stretch: Stretch;
  private readonly shared: SharedResources;
  private readonly owner: number;
  private readonly pipeline: Pipeline;
  private readonly stores: StoreBuffer;
  private position = 0;
  private block: readonly PathStep[] = [];
  private index = 0;
  private restorable = 0;

  constructor(shared: SharedResources, number: number) {
    this.shared = shared;
    this.owner = everyone + 1 + number;
    this.stretch = shared.path.newest;
    this.pipeline = new Pipeline(shared.parameters);
    this.stores = new StoreBuffer(shared.parameters);
  }

  /** Gives how long the instruction holds the strand. */
  issue(step: Step, cycle: number): number {
    const { pipeline } = this;
    pipeline.cycle = cycle;
    for (const { access, size } of this.block[this.index - 1].accesses) {
      if (access === 'store') this.stores.add(this.nextWord(), size, cycle);
      else this.load(this.nextWord(), size);
    }
    if (step.timing === 'divide') {
      pipeline.suffer('division', divisionCycles(this.shared.parameters.division, this.nextWord()));
    }
    pipeline.issue(step);
    const held = pipeline.cycle - cycle;
    if (this.index === this.block.length) pipeline.finish(endings[this.nextWord()]);
    this.fetch();
    return held;
  }

  /** Moves on to the next instruction, and works out when it will be ready. */
  fetch(): void {
    const hasEnded = this.index === this.block.length && !this.enterBlock();
    const next = hasEnded ? undefined : this.block[this.index++];
    this.step = next?.step;
    if (next) this.reach(next);
    this.readyAt = this.pipeline.cycle;
  }

  private reach({ step, offset }: PathStep): void {
    const { pipeline } = this;
    const { parameters, instructionCache } = this.shared;
    const { lineBytes, missCycles } = parameters.instructionCache;
    pipeline.reach(step, offset);
    const entersLine = this.index === 1 || (offset & (lineBytes - 1)) === 0;
    if (entersLine && !instructionCache.hits(offset)) {
      pipeline.suffer('instructionMiss', missCycles);
    }
    if (step.window) pipeline.suffer('windowTrap', this.moveWindow(step.window));
    if (step.stores) {
      const wait = this.stores.freeAt(step.stores === 'empty') - pipeline.cycle;
      if (wait > 0) pipeline.suffer('storeWait', wait);
    }
  }

  /** Gives the cycles of its spills or fills. */
  private moveWindow(direction: Step['window']): number {
    const { restorable } = this;
    const { parameters } = this.shared;
    const { spillCycles, fillCycles } = parameters.windows;
    if (direction === 'restore') {
      this.restorable = Math.max(0, restorable - 1);
      return restorable === 0 ? fillCycles : 0;
    }
    const wanted = direction === 'save' ? restorable + 1 : restorable;
    this.restorable = direction === 'save' ? Math.min(wanted, restorableLimit(parameters)) : 0;
    return (wanted - this.restorable) * spillCycles;
  }

  private load(offset: number, size: number): void {
    const { pipeline } = this;
    const { parameters, dataCache, writable } = this.shared;
    const held = this.stores.search(offset, size, pipeline.cycle);
    if (held !== undefined) pipeline.suffer('storeHit', held);
    else if (!dataCache.hits(offset, offset < writable ? everyone : this.owner)) {
      pipeline.suffer('dataMiss', parameters.dataCache.missCycles);
    }
  }

  private nextWord(): number {
    return this.stretch.words[this.position++];
  }

  private enterBlock(): boolean {
    if (this.position === this.stretch.length) {
      if (!this.stretch.next) return false;
      this.stretch = this.stretch.next;
      this.position = 0;
    }
    this.block = this.shared.path.blocks[this.nextWord()];
    this.index = 0;
    return true;
  }
}
