// The compiler's time as a whole process, beside GCC's, and how it grows with the input.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';
import { formatTable } from '../diagnostics/table.ts';
import { figure } from '../diagnostics/wording.ts';
import { hugeFunction, hugeInitialiser, hugeSwitch, ordinaryCode } from './large-sources.ts';
import {
  bestOf,
  command,
  inScratchFolder,
  type Measure,
  node,
  printPeakMemory,
} from './processes.ts';

const gcc = ['sparc64-linux-gnu-gcc', '-O2', '-mcpu=niagara2', '-fno-pie'] as const;

/** What is counted, how to write so many, and the usual number. */
const shapes = [
  ['lines of code', ordinaryCode, 7500],
  ['lines in a function', hugeFunction, 1000],
  ['cases in a switch', hugeSwitch, 1000],
  ['elements', hugeInitialiser, 100_000],
] as const;

function largeFiles(measure: Measure, folder: string): void {
  const rows = shapes.flatMap(([unit, write, usual]) => {
    const compile = (size: number) => {
      writeFileSync(join(folder, 'large.c'), write(size));
      return measure(node, ...printPeakMemory, command, '-O2', '-w', '-c', 'large.c');
    };
    const small = compile(usual);
    const peer = measure(...gcc, '-w', '-c', 'large.c').seconds;
    const large = compile(10 * usual);
    const cells = (size: number, { seconds, stderr }: typeof small): string[] => [
      `${figure(size)} ${unit}`,
      (Number(stderr) / 1024).toFixed(0),
      seconds.toFixed(2),
    ];
    return [
      [...cells(usual, small), peer.toFixed(2), (small.seconds / peer).toFixed(2), ''],
      [...cells(10 * usual, large), '', '', (large.seconds / small.seconds).toFixed(1)],
    ];
  });
  console.log(formatTable([['-O2 -c', 'MiB', 'dfpcc, s', 'GCC, s', 'ratio', 'growth'], ...rows]));
}

function smallProgram(measure: Measure): void {
  const source = join(packageRoot, 'bench', 'programs', 'squares.c');
  const ours = bestOf(9, () => measure(node, command, 'run', source).seconds);
  const peer = bestOf(9, () => {
    const built = measure(...gcc, '-no-pie', '-static', source, '-o', 'small');
    return built.seconds + measure('qemu-sparc64', 'small').seconds;
  });
  const idle = bestOf(9, () => measure(node, '--eval', '').seconds);
  const row = (name: string, seconds: number) => [
    name,
    (1000 * seconds).toFixed(0),
    (seconds / peer).toFixed(2),
  ];
  console.log(
    formatTable([
      ['Build and run a small program', 'ms', 'ratio'],
      row('GCC and QEMU', peer),
      row('dfpcc run', ours),
      row('  of which starting Node', idle),
    ]),
  );
}

export function benchCompileTime(): void {
  inScratchFolder((measure, folder) => {
    largeFiles(measure, folder);
    smallProgram(measure);
  });
}
