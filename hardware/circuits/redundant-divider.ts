// Gorgin and Jaberipur's subtractive decimal divider: W' = 10W - qD, with q from -7 to 7 chosen
// from three digits of each. The paper has no selection rule; here q is their rounded quotient.

import { isGreater } from '../blocks/adders.ts';
import {
  type Digits,
  digitAt,
  digitField,
  fromPacked,
  nonzeroDigits,
  toPacked,
} from '../blocks/bcd.ts';
import { constant, isZero, resize, topBit } from '../blocks/bus.ts';
import { groupCarry } from '../blocks/prefix.ts';
import { table } from '../blocks/table.ts';
import { and, mux, not, or, xor } from '../netlist/gates.ts';
import type { Bus } from '../netlist/model.ts';
import { block, named } from '../netlist/modules.ts';
import { type Domain, digitStrings, flag, operandIn, power, upTo } from './domains.ts';
import { type Design, entry, range } from './entry.ts';
import { iterate, iterative, type Term, weightedSum } from './parts.ts';
import {
  addRedundant,
  bcd,
  fromBcd,
  multiplesOf,
  negated,
  selectMultiples,
} from './redundant-decimal.ts';
import { signedValue } from './signed-digit.ts';

/** The digits from `low` up, as terms of a binary sum. */
const termsOf = (x: Digits, low: number, count: number, kind?: 'signed'): Term[] =>
  upTo(count).map((at) => [digitAt(x, low + at), 10 ** at, kind]);

/** The magnitude reaches k where 20 |estimate| >= (2k - 1) divisor. */
const quotientDigit = (estimate: Bus, divisor: Bus): Bus =>
  block('selection', 'Chooses a quotient digit.', { estimate, divisor }, (ports) => {
    const negative = topBit(ports.estimate);
    const size: Term[] = [
      [xor(ports.estimate, negative), 20],
      [[negative], 20],
    ];
    const reaches = upTo(7).map((at) =>
      not(topBit(weightedSum(16, [...size, [ports.divisor, -2 * at - 1]]))),
    );
    const exactly = and(reaches, not(resize(reaches.slice(1), 7)));
    const choices = exactly.map((bit, at) =>
      and(bit, mux(negative, constant(-at - 1, 4), constant(at + 1, 4))),
    );
    return { digit: or(...choices) };
  }).digit;

/** Appends a digit to the quotient, or to the quotient less 1, so that no borrow has to travel. */
function appended(quotient: Bus, less: Bus, digit: Bus, offset: number): Bus {
  const [borrows, ...last] = table(digit, 5, (bits) => {
    const value = signedValue(bits, 4) + offset;
    return bits === 8 ? undefined : Number(value < 0) + 2 * ((value + 10) % 10);
  });
  return [...last, ...mux(borrows, less, quotient).slice(0, -4)];
}

function divide(start: Bus, z: Bus, d: Bus) {
  const places = z.length / 4 + 2;
  const smaller = isGreater(d, z);
  const dividend = toPacked(fromBcd(fromPacked(z)));
  const scaled = mux(smaller, [...constant(0, 4), ...dividend], resize(dividend, 4 * places));
  const divisor = digitField(fromBcd(fromPacked(d)), -2, places + 1);
  const multiples = multiplesOf(negated(divisor));
  const leading = named('leading', weightedSum(10, termsOf(fromPacked(d), places - 5, 3)));
  const empty = constant(0, 4 * (places - 1));
  // The remainder is a binary head, in tenths, and a tail of signed digits.
  const initial = {
    head: resize(scaled.slice(-4), 5),
    tail: scaled.slice(0, -4),
    quotient: empty,
    less: empty,
  };
  const state = iterate(start, places, initial, ({ head, tail, quotient, less }) => {
    const fraction = digitField(fromPacked(tail), -1, places + 2);
    const estimate = weightedSum(11, [
      [head, 100, 'signed'],
      ...termsOf(fraction, places - 2, 2, 'signed'),
    ]);
    const digit = quotientDigit(estimate, leading);
    const [first, second] = selectMultiples(multiples, digit);
    const sum = addRedundant(addRedundant(first, second), digitField(fraction, 0, places + 3));
    return {
      head: weightedSum(5, [[head, 10], ...termsOf(sum, places - 1, 5, 'signed')]),
      tail: toPacked(digitField(sum, 0, places - 1)),
      quotient: appended(quotient, less, digit, 0),
      less: appended(quotient, less, digit, -1),
    };
  });
  const tail = fromPacked(state.tail);
  const signs = groupCarry({
    generate: [...tail[3], topBit(state.head)],
    propagate: [...not(nonzeroDigits(tail)), isZero(state.head)],
  });
  const quotient = mux(signs.generate, state.less, state.quotient);
  return { quotient, smaller, inexact: not(signs.propagate), done: state.done };
}

export const toBcd = (x: bigint): bigint => BigInt(`0x${x}`);

function normalised(digits: number): Domain {
  const least = 10n ** BigInt(digits - 1);
  const { width, draw } = digitStrings(bcd, digits);
  const leadingOne = power(width - 4);
  return {
    width,
    size: 9n * least,
    at: (index) => toBcd(least + index),
    draw(random) {
      const x = draw(random);
      return x < leadingOne ? x + leadingOne : x;
    },
  };
}

/** The quotient has one digit more than the operands, and is truncated. */
export const divisionContract = (digits: number): Omit<Design, 'build'> => ({
  operands: { z: normalised(digits), d: normalised(digits) },
  expect(operands) {
    const [z, d] = [operands.z, operands.d].map((x) => operandIn(bcd, x, digits));
    const scaled = z * 10n ** BigInt(z < d ? digits + 1 : digits);
    return {
      quotient: toBcd(scaled / d),
      smaller: flag(z < d),
      inexact: flag(scaled % d > 0n),
    };
  },
  direct: ({ z }, random) => ({
    d: random.below(2) ? z : BigInt([1, 2, 4, 5, 8][random.below(5)]) * power(4 * digits - 4),
  }),
});

export const redundantDivider = entry(
  'decimal-divider',
  'divides normalised BCD numbers, a signed digit a clock',
  { digits: range(3, 34, 16) },
  ({ digits }) =>
    iterative(digits + 2, {
      ...divisionContract(digits),
      build: ({ start, z, d }) => divide(start, z, d),
    }),
);
