// Division by a restoring digit recurrence, at two clocks a digit.
//
// The first clock tries 4 and 8 times the divisor, and the second 1, 2 and 3 times, which gives the
// digit's four bits two at a time. Once the remainder is zero, digits are taken only down to the
// preferred exponent. The multiply-add rounds the quotient.

import type { Format } from '../../../runtime/decimal/format.ts';
import { isGreaterSigned, sumOf } from '../../blocks/adders.ts';
import {
  bcdAdder,
  type Digits,
  digitCount,
  digitField,
  joinDigits,
  muxDigits,
  ninesComplementIf,
  selectDigits,
  timesThree,
  timesTwo,
  zeroDigits,
} from '../../blocks/bcd.ts';
import { constant } from '../../blocks/bus.ts';
import { and, mux, not, one, or, zero } from '../../netlist/gates.ts';
import type { Bit } from '../../netlist/model.ts';
import { block, delayed, named, register } from '../../netlist/modules.ts';
import type { Design, Unrounded } from '../design.ts';
import { wideExponentBits } from '../dpd.ts';
import { type Launch, loaded } from './control.ts';
import { type Divider, heldExponents, type Operands } from './division.ts';

/** The first may be 0, and the last is the guard digit. */
const quotientDigits = ({ precision }: Format): number => precision + 2;

/** One clock to load, and one for the multiples of the divisor. */
const cycles = (format: Format): number => 2 + 2 * quotientDigits(format);

/** The nines' complements of the multiples to try in the next clock. */
const trials = ({ network }: Design, once: Digits, nextIsLow: Bit) =>
  block('trials', "The divisor's multiples, to subtract.", { once, nextIsLow }, (ports) => {
    const doubled = (name: string, x: Digits) =>
      named(name, digitField(timesTwo(x), 0, digitCount(x)));
    const twice = doubled('twice', ports.once);
    const fourfold = doubled('fourfold', twice);
    const multiples = [
      muxDigits(ports.nextIsLow, ports.once, fourfold),
      muxDigits(ports.nextIsLow, twice, doubled('eightfold', fourfold)),
      digitField(timesThree(ports.once, network), 0, digitCount(once)),
    ];
    return {
      trial: delayed(
        'next',
        named('multiple', multiples).map((x) => ninesComplementIf(one, x)),
      ),
    };
  }).trial;

const comment = `Divides by a restoring recurrence. A digit takes two clocks: the high one tries 4
  and 8 times the divisor, and the low one 1, 2 and 3 times.`;

function divide({ start, running }: Launch, design: Design, operands: Operands): Unrounded {
  const { format, network } = design;
  const [width, wide] = [format.precision + 1, wideExponentBits(format)];
  const { x, y } = operands;
  const isSetUp = delayed('is_set_up', start);
  const low = register('is_low', zero as Bit);
  const isHigh = delayed('is_high', and(running, or(isSetUp, low.value)));
  low.drive(and(running, isHigh));

  const divisor = y.justified.map((plane, at) => loaded(`divisor_${at}`, start, plane));
  const remainder = register('remainder', zeroDigits(width));
  const tried = trials(design, digitField(divisor, 0, width), isHigh).map((trial) =>
    bcdAdder(remainder.value, trial, network, one),
  );
  const isActive = named('is_active', or(isHigh, low.value));
  const fits = named(
    'fits',
    and(
      tried.map(({ carryOut }) => carryOut),
      [isActive, isActive, low.value],
    ),
  );
  const picks = named('pick', and([one, ...fits], not([...fits, zero])));
  const rests = [remainder.value, ...tried.map(({ sum }) => sum)];
  const rest = named('rest', selectDigits(rests.map((digits, at) => [picks[at], digits])));
  const next = muxDigits(low.value, digitField(rest, -1, width), rest);
  remainder.drive(muxDigits(start, digitField(x.justified, 0, width), next));
  const sticky = named('has_remainder', or(...remainder.value.flat()));

  const { preferred, fromDividend, fromDivisor } = heldExponents(design, start, operands);
  const first = sumOf(
    wide,
    { plus: [preferred, fromDivisor], minus: [fromDividend], offset: 1 },
    network,
  );
  const exponent = register('exponent', constant(0, wide));
  const isWanted = or(sticky, isGreaterSigned(exponent.value, preferred));
  const takesDigit = delayed('takes_digit', and(running, isHigh, isWanted));
  const lower = sumOf(wide, { plus: [exponent.value], offset: -1 }, network);
  exponent.drive(mux(isSetUp, first, mux(takesDigit, lower, exponent.value)));

  const bits = named('digit_bits', [or(picks[1], picks[3]), fits[1]]);
  const digit = [...bits, ...delayed('high_bits', bits)].map((bit) => [bit]);
  const quotient = register('quotient', zeroDigits(quotientDigits(format)));
  const extended = digitField(joinDigits(digit, quotient.value), 0, quotientDigits(format));
  quotient.drive(
    muxDigits(takesDigit, extended, quotient.value).map((plane) => and(plane, not(isSetUp))),
  );
  return { digits: quotient.value, exponent: exponent.value, sticky };
}

export const restoring: Divider = { comment, cycles, divide };
