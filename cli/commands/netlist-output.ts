// What a command does with a circuit: writes its Verilog, and says what it costs.

import type { Command } from 'commander';
import * as messages from '../../diagnostics/catalogue/hardware.ts';
import { formatTable } from '../../diagnostics/table.ts';
import { figure } from '../../diagnostics/wording.ts';
import { Failure } from '../../driver/failure.ts';
import { type Cost, costOf } from '../../hardware/netlist/cost.ts';
import { flatten } from '../../hardware/netlist/flatten.ts';
import type { Circuit } from '../../hardware/netlist/model.ts';
import { blockJobs, type Synthesis, totalOf, wholeJob } from '../../hardware/netlist/synthesis.ts';
import { toVerilog, verilogModule } from '../../hardware/netlist/verilog.ts';
import { readInput, writeStream } from '../files.ts';
import { writeOutputs } from '../outputs.ts';
import { checkOutput } from '../overwrite-guard.ts';
import { synthesise } from '../yosys.ts';

export interface NetlistFlags {
  readonly output?: string;
  readonly cost?: boolean;
  readonly liberty?: string;
  readonly json?: boolean;
}

export const addNetlistFlags = (command: Command): Command =>
  command
    .option('-o, --output <file>', 'write the Verilog there, instead of to standard output')
    .option('--cost', 'print gates, flip-flops and depth by block')
    .option('--liberty <file>', 'and area and delay in that cell library, by Yosys')
    .option('--json', 'print the cost as JSON');

/** Like blocks are shown together, with the depth of the deepest. */
function grouped(blocks: readonly Cost[]): Cost[] {
  return [...new Set(blocks.map(({ name }) => name))].map((name) => {
    const like = blocks.filter((block) => block.name === name);
    if (like.length === 1) return like[0];
    const total = (key: 'gates' | 'flipFlops') => like.reduce((sum, block) => sum + block[key], 0);
    const depth = Math.max(...like.map((block) => block.depth));
    const sizes = { gates: total('gates'), flipFlops: total('flipFlops') };
    return { name: `${name} x${like.length}`, ...sizes, depth, blocks: [] };
  });
}

function costText(cost: Cost): string {
  const row = ({ name, gates, flipFlops, depth }: Cost, indent = '') => [
    indent + name,
    ...[gates, flipFlops, depth].map(figure),
  ];
  const rows = grouped(cost.blocks).flatMap((block) => [
    row(block),
    ...grouped(block.blocks).map((inner) => row(inner, '  ')),
  ]);
  const table = formatTable([
    ['block', 'gates', 'flip-flops', 'depth'],
    ...rows,
    row({ ...cost, name: 'total' }),
  ]);
  return `${table}\nAND and OR count 1, XOR and a multiplexer 2, and an inverter 0.\n`;
}

type Measured = Synthesis & { readonly name: string };

function synthesisText(blocks: readonly Measured[], total: Synthesis): string {
  const rows = [...(blocks.length > 1 ? blocks : []), { name: 'total', ...total }].map(
    ({ name, cells, area, delay }) => [
      name,
      figure(cells),
      figure(Math.round(area)),
      delay.toFixed(2),
    ],
  );
  return `\n${formatTable([['block', 'cells', 'area', 'delay (ns)'], ...rows])}`;
}

/** Yosys takes all the memory on a file that ends inside a string, so one cut short is refused. */
function readLiberty(path: string): Uint8Array {
  const content = readInput(path);
  const bare = new TextDecoder().decode(content).replace(/"[^"]*"|\/\*.*?\*\/|\/\/[^\n]*/gs, '');
  if (!/\blibrary\s*\(/.test(bare)) throw new Failure(messages.notLiberty(path));
  const isWhole = !/"|\/\*/.test(bare) && bare.split('{').length === bare.split('}').length;
  if (!isWhole) throw new Failure(messages.libertyCutShort(path));
  return content;
}

/** A design whose top-level blocks all end in registers is synthesised a block at a time. */
export async function outputCircuit(circuit: Circuit, flags: NetlistFlags, byBlock = false) {
  const wantsCost = flags.cost || flags.json || flags.liberty !== undefined;
  const output = flags.output ?? (wantsCost ? undefined : '-');
  if (wantsCost && output === '-') throw new Failure(messages.verilogAndCost());
  const liberty = flags.liberty === undefined ? undefined : readLiberty(flags.liberty);
  checkOutput(output, flags.liberty === undefined ? [] : [{ name: flags.liberty }]);
  if (output !== undefined) writeOutputs([{ path: output, content: toVerilog(circuit) }]);
  if (!wantsCost) return;

  const cost = costOf(flatten(circuit));
  const print = (text: string) => writeStream('stdout', text);
  if (!flags.json) print(costText(cost));
  const blocks: Measured[] = [];
  if (liberty) {
    const top = verilogModule(circuit);
    for (const job of byBlock ? blockJobs(top, cost) : [wholeJob(top)]) {
      blocks.push({ name: job.name, ...(await synthesise(job, liberty)) });
    }
    if (!flags.json) print(synthesisText(blocks, totalOf(blocks)));
  }
  const synthesis = liberty && { ...totalOf(blocks), blocks };
  if (flags.json) print(`${JSON.stringify({ ...cost, synthesis }, undefined, 2)}\n`);
}
