// Between IEEE binary numbers and those with a stored rounding value. The exponent's two low bits
// shift the significand, and the rest are the exponent of 16. The paper's tables are lost, and
// these are designed afresh.

import { unpack as exactFields, round } from '../../runtime/binary/pack.ts';
import { negateIf, type Term, weightedSum } from '../blocks/adders.ts';
import { constant, field, signExtend, topBit } from '../blocks/bus.ts';
import { chunks } from '../blocks/lists.ts';
import { shiftLeft } from '../blocks/shifters.ts';
import { one, or, xor, zero } from '../netlist/gates.ts';
import { absolute, bitsAt, operandIn, power } from './domains.ts';
import { entry, range } from './entry.ts';
import { formatLegend, formatOf, ieeeLegend, ieeeResult } from './float-contract.ts';
import {
  biasOf,
  type FloatFormat,
  normalise,
  orSubnormal,
  roundAndPack,
  unpack,
} from './float-format.ts';
import { increment, network } from './parts.ts';
import { code, digitValue, roundingValue, stored } from './stored-rounding.ts';

/** They make the sizes that the adder has. */
const parameters = { e: range(4, 12, 8), f: range(2, 59, 23) };

/** Digits for a significand, a shift of up to 3 and a sign. */
const digitsFor = ({ f }: FloatFormat): number => Math.ceil((f + 5) / 4);

/** The power of 2 that the last digit is worth, where the exponent of 16 is 0. */
const leastPower = (format: FloatFormat): number => 5 - 4 * digitsFor(format) - biasOf(format);

export const sutFromFloat = entry(
  'sut-from-float',
  'converts an IEEE binary number to radix-16 signed digits, exactly and with no carry chain',
  parameters,
  (format) => {
    const digits = digitsFor(format);
    return {
      legend: `a = (x + rx) 16^ex 2^${leastPower(format)}, unless special says that it is an
        infinity or a NaN. ${formatLegend(format)} ${code.legend}`,
      operands: { a: format.e + format.f + 1 },
      build({ a }) {
        const { negative, exponent, significand, infinite, nan } = unpack(a, format);
        const widened = field(significand, significand.length + 4 - 4 * digits, 4 * digits - 4);
        const [shifted] = shiftLeft([widened], exponent.slice(0, 2), 4 * digits);
        // Four bits with the top one set are read as negative, and pass 1 up. Inversion negates.
        const groups = chunks(xor(shifted, negative), 4);
        const transfers = [negative, ...groups.map(topBit)];
        const x = groups.flatMap((bits, at) =>
          stored(bits, { posibit: transfers[at], negabit: one }),
        );
        return { x, rx: constant(1, 2), ex: exponent.slice(2), special: or(infinite, nan) };
      },
      expect({ a }, { x, rx, ex, special }) {
        const { kind, negative, significand, exponent } = exactFields(formatOf(format), a);
        if (kind !== 'finite') return special === 1n;
        const given = (operandIn(code, x, digits) + roundingValue(rx)) << (4n * ex);
        const isNormal = digitValue(Number(x >> BigInt(5 * digits - 5))) !== 0;
        return (
          special === 0n &&
          (isNormal || significand < power(format.f)) &&
          given === (negative ? -significand : significand) << BigInt(exponent - leastPower(format))
        );
      },
    };
  },
);

export const sutToFloat = entry(
  'sut-to-float',
  'converts a result of sut-float-add to an IEEE binary number, rounding in any mode',
  parameters,
  (format) => {
    const [digits, wide] = [digitsFor(format), Math.max(format.e - 2, 5) + 2];
    const exact = `(x + rx) 16^ex 2^${leastPower(format)}, with ex in two's complement`;
    return {
      legend: `${ieeeLegend(exact, format)} ${code.legend}`,
      operands: { x: 5 * digits, rx: 2, ex: wide, mode: 2 },
      build({ x, rx, ex, mode }) {
        const terms = chunks(x, 5).flatMap((digit, at): Term[] => [
          [digit.slice(0, 4), power(4 * at), 'signed'],
          [digit.slice(4), power(4 * at + 1)],
        ]);
        const unibits = (power(4 * digits) - 1n) / 15n;
        const rounding = rx.map((bit): Term => [[bit], 1]);
        const total = weightedSum(4 * digits + 1, [...terms, ...rounding], -unibits - 1n);
        const value = negateIf(topBit(total), total.slice(0, -1), network);
        const number = {
          value,
          exponent: [zero, zero, ...increment(signExtend(ex, wide + 1), one)],
        };
        const specials = { nan: zero, invalid: zero, infinite: zero };
        return roundAndPack(
          format,
          mode,
          topBit(total),
          orSubnormal(number, normalise(number)),
          specials,
        );
      },
      expect({ x, rx, ex, mode }) {
        const value = operandIn(code, x, digits) + roundingValue(rx);
        const exponent = 4 * Number(BigInt.asIntN(wide, ex)) + leastPower(format);
        return ieeeResult(format, mode, (context) =>
          value === 0n ? 0n : round(context, value < 0n, absolute(value), exponent),
        );
      },
      /** Exponents at either end of the range, and in it. */
      direct({ ex }, random) {
        const end = BigInt(random.below(2)) * power(format.e - 2);
        const near = end + BigInt(random.below(2 * digits + 1) - digits);
        return { ex: random.below(2) ? bitsAt(near, 0, wide) : bitsAt(ex, 0, format.e - 2) };
      },
    };
  },
);
