// Threads that help with a batch of jobs. The thread that asks works too, and then waits for them
// without its event loop, so that its callers stay synchronous.

import { availableParallelism } from 'node:os';
import {
  getEnvironmentData,
  MessageChannel,
  type MessagePort,
  type ResourceLimits,
  receiveMessageOnPort,
} from 'node:worker_threads';
import type { CompilerHost } from '../../driver/host.ts';
import type { Batch, Done, Threads } from '../../driver/side-by-side.ts';
import { modulesKey } from '../module-flags.ts';
import { type Ledger, protectAll } from '../overwrite-guard.ts';
import { suspendTuning, type Tuning } from '../tuning.ts';
import type { Caller } from './caller.ts';
import { startThread } from './start.ts';

export interface Assignment extends Pick<Batch, 'task' | 'jobs' | 'fromTheEnd'> {
  readonly caller: Caller;
  /** Shared: the count of replies, and then for each job whether a thread has taken it. */
  readonly cells: Int32Array;
}

export interface Reply<Result = unknown> {
  readonly index: number;
  /** Missing if the helper gave up. */
  readonly done: (Done<Result> & { readonly used: Ledger }) | undefined;
}

export const replyCount = 0;

/** Succeeds for one thread only. */
export const claim = (cells: Int32Array, index: number) =>
  Atomics.exchange(cells, 1 + index, 1) === 0;

export function assignmentOf(task: string, jobs: Batch['jobs'], caller: Caller): Assignment {
  const cells = new Int32Array(new SharedArrayBuffer(4 * (1 + jobs.length)));
  return { task, jobs, caller, cells };
}

export interface Helper {
  /** Takes an `Assignment`, and gives a `Reply` for each job that the helper took. */
  readonly port: MessagePort;
  stop(): void;
}

export function startHelper(extra: Tuning = {}, resourceLimits?: ResourceLimits): Helper {
  const { port1: port, port2 } = new MessageChannel();
  const role = { kind: 'helper', port: port2, tuning: { ...suspendTuning(), ...extra } } as const;
  // Joining its streams to ours would open those, and could leave a pipe non-blocking.
  const worker = startThread(role, { stdout: true, stderr: true, resourceLimits });
  // Its port closes, and its jobs are done elsewhere.
  worker.on('error', () => {}).unref();
  return { port, stop: () => void worker.terminate() };
}

/** `DFPCC_THREADS`, or one a core. */
export function threadLimit({ DFPCC_THREADS = '' }: CompilerHost['environment']): number {
  return /^[1-9]\d*$/.test(DFPCC_THREADS) ? Number(DFPCC_THREADS) : availableParallelism();
}

/** A helper that ran out of memory cannot say so. It shows in a process that has come to rest. */
const rest = { milliseconds: 1000, microsecondsOfWork: 10_000 };

/** They start when first needed, and stay warm for later batches. */
export class Helpers implements Threads {
  private readonly host: CompilerHost;
  private readonly tuning: Tuning;
  private readonly used: Ledger | undefined;
  private readonly helpers: Helper[] = [];

  /**
   * The helpers see the disk as `host` does, and the files that they read are noted in `used`. The
   * process takes on `tuning` once one has started.
   */
  constructor(host: CompilerHost, tuning: Tuning = {}, used?: Ledger) {
    this.host = host;
    this.tuning = tuning;
    this.used = used;
  }

  get spare(): number {
    // A helper would have to run the user's own code a second time.
    if (getEnvironmentData(modulesKey)) return 0;
    return threadLimit(this.host.environment) - 1;
  }

  share(batch: Batch, work: (index: number) => void): Map<number, Done> {
    const cells = this.assign(batch);
    let awaited = 0;
    for (const index of batch.jobs.keys()) {
      if (index === 0 || !cells || claim(cells, index)) work(index);
      else awaited++;
      if (!batch.isCalledOff?.()) continue;
      this.stop();
      return new Map();
    }
    if (cells) this.wait(cells, awaited);
    return this.collect();
  }

  stop(): void {
    for (const helper of this.helpers.splice(0)) helper.stop();
  }

  /** Gives nothing if no helper can work, as where the system refuses threads. */
  private assign({ task, jobs, helpers, fromTheEnd, now }: Batch): Int32Array | undefined {
    const { host } = this;
    let folder: string;
    try {
      folder = host.workingFolder?.() ?? '.';
      while (this.helpers.length < helpers) this.helpers.push(startHelper(this.tuning));
    } catch {
      return undefined;
    }
    const caller = { folder, environment: { ...host.environment }, colour: host.colour, now };
    // The first job is ours, since a helper would start it later and colder.
    const assignment = { ...assignmentOf(task, jobs, caller), fromTheEnd };
    claim(assignment.cells, 0);
    for (const { port } of this.helpers.slice(0, helpers)) port.postMessage(assignment);
    return assignment.cells;
  }

  private wait(cells: Int32Array, awaited: number): void {
    for (;;) {
      const count = Atomics.load(cells, replyCount);
      if (count === awaited) return;
      const before = process.cpuUsage();
      if (Atomics.wait(cells, replyCount, count, rest.milliseconds) !== 'timed-out') continue;
      const { user, system } = process.cpuUsage(before);
      if (user + system < rest.microsecondsOfWork) break;
    }
    this.stop();
  }

  private collect(): Map<number, Done> {
    const results = new Map<number, Done>();
    for (const { port } of this.helpers) {
      for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) {
        const { index, done }: Reply = next.message;
        if (!done) continue;
        results.set(index, done);
        protectAll(done.used, this.used);
      }
    }
    return results;
  }
}
