import { describe, expect, it } from 'vitest';
import { Random } from '../../../difftest/vectors/random.ts';
import { Code, codeNames } from '../../../simulator/units/online/codes.ts';
import { OnlineTree } from '../../../simulator/units/online/tree.ts';
import { add } from '../../../simulator/units/redundant/adder.ts';
import { randomRegister, register, signedDigits, valueIn } from './digits.ts';

const plain = { pipelined: false, registered: false, tailored: false, codes: ['-8421'] };
const treeOf = (rows, options = {}) => new OnlineTree(rows, { ...plain, ...options });

/** Sends a 1 in as the first digit of one operand, and counts the cycles until it comes out. */
function observedDelay(operands, options, which = 0) {
  const rows = Array.from({ length: operands }, () => new Int8Array(16));
  rows[which][15] = 1;
  const { root } = treeOf(rows, options);
  root.reset();
  return Array.from({ length: 40 }, () => root.clock()).indexOf(1);
}

describe("the online delays of the paper's tables V to VII", () => {
  // The initiation interval is (16 + delay) clocks; both are in ns, under the first scenario.
  it.each([
    ['olDFA', {}, 1, 0.297, 5.05],
    ['olDFAp', { pipelined: true }, 3, 0.218, 4.14],
    ['-4421', { codes: ['-8421', '-4421'] }, 1, 0.387, 6.58],
    ['-4421, pipelined', { codes: ['-8421', '-4421'], pipelined: true }, 4, 0.218, 4.36],
    ['-5421', { codes: ['-8421', '-5421'] }, 1, 0.412, 7],
    ['-5421, pipelined', { codes: ['-8421', '-5421'], pipelined: true }, 4, 0.218, 4.36],
    ['nine codes', { codes: codeNames }, 1, 0.493, 8.38],
    ['nine codes, pipelined', { codes: codeNames, pipelined: true }, 4, 0.236, 4.72],
    ['tailored', { codes: ['-5421'], tailored: true }, 1, 0.342, 5.81],
    ['tailored, pipelined', { codes: ['-5421'], tailored: true, pipelined: true }, 3, 0.21, 3.99],
  ])('%s', (_, options, delay, clock, interval) => {
    expect(observedDelay(2, options)).toBe(delay);
    const { cycles } = treeOf([new Int8Array(16), new Int8Array(16)], options);
    expect(cycles * clock).toBeCloseTo(interval, 2);
  });
});

describe.each([
  ['plain cells', {}, (levels) => levels],
  ['pipelined cells', { pipelined: true }, (levels) => 3 * levels],
  ['plain cells and registers', { registered: true }, (levels) => 2 * levels - 1],
  ['both', { pipelined: true, registered: true }, (levels) => 4 * levels - 1],
])('a tree of %s', (_, options, delayOf) => {
  it.each([2, 3, 4, 5, 6, 7, 8, 9, 12, 34])("has the paper's delay for %i operands", (operands) => {
    const delay = delayOf(Math.ceil(Math.log2(operands)));
    for (let which = 0; which < operands; which++) {
      expect(observedDelay(operands, options, which)).toBe(delay);
    }
  });

  it('adds operands in all nine codes', () => {
    const random = new Random(4);
    for (let operands = 2; operands <= 20; operands++) {
      const rows = Array.from({ length: operands }, () => randomRegister(random, 16, { zeros: 3 }));
      const total = rows.reduce((sum, row) => sum + valueIn(row), 0n);
      expect(valueIn(treeOf(rows, { ...options, codes: codeNames }).sum())).toBe(total);
    }
  });
});

it.each([false, true])(
  "gives the parallel adder's digits for all pairs (pipelined: %s)",
  (pipelined) => {
    for (const x of signedDigits) {
      for (const y of signedDigits) {
        const rows = [register(0, x, y), register(0, y, x)];
        const sum = new Int8Array(3);
        add(sum, ...rows);
        expect(treeOf(rows, { pipelined }).sum()).toEqual(sum);
      }
    }
  },
);

it('sends the overflow digit first', () => {
  const { root } = treeOf([register(7, -3, 5), register(6, -7, 4)]);
  root.reset();
  expect([1, 2, 3, 4].map(() => root.clock())).toEqual([1, 2, 1, -1]);
});

it.each([
  ['-8421', -7, 7],
  ['-7421', -7, 7],
  ['-7321', -7, 6],
  ['-6421', -6, 7],
  ['-6321', -6, 6],
  ['-6221', -6, 5],
  ['-5421', -5, 7],
  ['-5321', -5, 6],
  ['-4421', -4, 7],
])('the code %s has the digits %i to %i, and holds any number', (name, least, greatest) => {
  const code = new Code(name);
  expect([code.least, code.greatest]).toEqual([least, greatest]);
  const weights = name.match(/-?\d/g).map(Number);
  const worth = (word) =>
    weights.reduce((sum, weight, i) => sum + weight * ((word >> (3 - i)) & 1), 0);
  const words = new Int8Array(3);
  for (const high of signedDigits) {
    for (const low of signedDigits) {
      code.encode(words, register(0, high, low));
      expect(valueIn(words.map(worth))).toBe(BigInt(10 * high + low));
      expect(words.map((word) => code.decode(word))).toEqual(words.map(worth));
    }
  }
});
