// The entry point of a campaign's threads.

import { parentPort, workerData } from 'node:worker_threads';
import { runTask } from '../../difftest/campaign/tasks.ts';
import { diskHost } from '../compiler-host.ts';
import { commandImplementation } from '../verify/child.ts';

const { name, job } = workerData;
const host = { ...diskHost, commandImplementation };
void runTask(name, job, (event) => parentPort?.postMessage(event), host);
