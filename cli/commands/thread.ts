// Where every thread but the main one begins. A user cannot name it as a command.

import { getEnvironmentData, workerData } from 'node:worker_threads';
import type { TaskName } from '../../difftest/campaign/tasks.ts';
import { type ModuleFiles, modulesKey } from '../module-flags.ts';
import { type Role, throwToParent } from '../threads/start.ts';
import { tune, tuneForCampaign } from '../tuning.ts';

async function runCampaignTask(name: TaskName, job: unknown): Promise<void> {
  tuneForCampaign();
  const { runTask } = await import('../../difftest/campaign/tasks.ts');
  const { reportToParent, threadHost } = await import('../campaign/thread.ts');
  await runTask(name, job, reportToParent, threadHost);
}

async function play(role: Role): Promise<void> {
  const files = getEnvironmentData(modulesKey) as ModuleFiles | undefined;
  // The rest is imported only now, so that it knows the extensions' instructions.
  if (files) await (await import('../modules.ts')).loadModules(files);
  switch (role.kind) {
    case 'helper':
      tune(role.tuning);
      return (await import('../threads/tasks.ts')).help(role.port);
    case 'campaign':
      return runCampaignTask(role.name, role.job);
    case 'relay':
      return (await import('../verify/relay.ts')).relay(role);
  }
}

export function runThread(): Promise<void> {
  return play(workerData).catch(throwToParent);
}
