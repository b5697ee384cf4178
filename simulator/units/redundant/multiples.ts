// The multiples X, 3X and 4X, from which two rows make any digit's multiple of X.

import type { Probe } from '../probe.ts';
import { type Digits, newDigits } from '../wrapper/digits.ts';

/** By a digit's magnitude, two factors that add up to it. */
export const firstFactor = [0, 1, 1, 3, 4, 4, 3, 4];
export const secondFactor = [0, 0, 1, 0, 0, 1, 3, 3];

const formedFactors = [1, 3, 4];

/** The multiple of ten nearest to a digit's product, in tens. A tie goes toward zero. */
const highPart = (product: number) => ((product + (product < 0 ? -4 : 4)) / 10) | 0;

export class Multiples {
  /** By factor. */
  private readonly multiples: readonly Digits[];

  /** `width` must hold 4X. */
  constructor(width: number) {
    this.multiples = Array.from({ length: 5 }, () => newDigits(width));
  }

  /** A digit's low part and its neighbour's high part never pass 7 together, so nothing carries. */
  form(x: Digits): void {
    for (const factor of formedFactors) {
      const multiple = this.multiples[factor];
      let highBelow = 0;
      for (let i = 0; i < multiple.length; i++) {
        const product = factor * x[i];
        const high = highPart(product);
        multiple[i] = product - 10 * high + highBelow;
        highBelow = high;
      }
    }
  }

  /** Writes `sign * factor * X` into a row from `position` up, as far as both reach. */
  select(row: Digits, factor: number, sign: number, position: number): void {
    const multiple = this.multiples[factor];
    const width = Math.min(multiple.length, row.length - position);
    for (let i = 0; i < width; i++) row[position + i] = sign * multiple[i];
  }

  show(probe: Probe, name: string): void {
    for (const factor of formedFactors) {
      probe.signedDigits(`${factor}${name}`, this.multiples[factor]);
    }
  }
}
