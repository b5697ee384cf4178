// Decimal division by Newton's method, on a wider copy of the decimal unit's multiplier. The seed
// is Naguib's powering in radix 10: a table of 900 words, times the divisor with its low digits
// complemented. Every step errs low, so one remainder test settles the last digit.

import { decimal64 } from '../../../runtime/decimal/format.ts';
import { isGreater } from '../../blocks/adders.ts';
import {
  bcdAdder,
  fromPacked,
  ninesComplementIf,
  toBcd,
  toPacked,
  zeroDigits,
} from '../../blocks/bcd.ts';
import { constant, equals, field, oneHotSelect, resize } from '../../blocks/bus.ts';
import { from4221, reduceDecimalRows, to4221 } from '../../blocks/decimal-tree.ts';
import { iterate } from '../../blocks/iteration.ts';
import { rom } from '../../blocks/table.ts';
import { and, mux, not, one, zero } from '../../netlist/gates.ts';
import type { Bus } from '../../netlist/model.ts';
import { digitBias, partialProducts, prepareFactors } from '../fma/multiplier.ts';
import { instructions } from '../instructions.ts';
import { cutFor, type Division, type Recurrence } from './recurrence.ts';

/** The whole product of two packed numbers of one length. */
function multiplyBcd({ network, clocks }: Division, x: Bus, y: Bus): Bus {
  const [cut, precision] = [cutFor(clocks), x.length / 4];
  const design = { format: { ...decimal64, precision }, instructions, network };
  const factors = cut('factors', prepareFactors(design, fromPacked(x), fromPacked(y)));
  // The rows hold a bias in every position, which its tens' complement takes out.
  const count = 2 * precision + 1;
  const unbias = constant(toBcd(BigInt(`${9 - digitBias}`.repeat(count)) + 1n), 4 * count);
  const rows = [...partialProducts(design, factors), to4221(fromPacked(unbias))];
  const fewer = cut('rows', reduceDecimalRows(rows, Math.ceil(precision / 3)).rows);
  const [first, second] = cut('pair', reduceDecimalRows(fewer, 2).rows.map(from4221));
  return cut('product', toPacked(bcdAdder(first, second, network).sum));
}

const nines = (x: Bus): Bus => toPacked(ninesComplementIf(one, fromPacked(x)));

/** The seed has 4.6 good digits, and each step doubles them. */
const newtonSteps = (digits: number): number => Math.ceil(Math.log2((digits + 2) / 4.6));
const passCount = (digits: number): number => 2 * newtonSteps(digits) + 3;

/** Numbers have one digit before the point, and three more after it than an operand has in all. */
function divide(division: Division) {
  const { start, z, d, network, clocks } = division;
  const digits = z.length / 4;
  const [point, width, passes] = [4 * (digits + 3), 4 * (digits + 4), passCount(digits)];
  const topped = (x: Bus) => field(x, x.length - width, width);
  const [dividend, divisor] = [topped(z), topped(d)];
  const smaller = cutFor(clocks)('smaller', isGreater(d, z));
  const slope = rom(d.slice(-12), 32, (address) => {
    const text = address.toString(16);
    return /^[1-9]\d\d$/.test(text) ? toBcd(10n ** 13n / BigInt(`${text}5`) ** 2n) : 0;
  });
  const initial: Record<'r' | 't' | 'test', Bus> = {
    r: topped(slope),
    t: [...nines(divisor.slice(0, -12)), ...d.slice(-12)],
    test: [zero, zero],
  };
  const raised = (r: Bus) =>
    toPacked(bcdAdder(fromPacked(r), zeroDigits(digits + 4), network, one).sum);
  const step = ({ r, t }: typeof initial, count: Bus) => {
    const [scales, tests] = [equals(count, passes - 2), equals(count, passes - 1)];
    const [refines, measures] = [and(not(count[0]), not(tests)), and(count[0], not(scales))];
    const factor = oneHotSelect([
      [refines, t],
      [measures, divisor],
      [scales, dividend],
      [tests, resize(d, width)],
    ]);
    const product = multiplyBcd(division, r, factor);
    const fixed = field(product, point, width);
    const quotient = mux(
      smaller,
      field(product, point + 8, width),
      field(product, point + 12, width),
    );
    const scaled = mux(
      smaller,
      field(z, -4 * digits - 4, product.length),
      field(z, -4 * digits, product.length),
    );
    return {
      r: mux(refines, fixed, mux(scales, raised(quotient), r)),
      // 2 less a last place, less a product that is below 1; or the quotient before it was raised.
      t: mux(
        measures,
        [...nines(fixed.slice(0, point)), ...constant(1, 4)],
        mux(scales, quotient, t),
      ),
      test: [isGreater(product, scaled), equals(product, scaled)],
    };
  };
  const state = iterate(start, passes, initial, step, clocks);
  const [isTooGreat, isExact] = state.test;
  const quotient = mux(isTooGreat, state.t, state.r).slice(0, 4 * digits + 4);
  return { quotient, smaller, inexact: not(isExact), done: state.done };
}

export const newton: Recurrence = { steps: passCount, clocks: 5, divide };
