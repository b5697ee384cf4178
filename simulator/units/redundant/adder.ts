// Gorgin and Jaberipur's carry-free adder. Digits are four bits in two's complement.
//
// The cell splits its eight input bits in two. The heavy five give a transfer t for the next
// position and a rest z; the light three give v. Then w = z + v lies in -6..6, which leaves room
// for the transfer from below, so no position depends on more than its neighbour.

import type { Probe } from '../probe.ts';
import { type Digits, newDigits } from '../wrapper/digits.ts';

/** The top three bits of x and the top two of y: even, from -16 to 10. */
const heavyPart = (x: number, y: number) => (x & ~1) + (y & ~3);

/** v, from 0 to 4. */
export const lightPart = (x: number, y: number) => (x & 1) + (y & 3);

/** t: -1, 0 or 1. */
export function transferOf(x: number, y: number): number {
  const heavy = heavyPart(x, y);
  return Number(heavy >= 4) - Number(heavy <= -8);
}

/** z: -6, -4, -2, 0 or 2. */
export const restOf = (x: number, y: number) => heavyPart(x, y) - 10 * transferOf(x, y);

/** A row of cells. The operands must leave the top one no transfer. `sum` may be one of them. */
export function add(sum: Digits, x: Digits, y: Digits): void {
  let transfer = 0;
  for (let i = 0; i < sum.length; i++) {
    const xDigit = x[i];
    const yDigit = y[i];
    sum[i] = restOf(xDigit, yDigit) + lightPart(xDigit, yDigit) + transfer;
    transfer = transferOf(xDigit, yDigit);
  }
}

/** Adds up a fixed set of registers, all of one width. */
export interface Summer {
  /** Gives a register that the next call overwrites. */
  sum(): Digits;
}

export type SummerDesign = (rows: readonly Digits[], probe: Probe | undefined) => Summer;

/** One adder for two rows. */
export const parallelAdder: SummerDesign = ([x, y], probe) => {
  const sum = newDigits(x.length);
  return {
    sum() {
      add(sum, x, y);
      if (probe) {
        const cells = (part: typeof restOf) => x.map((digit, i) => part(digit, y[i]));
        probe.stage('Carry-free adder');
        probe.signedDigits('z', cells(restOf));
        probe.signedDigits('v', cells(lightPart));
        probe.signedDigits('t', cells(transferOf));
        probe.signedDigits('s', sum);
      }
      return sum;
    },
  };
};

/** A binary tree of adders. Each level pairs neighbours, and lets an odd row pass. */
export const parallelTree: SummerDesign = (rows, probe) => {
  const adders: { name: string; x: Digits; y: Digits; sum: Digits }[] = [];
  let inputs = rows;
  for (let level = 1; inputs.length > 1; level++) {
    const outputs: Digits[] = [];
    for (let i = 0; i + 1 < inputs.length; i += 2) {
      const sum = newDigits(inputs[i].length);
      adders.push({ name: `${level}.${i / 2}`, x: inputs[i], y: inputs[i + 1], sum });
      outputs.push(sum);
    }
    inputs = [...outputs, ...inputs.slice(2 * outputs.length)];
  }
  return {
    sum() {
      probe?.stage('Adder tree, by level and adder');
      for (const { name, x, y, sum } of adders) {
        add(sum, x, y);
        if (probe && (x.some(Boolean) || y.some(Boolean))) probe.signedDigits(name, sum);
      }
      return inputs[0];
    },
  };
};
