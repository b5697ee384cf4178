import {
  digitCount,
  dropZeros,
  type Format,
  finite,
  powerOfTen,
} from '../../../../runtime/decimal/core.ts';
import type { Random } from '../../random.ts';
import { anyDigits, inverse, invertible, smallInteger, withExponents } from '../digits.ts';
import type { Goal } from '../goals.ts';
import { guessed, nearestQuotient, type Solver } from './solver.ts';

/** How many small factors are tried. */
const trialCount = 40;

/** A few dozen times a number below this still fit a signed word. */
const shortLimit = 1n << 56n;

/** The first offset, counting round from `start`, that makes `least` a divisor of `digits`. */
function divisorOffset(digits: bigint, least: bigint, start: number): number | undefined {
  const quotient = digits / least;
  const isShort = quotient < shortLimit && least < shortLimit;
  const rest = BigInt.asIntN(64, digits - quotient * least);
  for (let trial = start; trial < start + trialCount; trial++) {
    const offset = trial < trialCount ? trial : trial - trialCount;
    const step = smallInteger(offset);
    // `digits` is `quotient * (least + step)` less the short number that is tested here.
    const divides = isShort
      ? (quotient * step - rest) % (least + step) === 0n
      : digits % (least + step) === 0n;
    if (divides) return offset;
  }
  return undefined;
}

/** Factors of exactly these digits, if one is small. */
export function exactFactors(random: Random, { precision }: Format, digits: bigint) {
  const shortest = digits / powerOfTen(precision) + 1n;
  const offset = divisorOffset(digits, shortest, random.below(trialCount));
  if (offset === undefined) return undefined;
  const a = shortest + smallInteger(offset);
  return [a, digits / a] as const;
}

/** The product is about `digits`, and has its tail and, given room, the digit before that. */
export function factorsWithTail(
  random: Random,
  { precision }: Format,
  digits: bigint,
  tailLength: number,
) {
  const length = tailLength < precision - 1 ? tailLength + 1 : tailLength;
  const a = invertible(random, Math.max(digitCount(digits) - precision, 0) + random.below(2) || 1);
  const modulus = powerOfTen(length);
  const rough = digits / a;
  return [a, rough - (rough % modulus) + ((digits * inverse(a, length)) % modulus)] as const;
}

/** A long product cannot have any digits one likes, so either its head or its tail is met. */
export function factors(random: Random, format: Format, goal: Goal): readonly [bigint, bigint] {
  const { digits, tailLength, isHeadFree } = goal;
  const zeros = isHeadFree ? 0 : dropZeros(finite(false, digits, 0), tailLength).exponent;
  const short = zeros === 0 ? digits : digits / powerOfTen(zeros);
  const exact = short < powerOfTen(format.precision + 2) && exactFactors(random, format, short);
  if (exact) return zeros === 0 ? exact : [exact[0] * powerOfTen(zeros), exact[1]];
  if (isHeadFree || random.oneIn(4)) return factorsWithTail(random, format, digits, tailLength);
  const shortest = digits / powerOfTen(format.precision) + 1n;
  return guessed(goal, () => {
    const a = shortest + anyDigits(random, Math.max(digitCount(shortest) - 1, 1));
    const b = nearestQuotient(digits, a);
    return { pair: [a, b] as const, digits: a * b };
  }).pair;
}

export const product: Solver = (random, format, goal) =>
  withExponents(random, format, factors(random, format, goal), goal.exponent, 'sum');
