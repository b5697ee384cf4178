// The thread that tends a `--unit-command`, since the simulator cannot yield to the event loop.

import type { MessagePort } from 'node:worker_threads';
import * as messages from '../../diagnostics/catalogue/verify.ts';
import { isRemark } from '../../difftest/verify/protocol.ts';
import { startShell } from './shell.ts';

/** The places of the shared integers: how many replies there have been, and the command's pid. */
export const shared = { replies: 0, pid: 1 } as const;

export interface Relay {
  readonly command: string;
  /** Takes request lines, or null for the end of the input, and gives replies. */
  readonly port: MessagePort;
  readonly cells: Int32Array;
}

/** A line of output, or how the command ended. */
export type Reply = string | { readonly ending: string };

const longestLine = 1024;
/** Bounds the memory taken by a command that writes without being asked. */
const surplusLimit = 2;

export function relay({ command, port, cells }: Relay): void {
  const child = startShell(command);
  Atomics.store(cells, shared.pid, child.pid ?? 0);
  let room = surplusLimit;
  let partial = '';
  const reply = (message: Reply): void => {
    if (typeof message === 'string' && (isRemark(message) || room-- <= 0)) return;
    port.postMessage(message);
    Atomics.add(cells, shared.replies, 1);
    Atomics.notify(cells, shared.replies);
  };
  port.on('message', (line: string | null) => {
    room = surplusLimit;
    if (line === null) child.stdin.end();
    else child.stdin.write(`${line}\n`);
  });
  child.stdout.on('data', (text: string) => {
    const lines = (partial + text).split('\n');
    partial = lines[lines.length - 1].length > longestLine ? '' : (lines.pop() ?? '');
    for (const line of lines) reply(line);
  });
  child.on('error', ({ message }) => reply({ ending: messages.cannotStart(message).text }));
  child.on('close', (status, signal) => {
    if (partial !== '' && status === 0) reply(partial);
    reply({ ending: messages.commandEnded(status, signal).text });
  });
}
