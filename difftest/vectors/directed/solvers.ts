// From a wanted result back to operands. A solver may miss: it can give operands that do not fit
// the format, and is then asked again, or ones whose result is only near the goal.

import {
  type DecimalNumber,
  digitCount,
  dropZeros,
  type Format,
  finite,
  integerSquareRoot,
  powerOfTen,
  withSign,
} from '../../../runtime/decimal/core.ts';
import type { Shape } from '../operations.ts';
import type { Random } from '../random.ts';
import {
  anyCoefficient,
  anyDigits,
  fullDigits,
  hardDigits,
  inverse,
  invertible,
  modulo,
  signed,
  smallInteger,
  withExponents,
} from './digits.ts';
import type { Goal } from './goals.ts';

type Solver = (random: Random, format: Format, goal: Goal) => DecimalNumber[];

const nearestQuotient = (dividend: bigint, divisor: bigint) => (dividend + divisor / 2n) / divisor;

function shortened(format: Format, x: DecimalNumber): DecimalNumber {
  const excess = digitCount(x.coefficient) - format.precision;
  return excess > 0 ? dropZeros(x, x.exponent + excess) : x;
}

/** Cuts the digits in two, and moves a random amount from one part to the other. */
const sum: Solver = (random, format, goal) => {
  const { precision, minExponent, maxExponent } = format;
  // No term has digits below the range, or a last digit above it.
  const exponent = Math.min(Math.max(goal.exponent, minExponent), maxExponent);
  const digits =
    exponent >= goal.exponent
      ? goal.digits / powerOfTen(exponent - goal.exponent)
      : goal.digits * powerOfTen(goal.exponent - exponent);
  const excess = Math.max(digitCount(digits) - precision, 0);
  const limit = powerOfTen(precision) - 1n;
  const shift = random.pick([-1, -1, 0, 1, random.below(precision)]);
  // With the upper part a digit too long, the sum must come from a carry out of the top digit.
  const canCarry = excess > 0 && digits <= limit * powerOfTen(excess - 1) + limit;
  const wanted = excess + (shift < 0 && !canCarry ? 0 : shift);
  const cut = Math.max(Math.min(wanted, maxExponent - exponent), 0);
  const unit = powerOfTen(cut);
  const overlap = Math.max(precision - cut, 0);
  const moved = anyDigits(random, random.oneIn(2) ? overlap : random.between(0, overlap));
  const whole = nearestQuotient(digits, unit);
  const upper =
    cut < excess
      ? limit - (moved % (limit / unit - (whole - limit) + 1n || 1n))
      : whole + (random.oneIn(2) ? -moved : moved);
  const lower = shortened(format, signed(digits - upper * unit, exponent));
  return [shortened(format, signed(upper, exponent + cut)), lower];
};

/** How many small factors are tried. */
const trialCount = 40;
const guessCount = 8;

/** Factors of exactly these digits, if one is small. */
function exactFactors(random: Random, { precision }: Format, digits: bigint) {
  const shortest = digits / powerOfTen(precision) + 1n;
  const start = random.below(trialCount);
  for (let trial = 0; trial < trialCount; trial++) {
    const a = shortest + smallInteger((start + trial) % trialCount);
    if (digits % a === 0n) return [a, digits / a] as const;
  }
  return undefined;
}

/** The product has the goal's tail, and about its size. */
function factorsWithTail(random: Random, { precision }: Format, goal: Goal) {
  const { digits, tail, tailLength } = goal;
  const a = invertible(random, Math.max(digitCount(digits) - precision, 0) + random.below(2) || 1);
  const modulus = powerOfTen(tailLength);
  const rough = digits / a;
  return [a, rough - (rough % modulus) + ((tail * inverse(a, tailLength)) % modulus)] as const;
}

/** The first of a few guesses whose digits have the goal's head and its side of a tie. */
function guessed<Guess extends { digits: bigint }>(goal: Goal, guess: () => Guess): Guess {
  const halves = (digits: bigint) => (digits + digits) / powerOfTen(goal.tailLength);
  const wanted = halves(goal.digits);
  for (let attempt = 1; ; attempt++) {
    const next = guess();
    if (attempt === guessCount || halves(next.digits) === wanted) return next;
  }
}

