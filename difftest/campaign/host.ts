// What a campaign takes from outside. `cli/campaign/host.ts` supplies it from Node.

import type { CompilerHost } from '../../driver/host.ts';
import type { DecimalUnit } from '../../simulator/units/unit.ts';
import type { Implementation } from '../verify/implementation.ts';
import type { ExternalCommand } from '../verify/target.ts';
import type { EventOf, JobOf, TaskName } from './tasks.ts';

/** What each thread has. */
export interface TaskHost extends CompilerHost {
  /** A request that is answered with `skip` goes to `declined`, and is not received. */
  commandImplementation(
    command: ExternalCommand,
    stop?: AbortSignal,
    declined?: () => void,
  ): Implementation;
  openUnitCommand(command: ExternalCommand): DecimalUnit;
}

export interface ProgressDisplay {
  show(done: number, failed: number): void;
  clear(): void;
}

/** What the main thread has. It does no checking, so it is free to draw and to be interrupted. */
export interface CampaignHost extends TaskHost {
  readonly cores: number;
  /** Runs a task until it ends or is stopped. */
  onThread<Name extends TaskName>(
    name: Name,
    job: JobOf<Name>,
    report: (event: EventOf<Name>) => void,
    stop: AbortSignal,
  ): Promise<void>;
  /** Runs `work` with a controller that a signal aborts, and gives the signal's name, if any. */
  interruptibly(work: (stop: AbortController) => Promise<void>): Promise<string | undefined>;
  progress(size: number | undefined): ProgressDisplay;
  /** Builds a program with the host's own C compiler, which is given these arguments. */
  buildNative(args: readonly string[]): { readonly path: string } | { readonly errors: string };
}

/** A counter that threads share: `Atomics.add` hands out each number once. */
export const sharedCounter = () => new Int32Array(new SharedArrayBuffer(4));
