// Gates, flip-flops and depth, for a netlist and for each module in it.

import type { Netlist } from './flatten.ts';
import type { GateKind, Module } from './model.ts';

/** What each kind of gate counts for, in size and in depth alike. */
export type Weights = Readonly<Record<GateKind, number>>;

/** The unit-gate model. Wires and fan-out are free. */
export const unitGates: Weights = { and: 1, or: 1, xor: 2, mux: 2, not: 0 };

export interface Cost {
  readonly name: string;
  readonly gates: number;
  readonly flipFlops: number;
  /** The longest path from an input or a flip-flop of the module. */
  readonly depth: number;
  readonly blocks: readonly Cost[];
}

/** A gate that several modules make counts in the first of them. */
export function costOf({ circuit, cells }: Netlist, weights: Weights = unitGates): Cost {
  const arrivals = new Float64Array(cells.length);
  const firstCellFrom = (id: number): number => {
    let [low, high] = [2, cells.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((cells[middle].origin?.id ?? 0) < id) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  function measure({ name, start, end, children }: Module): Cost {
    const [first, last] = [firstCellFrom(start), firstCellFrom(end)];
    let [gates, flipFlops, depth] = [0, 0, 0];
    for (let place = first; place < last; place++) {
      const { kind, operands } = cells[place];
      if (kind === 'flipFlop') flipFlops++;
      if (kind === 'flipFlop' || kind === 'input' || kind === 'constant') continue;
      const inside = operands.map((operand) => (operand < first ? 0 : arrivals[operand]));
      arrivals[place] = Math.max(...inside) + weights[kind];
      gates += weights[kind];
      depth = Math.max(depth, arrivals[place]);
    }
    const blocks = children.map(measure).filter((cost) => cost.gates + cost.flipFlops > 0);
    return { name, gates, flipFlops, depth, blocks };
  }
  return measure(circuit.top);
}
