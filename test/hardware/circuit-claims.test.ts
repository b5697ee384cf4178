// The counts, depths and worked answers that the circuits' publications give.

import { describe, expect, it } from 'vitest';
import { compressColumns } from '../../hardware/blocks/counters.ts';
import { chunks, inLevels, upTo } from '../../hardware/blocks/lists.ts';
import { simulate } from '../../hardware/circuits/check.ts';
import { lfsrTaps } from '../../hardware/circuits/datapath.ts';
import { packFields } from '../../hardware/circuits/domains.ts';
import { costOf } from '../../hardware/netlist/cost.ts';
import { Evaluator, laneCount } from '../../hardware/netlist/evaluator.ts';
import { flatten } from '../../hardware/netlist/flatten.ts';
import { circuit } from '../../hardware/netlist/modules.ts';
import { instanceOf } from './circuit-samples.ts';

/** The outputs at every clock, for each case. */
function traces(sample, cases) {
  const { design, circuit } = instanceOf(sample);
  const evaluator = new Evaluator(flatten(circuit));
  const whole = (operands) =>
    Object.fromEntries(Object.entries(operands).map(([name, x]) => [name, BigInt(x)]));
  return chunks(cases.map(whole), laneCount).flatMap((batch) => simulate(design, evaluator, batch));
}

const results = (sample, cases) => traces(sample, cases).map((trace) => trace.at(-1));
const cost = (sample) => costOf(flatten(instanceOf(sample).circuit));
const decimal = (...digits) =>
  packFields(
    digits.toReversed().map((digit) => digit & 15),
    4,
  );

describe('the decimal signed-digit cell', () => {
  it('splits each pair of digits as published', () => {
    const pairs = [
      [7, 7, 1, 4],
      [-7, -7, -1, -4],
      [4, 0, 1, -6],
      [2, 3, 0, 5],
      [-6, 0, 0, -6],
      [0, -6, -1, 4],
    ];
    const sums = results(
      'decimal-adder digits=1',
      pairs.map(([x, y]) => ({ x: x & 15, y: y & 15 })),
    );
    expect(sums.map(({ s }) => s)).toEqual(pairs.map(([, , t, w]) => decimal(t, w)));
  });

  it('gives other digits for 20 pairs when they are swapped', () => {
    const digits = upTo(16).filter((bits) => bits !== 8);
    const sums = results(
      'decimal-adder digits=1',
      digits.flatMap((x) => digits.map((y) => ({ x, y }))),
    );
    expect(
      sums.filter(({ s }, at) => s !== sums[15 * (at % 15) + Math.floor(at / 15)].s),
    ).toHaveLength(20);
  });

  it.each(['no', 'yes'])('adds 675 and 534 online, with pipelined=%s', (pipelined) => {
    const [trace] = traces(`online-adder pipelined=${pipelined}`, [
      { x0: decimal(7, -3, 5), x1: decimal(6, -7, 4) },
    ]);
    expect(trace.slice(-4).map(({ s }) => s)).toEqual([1n, 2n, 1n, 15n]);
  });
});

it.each(['bsd-adder', 'sd-adder', 'decimal-adder', 'sut-adder'])(
  '%s has a constant depth',
  (name) => {
    expect(cost(`${name} digits=32`).depth).toBe(cost(`${name} digits=4`).depth);
  },
);

