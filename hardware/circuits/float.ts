// IEEE 754 binary arithmetic, after Ercegovac and Lang, with subnormals and special values.

import * as exact from '../../runtime/binary/arithmetic.ts';
import { flaggedAdder, isGreater, sumOf, type Term, weightedSum } from '../blocks/adders.ts';
import { field, isZero, repeat, resize, topBit } from '../blocks/bus.ts';
import { leadingZeros } from '../blocks/encoders.ts';
import { shiftLeft } from '../blocks/shifters.ts';
import { and, mux, not, one, or, xor, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { named } from '../netlist/modules.ts';
import { absoluteDifference, sumEquals } from './adders.ts';
import { bitsAt, type Chooser, ones, power } from './domains.ts';
import { entry, type Values, wordsOf } from './entry.ts';
import {
  floatParameters,
  fusedMultiplyAdd,
  ieeeLegend,
  ieeeResult,
  neighbour,
  withExponent,
} from './float-contract.ts';
import {
  biasOf,
  chooseNumber,
  exponentWidth,
  type FloatFormat,
  normalise,
  orSubnormal,
  roundAndPack,
  shiftSticky,
  unpack,
} from './float-format.ts';
import { boothRows, carrySave, reduceRows } from './multipliers.ts';
import { add, increment, iterative, network } from './parts.ts';
import { type Method, methods } from './quotients.ts';

/** An exact zero from opposite signs is negative only when rounding down. */
const signOfSum = (negative: Bit, subtract: Bit, vanishes: Bit, mode: Bus): Bit =>
  mux(and(subtract, vanishes), and(...mode), negative);

export function addFloats(format: FloatFormat, a: Bus, b: Bus, mode: Bus, hasTwoPaths = false) {
  const [x, y] = [unpack(a, format), unpack(b, format)];
  const swap = named('swap', isGreater(b.slice(0, -1), a.slice(0, -1)));
  const large = named('large', mux(swap, y.significand, x.significand));
  const small = named('small', mux(swap, x.significand, y.significand));
  const subtract = named('subtract', xor(x.negative, y.negative));
  const distance = named('distance', absoluteDifference(x.exponent, y.exponent).s);
  const exponent = increment([...mux(swap, y.exponent, x.exponent), zero], one);
  const widened = (bus: Bus) => field(bus, -3, bus.length + 4);
  const value = add(widened(large), xor(shiftSticky(widened(small), distance), subtract), subtract);
  // The far path normalises by two places at most, and the near path aligns by one at most.
  const twoPaths = () => {
    const aligned = mux(distance[0], [...small, zero], [zero, ...small]);
    const difference = [zero, zero, ...add([zero, ...large], not(aligned), one), zero];
    const isNear = and(subtract, isZero(distance.slice(1)));
    return chooseNumber(
      isNear,
      normalise({ value: difference, exponent }),
      normalise({ value, exponent }, 2),
    );
  };
  const vanishes = isZero(xor(a.slice(0, -1), b.slice(0, -1)));
  const infinite = or(x.infinite, y.infinite);
  const negative = signOfSum(mux(swap, y.negative, x.negative), subtract, vanishes, mode);
  return roundAndPack(
    format,
    mode,
    negative,
    hasTwoPaths ? twoPaths() : normalise({ value, exponent }),
    {
      nan: or(x.nan, y.nan),
      invalid: or(x.signalling, y.signalling, and(x.infinite, y.infinite, subtract)),
      infinite,
    },
  );
}

/** With its significand shifted left by `count`, until it has no leading zero. */
function justified(bits: Bus, format: FloatFormat) {
  const number = unpack(bits, format);
  const { count } = leadingZeros(number.significand);
  return { ...number, count, significand: shiftLeft([number.significand], count)[0] };
}

type Factor = ReturnType<typeof unpack> & { readonly count?: Bus };

function factors(format: FloatFormat, [x, y]: Factor[], width: number, offset: number) {
  const clash = or(and(x.infinite, y.isZero), and(x.isZero, y.infinite));
  const terms = [x, y].flatMap(({ exponent, count = [] }): Term[] => [
    [exponent, 1],
    [count, -1],
  ]);
  return {
    rows: boothRows([...x.significand, zero], [...y.significand, zero], width),
    exponent: weightedSum(exponentWidth(format), terms, BigInt(offset - biasOf(format))),
    negative: xor(x.negative, y.negative),
    vanishes: or(x.isZero, y.isZero),
    specials: {
      nan: or(x.nan, y.nan),
      invalid: or(x.signalling, y.signalling, clash),
      infinite: or(x.infinite, y.infinite),
    },
  };
}

/** Whether a product's low part is not zero, from its two carry-save rows or from the factors. */
const stickyBits = {
  or: ([x, y]) => or(...add(x, y)),
  'trailing-zeros'([{ length }], significands) {
    const [x, y] = significands.map((bits) => leadingZeros(bits.toReversed()));
    const excess = sumOf(
      x.count.length + 2,
      { plus: [x.count, y.count], offset: -length },
      network,
    );
    return and(x.any, y.any, topBit(excess));
  },
  'carry-save': ([x, y]) => not(sumEquals(x, y, repeat(zero, x.length))),
} satisfies Record<string, (low: Bus[], significands: Bus[]) => Bit>;

export function multiplyFloats(
  format: FloatFormat,
  a: Bus,
  b: Bus,
  mode: Bus,
  sticky: keyof typeof stickyBits = 'or',
) {
  const { f } = format;
  const numbers = [justified(a, format), justified(b, format)];
  const { rows, exponent, negative, specials } = factors(format, numbers, 2 * f + 2, 1);
  const { x, y } = reduceRows(rows);
  const low = [x, y].map((row) => row.slice(0, f - 1));
  const isInexact = stickyBits[sticky](
    low,
    numbers.map(({ significand }) => significand),
  );
  const product = { value: [named('sticky', isInexact), ...add(x, y).slice(f - 1)], exponent };
  return roundAndPack(
    format,
    mode,
    negative,
    orSubnormal(product, normalise(product, 1)),
    specials,
  );
}

/** From the top, the window has the unshifted addend, two zeros, the product and four more bits. */
function fusedFloats(format: FloatFormat, a: Bus, b: Bus, c: Bus, mode: Bus) {
  const { f } = format;
  const width = 3 * f + 9;
  const product = factors(format, [unpack(a, format), unpack(b, format)], width - 3, f + 4);
  const addend = unpack(c, format);
  const subtract = named('subtract', xor(product.negative, addend.negative));
  const own = resize(addend.exponent, product.exponent.length);
  const distance = add(product.exponent, not(own), one);
  const stays = named('stays', or(topBit(distance), product.vanishes));
  const aligned = shiftSticky(
    field(addend.significand, f + 1 - width, width),
    and(not(stays), distance),
  );
  const { x, y } = reduceRows(product.rows);
  const [low, high] = [x, y].map((row) => field(row, -4, width + 1));
  const { plus } = flaggedAdder(
    ...carrySave(low, high, xor([...aligned, zero], subtract)),
    network,
  );
  // The sum is short of a difference by 1. If it is negative, its inverse is the magnitude.
  const flips = named('flips', and(subtract, topBit(plus(zero).sum)));
  const value = named('magnitude', xor(plus(and(subtract, not(flips))).sum.slice(0, -1), flips));
  const { nan, invalid, infinite } = product.specials;
  const finiteSign = signOfSum(xor(product.negative, flips), subtract, isZero(value), mode);
  const negative = mux(
    addend.infinite,
    addend.negative,
    mux(infinite, product.negative, finiteSign),
  );
  return roundAndPack(
    format,
    mode,
    negative,
    normalise({ value, exponent: mux(stays, own, product.exponent) }),
    {
      nan: or(nan, addend.nan),
      invalid: or(invalid, addend.signalling, and(infinite, addend.infinite, subtract, not(nan))),
      infinite: or(infinite, addend.infinite),
    },
  );
}

function divideFloats(format: FloatFormat, method: Method, start: Bus, a: Bus, b: Bus, mode: Bus) {
  const [x, y] = [justified(a, format), justified(b, format)];
  const { bits, done } = method.divide(start, x.significand, y.significand);
  const terms = [
    [x.exponent, 1],
    [x.count, -1],
    [y.exponent, -1],
    [y.count, 1],
  ] as const;
  const quotient = {
    value: and(not(or(x.isZero, y.infinite)), bits),
    exponent: weightedSum(exponentWidth(format), terms, BigInt(biasOf(format))),
  };
  const clash = or(and(x.isZero, y.isZero), and(x.infinite, y.infinite));
  const result = roundAndPack(
    format,
    mode,
    xor(x.negative, y.negative),
    orSubnormal(quotient, normalise(quotient, 1)),
    {
      nan: or(x.nan, y.nan),
      invalid: or(x.signalling, y.signalling, clash),
      infinite: or(x.infinite, y.isZero),
      divideByZero: and(y.isZero, not(or(x.isZero, x.infinite, x.nan))),
    },
  );
  return { ...result, done };
}

const operandsOf = ({ e, f }: FloatFormat) => ({ a: e + f + 1, b: e + f + 1, mode: 2 });

/** Aims a product, or with `sign` -1 a quotient, at 1 or at either end of the range. */
const aimed =
  (format: FloatFormat, sign: bigint) =>
  ({ a, b }: Values, random: Chooser): Values => {
    const bias = BigInt(biasOf(format));
    const target = bias + sign * (BigInt(random.below(3)) * bias - bitsAt(a, format.f, format.e));
    return { b: withExponent(format, b, target, random.below(2) ? 1 : format.f + 2, random) };
  };

export const floatAdder = entry(
  'float-add',
  'an IEEE binary adder, with one path or two',
  { ...floatParameters, paths: ['1', '2'] },
  (format) => ({
    legend: ieeeLegend('a + b', format),
    operands: operandsOf(format),
    build: ({ a, b, mode }) => addFloats(format, a, b, mode, format.paths === '2'),
    expect: ({ a, b, mode }) => ieeeResult(format, mode, (context) => exact.add(context, a, b)),
    direct: ({ a, b }, random) => ({ b: neighbour(format, b, a, random) }),
  }),
);

export const floatMultiplier = entry(
  'float-multiply',
  'an IEEE binary multiplier, with three ways to its sticky bit',
  { ...floatParameters, sticky: wordsOf(stickyBits) },
  (format) => ({
    legend: ieeeLegend('a * b', format),
    operands: operandsOf(format),
    build: ({ a, b, mode }) => multiplyFloats(format, a, b, mode, format.sticky),
    expect: ({ a, b, mode }) =>
      ieeeResult(format, mode, (context) => exact.multiply(context, a, b)),
    /** Half of these have about as many trailing zeros as make the product exact. */
    direct(drawn, random): Values {
      const { b } = aimed(format, 1n)(drawn, random);
      if (random.below(2)) return { b };
      const zeros = random.below(format.f - 1);
      const ending = (x: bigint, count: number) => (x & ~ones(count)) | power(count);
      return { a: ending(drawn.a, zeros), b: ending(b, format.f - 2 - zeros + random.below(2)) };
    },
  }),
);

export const floatFma = entry(
  'float-fma',
  'an IEEE binary fused multiply-add',
  floatParameters,
  (format) => ({
    legend: ieeeLegend('a * b + c, rounded once', format),
    operands: { ...operandsOf(format), c: format.e + format.f + 1 },
    build: ({ a, b, c, mode }) => fusedFloats(format, a, b, c, mode),
    expect: ({ a, b, c, mode }) =>
      ieeeResult(format, mode, (context) => fusedMultiplyAdd(context, a, b, c)),
    direct(drawn, random) {
      const { b } = aimed(format, 1n)(drawn, random);
      const { z } = ieeeResult(format, 0n, (context) => exact.multiply(context, drawn.a, b));
      return { b, c: neighbour(format, drawn.c, z, random) };
    },
  }),
);

export const floatDivider = entry(
  'float-divide',
  "an IEEE binary divider, by radix-2 recurrence or by Newton's method",
  { ...floatParameters, method: wordsOf(methods) },
  (format) =>
    iterative(methods[format.method].steps(format.f), {
      legend: ieeeLegend('a / b', format),
      operands: operandsOf(format),
      build: ({ start, a, b, mode }) =>
        divideFloats(format, methods[format.method], start, a, b, mode),
      expect: ({ a, b, mode }) =>
        ieeeResult(format, mode, (context) => exact.divide(context, a, b)),
      direct: aimed(format, -1n),
    }),
);
