// A campaign's thread, from the inside.

import { parentPort } from 'node:worker_threads';
import type { TaskHost } from '../../difftest/campaign/host.ts';
import { diskHost } from '../compiler-host.ts';
import { commandImplementation } from '../verify/child.ts';
import { openUnitCommand } from '../verify/unit-command.ts';

export const threadHost: TaskHost = { ...diskHost, commandImplementation, openUnitCommand };

export const reportToParent = (event: unknown): void => parentPort?.postMessage(event);
