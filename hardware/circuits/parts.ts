// Pieces that several families of circuits use.

import { adder } from '../blocks/adders.ts';
import { repeat } from '../blocks/bus.ts';
import { upTo } from '../blocks/lists.ts';
import { prefixNetworks } from '../blocks/prefix.ts';
import { zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { type Design, widthsOf } from './entry.ts';

/** For every adder that is not itself the subject, so that circuits can be compared. */
export const network = prefixNetworks.sklansky;

export const add = (x: Bus, y: Bus, carryIn: Bit = zero): Bus => adder(x, y, network, carryIn).sum;
export const increment = (x: Bus, by: Bit): Bus => add(x, repeat(zero, x.length), by);

/** The protocol of `iterate`. The operands stay throughout, and `done` must rise on time. */
export const iterative = (steps: number, design: Design): Design => ({
  ...design,
  legend: `${design.legend}

    Raise start for one clock, and hold the operands. done rises ${steps} clocks after the edge
    that takes start, and the result then stays.`,
  protocol: {
    ports: { start: 1, ...widthsOf(design) },
    clocks: (operands) => upTo(steps + 3).map((at) => ({ ...operands, start: at ? 0n : 1n })),
  },
  expect: (operands, outputs, trace) =>
    trace.slice(1).every(({ done }, at) => done === (at < steps ? 0n : 1n)) &&
    design.expect(operands, outputs, trace),
});
