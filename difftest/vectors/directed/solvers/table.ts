// The solver for each shape of operation, and the short ones themselves.

import {
  digitCount,
  finite,
  integerSquareRoot,
  powerOfTen,
} from '../../../../runtime/decimal/core.ts';
import type { Shape } from '../../../../simulator/units/semantics.ts';
import { anyCoefficient, anyDigits, fullDigits, signed } from '../digits.ts';
import type { Goal } from '../goals.ts';
import { fused } from './fused.ts';
import { product } from './product.ts';
import { quotient } from './quotient.ts';
import { nearestQuotient, type Solver } from './solver.ts';
import { sum } from './sum.ts';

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

/** Equal values and their neighbours, as the terms of a difference. */
const compare: Solver = (random, format, { head, exponent }) => {
  const zeros = random.below(format.precision);
  const short = head / powerOfTen(zeros);
  const other = short * powerOfTen(zeros) + BigInt(random.between(-1, 1));
  return [finite(false, short, exponent + zeros), signed(-other, exponent)];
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
