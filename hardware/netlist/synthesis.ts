// Area and delay in a cell library: the scripts for Yosys, and the reading of what it prints.

import type { Cost } from './cost.ts';
import { type VerilogModule, verilogFile } from './verilog.ts';

/** One run of Yosys, in a folder that holds `design.v` and the library as `cells.lib`. */
export interface SynthesisJob {
  readonly name: string;
  readonly verilog: string;
  readonly script: string;
}

export interface Synthesis {
  readonly cells: number;
  /** In the library's unit, which is usually the square micrometre. */
  readonly area: number;
  /** In nanoseconds, through gates alone: without wires, or a flip-flop's own delay and set-up. */
  readonly delay: number;
}

/** ABC's default script rebuilds an adder, and hides its architecture. This one keeps it. */
const mapping = 'strash;map;topo;buffer,-p;upsize;dnsize;stime,-p';

function job(name: string, module: VerilogModule, ...preparation: string[]): SynthesisJob {
  const commands = [
    'read_verilog design.v',
    `hierarchy -check -top ${module.name}`,
    ...preparation,
    ...[
      'proc',
      'flatten',
      'opt_expr',
      'opt_clean',
      'techmap',
      'opt_expr',
      'opt_merge',
      'opt_clean',
    ],
    'dfflibmap -liberty cells.lib',
    `abc -liberty cells.lib -script +${mapping}`,
    'opt_clean',
    'stat -liberty cells.lib',
  ];
  return { name, verilog: verilogFile(module), script: `${commands.join('\n')}\n` };
}

export const wholeJob = (top: VerilogModule): SynthesisJob => job('all', top);

/**
 * A job for each module that the top one instantiates, and one for its own gates. Where the modules
 * end in registers, as the stages of a pipeline do, that loses nothing and gives each one's delay.
 */
export function blockJobs(top: VerilogModule, cost: Cost): SynthesisJob[] {
  const hasOwnGates = cost.gates > cost.blocks.reduce((sum, { gates }) => sum + gates, 0);
  const blocks = top.children.map((child) => job(child.name.slice(top.name.length + 1), child));
  return hasOwnGates ? [...blocks, job('other', top, `blackbox ${top.name}_*`)] : blocks;
}

export const totalOf = (blocks: readonly Synthesis[]): Synthesis => ({
  cells: blocks.reduce((sum, { cells }) => sum + cells, 0),
  area: blocks.reduce((sum, { area }) => sum + area, 0),
  delay: Math.max(...blocks.map(({ delay }) => delay)),
});

/** A design without gates has no delay, and one without cells no area. */
export function readSynthesis(log: string): Synthesis {
  const last = (pattern: RegExp) => Number([...log.matchAll(pattern)].at(-1)?.[1] ?? 0);
  return {
    cells:
      last(/Number of cells: +(\d+)/g) -
      (log.match(/Area for cell type .* is unknown/g)?.length ?? 0),
    area: last(/Chip area for .*: ([\d.]+)/g),
    delay: last(/Delay = *([\d.]+) ps/g) / 1000,
  };
}
