// Between the interchange encoding, in densely packed decimal, and its fields in BCD.

import { declets, decletValues } from '../../runtime/decimal/declet.ts';
import type { Format } from '../../runtime/decimal/format.ts';
import { type Digits, digitAt, fromPacked, toPacked } from '../blocks/bcd.ts';
import { bitsFor, isZero, topBit, transpose } from '../blocks/bus.ts';
import { table } from '../blocks/table.ts';
import { and, mux, not, or } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { block, named } from '../netlist/modules.ts';

export const biasOf = (format: Format): number => -format.minExponent;
export const topExponent = (format: Format): number => format.maxExponent + biasOf(format);
export const exponentBits = (format: Format): number => bitsFor(topExponent(format));
/** Enough for a product's or a quotient's exponent, in two's complement. */
export const wideExponentBits = (format: Format): number => exponentBits(format) + 2;
const trailingBits = ({ precision }: Format): number => (10 * (precision - 1)) / 3;

export type Unpacked = {
  readonly sign: Bit;
  /** Biased, as are all the unit's exponents. */
  readonly exponent: Bus;
  readonly digits: Digits;
  readonly isZero: Bit;
  readonly isInfinite: Bit;
  readonly isNan: Bit;
  readonly isSignalling: Bit;
  /** The trailing declets, as they came. */
  readonly payload: Bus;
};

/** Bit k of every group of `size` bits, for each k. */
const planesOf = (bus: Bus, size: number): Bus[] =>
  Array.from({ length: size }, (_, plane) => bus.filter((_, at) => at % size === plane));

/** Each digit's lowest bit is a wire. These are the other bits of a declet, and of its BCD. */
const codedBits = [1, 2, 3, 5, 6, 8, 9];
const upperBits = [1, 2, 3, 5, 6, 7, 9, 10, 11];
const spread = (bits: number, places: readonly number[]): number =>
  places.reduce((word, place, at) => word | (((bits >> at) & 1) << place), 0);
const gather = (word: number, places: readonly number[]): number =>
  places.reduce((bits, place, at) => bits | (((word >> place) & 1) << at), 0);

function decodeDeclets(bus: Bus): Bus {
  const declet = named('declet', planesOf(bus, 10));
  const upper = table(
    codedBits.map((at) => declet[at]),
    9,
    (bits) => gather(Number.parseInt(`${decletValues[spread(bits, codedBits)]}`, 16), upperBits),
  );
  const bcd = [0, 4, 7].flatMap((low, digit) => [
    declet[low],
    ...upper.slice(3 * digit, 3 * digit + 3),
  ]);
  return transpose(named('bcd', bcd)).flat();
}

function encodeDeclets(bus: Bus): Bus {
  const bcd = named('bcd', planesOf(bus, 12));
  const coded = table(
    upperBits.map((at) => bcd[at]),
    7,
    (bits) => {
      const value = Number(spread(bits, upperBits).toString(16).replace(/[a-f]/, 'x'));
      return Number.isNaN(value) ? undefined : gather(declets[value], codedBits);
    },
  );
  const declet = [
    bcd[0],
    ...coded.slice(0, 3),
    bcd[4],
    coded[3],
    coded[4],
    bcd[8],
    coded[5],
    coded[6],
  ];
  return transpose(named('declet', declet)).flat();
}

/** A declet of three large digits has two bits to spare, which must be 0. */
export function canonicalDeclets(bus: Bus): Bus {
  const declet = named('declet', planesOf(bus, 10));
  const allLarge = named('all_large', and(...[1, 2, 3, 5, 6].map((at) => declet[at])));
  return transpose(declet.map((plane, at) => (at < 8 ? plane : and(plane, not(allLarge))))).flat();
}

export const unpack = (format: Format, operand: Bus): Unpacked =>
  block('unpack', 'Decodes an operand from densely packed decimal.', { operand }, (ports) => {
    const payload = ports.operand.slice(0, trailingBits(format));
    const continuation = ports.operand.slice(payload.length, -6);
    const [g4, g3, g2, g1, g0, sign] = ports.operand.slice(-6);
    const isLarge = named('is_large', and(g0, g1));
    const isSpecial = named('is_special', and(isLarge, g2, g3));
    const leading = [g4, ...and([g3, g2], not(isLarge)), isLarge];
    // Bits 9 and 8 of a declet are spare only where others are set.
    const isBlank = isZero([...payload, g4, g3, g2, isLarge]);
    return {
      sign,
      exponent: [...continuation, ...mux(isLarge, [g3, g2], [g1, g0])],
      digits: fromPacked([...decodeDeclets(payload), ...leading]),
      isZero: isBlank,
      isInfinite: and(isSpecial, not(g4)),
      isNan: and(isSpecial, g4),
      isSignalling: and(isSpecial, g4, topBit(continuation)),
      payload,
    };
  });

/** A finite number's encoding, less its sign. */
export const encode = (exponent: Bus, digits: Digits): Bus =>
  block('encode', 'Encodes a number in densely packed decimal.', { exponent, digits }, (ports) => {
    const [d0, d1, d2, isLarge] = digitAt(ports.digits, ports.digits[0].length - 1);
    const top = ports.exponent.slice(-2);
    const combination = [d0, ...mux(isLarge, top, [d1, d2]), ...or(isLarge, top)];
    const trailing = encodeDeclets(toPacked(ports.digits).slice(0, -4));
    return { encoded: [...trailing, ...ports.exponent.slice(0, -2), ...combination] };
  }).encoded;
