// The redundant multiplier: two rows for each signed digit, and a tree that adds them up.

import type { Probe } from '../probe.ts';
import { type Digits, newDigits } from '../wrapper/digits.ts';
import type { Summer, SummerDesign } from './adder.ts';
import { firstFactor, Multiples, secondFactor } from './multiples.ts';
import { fromBcd } from './signed-digits.ts';

/** No partial sum reaches 2 * 10^2p, and a number with one digit more than these would have to. */
export function productRows(precision: number): Digits[] {
  return Array.from({ length: 2 * (precision + 1) }, () => newDigits(2 * precision + 1));
}

export class Multiplier {
  private readonly x: Digits;
  private readonly y: Digits;
  private readonly multiples: Multiples;
  private readonly rows: readonly Digits[];
  private readonly tree: Summer;
  private readonly probe: Probe | undefined;

  constructor(precision: number, tree: SummerDesign, probe: Probe | undefined) {
    this.probe = probe;
    this.x = newDigits(precision + 1);
    this.y = newDigits(precision + 1);
    this.multiples = new Multiples(precision + 1);
    this.rows = productRows(precision);
    this.tree = tree(this.rows, probe);
  }

  /** From two BCD coefficients to their product in signed digits. */
  multiply(a: Digits, b: Digits): Digits {
    const { x, y, multiples, probe } = this;
    fromBcd(x, a, 0);
    fromBcd(y, b, 0);
    multiples.form(x);
    if (probe) {
      probe.stage('Recoding and multiples');
      probe.signedDigits('X', x);
      probe.signedDigits('Y', y);
      multiples.show(probe, 'X');
      probe.stage('Partial products, by row');
    }
    for (let i = 0; i < y.length; i++) {
      const sign = y[i] < 0 ? -1 : 1;
      this.select(2 * i, firstFactor[sign * y[i]], sign);
      this.select(2 * i + 1, secondFactor[sign * y[i]], sign);
    }
    return this.tree.sum();
  }

  private select(row: number, factor: number, sign: number): void {
    this.multiples.select(this.rows[row], factor, sign, row >> 1);
    if (factor !== 0) this.probe?.signedDigits(`${row}: ${sign * factor}X`, this.rows[row]);
  }
}
