// The emitted Verilog under Verilator, in the clocked bench with its idle cycles and resets: the
// decTest cases, a long directed campaign, and telco's decimal instructions.

import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../cli/installation.ts';
import { formatTable } from '../../diagnostics/table.ts';
import { figure } from '../../diagnostics/wording.ts';
import { command, inScratchFolder, type Measure, node } from '../processes.ts';

const campaigns = [
  { isa: 'base', stages: 6, count: 10e6 },
  { isa: 'base', stages: 3, count: 500e3 },
  { isa: 'ext', stages: 6, count: 500e3 },
];

const example = (name: string) => join(packageRoot, 'examples', name);

function decTestFiles(): string[] {
  const data = process.env.DFPCC_TEST_DATA;
  const names = data === undefined ? [] : readdirSync(join(data, 'dectest'));
  return names
    .filter((name) => /^d[dq].*\.decTest$/.test(name))
    .map((name) => `${data}/dectest/${name}`);
}

/** Builds the bench, and gives the command that runs it. */
function build(measure: Measure, isa: string, stages: number): string {
  measure(node, command, 'rtl', '--isa', isa, '--stages', `${stages}`, '-o', 'dfpu.v');
  const flags = [
    '--binary',
    '-Wno-lint',
    '--top-module',
    'clocked',
    '-MAKEFLAGS',
    '-s OPT_FAST=-O1',
  ];
  const width = `-DWIDTH=${isa === 'ext' ? 128 : 64}`;
  measure('verilator', ...flags, width, 'dfpu.v', example('verilog/clocked.sv'));
  return 'obj_dir/Vclocked';
}

export function benchVerilator(chosen = campaigns): void {
  if (spawnSync('verilator', ['--version']).error) throw new Error('install verilator');
  const rows = [['set', 'stages', 'decTest cases', 'directed cases', 'telco']];
  for (const { isa, stages, count } of chosen) {
    inScratchFolder((measure) => {
      const bench = build(measure, isa, stages);
      // `measure` throws unless verify exits with 0, for agreement in bits and flags.
      const verify = (...args: string[]): string => {
        const flags = [
          '--json',
          '--jobs',
          '1',
          '--isa',
          isa,
          '--timeout',
          '120',
          '--command',
          bench,
        ];
        return figure(
          JSON.parse(measure(node, command, 'verify', ...flags, ...args).stdout).checked,
        );
      };
      const telco = (...args: string[]) =>
        measure(node, command, 'run', '-O2', `-mdfp-isa=${isa}`, ...args, example('telco.c'))
          .stdout;
      if (telco('--unit-command', `${bench} +lockstep`) !== telco())
        throw new Error('telco differs');
      const files = decTestFiles();
      const published = files.length > 0 ? verify('--vectors', ...files) : 'no DFPCC_TEST_DATA';
      rows.push([isa, `${stages}`, published, verify('--count', `${count}`), 'same']);
    });
  }
  console.log(`${formatTable(rows)}\nNone failed.`);
}
