// The redundant binary multiplier of Cui, Liu, Chen, Swartzlander and Lombardi. Two Booth rows make
// one row of digits x + y - 1, whose correction sits in the next row's empty places. The last
// correction needs a row of its own, unless it is folded into the first row and the last.

import { field, signExtend, topBit } from '../blocks/bus.ts';
import { upTo } from '../blocks/lists.ts';
import { table } from '../blocks/table.ts';
import { and, balanced, not, one, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { block, named } from '../netlist/modules.ts';
import { entry, yesOrNo } from './entry.ts';
import { boothDigits, boothRow } from './multipliers.ts';
import { addSignedRows } from './negabits.ts';
import { add } from './parts.ts';

/** Its digits start at the place `low`. */
type Row = { readonly low: number; readonly x: Bit[]; readonly y: Bit[] };

const span = ({ low, x, y }: Row, start: number, end: number): Bus[] => [
  field(x, start - low, end - start, zero),
  field(y, start - low, end - start, one),
];

/** The digits below the upper row pass by the adder. */
function addRows(lower: Row, upper: Row): Row {
  const end = Math.max(lower.low + lower.x.length, upper.low + upper.x.length);
  const operands = { p: span(lower, upper.low, end), q: span(upper, upper.low, end) };
  const { s } = block('rb_adder', 'A redundant binary adder.', operands, ({ p, q }) => ({
    s: addSignedRows(p, q),
  }));
  const [x, y] = span(lower, lower.low, upper.low);
  return { low: lower.low, x: [...x, ...s[0]], y: [...y, ...s[1]] };
}

const offsetBinary = (x: Bus): Bit[] => x.with(-1, not(topBit(x)));

/** What is left of the last correction, over 4, by the multiplier's top three bits. */
const lastCorrection = [-1, 0, -1, 0, 0, 1, 0, 0];

function partialProducts(a: Bus, b: Bus, isModified: boolean): Row[] {
  const width = a.length;
  const digits = boothDigits(b);
  const top = b.slice(-3);
  if (isModified) {
    const last = digits[digits.length - 1];
    digits[digits.length - 1] = { ...last, negative: and(last.negative, not(and(top[0], top[1]))) };
  }
  const rows = upTo(width / 4 + 1).map((at): Row => {
    const [low, high] = digits.slice(2 * at, 2 * at + 2);
    const x = low ? offsetBinary(signExtend(boothRow(a, low), width + 3)) : [];
    const y = high ? offsetBinary([zero, zero, ...boothRow(a, high)]) : [];
    if (at === 0) return { low: 0, x, y };
    const [ones, fours] = [digits[2 * at - 2].negative, digits[2 * at - 1].negative];
    return { low: 4 * at - 4, x: [ones, zero, fours, zero, ...x], y: [zero, one, one, one, ...y] };
  });
  if (!isModified) return rows;
  rows.pop();
  const [first, last] = [rows[0], rows[rows.length - 1]];
  // The last row's two low bits come corrected, straight from the operands.
  const low = table([a[0], a[1], ...top], 4, (bits) => {
    const digit = [0, 1, 1, 2, -2, -1, -1, 0][bits >> 2];
    const multiple = (bits & 3) * Math.abs(digit);
    return ((digit < 0 ? ~multiple : multiple) & 3) + lastCorrection[bits >> 2];
  });
  const [y0, y1, ...carry] = named('corrected', low);
  last.y.splice(4, 4, not(top[0]), not(top[0]), y0, y1);
  // Their carry, -1 to 1, ends in the first row's three sign bits, which stand just above.
  const signs = table([...carry, first.x[width]], 3, (bits) =>
    (bits & 3) === 2 ? undefined : (bits & 4 ? 3 : 4) + [0, 1, 0, -1][bits & 3],
  );
  first.x.splice(width, 3, ...named('signs', signs));
  return rows;
}

export const redundantMultiplier = entry(
  'rb-multiplier',
  'a redundant binary multiplier, with or without its extra row',
  { width: ['32', '8', '16', '64'], modified: yesOrNo },
  ({ width: word, modified }) => {
    const width = Number(word);
    return {
      legend: "product = a * b, in two's complement.",
      operands: { a: width, b: width },
      build({ a, b }) {
        const [x, y] = span(
          balanced(partialProducts(a, b, modified === 'yes'), addRows),
          0,
          2 * width,
        );
        return { product: add(x, y, one) };
      },
      expect: ({ a, b }) => ({ product: BigInt.asIntN(width, a) * BigInt.asIntN(width, b) }),
    };
  },
);
