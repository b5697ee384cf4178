// Decimal carry-save addition, in digits whose four bits weigh 1, 2, 2 and 4 (the 4221 code).
//
// Every pattern is a digit, and inversion is the nines' complement. So binary full adders add three
// numbers, and only their carries need decimal logic, to be doubled.

import { and, mux, not, or, xor, zero } from '../netlist/gates.ts';
import type { Bit } from '../netlist/model.ts';
import { block, named } from '../netlist/modules.ts';
import { type Digits, digitAt, digitCount, digitField, joinDigits } from './bcd.ts';
import { transpose } from './bus.ts';
import { fullAdder } from './counters.ts';
import { inLevels } from './lists.ts';

export const to4221 = ([b0, b1, b2, b3]: Digits): Digits => [b0, or(b1, b3), b3, or(b2, b3)];

export function from4221([one, two, other, four]: Digits): Digits {
  const both = and(two, other);
  return [one, xor(two, other), xor(four, both), and(four, both)];
}

/** Recodes each digit to the weights 1, 1, 2 and 5, which a shift by one bit then doubles. */
function double([one, two, other, four]: Digits): Digits {
  const differ = named('differ', xor(one, four));
  const single = named('single', xor(two, other));
  const both = named('both', and(two, other));
  const five = or(and(four, or(two, other)), and(one, or(four, both)));
  const rest = [
    mux(differ, not(both), other),
    mux(differ, and(four, not(single)), other),
    mux(differ, xor(four, single), two),
  ];
  return [[zero, ...five], ...rest.map((plane) => [...plane, zero])];
}

const counterComment = `Decimal 3:2 counters in the 4221 code: binary full adders, and a doubler
  for their carries.`;

/** The carry is one digit longer than the sum. */
export const decimalCounters = (x: Digits, y: Digits, z: Digits) =>
  block(`counters${digitCount(x)}`, counterComment, { x, y, z }, (ports) => {
    const bits = ports.x.map((plane, at) => fullAdder(plane, ports.y[at], ports.z[at]));
    const majority = named(
      'majority',
      bits.map(({ carry }) => carry),
    );
    return { sum: bits.map(({ sum }) => sum), carry: double(majority) };
  });

/** Adds three rows with counters only where they overlap: elsewhere two digits pass unchanged. */
function addThree(rows: readonly Digits[]) {
  const width = digitCount(rows[0]);
  const columns = Array.from({ length: width }, (_, place) =>
    rows.map((row) => digitAt(row, place)).filter((digit) => digit.some((bit) => bit !== zero)),
  );
  const layer = (level: number): Digits =>
    transpose(columns.map((column) => column[level] ?? [zero, zero, zero, zero]));
  const [x, y, z] = [layer(0), layer(1), layer(2)];
  const low = columns.findIndex((column) => column.length === 3);
  if (low < 0) return { sum: x, carry: y, carryOut: zero };
  // The counters go on until their carry finds a free place.
  let high = columns.findLastIndex((column) => column.length === 3) + 1;
  while (high < width && y[0][high] !== zero) high++;
  const part = (row: Digits, start: number, end: number) => digitField(row, start, end - start);
  const { sum, carry } = decimalCounters(
    part(x, low, high),
    part(y, low, high),
    part(z, low, high),
  );
  const carryOut = carry[0][high - low];
  const above = part(y, high, width).map((plane, at) =>
    at || high === width ? plane : plane.with(0, carryOut),
  );
  return {
    sum: joinDigits(part(x, 0, low), sum, part(x, high, width)),
    carry: joinDigits(part(y, 0, low), part(carry, 0, high - low), above),
    carryOut: high === width ? carryOut : zero,
  };
}

/** In gates, from a counter's first two inputs; the third may be two later. */
const sumDelay = 4;
const carryDelay = 9;

/**
 * Reduces rows of one width to `count`. The three-dimensional tree always takes the three that are
 * ready first; Wallace's goes a level at a time, and may leave fewer. `carries` are those out of
 * the top digit.
 */
export function reduceDecimalRows(
  rows: readonly Digits[],
  count: number,
  tree: 'three-dimensional' | 'wallace' = 'three-dimensional',
) {
  const carries: Bit[] = [];
  const counted = (three: Digits[]) => {
    const { sum, carry, carryOut } = addThree(three);
    carries.push(carryOut);
    return [sum, carry];
  };
  if (tree === 'wallace') return { rows: inLevels(rows, () => 3, counted, count), carries };
  const heap = rows.map((row) => ({ row, time: 0 }));
  while (heap.length > count) {
    const taken = heap.sort((x, y) => x.time - y.time).splice(0, 3);
    const start = Math.max(taken[1].time, taken[2].time - 2);
    const [sum, carry] = counted(taken.map(({ row }) => row));
    heap.push({ row: sum, time: start + sumDelay }, { row: carry, time: start + carryDelay });
  }
  return { rows: heap.map(({ row }) => row), carries };
}
