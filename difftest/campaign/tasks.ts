// What a thread can be asked to do. A task takes plain data, and reports events as plain data.

import type { TaskHost } from './host.ts';

/** Each is loaded on demand, so that a thread of `verify` never loads the compiler. */
const tasks = {
  verify: async () => (await import('../verify/job.ts')).runJob,
  random: async () => (await import('../diff/random/job.ts')).checkPrograms,
  reduce: async () => (await import('../diff/random/job.ts')).reduceProgram,
};

export type TaskName = keyof typeof tasks;

type ArgumentsOf<Name extends TaskName> = Parameters<Awaited<ReturnType<(typeof tasks)[Name]>>>;
export type JobOf<Name extends TaskName> = ArgumentsOf<Name>[0];
export type EventOf<Name extends TaskName> = Parameters<ArgumentsOf<Name>[1]>[0];

/** `job` has come from another thread, where its type was checked. */
export async function runTask(
  name: TaskName,
  job: unknown,
  report: (event: unknown) => void,
  host: TaskHost,
): Promise<void> {
  const task = await tasks[name]();
  await task(job as never, report, host);
}
