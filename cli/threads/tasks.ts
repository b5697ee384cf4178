// A helper thread: it takes jobs from those that it is sent, until none is left.

import type { MessagePort } from 'node:worker_threads';
import type { Task } from '../../driver/side-by-side.ts';
import type { Ledger } from '../overwrite-guard.ts';
import { type Caller, hostFor } from './caller.ts';
import { type Assignment, claim, Helpers, type Reply, replyCount } from './helpers.ts';

const tasks: Readonly<Record<string, () => Promise<Task<never, unknown>>>> = {
  call: async () => (await import('../server/call.ts')).callTask,
  run: async () => (await import('../../difftest/diff/runs.ts')).runTask,
  build: async () => (await import('../../difftest/diff/builds.ts')).buildTask,
  compile: async () => (await import('../../driver/build.ts')).compileTask,
};

function attempt(task: Task<never, unknown>, job: unknown, caller: Caller): Reply['done'] {
  const messages: string[] = [];
  const used: Ledger = new Map();
  const host = hostFor(caller, used, (text) => messages.push(text));
  // A whole call may be large enough to want helpers of its own.
  const threads = task.name === 'call' ? new Helpers(host, {}, used) : undefined;
  try {
    return { result: task.run(job as never, { ...host, threads }), messages, used };
  } catch {
    // The caller does the job itself, and so meets any fault in the usual way.
    return undefined;
  } finally {
    threads?.stop();
  }
}

export function help(port: MessagePort): void {
  port.on('message', async ({ task: name, jobs, fromTheEnd, caller, cells }: Assignment) => {
    const task = await tasks[name]();
    const entries = [...jobs.entries()];
    for (const [index, job] of fromTheEnd ? entries.reverse() : entries) {
      if (!claim(cells, index)) continue;
      port.postMessage({ index, done: attempt(task, job, caller) } satisfies Reply);
      Atomics.add(cells, replyCount, 1);
      Atomics.notify(cells, replyCount);
    }
  });
}
