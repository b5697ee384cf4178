// Node's threads, signals and processes, as a campaign takes them.

import { spawnSync } from 'node:child_process';
import { setMaxListeners } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { availableParallelism, constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { getEnvironmentData, Worker } from 'node:worker_threads';
import { shellWord } from '../../difftest/campaign/flags.ts';
import type { CampaignHost } from '../../difftest/campaign/host.ts';
import type { TaskName } from '../../difftest/campaign/tasks.ts';
import { Failure } from '../../driver/failure.ts';
import { diskHost } from '../compiler-host.ts';
import { packageRoot } from '../installation.ts';
import { modulesKey } from '../module-flags.ts';
import { interruptions, temporary } from '../temporary.ts';
import { startThread } from '../threads/start.ts';
import { commandImplementation } from '../verify/child.ts';
import { openUnitCommand } from '../verify/unit-command.ts';
import { ProgressBar } from './progress.ts';

export function campaignHost(): CampaignHost {
  return {
    ...diskHost,
    cores: availableParallelism(),
    commandImplementation,
    openUnitCommand,
    onThread,
    interruptibly,
    progress: (size) => new ProgressBar(size),
    buildNative,
  };
}

/** As a shell reports a command that the signal ended. */
export function signalStatus(signal: string): number {
  return 128 + constants.signals[signal as NodeJS.Signals];
}

/** Only the command's own bundle can load the user's modules. */
function startTask(name: TaskName, job: unknown): Worker {
  return name === 'verify' && !getEnvironmentData(modulesKey)
    ? new Worker(join(packageRoot, 'dist', 'verifier.cjs'), { workerData: job })
    : startThread({ kind: 'campaign', name, job });
}

const onThread: CampaignHost['onThread'] = (name, job, report, stop) => {
  const worker = startTask(name, job);
  setMaxListeners(0, stop);
  stop.addEventListener('abort', () => worker.terminate());
  return new Promise((resolve, reject) => {
    worker.on('message', report).on('error', (fault) => {
      // An error loses its class on the way from another thread.
      reject('isFailure' in fault ? Object.setPrototypeOf(fault, Failure.prototype) : fault);
    });
    worker.on('exit', () => resolve());
  });
};

async function interruptibly(work: (stop: AbortController) => Promise<void>) {
  const stop = new AbortController();
  let received: NodeJS.Signals | undefined;
  const interrupt = (signal: NodeJS.Signals) => {
    received = signal;
    stop.abort();
  };
  for (const signal of interruptions) process.once(signal, interrupt);
  try {
    await work(stop);
    return received;
  } finally {
    stop.abort();
    for (const signal of interruptions) process.off(signal, interrupt);
  }
}

const buildNative: CampaignHost['buildNative'] = (args) => {
  const folder = mkdtempSync(join(tmpdir(), 'dfpcc-'));
  temporary(folder);
  const path = join(folder, 'program');
  const line = `${process.env.CC || 'cc'} ${['-o', path, ...args].map(shellWord).join(' ')}`;
  const { status, stderr } = spawnSync(line, { shell: true, encoding: 'utf8' });
  return status === 0 ? { path } : { errors: stderr };
};
