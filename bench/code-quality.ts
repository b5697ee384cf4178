// Our -O2 code beside GCC's, for each program in kernels/. Both objects are linked by dfpcc with
// its C library and run in its simulator, so the compilers are all that differs.

import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';
import { formatTable } from '../diagnostics/table.ts';
import { compile, type Files, run } from '../driver/index.ts';
import { geometricMean } from './mean.ts';

const folder = join(packageRoot, 'bench', 'kernels');

function gccAssembly(name: string): string | undefined {
  const flags = ['-O2', '-mcpu=niagara2', '-fno-pie', '-S', '-o', '-'];
  const { error, status, stdout, stderr } = spawnSync('sparc64-linux-gnu-gcc', [...flags, name], {
    cwd: folder,
    encoding: 'utf8',
  });
  if (error) return undefined;
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

function measure(files: Files) {
  const { executable } = compile(files, { flags: ['-O2', `-I${folder}`] });
  const { status, stdout, fault, instructions, cycles = 0 } = run(executable, { timing: true });
  if (status !== 0) throw new Error(fault ?? `a kernel exited with status ${status}`);
  return { stdout, counts: [instructions, cycles] };
}

export function benchCodeQuality(): void {
  const names = readdirSync(folder).filter((name) => name.endsWith('.c'));
  const ratios: number[][] = [[], []];
  const rows = [['Kernel', 'instructions', 'GCC -O2', 'ratio', 'cycles', 'GCC -O2', 'ratio']];
  for (const name of names) {
    const assembly = gccAssembly(name);
    if (assembly === undefined) {
      console.log('Skipped: install gcc-sparc64-linux-gnu.');
      return;
    }
    const ours = measure({ [name]: readFileSync(join(folder, name)) });
    const gcc = measure({ 'gcc.s': assembly });
    if (ours.stdout !== gcc.stdout) throw new Error(`${name}: the checksum differs from GCC's`);
    const cells = ours.counts.flatMap((count, at) => {
      const peer = gcc.counts[at];
      ratios[at].push(count / peer);
      return [count.toLocaleString('en'), peer.toLocaleString('en'), (count / peer).toFixed(2)];
    });
    rows.push([basename(name, '.c'), ...cells]);
  }
  const means = ratios.flatMap((column) => ['', '', geometricMean(column).toFixed(2)]);
  process.stdout.write(formatTable([...rows, ['mean', ...means]]));
}
