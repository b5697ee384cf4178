// The entry point of a campaign's threads.

import { parentPort, workerData } from 'node:worker_threads';
import type { Job, Report } from '../../difftest/verify/job.ts';
import { diskHost } from '../compiler-host.ts';

/** What a thread can be asked to do. Each takes plain data, and a function that sends news back. */
const tasks = {
  verify: async () => {
    const { runJob } = await import('../../difftest/verify/job.ts');
    return (job: Job, report: (news: Report) => void) => runJob(job, report);
  },
  random: async () => (await import('../../difftest/diff/random/job.ts')).checkPrograms,
  reduce: async () => (await import('../../difftest/diff/random/job.ts')).reduceProgram,
};

export type TaskName = keyof typeof tasks;

const { name, job } = workerData;
void tasks[name as TaskName]().then((task) =>
  task(job, (news) => parentPort?.postMessage(news), diskHost),
);
