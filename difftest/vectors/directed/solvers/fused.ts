import { digitCount, finite, powerOfTen, withSign } from '../../../../runtime/decimal/core.ts';
import { hardDigits, joined, signed, withExponents } from '../digits.ts';
import { exactFactors, factors, factorsWithTail, product } from './product.ts';
import { nearestQuotient, type Solver, shortened } from './solver.ts';

/** The product gives the tail, and the addend whatever the head lacks, which may be most of it. */
const tailFromProduct: Solver = (random, format, { digits, exponent, tailLength }) => {
  const unit = powerOfTen(tailLength);
  const offset =
    hardDigits(random, random.pick([0, format.precision, format.precision - 1])) * unit;
  const size = random.oneIn(2) || offset > digits ? digits + offset : digits - offset;
  const pair = factorsWithTail(random, format, size, tailLength);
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
  const { head, tail, tailLength, exponent, isHeadFree } = goal;
  const most = Math.max(Math.min(tailLength, format.precision) - 1, 1);
  const kept = random.oneIn(2) ? 1 : random.between(1, most);
  const unit = powerOfTen(Math.max(tailLength - kept, 0));
  const short = nearestQuotient(tail, unit);
  const digits = joined(head, kept, short);
  const nearGoal = {
    head,
    tail: short % powerOfTen(kept),
    tailLength: kept,
    digits,
    exponent,
    isHeadFree,
  };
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

const waysBelowRange = [
  tailFromProduct,
  tailFromProduct,
  headFromAddend,
  headFromAddend,
  productAlone,
];
const everyWay = [...waysBelowRange, restFromAddend, restFromAddend, stickyFromAddend];

export const fused: Solver = (random, format, goal) => {
  const { tailLength, exponent } = goal;
  if (exponent > format.maxExponent) return productAlone(random, format, goal);
  if (tailLength > format.precision) {
    const leading = nearestQuotient(goal.tail, powerOfTen(tailLength - 1));
    const way = leading === 5n || random.oneIn(2) ? stickyFromAddend : headFromAddend;
    return way(random, format, goal);
  }
  // An addend has no digits below the range.
  const ways = exponent >= format.minExponent ? everyWay : waysBelowRange;
  return random.pick(ways)(random, format, goal);
};