/** A long product cannot have any digits one likes, so either its head or its tail is met. */
function factors(random: Random, format: Format, goal: Goal): readonly [bigint, bigint] {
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

const product: Solver = (random, format, goal) =>
  withExponents(random, format, factors(random, format, goal), goal.exponent, 'sum');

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
  const scale = Math.max(digitCount(digits * divisor) - precision, 0);
  const dividend = nearestQuotient(digits * divisor, powerOfTen(scale));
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

const quotient: Solver = (random, format, goal) => {
  const isRound = (2n * goal.tail) % powerOfTen(goal.tailLength) === 0n;
  const inexact = goal.isHeadFree || random.oneIn(4) ? quotientWithTail : quotientWithHead;
  const solve = isRound ? exactQuotient : inexact;
  const { dividend, divisor, scale } = solve(random, format, goal);
  return withExponents(random, format, [dividend, divisor], goal.exponent + scale, 'difference');
};

/** The product gives the tail, and the addend whatever the head lacks, which may be most of it. */
const tailFromProduct: Solver = (random, format, goal) => {
  const { digits, exponent, tailLength } = goal;
  const unit = powerOfTen(tailLength);
  const offset =
    hardDigits(random, random.pick([0, format.precision, format.precision - 1])) * unit;
  const size = random.oneIn(2) || offset > digits ? digits + offset : digits - offset;
  const pair = factorsWithTail(random, format, { ...goal, digits: size });
  const addend = signed((digits - pair[0] * pair[1]) / unit, exponent + tailLength);
  return [...withExponents(random, format, pair, exponent, 'sum'), shortened(format, addend)];
};

/** The addend gives the head, and the product the rest. */
const headFromAddend: Solver = (random, format, { digits, exponent, tailLength }) => {
  const cut = tailLength + (random.oneIn(2) ? 0 : random.below(format.precision));
  const upper = nearestQuotient(digits, powerOfTen(cut));
  const rest = signed(digits - upper * powerOfTen(cut), exponent);
  const pair = exactFactors(random, format, rest.coefficient) ?? [rest.coefficient, 1n];
  const [a, b] = withExponents(random, format, pair, exponent, 'sum');
  return [withSign(a, rest.negative), b, signed(upper, exponent + cut)];
};

/** The product is about the whole, and the addend is the difference. */
const restFromAddend: Solver = (random, format, { digits, exponent }) => {
  const length = digitCount(digits);
  const least = Math.max(length - format.precision + 1, 1);
  const a = hardDigits(random, random.between(least, Math.max(least, format.precision >> 1)));
  const pair = [a, nearestQuotient(digits, a)] as const;
  const addend = signed(digits - a * pair[1], exponent);
  return [...withExponents(random, format, pair, exponent, 'sum'), addend];
};

/** The product is the goal without its last digits, and the addend is those digits. */
const stickyFromAddend: Solver = (random, format, goal) => {
  const { head, tail, tailLength, exponent } = goal;
  const most = Math.max(Math.min(tailLength, format.precision) - 1, 1);
  const kept = random.oneIn(2) ? 1 : random.between(1, most);
  const unit = powerOfTen(Math.max(tailLength - kept, 0));
  const short = nearestQuotient(tail, unit);
  const digits = head * powerOfTen(kept) + short;
  const modulus = powerOfTen(kept);
  const nearGoal = { ...goal, digits, tail: short % modulus, tailLength: kept };
  const pair = factors(random, format, nearGoal);
  const addend = shortened(format, signed(tail - short * unit, exponent));
  return [...withExponents(random, format, pair, exponent + tailLength - kept, 'sum'), addend];
};

/** The addend is a zero, as near the product as the range allows. */
const productAlone: Solver = (random, format, goal) => {
  const wanted = goal.exponent + random.between(-2, 2 * format.precision);
  const exponent = Math.min(Math.max(wanted, format.minExponent), format.maxExponent);
  return [...product(random, format, goal), finite(random.oneIn(2), 0n, exponent)];
};

const fused: Solver = (random, format, goal) => {
  const { tailLength, exponent } = goal;
  if (exponent > format.maxExponent) return productAlone(random, format, goal);
  if (tailLength > format.precision) {
    const leading = nearestQuotient(goal.tail, powerOfTen(tailLength - 1));
    const way = leading === 5n || random.oneIn(2) ? stickyFromAddend : headFromAddend;
    return way(random, format, goal);
  }
  const ways = [tailFromProduct, tailFromProduct, headFromAddend, headFromAddend, productAlone];
  // An addend has no digits below the range.
  if (exponent >= format.minExponent) ways.push(restFromAddend, restFromAddend, stickyFromAddend);
  return random.pick(ways)(random, format, goal);
};

/** No root is a tie, so this takes squares, their neighbours, and the square nearest the goal. */
const root: Solver = (random, { precision }, { head, digits, exponent }) => {
  const short = integerSquareRoot(head + 1n);
  const square = random.oneIn(2) ? digits * digits : short * short + BigInt(random.between(-1, 1));
  const excess = Math.max(digitCount(square) - precision, 0);
  return [finite(false, nearestQuotient(square, powerOfTen(excess)), exponent)];
};

/** The goal without as many of its leading digits as leave `length`. */
const lastDigits = ({ digits }: Goal, length: number) => digits % powerOfTen(length);

const quantize: Solver = (random, format, goal) => {
  const x = finite(false, lastDigits(goal, random.between(1, format.precision)), goal.exponent);
  const room = format.precision - digitCount(x.coefficient);
  const step = random.oneIn(4) ? -room - random.between(-1, 1) : goal.tailLength;
  return [x, finite(random.oneIn(2), anyCoefficient(random, format), goal.exponent + step)];
};

const compare: Solver = (random, format, { head, exponent }) => {
  const zeros = random.below(format.precision);
  const short = head / powerOfTen(zeros);
  const other = short * powerOfTen(zeros) + BigInt(random.between(-1, 1));
  return [finite(false, short, exponent + zeros), signed(other, exponent)];
};

const integerLimit = 1n << 63n;

const fromInteger: Solver = (random, _, { digits }) => {
  if (random.oneIn(20))
    return [finite(false, integerLimit - anyDigits(random, random.below(5)), 0)];
  return [finite(false, digits / powerOfTen(digits < integerLimit ? 0 : random.below(3)), 0)];
};

const toInteger: Solver = (random, format, goal) => {
  const excess = digitCount(integerLimit) - format.precision;
  const edge = integerLimit / powerOfTen(excess) + BigInt(random.between(-1, 2));
  if (random.oneIn(6)) return [finite(false, edge, excess)];
  const coefficient = random.oneIn(2) ? goal.head : fullDigits(random, random.between(1, 4));
  return [finite(false, coefficient, random.between(-2, 21) - digitCount(coefficient))];
};

/** Each aims at a positive result, and adds rather than subtracts its last operand. */
export const solvers: Readonly<Record<Shape, Solver>> = {
  sum,
  product,
  quotient,
  fused,
  root,
  quantize,
  compare,
  fromInteger,
  toInteger,
};
