// Parallel prefix networks, as lists of cells, and the carries that they compute.

import { and, balanced, or } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { named } from '../netlist/modules.ts';
import { upTo } from './lists.ts';

/** In one level, position `high` takes in the group that ends at position `low`. */
export type PrefixCell = readonly [high: number, low: number];
export type PrefixNetwork = (width: number) => PrefixCell[][];

const spans = (width: number) => upTo(Math.ceil(Math.log2(width))).map((level) => 2 ** level);

const ripple: PrefixNetwork = (width) => upTo(width - 1).map((at) => [[at + 1, at]]);

const sklansky: PrefixNetwork = (width) =>
  spans(width).map((span) =>
    upTo(width).flatMap((at): PrefixCell[] => (at & span ? [[at, at - (at % span) - 1]] : [])),
  );

const koggeStone: PrefixNetwork = (width) =>
  spans(width).map((span) => upTo(width - span).map((at) => [at + span, at]));

/** Pairs the positions, runs `inner` on the odd ones, and then fills in the even ones. */
export const sparse =
  (inner: PrefixNetwork): PrefixNetwork =>
  (width) => {
    if (width < 2) return [];
    const pairs = upTo(width >> 1).map((at): PrefixCell => [2 * at + 1, 2 * at]);
    const middle = inner(width >> 1).map((level) =>
      level.map(([high, low]): PrefixCell => [2 * high + 1, 2 * low + 1]),
    );
    const evens = upTo((width - 1) >> 1).map((at): PrefixCell => [2 * at + 2, 2 * at + 1]);
    return [pairs, ...middle, evens].filter((level) => level.length > 0);
  };

const brentKung: PrefixNetwork = (width) => sparse(brentKung)(width);

/** Knowles's [2,1,...,1]: Kogge and Stone's network, with half the wires in its last level. */
const knowles: PrefixNetwork = (width) =>
  koggeStone(width).map((cells, level, all) =>
    level > 0 && level === all.length - 1 ? cells.map(([high, low]) => [high, low | 1]) : cells,
  );

export const prefixNetworks = {
  sklansky,
  'kogge-stone': koggeStone,
  'brent-kung': brentKung,
  'han-carlson': sparse(koggeStone),
  'ladner-fischer': sparse(sklansky),
  ripple,
  knowles,
} satisfies Record<string, PrefixNetwork>;

export type PrefixName = keyof typeof prefixNetworks;
export const prefixNames = Object.keys(prefixNetworks) as PrefixName[];

/** Whether each position, or each group of them, makes a carry and passes one on. */
export type Carries<T = Bus> = { readonly generate: T; readonly propagate: T };

/** For each position, the group from there down to position 0. */
export function prefixCarries(carries: Carries, network: PrefixNetwork): Carries {
  return network(carries.generate.length).reduce(({ generate, propagate }, cells, level) => {
    const pick = (bus: Bus, side: 0 | 1) => cells.map((cell) => bus[cell[side]]);
    const merge = (bus: Bus, joined: Bus): Bus => {
      const merged = [...bus];
      for (const [at, [high]] of cells.entries()) merged[high] = joined[at];
      return merged;
    };
    const passes = pick(propagate, 0);
    const made = or(pick(generate, 0), and(passes, pick(generate, 1)));
    const passed = and(passes, pick(propagate, 1));
    const next = { generate: merge(generate, made), propagate: merge(propagate, passed) };
    // A name for every level of a long chain would cost the square of its length.
    return cells.length > 1 ? named(`level${level + 1}`, next) : next;
  }, carries);
}

/** The group of all the positions alone, by a tree. */
export function groupCarry({ generate, propagate }: Carries): Carries<Bit> {
  const positions = generate.map((bit, at) => ({ generate: bit, propagate: propagate[at] }));
  return balanced<Carries<Bit>>(positions, (low, high) => ({
    generate: or(high.generate, and(high.propagate, low.generate)),
    propagate: and(high.propagate, low.propagate),
  }));
}

/** The carry into each position and out of the last. The carry in may come late. */
export const carriesWith = ({ generate, propagate }: Carries, carryIn: Bit): Bus =>
  named('carries', [carryIn, ...or(generate, and(propagate, carryIn))]);
