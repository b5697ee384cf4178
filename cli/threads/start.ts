// Starts a thread on the command's own bundle, so that it too has V8's saved bytecode.

import { join } from 'node:path';
import { type MessagePort, Worker, type WorkerOptions } from 'node:worker_threads';
import type { TaskName } from '../../difftest/campaign/tasks.ts';
import { Failure } from '../../driver/failure.ts';
import { packageRoot } from '../installation.ts';
import type { Tuning } from '../tuning.ts';
import type { Relay } from '../verify/relay.ts';

/** What `cli/commands/thread.ts` is to do. */
export type Role =
  | { readonly kind: 'helper'; readonly port: MessagePort; readonly tuning: Tuning }
  | { readonly kind: 'campaign'; readonly name: TaskName; readonly job: unknown }
  | ({ readonly kind: 'relay' } & Relay);

export function startThread(role: Role, options?: WorkerOptions): Worker {
  return new Worker(join(packageRoot, 'dist', 'dfpcc.cjs'), {
    argv: ['thread'],
    workerData: role,
    transferList: 'port' in role ? [role.port] : [],
    ...options,
  });
}

/** An error loses its class on the way from a thread, so a `Failure` is marked. */
export function throwToParent(fault: unknown): never {
  throw fault instanceof Failure ? Object.assign(fault, { isFailure: true }) : fault;
}
