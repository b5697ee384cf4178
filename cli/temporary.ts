// Temporary files and folders, which are removed however the command ends.

import { existsSync, rmSync } from 'node:fs';

export const interruptions = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const paths = new Set<string>();

function remove(path: string): void {
  try {
    // Most have been renamed by now, and the first `rmSync` has code to load.
    if (existsSync(path)) rmSync(path, { recursive: true, force: true });
  } catch {
    // It could not be made either, which is the fault to report.
  }
  if (!paths.delete(path) || paths.size > 0) return;
  process.off('exit', removeAll);
  for (const signal of interruptions) process.off(signal, interrupted);
}

function removeAll(): void {
  for (const path of paths) remove(path);
}

function interrupted(signal: NodeJS.Signals): void {
  // A campaign that handles the signal needs its files until it has wound down.
  if (process.listenerCount(signal) > 1) return;
  removeAll();
  process.kill(process.pid, signal);
}

/**
 * Has the path removed when the process exits or is interrupted, and returns a function that
 * removes it sooner. Until then a signal takes effect only when the event loop turns.
 */
export function temporary(path: string): () => void {
  if (paths.size === 0) {
    process.on('exit', removeAll);
    for (const signal of interruptions) process.prependListener(signal, interrupted);
  }
  paths.add(path);
  return () => remove(path);
}
