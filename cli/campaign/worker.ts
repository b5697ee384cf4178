// The entry point of every other thread: a campaign's, or the one that tends a unit's command.

import { getEnvironmentData, parentPort, workerData } from 'node:worker_threads';
import { Failure } from '../../driver/failure.ts';
import { type ModuleFiles, modulesKey } from '../module-flags.ts';

async function work(): Promise<void> {
  const files = getEnvironmentData(modulesKey) as ModuleFiles | undefined;
  // The rest is imported only now, so that it knows the extensions' instructions.
  if (files) await (await import('../modules.ts')).loadModules(files);
  if (workerData.relay) return (await import('../verify/relay.ts')).relay(workerData.relay);
  const { runTask } = await import('../../difftest/campaign/tasks.ts');
  const { diskHost } = await import('../compiler-host.ts');
  const { commandImplementation } = await import('../verify/child.ts');
  const { openUnitCommand } = await import('../verify/unit-command.ts');
  const host = { ...diskHost, commandImplementation, openUnitCommand };
  await runTask(workerData.name, workerData.job, (event) => parentPort?.postMessage(event), host);
}

void work().catch((fault) => {
  throw fault instanceof Failure ? Object.assign(fault, { isFailure: true }) : fault;
});
