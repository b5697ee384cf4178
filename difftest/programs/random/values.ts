// The numbers in random programs. Most are ordinary, so that a result is seldom lost in a NaN.

import * as decimal from '../../../runtime/decimal/core.ts';
import type { Random } from '../../vectors/random.ts';
import type { Scalar } from './tree.ts';
import { type DecimalType, decimalTypes, isDecimalType, type ScalarType, wrap } from './types.ts';

/** What tempts an optimiser to rewrite. */
const temptingIntegers = [0n, 1n, 1n, 2n, 2n, 2n, 3n, 10n, 100n, -1n];
const temptingDecimals = '0 0 0.00 -0 1 1 1.0 1.00 -1 2 2 2.0 2.00 0.5 0.1 0.01 0.01 10 1E+1 3 100'
  .split(' ')
  .map((text) => decimal.parseExact(text) as decimal.DecimalNumber);

const specials = [decimal.infinity(false), decimal.nan('quiet'), decimal.nan('signalling')];

function coefficient(random: Random, length: number): bigint {
  const alphabet = random.pick(['0123456789', '0123456789', '0123456789', '9', '0005']);
  return BigInt(Array.from({ length }, () => random.pick([...alphabet])).join(''));
}

function randomDecimal(random: Random, format: decimal.Format): decimal.DecimalNumber {
  const { precision, minExponent, maxExponent } = format;
  const negative = random.oneIn(4);
  const number = (digits: number, exponent: number) =>
    decimal.finite(negative, coefficient(random, digits), exponent);
  const choice = random.below(100);
  if (choice < 35) return random.pick(temptingDecimals);
  if (choice < 70) return number(random.between(1, 6), -random.below(5));
  if (choice < 88) return number(precision, random.between(-precision - 1, 3 - precision));
  if (choice < 94) return number(random.between(1, precision), random.between(-20, 20));
  if (choice < 97) return decimal.withSign(random.pick(specials), negative);
  const edge = random.oneIn(2) ? minExponent + random.below(4) : maxExponent - random.below(4);
  return number(random.pick([1, precision]), edge);
}

/** The number that the text spells, or the same value with a zero or two more. */
export function cohortMember(random: Random, text: string): decimal.DecimalNumber {
  const { negative, coefficient, exponent } = decimal.parseExact(text) as decimal.DecimalNumber;
  const zeros = random.below(3);
  return decimal.finite(negative, coefficient * decimal.powerOfTen(zeros), exponent - zeros);
}

/** One with every digit in use, so that its products must be rounded. */
export function longValue(random: Random, type: DecimalType): decimal.DecimalNumber {
  const { precision } = decimalTypes[type].format;
  return decimal.finite(random.oneIn(4), coefficient(random, precision), 2 - precision);
}

/** A special value, a zero, or an end of the range. */
export function edgeValue(random: Random, type: DecimalType): decimal.DecimalNumber {
  const { format } = decimalTypes[type];
  const extremes = [decimal.largest(format, false), decimal.finite(false, 1n, format.minExponent)];
  const choices = [...specials, decimal.nan(), decimal.finite(false, 0n, -2), ...extremes];
  return decimal.withSign(random.pick(choices), random.oneIn(2));
}

export function randomValue(random: Random, type: ScalarType): Scalar {
  if (isDecimalType(type)) return randomDecimal(random, decimalTypes[type].format);
  if (random.oneIn(2)) return wrap(type, random.pick(temptingIntegers));
  const magnitude = coefficient(random, random.oneIn(3) ? random.between(7, 20) : 3);
  return wrap(type, random.oneIn(4) ? -magnitude : magnitude);
}