describe('multiplier trees', () => {
  const heights = [8, 9, 16, 24, 32, 64];
  /** Counters take two XOR levels, and compressors three. */
  const levels = (size) => (height) =>
    Math.max(
      ...inLevels(upTo(height).fill(0), size, (group) =>
        [0, 1].map(() => Math.max(...group) + group.length - 1),
      ),
    );

  it("have the textbook's XOR levels, a level at a time", () => {
    expect(heights.map(levels(3))).toEqual([8, 8, 12, 14, 16, 20]);
    // The textbook has 11 at 24 rows. Here the last six rows take two levels of compressors.
    expect(heights.map(levels(4))).toEqual([6, 8, 9, 12, 12, 15]);
  });

  it('are within a level and a half of them in three dimensions', () => {
    // In its model a full adder's carry takes one level from every input, and a half adder's half.
    const depths = heights.map((height) => {
      const columns = (bits) =>
        upTo(2 * height - 1).map((at) => bits.splice(0, Math.min(at + 1, 2 * height - 1 - at)));
      const tree = circuit('tree', '', { x: height ** 2 }, ({ x }) => ({
        rows: compressColumns([...columns([...x]), []]),
      }));
      const { cells } = flatten(tree);
      const times = [];
      const latest = (places) => Math.max(...places.map((place) => times[place]));
      for (const { kind, operands } of cells) {
        if (kind === 'or') {
          const [pair, [, late]] = operands.map((place) => cells[place].operands);
          times.push(latest([...pair, late]) + 1);
        } else times.push(operands.length > 0 ? latest(operands) + (kind === 'xor' ? 1 : 0.5) : 0);
      }
      return Math.max(...times);
    });
    for (const [at, published] of [5, 6, 8, 10, 11, 14].entries()) {
      expect(Math.abs(depths[at] - published)).toBeLessThanOrEqual(1.5);
    }
  });

  it.each([8, 16, 32])('lose a redundant adder with the extra row, at %i bits', (width) => {
    const adders = (modified) =>
      cost(`rb-multiplier width=${width} modified=${modified}`).blocks.filter(
        ({ name }) => name === 'rb_adder',
      ).length;
    expect([adders('yes'), adders('no')]).toEqual([width / 4 - 1, width / 4]);
  });
});

it.each(Object.entries(lfsrTaps))('the LFSR of %s bits has the longest period', (width, taps) => {
  const top = 1n << BigInt(width);
  const polynomial = taps.reduce((sum, tap) => sum | (1n << BigInt(tap)), top | 1n);
  const times = (x, y) =>
    [...y.toString(2)].reduce((sum, bit) => {
      const next = (sum << 1n) ^ (bit === '1' ? x : 0n);
      return next & top ? next ^ polynomial : next;
    }, 0n);
  const xToThe = (n) =>
    [...n.toString(2)].reduce((x, bit) => times(times(x, x), bit === '1' ? 2n : 1n), 1n);
  const period = 2 ** width - 1;
  const divisors = upTo(2 ** Math.ceil(width / 2)).filter((n) => period % n === 0);
  const shorter = divisors.flatMap((n) => [n, period / n]).filter((n) => n < period);
  expect(xToThe(period)).toBe(1n);
  expect(shorter.map(xToThe)).not.toContain(1n);
});

describe("Ercegovac and Lang's exercises, with their misprints corrected", () => {
  const minus = (x) => x ^ 0x20000;
  it.each([
    ['add', { a: 0x06278, b: 0x0671d }, 0x067bb],
    ['add', { a: 0x06278, b: 0x2671d }, 0x2667f],
    ['add', { a: 0x06278, b: minus(0x06277) }, 0x05000],
    ['add', { a: 0x1fde3, b: minus(0x3f855) }, 0x1fe00],
    ['add paths=2', { a: 0x06278, b: minus(0x2991d) }, 0x0991d],
    ['multiply', { a: 0x0aab3, b: 0x2ff73 }, 0x2ac54],
    ['multiply', { a: 0x0aab3, b: 0x2ff73, mode: 1 }, 0x2ac53],
    ['fma', { a: 0x0aab3, b: 0x2ff73, c: 0x33d72 }, 0x33d72],
    ['fma', { a: 0x0aab3, b: 0x2ff73, c: 0x33d72, mode: 3 }, 0x33d73],
    ['divide', { a: 0x0aad3, b: 0x2ffb3 }, 0x2a90e],
    ['divide', { a: 0x33c5a, b: 0x38f5d }, 0x0aacc],
  ])('%s %o', (name, operands, answer) => {
    expect(results(`float-${name} e=8 f=9`, [{ mode: 0, ...operands }])[0].z).toBe(BigInt(answer));
  });
});

