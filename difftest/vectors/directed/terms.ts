// Scenarios about how the two terms of a sum lie. In a fused sum the first is a product.

import {
  type DecimalNumber,
  digitCount,
  finite,
  powerOfTen,
  withSign,
} from '../../../runtime/decimal/core.ts';
import {
  anyCoefficient,
  anyDigits,
  anyExponent,
  hardDigits,
  inCohort,
  signed,
  smallInteger,
  withExponents,
} from './digits.ts';
import type { Draw, Scenario } from './draw.ts';
import { varyOrderAndSigns } from './vary.ts';

/** Operands with these coefficients, of which only a fused sum takes the second. */
function firstTerm({ operation, format, random }: Draw, a: bigint, b: bigint, exponent: number) {
  if (operation.shape !== 'fused') return [finite(false, a, exponent)];
  return withExponents(random, format, [a, b], exponent, 'sum');
}

/** The second term's exponent is `gap` above the first's. */
function sumAtGap(draw: Draw, gap: number, coefficient: () => bigint): DecimalNumber[] {
  const { random, sweep, format } = draw;
  const { minExponent, maxExponent } = format;
  const wanted = anyExponent(random, format);
  const exponent = Math.min(Math.max(wanted, minExponent + gap), maxExponent + gap);
  const second = finite(sweep.below(2) === 0, coefficient(), exponent);
  const first = firstTerm(draw, coefficient(), coefficient(), exponent - gap);
  return varyOrderAndSigns(draw, [...first, second], false);
}

/** At every distance, from wholly below the first term to wholly above it. */
export const alignment: Scenario = (draw) => {
  const { random, sweep, format, operation } = draw;
  const reach = 2 * format.precision + 4;
  const gap = sweep.between(-reach, operation.shape === 'fused' ? reach + format.precision : reach);
  const isFull = sweep.below(2) === 0;
  return sumAtGap(draw, gap, () =>
    hardDigits(random, isFull ? format.precision : random.between(1, format.precision)),
  );
};

/**
 * Terms of one digit and its zeros, at every distance. Only such a product leaves a far addend's
 * digit to decide the rounding alone.
 */
export const sparse: Scenario = (draw) => {
  const { random, sweep, format } = draw;
  const { precision } = format;
  const gap = sweep.between(-2 * precision - 4, 3 * precision + 4);
  const zeros = () => (random.oneIn(4) ? random.below(precision) : precision - 1);
  const digit = () => (random.oneIn(2) ? 9 : random.between(1, 9));
  return sumAtGap(draw, gap, () => smallInteger(digit()) * powerOfTen(zeros()));
};

/** Far apart, and often by about a power of two, where a short shift count wraps around. */
export const farApart: Scenario = (draw) => {
  const { random, sweep, format } = draw;
  const span = format.maxExponent - format.minExponent;
  const power = 1 << sweep.between(6, 31 - Math.clz32(span));
  const distance = sweep.pick([power + random.between(-2, 16), random.between(1, span)]);
  return sumAtGap(draw, sweep.pick([distance, -distance]), () => anyCoefficient(random, format));
};

/** Equal exponents, and a sum a digit too long that drops each digit after an odd or even one. */
export const carryOut: Scenario = (draw) => {
  const { random, sweep, format } = draw;
  const limit = powerOfTen(format.precision);
  const lastTwo = sweep.pick([0, 1, 4, 5, 5, 6, 9]) + 10 * sweep.below(2) + 20 * random.below(4);
  const excess =
    anyDigits(random, random.below(format.precision - 1)) * 100n + smallInteger(lastTwo);
  const first = limit - 1n - (anyDigits(random, format.precision) % (limit - 1n - excess));
  const exponent = anyExponent(random, format);
  const second = finite(false, limit + excess - first, exponent);
  return varyOrderAndSigns(draw, [...firstTerm(draw, first, 1n, exponent), second]);
};

/** A power of ten less a term that starts near its last digit, which then moves down a place. */
export const belowPower: Scenario = (draw) => {
  const { random, sweep, format } = draw;
  const { precision } = format;
  const length = random.between(1, precision);
  const half = 5n * powerOfTen(length - 1);
  const amount = sweep.pick([half, half + 1n, half - 1n]);
  const distance = sweep.between(precision - 1, precision + 3);
  const zeros = random.pick([0, precision - 1, random.below(precision)]);
  const exponent = random.between(-precision, precision);
  const power = finite(false, powerOfTen(zeros), exponent + length + distance - zeros - 1);
  const terms = [power, finite(true, amount, exponent)];
  const [first, second] = random.oneIn(2) ? terms : terms.toReversed();
  const [factor, ...rest] = firstTerm(draw, first.coefficient, 1n, first.exponent);
  return varyOrderAndSigns(draw, [withSign(factor, first.negative), ...rest, second]);
};

/** The second term takes away each number of the first's leading digits. */
export const cancellation: Scenario = (draw) => {
  const { random, sweep, format, operation } = draw;
  const { precision } = format;
  const isFused = operation.shape === 'fused';
  const depth = sweep.between(1, isFused ? 2 * precision - 1 : precision);
  let [a, b] = [hardDigits(random, precision), isFused ? anyCoefficient(random, format) : 1n];
  if (depth > precision) [a, b] = nearlyShortProduct(draw, depth - precision);
  const cut = digitCount(a * b) - precision;
  const leading = (a * b + powerOfTen(cut) / 2n) / powerOfTen(cut);
  const change = hardDigits(random, Math.max(precision - depth, 0));
  const exponent = anyExponent(random, format);
  const second = signed((sweep.below(2) === 0 ? change : -change) - leading, exponent);
  const trimmed = random.oneIn(4) ? inCohort(random, format, second) : second;
  return varyOrderAndSigns(draw, [...firstTerm(draw, a, b, exponent - cut), trimmed]);
};

/** Factors whose product has this many zeros, or nines, after its first `precision` digits. */
function nearlyShortProduct({ random, format }: Draw, run: number): [bigint, bigint] {
  const { precision } = format;
  const length = precision - 1 - run;
  const near = (digits: number) => {
    const offset = digits === 0 ? 1n : hardDigits(random, digits);
    return random.oneIn(2) ? powerOfTen(precision) - offset : powerOfTen(precision - 1) + offset;
  };
  const share = random.between(0, length);
  return [near(share), near(length - share + 1)];
}

/** The terms are equal and opposite, though their exponents may differ. */
export const cancellationToZero: Scenario = (draw) => {
  const { random, format, operation } = draw;
  const length = random.between(1, format.precision);
  const split = operation.shape === 'fused' ? random.below(length) : 0;
  const a = hardDigits(random, length - split);
  const b = split === 0 ? 1n : 1n + anyDigits(random, split);
  const exponent = anyExponent(random, format);
  const terms = [...firstTerm(draw, a, b, exponent), finite(true, a * b, exponent)];
  return varyOrderAndSigns(
    draw,
    terms.map((x) => (random.oneIn(2) ? x : inCohort(random, format, x))),
  );
};
