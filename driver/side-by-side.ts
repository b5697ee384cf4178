// Jobs that other threads may take on, with the results and messages of doing them in turn.

import type { CompilerHost } from './host.ts';

/** Its job and its result are plain data. A thread finds it by name, in `cli/threads/tasks.ts`. */
export interface Task<Job, Result> {
  readonly name: string;
  run(job: Job, host: CompilerHost): Result;
}

export interface Plan {
  /** How many other threads the work is worth. */
  readonly helpers: number;
  /** They start with the last job, so that neighbours, which may share work, meet on one thread. */
  readonly fromTheEnd?: boolean;
  /** Asked after each job of this thread's. If so, the others stop and what they did is dropped. */
  isCalledOff?(): boolean;
}

export interface Batch extends Plan {
  readonly task: string;
  /** The first is this thread's. */
  readonly jobs: readonly unknown[];
  /** What the clock shows to every job. */
  readonly now: number;
}

export interface Done<Result = unknown> {
  readonly result: Result;
  /** What it reported. */
  readonly messages: readonly string[];
}

export interface Threads {
  /** How many may work beside this one. */
  readonly spare: number;
  /**
   * Calls `work` for the jobs that this thread takes, and gives by index what the others did. They
   * give up a job that fails or that needs what only this thread has, so some may be left undone.
   */
  share(batch: Batch, work: (index: number) => void): ReadonlyMap<number, Done>;
}

export interface Piece<Job, Result> {
  /** What another thread needs to do it. */
  readonly job: Job;
  /** The largest are started first. */
  readonly size?: number;
  /** Does it on this thread. */
  here(host: CompilerHost): Result;
}

/** Reports a piece's messages, and then returns its result or throws its fault. */
export type Pending<Result> = () => Result;

/** Gives the outcomes of the pieces that were done. Without helpers, none is. */
export function trySideBySide<Job, Result, Own = Result>(
  host: CompilerHost,
  task: Task<Job, Result>,
  pieces: readonly Piece<Job, Own>[],
  plan: Plan,
): (Pending<Result | Own> | undefined)[] {
  const outcomes: (Pending<Result | Own> | undefined)[] = pieces.map(() => undefined);
  const { threads } = host;
  if (!threads || plan.helpers < 1) return outcomes;
  const helpers = Math.min(plan.helpers, pieces.length - 1, threads.spare);
  if (helpers < 1) return outcomes;

  const sizeOf = (index: number) => pieces[index].size ?? 0;
  const order = [...pieces.keys()].sort((a, b) => sizeOf(b) - sizeOf(a));
  const settle = (index: number, messages: readonly string[], end: () => Result | Own): void => {
    outcomes[order[index]] = () => {
      for (const text of messages) host.report(text);
      return end();
    };
  };
  const jobs = order.map((at) => pieces[at].job);
  const batch = { ...plan, task: task.name, jobs, helpers, now: host.now() };
  const helped = threads.share(batch, (index) => {
    const messages: string[] = [];
    try {
      const report = (text: string) => messages.push(text);
      const result = pieces[order[index]].here({ ...host, threads: undefined, report });
      settle(index, messages, () => result);
    } catch (fault) {
      settle(index, messages, () => {
        throw fault;
      });
    }
  });
  for (const [index, done] of helped) settle(index, done.messages, () => done.result as Result);
  return outcomes;
}

/** Gives every piece's outcome. One that is not done yet is done when its outcome is asked for. */
export function sideBySide<Job, Result, Own = Result>(
  host: CompilerHost,
  task: Task<Job, Result>,
  pieces: readonly Piece<Job, Own>[],
  helpers: number,
): Pending<Result | Own>[] {
  const outcomes = trySideBySide(host, task, pieces, { helpers });
  return pieces.map((piece, index) => outcomes[index] ?? (() => piece.here(host)));
}
