// The contract of the IEEE binary circuits: the runtime's exact arithmetic, in any format.

import { add, multiply } from '../../runtime/binary/arithmetic.ts';
import {
  type Context,
  type Format,
  newContext,
  type Rounding,
} from '../../runtime/binary/format.ts';
import { isNan, quietNan, round, unpack } from '../../runtime/binary/pack.ts';
import { absolute, below, bitsAt, type Chooser, type Domain, ones, power } from './domains.ts';
import { range, type Values } from './entry.ts';
import { biasOf, type FloatFormat } from './float-format.ts';

export const floatParameters = { e: range(3, 15, 8), f: range(2, 112, 23) };

/** The runtime names only the interchange widths, but its arithmetic holds for any. */
export function formatOf(format: FloatFormat): Format {
  const { e, f } = format;
  const width = (e + f + 1) as Format['width'];
  return {
    width,
    precision: f + 1,
    minExponent: 1 - biasOf(format) - f,
    maxExponent: biasOf(format) - f,
  };
}

/** Every NaN comes out as the positive quiet one with no payload. */
export function ieeeResult(
  fields: FloatFormat,
  mode: bigint,
  operation: (context: Context) => bigint,
): Values {
  const format = formatOf(fields);
  const context = newContext(format, Number(mode) as Rounding);
  const z = operation(context);
  return {
    z: isNan(unpack(format, z)) ? quietNan(format, false) : z,
    flags: BigInt(context.flags),
  };
}

export function fusedMultiplyAdd(context: Context, a: bigint, b: bigint, c: bigint): bigint {
  const [x, y, z] = [a, b, c].map((bits) => unpack(context.format, bits));
  const product = x.significand * y.significand;
  if (x.kind !== 'finite' || y.kind !== 'finite' || product === 0n) {
    return add(context, multiply(context, a, b), c);
  }
  if (z.kind !== 'finite') return add(context, 0n, c);
  const exponent = Math.min(x.exponent + y.exponent, z.exponent);
  const sum =
    ((x.negative !== y.negative ? -product : product) <<
      BigInt(x.exponent + y.exponent - exponent)) +
    ((z.negative ? -z.significand : z.significand) << BigInt(z.exponent - exponent));
  if (sum === 0n) return add(context, c, c ^ power(context.format.width - 1));
  return round(context, sum < 0n, absolute(sum), exponent);
}

/** `x`, with an exponent within `spread` of `target`. */
export function withExponent(
  { e, f }: FloatFormat,
  x: bigint,
  target: bigint,
  spread: number,
  random: Chooser,
) {
  const exponent = bitsAt(target + BigInt(random.below(2 * spread + 1) - spread), 0, e);
  return (x & ~(ones(e) << BigInt(f))) | (exponent << BigInt(f));
}

/** A number with the sign of `x` that cancels most of `other`, or overlaps it. */
export function neighbour(format: FloatFormat, x: bigint, other: bigint, random: Chooser): bigint {
  const { e, f } = format;
  if (random.below(2)) {
    return withExponent(format, x, bitsAt(other, f, e), random.below(2) ? 2 : 2 * f + 4, random);
  }
  const change = BigInt.asIntN(random.below(f) + 1, x);
  return (x & power(e + f)) | bitsAt(other + change, 0, e + f);
}

/** Positive, and without their sign bit. */
export function normalNumbers({ e, f }: FloatFormat): Domain {
  const { width, size, draw } = below((power(e) - 2n) * power(f), e + f);
  return {
    width,
    size,
    at: (index) => index + power(f),
    draw: (random) => draw(random) + power(f),
  };
}

/** The square of a number that is a result, or halfway between two. */
export const nearSquare =
  (format: FloatFormat) =>
  ({ x }: Values, random: Chooser): Values => {
    const { f } = format;
    const square = (power(f + 1) + (x & ones(f)) * 2n + BigInt(random.below(2))) ** 2n;
    const isOdd = square >= power(2 * f + 3);
    const fraction = ((square >> BigInt(f + (isOdd ? 3 : 2))) + BigInt(random.below(2))) & ones(f);
    return { x: (BigInt(biasOf(format) + Number(isOdd)) << BigInt(f)) | fraction };
  };

export const formatLegend = ({ e, f }: FloatFormat): string =>
  `A number is in IEEE form: a sign, ${e} bits of exponent and ${f} of fraction.`;

export const modeLegend = 'mode rounds: 0 to nearest-even, 1 toward zero, 2 up and 3 down.';

export const ieeeLegend = (result: string, format: FloatFormat): string =>
  `z = ${result}. ${formatLegend(format)} ${modeLegend} From bit 4, flags are invalid, overflow,
  underflow, divide by zero and inexact.`;

export const rootLegend = (format: FloatFormat): string =>
  `z is the root of x, which must be normal. ${formatLegend(format)} Here the sign is left out.`;
