// Named stages of a compilation: how long each takes, and which one an internal error arose in.

import { Abandoned } from './diagnostics.ts';
import { formatTable } from './table.ts';
import { figure } from './wording.ts';

/** A fault in the compiler. The names are data, so they survive the bundle's minification. */
export class InternalError extends Error {
  constructor(pass: string, functionName: string | undefined, cause: unknown) {
    const subject = functionName === undefined ? '' : ` on function '${functionName}'`;
    const reason = cause instanceof Error ? cause.message : String(cause);
    super(`in pass '${pass}'${subject}: ${reason}`, { cause });
  }
}

/** What to throw in place of `fault`. An error in the user's program is left as it is. */
export function blamed(pass: string, functionName: string | undefined, fault: unknown): Error {
  const isExplained = fault instanceof Abandoned || fault instanceof InternalError;
  return isExplained ? fault : new InternalError(pass, functionName, fault);
}

/** Adds up the time of each stage, for `-ftime-report`. A stage inside another counts once. */
export class StageTimer {
  private readonly totals = new Map<string, { runs: number; milliseconds: number }>();
  private readonly now: () => number;
  private readonly started: number;
  /** The time of all the stages that have ended. */
  private measured = 0;

  /** `now` gives milliseconds. */
  constructor(now: () => number) {
    this.now = now;
    this.started = now();
  }

  measure<T>(stage: string, work: () => T): T {
    const start = this.now() - this.measured;
    try {
      return work();
    } finally {
      const own = this.now() - this.measured - start;
      const total = this.totals.get(stage) ?? { runs: 0, milliseconds: 0 };
      this.totals.set(stage, total);
      total.runs++;
      total.milliseconds += own;
      this.measured += own;
    }
  }

  elapsed(): number {
    return this.now() - this.started;
  }

  /** The stages in the order in which they first ended. */
  report(): string {
    const whole = this.elapsed();
    const row = (name: string, runs: string, milliseconds: number): string[] => {
      const share = whole > 0 ? (100 * milliseconds) / whole : 0;
      return [name, runs, milliseconds.toFixed(2), `${share.toFixed(1)}%`];
    };
    const stages = [...this.totals];
    return formatTable([
      ['stage', 'runs', 'ms', 'share'],
      ...stages.map(([name, { runs, milliseconds }]) => row(name, figure(runs), milliseconds)),
      row('other', '', Math.max(0, whole - this.measured)),
      row('total', '', whole),
    ]);
  }
}

/** Times `work`, and names the stage and the function if it throws. */
export function runStage<T>(
  timer: StageTimer | undefined,
  stage: string,
  functionName: string | undefined,
  work: () => T,
): T {
  try {
    return timed(timer, stage, work);
  } catch (fault) {
    throw blamed(stage, functionName, fault);
  }
}

export function timed<T>(timer: StageTimer | undefined, stage: string, work: () => T): T {
  return timer ? timer.measure(stage, work) : work();
}
