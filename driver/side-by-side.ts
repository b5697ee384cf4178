// Jobs that other threads may take on, with the results and messages of doing them in turn.

import type { CompilerHost } from './host.ts';

/** Its job and its result are plain data. A thread finds it by name, in `cli/threads/tasks.ts`. */
export interface Task<Job, Result> {
  readonly name: string;
  run(job: Job, host: CompilerHost): Result;
}

export interface Batch {
  readonly task: string;
  /** In the order in which to start them. */
  readonly jobs: readonly unknown[];
  /** How many other threads the work is worth. */
  readonly helpers: number;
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
  readonly size: number;
  /** Does it on this thread. */
  here(host: CompilerHost): Result;
}

/**
 * Gives for each piece a function that reports its messages, and then returns its result or throws
 * its fault. Without helpers, nothing is done until that is called.
 */
export function sideBySide<Job, Result, Own = Result>(
  host: CompilerHost,
  task: Task<Job, Result>,
  pieces: readonly Piece<Job, Own>[],
  wanted: number,
): (() => Result | Own)[] {
  const outcomes: (() => Result | Own)[] = pieces.map((piece) => () => piece.here(host));
  const { threads } = host;
  if (!threads || wanted < 1) return outcomes;
  const helpers = Math.min(wanted, pieces.length - 1, threads.spare);
  if (helpers < 1) return outcomes;

  const order = [...pieces.keys()].sort((a, b) => pieces[b].size - pieces[a].size);
  const settle = (index: number, messages: readonly string[], end: () => Result | Own): void => {
    outcomes[order[index]] = () => {
      for (const text of messages) host.report(text);
      return end();
    };
  };
  const jobs = order.map((at) => pieces[at].job);
  const helped = threads.share({ task: task.name, jobs, helpers, now: host.now() }, (index) => {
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
  for (const [index, { result, messages }] of helped)
    settle(index, messages, () => result as Result);
  return outcomes;
}
