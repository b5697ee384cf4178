// The work of a campaign is done on threads, so that the main one stays free to draw progress and
// to answer Ctrl-C.

import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { packageRoot } from '../installation.ts';
import type { TaskName } from './worker.ts';

/** Runs one of the tasks in worker.ts until it ends or is stopped. */
export function onThread<News>(
  name: TaskName,
  job: unknown,
  report: (news: News) => void,
  stop: AbortSignal,
): Promise<void> {
  const worker = new Worker(join(packageRoot, 'dist', 'worker.js'), { workerData: { name, job } });
  stop.addEventListener('abort', () => worker.terminate());
  return new Promise((resolve, reject) => {
    worker.on('message', report).on('error', reject);
    worker.on('exit', () => resolve());
  });
}

/** A counter that threads share: `Atomics.add` hands out each number once. */
export const sharedCounter = () => new Int32Array(new SharedArrayBuffer(4));

const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs `work` with a controller that a signal aborts, and gives that signal if one came. */
export async function interruptibly(work: (stop: AbortController) => Promise<void>) {
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  let received: NodeJS.Signals | undefined;
  const interrupt = (signal: NodeJS.Signals) => {
    received = signal;
    stop.abort();
  };
  for (const signal of signals) process.once(signal, interrupt);
  try {
    await work(stop);
    return received;
  } finally {
    stop.abort();
    for (const signal of signals) process.off(signal, interrupt);
  }
}
