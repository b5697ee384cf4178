// The cost of each configuration of the decimal unit, in gates and in the OSU 180 nm library.

import { existsSync, readFileSync } from 'node:fs';
import { decimalRows } from '../../backend/isa/decimal.ts';
import { decimalSets } from '../../backend/isa/row.ts';
import { mnemonicsOf } from '../../backend/isa/subset.ts';
import { synthesise } from '../../cli/yosys.ts';
import { formatTable } from '../../diagnostics/table.ts';
import { figure } from '../../diagnostics/wording.ts';
import { prefixNames } from '../../hardware/blocks/prefix.ts';
import { costOf } from '../../hardware/netlist/cost.ts';
import { flatten } from '../../hardware/netlist/flatten.ts';
import { blockJobs, type Synthesis, totalOf } from '../../hardware/netlist/synthesis.ts';
import { verilogModule } from '../../hardware/netlist/verilog.ts';
import { decimalUnit, type UnitOptions } from '../../hardware/unit/dfpu.ts';

export const library = '/usr/share/qflow/tech/osu018/osu018_stdcells.lib';
const greatestImbalance = 1.3;

type Options = Omit<UnitOptions, 'mnemonics'>;

/** By their Verilog, since configurations have many blocks in common. */
const synthesised = new Map<string, Synthesis>();

export async function measure(isa: string, options: Options = {}) {
  const unit = decimalUnit({ mnemonics: mnemonicsOf([isa]), ...options });
  const cost = costOf(flatten(unit));
  const blocks = [];
  for (const job of blockJobs(verilogModule(unit), cost)) {
    const result = synthesised.get(job.verilog) ?? (await synthesise(job, readFileSync(library)));
    synthesised.set(job.verilog, result);
    blocks.push({ name: job.name, ...result });
  }
  return { cost, blocks, ...totalOf(blocks) };
}

const squareMillimetres = (area: number): string => (area / 1e6).toFixed(3);

async function printConfigurations(): Promise<void> {
  const rows = [['set', 'stages', 'prefix', 'gates', 'flip-flops', 'depth', 'mm2', 'ns']];
  const configurations: (readonly [string, Options])[] = [
    ...decimalSets.flatMap((isa) => ([6, 3] as const).map((stages) => [isa, { stages }] as const)),
    ...prefixNames.slice(1).map((prefix) => ['base', { prefix }] as const),
  ];
  for (const [isa, { stages = 6, prefix = prefixNames[0] }] of configurations) {
    const { cost, area, delay } = await measure(isa, { stages, prefix });
    const counts = [cost.gates, cost.flipFlops, cost.depth].map(figure);
    rows.push([isa, `${stages}`, prefix, ...counts, squareMillimetres(area), delay.toFixed(2)]);
  }
  console.log(formatTable(rows, 3));
}

async function printBlocks(isa: string): Promise<void> {
  const { blocks } = await measure(isa);
  const rows = blocks.map(({ name, area, delay }) => [
    name,
    squareMillimetres(area),
    delay.toFixed(2),
  ]);
  console.log(formatTable([[isa, 'mm2', 'ns'], ...rows]));
  const delays = blocks.filter(({ name }) => name.startsWith('stage')).map(({ delay }) => delay);
  const ratio = (Math.max(...delays) * delays.length) / delays.reduce((sum, delay) => sum + delay);
  console.log(`The slowest decimal64 stage takes ${ratio.toFixed(2)} times the mean.\n`);
  if (ratio > greatestImbalance) throw new Error(`that is above ${greatestImbalance}`);
}

function printInstructions(): void {
  const costWith = (...words: string[]) =>
    costOf(flatten(decimalUnit({ mnemonics: mnemonicsOf(words) })));
  const base = costWith();
  const rows = decimalRows
    .filter(({ set }) => set !== 'base')
    .map(({ mnemonic }) => {
      const { gates, flipFlops } = costWith(mnemonic);
      return [mnemonic, figure(gates - base.gates), figure(flipFlops - base.flipFlops)];
    });
  console.log(formatTable([['added to base', 'gates', 'flip-flops'], ...rows]));
}

export async function benchUnitCost(): Promise<void> {
  printInstructions();
  if (!existsSync(library)) throw new Error('install yosys and qflow-tech-osu018');
  await printBlocks('base');
  await printBlocks('ext');
  await printConfigurations();
}
