// Square roots by digit recurrence, w' = r w - 2 S s - s^2 ulp, with w in carry-save form:
// Villalba-Moreno and Hormigo's for half-unit-biased numbers, and the IEEE one that they compare it
// with. Their text has no selection rule, so these follow from the bounds on w.

import { squareRoot } from '../../runtime/binary/arithmetic.ts';
import { integerSquareRoot } from '../../runtime/decimal/arithmetic.ts';
import { isGreaterSigned, weightedSum } from '../blocks/adders.ts';
import { constant, field, oneHotSelect, repeat, topBit } from '../blocks/bus.ts';
import { iterate } from '../blocks/iteration.ts';
import { upTo } from '../blocks/lists.ts';
import { table } from '../blocks/table.ts';
import { and, mux, not, one, or, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { block, named } from '../netlist/modules.ts';
import { bitsAt, packFields, power } from './domains.ts';
import { entry } from './entry.ts';
import {
  floatParameters,
  ieeeResult,
  nearSquare,
  normalNumbers,
  rootLegend,
} from './float-contract.ts';
import { biasOf } from './float-format.ts';
import { hubLegend, significandOf } from './hub.ts';
import { carrySave } from './multipliers.ts';
import { add, iterative } from './parts.ts';
import { srtDigit } from './quotients.ts';

/** Each value that a digit may have, with whether it has it. */
type Digit = (readonly [value: number, when: Bit])[];

const whenDigit = (digit: Digit, test: (value: number) => boolean): Bit =>
  or(...digit.filter(([value]) => test(value)).map(([, when]) => when));

function radix2Digit(sum: Bus, carry: Bus): Digit {
  const { plus, minus } = srtDigit(sum, carry);
  return [
    [-1, minus],
    [0, not(or(plus, minus))],
    [1, plus],
  ];
}

/**
 * In eighths, the least 4w for which the digit may be k, where S is `sixteenths / 16` or up to a
 * sixteenth more. After j digits that is 2 S (k - 2/3) + (k - 2/3)^2 / 4^(j+1).
 */
export function threshold(k: number, sixteenths: number): number {
  if (k > 0) return Math.ceil(((3 * k - 2) * (sixteenths + 1)) / 3);
  // S is 3/4 after one digit, and a root of exactly 1/2 takes no negative digit.
  const last = sixteenths === 8 ? 0 : 1 / (sixteenths === 12 ? 2 : 8);
  return Math.ceil(sixteenths * (k - 2 / 3) + (k - 2 / 3) ** 2 * last);
}

/** From eight bits of 4w, and `root`, the top five of S. The first digit is chosen as for 13/16. */
function radix4Digit(sum: Bus, carry: Bus, root: Bus, isFirst: Bit): Digit {
  const inputs = { sum: sum.slice(-8), carry: carry.slice(-8), root, isFirst };
  const { takes } = block('selection', 'Chooses a digit from -2 to 2.', inputs, (ports) => {
    const estimate = add(ports.sum, ports.carry).slice(1);
    const usual = or(ports.root.slice(0, 3), topBit(ports.root));
    const interval = named('interval', mux(ports.isFirst, constant(5, 3), usual));
    const falls = [-1, 0, 1, 2].map((k) =>
      isGreaterSigned(
        table(interval, 7, (at) => threshold(k, 8 + at)),
        estimate,
      ),
    );
    return { takes: and([one, ...not(falls)], [...falls, one]) };
  });
  return takes.map((when, at) => [at - 2, when]);
}

const stepsFor = (bits: number, radix: number): number => Math.ceil(bits / Math.log2(radix));

/**
 * The root S of `x`, a fraction from 1/4 to 1, to `bits` places and perhaps a `spare` one. S and
 * S - ulp grow by concatenation at a moving mark, and so does S + ulp, for whoever reads it.
 */
function recurrence(start: Bus, x: Bus, bits: number, radix: number) {
  const [shift, steps] = [Math.log2(radix), stepsFor(bits, radix)];
  const places = shift * steps;
  const [spare, width] = [places - bits, Math.max(places, x.length) + 4];
  const fraction = (value: bigint) => constant(value, places + 1);
  const initial = {
    sum: [...field(x, x.length + 4 - width, width - 4), ...repeat(one, 4)],
    carry: repeat(zero, width),
    root: fraction(power(places)),
    less: fraction(0n),
    more: fraction(0n),
    mark: fraction(power(places - shift)),
  };
  const state = iterate(start, steps, initial, ({ sum, carry, root, less, more, mark }) => {
    const [s, c] = [sum, carry].map((row) => field(row, -shift, width));
    const digit =
      radix === 2 ? radix2Digit(s, c) : radix4Digit(s, c, root.slice(-5), mark[places - 2]);
    const marks = (digit: Digit, length: number) =>
      upTo(length).map((at) =>
        and(
          whenDigit(digit, (x) => (x >> at) % 2 !== 0),
          field(mark, -at, places + 2),
        ),
      );
    const appended = (digit: Digit, offset: number) => {
      const moved: Digit = digit.map(([value, when]) => [value + offset, when]);
      const [borrows, carries] = [
        whenDigit(moved, (x) => x < 0),
        whenDigit(moved, (x) => x >= radix),
      ];
      const upper = mux(carries, more, mux(borrows, less, root));
      return or(upper, or(...marks(moved, shift)).slice(0, -1));
    };
    // 2S + s ulp is a concatenation too, and the size of s only shifts it.
    const multiples = digit
      .filter(([value]) => value !== 0)
      .map(([value, when]) => {
        const doubled = or(
          [zero, ...(value > 0 ? root : less)],
          ...marks([[value, one]], shift + 1),
        );
        const multiple = field(doubled, places + 5 - width - Math.abs(value), width);
        return [when, value > 0 ? not(multiple) : multiple] as const;
      });
    const next = carrySave(
      s,
      c,
      oneHotSelect(multiples),
      whenDigit(digit, (x) => x > 0),
    );
    // A spare bit is filled, so that the 1 goes above it.
    const isLast = spare ? mark[0] : zero;
    const filled = digit.flatMap(
      ([value, when]): Digit => [
        [value, and(when, not(isLast))],
        [value | 1, and(when, isLast)],
      ],
    );
    return {
      sum: next[0],
      carry: next[1],
      root: appended(digit, 0),
      less: appended(digit, -1),
      more: appended(filled, 1),
      mark: field(mark, shift, places + 1),
    };
  });
  return { ...state, spare, isTooGreat: topBit(add(state.sum, state.carry)) };
}

const parameters = { ...floatParameters, radix: ['2', '4'] };

const scaled = (isOdd: Bit, significand: Bus): Bus =>
  mux(isOdd, [zero, ...significand], [...significand, zero]);

export const hubSquareRoot = entry(
  'hub-sqrt',
  'the square root of a positive half-unit-biased number, by digit recurrence',
  parameters,
  ({ e, f, radix }) =>
    iterative(stepsFor(f + 1, +radix), {
      legend: `z is the root of x. ${hubLegend({ e, f })}`,
      operands: { x: e + f },
      build({ start, x }) {
        const exponent = x.slice(f);
        const radicand = scaled(exponent[0], [one, ...x.slice(0, f), one]);
        const { root, less, spare, isTooGreat, done } = recurrence(start, radicand, f + 1, +radix);
        const halved = [...exponent.slice(1, -1), not(topBit(exponent)), topBit(exponent)];
        return { z: [...field(mux(isTooGreat, less, root), spare, f), ...halved], done };
      },
      expect({ x }) {
        const exponent = bitsAt(x, f, e) - power(e - 1);
        const root = integerSquareRoot(significandOf(x, f) << (BigInt(f - 1) + (exponent & 1n)));
        return { z: packFields([root - power(f), (exponent >> 1n) + power(e - 1)], f) };
      },
      direct: nearSquare({ e, f }),
    }),
);

export const floatSquareRoot = entry(
  'float-sqrt',
  'the IEEE square root of a positive normal number, to nearest, by digit recurrence',
  parameters,
  ({ e, f, radix }) =>
    iterative(stepsFor(f + 2, +radix), {
      legend: rootLegend({ e, f }),
      operands: { x: normalNumbers({ e, f }) },
      build({ start, x }) {
        const radicand = scaled(not(x[f]), [...x.slice(0, f), one]);
        const { root, more, spare, isTooGreat, done } = recurrence(start, radicand, f + 2, +radix);
        // No root is a tie, and none rounds up to 2.
        const raises = and(root[spare], or(not(isTooGreat), ...root.slice(0, spare)));
        const exponent = weightedSum(e + 1, [[x.slice(f), 1]], BigInt(biasOf({ e, f }))).slice(1);
        return { z: [...field(mux(raises, more, root), spare + 1, f), ...exponent], done };
      },
      expect: ({ x }) => ({ z: ieeeResult({ e, f }, 0n, (context) => squareRoot(context, x)).z }),
      direct: nearSquare({ e, f }),
    }),
);
