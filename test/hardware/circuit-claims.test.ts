// The counts, depths and worked answers that the circuits' publications give.

import { describe, expect, it } from 'vitest';
import { instanceOf } from '../../bench/hardware/circuit-samples.ts';
import { compressColumns } from '../../hardware/blocks/counters.ts';
import { chunks, inLevels, upTo } from '../../hardware/blocks/lists.ts';
import { simulate } from '../../hardware/circuits/check.ts';
import { lfsrTaps } from '../../hardware/circuits/datapath.ts';
import { packFields } from '../../hardware/circuits/domains.ts';
import { compressorGroup } from '../../hardware/circuits/multipliers.ts';
import { modularRows } from '../../hardware/circuits/negabits.ts';
import { threshold } from '../../hardware/circuits/square-root.ts';
import { costOf } from '../../hardware/netlist/cost.ts';
import { Evaluator, laneCount } from '../../hardware/netlist/evaluator.ts';
import { flatten } from '../../hardware/netlist/flatten.ts';
import { circuit } from '../../hardware/netlist/modules.ts';
import { allCases } from './support.ts';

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

describe('the online adder', () => {
  const signed = (bits) => Number(BigInt.asIntN(4, bits));

  it.each([
    ['', 1],
    ['code=5421 mixed=yes', 1],
    ['pipelined=yes', 3],
    ['pipelined=yes code=5421 mixed=yes', 4],
    ['pipelined=yes code=5421 mixed=yes tailored=yes', 3],
    ['operands=8', 3],
    ['operands=8 pipelined=yes', 9],
    ['operands=8 registered=yes', 5],
    ['operands=8 pipelined=yes registered=yes', 11],
  ])('with "%s" has the published delay, %i', (settings, delay) => {
    const evaluator = new Evaluator(flatten(instanceOf(`online-adder ${settings}`.trim()).circuit));
    const given = upTo(32).map((clock) => {
      evaluator.set('x0', [clock === 16 ? 1n : 0n]);
      const [digit] = evaluator.get('s', 1);
      evaluator.tick();
      return digit;
    });
    expect(given.lastIndexOf(1n) - 16).toBe(delay);
  });

  it.each(['7421', '7321', '6421', '6321', '6221', '5421', '5321', '4421'])(
    'leaves room for any transfer in every pair of digits, tailored to %s',
    (code) => {
      const weights = [
        [1, 2, 4, -8],
        [1, 2, +code[1], -code[0]],
      ];
      const value = (bits, format) =>
        weights[format].reduce((sum, weight, at) => sum + weight * ((bits >> at) & 1), 0);
      const pairs = allCases({ x0: 16, x1: 16, format0: 2, format1: 2 }).filter(
        ({ x0, x1, format0, format1 }) => Math.min(value(x0, format0), value(x1, format1)) > -8,
      );
      const digits = traces(`online-adder code=${code} mixed=yes tailored=yes`, pairs).map(
        (trace) => trace.slice(-2).map(({ s }) => signed(s)),
      );
      expect(digits.map(([t, w]) => 10 * t + w)).toEqual(
        pairs.map(({ x0, x1, format0, format1 }) => value(x0, format0) + value(x1, format1)),
      );
      expect(Math.max(...digits.map(([, w]) => Math.abs(w)))).toBe(6);
    },
  );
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
    expect(heights.map(levels(() => 3))).toEqual([8, 8, 12, 14, 16, 20]);
    // The textbook has 8 at 9 rows, where Jaberipur and Parhami have 7.
    expect(heights.map(levels(compressorGroup))).toEqual([6, 7, 9, 11, 12, 15]);
  });

  it("have Jaberipur and Parhami's", () => {
    expect([7, 9, 13].map(levels(() => 3))).toEqual([8, 8, 10]);
    expect([7, 9, 13].map(levels(compressorGroup))).toEqual([6, 7, 9]);
  });

  it("have the textbook's in three dimensions", () => {
    // In its model a full adder's carry takes one level from every input, and a half adder's half.
    const carryTime = (_, latest, isHalf) => latest + (isHalf ? 1 : 2);
    const depths = heights.map((height) => {
      const columns = (bits) =>
        upTo(2 * height - 1).map((at) => bits.splice(0, Math.min(at + 1, 2 * height - 1 - at)));
      const tree = circuit('tree', '', { x: height ** 2 }, ({ x }) => ({
        rows: compressColumns([...columns([...x]), []], carryTime),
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
    expect(depths).toEqual([5, 6, 8, 10, 11, 14]);
  });

  it.each([8, 16, 32])('lose a redundant adder with the extra row, at %i bits', (width) => {
    const adders = (modified) =>
      cost(`rb-multiplier width=${width} modified=${modified}`).blocks.filter(
        ({ name }) => name === 'rb_adder',
      ).length;
    expect([adders('yes'), adders('no')]).toEqual([width / 4 - 1, width / 4]);
  });
});

describe('the published counts', () => {
  const named = ({ blocks }, prefix) => blocks.filter(({ name }) => name.startsWith(prefix));

  it('of adders in a truncated product of 24 signed digits', () => {
    const products = named(cost('dot-product-add'), 'product');
    expect(products.map((product) => named(product, 'bsd_adder').length)).toEqual([12, 12]);
  });

  it('of adders for two rows a decimal digit', () => {
    expect(named(cost('decimal-multiplier digits=4'), 'redundant_adder')).toHaveLength(7);
  });

  it('of rows modulo 2^n + 1', () => {
    circuit('rows', '', { a: 9, b: 9 }, ({ a, b }) => {
      expect([true, false].map((isMerged) => modularRows(a, b, isMerged).length)).toEqual([8, 11]);
      return {};
    });
  });

  it('of inverters in a heap of posibits and negabits', () => {
    const { cells } = flatten(instanceOf('bit-heap').circuit);
    expect(cells.filter(({ kind }) => kind === 'not')).toEqual([]);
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
    ['multiply sticky=trailing-zeros', { a: 0x0aab3, b: 0x2ff73 }, 0x2ac54],
    ['multiply sticky=carry-save', { a: 0x0aab3, b: 0x2ff73 }, 0x2ac54],
    ['fma', { a: 0x0aab3, b: 0x2ff73, c: 0x33d72 }, 0x33d72],
    ['fma', { a: 0x0aab3, b: 0x2ff73, c: 0x33d72, mode: 3 }, 0x33d73],
    ['divide', { a: 0x0aad3, b: 0x2ffb3 }, 0x2a90e],
    ['divide', { a: 0x33c5a, b: 0x38f5d }, 0x0aacc],
    ['divide method=newton', { a: 0x0aad3, b: 0x2ffb3 }, 0x2a90e],
    ['divide method=newton', { a: 0x33c5a, b: 0x38f5d }, 0x0aacc],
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

  it.each([2, 4])('have a root of 2, in radix %i', (radix) => {
    expect(results(`hub-sqrt radix=${radix}`, [{ x: 129 * 2 ** 23 }])[0].z).toBe(
      (128n << 23n) | 0x3504f3n,
    );
  });
});

it('a radix-4 root keeps its residual within 2/3, whatever the estimate drops', () => {
  for (let j = 0; j <= 6; j++) {
    for (let root = j ? 0.5 : 1; root <= 1; root += 4 ** -j) {
      const edge = (k) => 2 * root * k + k ** 2 * 4 ** (-j - 1);
      // A root of 1/2 never falls, and one of 1 never rises.
      for (const k of [-1, 0, 1, 2].filter((k) => (k > 0 ? root < 1 : root > 0.5))) {
        const least = threshold(k, j ? Math.min(15, Math.floor(16 * root)) : 13) / 8;
        if (least < edge(k - 2 / 3) - 1e-12 || least + 1 / 16 > edge(k - 1 / 3) + 1e-12) {
          expect.fail(`digit ${k} after ${j} digits of ${root}`);
        }
      }
    }
  }
});

it('a sum goes from IEEE through stored rounding and back', () => {
  const view = new DataView(new ArrayBuffer(4));
  const bits = (x) => {
    view.setFloat32(0, x);
    return view.getUint32(0);
  };
  const pairs = [
    [1.5, 2.25],
    [-1000.5, 0.125],
    [3 * 2 ** 100, -(2 ** 101)],
    [2 ** -125, -1.75 * 2 ** -126],
    [7, -7],
  ];
  const [xs, ys] = [0, 1].map((side) =>
    results(
      'sut-from-float',
      pairs.map((pair) => ({ a: bits(pair[side]) })),
    ),
  );
  const sums = results(
    'sut-float-add',
    xs.map((x, at) => ({ ...x, y: ys[at].x, ry: ys[at].rx, ey: ys[at].ex, op: 0 })),
  );
  const back = results(
    'sut-to-float',
    sums.map(({ z, rz, ez }) => ({ x: z, rx: rz, ex: ez, mode: 0 })),
  );
  expect(back.map(({ z }) => Number(z))).toEqual(pairs.map(([x, y]) => bits(x + y)));
});

describe("Naguib's bounds", () => {
  /** In bits, at nine points of each interval. */
  function accuracy(sample, n, u, fractionBits, exact) {
    const cases = upTo(2 ** u).flatMap((at) =>
      [...upTo(8).map((part) => part / 8), 1 - 2 ** (u - n)].map((part) => ({
        y: (at + part) * 2 ** (n - u),
      })),
    );
    const errors = results(`${sample} n=${n} u=${u}`, cases).map(({ z }, at) =>
      Math.abs(
        Number(BigInt.asIntN(fractionBits + 4, z)) / 2 ** fractionBits -
          exact(1 + cases[at].y / 2 ** n),
      ),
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

  it.each([
    ['exp', 2, 3, 4, 10.97],
    ['exp', 2, 4, 6, 13.94],
    ['exp', 3, 4, 14, 23],
    ['exp', 4, 3, 15, 24.3],
    ['ln', 2, 3, 6, 12.89],
    ['ln', 3, 4, 14, 23.1],
    ['sin', 2, 4, 7, 15.3],
    ['rsqrt', 3, 4, 15, 23.8],
  ])('hold for his short coefficients: %s of order %i, u=%i, t=%i', (name, order, u, t, bits) => {
    const exact = {
      exp: (y) => Math.exp(y - 1),
      ln: Math.log,
      sin: (y) => Math.sin(y - 1),
      rsqrt: (y) => y ** -0.5,
    };
    const sample = `polynomial function=${name} order=${order} t=${t} compensate=search`;
    expect(accuracy(sample, 26, u, 30, exact[name])).toBeGreaterThan(bits - 0.1);
  });
});
