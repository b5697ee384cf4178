import {
  digitCount,
  dropZeros,
  type Format,
  finite,
  powerOfTen,
} from '../../../../runtime/decimal/core.ts';
import { highWord, lowWord } from '../../../../runtime/decimal/words.ts';
import type { Random } from '../../random.ts';
import { anyDigits, inverse, invertible, smallInteger, withExponents } from '../digits.ts';
import type { Goal } from '../goals.ts';
import { guessed, nearestQuotient, type Solver } from './solver.ts';

/** How many small factors are tried. */
const trialCount = 40;

const twoTo64 = 1n << 64n;

/** Tells whether `least + offset` divides `digits`: on doubles, where they hold every product. */
function divisorTest(digits: bigint, least: bigint): (offset: number) => boolean {
  if (digits >= twoTo64) return (offset) => digits % (least + smallInteger(offset)) === 0n;
  const [high, low, base] = [highWord(digits) >>> 0, lowWord(digits) >>> 0, lowWord(least)];
  return (offset) => {
    const divisor = base + offset;
    const rest = (high - Math.floor(high / divisor) * divisor) * 2 ** 32 + low;
    return Number.isInteger(rest / divisor);
  };
}

/** Factors of exactly these digits, if one is small. */
export function exactFactors(random: Random, { precision }: Format, digits: bigint) {
  const shortest = digits / powerOfTen(precision) + 1n;
  const start = random.below(trialCount);
  const divides = divisorTest(digits, shortest);
  for (let trial = 0; trial < trialCount; trial++) {
    const offset = (start + trial) % trialCount;
    if (!divides(offset)) continue;
    const a = shortest + smallInteger(offset);
    return [a, digits / a] as const;
  }
  return undefined;
}

/** The product is about the goal, and has its tail and, given room, the digit before that. */
export function factorsWithTail(random: Random, { precision }: Format, goal: Goal) {
  const { digits, tailLength } = goal;
  const length = tailLength < precision - 1 ? tailLength + 1 : tailLength;
  const a = invertible(random, Math.max(digitCount(digits) - precision, 0) + random.below(2) || 1);
  const modulus = powerOfTen(length);
  const rough = digits / a;
  return [a, rough - (rough % modulus) + ((digits * inverse(a, length)) % modulus)] as const;
}

/** A long product cannot have any digits one likes, so either its head or its tail is met. */
export function factors(random: Random, format: Format, goal: Goal): readonly [bigint, bigint] {
  const { digits, isHeadFree } = goal;
  const zeros = isHeadFree ? 0 : dropZeros(finite(false, digits, 0), goal.tailLength).exponent;
  const short = digits / powerOfTen(zeros);
  const exact = short < powerOfTen(format.precision + 2) && exactFactors(random, format, short);
  if (exact) return [exact[0] * powerOfTen(zeros), exact[1]];
  if (isHeadFree || random.oneIn(4)) return factorsWithTail(random, format, goal);
  const shortest = digits / powerOfTen(format.precision) + 1n;
  return guessed(goal, () => {
    const a = shortest + anyDigits(random, Math.max(digitCount(shortest) - 1, 1));
    const b = nearestQuotient(digits, a);
    return { pair: [a, b] as const, digits: a * b };
  }).pair;
}

export const product: Solver = (random, format, goal) =>
  withExponents(random, format, factors(random, format, goal), goal.exponent, 'sum');
