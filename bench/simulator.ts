// The simulator beside qemu-sparc64 and Python's decimal module. Each figure is the wall time of a
// whole process, and each pair must print the same.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';
import { formatTable } from '../diagnostics/table.ts';
import { figure } from '../diagnostics/wording.ts';
import { geometricMean } from './mean.ts';
import {
  command,
  inScratchFolder,
  type Measure,
  node,
  type Outcome,
  printPeakMemory,
} from './processes.ts';

const programs = join(packageRoot, 'bench', 'programs');

/** The scale at which QEMU takes two or three seconds over each workload. */
const scales = {
  loop: 90,
  sieve: 45,
  matrix: 65,
  dispatch: 40,
  recursion: 35,
  sort: 60,
  trees: 65,
  text: 110,
};

function checkAgreement(name: string, [first, ...others]: readonly Outcome[]): void {
  if (others.some(({ stdout }) => stdout !== first.stdout)) throw new Error(`${name} differs`);
}

const fixed = (value: number) => value.toFixed(2);

function integerPrograms(measure: Measure, folder: string): void {
  const flags = ['-O2', '-mcpu=niagara2', '-fno-pie', '-no-pie', '-static'];
  measure('sparc64-linux-gnu-gcc', ...flags, join(programs, 'workloads.c'), '-o', 'workloads');
  const results = Object.entries(scales).map(([name, scale]) => {
    const args = [name, String(scale)];
    const qemu = measure('qemu-sparc64', 'workloads', ...args);
    const plain = measure(node, command, 'run', 'workloads', '--', ...args);
    const timed = measure(node, command, 'run', '--stats-json=stats', 'workloads', '--', ...args);
    checkAgreement(name, [qemu, plain, timed]);
    const { instructions } = JSON.parse(readFileSync(join(folder, 'stats'), 'utf8'));
    return {
      cells: [
        name,
        figure(Math.round(instructions / 1e6)),
        fixed(qemu.seconds),
        fixed(plain.seconds),
      ],
      ratios: [plain.seconds / qemu.seconds, timed.seconds / plain.seconds],
    };
  });
  const means = [0, 1].map((at) => geometricMean(results.map(({ ratios }) => ratios[at])));
  console.log(
    formatTable([
      ['GCC -O2', 'M instr.', 'QEMU, s', 'dfpcc, s', 'dfpcc/QEMU', 'timed/plain'],
      ...results.map(({ cells, ratios }) => [...cells, ...ratios.map(fixed)]),
      ['geometric mean', '', '', '', ...means.map(fixed)],
    ]),
  );
}

/** Seeded durations, exponentially distributed with a mean of three minutes. */
function callFile(count: number): Buffer {
  const calls = Buffer.alloc(8 * count);
  for (let call = 0, state = 2012; call < count; call++) {
    state = (state * 48271) % (2 ** 31 - 1);
    calls.writeUInt32BE(Math.floor(-180 * Math.log(state / 2 ** 31)), 8 * call + 4);
  }
  return calls;
}

function telco(measure: Measure, folder: string): void {
  measure(node, command, '-O2', join(packageRoot, 'examples', 'telco.c'), '-o', 'telco');
  const rows = [1e6, 5e6].map((count) => {
    writeFileSync(join(folder, 'calls'), callFile(count));
    const python = measure('python3', join(programs, 'telco.py'), 'calls');
    const ours = measure(node, ...printPeakMemory, command, 'run', 'telco', '--', 'calls');
    checkAgreement('telco', [python, ours]);
    const times = [python.seconds, ours.seconds, ours.seconds / python.seconds].map(fixed);
    return [`${figure(count)} calls`, ...times, (Number(ours.stderr) / 1024).toFixed(0)];
  });
  console.log(
    formatTable([['Telco', 'Python, s', 'dfpcc, s', 'dfpcc/Python', 'peak MiB'], ...rows]),
  );
}

function shortRuns(measure: Measure): void {
  measure(node, command, '-O2', join(packageRoot, 'examples', 'prices.c'), '-o', 'prices');
  const runs = {
    'Node alone': ['-e', '0'],
    'examples/prices.c, already built': [command, 'run', 'prices'],
    'a static glibc program': [command, 'run', 'workloads', '--', 'loop', '0'],
  };
  const rows = Object.entries(runs).map(([name, args]) => {
    const times = Array.from({ length: 5 }, () => measure(node, ...args).seconds);
    return [name, (1000 * Math.min(...times)).toFixed(0)];
  });
  console.log(formatTable([['Short runs, best of 5', 'ms'], ...rows]));
}

export function benchSimulator(): void {
  inScratchFolder((measure, folder) => {
    integerPrograms(measure, folder);
    telco(measure, folder);
    shortRuns(measure);
  });
}
