// How the compiler's time and memory grow with generated inputs of extreme shapes.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatTable } from '../diagnostics/table.ts';
import { figure } from '../diagnostics/wording.ts';
import { hugeFunction, hugeInitialiser, hugeSwitch, ordinaryCode } from './large-sources.ts';
import { command, inScratchFolder, type Measure, node, printPeakMemory } from './processes.ts';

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

export const benchLargeInputs = (): void => inScratchFolder(largeFiles);
