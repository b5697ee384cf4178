// The financial examples' cycles against the gates of the unit, as instructions join `base`.

import { formatTable } from '../diagnostics/table.ts';
import { figure } from '../diagnostics/wording.ts';
import { gatesOf } from '../hardware/unit/added-gates.ts';
import { saveChart } from './chart.ts';

/** Each step has the instructions of those before it. The cheapest come first. */
const steps = [
  ['base', 'base'],
  ['+ quantize, compare, negated', 'dfquantd+dfcmpd+dfcmped+dfnmaddd+dfnmsubd'],
  ['+ divide', 'dfdivd'],
  ['+ conversions', 'dfxtod+dfdtox'],
  ['ext', 'ext'],
];

export function benchArea(
  examples: readonly string[],
  cyclesOf: (example: string, set: string) => number,
): void {
  const sets = steps.map((_, at) =>
    steps
      .slice(0, at + 1)
      .map(([, added]) => added)
      .join('+'),
  );
  const gates = sets.map(gatesOf);
  const lines = examples.map((example) => {
    const cycles = sets.map((set) => cyclesOf(example, set));
    return [example, cycles.map((count) => count / cycles[0])] as const;
  });
  const rows = steps.map(([name], at) => [
    name,
    figure(gates[at]),
    ...lines.map(([, shares]) => `${Math.round(100 * shares[at])}%`),
  ]);
  console.log(formatTable([['cycles, as a share of base', 'gates', ...examples], ...rows]));
  saveChart('area', {
    title: 'Cycles of the whole program, as a share of those with base, against area',
    xTitle: 'Gates of the decimal unit, on a logarithmic scale',
    stops: steps.map(([name], at) => ({ x: gates[at], label: `${name}: ${figure(gates[at])}` })),
    lines,
  });
}
