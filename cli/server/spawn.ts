// Starts a server that holds nothing of its first caller's: no terminal, folder or descriptor.

import { spawn } from 'node:child_process';
import { closeSync, openSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Node passes on a high descriptor that it inherited, such as a lock or the pipe of a shell's
 * `>(command)`, whose reader would then wait for the server to end. Each is covered by `blank`.
 */
function descriptorsWith(blank: number): ('ignore' | number)[] {
  const open = new Set(readdirSync('/dev/fd').map(Number));
  const length = Math.max(...open) + 1;
  return Array.from({ length }, (_, descriptor) => (open.has(descriptor) ? blank : 'ignore'));
}

export function spawnServer(dist: string, identity: string): { readonly hasEnded: boolean } {
  const state = { hasEnded: false };
  const blank = openSync('/dev/null', 'r+');
  try {
    const child = spawn(
      process.execPath,
      [join(dist, 'dfpcc.cjs'), '--internal-server', identity],
      {
        cwd: '/',
        detached: true,
        env: { ...process.env, DFPCC_SERVER: undefined, NODE_OPTIONS: undefined },
        stdio: descriptorsWith(blank),
      },
    );
    const end = (): void => {
      state.hasEnded = true;
    };
    child.on('error', end).on('exit', end).unref();
  } finally {
    closeSync(blank);
  }
  return state;
}
