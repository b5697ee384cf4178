// Jaberipur, Parhami and Gorgin's addition with a stored rounding value. A radix-16 digit is four
// two's complement bits and, above them, a unibit worth -1 or 1. The lowest digit takes in no
// transfer, so a rounding value of -1, 0 or 1 can wait for the next addition, and enter there.
// The paper's cell and rounding logic are lost, and these are designed afresh.

import { weightedSum } from '../blocks/adders.ts';
import { constant, equals, isZero, repeat, resize, transpose } from '../blocks/bus.ts';
import { fullAdder } from '../blocks/counters.ts';
import { leadingZeros } from '../blocks/encoders.ts';
import { chunks, upTo } from '../blocks/lists.ts';
import { groupCarry } from '../blocks/prefix.ts';
import { shiftLeft, shiftRight } from '../blocks/shifters.ts';
import { signedValue, table } from '../blocks/table.ts';
import { and, mux, not, or, xor, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { block, named } from '../netlist/modules.ts';
import { absoluteDifference } from './adders.ts';
import {
  bitsAt,
  type Chooser,
  type DigitCode,
  digitStrings,
  operandIn,
  packFields,
  power,
  shareOf,
} from './domains.ts';
import { entry, range } from './entry.ts';
import { saturated } from './float-format.ts';
import type { Transfer } from './signed-digit.ts';

export const digitValue = (bits: number): number => signedValue(bits, 4) + (bits & 16 ? 1 : -1);
export const code: DigitCode = {
  width: 5,
  radix: 16,
  values: new Map(upTo(32).map((bits) => [bits, digitValue(bits)])),
  legend: `A digit in radix 16 is 5 bits: four of two's complement and, above them, one that is
    worth -1 if clear and 1 if set. A rounding value is the sum of its two bits, less 1.`,
};
const zeroDigit = constant(1, 5);

const transferOf = ([posibit, negabit]: Bus): Transfer => ({ posibit, negabit });
export const roundingValue = (bits: bigint): bigint => (bits & 1n) + (bits >> 1n) - 1n;

/** One full adder takes the transfer and the interim digit's low bit. Its carry is the unibit. */
export function stored([low, ...rest]: Bus, { posibit, negabit }: Transfer): Bus {
  const { sum, carry } = fullAdder(low, posibit, negabit);
  return [sum, ...rest, carry];
}

/** One digit longer than its operands. `raises` adds 1 to a digit, to finish its negation. */
const addDigits = (
  x: readonly Bus[],
  y: readonly Bus[],
  rounding: Transfer,
  raises: Bus = [],
): Bus[] =>
  block(
    'sut_adder',
    'A carry-free adder with stored unibit transfers.',
    { x, y, rounding, raises },
    (ports) => {
      let into = ports.rounding;
      const sums = ports.x.map((digit, at) => {
        const terms = [digit, ports.y[at]].flatMap(
          (bits) =>
            [
              [bits.slice(0, 4), 1, 'signed'],
              [bits.slice(4), 2],
            ] as const,
        );
        // x + y + 24, whose top two bits are the transfer plus 1.
        const [w0, w1, w2, w3, ...out] = weightedSum(
          6,
          [...terms, [ports.raises.slice(at, at + 1), 1]],
          22n,
        );
        const sum = stored([w0, w1, w2, not(w3)], into);
        into = { posibit: out[1], negabit: or(...out) };
        return sum;
      });
      return { s: [...sums, stored(constant(0, 4), into)] };
    },
  ).s;

export const sutAdder = entry(
  'sut-adder',
  'a carry-free adder of radix-16 digits from -9 to 8, and of a stored rounding value',
  { digits: range(1, 32, 7) },
  ({ digits }) => ({
    legend: `s = x + y + r, with one more digit, where r is a rounding value. ${code.legend}`,
    operands: { x: 5 * digits, y: 5 * digits, r: 2 },
    build: ({ x, y, r }) => ({ s: addDigits(chunks(x, 5), chunks(y, 5), transferOf(r)).flat() }),
    expect: ({ x, y, r }, { s }) =>
      operandIn(code, s, digits + 1) ===
      operandIn(code, x, digits) + operandIn(code, y, digits) + roundingValue(r),
  }),
);

const isNonzero = (digit: Bus): Bit => not(or(equals(digit, 1), equals(digit, 31)));
const isNegative = (digit: Bus): Bit => table(digit, 1, (bits) => digitValue(bits) < 0)[0];

/** Planes in which an empty place is a zero digit. The change is its own inverse. */
const toPlanes = (digits: readonly Bus[]): Bus[] =>
  transpose(digits.map((digit) => xor(digit, zeroDigit)));
const fromPlanes = (planes: readonly Bus[]): Bus[] =>
  transpose(planes).map((digit) => xor(digit, zeroDigit));

/** The sign of digits in which the highest that is not zero decides. */
function signOf(nonzero: Bus, negative: Bus) {
  const { generate, propagate } = groupCarry({
    generate: and(nonzero, negative),
    propagate: not(nonzero),
  });
  return { positive: not(or(generate, propagate)), negative: generate };
}

/** The small operand's digits: two guards and a signed sticky digit below the large one's. */
function aligned(small: readonly Bus[], distance: Bus): Bus[] {
  const digits = [zeroDigit, zeroDigit, ...small];
  const planes = [...toPlanes(digits), digits.map(isNonzero), digits.map(isNegative)];
  const { shifted, dropped } = shiftRight(planes, distance);
  const { positive, negative } = signOf(
    dropped.flatMap(({ when, buses }) => and(when, buses[5])),
    dropped.flatMap(({ buses }) => buses[6]),
  );
  const sticky = [not(or(positive, negative)), zero, zero, zero, positive];
  return [sticky, ...fromPlanes(shifted.slice(0, 5))];
}

type SutNumber = { readonly digits: Bus; readonly rounding: Bus; readonly exponent: Bus };

function addSut(x: SutNumber, given: SutNumber, subtract: Bit) {
  // An inverted digit is 1 short of the negative. An inverted rounding value is the negative.
  const y = {
    ...given,
    digits: xor(given.digits, subtract),
    rounding: xor(given.rounding, subtract),
  };
  const count = x.digits.length / 5;
  const { s: distance, greater: swap } = absoluteDifference(y.exponent, x.exponent);
  const pick = (high: SutNumber, low: SutNumber) => ({
    digits: chunks(mux(swap, high.digits, low.digits), 5),
    rounding: transferOf(mux(swap, high.rounding, low.rounding)),
  });
  const [large, small] = [named('large', pick(y, x)), named('small', pick(x, y))];
  // The small operand's rounding value is absorbed first, and the large one's in the addition.
  const absorbed = addDigits(
    small.digits,
    small.digits.map(() => zeroDigit),
    small.rounding,
    repeat(and(subtract, not(swap)), count),
  );
  const path = (amount: Bus, most: number) => {
    const addend = aligned(absorbed, amount);
    const sum = [
      ...addend.slice(0, 3),
      ...addDigits(
        [...large.digits, zeroDigit],
        addend.slice(3),
        large.rounding,
        repeat(and(subtract, swap), count),
      ),
    ];
    const { any, count: shift } = leadingZeros(sum.map(isNonzero).slice(-most - 1));
    const digits = fromPlanes(shiftLeft(toPlanes(sum), shift));
    return [...digits.flat(), ...resize(shift, 6), any];
  };
  const isNear = named('is_near', isZero(distance.slice(1)));
  const chosen = named(
    'chosen',
    mux(isNear, path(distance.slice(0, 1), count + 4), path(saturated(distance, count + 3), 3)),
  );
  const digits = chunks(chosen.slice(0, -7), 5);
  const [guard, below] = [digits[4], digits.slice(0, 4)];
  const rest = signOf(below.map(isNonzero), below.map(isNegative));
  const guardIs = (value: number) => table(guard, 1, (bits) => digitValue(bits) === value)[0];
  const exponent = mux(swap, y.exponent, x.exponent);
  return {
    z: digits.slice(5).flat(),
    rz: [and(guardIs(8), rest.positive), not(or(guardIs(-9), and(guardIs(-8), rest.negative)))],
    ez: weightedSum(
      Math.max(exponent.length, 5) + 2,
      [
        [exponent, 1],
        [chosen.slice(-7, -1), -1],
      ],
      2n,
    ),
  };
}

export const sutFloatAdder = entry(
  'sut-float-add',
  'a floating-point adder of radix-16 signed digits, which stores its rounding decision',
  { digits: range(2, 16, 7), e: range(2, 10, 6) },
  ({ digits, e }) => {
    const leading = upTo(32).filter((bits) => digitValue(bits) !== 0);
    const { width, size, draw } = digitStrings(code, digits);
    const withLead = (rest: bigint, lead: number) =>
      packFields([bitsAt(rest, 0, width - 5), leading[lead]], width - 5);
    const significand = {
      width,
      size: (size / 32n) * 30n,
      at: (index: bigint) => withLead(index, Number(index >> BigInt(width - 5))),
      draw: (random: Chooser) => withLead(draw(random), random.below(30)),
    };
    return {
      legend: `(z + rz) 16^ez is the sum of (x + rx) 16^ex and (y + ry) 16^ey, or with op their
        difference. Neither x nor y may start with 0. Only ez is signed, in two's complement.
        ${code.legend}`,
      operands: { x: significand, rx: 2, ex: e, y: significand, ry: 2, ey: e, op: 1 },
      build: ({ x, rx, ex, y, ry, ey, op }) =>
        addSut(
          { digits: x, rounding: rx, exponent: ex },
          { digits: y, rounding: ry, exponent: ey },
          op[0],
        ),
      expect({ x, rx, ex, y, ry, ey, op }, { z, rz, ez }) {
        const unit = (exponent: bigint) => power(4 * (Number(exponent) + 64));
        const value = (bits: bigint, rounding: bigint, exponent: bigint) =>
          (operandIn(code, bits, digits) + roundingValue(rounding)) * unit(exponent);
        const [exact, exponent] = [
          value(x, rx, ex) + (1n - 2n * op) * value(y, ry, ey),
          BigInt.asIntN(Math.max(e, 5) + 2, ez),
        ];
        const isNormal = exact === 0n || digitValue(Number(z >> BigInt(width - 5))) !== 0;
        return isNormal && shareOf(value(z, rz, exponent) - exact, unit(exponent) / 2n);
      },
      /** Near exponents, and top digits that cancel. */
      direct({ x, y, ex, op }, random) {
        const kept = random.below(digits + 1);
        const opposite = upTo(digits).map((at) => {
          const wanted = (op ? 1 : -1) * digitValue(Number(bitsAt(x, 5 * at, 5)));
          const found = upTo(32).findIndex((bits) => digitValue(bits) === wanted);
          return at < kept || found < 0 ? bitsAt(y, 5 * at, 5) : found;
        });
        return {
          y: packFields(opposite, 5),
          ey: bitsAt(ex + BigInt(random.below(2) * random.below(digits + 4)), 0, e),
        };
      },
    };
  },
);
