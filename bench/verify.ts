// Whole runs of `dfpcc verify`, start-up included: each case is generated, computed by the
// reference, put to the target, compared, and counted in the coverage table.

import { spawnSync } from 'node:child_process';
import { packageRoot } from '../cli/installation.ts';
import { formatTable } from '../diagnostics/table.ts';
import { figure } from '../diagnostics/wording.ts';
import { command, node } from './processes.ts';

/** Node's flags to end standard error with the use of resources by all its threads. */
const printUsage = [
  '--import',
  'data:text/javascript,process.on("exit", () => ' +
    'console.error(JSON.stringify(process.resourceUsage())))',
];

function measure(title: string, count: number, ...flags: string[]): string[] {
  const args = ['verify', '--json', '--no-shrink', '--count', count, '--jobs', 1, ...flags];
  // decNumber fails a few cases, so the exit status says nothing here.
  const { stdout, stderr } = spawnSync(node, [...printUsage, command, ...args.map(String)], {
    cwd: packageRoot,
    encoding: 'utf8',
  });
  if (stdout === '' || JSON.parse(stdout).checked !== count) throw new Error(`${title}: ${stderr}`);
  const usage: NodeJS.ResourceUsage = JSON.parse(stderr.trim().split('\n').at(-1) ?? '');
  const seconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  const rate = 1e3 * Math.round(count / seconds / 1e3);
  return [title, ...[count, rate, Math.round(usage.maxRSS / 1024)].map(figure)];
}

export function benchVerify(): void {
  const rows = [
    ['target', 'cases', 'cases a CPU-second', 'peak MB'],
    measure('simulated unit', 1e6),
    measure('simulated unit', 5e6),
    measure('C runtime, DPD', 5e5, '--target', 'software'),
    measure('C runtime, BID', 5e5, '--target', 'software-bid'),
    measure('C runtime, library', 2e5, '--target', 'software', '--isa', 'library'),
    measure('decNumber', 3e5, '--target', 'decnumber'),
    measure('examples/model.py', 2e5, '--command', 'python3 examples/model.py'),
  ];
  console.log(formatTable(rows));
}