describe('half-unit-biased numbers', () => {
  it.each([
    ['A', 2016, 0],
    ['A+', 1760, 256],
    ['A++', 992, 1024],
  ])('ties in %s go up %i times and down %i', (variant, ...counts) => {
    const value = (x) => (x >> 9 ? -1 : 1) * (32.5 + (x & 31)) * 2 ** ((x >> 5) & 15);
    const cases = upTo(5 * 32).flatMap((y) =>
      upTo(64).map((x) => ({ x: 10 * 32 + (x >> 1), y: 8 * 32 + y, op: x & 1 })),
    );
    const directions = results(`hub-add e=4 f=5 variant=${variant}`, cases).map(
      ({ z, zero }, at) => {
        const { x, y, op } = cases[at];
        const excess = Math.abs(value(Number(z))) - Math.abs(value(x) + (op ? -1 : 1) * value(y));
        return zero ? 0 : excess / 2 ** (((Number(z) >> 5) & 15) - 1);
      },
    );
    expect([1, -1].map((way) => directions.filter((x) => x === way).length)).toEqual(counts);
  });

  it('A++ is not commutative', () => {
    const [x, y] = [0b0_100_1010, 0b1_100_0100];
    const sums = results('hub-add e=3 f=4 variant=A++', [
      { x, y, op: 0 },
      { x: y, y: x, op: 0 },
    ]);
    expect(sums.map(({ z }) => z)).toEqual([0b010_1000n, 0b010_0111n]);
  });

  it('have a root of 2', () => {
    expect(results('hub-sqrt', [{ x: 129 * 2 ** 23 }])[0].z).toBe((128n << 23n) | 0x3504f3n);
  });
});

describe("Naguib's bounds", () => {
  /** In bits, at the ends and the middle of each interval. */
  function accuracy(sample, n, u, fractionBits, exact) {
    const cases = upTo(2 ** u).flatMap((at) =>
      [0, 0.5, 1 - 2 ** (u - n)].map((part) => ({ y: (at + part) * 2 ** (n - u) })),
    );
    const errors = results(`${sample} n=${n} u=${u}`, cases).map(({ z }, at) =>
      Math.abs(Number(z) / 2 ** fractionBits - exact(1 + cases[at].y / 2 ** n)),
    );
    return -Math.log2(Math.max(...errors));
  }

  it.each([
    ['-1/2', -0.5, 8, 21, 19],
    ['-1', -1, 7, 16, 15],
    ['1/2', 0.5, 7, 20, 18.54],
  ])('hold for the power %s', (word, p, u, t, bits) => {
    const measured = accuracy(`powering p=${word} t=${t}`, 32, u, t + 33, (y) => y ** p);
    expect(measured).toBeGreaterThan(bits - 0.005);
    expect(measured).toBeLessThan(bits + 1);
  });

  it('hold for a root near 2, whose seed is the least exact', () => {
    const [x, root] = [0x400c5eaf32de3416n, new Float64Array(1)];
    const bits = new BigUint64Array(root.buffer);
    bits[0] = x;
    root[0] = Math.sqrt(root[0]);
    expect(results('newton-sqrt', [{ x, mode: 0 }])[0].z).toBe(bits[0]);
  });

  it("hold for Muller's method, which gains nearly three bits", () => {
    const bits = (compensate) =>
      accuracy(`polynomial function=exp t=6 compensate=${compensate}`, 20, 4, 24, (y) =>
        Math.exp(y - 1),
      );
    expect(bits('no')).toBeCloseTo(11, 0);
    expect(bits('yes')).toBeCloseTo(13.8, 0);
  });
});
