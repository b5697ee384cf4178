// Wiring, and the smallest pieces of logic on buses.

import { and, not, one, or, xor, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';

export const repeat = (bit: Bit, width: number): Bus => new Array<Bit>(width).fill(bit);

/** In two's complement. */
export const constant = (value: number | bigint, width: number): Bus =>
  Array.from({ length: width }, (_, at) => ((BigInt(value) >> BigInt(at)) & 1n ? one : zero));

/** `width` bits from `low` up, with `fill` wherever the bus has none. `low` may be negative. */
export const field = (bus: Bus, low: number, width: number, fill: Bit = zero): Bus =>
  Array.from({ length: width }, (_, at) => bus[low + at] ?? fill);

export const resize = (bus: Bus, width: number): Bus => field(bus, 0, width);
export const topBit = (bus: Bus): Bit => bus[bus.length - 1];
export const signExtend = (bus: Bus, width: number): Bus => field(bus, 0, width, topBit(bus));

/** How many bits hold the numbers from 0 to `greatest`. */
export const bitsFor = (greatest: number): number => Math.max(1, 32 - Math.clz32(greatest));

/** Turns rows into columns. */
export const transpose = (rows: readonly Bus[]): Bus[] =>
  rows[0].map((_, at) => rows.map((row) => row[at]));

export const isZero = (bus: Bus): Bit => not(or(...bus));

export const equals = (x: Bus, y: Bus | number): Bit =>
  isZero(xor(x, typeof y === 'number' ? constant(y, x.length) : y));

/** The bus whose condition holds, or 0. At most one may hold. */
export const oneHotSelect = (choices: readonly (readonly [Bit, Bus])[]): Bus =>
  or(...choices.map(([condition, bus]) => and(condition, bus)));
