// Seeded operands that favour the hard cases: runs of nines and zeros, halves, the range's ends.

import { Random } from '../../../difftest/vectors/random.ts';
import { finite, infinity, nan, Rounding } from '../../../runtime/decimal/core.ts';

export const roundingName = (code) => Object.keys(Rounding).find((name) => Rounding[name] === code);

const alphabets = ['0123456789', '0123456789', '09', '0', '9', '05', '0000001', '49'];

function coefficient(random, precision) {
  const length = random.oneIn(3) ? precision : random.between(0, precision);
  const alphabet = random.pick(alphabets);
  const digit = (_, index) =>
    (index === 0 || index === length - 1) && random.oneIn(2)
      ? random.below(10)
      : alphabet[random.below(alphabet.length)];
  return BigInt(Array.from({ length }, digit).join(''));
}

function operand(random, { precision, minExponent, maxExponent }, near) {
  const negative = random.oneIn(2);
  if (random.oneIn(40)) return infinity(negative);
  if (random.oneIn(40)) {
    return nan(random.pick(['quiet', 'signalling']), negative, coefficient(random, precision - 1));
  }
  const spread = random.oneIn(2) ? 2 : 2 * precision + 3;
  const exponent = near + random.between(-spread, spread);
  const inRange = Math.max(minExponent, Math.min(exponent, maxExponent));
  return finite(negative, coefficient(random, precision), inRange);
}

/** Triples whose third member is often within reach of the product of the first two. */
export function* operandTriples(format, count, seed) {
  const random = new Random(seed);
  const { minExponent, maxExponent } = format;
  for (let index = 0; index < count; index++) {
    const near = random.pick([0, 0, minExponent, maxExponent, minExponent >> 1, maxExponent >> 1]);
    const second = random.pick([near, near, 0, -near]);
    yield [near, second, near + second].map((exponent) => operand(random, format, exponent));
  }
}
