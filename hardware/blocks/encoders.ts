// Priority encoders and decoders.

import { and, balanced, mux, not, one, or, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { block, named } from '../netlist/modules.ts';
import { bitsFor, repeat, resize } from './bus.ts';

/** The position of the highest bit that is set, or 0 if there is none. */
export const priorityEncoder = (bits: Bus) =>
  block(`priority${bits.length}`, 'Finds the highest bit that is set.', { bits }, (ports) => {
    const leaves = ports.bits.map((any): { any: Bit; position: Bus } => ({ any, position: [] }));
    const { any, position } = balanced(leaves, (low, high) => {
      const within = mux(high.any, resize(high.position, low.position.length), low.position);
      const joined = { any: or(low.any, high.any), position: [...within, high.any] };
      return named(`of${2 ** joined.position.length}`, joined);
    });
    return { any, position: resize(position, bitsFor(bits.length - 1)) };
  });

/** How many zeros stand above the highest bit that is set. With none set, the count means nothing. */
export function leadingZeros(bits: Bus) {
  const padding = repeat(zero, 2 ** bitsFor(bits.length - 1) - bits.length);
  const { any, position } = priorityEncoder([...padding, ...bits]);
  return { any, count: not(position) };
}

/** Bit `i` tells whether `value >= i`. */
export function thermometer(value: Bus, width: number): Bus {
  const low = value.slice(0, bitsFor(width - 1));
  const code = low.reduce(
    (below: Bus, bit) => named('at_least', [...or(bit, below), ...and(bit, below)].slice(0, width)),
    [one],
  );
  return or(resize(code, width), or(...value.slice(low.length)));
}

/** Bit `i` tells whether `value == i`. */
export const decoder = (value: Bus, width = 2 ** value.length): Bus =>
  resize(
    value.reduce((below: Bus, bit) => [...and(not(bit), below), ...and(bit, below)], [one]),
    width,
  );
