// The registers and the counter around a recurrence.

import { and, mux, not, one } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { named, register } from '../netlist/modules.ts';
import { adder } from './adders.ts';
import { bitsFor, constant, equals, topBit } from './bus.ts';
import { prefixNetworks } from './prefix.ts';

/** Set in the last of every `clocks` clocks after `start`. */
function lastPhase(start: Bit, clocks: number): Bit {
  if (clocks === 1) return one;
  const first = constant(1, clocks);
  const { value, drive } = register('phase', first);
  drive(mux(start, first, [topBit(value), ...value.slice(0, -1)]));
  return topBit(value);
}

/**
 * Loads `initial` on a clock with `start`, takes `steps` steps, and holds. A step of several clocks
 * sees the same state throughout, so a path in it may pass through up to `clocks - 1` registers.
 */
export function iterate<Name extends string>(
  [start]: Bus,
  steps: number,
  initial: Record<Name, Bus>,
  step: (state: Record<Name, Bus>, count: Bus) => Record<Name, Bus>,
  clocks = 1,
) {
  const none = constant(0, bitsFor(steps));
  const count = register('count', none);
  const done = named('finished', equals(count.value, steps));
  const advances = and(not(done), lastPhase(start, clocks));
  count.drive(and(not(start), adder(count.value, none, prefixNetworks.sklansky, advances).sum));
  const state = register('state', initial);
  const next = named('next', step(state.value, count.value));
  const held = { ...initial };
  for (const name of Object.keys(initial) as Name[]) {
    const [first, same, changed]: Bus[] = [initial[name], state.value[name], next[name]];
    held[name] = mux(start, first, mux(advances, changed, same));
  }
  state.drive(held);
  return { ...state.value, done };
}
