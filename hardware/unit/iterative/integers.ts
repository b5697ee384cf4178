// Conversions between decimal64 and 64-bit integers, by Horner's rule over a few clocks.

import { negateIf, shiftedCopies, sumOf } from '../../blocks/adders.ts';
import {
  type Digits,
  digitAt,
  digitField,
  muxDigits,
  nonzeroDigits,
  timesTwo,
  zeroDigits,
} from '../../blocks/bcd.ts';
import { bitsFor, constant, field, repeat, resize, topBit } from '../../blocks/bus.ts';
import { thermometer } from '../../blocks/encoders.ts';
import { shiftLeft } from '../../blocks/shifters.ts';
import { and, mux, not, or, zero } from '../../netlist/gates.ts';
import type { Bit, Bus } from '../../netlist/model.ts';
import { block, delayed, named, register } from '../../netlist/modules.ts';
import type { Design, Integer, Unrounded } from '../design.ts';
import { biasOf, unpack, wideExponentBits } from '../dpd.ts';
import { type Launch, loaded } from './control.ts';

/** 2^63 has this many digits. */
const integerDigits = 19;
const bitsAClock = 8;
const digitsAClock = 3;

/** One to load. Then 8 of 8 bits each, or 7 of 3 digits each and one for the sign. */
export const conversionCycles = 9;

type Inputs = Launch & { readonly a: Bus };

/** A register that is loaded at the start, and takes a step with each clock while running. */
function stepping(
  name: string,
  { start, running }: Launch,
  first: readonly Bus[],
  step: (value: readonly Bus[]) => readonly Bus[],
) {
  const { value, drive } = register(name, first);
  drive(muxDigits(start, first, muxDigits(running, step(value), value)));
  return value;
}

const fromComment = `Converts an integer's magnitude to BCD: its bits, highest first, pass through
  a chain of decimal doublers.`;

export const fromInteger = ({ format, network }: Design, inputs: Inputs): Unrounded =>
  block('from_integer', fromComment, inputs, ({ a, ...launch }) => {
    const magnitude = negateIf(topBit(a), a, network);
    const [pending] = stepping('pending', launch, [magnitude], ([bits]) => [
      field(bits, -bitsAClock, bits.length),
    ]);
    const takeBit = (x: Digits, bit: Bit) =>
      named('doubled', digitField(timesTwo(x, bit), 0, integerDigits));
    const digits = stepping('total', launch, zeroDigits(integerDigits), (x) =>
      pending.slice(-bitsAClock).reduceRight(takeBit, x),
    );
    return { digits, exponent: constant(biasOf(format), wideExponentBits(format)), sticky: zero };
  });

const toComment = `Converts to an integer, toward zero: the digits of the whole part, highest first,
  join a binary total. What is out of range saturates, and a NaN gives 0; both are invalid.`;

export const toInteger = ({ format, network }: Design, inputs: Inputs): Integer =>
  block('to_integer', toComment, inputs, ({ a, ...launch }) => {
    const { precision } = format;
    const x = unpack(format, a);
    // The whole part starts `precision` digits up, so that the shift is never to the right.
    const end = precision + integerDigits;
    const shift = sumOf(
      x.exponent.length + 1,
      { plus: [x.exponent], offset: precision - biasOf(format) },
      network,
    );
    const amount = named('amount', and(shift.slice(0, -1), not(topBit(shift))));
    const whole = digitField(
      shiftLeft(x.digits, resize(amount, bitsFor(end)), end),
      precision,
      integerDigits,
    );
    const isLost = named(
      'is_lost',
      thermometer(amount, end + 1)
        .slice(-precision)
        .toReversed(),
    );
    const isHuge = or(x.isInfinite, x.isNan, or(...and(isLost, nonzeroDigits(x.digits))));
    const [sign, isNan, wasHuge] = loaded('kind', launch.start, [x.sign, x.isNan, isHuge]);

    const padded = digitsAClock * Math.ceil(integerDigits / digitsAClock);
    const pending = stepping('pending', launch, digitField(whole, 0, padded), (digits) =>
      digitField(digits, -digitsAClock, padded),
    );
    const [total] = stepping('total', launch, [constant(0, 64)], ([before]) => {
      // Before the last step there are at most 16 digits. With all 64 bits, Verilator 5.006 also
      // miscompiles the top bit of the sum.
      const value = before.slice(0, 54);
      const taken = Array.from({ length: digitsAClock }, (_, at) =>
        shiftedCopies(digitAt(pending, padded - digitsAClock + at), 10 ** at),
      );
      // 1000 is 1024 - 24.
      const terms = {
        plus: [...shiftedCopies(value, 1024), ...taken.flat()],
        minus: shiftedCopies(value, 24),
      };
      return [sumOf(64, terms, network)];
    });
    // No 16 digits and zeros make -2^63, so the range can be taken as symmetric.
    const invalid = named('out_of_range', or(wasHuge, topBit(total)));
    const limit = and(not(isNan), [...repeat(not(sign), 63), sign]);
    return delayed('integer', {
      bits: mux(invalid, limit, negateIf(sign, total, network)),
      invalid,
    });
  });
