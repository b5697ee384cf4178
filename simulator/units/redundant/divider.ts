// The digit-recurrence divider: W' = 10 W - q D, with q from -7 to 7 and W in signed digits.
//
// The recurrence is the paper's; the scaling and the choice of q are ours. D lies in [0.1, 1).
// Reading 10 W only down to hundredths errs by under 0.0078, and cutting D to three digits by under
// 0.007 in q D. So |W| stays below D/2 + 0.0148, inside the 7D/9 from which these digits converge.

import type { Probe } from '../probe.ts';
import { type Digits, newDigits, shift } from '../wrapper/digits.ts';
import type { Operand } from '../wrapper/operand.ts';
import type { Rounder } from '../wrapper/rounder.ts';
import { add } from './adder.ts';
import { firstFactor, Multiples, secondFactor } from './multiples.ts';
import { OnTheFly } from './on-the-fly.ts';
import { fromBcd, largestDigit, signOf } from './signed-digits.ts';

/** The integer that a register's digits form from `position` up. */
function leadingValue(digits: Digits, position: number): number {
  let value = 0;
  for (let i = digits.length - 1; i >= position; i--) value = 10 * value + digits[i];
  return value;
}

/** The digit nearest to their quotient. In hardware it is a table. */
function selectDigit(remainderHundredths: number, divisorThousandths: number): number {
  const twice = 2 * divisorThousandths;
  const nearest = Math.floor((20 * remainderHundredths + divisorThousandths) / twice);
  return Math.max(-largestDigit, Math.min(nearest, largestDigit));
}

/** Compares two BCD registers of one width. */
function isLess(x: Digits, y: Digits): boolean {
  let i = x.length - 1;
  while (i > 0 && x[i] === y[i]) i--;
  return x[i] < y[i];
}

export class Divider {
  private readonly rounder: Rounder;
  private readonly probe: Probe | undefined;
  /** How many digits follow the point in W and D. It is also the number of steps. */
  private readonly point: number;
  /** The operands in BCD, without leading zeros. */
  private readonly dividend: Digits;
  private readonly divisor: Digits;
  private readonly recodedDivisor: Digits;
  private readonly multiples: Multiples;
  private readonly remainder: Digits;
  private readonly scaled: Digits;
  private readonly row: Digits;
  /** Position 0 is for the sticky digit. */
  private readonly converter: OnTheFly;

  constructor(rounder: Rounder, probe: Probe | undefined) {
    const { precision } = rounder.format;
    this.rounder = rounder;
    this.probe = probe;
    this.point = precision + 2;
    const width = this.point + 2;
    this.dividend = newDigits(precision);
    this.divisor = newDigits(precision);
    this.recodedDivisor = newDigits(width);
    this.multiples = new Multiples(width);
    this.remainder = newDigits(width);
    this.scaled = newDigits(width);
    this.row = newDigits(width);
    this.converter = new OnTheFly(this.point + 1);
  }

  divide(a: Operand, b: Operand): void {
    const { converter, point, probe } = this;
    const scale = this.prepare(a, b);
    const divisorThousandths = leadingValue(this.divisor, this.divisor.length - 3);
    converter.clear();
    for (let position = point; position > 0; position--) {
      probe?.stage(`Step ${point - position + 1} of ${point}`);
      converter.append(this.step(divisorThousandths), position);
      probe?.digits('Q', converter.quotient.subarray(position));
      probe?.digits('Q-1', converter.oneLess.subarray(position));
    }
    // A negative remainder means one too many. As |W| < D, putting that right leaves it inexact.
    const sign = signOf(this.remainder);
    const quotient = sign < 0 ? converter.oneLess : converter.quotient;
    quotient[0] = sign === 0 ? 0 : 1;
    probe?.note(`the remainder's sign is ${sign}: take ${sign < 0 ? 'Q-1' : 'Q'}`);
    const preferred = a.exponent - b.exponent;
    const exponent = preferred + a.length - b.length + scale - point - 1;
    this.rounder.round(a.negative !== b.negative, quotient, exponent, preferred);
  }

  /** Sets W to the dividend over 10^scale, between D/100 and D/10, and gives the scale. */
  private prepare(a: Operand, b: Operand): number {
    const { dividend, divisor, probe } = this;
    const spare = this.point - divisor.length;
    shift(dividend, a.digits, dividend.length - a.length);
    shift(divisor, b.digits, divisor.length - b.length);
    const scale = isLess(dividend, divisor) ? 1 : 2;
    fromBcd(this.remainder, dividend, spare - scale);
    fromBcd(this.recodedDivisor, divisor, spare);
    this.multiples.form(this.recodedDivisor);
    if (probe) {
      probe.stage('Normalising and multiples');
      probe.note(`the point follows the second digit; W is the dividend over ${10 ** scale}`);
      probe.signedDigits('W', this.remainder);
      this.multiples.show(probe, 'D');
    }
    return scale;
  }

  /** Takes W to 10 W - q D, and gives q. */
  private step(divisorThousandths: number): number {
    const { remainder, scaled, row, multiples, probe } = this;
    shift(scaled, remainder, 1);
    const estimate = leadingValue(scaled, this.point - 2);
    const digit = selectDigit(estimate, divisorThousandths);
    const sign = digit < 0 ? -1 : 1;
    probe?.signedDigits('10W', scaled);
    probe?.note(`${estimate}/100 over ${divisorThousandths}/1000 selects q = ${digit}`);
    multiples.select(row, firstFactor[sign * digit], -sign, 0);
    add(remainder, scaled, row);
    multiples.select(row, secondFactor[sign * digit], -sign, 0);
    add(remainder, remainder, row);
    this.collapse();
    probe?.signedDigits('W', remainder);
    return digit;
  }

  /** W's digits from tenths up are worth at most 8 tenths; rewrites them so that none cancel. */
  private collapse(): void {
    const { remainder, point } = this;
    const tenths = leadingValue(remainder, point - 1);
    const units = Number(tenths > largestDigit) - Number(tenths < -largestDigit);
    remainder[point - 1] = tenths - 10 * units;
    remainder[point] = units;
    remainder[point + 1] = 0;
  }
}
