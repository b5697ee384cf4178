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
  const wanted = excess + (random.oneIn(3) ? random.below(precision) : -random.below(2));
  const cut = Math.max(Math.min(wanted, maxExponent - exponent), 0);
  const unit = powerOfTen(cut);
  const overlap = Math.max(precision - cut, 0);
  const moved = anyDigits(random, random.between(0, overlap));
  const whole = nearestQuotient(digits, unit);
  // Where the upper part is too long, the sum has to come from a carry out of the top digit.
  const upper =
    cut < excess
      ? powerOfTen(precision) - 1n - moved / 2n
      : whole + (random.oneIn(2) ? -moved : moved);
  const lower = shortened(format, signed(digits - upper * unit, exponent));
  return [signed(upper, exponent + cut), lower];
};

/** A product cannot have any digits one likes, so either its head or its tail is met. */
function factors(random: Random, { precision }: Format, goal: Goal): [bigint, bigint] {
  const { digits, tail, tailLength } = goal;
  const shortest = digits / powerOfTen(precision) + 1n;
  if (tailLength <= 2) {
    const first = shortest + anyDigits(random, 1);
    for (let a = first; a < first + 40n; a++) if (digits % a === 0n) return [a, digits / a];
  }
  if (random.oneIn(3)) {
    const a = shortest + anyDigits(random, digitCount(shortest) - 1) + anyDigits(random, 1) / 5n;
    return [a, nearestQuotient(digits, a)];
  }
  const a = invertible(random, Math.max(digitCount(digits) - precision, 0) + random.below(2) || 1);
  const modulus = powerOfTen(tailLength);
  const rough = digits / a;
  return [a, rough - (rough % modulus) + ((tail * inverse(a, tailLength)) % modulus)];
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

function quotientWithHead(random: Random, format: Format, { digits }: Goal) {
  // Only twos and fives in the divisor can give an exact quotient longer than the dividend.
  const smooth = random.pick([1n, 2n, 4n, 5n, 8n, 16n, 25n, 125n, 1024n]);
  const divisor = smooth * (random.oneIn(2) ? 1n : anyCoefficient(random, format));
  const scale = Math.max(digitCount(digits * divisor) - format.precision, 0);
  return { dividend: nearestQuotient(digits * divisor, powerOfTen(scale)), divisor, scale };
}

const quotient: Solver = (random, format, goal) => {
  const isRound = (2n * goal.tail) % powerOfTen(goal.tailLength) === 0n;
  const solve = isRound || random.oneIn(3) ? quotientWithHead : quotientWithTail;
  const { dividend, divisor, scale } = solve(random, format, goal);
  return withExponents(random, format, [dividend, divisor], goal.exponent + scale, 'difference');
};

/** Two factors whose product is about `value`, and the power of ten that they leave out. */
function nearFactors(random: Random, { precision }: Format, value: bigint) {
  const length = digitCount(value);
  const scale = Math.max(length - 2 * precision + random.below(2), 0);
  const least = Math.min(Math.max(length - scale - precision + 1, 1), precision);
  const a = hardDigits(random, random.between(least, Math.min(length, precision)));
  const pair: [bigint, bigint] = [a, nearestQuotient(value / powerOfTen(scale), a)];
  return { pair, scale };
}

const fused: Solver = (random, format, goal) => {
  const { digits, exponent } = goal;
  const choice = random.below(4);
  if (choice === 0) {
    // The product gives the tail, and the addend is a sticky digit, or a zero, anywhere below it.
    const distance = random.between(0, 2 * format.precision);
    const addend = finite(random.oneIn(2), anyDigits(random, 1), exponent - distance);
    return [...product(random, format, goal), addend];
  }
  if (choice === 1) {
    // The addend gives the head, and the product the rest.
    const cut = goal.tailLength + (random.oneIn(2) ? 0 : random.below(format.precision));
    const upper = digits / powerOfTen(cut) + BigInt(random.below(2));
    const rest = signed(digits - upper * powerOfTen(cut), exponent);
    const { pair, scale } = nearFactors(random, format, rest.coefficient);
    const [a, b] = withExponents(random, format, pair, exponent + scale, 'sum');
    return [finite(rest.negative, a.coefficient, a.exponent), b, signed(upper, exponent + cut)];
  }
  // The product is about the whole, or far more, and the addend is the difference.
  const rise = choice === 2 ? 0n : anyCoefficient(random, format) / 10n;
  const { pair, scale } = nearFactors(random, format, digits + rise);
  const addend = signed(digits - pair[0] * pair[1] * powerOfTen(scale), exponent);
  const operands = withExponents(random, format, pair, exponent + scale, 'sum');
  return [...operands, shortened(format, addend)];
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
