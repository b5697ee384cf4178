// Priority encoders and decoders.

import { and, mux, not, one, or, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { block, named } from '../netlist/modules.ts';
import { bitsFor, repeat, resize } from './bus.ts';

const priorityComment = 'Finds the highest bit that is set, from those of its two parts.';

/** The position of the highest bit that is set, or 0 if there is none. */
export function priorityEncoder(bits: Bus): { any: Bit; position: Bus } {
  if (bits.length <= 2) return { any: or(...bits), position: [bits[1] ?? zero] };
  return block(`priority${bits.length}`, priorityComment, { bits }, (ports) => {
    const half = 2 ** (bitsFor(bits.length - 1) - 1);
    const low = named('low', priorityEncoder(ports.bits.slice(0, half)));
    const high = named('high', priorityEncoder(ports.bits.slice(half)));
    const within = mux(high.any, resize(high.position, low.position.length), low.position);
    return { any: or(low.any, high.any), position: [...within, high.any] };
  });
}

/** How many zeros stand above the highest bit that is set. With none, the count means nothing. */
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
