// The simulator beside qemu-sparc64 and Python's decimal module. Each figure is the wall time of a
// whole process, and each pair must print the same. GCC builds what QEMU runs, with glibc.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';
import { formatTable } from '../diagnostics/table.ts';
import { figure } from '../diagnostics/wording.ts';
import { libraryPrograms, missingPackages } from './libraries.ts';
import { geometricMean } from './mean.ts';
import {
  bestOf,
  command,
  inScratchFolder,
  type Measure,
  node,
  type Outcome,
  printPeakMemory,
} from './processes.ts';

const programs = join(packageRoot, 'bench', 'programs');

/** The scale at which QEMU takes about two seconds over each of our workloads. */
const scales = {
  loop: 190,
  sieve: 55,
  matrix: 120,
  dispatch: 75,
  recursion: 50,
  sort: 90,
  trees: 55,
  text: 180,
};

/** The same, in rounds of a library's workload. */
const rounds: Readonly<Record<string, number>> = {
  zlib: 200,
  xregex: 350,
  demangle: 90,
  decnumber: 250,
  stb_ds: 330,
  stb_jpeg: 120,
  stb_resize: 80,
};

/** Those that also run with the timing model on. */
const timed = ['sort', 'decnumber'];

interface Run {
  readonly name: string;
  readonly executable: string;
  readonly args: readonly string[];
}

function checkAgreement(name: string, [first, ...others]: readonly Outcome[]): void {
  if (others.some(({ stdout }) => stdout !== first.stdout)) throw new Error(`${name} differs`);
}

const fixed = (value: number) => value.toFixed(2);

function compile(measure: Measure, executable: string, ...words: string[]): void {
  const flags = ['-O2', '-w', '-mcpu=niagara2', '-fno-pie', '-no-pie', '-static'];
  measure('sparc64-linux-gnu-gcc', ...flags, ...words, '-lm', '-o', executable);
}

function ownRuns(measure: Measure): Run[] {
  compile(measure, 'workloads', join(programs, 'workloads.c'));
  return Object.entries(scales).map(([name, scale]) => {
    return { name, executable: 'workloads', args: [name, String(scale)] };
  });
}

function libraryRuns(measure: Measure): Run[] {
  const missing = missingPackages();
  if (missing.length > 0) {
    console.log(`The libraries are left out. They need ${missing.join(', ')}.`);
    return [];
  }
  const chosen = libraryPrograms().filter(({ name }) => name in rounds);
  return chosen.map(({ name, flags, sources }) => {
    compile(measure, name, '-Dmain=round_main', join(programs, 'repeat.c'), ...flags, ...sources);
    return { name, executable: name, args: [String(rounds[name])] };
  });
}

function longRuns(measure: Measure, title: string, runs: readonly Run[]): number[] {
  const ratios: number[] = [];
  const rows = runs.map(({ name, executable, args }) => {
    const ours = (...flags: string[]) =>
      measure(node, command, 'run', ...flags, executable, '--', ...args);
    const outcomes = [measure('qemu-sparc64', executable, ...args), ours()];
    if (timed.includes(name)) outcomes.push(ours('--stats'));
    checkAgreement(name, outcomes);
    const [qemu, plain, withTiming] = outcomes.map(({ seconds }) => seconds);
    ratios.push(plain / qemu);
    const cost = withTiming ? fixed(withTiming / plain) : '';
    return [name, ...[qemu, plain, plain / qemu].map(fixed), cost];
  });
  if (rows.length === 0) return ratios;
  console.log(
    formatTable([
      [title, 'QEMU, s', 'dfpcc, s', 'dfpcc/QEMU', 'timed/plain'],
      ...rows,
      ['geometric mean', '', '', fixed(geometricMean(ratios)), ''],
    ]),
  );
  return ratios;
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
  const rows = [1e6, 3e6].map((count) => {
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
  compile(measure, 'tour', join(programs, 'tour.c'));
  const ours = (...args: string[]) => measure(node, command, 'run', ...args);
  const underQemu = () => measure('qemu-sparc64', 'tour');
  checkAgreement('tour', [underQemu(), ours('tour')]);
  const runs = {
    'Node alone': () => measure(node, '-e', '0'),
    'examples/prices.c, already built': () => ours('prices'),
    'a small static glibc program': () => ours('workloads', '--', 'loop', '0'),
    'a large one, bench/programs/tour.c': () => ours('tour'),
    'the same under QEMU': underQemu,
  };
  const rows = Object.entries(runs).map(([name, run]) => {
    return [name, (1000 * bestOf(5, () => run().seconds)).toFixed(0)];
  });
  console.log(formatTable([['Short runs, best of 5', 'ms'], ...rows]));
}

export function benchSimulator(): void {
  inScratchFolder((measure, folder) => {
    const ratios = [
      ...longRuns(measure, 'Our workloads', ownRuns(measure)),
      ...longRuns(measure, 'Libraries', libraryRuns(measure)),
    ];
    console.log(`All ${ratios.length}: ${fixed(geometricMean(ratios))} of QEMU's time.\n`);
    telco(measure, folder);
    shortRuns(measure);
  });
}
