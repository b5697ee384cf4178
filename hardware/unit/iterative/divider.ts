// The unit's dividers. One that gives every digit has an exact quotient's zeros taken off after it.

import { sumOf } from '../../blocks/adders.ts';
import { fromPacked, nonzeroDigits, toPacked } from '../../blocks/bcd.ts';
import { bitsFor, resize } from '../../blocks/bus.ts';
import { leadingZeros, thermometer } from '../../blocks/encoders.ts';
import { shiftRight } from '../../blocks/shifters.ts';
import { and, not, or } from '../../netlist/gates.ts';
import type { Bus } from '../../netlist/model.ts';
import { block, delayed } from '../../netlist/modules.ts';
import type { Choices, Design, Unrounded } from '../design.ts';
import { type Launch, loaded } from './control.ts';
import { type Divider, heldExponents, justify } from './division.ts';
import { newton } from './newton.ts';
import type { Recurrence } from './recurrence.ts';
import { restoring } from './restoring.ts';
import { subtractive } from './subtractive.ts';

const trimmed = (method: string, { steps, clocks, divide }: Recurrence): Divider => ({
  comment: `Divides by ${method}, at ${clocks} clocks a step. An exact quotient then loses its last
    zeros, as far as the preferred exponent.`,
  // Two clocks load the operands and the state, and two count the zeros and drop them.
  cycles: ({ precision }) => 4 + clocks * steps(precision),
  divide({ start }, design, operands) {
    const { format, network } = design;
    const z = loaded('dividend', start, toPacked(operands.x.justified));
    const d = loaded('divisor', start, toPacked(operands.y.justified));
    const { preferred, fromDividend, fromDivisor } = heldExponents(design, start, operands);
    const result = divide({ start: [delayed('is_set_up', start)], z, d, network, clocks });
    const sticky = and(result.inexact, or(...z.slice(-4)));

    // How many places the last digit lies below the preferred exponent.
    const most = 2 * format.precision;
    const plus = [fromDividend, [delayed('is_smaller', result.smaller)]];
    const terms = { plus, minus: [fromDivisor], offset: format.precision };
    const room = delayed('room', sumOf(bitsFor(most), terms, network));
    const digits = fromPacked(result.quotient);
    const limit = not(thermometer(room, most + 2).slice(1));
    const stops = or(resize(nonzeroDigits(digits), most + 1), limit);
    const zeros = delayed('zeros', and(not(sticky), leadingZeros(stops.toReversed()).count));
    return delayed('quotient', {
      digits: shiftRight(digits, zeros).shifted,
      exponent: sumOf(preferred.length, { plus: [preferred, zeros], minus: [room] }, network),
      sticky,
    });
  },
});

export const dividers: Readonly<Record<Choices['divider'], Divider>> = {
  restoring,
  subtractive: trimmed('a recurrence in signed digits', subtractive),
  newton: trimmed("Newton's method, from a table", newton),
};

export const divider = (
  { comment, divide }: Divider,
  design: Design,
  name: string,
  inputs: Launch & { a: Bus; b: Bus },
): Unrounded =>
  block(name, comment, inputs, ({ a, b, ...launch }) =>
    divide(launch, design, justify(design, a, b)),
  );
