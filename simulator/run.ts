// The simulator's entry point.

import { Guest } from './guest.ts';
import type { RunOptions, RunResult } from './types.ts';

/** Runs a static SPARC V9 Linux executable to its end. Throws `FormatError` if it cannot start. */
export function run(executable: Uint8Array, options: RunOptions): RunResult {
  return new Guest(executable, options).run();
}
