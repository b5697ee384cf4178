// Gorgin and Jaberipur's fully redundant decimal arithmetic. A digit runs from -7 to 7, in two's
// complement, and a number is four planes, as in BCD.

import { and, not, one, or, xor, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { block, named } from '../netlist/modules.ts';
import {
  type Digits,
  digitCount,
  digitField,
  digitTable,
  joinDigits,
  selectDigits,
} from './bcd.ts';
import { repeat } from './bus.ts';
import { fullAdder } from './counters.ts';
import { inLevels, upTo } from './lists.ts';
import { signedValue, table } from './table.ts';

export const signedTable = (x: Digits, width: number, truth: (digit: number) => number): Bus[] =>
  table(x, width, (bits) => (bits === 8 ? undefined : truth(signedValue(bits, 4))));

export const negated = (x: Digits): Digits => signedTable(x, 4, (digit) => -digit);

/**
 * The first half of the adder. Five top bits of the two digits make the transfer and an even `z`
 * from -6 to 2; the other three make `v`, from 0 to 4.
 */
export function decompose([x0, x1, x2, x3]: Digits, [y0, y1, y2, y3]: Digits) {
  const anyNegative = or(x3, y3);
  const minus = or(and(x3, y3, not(and(x2, x1, y2))), not(or(x2, y2, and(x1, anyNegative))));
  // Half of z, less 1: a negabit of weight 2, and above it the two top bits of the sum.
  const z = table([x1, x2, x3, y2, y3], 3, (bits) => {
    const u = 2 * signedValue(bits, 3) + 4 * signedValue(bits >> 3, 2);
    return (u - 10 * Math.floor((u + 6) / 10)) / 2 - 1;
  });
  const v = [not(xor(x0, y0)), xor(y1, or(x0, y0)), and(y1, or(x0, y0))];
  return named('split', { transfer: [not(anyNegative), not(minus)], interim: { z, v } });
}

type Interim = ReturnType<typeof decompose>['interim'];

/** The second half: three full adders take in a transfer, which is a posibit and a negabit. */
export function recompose({ z, v }: Interim, [posibit, negabit]: readonly Bus[]): Digits {
  const ones = fullAdder(v[0], posibit, negabit);
  const twos = fullAdder(v[1], z[0], named('carry1', ones.carry));
  const fours = fullAdder(v[2], z[1], named('carry2', twos.carry));
  return [ones.sum, twos.sum, fours.sum, xor(z[2], fours.carry)];
}

/** One digit longer than its operands. */
export const addRedundant = (x: Digits, y: Digits): Digits =>
  block(`redundant_adder${digitCount(x)}`, 'A carry-free decimal adder.', { x, y }, (ports) => {
    const count = digitCount(x) + 1;
    const { transfer, interim } = decompose(
      digitField(ports.x, 0, count),
      digitField(ports.y, 0, count),
    );
    const into = [zero, one].map((first, at) => [first, ...transfer[at].slice(0, -1)]);
    return { s: recompose(interim, into) };
  }).s;

/** Adds rows of one width, modulo that. Digits below their overlap pass by the adder. */
function addRows([x, y]: Digits[]): Digits[] {
  const width = digitCount(x);
  const [inX, inY] = [x, y].map((row) =>
    upTo(width).filter((place) => row.some((plane) => plane[place] !== zero)),
  );
  const [low, end] = [Math.max(inX[0], inY[0]), Math.max(...inX, ...inY) + 1];
  const passed = x.map((plane, at) => or(plane.slice(0, low), y[at].slice(0, low)));
  const sum = addRedundant(digitField(x, low, end - low), digitField(y, low, end - low));
  return [digitField(joinDigits(passed, sum), 0, width)];
}

/** A binary tree of adders, as far as `count` rows or fewer. No row may be a constant 0. */
export const reduceRedundantRows = (rows: readonly Digits[], count: number): readonly Digits[] =>
  inLevels(rows, () => 2, addRows, count);

/** Adds digit by digit, where no sum can leave the digit set. The result is one digit longer. */
function withTransfers(low: Digits, high: Digits): Digits {
  const count = digitCount(low) + 1;
  const [x, y] = [digitField(low, 0, count), digitField(high, -1, count)];
  let carry = repeat(zero, count);
  return x.map((plane, at) => {
    const added = fullAdder(plane, y[at], carry);
    carry = named('carry', added.carry);
    return added.sum;
  });
}

/** One digit longer. A digit from 7 up passes 1 to the next, which stops there. */
export function fromBcd(x: Digits): Digits {
  const [carries] = digitTable(x, 1, (digit) => digit >= 7);
  const inputs = [...digitField(x, 0, digitCount(x) + 1), named('carry_in', [zero, ...carries])];
  return table(inputs, 4, (bits) => {
    const digit = bits & 15;
    return digit > 9 ? undefined : digit - (digit >= 7 ? 10 : 0) + (bits >> 4);
  });
}

/** Each digit's multiple is split at the nearest ten, with ties toward zero. */
function times(x: Digits, factor: number): Digits {
  const tens = (digit: number) =>
    Math.sign(digit * factor) * Math.ceil(Math.abs(digit * factor) / 10 - 0.5);
  return withTransfers(
    signedTable(x, 4, (digit) => digit * factor - 10 * tens(digit)),
    signedTable(x, 4, tens),
  );
}

const factors = [1, 3, 4, -1, -3, -4];

/** The two factors that make each magnitude. */
const splits = [
  [0, 0],
  [1, 0],
  [1, 1],
  [3, 0],
  [4, 0],
  [4, 1],
  [3, 3],
  [4, 3],
];

export const multiplesOf = (x: Digits): Digits[] =>
  block('multiples', 'Plus and minus 1, 3 and 4 times a number.', { x }, (ports) => ({
    times: factors.map((factor) => times(ports.x, factor)),
  })).times;

/** Two rows whose sum is the digit times the number. */
export const selectMultiples = (multiples: readonly Digits[], digit: Bus): Digits[] =>
  block('select', 'Two multiples for a digit.', { multiples, digit }, (ports) => ({
    rows: [0, 1].map((half) => {
      const wants = (factor: number): Bit =>
        table(ports.digit, 1, (bits) => {
          const value = signedValue(bits, 4);
          return bits === 8
            ? undefined
            : Math.sign(value) * splits[Math.abs(value)][half] === factor;
        })[0];
      return selectDigits(factors.map((factor, at) => [wants(factor), ports.multiples[at]]));
    }),
  })).rows;
