// The smaller datapath operators of Weste and Harris: shifters, comparators, counters and codes.

import { isGreater, isGreaterSigned } from '../blocks/adders.ts';
import { bitsFor, equals, repeat, topBit } from '../blocks/bus.ts';
import { decoder, priorityEncoder, thermometer } from '../blocks/encoders.ts';
import { upTo } from '../blocks/lists.ts';
import { prefixCarries } from '../blocks/prefix.ts';
import { shiftRight } from '../blocks/shifters.ts';
import { and, mux, not, or, xor, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { named, register } from '../netlist/modules.ts';
import { nearlyCancelling } from './adders.ts';
import { below, bitsAt, flag, packFields, power } from './domains.ts';
import { type Design, entry, noOrYes, range, wordsOf } from './entry.ts';
import { network } from './parts.ts';

const width = range(2, 256, 32);

type Shifter = (a: Bus, amount: Bus, left: Bit, rotate: Bit, fill: Bit) => Bus;

const shifters = {
  /** Picks a field out of a word of twice the width. */
  funnel(a, amount, left, rotate, fill) {
    const rightward = [...a, ...mux(rotate, a.slice(0, -1), fill)];
    const source = named('source', mux(left, [...and(rotate, a.slice(1)), ...a], rightward));
    return shiftRight([source], xor(amount, left), a.length).shifted[0];
  },
  /** Rotates to the right, and masks what came round. */
  barrel(a, amount, left, rotate, fill) {
    const turn = (x: Bus, when: Bit, step: number) =>
      named('turned', mux(when, [...x.slice(step), ...x.slice(0, step)], x));
    const turned = xor(amount, left).reduce(
      (x, bit, at) => turn(x, bit, 2 ** at),
      turn(a, left, 1),
    );
    const vacated = thermometer(amount, a.length + 1).slice(1);
    const mask = named('mask', and(not(rotate), mux(left, vacated, vacated.toReversed())));
    return mux(mask, fill, turned);
  },
} satisfies Record<string, Shifter>;

export const shifter = entry(
  'shifter',
  'a funnel or barrel shifter, for rotations and logical and arithmetic shifts',
  { width: ['32', '4', '8', '16', '64', '128'], kind: wordsOf(shifters) },
  ({ width: word, kind }) => {
    const width = Number(word);
    return {
      legend: `y is a, moved by amount places to the right or, with left, to the left. With rotate
        the bits come round. Otherwise zeros enter or, for an arithmetic shift to the right, the
        sign.`,
      operands: { a: width, amount: Math.log2(width), left: 1, rotate: 1, arithmetic: 1 },
      build({ a, amount, left: [left], rotate: [rotate], arithmetic: [arithmetic] }) {
        const fill = and(arithmetic, not(left), topBit(a));
        return { y: shifters[kind](a, amount, left, rotate, fill) };
      },
      expect({ a, amount, left, rotate, arithmetic }) {
        const distance = left ? -amount : amount;
        const around = rotate ? a >> (distance + BigInt(left ? width : -width)) : 0n;
        const value = arithmetic && !rotate ? BigInt.asIntN(width, a) : a;
        return { y: bitsAt((value >> distance) | around, 0, width) };
      },
    };
  },
);

export const comparator = entry(
  'comparator',
  'a magnitude and equality comparator, as a tree',
  { width, signed: noOrYes },
  ({ width, signed }) => ({
    legend: `greater says that a > b, ${signed === 'yes' ? "in two's complement" : 'unsigned'},
      and equal that a = b.`,
    operands: { a: width, b: width },
    build: ({ a, b }) => ({
      greater: (signed === 'yes' ? isGreaterSigned : isGreater)(a, b),
      equal: equals(a, b),
    }),
    expect({ a, b }) {
      const [x, y] = [a, b].map((value) =>
        signed === 'yes' ? BigInt.asIntN(width, value) : value,
      );
      return { greater: flag(x > y), equal: flag(x === y) };
    },
    direct: nearlyCancelling(width),
  }),
);

export const encoder = entry(
  'priority-encoder',
  'the position of the highest bit that is set',
  { width },
  ({ width }) => ({
    legend: 'any says that a is not 0. position is that of its highest 1, or else 0.',
    operands: { a: width },
    build: ({ a }) => priorityEncoder(a),
    expect: ({ a }) => ({ any: flag(a > 0n), position: BigInt(a.toString(2).length - 1) }),
    direct: ({ a }, random) => ({ a: a >> BigInt(random.below(width)) }),
  }),
);

export const counter = entry(
  'counter',
  'a synchronous up and down counter, with load and enable',
  { width },
  ({ width }) => {
    const steps = 4;
    return {
      legend: `On a clock with load, count takes value. On any other with enable it goes up by 1,
        or with down goes down, and wraps.`,
      operands: { value: width, enables: steps, downs: steps },
      protocol: {
        ports: { load: 1, value: width, enable: 1, down: 1 },
        clocks: ({ value, enables, downs }) =>
          upTo(steps + 2).map((at) => {
            // The load has the last step's controls, which it must override.
            const step = (at + steps - 1) % steps;
            const [enable, down] = [enables, downs].map((x) => bitsAt(x, step, 1));
            return { load: flag(at === 0), value, enable, down };
          }),
      },
      build({ load, value, enable, down }) {
        const count = register('held', value);
        const propagate = [enable[0], ...xor(count.value, down[0]).slice(0, -1)];
        const toggles = prefixCarries({ generate: propagate, propagate }, network).propagate;
        count.drive(mux(load[0], value, xor(count.value, toggles)));
        return { count: count.value };
      },
      expect({ value, enables, downs }) {
        const moves = upTo(steps).map(
          (at) => bitsAt(enables, at, 1) * (1n - 2n * bitsAt(downs, at, 1)),
        );
        return {
          count: bitsAt(
            moves.reduce((x, y) => x + y, value),
            0,
            width,
          ),
        };
      },
    };
  },
);

/** The powers, other than the highest and 0, in a primitive polynomial of each degree. */
export const lfsrTaps = {
  3: [2],
  4: [3],
  5: [3],
  6: [5],
  7: [6],
  8: [1, 6, 7],
  9: [5],
  15: [14],
  16: [4, 13, 15],
  23: [18],
  24: [17, 22, 23],
  31: [28],
  32: [10, 30, 31],
} as Record<string, readonly number[]>;

export const lfsr = entry(
  'lfsr',
  'a linear-feedback shift register of maximal length',
  { width: wordsOf(lfsrTaps) },
  (settings) => {
    const width = Number(settings.width);
    const taps = [...lfsrTaps[width], width];
    return {
      legend: `On a clock with load, state takes seed, which should not be 0. On any other it
        moves left, and takes in the XOR of its bits ${taps.map((tap) => tap - 1).join(', ')}.`,
      operands: { seed: width },
      protocol: {
        ports: { load: 1, seed: width },
        clocks: ({ seed }) => upTo(width + 2).map((at) => ({ load: flag(at === 0), seed })),
      },
      build({ load, seed }) {
        const { value, drive } = register('held', seed);
        drive(
          mux(load[0], seed, [xor(...taps.map((tap) => value[tap - 1])), ...value.slice(0, -1)]),
        );
        return { state: value };
      },
      /** The seed and the state that replaces it are one stream, which the polynomial annuls. */
      expect({ seed }, { state }) {
        const stream = packFields([state, seed], width);
        return (
          bitsAt(
            taps.reduce((sum, tap) => sum ^ (stream >> BigInt(tap)), stream),
            0,
            width,
          ) === 0n
        );
      },
    };
  },
);

export const gray = entry(
  'gray',
  'a converter to or from the reflected Gray code',
  { width, to: ['gray', 'binary'] },
  ({ width, to }) => ({
    legend: to === 'gray' ? 'y is the code of the number a.' : 'y is the number whose code is a.',
    operands: { a: width },
    build({ a }) {
      if (to === 'gray') return { y: [...xor(a.slice(0, -1), a.slice(1)), topBit(a)] };
      const parities = a.toReversed();
      for (const cells of network(width)) {
        const joined = named(
          'parity',
          cells.map(([high, low]) => xor(parities[high], parities[low])),
        );
        for (const [at, [high]] of cells.entries()) parities[high] = joined[at];
      }
      return { y: parities.toReversed() };
    },
    expect: ({ a }, { y }) => (to === 'gray' ? { y: a ^ (a >> 1n) } : (y ^ (y >> 1n)) === a),
  }),
);

export const hamming = entry(
  'hamming',
  "an encoder or a decoder for Hamming's code, which corrects one wrong bit",
  { width: range(2, 247, 32), part: ['encoder', 'decoder'] },
  ({ width, part }): Design => {
    // Positions count from 1, and the check bits are at the powers of two.
    const dataPositions = upTo(2 * width + 4)
      .filter((at) => at & (at - 1))
      .slice(0, width);
    const length = dataPositions[width - 1];
    const checks = upTo(bitsFor(length));
    const syndromeOf = (word: Bus) =>
      named(
        'syndrome',
        checks.map((bit) => xor(...word.filter((_, at) => ((at + 1) >> bit) & 1))),
      );
    const codeWord = (data: bigint): bigint => {
      const set = dataPositions.filter((_, at) => bitsAt(data, at, 1));
      const parity = set.reduce((x, y) => x ^ y, 0);
      const all = [...set, ...checks.map((bit) => parity & (1 << bit)).filter(Boolean)];
      return all.reduce((word, position) => word | power(position - 1), 0n);
    };
    const layout = `Counting from 1, word has even parity bits at the powers of two, and the bits of
      data in order at the other positions.`;
    if (part === 'encoder') {
      return {
        legend: layout,
        operands: { data: width },
        build({ data }) {
          const word = [...repeat(zero, length)];
          for (const [at, position] of dataPositions.entries()) word[position - 1] = data[at];
          for (const [at, bit] of syndromeOf(word).entries()) word[2 ** at - 1] = bit;
          return { word };
        },
        expect: ({ data }) => ({ word: codeWord(data) }),
      };
    }
    return {
      legend: `corrected says that a bit of word was wrong. ${layout}`,
      operands: { data: width, wrong: below(BigInt(length + 1), checks.length) },
      protocol: {
        ports: { word: length },
        clocks: ({ data, wrong }) => [{ word: codeWord(data) ^ ((1n << wrong) >> 1n) }],
      },
      build({ word }) {
        const syndrome = syndromeOf(word);
        const flips = decoder(syndrome);
        return {
          data: dataPositions.map((at) => xor(word[at - 1], flips[at])),
          corrected: or(...syndrome),
        };
      },
      expect: ({ data, wrong }) => ({ data, corrected: flag(wrong > 0n) }),
    };
  },
);
