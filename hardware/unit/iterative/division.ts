// What every divider does before it iterates.

import type { Format } from '../../../runtime/decimal/format.ts';
import { sumOf } from '../../blocks/adders.ts';
import { type Digits, nonzeroDigits } from '../../blocks/bcd.ts';
import { leadingZeros } from '../../blocks/encoders.ts';
import { shiftLeft } from '../../blocks/shifters.ts';
import { and } from '../../netlist/gates.ts';
import type { Bit, Bus } from '../../netlist/model.ts';
import { block } from '../../netlist/modules.ts';
import type { Design, Unrounded } from '../design.ts';
import { biasOf, unpack, wideExponentBits } from '../dpd.ts';
import { type Launch, loaded } from './control.ts';

export interface Divider {
  readonly comment: string;
  /** From the request until the quotient is in its registers. */
  cycles(format: Format): number;
  /** The operands last only for the clock of `start`. */
  divide(launch: Launch, design: Design, operands: Operands): Unrounded;
}

const normalised = (digits: Digits) =>
  block('left_justify', 'Shifts out the leading zeros of a coefficient.', { digits }, (ports) => {
    const { any, count } = leadingZeros(nonzeroDigits(ports.digits));
    return { justified: shiftLeft(ports.digits, count), zeros: and(any, count) };
  });

export function justify({ format }: Design, dividend: Bus, divisor: Bus) {
  const [a, b] = [unpack(format, dividend), unpack(format, divisor)];
  return { a, b, x: normalised(a.digits), y: normalised(b.digits) };
}

export type Operands = ReturnType<typeof justify>;

/** Registers with the preferred exponent, and the zeros that were shifted out of each operand. */
export function heldExponents({ format, network }: Design, start: Bit, { a, b, x, y }: Operands) {
  const difference = { plus: [a.exponent], minus: [b.exponent], offset: biasOf(format) };
  const preferred = loaded(
    'preferred',
    start,
    sumOf(wideExponentBits(format), difference, network),
  );
  const scale = loaded('scale', start, [...x.zeros, ...y.zeros]);
  return {
    preferred,
    fromDividend: scale.slice(0, x.zeros.length),
    fromDivisor: scale.slice(x.zeros.length),
  };
}
