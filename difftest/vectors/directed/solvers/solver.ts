// A solver goes from a wanted result back to operands. It may miss: it can give operands that do
// not fit the format, and is then asked again, or ones whose result is only near the goal.

import {
  type DecimalNumber,
  digitCount,
  dropZeros,
  type Format,
  powerOfTen,
} from '../../../../runtime/decimal/core.ts';
import type { Random } from '../../random.ts';
import type { Goal } from '../goals.ts';

/** It aims at a positive result, and adds rather than subtracts its last operand. */
export type Solver = (random: Random, format: Format, goal: Goal) => DecimalNumber[];

export const nearestQuotient = (dividend: bigint, divisor: bigint) =>
  (dividend + (divisor >> 1n)) / divisor;

export function shortened(format: Format, x: DecimalNumber): DecimalNumber {
  const excess = digitCount(x.coefficient) - format.precision;
  return excess > 0 ? dropZeros(x, x.exponent + excess) : x;
}

const guessCount = 8;

/** The first of a few guesses whose digits have the goal's head and its side of a tie. */
export function guessed<Guess extends { digits: bigint }>(goal: Goal, guess: () => Guess): Guess {
  const unit = powerOfTen(goal.tailLength);
  const half = unit > 1n ? unit >> 1n : unit;
  const wanted = goal.digits / half;
  for (let attempt = 1; ; attempt++) {
    const next = guess();
    if (attempt === guessCount || next.digits / half === wanted) return next;
  }
}
