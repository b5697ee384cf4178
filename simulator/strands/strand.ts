// One strand's progress along the path, under the rules that `timing/model.ts` has for one alone.

import { isWindowed, resources } from '../../backend/isa/resources.ts';
import type { TimingParameters } from '../timing/parameters.ts';
import { endings, type PathRecorder, type Step, type Stretch } from './path.ts';
import type { SharedCache } from './shared-cache.ts';

/** What the strands of a core have in common. */
export interface SharedResources {
  readonly parameters: TimingParameters;
  readonly path: PathRecorder;
  readonly instructionCache: SharedCache;
  readonly dataCache: SharedCache;
  /** Memory below this offset is read-only, so the copies share it. */
  readonly writable: number;
}

const everyone = 0;

/** A window's ins are its caller's outs, so each takes sixteen more places in this ring. */
const windowRing = 1024;
const firstWindowed = resources.fgu + 1;

export class Strand {
  /** The next instruction, or nothing at the end of the path. */
  step: Step | undefined;
  /** The first cycle in which it could issue, or at the end the cycle after the last. */
  readyAt = 0;
  stretch: Stretch;
  private readonly shared: SharedResources;
  private readonly owner: number;
  private readonly scoreboard = new Float64Array(firstWindowed + windowRing);
  private position = 0;
  private block: readonly Step[] = [];
  private index = 0;
  private window = 0;

  constructor(shared: SharedResources, number: number) {
    this.shared = shared;
    this.owner = everyone + 1 + number;
    this.stretch = shared.path.newest;
  }

  issue(step: Step, cycle: number): void {
    const { parameters, dataCache, writable } = this.shared;
    const { latency, pipelined } = parameters.classes[step.timing];
    let start = cycle;
    for (let load = 0; load < step.loads; load++) {
      const offset = this.stretch.words[this.position++];
      start += dataCache.access(offset, offset < writable ? everyone : this.owner);
    }
    this.window += 16 * step.windowChange;
    for (const resource of step.writes) this.scoreboard[this.placeOf(resource)] = start + latency;
    this.readyAt = start + (pipelined ? 1 : latency);
    if (this.index === this.block.length) {
      const ending = this.stretch.words[this.position++];
      if (ending === endings.taken) this.readyAt += parameters.takenBranchCycles - 1;
      if (ending === endings.annulled) this.readyAt += parameters.annulledSlotCycles;
    }
    this.fetch();
  }

  /** Moves on to the next instruction, and works out when it will be ready. */
  fetch(): void {
    const { parameters, instructionCache } = this.shared;
    if (this.index === this.block.length && !this.enterBlock()) {
      this.step = undefined;
      return;
    }
    const step = this.block[this.index];
    if (this.index === 0 || (step.offset & (parameters.instructionCache.lineBytes - 1)) === 0) {
      this.readyAt += instructionCache.access(step.offset, everyone);
    }
    for (const resource of step.reads) {
      this.readyAt = Math.max(this.readyAt, this.scoreboard[this.placeOf(resource)]);
    }
    this.step = step;
    this.index++;
  }

  private enterBlock(): boolean {
    if (this.position === this.stretch.length) {
      if (!this.stretch.next) return false;
      this.stretch = this.stretch.next;
      this.position = 0;
    }
    this.block = this.shared.path.blocks[this.stretch.words[this.position++]];
    this.index = 0;
    return true;
  }

  private placeOf(resource: number): number {
    if (!isWindowed(resource)) return resource;
    return firstWindowed + ((this.window + resource) & (windowRing - 1));
  }
}
