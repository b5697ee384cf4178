// The families of hard operands. Most aim at a goal; the rest are about the operands themselves.

import {
  abs,
  type DecimalNumber,
  digitCount,
  type Format,
  finite,
  infinity,
  nan,
  negate,
  powerOfTen,
  withSign,
} from '../../../runtime/decimal/core.ts';
import type { Operation } from '../operations.ts';
import type { Random } from '../random.ts';
import {
  anyCoefficient,
  anyDigits,
  anyExponent,
  anyFinite,
  hardDigits,
  inCohort,
  signed,
  withExponents,
} from './digits.ts';
import { type Goal, goals } from './goals.ts';
import { solvers } from './solvers.ts';

/** `turn` counts the earlier cases of this scenario and operation, for those that enumerate. */
export type Scenario = (random: Random, operation: Operation, turn: number) => DecimalNumber[];

/** Varies what leaves the magnitude of the result alone: signs, order and trailing zeros. */
function disguise(random: Random, operation: Operation, operands: DecimalNumber[]) {
  const { shape, format, subtracts } = operation;
  const multiplies = shape === 'product' || shape === 'quotient' || shape === 'fused';
  const commutes = shape === 'sum' || shape === 'compare' || (multiplies && shape !== 'quotient');
  if (commutes && random.oneIn(2)) [operands[0], operands[1]] = [operands[1], operands[0]];
  const flipsResult = shape !== 'root' && random.oneIn(2);
  const flipsFactors = multiplies && random.oneIn(2);
  return operands.map((x, place) => {
    let flips = flipsResult && !(multiplies && place === 1);
    if (flipsFactors && place < 2) flips = !flips;
    if (subtracts && place === operands.length - 1) flips = !flips;
    const keepsExponent = shape === 'fromInteger' || shape === 'quantize' || !random.oneIn(4);
    return withSign(keepsExponent ? x : inCohort(random, format, x), x.negative !== flips);
  });
}

function aimed(goal: (random: Random, format: Format) => Goal): Scenario {
  return (random, operation) => {
    const { format, shape } = operation;
    return disguise(random, operation, solvers[shape](random, format, goal(random, format)));
  };
}

/** The first term of a sum, as operands and as a value; it is a product if the sum is fused. */
function firstTerm(random: Random, { format, shape }: Operation) {
  const x = abs(anyFinite(random, format));
  if (shape !== 'fused') return { operands: [x], term: x };
  const factor = anyCoefficient(random, format);
  const exponent = x.exponent - (random.oneIn(2) ? 0 : random.below(format.precision));
  const operands = withExponents(random, format, [x.coefficient, factor], exponent, 'sum');
  return { operands, term: finite(false, x.coefficient * factor, exponent) };
}

/** Makes a scenario about the second term of a sum. Other shapes get exact results instead. */
function forSums(second: (random: Random, format: Format, term: DecimalNumber) => DecimalNumber) {
  const otherwise = aimed(goals.exact);
  const scenario: Scenario = (random, operation, turn) => {
    const { shape, format } = operation;
    if (shape !== 'sum' && shape !== 'fused' && shape !== 'compare') {
      return otherwise(random, operation, turn);
    }
    const { operands, term } = firstTerm(random, operation);
    return disguise(random, operation, [...operands, second(random, format, term)]);
  };
  return scenario;
}

/** The term's leading digits, negated and perhaps a little changed. */
const cancellation = forSums((random, { precision }, { coefficient, exponent }) => {
  const length = random.oneIn(2) ? precision : random.between(1, precision);
  const cut = digitCount(coefficient) - length;
  const leading = cut > 0 ? coefficient / powerOfTen(cut) : coefficient * powerOfTen(-cut);
  const change = anyDigits(random, random.pick([0, 1, 1, random.below(length)]));
  return signed((random.oneIn(2) ? change : -change) - leading, exponent + cut);
});

/** At every distance, from wholly above the term to wholly below it. */
const alignment = forSums((random, format, { exponent }) => {
  const gap = random.between(-2 * format.precision - 4, 3 * format.precision + 4);
  return finite(random.oneIn(2), anyCoefficient(random, format), exponent + gap);
});

const zeros: Scenario = (random, operation, turn) => {
  const { format } = operation;
  const operands = random.pick([alignment, tie, underflow])(random, operation, turn);
  const which = random.between(1, 2 ** operands.length - 1);
  return operands.map((x, place) => {
    if (!((which >> place) & 1)) return x;
    return finite(random.oneIn(2), 0n, random.oneIn(2) ? x.exponent : anyExponent(random, format));
  });
};

const payload = (random: Random, { precision }: Format) =>
  hardDigits(random, random.pick([0, precision - 1, random.below(precision)]));

const classes: ((random: Random, format: Format) => DecimalNumber)[] = [
  (random, format) => abs(anyFinite(random, format)),
  (random, format) => finite(false, 0n, anyExponent(random, format)),
  () => infinity(false),
  (random, format) => nan('quiet', false, payload(random, format)),
  (random, format) => nan('signalling', false, payload(random, format)),
];

/** Counts through every pairing of the classes, and then through their signs. */
export const specials: Scenario = (random, { format, arity }, turn) => {
  const pairings = classes.length ** arity;
  // The stride is prime to their number, and brings all the classes into a short campaign.
  const pairing = (turn * 37) % pairings;
  const signs = Math.floor(turn / pairings) + pairing;
  return Array.from({ length: arity }, (_, place) => {
    const x = classes[Math.floor(pairing / classes.length ** place) % classes.length](
      random,
      format,
    );
    return signs & (1 << place) ? negate(x) : x;
  });
};

/** Short operands with nearby exponents, such as prices and rates. */
const everyday: Scenario = (random, { format, arity }) =>
  Array.from({ length: arity }, () => {
    const length = random.between(1, random.pick([7, 9, format.precision - 1]));
    return finite(random.oneIn(3), hardDigits(random, length), -random.below(random.pick([3, 9])));
  });

const tie = aimed(goals.tie);
const underflow = aimed(goals.underflow);

/** Taken in turn. A scenario stands twice where its cases are many. */
export const scenarios: readonly Scenario[] = [
  tie,
  aimed(goals.nearTie),
  aimed(goals.sticky),
  aimed(goals.carry),
  cancellation,
  alignment,
  aimed(goals.overflow),
  underflow,
  aimed(goals.leastNormal),
  aimed(goals.clamp),
  zeros,
  specials,
  everyday,
  aimed(goals.sticky),
];
