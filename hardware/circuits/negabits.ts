// Jaberipur and Parhami's weighted collections of bits. A negabit is worth its value less 1, so
// unchanged counters add any mixture of them and posibits, with no inverter between cells.

import { adder, flaggedAdder } from '../blocks/adders.ts';
import { constant, field, resize, topBit } from '../blocks/bus.ts';
import { fullAdder } from '../blocks/counters.ts';
import { inLevels, upTo } from '../blocks/lists.ts';
import { and, not, one, or, zero } from '../netlist/gates.ts';
import type { Bus } from '../netlist/model.ts';
import { named } from '../netlist/modules.ts';
import { below, bitsAt, ones, power } from './domains.ts';
import { entry, range, yesOrNo } from './entry.ts';
import { compressors } from './multipliers.ts';
import { network } from './parts.ts';

/** The mask marks the negabits. It is known while generating, and costs no gate. */
type Row = { readonly bits: Bus; readonly negabits: bigint };

/** A sum is a negabit if an odd number of the inputs are, and a carry if two or more are. */
function countRows([x, y, z]: readonly Row[]): Row[] {
  const width = Math.max(x.bits.length, y.bits.length, z.bits.length);
  const { sum, carry } = fullAdder(
    resize(x.bits, width),
    resize(y.bits, width),
    resize(z.bits, width),
  );
  const majority = (x.negabits & y.negabits) | (z.negabits & (x.negabits | y.negabits));
  return [
    { bits: named('sum', sum), negabits: x.negabits ^ y.negabits ^ z.negabits },
    { bits: named('carry', [zero, ...carry]), negabits: majority << 1n },
  ];
}

const isNegabit = ({ negabits }: Row, at: number): boolean => bitsAt(negabits, at, 1) === 1n;

export const bitHeap = entry(
  'bit-heap',
  'reduces rows of posibits and rows of negabits to two bits a column',
  { width: range(1, 64, 8), posibits: range(1, 32, 4), negabits: range(1, 32, 3) },
  ({ width, posibits, negabits }) => {
    const names = [
      ...upTo(posibits).map((at) => `p${at}`),
      ...upTo(negabits).map((at) => `n${at}`),
    ];
    const wide = width + 10;
    return {
      legend: `The rows of posibits are numbered from p0, and those of negabits from n0. A negabit
        is worth its value less 1. The same total leaves as the posibits x_p and y_p and the
        negabits x_n and y_n.`,
      operands: Object.fromEntries(names.map((name) => [name, width])),
      build(inputs) {
        const rows = names.map((name, at) => ({
          bits: inputs[name],
          negabits: at < posibits ? 0n : ones(width),
        }));
        // Each row leaves as two, whose empty places hold a bit that is worth 0.
        const [x, y] = inLevels<Row>(rows, () => 3, countRows).map((row) => ({
          p: resize(row.bits, wide).map((bit, at) => (isNegabit(row, at) ? zero : bit)),
          n: resize(row.bits, wide).map((bit, at) => (isNegabit(row, at) ? bit : one)),
        }));
        return { x, y };
      },
      expect: (operands, { x_p, x_n, y_p, y_n }) =>
        x_p + x_n + y_p + y_n - 2n * ones(wide) ===
        names.reduce((sum, name) => sum + operands[name], -BigInt(negabits) * ones(width)),
    };
  },
);

/** Two rows, of posibits and of negabits: a signed digit at each place. */
export const addSignedRows = (x: readonly Bus[], y: readonly Bus[]) =>
  compressors([...x, ...y], one);

const pairLegend = 'A number is two rows, p and n, and its digit i is p[i] + n[i] - 1.';

