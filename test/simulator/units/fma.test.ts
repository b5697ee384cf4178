import { expect, it } from 'vitest';
import { Random } from '../../../difftest/vectors/random.ts';
import { Anticipator } from '../../../simulator/units/fma/anticipator.ts';
import { MultiplierTree } from '../../../simulator/units/fma/multiplier.ts';
import { randomRegister, valueIn } from './digits.ts';

const bcdOf = (value, width) => Int8Array.from(`${value}`.padStart(width, '0'), Number).reverse();

it('forms the product in carry-save form', () => {
  const random = new Random(1);
  const tree = new MultiplierTree(16, undefined);
  for (let round = 0; round < 300; round++) {
    const [a, b] = [0, 1].map(() => randomRegister(random, 16, { least: round % 10, greatest: 9 }));
    tree.generate(a, b);
    tree.reduce();
    expect(valueIn(tree.product.sum) + valueIn(tree.product.carry)).toBe(valueIn(a) * valueIn(b));
  }
});

it('anticipates the sign, and the leading digit to within one, however a sum is split', () => {
  const random = new Random(2);
  const [width, modulus] = [12, 10n ** 12n];
  const anticipator = new Anticipator(width, undefined);
  const errors = new Set();
  for (let round = 0; round < 5000; round++) {
    const magnitude = valueIn(randomRegister(random, 1 + (round % 10), { least: 0, greatest: 9 }));
    const sign = magnitude === 0n ? 0 : random.pick([1, -1]);
    const carry = randomRegister(random, width, { least: 0, greatest: 9 });
    const sum = bcdOf((BigInt(sign) * magnitude - valueIn(carry) + 2n * modulus) % modulus, width);
    anticipator.anticipate({ total: { sum, carry }, width, fieldLow: 0, fieldHigh: width - 1 });
    expect(anticipator.sign).toBe(sign);
    errors.add(anticipator.leading - (`${magnitude}`.length - 1));
  }
  expect([...errors].sort()).toEqual([0, 1]);
});
