// The window in which the addend meets the product. With p digits of precision:
//
//   | carry | p for the addend | 2 gap | 2p for the product | p for the addend | round | sticky |
//
// Positions count from the product's last digit. The product never moves. An addend further left
// than the window is held at its top, where the gap keeps the product below its guard digit; one
// further right ends in the sticky bit.

import { isGreaterSigned, sumOf } from '../../blocks/adders.ts';
import { type Digits, digitField, ninesComplementIf, nonzeroDigits } from '../../blocks/bcd.ts';
import { bitsFor, constant, resize, topBit } from '../../blocks/bus.ts';
import { leadingZeros, thermometer } from '../../blocks/encoders.ts';
import { shiftLeft } from '../../blocks/shifters.ts';
import { and, mux, not, or } from '../../netlist/gates.ts';
import type { Bit, Bus } from '../../netlist/model.ts';
import { block, named } from '../../netlist/modules.ts';
import type { Design } from '../design.ts';
import { exponentBits, topExponent, wideExponentBits } from '../dpd.ts';

export function windowOf({ format: { precision: p } }: Design) {
  return {
    /** Digits below position 0, and in all, without the carry's and the sticky bit. */
    below: p + 1,
    digits: 4 * p + 3,
    /** Positions from 0 up that the multiplier tree covers. */
    treeDigits: 2 * p + 1,
    /** The shift that brings the addend to position 0. With no shift, all of it is sticky. */
    origin: 2 * p + 1,
    /** The shift that brings an addend of p digits to the top. */
    topShift: 4 * p + 3,
    shiftBits: bitsFor(5 * p + 2),
  };
}

/** What stage 1 knows of where the addend belongs. */
export type Placement = {
  readonly productExponent: Bus;
  readonly addendExponent: Bus;
  /** By the exponents alone, in two's complement. */
  readonly shift: Bus;
  readonly greatestShift: Bus;
  readonly isProductZero: Bit;
  readonly isAddendZero: Bit;
  /** Whether the addend's exponent is preferred where it is the lower one, and where it is not. */
  readonly prefersLower: Bit;
  readonly prefersAddend: Bit;
};

const limitComment = `The furthest that the addend may move left: to the top of the window, but not
  so far that its leading zeros are lost where it is subnormal.`;

export const shiftLimit = (design: Design, addend: Digits, exponent: Bus) =>
  block('shift_limit', limitComment, { addend, exponent }, (ports) => {
    const { topShift, shiftBits } = windowOf(design);
    const nonzero = named('nonzero', nonzeroDigits(ports.addend));
    const floor = not(thermometer(ports.exponent, nonzero.length + 1).slice(1)).toReversed();
    const { count } = leadingZeros(or(nonzero, named('subnormal_limit', floor)));
    return {
      greatestShift: sumOf(shiftBits, { plus: [count], offset: topShift }, design.network),
      isAddendZero: not(or(...nonzero)),
    };
  });

const planComment = `Decides the addend's shift, the exponent of the window's position 0, and the
  lowest exponent that the result may take, which is the preferred one brought into range.`;

export const planAlignment = (design: Design, placement: Placement) =>
  block('plan', planComment, placement, (ports) => {
    const { format, network } = design;
    const { origin, shiftBits } = windowOf(design);
    const { shift, greatestShift, productExponent, addendExponent } = ports;
    const wide = wideExponentBits(format);
    const isTooHigh = isGreaterSigned(shift, resize(greatestShift, wide));
    const isHeld = named('is_held', and(not(ports.isAddendZero), isTooHigh));
    const isLower = named('is_lower', not(isGreaterSigned(shift, origin - 1)));
    // A zero product moves down to the addend, so as not to push its digits out of the window.
    const isAnchored = named('is_anchored', and(ports.isProductZero, isLower));
    const inRange = and(resize(shift, shiftBits), not(topBit(shift)));
    const free = named('free_shift', mux(isAnchored, constant(origin, shiftBits), inRange));
    const held = sumOf(
      wide,
      { plus: [addendExponent], minus: [greatestShift], offset: origin },
      network,
    );
    const anchor = mux(isAnchored, resize(addendExponent, wide), productExponent);

    const narrow = exponentBits(format);
    const isAboveRange = named(
      'is_above_range',
      isGreaterSigned(productExponent, topExponent(format)),
    );
    const raised = and(resize(productExponent, narrow), not(topBit(productExponent)));
    const clamped = named(
      'clamped',
      mux(isAboveRange, constant(topExponent(format), narrow), raised),
    );
    const takesAddends = named(
      'prefers',
      or(ports.prefersAddend, and(ports.prefersLower, isLower)),
    );
    return {
      amount: mux(isHeld, greatestShift, free),
      windowExponent: mux(isHeld, held, anchor),
      lowestExponent: mux(takesAddends, addendExponent, clamped),
    };
  });

const alignComment = `Shifts the addend into the window, beside the multiplier. Digits that fall
  below it set the sticky bit.`;

export const alignAddend = (design: Design, addend: Digits, amount: Bus) =>
  block('align', alignComment, { addend, amount }, (ports) => {
    const { precision } = design.format;
    const { digits } = windowOf(design);
    const shifted = shiftLeft(ports.addend, ports.amount, precision + digits);
    const isKept = named(
      'is_kept',
      thermometer(ports.amount, precision + 1)
        .slice(1)
        .toReversed(),
    );
    return {
      aligned: digitField(shifted, precision, digits),
      sticky: or(...and(nonzeroDigits(ports.addend), not(isKept))),
    };
  });

export const complementAddend = (aligned: Digits, subtracts: Bit): Digits =>
  block('complement', "The nines' complement, to subtract.", { aligned, subtracts }, (ports) => ({
    addend: ninesComplementIf(ports.subtracts, ports.aligned),
  })).addend;

const floorComment = `The position of the leading digit of a full coefficient at the lowest
  exponent, and the exponent that a leading digit just below position 0 would give.`;

export const exponentFloor = ({ format, network }: Design, window: Bus, lowest: Bus) =>
  block('floor', floorComment, { window, lowest }, (ports) => {
    const wide = wideExponentBits(format);
    const terms = { plus: [ports.lowest], minus: [ports.window], offset: format.precision - 1 };
    return {
      floor: sumOf(wide, terms, network),
      baseExponent: sumOf(wide, { plus: [ports.window], offset: -format.precision }, network),
    };
  });