export const bsdCompressor = entry(
  'bsd-compressor',
  '4:2 compressors, as an adder of digits that are a posibit and a negabit',
  { digits: range(1, 256, 64) },
  ({ digits }) => ({
    legend: `${pairLegend} sp and sn hold the sum of xp and xn, and yp and yn.`,
    operands: { xp: digits, xn: digits, yp: digits, yn: digits },
    build({ xp, xn, yp, yn }) {
      const [sp, sn] = addSignedRows([xp, xn], [yp, yn]);
      return { sp, sn };
    },
    expect: ({ xp, xn, yp, yn }, { sp, sn }) =>
      sp + sn - ones(digits + 1) === xp + xn + yp + yn - 2n * ones(digits),
  }),
);

export const bsdToBinary = entry(
  'bsd-to-binary',
  "converts digits that are a posibit and a negabit to two's complement, in one addition",
  { digits: range(2, 256, 64) },
  ({ digits }) => ({
    legend: `${pairLegend} s is the value of xp and xn, in two's complement.`,
    operands: { xp: digits, xn: digits },
    build({ xp, xn }) {
      const { sum, carryOut } = adder(xp, xn, network, one);
      return { s: [...sum, not(carryOut)] };
    },
    expect: ({ xp, xn }) => ({ s: xp + xn - ones(digits) }),
  }),
);

/**
 * Modulo `2 ** width + 1`, a bit from beyond the top comes round inverted, in the other polarity.
 */
function wrapped({ bits, negabits }: Row, width: number): Row {
  const beyond = bits.slice(width);
  return {
    bits: [...not(beyond), ...bits.slice(beyond.length, width)],
    negabits: bitsAt(negabits, 0, width) | bitsAt(~negabits, width, beyond.length),
  };
}

/** The rows of `a * b`. A factor of `2 ** n` has no other bit, so its products can share places. */
export function modularRows(a: Bus, b: Bus, isMerged: boolean): Row[] {
  const n = a.length - 1;
  const [x, y] = [a.slice(0, n), b.slice(0, n)];
  const products = y.map((bit, at) => [...field(and(x, bit), -at, n + at)]);
  const [fromA, fromB, both] = [and(a[n], y), and(b[n], x), and(a[n], b[n])];
  if (isMerged) {
    const high = or(fromA, fromB);
    for (let at = 0; at < n - 1; at++)
      products[n - 1][n + at] = or(products[n - 1][n + at], high[at]);
    // The last has weight 2^(2n-1), which is 2^(n-1) + 1.
    products[0][n - 1] = or(products[0][n - 1], high[n - 1]);
    products[0][0] = or(products[0][0], both, high[n - 1]);
  } else {
    products.push(
      [...field(fromA, -n, 2 * n)],
      [...field(fromB, -n, 2 * n)],
      [...resize([both], n)],
    );
  }
  return products.map((bits) => wrapped({ bits, negabits: 0n }, n));
}

export const modularMultiplier = entry(
  'mod-multiplier',
  'a * b modulo 2^n + 1, for a and b from 0 to 2^n',
  { n: range(3, 64, 16), merged: yesOrNo },
  ({ n, merged }) => {
    const modulus = power(n) + 1n;
    const operand = below(modulus, n + 1);
    return {
      legend: `product = a * b, modulo 2^${n} + 1. All three are plain numbers from 0 to 2^${n}.`,
      operands: { a: operand, b: operand },
      build({ a, b }) {
        const count = (rows: readonly Row[]) => countRows(rows).map((row) => wrapped(row, n));
        const [x, y] = inLevels(modularRows(a, b, merged === 'yes'), () => 3, count);
        // A constant pays for the negabits, less the 1 that each of the last two steps adds.
        const owed = (2n * modulus - x.negabits - y.negabits - 2n) % modulus;
        const [sum, carry] = count([x, y, { bits: constant(owed, n), negabits: 0n }]);
        const { groups, plus } = flaggedAdder(sum.bits, carry.bits, network);
        return { product: [...plus(not(topBit(groups.generate))).sum, topBit(groups.propagate)] };
      },
      expect: ({ a, b }) => ({ product: (a * b) % modulus }),
    };
  },
);
