// Binary adders: Kunz and Zimmermann's prefix adder with flags, and those of Weste and Harris.

import { flaggedAdder } from '../blocks/adders.ts';
import { isZero, topBit } from '../blocks/bus.ts';
import { chunks, upTo } from '../blocks/lists.ts';
import {
  type Carries,
  groupCarry,
  type PrefixNetwork,
  prefixCarries,
  prefixNetworks,
} from '../blocks/prefix.ts';
import { and, balanced, mux, not, one, or, xor, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { named } from '../netlist/modules.ts';
import { absolute, below, bitsAt, type Chooser, flag, ones, power } from './domains.ts';
import { entry, noOrYes, range, type Values, wordsOf, yesOrNo } from './entry.ts';
import { network } from './parts.ts';

const width = range(2, 256, 32);

/** Makes `b` almost the complement of `a`, or almost its equal. */
export const nearlyCancelling =
  (size: number) =>
  ({ a }: Values, random: Chooser): Values => ({
    b: bitsAt((random.below(2) ? a : ~a) ^ power(random.below(size + 2)), 0, size),
  });

/** The carry into each position and out of the last. The carry in joins the first position. */
function carriesOf({ generate, propagate }: Carries, carryIn: Bit, tree: PrefixNetwork): Bus {
  const first = or(generate[0], and(propagate[0], carryIn));
  const groups = prefixCarries({ generate: generate.with(0, first), propagate }, tree);
  return named('carries', [carryIn, ...groups.generate]);
}

const bitCarries = (a: Bus, b: Bus): Carries => ({ generate: and(a, b), propagate: xor(a, b) });

/** Whether `a + b + carryIn` ends in `k`. Each position asks for the carry that it needs. */
export function sumEquals(a: Bus, b: Bus, k: Bus, carryIn: Bit = zero): Bit {
  const { generate, propagate } = bitCarries(a, b);
  const made = k.map((bit, at) =>
    bit === zero ? or(a[at], b[at]) : or(generate[at], and(propagate[at], not(bit))),
  );
  return isZero(xor(xor(propagate, k), [carryIn, ...made.slice(0, -1)]));
}

const flagsLegend = `v is signed overflow, n is the top bit of s, z says that s is 0, and lt that
  the exact signed result is negative.`;

export const prefixAdder = entry(
  'prefix-adder',
  'a parallel prefix adder or subtractor, with condition flags',
  { width, network: wordsOf(prefixNetworks), subtract: noOrYes, flags: yesOrNo },
  ({ width, network, subtract, flags }) => ({
    legend: [
      subtract === 'yes'
        ? '{cout, s} = a + (b ^ sub) + cin. To subtract, set sub and cin.'
        : '{cout, s} = a + b + cin.',
      flags === 'yes' ? flagsLegend : '',
    ].join(' '),
    operands: { a: width, b: width, cin: 1, ...(subtract === 'yes' && { sub: 1 }) },
    build({ a, b, cin: [cin], sub = [zero] }) {
      const addend = named('addend', xor(b, sub[0]));
      const bits = named('bit', bitCarries(a, addend));
      const carries = carriesOf(bits, cin, prefixNetworks[network]);
      const sum = { s: xor(bits.propagate, carries.slice(0, -1)), cout: carries[width] };
      if (flags === 'no') return sum;
      const [v, n] = [xor(carries[width], carries[width - 1]), topBit(sum.s)];
      const z = sumEquals(
        a,
        addend,
        a.map(() => zero),
        cin,
      );
      return { ...sum, v, n, z, lt: xor(n, v) };
    },
    expect({ a, b, cin, sub }) {
      const addend = sub ? ones(width) - b : b;
      const s = bitsAt(a + addend + cin, 0, width);
      const sum = { s, cout: (a + addend + cin) >> BigInt(width) };
      if (flags === 'no') return sum;
      const exact = BigInt.asIntN(width, a) + BigInt.asIntN(width, addend) + cin;
      const signed = BigInt.asIntN(width, s);
      return {
        ...sum,
        v: flag(signed !== exact),
        n: flag(signed < 0n),
        z: flag(s === 0n),
        lt: flag(exact < 0n),
      };
    },
    direct: nearlyCancelling(width),
  }),
);

type Sum = { readonly s: Bus; readonly cout: Bit };
type Adder = (a: Bus, b: Bus, carryIn: Bit, group: number) => Sum;

function ripple(a: Bus, b: Bus, carryIn: Bit): Sum {
  const bits = bitCarries(a, b);
  const carries = carriesOf(bits, carryIn, prefixNetworks.ripple);
  return { s: xor(bits.propagate, carries.slice(0, -1)), cout: topBit(carries) };
}

const select = (carry: Bit, [plain, raised]: readonly Sum[]): Sum => ({
  s: mux(carry, raised.s, plain.s),
  cout: or(plain.cout, and(carry, raised.cout)),
});

const bothSums = (a: Bus, b: Bus): Sum[] => [zero, one].map((carry) => ripple(a, b, carry));

/** Groups in a chain, each of which takes the carry out of the last. */
const chained =
  (stage: (a: Bus, b: Bus, carryIn: Bit) => Sum): Adder =>
  (a, b, carryIn, group) => {
    const addends = chunks(b, group);
    return chunks(a, group).reduce<Sum>(
      (low, part, at) => {
        const { s, cout } = named(`group${at}`, stage(part, addends[at], low.cout));
        return { s: [...low.s, ...s], cout };
      },
      { s: [], cout: carryIn },
    );
  };

const adders = {
  ripple,
  skip: chained((a, b, carryIn) => {
    const { s, cout } = ripple(a, b, carryIn);
    return { s, cout: mux(and(...xor(a, b)), carryIn, cout) };
  }),
  lookahead: chained((a, b, carryIn) => {
    const { generate, propagate } = groupCarry(bitCarries(a, b));
    return { s: ripple(a, b, carryIn).s, cout: or(generate, and(propagate, carryIn)) };
  }),
  select: chained((a, b, carryIn) => select(carryIn, bothSums(a, b))),
  increment: chained((a, b, carryIn) => {
    const { sum, carryOut } = flaggedAdder(a, b, prefixNetworks.ripple).plus(carryIn);
    return { s: sum, cout: carryOut };
  }),
  'conditional-sum'(a, b, carryIn) {
    const positions = a.map((bit, at) => bothSums([bit], [b[at]]));
    const whole = balanced(positions, (low, high) =>
      low.map(({ s, cout }) => {
        const upper = select(cout, high);
        return { s: [...s, ...upper.s], cout: upper.cout };
      }),
    );
    return select(carryIn, whole);
  },
  /** A tree finds only each group's carry, which selects between two short sums. */
  sparse(a, b, carryIn, group) {
    const [xs, ys] = [chunks(a, group), chunks(b, group)];
    const groups = xs.map((x, at) => groupCarry(bitCarries(x, ys[at])));
    const [generate, propagate] = [groups.map((x) => x.generate), groups.map((x) => x.propagate)];
    const carries = carriesOf({ generate, propagate }, carryIn, network);
    const s = xs.flatMap((x, at) => select(carries[at], bothSums(x, ys[at])).s);
    return { s, cout: topBit(carries) };
  },
  /** The tree finds H, a carry into or out of each position, whose first level is a lone OR. */
  ling(a, b, carryIn) {
    const generate = named('generate', [carryIn, ...and(a, b)]);
    const transmit = named('transmit', [one, ...or(a, b)]);
    const pairs = upTo(generate.length >> 1).map((at) => 2 * at);
    const odd = prefixCarries(
      {
        generate: pairs.map((at) => or(generate[at + 1], generate[at])),
        propagate: pairs.map((at) => and(transmit[at], transmit[at - 1] ?? zero)),
      },
      network,
    ).generate;
    const pseudo = generate.map((bit, at) =>
      at % 2 ? odd[at >> 1] : or(bit, at ? and(transmit[at - 1], odd[at / 2 - 1]) : zero),
    );
    const [h, half] = [named('h', pseudo), named('half', xor(a, b))];
    const s = mux(h.slice(0, -1), xor(half, transmit.slice(0, -1)), half);
    return { s, cout: and(topBit(h), topBit(transmit)) };
  },
} satisfies Record<string, Adder>;

export const textbookAdder = entry(
  'adder',
  'an adder of any of eight kinds, from ripple to Ling',
  { width, kind: wordsOf(adders), group: range(2, 32, 4) },
  ({ width, kind, group }) => ({
    legend: '{cout, s} = a + b + cin.',
    operands: { a: width, b: width, cin: 1 },
    build: ({ a, b, cin }) => adders[kind](a, b, cin[0], group),
    expect: ({ a, b, cin }) => ({
      s: (a + b + cin) % power(width),
      cout: (a + b + cin) / power(width),
    }),
    direct: nearlyCancelling(width),
  }),
);

/** `|a - b|`: `a + ~b` is incremented if it carries, and otherwise inverted. */
export function absoluteDifference(a: Bus, b: Bus) {
  const { groups, plus } = flaggedAdder(a, not(b), network);
  const greater = topBit(groups.generate);
  return { s: xor(plus(greater).sum, not(greater)), greater };
}

export const flagged = entry(
  'flagged-adder',
  'a prefix adder with a late increment: a + b + inc, a + b modulo 2^n - 1, or |a - b|',
  { width, use: ['increment', 'modulo', 'difference'] },
  ({ width, use }) => {
    const operand = below(use === 'modulo' ? ones(width) : power(width), width);
    return {
      legend: {
        increment: `s = a + b + inc, modulo 2^${width}.`,
        modulo: `s = a + b, modulo 2^${width} - 1. Neither operand may be all ones.`,
        difference: 's = |a - b|, of unsigned numbers, and greater says that a > b.',
      }[use],
      operands: { a: operand, b: operand, ...(use === 'increment' && { inc: 1 }) },
      build({ a, b, inc }) {
        if (use === 'difference') return absoluteDifference(a, b);
        const { groups, plus } = flaggedAdder(a, b, network);
        const wraps = or(topBit(groups.generate), topBit(groups.propagate));
        return { s: plus(use === 'modulo' ? wraps : inc[0]).sum };
      },
      expect({ a, b, inc = 0n }): Values {
        if (use === 'difference') return { s: absolute(a - b), greater: flag(a > b) };
        return { s: (a + b + inc) % operand.size };
      },
      direct: (drawn, random) => ({ b: nearlyCancelling(width)(drawn, random).b % operand.size }),
    };
  },
);

export const sumComparator = entry(
  'sum-equals',
  'whether a + b = k, with no carry chain',
  { width },
  ({ width }) => ({
    legend: `equal says that a + b = k, modulo 2^${width}.`,
    operands: { a: width, b: width, k: width },
    build: ({ a, b, k }) => ({ equal: sumEquals(a, b, k) }),
    expect: ({ a, b, k }) => ({ equal: flag((a + b) % power(width) === k) }),
    direct: ({ a, b }, random) => ({
      k: bitsAt((a + b) ^ power(random.below(2 * width)), 0, width),
    }),
  }),
);
