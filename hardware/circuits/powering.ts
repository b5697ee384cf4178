// Naguib's reciprocal and square root: a first approximation by one table and one product, and
// then one step of Newton's method, of any order. An operand y is the fraction of Y = 1.y.

import { squareRoot } from '../../runtime/binary/arithmetic.ts';
import { integerSquareRoot } from '../../runtime/decimal/arithmetic.ts';
import { weightedSum } from '../blocks/adders.ts';
import { constant, field, isZero, oneHotSelect, repeat, topBit } from '../blocks/bus.ts';
import { decoder } from '../blocks/encoders.ts';
import { iterate } from '../blocks/iteration.ts';
import { rom } from '../blocks/table.ts';
import { and, mux, not, one, or, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { block, named } from '../netlist/modules.ts';
import { ones, power } from './domains.ts';
import { entry, range, wordsOf } from './entry.ts';
import { ieeeResult, modeLegend, nearSquare, normalNumbers, rootLegend } from './float-contract.ts';
import { biasOf, type FloatFormat } from './float-format.ts';
import { multiplyAdd } from './multipliers.ts';
import { iterative } from './parts.ts';

interface Power {
  readonly p: number;
  /** The bits that replace y's top bit `high` and its `rest`, below the table's address. */
  rewire(high: Bit, rest: Bus): Bus;
  /** `(k / scale) ** (p - 1) * unit`, rounded so that its error has the sign of the method's. */
  coefficient(k: bigint, scale: bigint, unit: bigint): bigint;
}

const powers = {
  '-1': {
    p: -1,
    rewire: (high, rest) => [zero, ...not([...rest, high])],
    coefficient: (k, scale, unit) => (unit * scale ** 2n) / k ** 2n,
  },
  '-1/2': {
    p: -0.5,
    rewire: (high, rest) => [...not(rest), high, not(high)],
    coefficient: (k, scale, unit) => integerSquareRoot((unit ** 2n * scale ** 3n) / k ** 3n),
  },
  '1/2': {
    p: 0.5,
    rewire: (high, rest) => [...rest, not(high), high],
    coefficient: (k, scale, unit) => integerSquareRoot((unit ** 2n * scale) / k) + 1n,
  },
} satisfies Record<string, Power>;

/** With `t + y.length + 1` fraction bits. `halves` picks a second table, less by the root of 2. */
const raised = (
  { rewire, coefficient }: Power,
  y: Bus,
  u: number,
  t: number,
  halves: Bus = [],
): Bus =>
  block('powering', 'A power, from a table and a product.', { y, halves }, (ports) => {
    const [address, low] = [ports.y.slice(-u), ports.y.slice(0, -u)];
    const c = rom([...address, ...ports.halves], t + 1, (index) => {
      const k = power(u + 1) + BigInt(2 * (index % 2 ** u) + 1);
      const word = (bits: number) => coefficient(k, power(u + 1), power(bits));
      // Truncating the second table's words twice would cost the square root its last bit.
      return index >> u ? integerSquareRoot(word(2 * t) ** 2n / 2n) >> BigInt(t) : word(t);
    });
    return {
      z: multiplyAdd([...rewire(topBit(low), low.slice(0, -1)), ...address, one], c).slice(0, -1),
    };
  }).z;

/** Just below 1/Y, with about 2u good bits among `width`. */
export const reciprocalSeed = (y: Bus, u: number, width = y.length): Bus =>
  field(raised(powers['-1'], y, u, 2 * u + 2), 2 * u + 3 + y.length - width, width);

/** Taylor's remainder, the table's rounding, and the last place that an inversion is short. */
const poweringError = (p: number, n: number, u: number, t: number): number =>
  Math.abs(p * (p - 1)) * 2 ** (-2 * u - 3) + 2 ** (1 - t) + 2 ** -n;

/** The ends of a table's intervals, where its error is greatest. */
export const intervalEnds =
  (n: number, u: number) =>
  (y: bigint, toTop: number): bigint =>
    toTop ? y | ones(n - u) : y & ~ones(n - u);

export const powering = entry(
  'powering',
  'Y^p for Y from 1 to 2, by a table of 2^u words of t bits and one product',
  { p: wordsOf(powers), n: range(12, 40, 23), u: range(2, 10, 7), t: range(6, 32, 16) },
  ({ p: word, n, u, t }) => ({
    legend: `z / 2^${t + n + 1} is about Y^(${word}), where Y = 1 + y / 2^${n}.`,
    operands: { y: n },
    build: ({ y }) => ({ z: raised(powers[word], y, u, t) }),
    expect({ y }, { z }) {
      const { p } = powers[word];
      const error = Math.sign(p) * (Number(z) / 2 ** (t + n + 1) - (1 + Number(y) / 2 ** n) ** p);
      // The reference is a double.
      return error >= -(2 ** -50) && error / poweringError(p, n, u, t);
    },
    direct: ({ y }, random) => ({ y: intervalEnds(n, u)(y, random.below(2)) }),
  }),
);

export const newtonReciprocal = entry(
  'newton-reciprocal',
  '1/Y as a(1 + D + ... + D^r) with D = 1 - aY, on one multiply-add',
  { n: range(12, 64, 52), u: range(2, 10, 7), r: range(1, 8, 3) },
  ({ n, u, r }) => {
    const [w, t] = [n + 2, 2 * u + 2];
    return iterative(r + 1, {
      legend: `z / 2^${w} is at or just below 1/Y, where Y = 1 + y / 2^${n}.`,
      operands: { y: n },
      build({ start, y }) {
        const initial = {
          a: reciprocalSeed(y, u, w),
          d: repeat(zero, w),
          z: repeat(zero, w),
        };
        const { z, done } = iterate(start, r + 1, initial, ({ a, d, z }, count) => {
          const first = named('first', isZero(count));
          const factor = mux(first, [zero, zero, ...y, one], [...d, zero]);
          const sum = multiplyAdd(
            factor,
            mux(first, a, z),
            field(and(not(first), a), -w, 2 * w),
          ).slice(w, 2 * w);
          return { a, d: mux(first, not(sum), d), z: mux(first, a, sum) };
        });
        return { z, done };
      },
      expect({ y }, { z }) {
        const value = 1 + Number(y) / 2 ** n;
        const error = Number(power(n + w) - z * (power(n) + y)) / 2 ** (n + w) / value;
        const bound = value ** r * poweringError(-1, n - 1, u, t) ** (r + 1) + 3 * 2 ** -w;
        return error >= 0 && error / bound;
      },
      direct: ({ y }, random) => ({ y: intervalEnds(n, u)(y, random.below(2)) }),
    });
  },
);

/** An odd exponent doubles Y. Numbers have two integer bits, and six more of fraction than y. */
function newtonRoot(format: FloatFormat, start: Bus, x: Bus, mode: Bus) {
  const { e, f } = format;
  const [w, u] = [f + 6, Math.max(2, Math.ceil((f + 2) / 6) - 1)];
  const [t, isOdd, nearest] = [2 * u + 5, not(x[f]), isZero(mode)];
  const fixed = (value: number) => constant(BigInt(value * 2 ** w), w + 2);
  const significand = [...x.slice(0, f), one];
  const y = named(
    'radicand',
    mux(isOdd, field(significand, -7, w + 2), field(significand, -6, w + 2)),
  );
  const a = field(raised(powers['-1/2'], x.slice(0, f), u, t, [isOdd]), t + f + 1 - w, w + 2);
  const initial = { a, d: fixed(0), p: fixed(0), residual: [zero, zero] };
  const state = iterate(start, 8, initial, ({ a, d, p }, count) => {
    const candidate = [...repeat(zero, 5), nearest, ...p.slice(6)];
    const passes = [
      [a, a, fixed(0)],
      [y, p, fixed(1)],
      [d, fixed(3 / 8), fixed(1 / 2)],
      [d, p, fixed(1)],
      [a, p, fixed(0)],
      [y, p, fixed(0)],
      [fixed(1), p, and(not(nearest), fixed(2 ** (-f - 1)))],
      [candidate, candidate, y],
    ];
    const pass = named('pass', decoder(count.slice(0, 3)));
    const [left, right, addend] = [0, 1, 2].map((side) =>
      oneHotSelect(passes.map((row, at) => [pass[at], row[side]])),
    );
    // An inverted addend is subtracted, with one last place more.
    const subtracts = or(pass[1], pass[7]);
    const wide = field(addend, -w, 2 * w + 4);
    const sum = multiplyAdd(left, right, mux(subtracts, not(wide), wide));
    const result = sum.slice(w, 2 * w + 2);
    return {
      a,
      d: mux(pass[1], not(result), d),
      p: mux(pass[7], p, result),
      residual: [topBit(sum), and(...sum)],
    };
  });
  const [notAbove, isExact] = state.residual;
  const upward = and(mode[1], not(mode[0]));
  const raises = and(or(nearest, upward), notAbove, not(isExact));
  const lowers = and(not(or(nearest, upward)), not(notAbove));
  const exponent = weightedSum(e + 1, [[x.slice(f), 1]], BigInt(biasOf(format) - 2)).slice(1);
  const z = weightedSum(e + f, [
    [exponent, power(f)],
    [state.p.slice(6), 1],
    [[raises], 1],
    [[lowers], -1],
  ]);
  return { z, done: state.done };
}

export const newtonSquareRoot = entry(
  'newton-sqrt',
  'a correctly rounded square root, in eight passes of one multiply-add',
  { e: range(3, 15, 11), f: range(8, 52, 52) },
  (format) =>
    iterative(8, {
      legend: `${rootLegend(format)} ${modeLegend}`,
      operands: { x: normalNumbers(format), mode: 2 },
      build: ({ start, x, mode }) => newtonRoot(format, start, x, mode),
      expect: ({ x, mode }) => ({
        z: ieeeResult(format, mode, (context) => squareRoot(context, x)).z,
      }),
      direct: nearSquare(format),
    }),
);
