// When each instruction of one strand issues on the T2: in order, one a cycle, once it is fetched
// and its operands are ready. This is the one description that the simulator's timing model, its
// strands and the listings all follow.
//
// For each instruction call `reach`, then `suffer` for whatever its data brings about, then
// `issue`. At the end of a block call `finish`.

import { FetchUnit } from './fetch-unit.ts';
import { i0, o0 } from './registers.ts';
import { isWindowed } from './resources.ts';
import type { StallCause, Step } from './step.ts';
import { defaultPipeline, type PipelineParameters } from './timing.ts';

/** What depends on data. Each of the first three delays an instruction, and the rest follow it. */
export const events = [
  'instructionMiss',
  'windowTrap',
  'storeWait',
  'dataMiss',
  'storeHit',
  'division',
] as const;
export type PipelineEvent = (typeof events)[number];

/** Whether a block's transfer is taken, or its slot annulled because it is not. */
export const endings = ['plain', 'taken', 'annulled'] as const;
export type Ending = (typeof endings)[number];

/** `resource` is given where the wait is for a register or an interlock. */
export type StallListener = (cause: StallCause, cycles: number, resource?: number) => void;

interface Pending {
  readonly resource: number;
  readonly readyAt: number;
  readonly cause: StallCause;
}

/** A load writes its register this much later in its course than the FGU bypasses a result. */
const overwriteLead = 2;

export class Pipeline {
  /** When the instruction that was reached issues, or else the first cycle that is free. */
  cycle = 0;
  onStall: StallListener | undefined;
  private readonly parameters: PipelineParameters;
  private fetchUnit: FetchUnit | undefined;
  private pending: Pending[] = [];
  private lastIssue = Number.NEGATIVE_INFINITY;
  /** When the last transfer issued, while it may yet redirect the fetch unit. */
  private transferAt: number | undefined;
  private isSlotNext = false;
  private isTaken = false;
  /** How long an event makes the instruction that was reached hold the strand. */
  private held = 0;
  /** Given if it is a load that flushes what follows it from the pipeline. */
  private flushCause: StallCause | undefined;

  /** Without `fetches`, every instruction is taken to be fetched in time. */
  constructor(parameters: PipelineParameters, fetches = true) {
    this.parameters = parameters;
    this.fetchUnit = fetches ? new FetchUnit() : undefined;
  }

  copy(): Pipeline {
    const parts = { fetchUnit: this.fetchUnit?.copy(), pending: [...this.pending] };
    return Object.assign(new Pipeline(this.parameters, false), this, parts);
  }

  /** The same for two pipelines that will behave alike, whatever their cycles. */
  key(): string {
    const { cycle, transferAt } = this;
    const idle = Math.min(cycle - this.lastIssue, this.parameters.windowGapCycles + 1);
    let key = `${this.fetchUnit?.key(cycle)};${idle} ${this.held} ${this.flushCause}`;
    if (transferAt !== undefined) key += ` ${cycle - transferAt}`;
    key += ` ${this.isSlotNext} ${this.isTaken}`;
    for (const { resource, readyAt, cause } of this.pending) {
      if (readyAt > cycle) key += `;${resource} ${readyAt - cycle} ${cause}`;
    }
    return key;
  }

  /** Waits until the instruction can issue. */
  reach(step: Step, address: number): void {
    if (this.pending.length > 0) this.awaitOperands(step);
    if (step.window) this.waitUntil(this.lastIssue + 1 + this.parameters.windowGapCycles, 'window');
    if (this.isSlotNext) return;
    this.transferAt = undefined;
    // A transfer does not issue until its delay slot is in the buffer too.
    const fetched = this.fetchUnit?.supply(address, step.isTransfer ? 2 : 1, this.cycle);
    this.waitUntil(fetched ?? this.cycle, 'fetch');
  }

  /** `cycles` is what a delay or a miss adds, or else how long the instruction holds the strand. */
  suffer(event: PipelineEvent, cycles: number): void {
    switch (event) {
      case 'instructionMiss':
      case 'windowTrap':
        this.fetchUnit?.pause(cycles);
        if (this.transferAt !== undefined) this.transferAt += cycles;
        this.waitUntil(this.cycle + cycles, event === 'windowTrap' ? 'window' : 'instructionCache');
        return;
      case 'storeWait':
        this.waitUntil(this.cycle + cycles, 'store');
        return;
      case 'dataMiss':
        if (cycles > 0) this.holdLoad(this.parameters.classes.load.latency + cycles, 'dataCache');
        return;
      case 'storeHit':
        this.holdLoad(cycles, 'store');
        return;
      case 'division':
        this.held = cycles;
    }
  }

