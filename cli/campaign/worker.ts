// The entry point of a campaign's threads.

import { parentPort, workerData } from 'node:worker_threads';

/** What a thread can be asked to do. Each takes plain data, and a function that sends news back. */
const tasks = {
  verify: async () => (await import('../../difftest/verify/job.ts')).runJob,
  random: async () => (await import('../../difftest/diff/random/job.ts')).checkPrograms,
  reduce: async () => (await import('../../difftest/diff/random/job.ts')).reduceProgram,
};

export type TaskName = keyof typeof tasks;

const { name, job } = workerData;
void tasks[name as TaskName]().then((task) => task(job, (news) => parentPort?.postMessage(news)));
