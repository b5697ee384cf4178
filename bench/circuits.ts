// Measures the tables of docs/circuits.md, and rewrites their figures. A row's first cell says what
// to build, and the names of the columns what to fill in.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mnemonicsOf } from '../backend/isa/subset.ts';
import { packageRoot } from '../cli/installation.ts';
import { synthesise } from '../cli/yosys.ts';
import { figure } from '../diagnostics/wording.ts';
import { fromPacked } from '../hardware/blocks/bcd.ts';
import { reduceDecimalRows } from '../hardware/blocks/decimal-tree.ts';
import { network } from '../hardware/circuits/parts.ts';
import { type Cost, costOf } from '../hardware/netlist/cost.ts';
import { flatten } from '../hardware/netlist/flatten.ts';
import { circuit } from '../hardware/netlist/modules.ts';
import { wholeJob } from '../hardware/netlist/synthesis.ts';
import { verilogModule } from '../hardware/netlist/verilog.ts';
import { decimalUnit, type UnitOptions } from '../hardware/unit/dfpu.ts';
import { partialProducts, prepareFactors } from '../hardware/unit/fma/multiplier.ts';
import { instructions } from '../hardware/unit/instructions.ts';
import { dividers } from '../hardware/unit/iterative/divider.ts';
import { decimal64 } from '../runtime/decimal/format.ts';
import { instanceOf } from './hardware/circuit-samples.ts';
import { trialOf } from './hardware/circuit-trials.ts';
import { library, measure } from './hardware/cost.ts';

/** Cells, by the names of their columns. */
type Row = Readonly<Record<string, string>>;

const codeIn = (cell: string): string => /`(.*?)`/.exec(cell)?.[1] ?? cell;

/** The decimal unit's multiplier, as far as its two carry-save rows. */
const unitMultiplier = () =>
  circuit('multiplier', '', { x: 64, y: 64 }, ({ x, y }) => {
    const design = { format: decimal64, instructions, network };
    const factors = prepareFactors(design, fromPacked(x), fromPacked(y));
    return { rows: reduceDecimalRows(partialProducts(design, factors), 2).rows };
  });

const costOfLine = (line: string): Cost =>
  costOf(flatten(line === "the unit's" ? unitMultiplier() : instanceOf(line).circuit));

/** Settings with no name are added to the last line that had one, which is also "first". */
function circuitRows(rows: readonly Row[]): Row[] {
  let first = '';
  const lineOf = (cell: string) => {
    const code = codeIn(cell);
    if (code === 'first') return first;
    return /^\S*=/.test(code) ? `${first} ${code}` : code;
  };
  return rows.map((row) => {
    const line = lineOf(row.Circuit);
    if (line === codeIn(row.Circuit)) first = line;
    const { evaluator, run } = trialOf(line);
    const { gates, depth } = costOf(evaluator.netlist);
    const { worst, mismatch } = run(run(1).worst === undefined ? 32 : 16_384);
    if (mismatch) throw new Error(`${line} breaks its contract`);
    const base = row.Against ? costOfLine(lineOf(row.Against)) : undefined;
    const ours = [
      base && `${(gates / base.gates).toFixed(2)}, ${(depth / base.depth).toFixed(2)}`,
      worst !== undefined && `error ${worst.toFixed(2)}`,
    ];
    return { Cost: `${figure(gates)} / ${depth}`, Ours: ours.filter(Boolean).join('; ') };
  });
}

const unitRows = (rows: readonly Row[]): Row[] =>
  rows.map((row) => {
    const flags = [...codeIn(row.Unit).matchAll(/--(\S+) (\S+)/g)].map((match) => match.slice(1));
    const options: Partial<UnitOptions> = Object.fromEntries(flags);
    const unit = decimalUnit({ mnemonics: mnemonicsOf(['base', 'dfdivd']), ...options });
    const { gates, flipFlops, depth } = costOf(flatten(unit));
    const latency = 6 + dividers[options.divider ?? 'restoring'].cycles(decimal64);
    const [Gates, flops, Depth, Division] = [gates, flipFlops, depth, latency].map(figure);
    return { Gates, 'Flip-flops': flops, Depth, Division };
  });

/** The binary unit, the decimal one over its three stages, and their ratio. */
async function fusedRows(): Promise<Row[]> {
  if (!existsSync(library)) throw new Error('install yosys and qflow-tech-osu018');
  const fused = instanceOf('float-fma e=11 f=52').circuit;
  const synthesis = await synthesise(wholeJob(verilogModule(fused)), readFileSync(library));
  const binary = { ...costOf(flatten(fused)), ...synthesis };
  const { cost, area, delay } = await measure('base', { stages: 3 });
  const stages = cost.blocks.filter(({ name }) => name.startsWith('stage'));
  const depth = stages.reduce((sum, stage) => sum + stage.depth, 0);
  const decimal = { gates: cost.gates, depth, area, delay: 3 * delay };
  const row = (text: (key: keyof typeof decimal) => string) => ({
    Gates: text('gates'),
    Depth: text('depth'),
    'Area (mm²)': text('area'),
    'Delay (ns)': text('delay'),
  });
  const shown = (x: typeof decimal) => ({
    ...row((key) => figure(x[key])),
    'Area (mm²)': (x.area / 1e6).toFixed(3),
    'Delay (ns)': x.delay.toFixed(1),
  });
  return [shown(binary), shown(decimal), row((key) => (decimal[key] / binary[key]).toFixed(2))];
}

/** By the name of a table's first column. */
const measurers: Record<string, (rows: readonly Row[]) => Row[] | Promise<Row[]>> = {
  Circuit: circuitRows,
  Unit: unitRows,
  'Fused multiply-add': fusedRows,
};

const cellsOf = (line: string) =>
  line
    .split('|')
    .slice(1, -1)
    .map((cell) => cell.trim());

/** A paragraph of Markdown, with new figures if it is one of those tables. */
export async function measured(paragraph: string): Promise<string> {
  const [head, rule, ...lines] = paragraph.split('\n');
  const columns = cellsOf(head);
  if (!Object.hasOwn(measurers, columns[0])) return paragraph;
  const rows = lines.map((line) =>
    Object.fromEntries(cellsOf(line).map((cell, at) => [columns[at], cell])),
  );
  const figures = await measurers[columns[0]](rows);
  const written = rows.map((row, at) => columns.map((name) => figures[at][name] ?? row[name]));
  const lineOf = (cells: string[]) =>
    `|${cells.map((cell) => (cell ? ` ${cell} ` : ' ')).join('|')}|`;
  return [head, rule, ...written.map(lineOf)].join('\n');
}

export async function benchCircuits(): Promise<void> {
  const path = join(packageRoot, 'docs', 'circuits.md');
  const paragraphs = readFileSync(path, 'utf8').split('\n\n');
  for (const [at, paragraph] of paragraphs.entries()) {
    paragraphs[at] = await measured(paragraph);
    writeFileSync(path, paragraphs.join('\n\n'));
    if (paragraph.startsWith('|')) console.log(`${paragraphs[at]}\n`);
  }
}
