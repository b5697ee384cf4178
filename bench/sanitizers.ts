// What all three run-time checks together cost, in instructions, on the examples and the kernels.

import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';
import { formatTable } from '../diagnostics/table.ts';
import { compile, run } from '../driver/index.ts';
import { geometricMean } from './mean.ts';

const builds = [['-O0'], ['-O2'], ['-O2', '-msoft-dfp']];

function costOf(path: string, flags: readonly string[]): number {
  const sources = { [path]: readFileSync(path) };
  const [plain, checked] = [[], ['-fsanitize=address,undefined,decimal']].map((checks) => {
    const folder = `-I${join(path, '..')}`;
    return run(compile(sources, { flags: [folder, ...flags, ...checks] }).executable);
  });
  if (checked.stdout !== plain.stdout || checked.stderr !== plain.stderr) {
    throw new Error(`the checks change ${path}:\n${checked.stderr}`);
  }
  return checked.instructions / plain.instructions;
}

function benchFolder(folder: string, chosen: readonly string[][]): void {
  const paths = readdirSync(join(packageRoot, folder))
    .filter((name) => name.endsWith('.c'))
    .map((name) => join(packageRoot, folder, name));
  const costs = paths.map((path) => chosen.map((flags) => costOf(path, flags)));
  const means = chosen.map((_, at) => geometricMean(costs.map((row) => row[at])));
  const times = (ratios: number[]) => ratios.map((ratio) => `${ratio.toFixed(2)}x`);
  console.log(
    formatTable([
      [folder, ...chosen.map((flags) => flags.join(' '))],
      ...paths.map((path, index) => [basename(path, '.c'), ...times(costs[index])]),
      ['geometric mean', ...times(means)],
    ]),
  );
}

export function benchSanitizers(): void {
  benchFolder('examples', builds);
  benchFolder('bench/kernels', builds.slice(0, 2));
}
