// Pieces that several families of circuits use.

import { adder } from '../blocks/adders.ts';
import { bitsFor, constant, equals, repeat } from '../blocks/bus.ts';
import { compressColumns } from '../blocks/counters.ts';
import { prefixNetworks } from '../blocks/prefix.ts';
import { and, mux, not, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { named, register } from '../netlist/modules.ts';
import { power, upTo } from './domains.ts';
import { type Design, widthsOf } from './entry.ts';

/** For every adder that is not itself the subject, so that circuits can be compared. */
export const network = prefixNetworks.sklansky;

export const add = (x: Bus, y: Bus, carryIn: Bit = zero): Bus => adder(x, y, network, carryIn).sum;
export const increment = (x: Bus, by: Bit): Bus => add(x, repeat(zero, x.length), by);

export const chunks = <T>(items: readonly T[], size: number): T[][] =>
  upTo(Math.ceil(items.length / size)).map((at) => items.slice(at * size, (at + 1) * size));

/** A number times a constant. */
export type Term = readonly [x: Bus, weight: number | bigint, kind?: 'signed'];

/**
 * `offset` plus the terms, modulo `2 ** width`. A negative bit is inverted, and owes its weight.
 */
export function weightedSum(width: number, terms: readonly Term[], offset = 0n): Bus {
  const columns = upTo(width).map((): Bit[] => []);
  let fixed = offset;
  for (const [x, weight, kind] of terms) {
    for (const [shift, isSet] of constant(weight < 0 ? -weight : weight, width).entries()) {
      for (let at = 0; isSet !== zero && at < x.length && shift + at < width; at++) {
        const isNegative = weight < 0 !== (kind === 'signed' && at === x.length - 1);
        if (isNegative) fixed -= power(shift + at);
        const bit = isNegative ? not(x[at]) : x[at];
        if (bit.kind !== 'constant') columns[shift + at].push(bit);
        else if (bit !== zero) fixed += power(shift + at);
      }
    }
  }
  return add(...compressColumns(constant(fixed, width).map((bit, at) => [bit, ...columns[at]])));
}

/** A table of constants, as a tree of multiplexers in which equal subtrees merge. */
export function rom(address: Bus, width: number, word: (index: number) => number | bigint): Bus {
  const words = upTo(2 ** address.length).map((index) => constant(word(index), width));
  const select = (level: Bus[], bit: Bit) => chunks(level, 2).map(([x, y]) => mux(bit, y, x));
  return named('entry', address.reduce(select, words)[0]);
}

/** Loads `initial` on a clock with `start`, takes a step on each of the next `steps`, and holds. */
export function iterate<Name extends string>(
  [start]: Bus,
  steps: number,
  initial: Record<Name, Bus>,
  step: (state: Record<Name, Bus>, count: Bus) => Record<Name, Bus>,
) {
  const count = register('count', constant(0, bitsFor(steps)));
  const done = named('finished', equals(count.value, steps));
  count.drive(and(not(start), increment(count.value, not(done))));
  const state = register('state', initial);
  const next = named('next', step(state.value, count.value));
  const held = { ...initial };
  for (const name of Object.keys(initial) as Name[]) {
    const [first, same, changed]: Bus[] = [initial[name], state.value[name], next[name]];
    held[name] = mux(start, first, mux(done, same, changed));
  }
  state.drive(held);
  return { ...state.value, done };
}

/** The protocol of `iterate`. The operands stay throughout, and `done` must rise on time. */
export const iterative = (steps: number, design: Design): Design => ({
  ...design,
  protocol: {
    ports: { start: 1, ...widthsOf(design) },
    clocks: (operands) => upTo(steps + 3).map((at) => ({ ...operands, start: at ? 0n : 1n })),
  },
  expect: (operands, outputs, trace) =>
    trace.slice(1).every(({ done }, at) => done === (at < steps ? 0n : 1n)) &&
    design.expect(operands, outputs, trace),
});
