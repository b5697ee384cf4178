import { digitCount, type Format, powerOfTen } from '../../../../runtime/decimal/core.ts';
import type { Random } from '../../random.ts';
import {
  anyCoefficient,
  anyDigits,
  hardDigits,
  inverse,
  invertible,
  modulo,
  smallInteger,
  withExponents,
} from '../digits.ts';
import type { Goal } from '../goals.ts';
import { guessed, nearestQuotient, type Solver } from './solver.ts';

/** Quotient times divisor plus remainder must end in zeros, and that fixes the quotient. */
function quotientWithTail(random: Random, { precision }: Format, goal: Goal) {
  const length = digitCount(goal.head);
  const divisor = invertible(random, Math.min(goal.tailLength + random.below(3), precision));
  const rest = (goal.tail * divisor) / powerOfTen(goal.tailLength) + anyDigits(random, 1) / 5n;
  const modulus = powerOfTen(length);
  const head = modulo(-rest * inverse(divisor, length), modulus);
  return { dividend: (head * divisor + rest) / modulus, divisor, scale: length + goal.tailLength };
}

function quotientBy(divisor: bigint, { precision }: Format, digits: bigint) {
  const product = digits * divisor;
  const scale = Math.max(digitCount(product) - precision, 0);
  const dividend = nearestQuotient(product, powerOfTen(scale));
  return { dividend, divisor, scale, digits: (dividend * powerOfTen(scale)) / divisor };
}

function quotientWithHead(random: Random, format: Format, goal: Goal) {
  return guessed(goal, () => quotientBy(anyCoefficient(random, format), format, goal.digits));
}

/** Only twos and fives in the divisor can give an exact quotient longer than the dividend. */
function exactQuotient(random: Random, format: Format, goal: Goal) {
  const { head, tail, tailLength, isHeadFree } = goal;
  if (tail === 0n) {
    const room = format.precision - digitCount(head);
    const other = room > 0 ? hardDigits(random, random.between(1, room)) : 1n;
    return quotientBy(other * random.pick([1n, 1n, 2n, 5n, 8n, 25n]), format, goal.digits);
  }
  if (!isHeadFree) return quotientBy(2n, format, goal.digits);
  // An odd number over a power of two ends in a 5, and they may share any factor that fits.
  const twos = random.oneIn(4) ? random.between(2, format.precision) : 1;
  const fives = 5n ** smallInteger(twos);
  const least = powerOfTen(format.precision - 1);
  const lowered = twos === 1 ? least + (head % (4n * least)) : head;
  const odd = ((lowered * 10n + 5n) / fives) | 1n;
  const room = Math.max(format.precision - digitCount(odd), 0);
  const divisor = (hardDigits(random, room) || 1n) << smallInteger(twos);
  return quotientBy(divisor, format, odd * fives * powerOfTen(tailLength - 1));
}

export const quotient: Solver = (random, format, goal) => {
  const isRound = (2n * goal.tail) % powerOfTen(goal.tailLength) === 0n;
  const inexact = goal.isHeadFree || random.oneIn(4) ? quotientWithTail : quotientWithHead;
  const solve = isRound ? exactQuotient : inexact;
  const { dividend, divisor, scale } = solve(random, format, goal);
  return withExponents(random, format, [dividend, divisor], goal.exponent + scale, 'difference');
};
