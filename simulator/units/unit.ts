// The interface of a decimal unit. Values pass through a shared array, so nothing is allocated.

import type { Timing, TimingClass } from '../../backend/isa/timing.ts';
import type { UnitAnswer, UnitRequest } from '../../hardware/unit/driver.ts';
import type { Rounding } from '../../runtime/decimal/context.ts';

/**
 * Where each value starts in the array. A value is two words, or four for decimal128, most
 * significant first. Operands come in the order in which the assembler writes them. A comparison's
 * result is one word, an `Order`.
 */
export const port = { a: 0, b: 4, c: 8, result: 12 } as const;
export const portWords = 16;

/** The floating-point condition codes. */
export const Order = { equal: 0, less: 1, greater: 2, unordered: 3 } as const;

/** Reads its operands from `words`, writes its result there, and returns flags in DFSR layout. */
export type DecimalOperation = (words: Int32Array, rounding: Rounding) => number;

/** Operations by mnemonic. An instruction that a unit lacks is left to the default unit. */
export type DecimalUnit = Readonly<Partial<Record<string, DecimalOperation>>>;

/** Answers many requests at once, for a unit that is much quicker so. */
export type UnitBatch = (requests: readonly UnitRequest[]) => UnitAnswer[];

/** The timing classes in which a unit differs from the instruction table. */
export type Latencies = Readonly<
  Partial<Record<TimingClass, Pick<Timing, 'latency' | 'pipelined'>>>
>;

/** The value of `size` words from `start`, as an unsigned number. */
export function readPort(words: Int32Array, start: number, size: number): bigint {
  let value = 0n;
  for (let at = start; at < start + size; at++) value = (value << 32n) | BigInt(words[at] >>> 0);
  return value;
}

export function writePort(words: Int32Array, start: number, size: number, value: bigint): void {
  for (let at = 0; at < size; at++) {
    words[start + at] = Number(BigInt.asIntN(32, value >> BigInt(32 * (size - 1 - at))));
  }
}
