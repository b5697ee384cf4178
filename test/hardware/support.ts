import { Evaluator, laneCount } from '../../hardware/netlist/evaluator.ts';
import { flatten } from '../../hardware/netlist/flatten.ts';
import { circuit } from '../../hardware/netlist/modules.ts';

/** The outputs of a combinational description for each case, which gives a number an input. */
export function evaluate(widths, body, cases) {
  const evaluator = new Evaluator(flatten(circuit('sample', 'A sample.', widths, body)));
  const names = [...evaluator.netlist.outputs.keys()];
  const results = [];
  for (let start = 0; start < cases.length; start += laneCount) {
    const batch = cases.slice(start, start + laneCount);
    for (const name of Object.keys(widths)) {
      evaluator.set(
        name,
        batch.map((inputs) => BigInt(inputs[name])),
      );
    }
    const values = names.map((name) => evaluator.get(name));
    const outputsOf = (lane) => names.map((name, at) => [name, Number(values[at][lane])]);
    results.push(...batch.map((_, lane) => Object.fromEntries(outputsOf(lane))));
  }
  return results;
}

/** Every combination of values, each below its limit. */
export const allCases = (limits) =>
  Object.entries(limits).reduce(
    (cases, [name, limit]) =>
      cases.flatMap((rest) =>
        Array.from({ length: limit }, (_, value) => ({ ...rest, [name]: value })),
      ),
    [{}],
  );
