// Starting and ending a user's command line.

import { spawn } from 'node:child_process';

/** A process group of its own lets us kill the shell and all that it starts. */
const detached = process.platform !== 'win32';

export function startShell(command: string, isQuiet = false) {
  const stderr = isQuiet ? 'ignore' : 'inherit';
  const child = spawn(command, { shell: true, detached, stdio: ['pipe', 'pipe', stderr] });
  // A failed write means that the program has ended, which `close` reports.
  child.stdin.on('error', () => {});
  child.stdout.setEncoding('utf8');
  return child;
}

export function killShell(pid: number | undefined): void {
  try {
    if (pid) process.kill(detached ? -pid : pid, 'SIGKILL');
  } catch {
    // It has exited already.
  }
}
