// Scenarios about the operands themselves, whatever the operation makes of them.

import {
  abs,
  type DecimalNumber,
  type Format,
  finite,
  infinity,
  nan,
  powerOfTen,
  withSign,
} from '../../../runtime/decimal/core.ts';
import type { Random } from '../random.ts';
import { anyDigits, anyExponent, anyFinite, hardDigits, smallInteger } from './digits.ts';
import type { Draw, Scenario } from './draw.ts';

type Maker = (random: Random, format: Format) => DecimalNumber;

function each({ operation }: Draw, make: (place: number) => DecimalNumber): DecimalNumber[] {
  const operands = new Array<DecimalNumber>(operation.arity);
  for (let place = 0; place < operation.arity; place++) operands[place] = make(place);
  return operands;
}

function withEachSign(draw: Draw, operands: DecimalNumber[]): DecimalNumber[] {
  return each(draw, (place) => withSign(operands[place], draw.sweep.below(2) === 0));
}

const payload = (random: Random, { precision }: Format) =>
  hardDigits(random, random.pick([0, precision - 1, precision - 1, random.below(precision)]));

const numbers: Maker[] = [
  (random, format) => abs(anyFinite(random, format)),
  (random, format) => finite(false, 0n, anyExponent(random, format)),
  () => infinity(false),
];
const nans: Maker[] = [
  (random, format) => nan('quiet', false, payload(random, format)),
  (random, format) => nan('signalling', false, payload(random, format)),
];

function pairings(classes: readonly Maker[]): Scenario {
  return (draw) => {
    const { random, sweep, format } = draw;
    return withEachSign(
      draw,
      each(draw, () => sweep.pick(classes)(random, format)),
    );
  };
}

export const specials = pairings([...numbers, ...nans]);
export const infinities = pairings(numbers);

/** Zeros in each place and with each sign, whose exponents are close or anywhere. */
export const zeros: Scenario = (draw) => {
  const { random, sweep, format, operation } = draw;
  const which = sweep.between(1, (1 << operation.arity) - 1);
  const isClose = sweep.below(2) === 0;
  const operands = each(draw, (place) => {
    const exponent = isClose ? random.between(-12, 12) : anyExponent(random, format);
    const length = (which >> place) & 1 ? 0 : random.between(1, format.precision);
    return finite(false, hardDigits(random, length), exponent);
  });
  return withEachSign(draw, operands);
};

/** Every pair of lengths. */
export const lengths: Scenario = (draw) => {
  const { random, sweep, format } = draw;
  return each(draw, () => {
    const coefficient = hardDigits(random, sweep.between(1, format.precision));
    return finite(random.oneIn(2), coefficient, anyExponent(random, format) >> 1);
  });
};

/** Short operands with nearby exponents, such as prices and rates. */
export const everyday: Scenario = (draw) => {
  const { random, format } = draw;
  const longest = random.pick([2, 7, 9, format.precision]);
  const places = random.pick([1, 3, 9]);
  return each(draw, () => {
    const negative = random.oneIn(3);
    const coefficient = hardDigits(random, random.between(1, longest));
    return finite(negative, coefficient, random.between(1 - places, 0));
  });
};

/** Short or long operands whose exponents are close, so that a misread digit shows. */
export const overlapping: Scenario = (draw) => {
  const { random, format } = draw;
  if (random.oneIn(2)) return everyday(draw);
  return each(draw, () =>
    finite(random.oneIn(2), hardDigits(random, format.precision), random.between(-9, -8)),
  );
};

/** The limits of the format, and the identities. */
const extremes: Maker[] = [
  () => finite(false, 1n, 0),
  (_, { precision }) => finite(false, powerOfTen(precision) - 1n, 0),
  (_, { precision, maxExponent }) => finite(false, powerOfTen(precision) - 1n, maxExponent),
  (_, { maxExponent }) => finite(false, 1n, maxExponent),
  (_, { emin }) => finite(false, 1n, emin),
  (_, { precision, minExponent }) => finite(false, powerOfTen(precision - 1) - 1n, minExponent),
  (_, { minExponent }) => finite(false, 1n, minExponent),
  (random) => finite(false, 0n, random.below(2)),
  (random, format) => anyFinite(random, format),
];

export const limits: Scenario = (draw) => {
  const { random, sweep, format } = draw;
  return each(draw, () => withSign(sweep.pick(extremes)(random, format), random.oneIn(2)));
};

/** Coefficients that strain a datapath: the edges of binary words, and repeated digits. */
const patterns: ((random: Random, length: number) => bigint)[] = [
  (_, length) => powerOfTen(length - 1),
  (_, length) => powerOfTen(length) - 1n,
  (random, length) => powerOfTen(length - 1) + anyDigits(random, Math.min(length - 1, 1)),
  (random, length) => smallInteger(random.between(1, 9)) * powerOfTen(length - 1),
  (random, length) => (smallInteger(random.between(1, 9)) * powerOfTen(length)) / 9n - 1n,
  (random, length) => (powerOfTen(length) / 9n) * smallInteger(random.between(1, 9)),
  (random, length) => (1n << smallInteger(Math.floor(length * 3.32) - random.below(4))) - 1n,
  (random, length) => 1n << smallInteger(Math.floor(length * 3.32) - random.below(4)),
  (random, length) => 5n ** smallInteger(Math.floor(length * 1.43) - random.below(2)),
];

/** One time in four, the second operand is the first again. */
export const patterned: Scenario = (draw) => {
  const { random, sweep, format } = draw;
  const spread = random.pick([0, 2, format.precision + 2]);
  const operands = each(draw, () => {
    const length = random.oneIn(2) ? format.precision : random.between(1, format.precision);
    const coefficient = sweep.pick(patterns)(random, length);
    return finite(random.oneIn(2), coefficient, random.between(-spread, spread));
  });
  return operands.length > 1 && random.oneIn(4) ? operands.with(1, operands[0]) : operands;
};
