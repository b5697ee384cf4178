// Binary multipliers, after Weste and Harris: partial products, and trees that add them.

import { bitsFor, constant, field, signExtend, topBit, transpose } from '../blocks/bus.ts';
import { compressColumns, fullAdder } from '../blocks/counters.ts';
import { inLevels, upTo } from '../blocks/lists.ts';
import { and, mux, not, one, or, xor, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { block, named } from '../netlist/modules.ts';
import { power } from './domains.ts';
import { entry, noOrYes, range, wordsOf } from './entry.ts';
import { add } from './parts.ts';

/** A digit from -2 to 2. Zero may be negative. */
export type BoothDigit = { readonly single: Bit; readonly double: Bit; readonly negative: Bit };

/** The radix-4 digits of a two's complement number. */
export const boothDigits = (b: Bus): BoothDigit[] =>
  upTo(Math.ceil(b.length / 2)).map((at) => {
    const [low, middle, negative] = field([zero, ...b], 2 * at, 3, topBit(b));
    const single = xor(low, middle);
    return named(`digit${at}`, {
      single,
      double: and(not(single), xor(middle, negative)),
      negative,
    });
  });

/** A multiple of signed `a`, one bit longer. A negative one is inverted, and so short by 1. */
export const boothRow = (a: Bus, { single, double, negative }: BoothDigit): Bus =>
  named(
    'multiple',
    xor(or(and(single, signExtend(a, a.length + 1)), and(double, [zero, ...a])), negative),
  );

/**
 * Rows whose sum is the signed product, modulo `2 ** width`. A constant replaces sign extension.
 */
export function boothRows(a: Bus, b: Bus, width: number): Bus[] {
  const digits = boothDigits(b);
  const owed = digits.reduce((sum, _, at) => sum - power(a.length + 2 * at), 0n);
  const rows = digits.map((digit, at) => {
    const row = boothRow(a, digit);
    return field(row.with(-1, not(topBit(row))), -2 * at, width);
  });
  const increments = digits.flatMap(({ negative }) => [negative, zero]);
  // With `b` the longer, an increment could meet a bit of the constant.
  if (increments.length > a.length + 1) throw new RangeError('the multiplier is the longer factor');
  return [...rows, or(field(increments, 0, width), constant(owed, width))];
}

/** One row for each bit of `b`. The signed form is Baugh and Wooley's, for factors of one width. */
function plainRows(a: Bus, b: Bus, isSigned = false): Bus[] {
  const last = b.length - 1;
  return b.map((bit, row) => {
    const products = and(a, bit).map((x, at) =>
      isSigned && (at === last) !== (row === last) ? not(x) : x,
    );
    const above = isSigned && (row === 0 || row === last) ? one : zero;
    return field([...products, above], -row, a.length + b.length);
  });
}

/** A row of full adders. The carry out of the top is lost. */
export function carrySave(x: Bus, y: Bus, z: Bus, carryIn: Bit = zero): [Bus, Bus] {
  const { sum, carry } = fullAdder(x, y, z);
  return [named('sum', sum), named('carry', [carryIn, ...carry.slice(0, -1)])];
}

/** A row of 4:2 compressors, three XORs deep. Both results are one bit longer. */
export function compressors([w, x, y, z]: readonly Bus[], carryIn: Bit = zero): [Bus, Bus] {
  const odd = named('odd', xor(w, x, y, z));
  const across = named('across', [zero, ...mux(xor(w, x), y, w)]);
  const into = across.slice(0, -1);
  return [
    named('sum', [...xor(odd, into), topBit(across)]),
    named('carry', [carryIn, ...mux(odd, into, z)]),
  ];
}

function counterRow(rows: readonly Bus[]): Bus[] {
  const [x, y, z] = rows;
  return rows.length === 3 ? carrySave(x, y, z) : compressors(rows).map((row) => row.slice(0, -1));
}

/** A level is of compressors, unless the quicker counters also reach the next power of two. */
export const compressorGroup = (rows: number): number =>
  rows <= 0.75 * 2 ** bitsFor(rows - 1) ? 3 : 4;

/** Each takes two rows or more of one width, and gives two. */
export const trees = {
  'three-dimensional': (rows) => compressColumns(transpose(rows)),
  wallace: (rows) => inLevels(rows, () => 3, counterRow),
  '4:2': (rows) => inLevels(rows, compressorGroup, counterRow),
  array: (rows) => rows.slice(2).reduce(([x, y], row) => carrySave(row, y, x), rows.slice(0, 2)),
} satisfies Record<string, (rows: readonly Bus[]) => readonly Bus[]>;

export function reduceRows(rows: readonly Bus[], tree: keyof typeof trees = 'three-dimensional') {
  return block('tree', `Reduces ${rows.length} rows to two.`, { rows }, (ports) => {
    const [x, y] = trees[tree](ports.rows);
    return { x, y };
  });
}

/** `a * b + c`, unsigned and as wide as both factors, which have two bits or more. */
export const multiplyAdd = (a: Bus, b: Bus, c: Bus = []): Bus =>
  block('multiplier', 'An unsigned multiplier.', { a, b, c }, (ports) => {
    const addends = c.length > 0 ? [field(ports.c, 0, a.length + b.length)] : [];
    const { x, y } = reduceRows([...plainRows(ports.a, ports.b), ...addends]);
    return { product: add(x, y) };
  }).product;

export const multiplier = entry(
  'multiplier',
  "an array or tree multiplier, with or without Booth's recoding",
  { width: range(2, 128, 16), signed: noOrYes, booth: noOrYes, tree: wordsOf(trees) },
  ({ width, signed, booth, tree }) => ({
    legend: `product = a * b, ${signed === 'yes' ? "in two's complement" : 'unsigned'}.`,
    operands: { a: width, b: width },
    build({ a, b }) {
      const sign = signed === 'yes' ? [] : [zero];
      const rows =
        booth === 'yes'
          ? boothRows([...a, ...sign], [...b, ...sign], 2 * width)
          : plainRows(a, b, signed === 'yes');
      const { x, y } = reduceRows(rows, tree);
      return { product: add(x, y) };
    },
    expect: ({ a, b }) => ({
      product: signed === 'yes' ? BigInt.asIntN(width, a) * BigInt.asIntN(width, b) : a * b,
    }),
  }),
);
