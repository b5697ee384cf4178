// Timing whole processes.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';

export const node = process.execPath;
export const command = join(packageRoot, 'dist', 'dfpcc.cjs');

/** Node's flags to end standard error with the peak of its resident memory, in KiB. */
export const printPeakMemory = [
  '--import',
  'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))',
];

export interface Outcome {
  readonly seconds: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a program, which must succeed. */
export type Measure = (program: string, ...args: string[]) => Outcome;

/** The programs that `work` measures run in a new folder, which is then removed. */
export function inScratchFolder<T>(work: (measure: Measure, folder: string) => T): T {
  const cwd = mkdtempSync(join(tmpdir(), 'dfpcc-'));
  const measure: Measure = (program, ...args) => {
    const start = performance.now();
    const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: 'utf8' });
    if (status !== 0) throw new Error(`${program} ${args.join(' ')}: ${error ?? stderr}`);
    return { seconds: (performance.now() - start) / 1000, stdout, stderr };
  };
  try {
    return work(measure, cwd);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** The least of several times, which is the one that other processes disturbed least. */
export function bestOf(count: number, seconds: () => number): number {
  return Math.min(...Array.from({ length: count }, seconds));
}