  issue(step: Step): void {
    const { cycle, flushCause } = this;
    const hold = Math.max(step.hold, this.held + (step.saturates ? 1 : 0));
    if (step.window && this.pending.length > 0) this.moveWindow(step.window);
    for (const { resource, latency, cause } of step.results) {
      this.pending.push({ resource, readyAt: cycle + latency, cause });
    }
    if (step.isTransfer && !this.isSlotNext) this.transferAt = cycle;
    if (flushCause) {
      this.fetchUnit?.restart(cycle + Math.min(hold, this.parameters.forwardingCycles));
      this.transferAt = undefined;
    } else this.fetchUnit?.issue(cycle);
    this.isSlotNext = step.hasSlot && !this.isSlotNext;
    this.lastIssue = cycle;
    this.held = 0;
    this.flushCause = undefined;
    this.cycle++;
    if (flushCause === 'dataCache') {
      this.waitUntil(cycle + this.parameters.classes.load.latency, 'load');
    }
    this.waitUntil(cycle + hold, flushCause ?? step.cause);
  }

  /** A transfer that is taken while its delay slot is still to come takes effect after that. */
  finish(ending: Ending): void {
    const { takenBranchCycles, annulledSlotCycles } = this.parameters;
    if (ending === 'annulled') {
      this.isSlotNext = false;
      this.fetchUnit?.issue(this.cycle);
      this.lastIssue = this.cycle;
      this.waitUntil(this.cycle + annulledSlotCycles, 'branch');
    }
    this.isTaken ||= ending === 'taken';
    if (this.isSlotNext) return;
    if (this.isTaken && this.transferAt !== undefined) {
      const extra = takenBranchCycles - defaultPipeline.takenBranchCycles;
      const fetched = this.fetchUnit?.redirect(this.transferAt, this.cycle, extra);
      this.waitUntil(fetched ?? this.transferAt + takenBranchCycles, 'branch');
    }
    this.isTaken = false;
    this.transferAt = undefined;
  }

  /** Goes on at another place, as after a fault. */
  flush(): void {
    this.fetchUnit?.restart(this.cycle);
    this.transferAt = undefined;
    this.flushCause = undefined;
    this.held = 0;
    this.isSlotNext = false;
    this.isTaken = false;
  }

  /** Takes every result to be ready. */
  forgetResults(): void {
    this.pending = [];
  }

  private holdLoad(cycles: number, cause: StallCause): void {
    if (cycles <= this.held) return;
    this.held = cycles;
    this.flushCause = cause;
  }

  private awaitOperands({ needs, overwrites }: Step): void {
    const { pending, cycle } = this;
    let kept = 0;
    let latest = cycle;
    let blamed = pending[0];
    for (const result of pending) {
      const { resource, readyAt, cause } = result;
      if (readyAt <= cycle) continue;
      pending[kept++] = result;
      let usable = 0;
      if (needs.includes(resource)) usable = readyAt;
      else if (cause !== 'load' && overwrites.includes(resource)) usable = readyAt - overwriteLead;
      if (usable <= latest) continue;
      latest = usable;
      blamed = result;
    }
    while (pending.length > kept) pending.pop();
    this.waitUntil(latest, blamed.cause, blamed.resource);
  }

  /** Results that are on their way to the old window have other names in the new one. */
  private moveWindow(direction: Step['window']): void {
    if (direction === 'flush') return;
    const [from, to] = direction === 'save' ? [o0, i0] : [i0, o0];
    this.pending = this.pending.flatMap((result) => {
      const { resource } = result;
      if (!isWindowed(resource)) return result;
      return resource >> 3 === from >> 3 ? { ...result, resource: resource - from + to } : [];
    });
  }

  private waitUntil(cycle: number, cause: StallCause, resource?: number): void {
    if (cycle <= this.cycle) return;
    this.onStall?.(cause, cycle - this.cycle, resource);
    this.cycle = cycle;
  }
}
