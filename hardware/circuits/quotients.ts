// Two ways to divide binary significands, each from 1 to 2 with f fraction bits.

import { isGreater } from '../blocks/adders.ts';
import {
  constant,
  equals,
  field,
  isZero,
  oneHotSelect,
  repeat,
  resize,
  topBit,
} from '../blocks/bus.ts';
import { iterate } from '../blocks/iteration.ts';
import { and, mux, not, or, xor, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { named } from '../netlist/modules.ts';
import { sumEquals } from './adders.ts';
import { carrySave, multiplyAdd } from './multipliers.ts';
import { add, increment } from './parts.ts';
import { reciprocalSeed } from './powering.ts';

export interface Method {
  steps(f: number): number;
  /** The bits are a sticky one, f + 2 of fraction, and one before the point. */
  divide(start: Bus, x: Bus, y: Bus): { bits: Bus; done: Bit };
}

/** A radix-2 digit from the top four bits of a carry-save remainder: 0 if they sum to -1. */
export function srtDigit(sum: Bus, carry: Bus) {
  const [x, y] = [sum.slice(-4), carry.slice(-4)];
  const negative = topBit(add(x, y));
  return named('digit', { plus: not(negative), minus: and(negative, not(and(...xor(x, y)))) });
}

function byRecurrence(start: Bus, x: Bus, y: Bus) {
  const f = x.length - 1;
  // The remainder has three integer bits. It starts at x / 4, and the divisor is y / 2.
  const [divisor, empty] = [field(y, -1, f + 5), repeat(zero, f + 3)];
  const initial = {
    sum: resize(x, f + 5),
    carry: repeat(zero, f + 5),
    quotient: empty,
    less: empty,
  };
  const state = iterate(start, f + 3, initial, ({ sum, carry, quotient, less }) => {
    const [s, c] = [sum, carry].map((row) => field(row, -1, f + 5));
    const { plus, minus } = srtDigit(s, c);
    const next = carrySave(s, c, or(and(plus, not(divisor)), and(minus, divisor)), plus);
    const odd = or(plus, minus);
    return {
      sum: next[0],
      carry: next[1],
      quotient: [odd, ...mux(minus, less, quotient).slice(0, -1)],
      less: [not(odd), ...mux(plus, quotient, less).slice(0, -1)],
    };
  });
  const remainder = add(state.sum, state.carry);
  const isExact = or(isZero(remainder), sumEquals(remainder, divisor, constant(0, f + 5)));
  const bits = [not(isExact), ...mux(topBit(remainder), state.less, state.quotient)];
  return { bits, done: state.done };
}

/** Two for each doubling of the seed's 11.5 bits, one for the quotient, and one to test it. */
const newtonPasses = (f: number): number =>
  2 * Math.max(0, Math.ceil(Math.log2((f + 6) / 11.5))) + 2;

/** Every step errs low, so the quotient is the truncated product or the next number up. */
function byNewton(start: Bus, x: Bus, y: Bus) {
  const f = x.length - 1;
  const [w, passes] = [f + 6, newtonPasses(f)];
  const [dividend, divisor] = [x, y].map((bus) => field(bus, -6, w + 1));
  const initial = {
    r: resize(reciprocalSeed(divisor.slice(0, w), 6), w + 1),
    t: repeat(zero, w + 1),
    test: [zero, zero],
  };
  const state = iterate<'r' | 't' | 'test'>(start, passes, initial, ({ r, t }, count) => {
    const [scales, tests] = [equals(count, passes - 2), equals(count, passes - 1)];
    const [measures, refines] = [and(not(count[0]), not(scales)), and(count[0], not(tests))];
    const factor = oneHotSelect([
      [or(measures, tests), divisor],
      [refines, t],
      [scales, dividend],
    ]);
    // The test adds the divisor once more, to try the next number up.
    const product = multiplyAdd(r, factor, and(tests, divisor));
    const fixed = field(product, w, w + 1);
    const scaled = field(dividend, -f - 2, product.length);
    return {
      r: mux(refines, fixed, mux(scales, field(product, w + 4, w + 1), r)),
      t: mux(measures, not(fixed), t),
      test: [isGreater(product, scaled), equals(product, scaled)],
    };
  });
  const [isTooGreat, isExact] = state.test;
  return {
    bits: [not(isExact), ...increment(state.r.slice(0, f + 3), not(isTooGreat))],
    done: state.done,
  };
}

export const methods = {
  recurrence: { steps: (f) => f + 3, divide: byRecurrence },
  newton: { steps: newtonPasses, divide: byNewton },
} satisfies Record<string, Method>;
