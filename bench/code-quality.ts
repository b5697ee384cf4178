// Our -O2 code beside GCC's, in modelled cycles. Both compilers read our headers, and both sets of
// objects are linked with our C library and run in our simulator, so the compilers are all that
// differs.

import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';
import { formatTable } from '../diagnostics/table.ts';
import { compile, run } from '../driver/index.ts';
import { libraryPrograms, missingPackages, type Program } from './libraries.ts';
import { geometricMean } from './mean.ts';
import { command, inScratchFolder, type Measure, node } from './processes.ts';

const gcc = 'sparc64-linux-gnu-gcc';
const headers = join(packageRoot, 'runtime', 'include');
const compilers = {
  ours: [node, command, '-O2'],
  gcc: [gcc, '-O2', '-mcpu=niagara2', '-fno-pie', '-nostdinc', '-isystem', headers],
};

function kernels(): Program[] {
  const folder = join(packageRoot, 'bench', 'kernels');
  return readdirSync(folder)
    .filter((name) => name.endsWith('.c'))
    .map((name) => ({ name: basename(name, '.c'), sources: [join(folder, name)], flags: [] }));
}

function buildAndRun(
  [compiler, ...flags]: string[],
  program: Program,
  measure: Measure,
  folder: string,
) {
  measure(compiler, ...flags, '-w', ...program.flags, '-c', ...program.sources);
  const names = program.sources.map((source) => `${basename(source, '.c')}.o`);
  const objects = Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
  const result = run(compile(objects).executable, { stdin: program.stdin, timing: true });
  const { status, stdout, fault, instructions, cycles = 0 } = result;
  if (status !== 0) throw new Error(fault ?? `${program.name} exited with status ${status}`);
  return { stdout, instructions, cycles };
}

function compare(title: string, programs: readonly Program[]): void {
  const rows = [[title, 'cycles', 'GCC -O2', 'ratio', 'instructions, ratio']];
  const ratios: number[][] = [];
  inScratchFolder((measure, folder) => {
    for (const program of programs) {
      const ours = buildAndRun(compilers.ours, program, measure, folder);
      const peer = buildAndRun(compilers.gcc, program, measure, folder);
      if (ours.stdout !== peer.stdout)
        throw new Error(`${program.name}: the checksum differs from GCC's`);
      const pair = [ours.cycles / peer.cycles, ours.instructions / peer.instructions];
      const counts = [ours, peer].map(({ cycles }) => cycles.toLocaleString('en'));
      ratios.push(pair);
      rows.push([program.name, ...counts, ...pair.map((ratio) => ratio.toFixed(2))]);
    }
  });
  const means = [0, 1].map((at) => geometricMean(ratios.map((pair) => pair[at])).toFixed(2));
  console.log(formatTable([...rows, ['geometric mean', '', '', ...means]]));
}

export function benchCodeQuality(): void {
  if (spawnSync(gcc, ['--version']).error) {
    console.log('Skipped: install gcc-sparc64-linux-gnu.');
    return;
  }
  const missing = missingPackages();
  if (missing.length > 0) console.log(`Libraries skipped: install ${missing.join(', ')}.\n`);
  else compare('Library', libraryPrograms());
  compare('Our own kernel', kernels());
}
