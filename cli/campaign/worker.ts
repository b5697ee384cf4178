// The entry point of every other thread: a campaign's, or the one that tends a unit's command.

import { parentPort, workerData } from 'node:worker_threads';
import { runTask } from '../../difftest/campaign/tasks.ts';
import { Failure } from '../../driver/failure.ts';
import { diskHost } from '../compiler-host.ts';
import { commandImplementation } from '../verify/child.ts';
import { relay } from '../verify/relay.ts';
import { openUnitCommand } from '../verify/unit-command.ts';

if (workerData.relay) relay(workerData.relay);
else {
  const { name, job } = workerData;
  const host = { ...diskHost, commandImplementation, openUnitCommand };
  void runTask(name, job, (event) => parentPort?.postMessage(event), host).catch((fault) => {
    throw fault instanceof Failure ? Object.assign(fault, { isFailure: true }) : fault;
  });
}
