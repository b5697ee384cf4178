// The tables of `--stats`.

import { formatTable } from '../../diagnostics/table.ts';
import { figure } from '../../diagnostics/wording.ts';
import type { CoreReport } from '../../simulator/strands/core.ts';
import { stallCauses } from '../../simulator/timing/profile.ts';
import { type Cost, type Summary, stallLabels } from '../../simulator/timing/summary.ts';

/** Longer lists are cut here. `--stats-json` has them whole. */
const rowLimit = 8;
const nameWidth = 34;

const share = (part: number, whole: number) => `${((100 * part) / (whole || 1)).toFixed(1)}%`;
const ratio = (part: number, whole: number) => (part / (whole || 1)).toFixed(2);
const fitted = (name: string) =>
  (name.length > nameWidth ? `...${name.slice(3 - nameWidth)}` : name).padEnd(nameWidth);

/** A heading, and the rows under it. Nothing if there are none. */
function section([title, ...headings]: string[], rows: string[][]): string[][] {
  if (rows.length === 0) return [];
  const indented = rows.map(([name, ...cells]) => [`  ${fitted(name)}`, ...cells]);
  return [['', ...headings.map(() => '')], [title, ...headings], ...indented];
}

function causeRows({ instructions, cycles, stalls }: Summary): string[][] {
  const causes = stallCauses.map((cause) => ({ label: stallLabels[cause], spent: stalls[cause] }));
  return [{ label: 'issuing instructions', spent: instructions }, ...causes]
    .filter(({ spent }) => spent > 0)
    .sort((first, second) => second.spent - first.spent)
    .map(({ label, spent }) => [label, '', figure(spent), share(spent, cycles)]);
}

type NamedCost = Pick<Cost, 'instructions' | 'cycles'> & { readonly name: string };

const sumOf = (name: string, costs: readonly NamedCost[]): NamedCost => ({
  name,
  instructions: costs.reduce((sum, { instructions }) => sum + instructions, 0),
  cycles: costs.reduce((sum, { cycles }) => sum + cycles, 0),
});

function costRows(costs: readonly NamedCost[], total: Cost): string[][] {
  const shown = costs.slice(0, costs.length === rowLimit + 1 ? undefined : rowLimit);
  const rest = costs.slice(shown.length);
  if (rest.length > 0) shown.push(sumOf(`${rest.length} others`, rest));
  const covered = sumOf('', costs);
  if (covered.cycles > 0 && covered.cycles < total.cycles) {
    shown.push({
      name: 'code without line numbers',
      instructions: total.instructions - covered.instructions,
      cycles: total.cycles - covered.cycles,
    });
  }
  return shown.map(({ name, instructions, cycles }) => [
    name,
    figure(instructions),
    figure(cycles),
    share(cycles, total.cycles),
  ]);
}

export function formatStatistics(summary: Summary): string {
  const { instructions, cycles, functions } = summary;
  const lines = summary.lines.map((cost) => ({ ...cost, name: `${cost.file}:${cost.line}` }));
  const counts = Object.entries(summary.decimal).map(([name, count]) => [name, figure(count)]);
  const columns = ['instructions', 'cycles', 'share'];
  const table = formatTable([
    ...section(['By cause', '', 'cycles', 'share'], causeRows(summary)),
    ...section(['By function', ...columns], costRows(functions, summary)),
    ...section(['By source line', ...columns], costRows(lines, summary)),
    ...section(
      ['Decimal instructions', 'executed', '', ''],
      counts.map((row) => [...row, '', '']),
    ),
  ]);
  const totals = `${figure(instructions)} instructions, ${figure(cycles)} modelled cycles`;
  return `\n${totals} (${ratio(cycles, instructions)} each)\n${table}`;
}

/** `alone` is the cycles of one copy that has the core to itself. */
export function formatStrands(core: CoreReport, alone: number): string {
  const { strands, instructions, cycles } = core;
  const rows = [
    ['instructions', figure(instructions)],
    ['cycles', figure(cycles)],
    ['instructions a cycle', ratio(instructions, cycles)],
    ['throughput against one strand', `${ratio(strands * alone, cycles)}x`],
    ['FGU busy', share(core.fguCycles, cycles)],
    ['  with decimal instructions', share(core.decimalCycles, cycles)],
    ['load-store unit busy', share(core.loadStoreCycles, cycles)],
    ['cycles lost at decode', figure(core.decodeStalls)],
    ['data cache misses', figure(core.dataCacheMisses)],
  ];
  const title = `${strands} strand${strands === 1 ? '' : 's'} on one core`;
  return formatTable(section([title, ''], rows));
}
