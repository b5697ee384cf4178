// The multiplier: one partial product a digit, in the 4221 code, for a tree of counters.
//
// The multiplier's digits are recoded to run from -5 to 5, so only 1 to 5 times the multiplicand
// are needed. Among the rows goes a 4 for every position, which `recode` takes out again.

import {
  type Digits,
  digitCount,
  digitField,
  digitTable,
  joinDigits,
  selectDigits,
  timesFive,
  timesThree,
  timesTwo,
} from '../../blocks/bcd.ts';
import { repeat, resize } from '../../blocks/bus.ts';
import { to4221 } from '../../blocks/decimal-tree.ts';
import { table } from '../../blocks/table.ts';
import { not, one, xor, zero } from '../../netlist/gates.ts';
import type { Bit, Bus } from '../../netlist/model.ts';
import { block, named } from '../../netlist/modules.ts';
import type { Design } from '../design.ts';
import { windowOf } from './window.ts';

export const digitBias = 4;

export type Factors = {
  /** 1 to 5 times the multiplicand. */
  readonly times: readonly Digits[];
  /** For each of those, the multiplier's digits that take it; and the digits that negate it. */
  readonly takes: readonly Bus[];
  readonly negates: Bus;
};

export const prepareFactors = ({ network }: Design, x: Digits, y: Digits): Factors => ({
  ...block('multiples', '1 to 5 times the multiplicand, in the 4221 code.', { x }, (ports) => {
    const width = digitCount(x) + 1;
    const once = digitField(ports.x, 0, width);
    const twice = named('twice', timesTwo(ports.x));
    const thrice = timesThree(ports.x, network);
    const fourfold = named('fourfold', digitField(timesTwo(twice), 0, width));
    const fivefold = named('fivefold', timesFive(ports.x));
    return { times: [once, twice, thrice, fourfold, fivefold].map(to4221) };
  }),
  ...block('signed_digits', "Recodes the multiplier's digits to -5 to 5.", { y }, (ports) => {
    const [negates] = named(
      'upper_half',
      digitTable(ports.y, 1, (digit) => digit >= 5),
    );
    const takes = table([...ports.y, [zero, ...negates.slice(0, -1)]], 5, (bits) => {
      const [digit, carry] = [bits & 15, bits >> 4];
      return digit > 9 ? undefined : (1 << Math.abs(digit + carry - (digit < 5 ? 0 : 10))) >> 1;
    });
    return { takes, negates };
  }),
});

const rowComment = `One partial product: a multiple, or its nines' complement. The top digit is the
  bias of 4, less 1 for a negative row, so that no sign needs extending.`;

const partialProduct = (times: readonly Digits[], takes: Bus, negates: Bit): Digits =>
  block('partial_product', rowComment, { times, takes, negates }, (ports) => {
    const multiple = named(
      'multiple',
      selectDigits(ports.takes.map((bit, at) => [bit, ports.times[at]])),
    );
    const top = [[ports.negates], [ports.negates], [zero], [not(ports.negates)]];
    return {
      row: joinDigits(
        multiple.map((plane) => xor(plane, ports.negates)),
        top,
      ),
    };
  }).row;

const biasDigits = (count: number, ones: Bus = []): Digits => [
  resize(ones, count),
  repeat(zero, count),
  repeat(zero, count),
  repeat(one, count),
];

const rowsComment = `The partial products, the multiplicand once more if the top digit was recoded
  downward, and a row with the 1 that completes each complement. They sum to the product plus 4 in
  every position.`;

export function partialProducts(design: Design, factors: Factors): Digits[] {
  const { precision } = design.format;
  const place = (row: Digits, low: number) => digitField(row, -low, windowOf(design).treeDigits);
  if (!design.instructions.some(({ traits }) => traits.includes('multiplies'))) {
    return [place(factors.times[0], 0), biasDigits(windowOf(design).treeDigits)];
  }
  return block('partial_products', rowsComment, factors, ({ times, takes, negates }) => {
    const rows = negates.map((bit, at) => {
      const row = partialProduct(
        times,
        takes.map((bus) => bus[at]),
        bit,
      );
      return place(row, at);
    });
    const last = place(selectDigits([[negates[precision - 1], times[0]]]), precision);
    return { rows: [place(biasDigits(precision + 1, negates), 0), ...rows, last] };
  }).rows;
}
