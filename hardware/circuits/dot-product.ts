// Kalaiselvi and Lakshmi's fused dot-product-add, B1 W1 ± B2 W2 ± A: the core of an FFT butterfly.
// A and B are in binary signed digits and W in Booth's, each with one digit before the point. The
// paper's alignment and rounding are lost, and these are designed afresh.

import { add as exactAdd, multiply as exactMultiply } from '../../runtime/binary/arithmetic.ts';
import { weightedSum } from '../blocks/adders.ts';
import { field, signExtend } from '../blocks/bus.ts';
import { leadingZeros } from '../blocks/encoders.ts';
import { chunks } from '../blocks/lists.ts';
import { shiftLeft, shiftRight } from '../blocks/shifters.ts';
import { and, balanced, mux, not, or, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { block, named } from '../netlist/modules.ts';
import { absoluteDifference } from './adders.ts';
import {
  absolute,
  bitsAt,
  type DigitCode,
  digitStrings,
  numberIn,
  operandIn,
  power,
} from './domains.ts';
import { entry, range } from './entry.ts';
import { addFloats, multiplyFloats } from './float.ts';
import { floatParameters, ieeeResult } from './float-contract.ts';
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

/** The one with the smaller exponent is shifted, and loses its low digits. */
function alignedSum(x: Scaled, y: Scaled): Scaled {
  const width = Math.max(x.digits.positive.length, y.digits.positive.length);
  const [p, q] = [x, y].map(({ digits }) => mapBits(digits, (bus) => field(bus, 0, width)));
  const [first, second] = [x, y].map(({ exponent }) =>
    exponent.with(-1, not(exponent[exponent.length - 1])),
  );
  const { s: distance, greater: swap } = absoluteDifference(second, first);
  const small = mapBits(
    choose(swap, p, q),
    (bus) => shiftRight([bus], saturated(distance, width)).shifted[0],
  );
  return {
    digits: addBsd(choose(swap, q, p), small),
    exponent: named('exponent', mux(swap, y.exponent, x.exponent)),
  };
}

export const dotProductAdd = entry(
  'dot-product-add',
  'B1 W1 ± B2 W2 ± A in signed-digit floating point, with one normalisation',
  { digits: range(8, 24, 24), e: range(3, 10, 8) },
  ({ digits: n, e }) => {
    const boothCount = (n >> 1) + 1;
    const [signed, booth] = [digitStrings(bsdCode, n), digitStrings(boothCode, boothCount)];
    const wide = Math.max(e, 5) + 3;
    return {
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
        const addend = mapBits(negatedIf(minus[1], unpackBsd(a)), (bus) => [zero, zero, ...bus]);
        const dot = alignedSum(
          product(b1, eb1, w1, ew1, zero),
          product(b2, eb2, w2, ew2, minus[0]),
        );
        const { digits, exponent } = alignedSum(dot, {
          digits: addend,
          exponent: signExtend(ea, e + 1),
        });
        const { s: magnitude, greater } = absoluteDifference(digits.positive, digits.negative);
        const { count } = leadingZeros(magnitude);
        const kept = shiftLeft([magnitude], count)[0].slice(-n);
        return {
          z: packBsd({ positive: and(greater, kept), negative: and(not(greater), kept) }),
          ez: weightedSum(
            wide,
            [
              [exponent, 1, 'signed'],
              [count, -1],
            ],
            BigInt(magnitude.length - n - 2),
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
        if (got === undefined || (got !== 0n && absolute(got) < power(n - 1))) return false;
        const ulp = got === 0n ? 0n : scale(n - 1 - Number(BigInt.asIntN(wide, ez)));
        const bound = scale(n - 2, eb1, ew1) + scale(n - 2, eb2, ew2) + scale(n + 1, ea) + ulp;
        return absolute(got * ulp - exact) <= bound;
      },
      direct({ eb1, ew1 }, random) {
        const near = (x: bigint) => bitsAt(x + BigInt(random.below(7) - 3), 0, e);
        return { eb2: near(eb1), ew2: near(ew1), ea: near(eb1 + ew1) };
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
