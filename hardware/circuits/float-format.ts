// What the IEEE binary circuits share: unpacking, alignment, normalisation and rounding.

import { isGreater } from '../blocks/adders.ts';
import { bitsFor, constant, isZero, repeat, resize, topBit } from '../blocks/bus.ts';
import { decoder, leadingZeros } from '../blocks/encoders.ts';
import { shiftLeft, shiftRight } from '../blocks/shifters.ts';
import { and, mux, not, one, or, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { block, named } from '../netlist/modules.ts';
import { add, increment } from './parts.ts';

/** The bits of the exponent and of the fraction. */
export type FloatFormat = { readonly e: number; readonly f: number };

export const biasOf = ({ e }: FloatFormat): number => 2 ** (e - 1) - 1;

/** Holds any exponent of an unrounded result, in two's complement. */
export const exponentWidth = ({ e, f }: FloatFormat): number => bitsFor(2 ** (e + 1) + 2 * f) + 1;

/** A subnormal number has the exponent 1. */
export const unpack = (bits: Bus, { f }: FloatFormat) =>
  block('unpack', 'The fields and the class of a number.', { bits }, (ports) => {
    const [fraction, biased] = [ports.bits.slice(0, f), ports.bits.slice(f, -1)];
    const [normal, special] = [or(...biased), and(...biased)];
    const nan = and(special, or(...fraction));
    return {
      negative: topBit(ports.bits),
      exponent: biased.with(0, or(biased[0], not(normal))),
      significand: [...fraction, normal] as Bus,
      isZero: and(not(normal), isZero(fraction)),
      infinite: and(special, isZero(fraction)),
      nan,
      signalling: and(nan, not(topBit(fraction))),
    };
  });

/** An amount with no more bits than `most` needs. A greater one becomes all ones. */
export function saturated(amount: Bus, most: number): Bus {
  const width = bitsFor(most);
  return or(amount.slice(0, width), or(...amount.slice(width)));
}

/** A right shift whose lowest bit also tells whether any set bit fell off. */
export const shiftSticky = (value: Bus, amount: Bus): Bus =>
  block('align', 'A right shift with a sticky bit.', { value, amount }, (ports) => {
    const { shifted, dropped } = shiftRight([ports.value], saturated(ports.amount, value.length));
    const lost = dropped.map(({ when, buses }) => and(when, or(...buses[0])));
    return { shifted: shifted[0].with(0, or(...lost, shifted[0][0])) };
  }).shifted;

/** The exponent is biased, and that of the value's top bit. */
export type Unrounded = { readonly value: Bus; readonly exponent: Bus };

/** Shifts left by `most` at most. A mark in the value stops the count at the exponent 1. */
export const normalise = (number: Unrounded, most = number.value.length - 1): Unrounded =>
  block('normalise', 'Shifts out leading zeros.', number, ({ value, exponent }) => {
    const low = exponent.slice(0, bitsFor(most + 1));
    const mark = and(decoder(low, most + 2).slice(1), isZero(exponent.slice(low.length)));
    const { count } = leadingZeros(or(value.slice(-most - 1), mark.toReversed()));
    return {
      value: shiftLeft([value], count)[0],
      exponent: add(exponent, not(resize(count, exponent.length)), one),
    };
  });

export const chooseNumber = (select: Bit, high: Unrounded, low: Unrounded): Unrounded => ({
  value: mux(select, high.value, low.value),
  exponent: mux(select, high.exponent, low.exponent),
});

/** `normal`, unless the exponent is below 1: then the number, shifted right until it is 1. */
export function orSubnormal({ value, exponent }: Unrounded, normal: Unrounded): Unrounded {
  const deficit = add(not(exponent), constant(2, exponent.length));
  const shifted = { value: shiftSticky(value, deficit), exponent: constant(1, exponent.length) };
  return chooseNumber(or(topBit(exponent), isZero(exponent)), shifted, normal);
}

export type Specials = {
  readonly nan: Bit;
  readonly invalid: Bit;
  readonly infinite: Bit;
  readonly divideByZero?: Bit;
};

/** `mode` and `flags` are coded as in SPARC's FSR. Tininess is judged before rounding. */
export const roundAndPack = (
  { e, f }: FloatFormat,
  mode: Bus,
  negative: Bit,
  number: Unrounded,
  specials: Specials,
) =>
  block(
    'round',
    'Rounds and packs a result.',
    { mode, negative, ...number, ...specials },
    (ports) => {
      const { mode, negative, exponent, invalid, infinite, divideByZero = zero } = ports;
      const value = [zero, zero, ...ports.value];
      const [guard, ...kept] = value.slice(-f - 2);
      const [sticky, normal] = [or(...value.slice(0, -f - 2)), topBit(value)];
      const nearest = isZero(mode);
      const away = named('away', and(mode[1], mux(negative, mode[0], not(mode[0]))));
      const lost = named('lost', or(guard, sticky));
      const up = or(and(nearest, guard, or(sticky, kept[0])), and(away, lost));
      const rounded = increment([...kept.slice(0, f), ...and(normal, exponent.slice(0, e))], up);
      const nan = or(ports.nan, invalid);
      const finite = named('finite', not(or(nan, infinite)));
      const huge = and(normal, isGreater(exponent, 2 ** e - 2));
      const overflow = named('overflow', and(finite, or(huge, and(...rounded.slice(f)))));
      const largest = and(finite, not(or(nearest, away)));
      const limit = [
        ...repeat(largest, f - 1),
        or(largest, nan),
        not(largest),
        ...repeat(one, e - 1),
      ];
      const inexact = and(finite, lost);
      return {
        z: [...mux(or(overflow, not(finite)), limit, rounded), and(negative, not(nan))],
        flags: [or(inexact, overflow), divideByZero, and(inexact, not(normal)), overflow, invalid],
      };
    },
  );
