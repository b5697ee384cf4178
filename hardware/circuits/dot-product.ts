// Kalaiselvi and Lakshmi's fused dot-product-add, B1 W1 ± B2 W2 ± A: the core of an FFT butterfly.
// A and B are in binary signed digits and W in Booth's, each with one digit before the point. The
// paper's normalisation and rounding are lost, and these are designed afresh.

import { add as exactAdd, multiply as exactMultiply } from '../../runtime/binary/arithmetic.ts';
import type { Term } from '../blocks/adders.ts';
import { weightedSum } from '../blocks/adders.ts';
import { field, signExtend, topBit } from '../blocks/bus.ts';
import { leadingZeros } from '../blocks/encoders.ts';
import { chunks } from '../blocks/lists.ts';
import { shiftLeft, shiftRight } from '../blocks/shifters.ts';
import { and, balanced, mux, not, or, xor, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { block, named } from '../netlist/modules.ts';
import { absoluteDifference } from './adders.ts';
import {
  absolute,
  bitsAt,
  type DigitCode,
  digitStrings,
  numberIn,
  ones,
  operandIn,
  power,
  shareOf,
} from './domains.ts';
import type { Values } from './entry.ts';
import { entry, range } from './entry.ts';
import { addFloats, multiplyFloats } from './float.ts';
import { floatParameters, formatLegend, ieeeResult } from './float-contract.ts';
import { saturated } from './float-format.ts';
import { add } from './parts.ts';
import { addBsd, bsdCode, packBsd, type SignedBits, unpackBsd } from './signed-digit.ts';

/** From the lowest, a digit's bits ask for 1, for 2, and for the negative. */
const boothCode: DigitCode = {
  width: 3,
  radix: 4,
  values: new Map([
    [0, 0],
    [1, 1],
    [2, 2],
    [5, -1],
    [6, -2],
  ]),
  legend:
    'A Booth digit, in radix 4, is 000 for 0, 001 for 1, 010 for 2, 101 for -1 or 110 for -2.',
};

const mapBits = ({ positive, negative }: SignedBits, change: (bus: Bus) => Bus): SignedBits => ({
  positive: change(positive),
  negative: change(negative),
});

const choose = (select: Bit, high: SignedBits, low: SignedBits): SignedBits => ({
  positive: mux(select, high.positive, low.positive),
  negative: mux(select, high.negative, low.negative),
});

const negatedIf = (negate: Bit, x: SignedBits) =>
  choose(negate, { positive: x.negative, negative: x.positive }, x);

/** With `n + 1` fraction digits. Two more columns supply carries, and the rest are never built. */
const truncatedProduct = (b: SignedBits, w: Bus): SignedBits =>
  block('product', 'A truncated product, with no final carry.', { b, w }, (ports) => {
    const n = b.positive.length;
    const rows = chunks(ports.w, 3).map(([single, double, negative], at) => {
      const multiple = mapBits(ports.b, (bus) =>
        or(and(single, [...bus, zero]), and(double, [zero, ...bus])),
      );
      return mapBits(negatedIf(negative, multiple), (bus) =>
        field(bus, n - 5 - 2 * at, 2 * at + 6),
      );
    });
    const sum = balanced(rows, (low, high) => {
      const width = Math.max(low.positive.length, high.positive.length);
      return addBsd(
        mapBits(low, (bus) => field(bus, 0, width)),
        mapBits(high, (bus) => field(bus, 0, width)),
      );
    });
    return mapBits(sum, (bus) => bus.slice(2));
  });

/** Exponents are in two's complement, and all of one width. */
type Scaled = { readonly digits: SignedBits; readonly exponent: Bus };

const shiftedRight = (x: SignedBits, amount: Bus): SignedBits =>
  mapBits(x, (bus) => shiftRight([bus], saturated(amount, bus.length)).shifted[0]);

/** The one with the smaller exponent is shifted, and loses its low digits. */
function alignedSum(x: Scaled, y: Scaled): Scaled {
  const [first, second] = [x, y].map(({ exponent }) => exponent.with(-1, not(topBit(exponent))));
  const { s: distance, greater: swap } = absoluteDifference(second, first);
  const small = shiftedRight(choose(swap, x.digits, y.digits), distance);
  return {
    digits: addBsd(choose(swap, y.digits, x.digits), small),
    exponent: named('exponent', mux(swap, y.exponent, x.exponent)),
  };
}

/**
 * A starts `lift` places to the left of the sum, and moves right while that is being formed. If it
 * belongs further left still, it stays, and the sum is dropped.
 */
function withAddend(sum: Scaled, a: Scaled, lift: number, wide: number): Scaled {
  const lowered = weightedSum(wide, [[a.exponent, 1, 'signed']], BigInt(-lift));
  const terms: Term[] = [
    [sum.exponent, 1, 'signed'],
    [a.exponent, -1, 'signed'],
  ];
  const distance = named('distance', weightedSum(wide, terms, BigInt(lift)));
  const moves = named('moves', not(topBit(distance)));
  const width = a.digits.positive.length + 2 + lift;
  const placed = mapBits(a.digits, (bus) => field(bus, bus.length - width, width));
  return {
    digits: addBsd(
      mapBits(sum.digits, (bus) => field(and(moves, bus), 0, width)),
      shiftedRight(placed, and(moves, distance)),
    ),
    exponent: mux(moves, signExtend(sum.exponent, wide), lowered),
  };
}

/**
 * The top `count` digits from the first significant one, found with no carry. A 1 before a run of
 * -1s is worth a 1 in the run's last place, and likewise with the signs exchanged.
 */
const normalised = (x: SignedBits, count: number) =>
  block('normalise', 'Shifts out the digits that cancel.', x, ({ positive, negative }) => {
    const { length } = positive;
    const nonzero = named('nonzero', or(positive, negative));
    const turns = named('turns', field(nonzero, 1, length));
    const sign = named('is_negative', xor(negative, turns));
    const goesOn = mux(sign, field(positive, -1, length), field(negative, -1, length));
    const { any, count: zeros } = leadingZeros(named('leads', and(nonzero, not(goesOn))));
    const [ups, downs, signs] = shiftLeft([positive, negative, sign], zeros);
    const top = topBit(signs);
    return {
      zeros,
      positive: [...ups.slice(-count, -1), and(any, not(top))],
      negative: [...downs.slice(-count, -1), and(any, top)],
    };
  });

export const dotProductAdd = entry(
  'dot-product-add',
  'B1 W1 +/- B2 W2 +/- A in signed-digit floating point, with one normalisation',
  { digits: range(8, 24, 24), e: range(3, 10, 8) },
  ({ digits: n, e }) => {
    const boothCount = (n >> 1) + 1;
    const [signed, booth] = [digitStrings(bsdCode, n), digitStrings(boothCode, boothCount)];
    const wide = Math.max(e, 5) + 3;
    return {
      legend: `z is about b1 w1 + b2 w2 + a, where minus[0] negates the second product and
        minus[1] negates a. Each is the integer of its digits times 2^(e - ${n - 1}), for its
        exponent ez, eb1, ew1, eb2, ew2 or ea, in two's complement. Only w1 and w2 have Booth
        digits. ${bsdCode.legend} ${boothCode.legend}`,
      operands: {
        a: signed,
        ea: e,
        b1: signed,
        eb1: e,
        w1: booth,
        ew1: e,
        b2: signed,
        eb2: e,
        w2: booth,
        ew2: e,
        minus: 2,
      },
      build({ a, ea, b1, eb1, w1, ew1, b2, eb2, w2, ew2, minus }) {
        const product = (b: Bus, eb: Bus, w: Bus, ew: Bus, negate: Bit): Scaled => ({
          digits: truncatedProduct(negatedIf(negate, unpackBsd(b)), w),
          exponent: add(signExtend(eb, e + 1), signExtend(ew, e + 1)),
        });
        const dot = alignedSum(
          product(b1, eb1, w1, ew1, zero),
          product(b2, eb2, w2, ew2, minus[0]),
        );
        const addend = { digits: negatedIf(minus[1], unpackBsd(a)), exponent: ea };
        const { digits, exponent } = withAddend(dot, addend, n + 6, wide);
        const { zeros, ...z } = normalised(digits, n);
        const offset = BigInt(digits.positive.length - n - 2);
        return {
          z: packBsd(z),
          ez: weightedSum(
            wide,
            [
              [exponent, 1],
              [zeros, -1],
            ],
            offset,
          ),
        };
      },
      expect({ a, ea, b1, eb1, w1, ew1, b2, eb2, w2, ew2, minus }, { z, ez }) {
        /** `2 ** (sum of exponents - shift)`, in units too small to lose anything. */
        const scale = (shift: number, ...exponents: bigint[]) =>
          power(
            exponents.reduce((sum, x) => sum + Number(BigInt.asIntN(e, x)), 2 ** e + 128 - shift),
          );
        const product = (b: bigint, eb: bigint, w: bigint, ew: bigint) =>
          operandIn(bsdCode, b, n) * operandIn(boothCode, w, boothCount) * scale(2 * n - 2, eb, ew);
        const exact =
          product(b1, eb1, w1, ew1) +
          (minus & 1n ? -1n : 1n) * product(b2, eb2, w2, ew2) +
          (minus & 2n ? -1n : 1n) * operandIn(bsdCode, a, n) * scale(n - 1, ea);
        const got = numberIn(bsdCode, z, n);
        if (got === undefined || (got !== 0n && absolute(got) <= power(n - 2))) return false;
        const ulp = got === 0n ? 0n : scale(n - 1 - Number(BigInt.asIntN(wide, ez)));
        // Each short row loses a unit, the columns that only supply carries 3, and an alignment 4.
        const [first, second] = [scale(n + 3, eb1, ew1), scale(n + 3, eb2, ew2)];
        const twiceGreater = first + second + absolute(first - second);
        const lost = BigInt((n >> 1) + 1) * (first + second) + 4n * twiceGreater;
        return shareOf(got * ulp - exact, lost + scale(n + 2, ea) + ulp);
      },
      /** Near exponents, and products that cancel. */
      direct({ b1, eb1, w1, ew1 }, random): Values {
        const near = (x: bigint, most: number) =>
          bitsAt(x + BigInt(random.below(2 * most + 1) - most), 0, e);
        const ea = near(eb1 + ew1, random.below(2) ? 3 : n + 8);
        if (random.below(2)) return { eb2: near(eb1, 3), ew2: near(ew1, 3), ea };
        return { b2: b1 & ~ones(2 * random.below(n)), eb2: eb1, w2: w1, ew2: ew1, ea };
      },
    };
  },
);

export const separateDotProduct = entry(
  'float-dot-add',
  'b1 w1 + b2 w2 + a by two IEEE multipliers and two adders, which each round',
  floatParameters,
  (format) => {
    const width = format.e + format.f + 1;
    const nearest = [zero, zero];
    return {
      legend: `z = (b1 w1 + b2 w2) + a, each step to nearest-even. ${formatLegend(format)}`,
      operands: { a: width, b1: width, w1: width, b2: width, w2: width },
      build({ a, b1, w1, b2, w2 }) {
        const [first, second] = [
          multiplyFloats(format, b1, w1, nearest),
          multiplyFloats(format, b2, w2, nearest),
        ];
        return {
          z: addFloats(format, addFloats(format, first.z, second.z, nearest).z, a, nearest).z,
        };
      },
      expect: ({ a, b1, w1, b2, w2 }) => ({
        z: ieeeResult(format, 0n, (context) =>
          exactAdd(
            context,
            exactAdd(context, exactMultiply(context, b1, w1), exactMultiply(context, b2, w2)),
            a,
          ),
        ).z,
      }),
    };
  },
);
