import { describe, expect, it } from 'vitest';
import { Random } from '../../../difftest/vectors/random.ts';
import {
  add,
  lightPart,
  parallelTree,
  restOf,
  transferOf,
} from '../../../simulator/units/redundant/adder.ts';
import { Multiples } from '../../../simulator/units/redundant/multiples.ts';
import { Multiplier } from '../../../simulator/units/redundant/multiplier.ts';
import { OnTheFly } from '../../../simulator/units/redundant/on-the-fly.ts';
import { fromBcd, toBcd } from '../../../simulator/units/redundant/signed-digits.ts';
import { randomRegister, register, signedDigits, valueIn } from './digits.ts';

const pairs = signedDigits.flatMap((x) => signedDigits.map((y) => [x, y]));
const cell = (x, y) => [transferOf(x, y), restOf(x, y) + lightPart(x, y)];
const isSigned = (digits) => digits.every((digit) => Math.abs(digit) <= 7);
const bcd = { least: 0, greatest: 9 };

describe('the adder cell, on all 225 pairs of digits', () => {
  it('keeps the value, and leaves room for a transfer', () => {
    expect(pairs).toHaveLength(225);
    for (const [x, y] of pairs) {
      const [t, w] = cell(x, y);
      expect(10 * t + w).toBe(x + y);
      expect(Math.abs(t)).toBeLessThanOrEqual(1);
      expect(Math.abs(w)).toBeLessThanOrEqual(6);
    }
  });

  it("agrees with the online paper's logic equations", () => {
    const bits = (digit) => [0, 1, 2, 3].map((bit) => (digit >> bit) & 1);
    const not = (bit) => 1 - bit;
    for (const [x, y] of pairs) {
      const [[x0, x1, x2, X3], [y0, y1, y2, Y3]] = [bits(x), bits(y)];
      const t0 = not(X3 | Y3);
      const T0 = (X3 & Y3 & not(x2 & x1 & y2)) | (not(x2 | y2) & not(x1 & (X3 | Y3)));
      const v = 4 * (y1 & (x0 | y0)) + 2 * (y1 ^ (x0 | y0)) - (x0 ^ y0);
      expect([transferOf(x, y), lightPart(x, y)], `${x}, ${y}`).toEqual([t0 - T0, v]);
    }
  });

  it('gives legal digits under every transfer', () => {
    for (const [x, y] of pairs) {
      for (const below of [-7, 0, 7]) {
        const sum = new Int8Array(3);
        add(sum, register(0, x, below), register(0, y, below));
        expect(isSigned(sum)).toBe(true);
        expect(valueIn(sum)).toBe(BigInt(10 * (x + y) + 2 * below));
      }
    }
  });
});

it.each([
  [1, '0,1 0,2 0,3 0,4 0,5 1,-4 1,-3'],
  [3, '0,3 1,-4 1,-1 1,2 1,5 2,-2 2,1'],
  [4, '0,4 1,-2 1,2 2,-4 2,0 2,4 3,-2'],
])("splits %i times each digit as the paper's table I does", (factor, table) => {
  for (const sign of [1, -1]) {
    const splits = [1, 2, 3, 4, 5, 6, 7].map((digit) => {
      const [multiples, row] = [new Multiples(2), new Int8Array(2)];
      multiples.form(register(0, sign * digit));
      multiples.select(row, factor, sign, 0);
      return row.reverse().join();
    });
    expect(splits.join(' ')).toBe(table);
  }
});

it('recodes BCD and back', () => {
  const random = new Random(1);
  for (let round = 0; round < 300; round++) {
    const [digits, recoded] = [randomRegister(random, 16, bcd), new Int8Array(17)];
    fromBcd(recoded, digits, 0);
    expect([isSigned(recoded), valueIn(recoded)]).toEqual([true, valueIn(digits)]);
    toBcd(recoded);
    expect(recoded.subarray(0, 16)).toEqual(digits);
  }
});

it('multiplies into legal digits', () => {
  const random = new Random(2);
  const multiplier = new Multiplier(16, parallelTree, undefined);
  for (let round = 0; round < 300; round++) {
    const [a, b] = [0, 1].map(() => randomRegister(random, 16, { ...bcd, least: round % 10 }));
    const product = multiplier.multiply(a, b);
    expect([isSigned(product), valueIn(product)]).toEqual([true, valueIn(a) * valueIn(b)]);
  }
});

it('converts a quotient on the fly', () => {
  const random = new Random(3);
  const converter = new OnTheFly(12);
  for (let round = 0; round < 300; round++) {
    const digits = randomRegister(random, 12);
    digits[11] = random.between(1, 7);
    converter.clear();
    for (let position = 11; position >= 0; position--) converter.append(digits[position], position);
    expect(converter.quotient.toReversed().join('')).toBe(`${valueIn(digits)}`.padStart(12, '0'));
    expect(valueIn(converter.oneLess)).toBe(valueIn(digits) - 1n);
  }
});
