// Binary counters, and the tree of them that reduces columns of bits to two rows.

import { and, type Operand, or, type Result, xor, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';

/** A 3:2 counter, or a row of them. `late` has the shortest path. */
export function fullAdder<T extends Operand>(x: T, y: T, late: T) {
  const differ: Operand = xor(x, y);
  const sum: Operand = xor(differ, late);
  const carry: Operand = or(and(x, y) as Operand, and(differ, late) as Operand);
  return { sum, carry } as { sum: Result<[T]>; carry: Result<[T]> };
}

/** When a counter's carry is ready, in gates, from its sum's time and its latest input's. */
type CarryTime = (sum: number, latest: number, isHalf: boolean) => number;

/**
 * Two rows with the sum of the columns, whose weights are 1, 2, 4 and so on, less any carry out of
 * the last. Each counter takes the earliest bits of its column, and the latest at its fast input.
 */
export function compressColumns(
  columns: readonly Bus[],
  carryTime: CarryTime = (sum) => sum - 1,
): [Bus, Bus] {
  type Timed = { readonly bit: Bit; readonly time: number };
  const rows: [Bit[], Bit[]] = [[], []];
  let carries: Timed[] = [];
  for (const column of columns) {
    const given = column.map((bit) => ({ bit, time: bit.kind === 'constant' ? -1 : 0 }));
    const heap = [...given, ...carries].filter(({ bit }) => bit !== zero);
    carries = [];
    while (heap.length > 2) {
      heap.sort((x, y) => x.time - y.time);
      // An odd column starts with a half adder, so that it ends with two bits and not one.
      const [x, y, z = { bit: zero, time: -1 }] = heap.splice(0, heap.length % 2 ? 2 : 3);
      const { sum, carry } = fullAdder(x.bit, y.bit, z.bit);
      const time = z.bit === zero ? y.time + 2 : Math.max(y.time + 4, z.time + 2);
      heap.push({ bit: sum, time });
      carries.push({ bit: carry, time: carryTime(time, Math.max(y.time, z.time), z.bit === zero) });
    }
    for (const [at, row] of rows.entries()) row.push(heap[at]?.bit ?? zero);
  }
  return rows;
}
