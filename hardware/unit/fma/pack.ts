// The result's exponent, its encoding, and the flags.

import { flaggedAdder, isGreaterSigned } from '../../blocks/adders.ts';
import { type Digits, fromPacked } from '../../blocks/bcd.ts';
import { constant, equals, oneHotSelect, repeat, resize } from '../../blocks/bus.ts';
import { and, mux, not, one, or, zero } from '../../netlist/gates.ts';
import type { Bit, Bus } from '../../netlist/model.ts';
import { block, named } from '../../netlist/modules.ts';
import type { Design } from '../design.ts';
import { encode, exponentBits, topExponent } from '../dpd.ts';
import type { Direction } from './add-round.ts';
import type { Special } from './special.ts';

type Position = {
  readonly baseExponent: Bus;
  readonly lowestExponent: Bus;
  readonly leading: Bus;
  readonly isAboveFloor: Bit;
  readonly quantizes: Bit;
};

/** `isTooHigh` is overflow, or for quantize any exponent above the one that was asked for. */
type Candidate = { readonly exponent: Bus; readonly isTooHigh: Bit };
export type Exponents = { readonly plain: Candidate; readonly shifted: Candidate };

const exponentComment = `The exponent, both for the anticipated leading digit and for the one below
  it, and whether each is too high.`;

export const resultExponents = ({ format, network }: Design, position: Position): Exponents =>
  block('exponent', exponentComment, position, (ports) => {
    const { baseExponent, lowestExponent, isAboveFloor, quantizes } = ports;
    const { plus } = flaggedAdder(
      baseExponent,
      resize(ports.leading, baseExponent.length),
      network,
    );
    const [lower, higher] = named('sum', [plus(zero).sum, plus(one).sum]);
    const narrow = (exponent: Bus) => resize(exponent, exponentBits(format));
    const exceeds = (limit: number) => isGreaterSigned(lower, limit);
    return {
      plain: {
        exponent: mux(isAboveFloor, narrow(higher), lowestExponent),
        isTooHigh: and(isAboveFloor, or(quantizes, exceeds(topExponent(format) - 1))),
      },
      shifted: {
        exponent: narrow(lower),
        isTooHigh: mux(
          quantizes,
          not(equals(narrow(lower), lowestExponent)),
          exceeds(topExponent(format)),
        ),
      },
    };
  });

type Rounded = Exponents &
  Record<'shifts' | 'sign' | 'isZero' | 'inexact' | 'underflow' | 'compares' | 'quantizes', Bit> & {
    readonly coefficient: Digits;
    readonly direction: Direction;
    readonly special: Special;
  };

const packComment = `Encodes the result, or puts in its place a special one, an overflow's, or a
  comparison's. The flags are divide by zero, inexact, invalid, overflow and underflow.`;

export const pack = ({ format }: Design, rounded: Rounded) =>
  block('pack', packComment, rounded, (ports) => {
    const { shifts, plain, shifted, sign, special, direction, compares, quantizes } = ports;
    const { width, precision } = format;
    const isNumber = named('is_number', not(or(special.applies, compares)));
    const isTooHigh = named(
      'is_too_high',
      and(isNumber, mux(shifts, shifted.isTooHigh, plain.isTooHigh)),
    );
    const isPlain = named('is_plain', and(isNumber, not(isTooHigh)));
    const overflow = named('overflow', and(isTooHigh, not(quantizes)));

    const nines = fromPacked(constant(BigInt(`0x${'9'.repeat(precision)}`), 4 * precision));
    const largest = encode(constant(topExponent(format), exponentBits(format)), nines);
    const notFinite = (isNan: Bit) => [...repeat(zero, width - 6), isNan, ...repeat(one, 4)];
    const saturates = named('saturates', not(or(direction.away, direction.nearest, quantizes)));
    const tooHigh = [...mux(saturates, largest, notFinite(quantizes)), and(sign, not(quantizes))];
    const order = and(not(ports.isZero), [sign, not(sign)]);
    const other = oneHotSelect([
      [special.applies, special.bits],
      [and(compares, not(special.applies)), resize(order, width)],
      [isNumber, tooHigh],
    ]);
    const exponent = mux(shifts, shifted.exponent, plain.exponent);
    return {
      result: mux(isPlain, [...encode(exponent, ports.coefficient), sign], named('other', other)),
      flags: [
        and(isNumber, ports.underflow, not(quantizes)),
        overflow,
        or(special.invalid, and(isTooHigh, quantizes)),
        or(overflow, and(isPlain, ports.inexact)),
        special.divideByZero,
      ],
    };
  });
