// Carry-free adders: Schneider and Willenbücher's for binary signed digits, and Gorgin and
// Jaberipur's for high radices.

import { constant, repeat, signExtend, topBit } from '../blocks/bus.ts';
import { chunks } from '../blocks/lists.ts';
import { signedValue, table } from '../blocks/table.ts';
import { and, mux, not, one, or, xor, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { block, named } from '../netlist/modules.ts';
import { type DigitCode, digitCode, digitStrings, numberIn, operandIn } from './domains.ts';
import { Conflict, type Design, entry, range } from './entry.ts';
import { carrySave } from './multipliers.ts';
import { add } from './parts.ts';

/** The contract of a redundant adder: one more digit holds the sum, and every digit is legal. */
export function exactSum(
  code: DigitCode,
  digits: number,
  build: Design['build'],
  sign = 1n,
): Design {
  const operand = digitStrings(code, digits);
  return {
    legend: `s = x ${sign < 0n ? '-' : '+'} y, with one more digit. ${code.legend}`,
    operands: { x: operand, y: operand },
    build,
    expect: ({ x, y }, { s }) =>
      numberIn(code, s, digits + 1) ===
      operandIn(code, x, digits) + sign * operandIn(code, y, digits),
  };
}

/** A digit is `positive - negative`, and never has both. */
export type SignedBits = { readonly positive: Bus; readonly negative: Bus };

export const bsdCode: DigitCode = {
  width: 2,
  radix: 2,
  values: new Map([
    [0, 0],
    [1, 1],
    [2, -1],
  ]),
  legend: 'A binary signed digit is 01 for 1, 00 for 0 and 10 for -1, and never 11.',
};

export const unpackBsd = (bus: Bus): SignedBits => ({
  positive: bus.filter((_, at) => at % 2 === 0),
  negative: bus.filter((_, at) => at % 2 === 1),
});

export const packBsd = ({ positive, negative }: SignedBits): Bus =>
  positive.flatMap((bit, at) => [bit, negative[at]]);

/** A hint goes up beside each transfer: with it the transfer is not +1, and without it not -1. */
export const addBsd = (x: SignedBits, y: SignedBits): SignedBits =>
  block('bsd_adder', 'A carry-free adder of binary signed digits.', { x, y }, ({ x, y }) => {
    const odd = named('odd', xor(or(x.negative, x.positive), or(y.negative, y.positive)));
    const hintOut = named('hint', or(x.negative, y.negative));
    const hint = [zero, ...hintOut.slice(0, -1)];
    const [up, down] = [named('up', and(hint, odd)), named('down', and(not(hint), odd))];
    const transfer = named('transfer', {
      negative: [zero, ...or(and(x.negative, y.negative), and(up, hintOut))],
      positive: [zero, ...or(and(x.positive, y.positive), and(down, not(hintOut)))],
    });
    const [plus, minus] = [
      [...up, zero],
      [...down, zero],
    ];
    return {
      negative: or(and(transfer.negative, not(plus)), and(minus, not(transfer.positive))),
      positive: or(and(transfer.positive, not(minus)), and(plus, not(transfer.negative))),
    };
  });

export const bsdAdder = entry(
  'bsd-adder',
  'a carry-free adder of binary signed digits',
  { digits: range(1, 256, 64) },
  ({ digits }) =>
    exactSum(bsdCode, digits, ({ x, y }) => ({ s: packBsd(addBsd(unpackBsd(x), unpackBsd(y))) })),
);

/** Worth `posibit + negabit - 1`. */
export type Transfer = { readonly posibit: Bit; readonly negabit: Bit };
export const noTransfer: Transfer = { posibit: zero, negabit: one };

/** `rule` gives -1, 0 or 1. Any odd transfer has two equal bits. */
export function transferTable(inputs: Bus, rule: (bits: number) => number): Transfer {
  const [posibit, negabit] = table(inputs, 2, (bits) => [0, 2, 3][rule(bits) + 1]);
  return named('transfer', { posibit, negabit });
}

export const transferDigit = ({ posibit, negabit }: Transfer, width: number): Bus =>
  signExtend([not(xor(posibit, negabit)), not(or(posibit, negabit))], width);

/** The transfer, from four or five top bits whatever the radix. */
const transferRules = {
  mrsd: (x: Bus, y: Bus) =>
    transferTable([...x.slice(-2), ...y.slice(-2)], (bits) =>
      Math.max(-1, (signedValue(bits, 2) + signedValue(bits >> 2, 2) + 1) >> 1),
    ),
  ddsd: (x: Bus, y: Bus) =>
    transferTable([...x.slice(-3), ...y.slice(-2)], (bits) =>
      Math.max(-1, Math.min(1, (signedValue(bits, 3) + 2 * signedValue(bits >> 3, 2) + 3) >> 2)),
    ),
};

/** The transfer in joins the operands in one row of counters, before the digit's only adder. */
function earlyTransfer(x: Bus, y: Bus, into: Transfer, out: Transfer): Bus {
  const [sum, carry] = carrySave(x, y, constant(-1, x.length), into.negabit);
  const wraps = not(xor(out.posibit, out.negabit));
  return add(sum.with(-1, xor(topBit(sum), wraps)), carry, into.posibit);
}

/** Fahmy and Flynn's way: the transfer in selects among three finished sums. */
function threeSums(x: Bus, y: Bus, into: Transfer, out: Transfer): Bus {
  const [less, same, more] = [
    add(...carrySave(x, y, repeat(one, x.length))),
    add(x, y),
    add(x, y, one),
  ];
  const s = mux(into.posibit, more, mux(into.negabit, same, less));
  return s.with(-1, xor(topBit(s), not(xor(out.posibit, out.negabit))));
}

export const sdAdder = entry(
  'sd-adder',
  'a carry-free adder of signed digits in radix 2^h',
  {
    h: range(2, 8, 4),
    digits: range(1, 64, 8),
    set: ['mrsd', 'ddsd'],
    kind: ['one-sum', 'three-sums'],
  },
  ({ h, digits, set, kind }) => {
    if (set === 'ddsd' && h < 4) throw new Conflict("'set=ddsd' needs 'h' to be 4 or more");
    const most = 2 ** h - (set === 'mrsd' ? 1 : 2);
    return exactSum(digitCode(2 ** h, h + 1, -most, most), digits, (inputs) => {
      const [xs, ys] = [chunks(inputs.x, h + 1), chunks(inputs.y, h + 1)];
      const transfers = [noTransfer, ...xs.map((x, at) => transferRules[set](x, ys[at]))];
      const cell = kind === 'one-sum' ? earlyTransfer : threeSums;
      const sums = xs.flatMap((x, at) => cell(x, ys[at], transfers[at], transfers[at + 1]));
      return { s: [...sums, ...transferDigit(transfers[digits], h + 1)] };
    });
  },
);
