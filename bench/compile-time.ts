// The compiler's time as whole processes, beside GCC's, in each way that it is called.

import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';
import { formatTable } from '../diagnostics/table.ts';
import { csmithPrograms, largeFiles, projects, smallPrograms } from './compile-work.ts';
import { missingPackages, type Program } from './libraries.ts';
import { geometricMean } from './mean.ts';
import { bestOf, command, inScratchFolder, type Measure, node } from './processes.ts';

/** A program and its first arguments. */
type Compiler = readonly [string, ...string[]];

const gcc: Compiler = ['sparc64-linux-gnu-gcc', '-mcpu=niagara2', '-fno-pie'];
const dfpcc: Compiler = [node, command];

/** Does the work once, and gives its seconds. */
type Timing = (program: Program) => number;

/** The two take turns, so that a disturbance falls on both. Each keeps its best time. */
function compare(work: string, programs: Program[], ours: Timing, peer: Timing, turns = 2) {
  const results = programs.map((program) => {
    const pairs = Array.from({ length: turns }, () => [ours(program), peer(program)]);
    const [own, other] = [0, 1].map((side) => Math.min(...pairs.map((pair) => pair[side])));
    return { name: program.name, own, other, ratio: own / other };
  });
  const ratios = results.map(({ ratio }) => ratio);
  const spread = [geometricMean(ratios), Math.min(...ratios), Math.max(...ratios)];
  return {
    summary: [work, ...spread.map((ratio) => ratio.toFixed(2))],
    details: results.map(({ name, own, other, ratio }) => [
      `${work}: ${name}`,
      ...[own, other].map((seconds) => seconds.toFixed(3)),
      ratio.toFixed(2),
    ]),
  };
}

/** The server ends when its folder is removed. */
function withNewServer<T>(work: () => T): T {
  const outer = process.env;
  return inScratchFolder((_, folder) => {
    process.env = { ...outer, DFPCC_SERVER: '1', XDG_RUNTIME_DIR: folder };
    try {
      return work();
    } finally {
      process.env = outer;
    }
  });
}

function run(measure: Measure, folder: string): void {
  const together =
    (compiler: Compiler, level: string): Timing =>
    ({ sources, flags }) =>
      measure(...compiler, level, '-w', '-c', ...flags, ...sources).seconds;
  const apart =
    (compiler: Compiler, level: string): Timing =>
    (program) =>
      program.sources
        .map((source) => together(compiler, level)({ ...program, sources: [source] }))
        .reduce((sum, seconds) => sum + seconds);
  const inOneCommand = (work: string, programs: Program[]) =>
    compare(work, programs, together(dfpcc, '-O2'), together(gcc, '-O2'));
  const perFile = (level: string) => {
    const [ours, peer] = [apart(dfpcc, level), apart(gcc, level)];
    const [fresh, warm] = [0, 1].map(
      (earlierBuilds): Timing =>
        (program) =>
          withNewServer(() => {
            for (let build = 0; build < earlierBuilds; build++) ours(program);
            return ours(program);
          }),
    );
    return [
      compare(`A process for each file, ${level}`, projects(), ours, peer),
      compare('  with the server, its start included', projects(), fresh, peer),
      compare('  with the server, a second build', projects(), warm, peer),
    ];
  };

  const simulated: Timing = ({ sources }) => measure(...dfpcc, 'run', ...sources).seconds;
  const emulated: Timing = ({ sources }) =>
    measure(...gcc, '-O2', '-no-pie', '-static', ...sources, '-o', 'small').seconds +
    measure('qemu-sparc64', 'small').seconds;

  const rows = [
    ...perFile('-O2'),
    ...perFile('-O0'),
    inOneCommand('The files in one command, -O2', projects()),
    inOneCommand('One large file, -O2', largeFiles()),
    inOneCommand('A Csmith program, -O2', csmithPrograms(folder)),
    compare('A small program, built and run', smallPrograms(), simulated, emulated, 9),
  ];
  const details = rows.flatMap((row) => row.details);
  const summaries = rows.map((row) => row.summary);
  console.log(formatTable([['Work', 'dfpcc, s', 'GCC, s', 'ratio'], ...details]));
  console.log(formatTable([["Share of GCC's time", 'mean', 'least', 'most'], ...summaries]));
  diffOnEachCore(measure);
}

function diffOnEachCore(measure: Measure): void {
  const source = join(packageRoot, 'examples', 'telco.c');
  const rows = [1, availableParallelism()].map((threads) => {
    const line = [`DFPCC_THREADS=${threads}`, ...dfpcc, 'diff', source];
    return [String(threads), bestOf(3, () => measure('env', ...line).seconds).toFixed(2)];
  });
  console.log(formatTable([['Threads for diff examples/telco.c', 's'], ...rows]));
}

export function benchCompileTime(): void {
  const missing = missingPackages();
  if (missing.length > 0) throw new Error(`it needs the packages ${missing.join(', ')}`);
  inScratchFolder(run);
}
