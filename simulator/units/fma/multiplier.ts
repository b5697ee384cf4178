// The multiplier tree: two partial products a digit, reduced to carry-save form by 3:2 counters.

import type { Probe } from '../probe.ts';
import { type Digits, digitAt, newDigits, shift } from '../wrapper/digits.ts';
import { type CarrySave, compress, newCarrySave } from './carry-save.ts';

/** By multiplier digit, two multiples that add up to it. Only 1, 2, 4 and 5 are ever formed. */
const firstMultiple = [0, 1, 2, 2, 4, 5, 5, 5, 4, 5];
const secondMultiple = [0, 0, 0, 1, 0, 0, 1, 2, 4, 4];

/** Times 2 or 5. The units of one digit's product and the tens of the next's never pass 9. */
function scale(to: Digits, from: Digits, factor: 2 | 5): void {
  let tens = 0;
  for (let i = 0; i < to.length; i++) {
    const product = factor * digitAt(from, i);
    to[i] = (product % 10) + tens;
    tens = (product / 10) | 0;
  }
}

interface Counter {
  readonly inputs: readonly Digits[];
  readonly output: CarrySave;
}

export class MultiplierTree {
  readonly product: CarrySave;
  /** By factor. */
  private readonly multiples: readonly Digits[];
  private readonly rows: readonly Digits[];
  private readonly levels: Counter[][] = [];
  private readonly probe: Probe | undefined;

  constructor(precision: number, probe: Probe | undefined) {
    const width = 2 * precision;
    this.probe = probe;
    this.multiples = Array.from({ length: 6 }, () => newDigits(precision + 1));
    this.rows = Array.from({ length: 2 * precision }, () => newDigits(width));
    // Each level takes its rows three at a time, and lets the one or two left over pass.
    let rows = [...this.rows];
    while (rows.length > 2) {
      const level: Counter[] = [];
      while (rows.length >= 3) {
        level.push({ inputs: rows.splice(0, 3), output: newCarrySave(width) });
      }
      rows = [...level.flatMap(({ output }) => [output.sum, output.carry]), ...rows];
      this.levels.push(level);
    }
    this.product = { sum: rows[0], carry: rows[1] };
  }

  generate(multiplicand: Digits, multiplier: Digits): void {
    const { multiples, rows, probe } = this;
    shift(multiples[1], multiplicand, 0);
    scale(multiples[2], multiplicand, 2);
    scale(multiples[4], multiples[2], 2);
    scale(multiples[5], multiplicand, 5);
    if (probe) for (const factor of [1, 2, 4, 5]) probe.digits(`${factor}X`, multiples[factor]);
    for (let i = 0; i < multiplier.length; i++) {
      this.select(rows[2 * i], firstMultiple[multiplier[i]], i);
      this.select(rows[2 * i + 1], secondMultiple[multiplier[i]], i);
    }
  }

  private select(row: Digits, factor: number, position: number): void {
    row.set(this.multiples[factor], position);
    if (factor !== 0) this.probe?.digits(`${factor}X at digit ${position}`, row);
  }

  /** No row is negative, so none can outgrow the product, and no carry is lost. */
  reduce(): void {
    const { levels, probe } = this;
    for (let depth = 0; depth < levels.length; depth++) {
      for (let i = 0; i < levels[depth].length; i++) {
        const { inputs, output } = levels[depth][i];
        compress(output, inputs[0], inputs[1], inputs[2]);
        if (probe && inputs.some((row) => row.some(Boolean))) {
          probe.digits(`level ${depth + 1}, counter ${i}, sum`, output.sum);
          probe.digits(`level ${depth + 1}, counter ${i}, carry`, output.carry);
        }
      }
    }
  }
}
