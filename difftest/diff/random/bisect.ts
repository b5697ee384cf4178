// Finds the pass that makes a program wrong. A build may run only the first N of its optional
// passes, counting each run on each function, and a binary search finds the N at which it fails.

import type { BuildOptions } from '../../../driver/options.ts';

export interface PassRun {
  readonly pass: string;
  /** Missing for a pass over the whole module. */
  readonly function?: string;
}

/**
 * `fails` builds with the filter and runs the program, which is known to fail with every pass.
 * There is no answer if it also fails with none.
 */
export function firstWrongPass(
  fails: (filter: BuildOptions['passFilter']) => boolean,
): PassRun | undefined {
  let runs: PassRun[] = [];
  const failsWith = (limit: number): boolean => {
    runs = [];
    return fails((pass, name) => runs.push({ pass, function: name }) <= limit);
  };
  if (failsWith(0)) return undefined;
  failsWith(Number.POSITIVE_INFINITY);
  // Every shorter build starts with the same runs as the whole one.
  const all = runs;
  let [right, wrong] = [0, all.length];
  while (wrong - right > 1) {
    const middle = (right + wrong) >> 1;
    if (failsWith(middle)) wrong = middle;
    else right = middle;
  }
  return all[wrong - 1];
}
