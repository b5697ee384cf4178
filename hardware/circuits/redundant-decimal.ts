// Gorgin and Jaberipur's redundant decimal adder, multiplier and divider, beside the decimal unit's
// BCD adder and its divider by Newton's method. The unit can be built with any of these blocks.

import { bcdAdder, digitField, fromPacked, toBcd, toPacked } from '../blocks/bcd.ts';
import { chunks } from '../blocks/lists.ts';
import {
  addRedundant,
  multiplesOf,
  negated,
  reduceRedundantRows,
  selectMultiples,
} from '../blocks/redundant-decimal.ts';
import { newton } from '../unit/iterative/newton.ts';
import type { Recurrence } from '../unit/iterative/recurrence.ts';
import { subtractive } from '../unit/iterative/subtractive.ts';
import {
  type Domain,
  digitCode,
  digitStrings,
  flag,
  numberIn,
  operandIn,
  power,
} from './domains.ts';
import { entry, noOrYes, range } from './entry.ts';
import { iterative, network } from './parts.ts';
import { exactSum } from './signed-digit.ts';

export const signedDecimal = digitCode(10, 4, -7, 7);
export const bcd = digitCode(10, 4, 0, 9);

export const redundantAdder = entry(
  'decimal-adder',
  'a carry-free adder or subtractor of decimal digits from -7 to 7',
  { digits: range(1, 72, 16), subtract: noOrYes },
  ({ digits, subtract }) =>
    exactSum(
      signedDecimal,
      digits,
      ({ x, y }) => ({
        s: toPacked(
          addRedundant(fromPacked(x), subtract === 'yes' ? negated(fromPacked(y)) : fromPacked(y)),
        ),
      }),
      subtract === 'yes' ? -1n : 1n,
    ),
);

export const carryPropagateAdder = entry(
  'bcd-adder',
  "the decimal unit's prefix adder of BCD digits",
  { digits: range(1, 72, 16) },
  ({ digits }) =>
    exactSum(bcd, digits, ({ x, y }) => {
      const { sum, carryOut } = bcdAdder(fromPacked(x), fromPacked(y), network);
      return { s: [...toPacked(sum), carryOut] };
    }),
);

export const redundantDecimalMultiplier = entry(
  'decimal-multiplier',
  'a multiplier of decimal digits from -7 to 7, on a binary tree of carry-free adders',
  { digits: range(1, 34, 16) },
  ({ digits }) => {
    const operand = digitStrings(signedDecimal, digits);
    // Each level of the tree adds a digit.
    const length = 2 * digits + Math.ceil(Math.log2(2 * digits));
    return {
      legend: `product = x * y. ${signedDecimal.legend}`,
      operands: { x: operand, y: operand },
      build({ x, y }) {
        const multiples = multiplesOf(fromPacked(x));
        const rows = chunks(y, 4).flatMap((digit, low) =>
          selectMultiples(multiples, digit).map((row) => digitField(row, -low, length)),
        );
        return { product: toPacked(reduceRedundantRows(rows, 1)[0]) };
      },
      expect: ({ x, y }, { product }) =>
        numberIn(signedDecimal, product, length) ===
        operandIn(signedDecimal, x, digits) * operandIn(signedDecimal, y, digits),
    };
  },
);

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

const dividerEntry = (name: string, summary: string, { steps, divide }: Recurrence) =>
  entry(name, summary, { digits: range(3, 34, 16) }, ({ digits }) =>
    iterative(steps(digits), {
      legend: `z and d are in BCD, and neither may start with 0. quotient is the first
        ${digits + 1} digits of z / d, in BCD. Its first is the units or, if smaller says that z <
        d, the tenths. inexact says that there is a remainder.`,
      operands: { z: normalised(digits), d: normalised(digits) },
      build: ({ start, z, d }) => divide({ start, z, d, network, clocks: 1 }),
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
    }),
  );

export const redundantDivider = dividerEntry(
  'decimal-divider',
  'divides normalised BCD numbers, a signed digit a clock',
  subtractive,
);

export const newtonDivider = dividerEntry(
  'decimal-newton',
  "divides normalised BCD numbers by Newton's method, from a powering table",
  newton,
);
