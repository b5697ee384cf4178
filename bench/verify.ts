// Whole runs of `dfpcc verify`, start-up included: each case is generated, computed by the
// reference, put to the target, compared, and counted in the coverage table.

import { spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { packageRoot } from '../cli/installation.ts';
import { formatTable } from '../diagnostics/table.ts';
import { figure } from '../diagnostics/wording.ts';
import { command, node, printPeakMemory } from './processes.ts';

function measure(title: string, count: number, threads: number, ...flags: string[]): string[] {
  const args = ['verify', '--json', '--no-shrink', '--count', count, '--jobs', threads, ...flags];
  // decNumber fails a few cases, so the exit status says nothing here.
  const start = performance.now();
  const { stdout, stderr } = spawnSync(node, [...printPeakMemory, command, ...args.map(String)], {
    cwd: packageRoot,
    encoding: 'utf8',
  });
  const seconds = (performance.now() - start) / 1e3;
  if (stdout === '' || JSON.parse(stdout).checked !== count) throw new Error(`${title}: ${stderr}`);
  const kilobytes = Number(stderr.trim().split('\n').at(-1));
  const rate = 1e3 * Math.round(count / seconds / 1e3);
  return [title, ...[count, threads, rate, Math.round(kilobytes / 1024)].map(figure)];
}

export function benchVerify(): void {
  const cores = availableParallelism();
  const rows = [
    ['target', 'cases', 'threads', 'cases a second', 'peak MB'],
    measure('simulated unit', 1e6, 1),
    measure('simulated unit', 5e6, 1),
    measure('simulated unit', 1e6 * cores, cores),
    measure('C runtime, DPD', 5e5, 1, '--target', 'software'),
    measure('C runtime, BID', 5e5, 1, '--target', 'software-bid'),
    measure('decNumber', 3e5, 1, '--target', 'decnumber'),
    measure('examples/model.py', 2e5, 1, '--command', 'python3 examples/model.py'),
  ];
  console.log(formatTable(rows));
}
