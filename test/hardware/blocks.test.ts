import { describe, expect, it } from 'vitest';
import {
  adder,
  isGreater,
  isGreaterSigned,
  negateIf,
  sumOf,
} from '../../hardware/blocks/adders.ts';
import {
  bcdAdder,
  fromPacked,
  ninesComplementIf,
  timesFive,
  timesTwo,
  toPacked,
} from '../../hardware/blocks/bcd.ts';
import { from4221, reduceDecimalRows } from '../../hardware/blocks/decimal-tree.ts';
import {
  decoder,
  leadingZeros,
  priorityEncoder,
  thermometer,
} from '../../hardware/blocks/encoders.ts';
import { prefixNetworks } from '../../hardware/blocks/prefix.ts';
import { shiftLeft, shiftRight } from '../../hardware/blocks/shifters.ts';
import { table } from '../../hardware/blocks/table.ts';
import { and, or } from '../../hardware/netlist/gates.ts';
import { allCases, evaluate } from './support.ts';

const { sklansky } = prefixNetworks;
const bcd = (value) => Number.parseInt(String(value), 16);

function checkAll(widths, body, expected) {
  const cases = allCases(Object.fromEntries(Object.entries(widths).map(([n, w]) => [n, 2 ** w])));
  expect(evaluate(widths, body, cases)).toEqual(cases.map(expected));
}

describe('prefix networks', () => {
  it.each([
    ['sklansky', [32, 4], [192, 6]],
    ['brent-kung', [26, 6], [120, 10]],
    ['kogge-stone', [49, 4], [321, 6]],
    ['knowles', [49, 4], [321, 6]],
    ['han-carlson', [32, 5], [192, 7]],
    ['ladner-fischer', [27, 5], [143, 7]],
    ['ripple', [15, 15], [63, 63]],
  ])('%s has its published cells and depth', (name, ...expected) => {
    const measure = (width) => {
      const cells = prefixNetworks[name](width);
      let depths = new Array(width).fill(0);
      for (const level of cells) {
        const before = depths;
        depths = [...before];
        for (const [high, low] of level) depths[high] = Math.max(before[high], before[low]) + 1;
      }
      return [cells.flat().length, Math.max(...depths)];
    };
    expect([measure(16), measure(64)]).toEqual(expected);
  });

  it.each(Object.keys(prefixNetworks))('%s adds', (name) => {
    checkAll(
      { x: 5, y: 5, c: 1 },
      ({ x, y, c }) => adder(x, y, prefixNetworks[name], c[0]),
      ({ x, y, c }) => ({ sum: (x + y + c) & 31, carry_out: (x + y + c) >> 5 }),
    );
  });
});

it('sums, negates and compares', () => {
  const signed = (x) => (x << 28) >> 28;
  checkAll(
    { x: 4, y: 4, z: 3 },
    ({ x, y, z }) => ({
      total: sumOf(6, { plus: [x, z, z], minus: [y], offset: -7 }, sklansky),
      difference: sumOf(5, { plus: [x], minus: [y] }, sklansky),
      negated: negateIf(z[0], x, sklansky),
      above: isGreater(x, y),
      greater: isGreaterSigned(x, y),
    }),
    ({ x, y, z }) => ({
      total: (x + 2 * z - y - 7) & 63,
      difference: (x - y) & 31,
      negated: (z & 1 ? -x : x) & 15,
      above: Number(x > y),
      greater: Number(signed(x) > signed(y)),
    }),
  );
});

it('shifts, and reports what it drops', () => {
  checkAll(
    { x: 7, n: 3 },
    ({ x, n }) => {
      const { shifted, dropped } = shiftRight([x], n, 3);
      const lost = or(...dropped.map(({ when, buses }) => and(when, or(...buses[0]))));
      return { right: shifted[0], lost, left: shiftLeft([x], n, 10)[0] };
    },
    ({ x, n }) => ({ right: (x >> n) & 7, lost: Number(x % 2 ** n > 0), left: (x << n) & 1023 }),
  );
});

it('encodes and decodes', () => {
  checkAll(
    { x: 6 },
    ({ x }) => {
      const { any, count } = leadingZeros(x);
      const codes = { heat: thermometer(x, 11), hot: decoder(x.slice(0, 3)) };
      return { ...priorityEncoder(x), zeros: and(any, count), ...codes };
    },
    ({ x }) => ({
      any: Number(x > 0),
      position: x && 31 - Math.clz32(x),
      zeros: x && Math.clz32(x) - 26,
      heat: 2 ** Math.min(x + 1, 11) - 1,
      hot: 1 << (x & 7),
    }),
  );
});

it('makes logic of any table', () => {
  const truth = (x) => ((x * x * 37 + 11) % 61) + 128;
  checkAll(
    { x: 6 },
    ({ x }) => ({ y: table(x, 8, truth) }),
    ({ x }) => ({ y: truth(x) }),
  );
});

it('adds, multiplies and complements in BCD', () => {
  const cases = allCases({ x: 100, y: 100, c: 2 });
  const body = (ports) => {
    const [x, y, [c]] = [fromPacked(ports.x), fromPacked(ports.y), ports.c];
    const { sum, carryOut } = bcdAdder(x, y, sklansky, c);
    return {
      sum: [...toPacked(sum), carryOut],
      twice: toPacked(timesTwo(x, c)),
      fivefold: toPacked(timesFive(x)),
      complement: toPacked(ninesComplementIf(c, x)),
    };
  };
  const coded = cases.map(({ x, y, c }) => ({ x: bcd(x), y: bcd(y), c }));
  expect(evaluate({ x: 8, y: 8, c: 1 }, body, coded)).toEqual(
    cases.map(({ x, y, c }) => ({
      sum: bcd(x + y + c),
      twice: bcd(2 * x + c),
      fivefold: bcd(5 * x),
      complement: bcd(c ? 99 - x : x),
    })),
  );
});

it('reduces any three digits of the 4221 code to two', () => {
  const worth = (x) => (x & 1) + (x & 2) + ((x >> 1) & 2) + ((x >> 1) & 4);
  const cases = allCases({ x: 16, y: 16, z: 16 });
  const body = (ports) => {
    const { rows, carries } = reduceDecimalRows(Object.values(ports).map(fromPacked), 2);
    const [sum, carry] = rows.map((row) => toPacked(from4221(row)));
    return { sum, carry, tens: carries[0] };
  };
  const results = evaluate({ x: 4, y: 4, z: 4 }, body, cases);
  expect(results.map(({ sum, carry, tens }) => sum + carry + 10 * tens)).toEqual(
    cases.map(({ x, y, z }) => worth(x) + worth(y) + worth(z)),
  );
});
