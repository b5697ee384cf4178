// A guess at how long compiling will take, which decides whether other threads are worth starting.

import { Failure } from './failure.ts';
import type { CompilerHost } from './host.ts';
import type { BuildOptions, Input } from './options.ts';

/** Work is measured in bytes of source at `-O2`. A file's headers count for this many. */
const workOfHeaders = 3000;

/** A new thread starts cold, and repays that only when it has this much to do. */
const workOfThread = 70_000;

/** Nothing if one cannot be read, which is left for the build to report in its turn. */
export function workOf(
  sources: readonly Input[],
  { level, stage }: BuildOptions,
  host: CompilerHost,
): number[] {
  const factor = stage === 'preprocess' ? 0.1 : stage === 'check' ? 0.3 : level === 0 ? 0.5 : 1;
  try {
    return sources.map(({ name }) => factor * host.readInput(name).length + workOfHeaders);
  } catch (fault) {
    if (fault instanceof Failure) return [];
    throw fault;
  }
}

export function helpersFor(work: readonly number[]): number {
  const total = work.reduce((sum, each) => sum + each, 0);
  const largest = work.reduce((most, each) => Math.max(most, each), workOfThread);
  return Math.max(0, Math.floor((total - largest) / workOfThread));
}
