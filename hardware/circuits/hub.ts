// Half-unit-biased floating point, after Villalba, Hormigo and González-Navarro. A significand has
// an implied 1 at each end, so truncation rounds to nearest and inversion negates. Every exponent
// is an ordinary one, in excess 2^(e-1); there is no zero and no special value.

import { bitLength } from '../../runtime/binary/pack.ts';
import { isGreater } from '../blocks/adders.ts';
import { bitsFor, isZero, resize, topBit } from '../blocks/bus.ts';
import { leadingZeros } from '../blocks/encoders.ts';
import { shiftLeft, shiftRight } from '../blocks/shifters.ts';
import { and, mux, not, one, or, xor, zero } from '../netlist/gates.ts';
import type { Bus } from '../netlist/model.ts';
import { named } from '../netlist/modules.ts';
import { absoluteDifference } from './adders.ts';
import { absolute, bitsAt, flag, packFields, power } from './domains.ts';
import { entry, type Values } from './entry.ts';
import { floatParameters, neighbour } from './float-contract.ts';
import { type FloatFormat, saturated } from './float-format.ts';
import { add, increment } from './parts.ts';

const variants = ['A', 'A+', 'A++'] as const;
type Variant = (typeof variants)[number];

/** There is one guard bit, and no sticky bit or incrementer. */
function addHub({ e, f }: FloatFormat, variant: Variant, x: Bus, y: Bus, [op]: Bus) {
  const isUnbiased = variant === 'A++';
  const [ex, ey] = [x.slice(f, -1), y.slice(f, -1)];
  const { s: distance, greater } = absoluteDifference(ey, ex);
  const swap = named('swap', isUnbiased ? greater : isGreater(y.slice(0, -1), x.slice(0, -1)));
  const [first, second] = [mux(swap, y, x), mux(swap, x, y)];
  const subtract = named('subtract', xor(topBit(x), topBit(y), op));
  const level = named('level', isZero(distance));
  const significand = (number: Bus) => [zero, one, ...number.slice(0, f), one, zero];
  // The implied last bit stays 1 in a negation, and the guard bit below it 0.
  const negated = [zero, one, ...xor(significand(second).slice(2), subtract)];
  const aligned = xor(
    shiftRight([xor(negated, subtract)], saturated(distance, f + 4)).shifted[0],
    subtract,
  );
  const raw = [aligned[0], ...add(significand(first).slice(1), aligned.slice(1))];
  const inverts = isUnbiased ? named('inverts', and(subtract, topBit(raw))) : zero;
  const lowers = isUnbiased ? named('lowers', and(subtract, not(level), raw[2])) : zero;
  const magnitude = named('magnitude', xor(raw.with(0, and(raw[0], not(lowers))), inverts));
  const { any, count } = leadingZeros(magnitude);
  const fill = or(inverts, lowers);
  const fraction = xor(shiftLeft([xor(magnitude, fill)], count)[0], fill).slice(3, -1);
  const clears = variant === 'A' ? zero : and(not(subtract), level, not(raw[2]));
  const width = Math.max(e, bitsFor(f + 3)) + 1;
  const exponent = add(
    increment(resize(first.slice(f, -1), width), one),
    not(resize(count, width)),
    one,
  );
  const negative = xor(topBit(first), and(swap, op), inverts);
  return {
    z: [and(fraction[0], not(clears)), ...fraction.slice(1), ...exponent.slice(0, e), negative],
    zero: not(any),
    outside: and(any, or(...exponent.slice(e))),
  };
}

export const significandOf = (x: bigint, f: number): bigint =>
  power(f + 1) + 2n * bitsAt(x, 0, f) + 1n;

/** The exact sum, truncated. A tie thus goes up, unless the variant has a rule for it. */
function hubSum({ e, f }: FloatFormat, variant: Variant, { x, y, op }: Values): Values {
  const [ex, ey] = [x, y].map((number) => bitsAt(number, f, e));
  const least = BigInt(Math.min(Number(ex), Number(ey)));
  const [p, q] = [significandOf(x, f) << (ex - least), significandOf(y, f) << (ey - least)];
  const [left, right] = [bitsAt(x, e + f, 1) ? -p : p, bitsAt(y, e + f, 1) ^ op ? -q : q];
  if (left + right === 0n) return { zero: 1n, outside: 0n };
  const size = absolute(left + right);
  const isTie = bitsAt(size << BigInt(f + 1), 0, bitLength(size)) === 0n;
  const goesDown = (): boolean => {
    if (left < 0n === right < 0n) return variant !== 'A' && ex === ey && bitsAt(size, 2, 1) === 1n;
    return variant === 'A++' && (ex === ey ? p < q : bitsAt(size, 2, 1) === 1n);
  };
  const scaled = (size << BigInt(f + 2)) - flag(isTie && goesDown());
  const exponent = least + BigInt(bitLength(scaled) - 2 * f - 4);
  const top = bitsAt(exponent, 0, e) + (left + right < 0n ? power(e) : 0n);
  return {
    z: packFields([bitsAt(scaled, bitLength(scaled) - f - 1, f), top], f),
    zero: 0n,
    outside: flag(exponent < 0n || exponent >= power(e)),
  };
}

export const hubLegend = ({ e, f }: FloatFormat): string =>
  `A number is ${e} bits E above ${f} bits F, worth
  (1 + (F + 1/2) / 2^${f}) 2^(E - ${2 ** (e - 1)}).`;

export const hubAdder = entry(
  'hub-add',
  'a half-unit-biased floating-point adder, with biased or unbiased ties',
  { ...floatParameters, variant: variants },
  (format) => ({
    legend: `z = x + y, or with op x - y. ${hubLegend(format)} The sign is above them. zero says
      that the sum is 0, when z means nothing, and outside that the exponent has wrapped.`,
    operands: { x: format.e + format.f + 1, y: format.e + format.f + 1, op: 1 },
    build: ({ x, y, op }) => addHub(format, format.variant, x, y, op),
    expect: (operands) => hubSum(format, format.variant, operands),
    direct: ({ x, y }, random) => ({ y: neighbour(format, y, x, random) }),
  }),
);
