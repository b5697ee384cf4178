// The patterns that an operand may hold, and the numbers that they stand for.

import { upTo } from '../blocks/lists.ts';

export interface Chooser {
  below(limit: number): number;
}

export interface Domain {
  readonly width: number;
  /** How many patterns there are. `at` numbers them from 0. */
  readonly size: bigint;
  at(index: bigint): bigint;
  draw(random: Chooser): bigint;
}

export const power = (exponent: number): bigint => 1n << BigInt(exponent);
export const ones = (width: number): bigint => power(width) - 1n;
export const flag = (condition: boolean): bigint => (condition ? 1n : 0n);
export const absolute = (x: bigint): bigint => (x < 0n ? -x : x);

/** The size of an error over its bound, rounded up. */
export const shareOf = (error: bigint, bound: bigint): number =>
  Number((absolute(error) * 65536n + bound - 1n) / bound) / 65536;

export const bitsAt = (x: bigint, low: number, width: number): bigint =>
  BigInt.asUintN(width, x >> BigInt(low));

/** Half of the patterns are uniform. The rest are long runs, which make long carries. */
export function drawBits(random: Chooser, width: number): bigint {
  let value = 0n;
  if (random.below(2)) {
    for (let at = 0; at < width; at += 16) value = (value << 16n) | BigInt(random.below(65536));
  } else {
    for (let edges = random.below(5); edges > 0; edges--) value ^= ones(random.below(width + 1));
    if (random.below(2)) value = ~value;
  }
  return BigInt.asUintN(width, value);
}

/** The numbers from 0 to just below `size`. */
export const below = (size: bigint, width: number): Domain => ({
  width,
  size,
  at: (index) => index,
  draw: (random) => (random.below(32) ? drawBits(random, width) % size : size - 1n),
});

export const bits = (width: number): Domain => below(power(width), width);

/** The least significant comes first. */
export const packFields = (fields: readonly (number | bigint)[], width: number): bigint =>
  fields.reduceRight<bigint>((x, field) => (x << BigInt(width)) | BigInt(field), 0n);

/** A positional number system: the value of each legal pattern of a digit. */
export interface DigitCode {
  readonly width: number;
  readonly radix: number;
  readonly values: ReadonlyMap<number, number>;
  /** The same, in words. */
  readonly legend: string;
}

/** Digits from `least` to `most`, the negative ones in two's complement. */
export function digitCode(radix: number, width: number, least: number, most: number): DigitCode {
  const digits = upTo(most - least + 1).map((at) => least + at);
  const form = least < 0 ? " of two's complement" : '';
  return {
    width,
    radix,
    values: new Map(digits.map((x) => [x & (2 ** width - 1), x])),
    legend: `A digit in radix ${radix} is ${width} bits${form}, from ${least} to ${most}.`,
  };
}

export function digitStrings({ width, values }: DigitCode, count: number): Domain {
  const patterns = [...values.keys()];
  const base = BigInt(patterns.length);
  const pack = (digit: (place: number) => number) =>
    packFields(
      upTo(count).map((place) => patterns[digit(place)]),
      width,
    );
  return {
    width: width * count,
    size: base ** BigInt(count),
    at: (index) => pack((place) => Number((index / base ** BigInt(place)) % base)),
    draw(random) {
      const run = random.below(2) ? 1 : count;
      let digit = random.below(patterns.length);
      return pack(() => {
        if (random.below(run) === 0) digit = random.below(patterns.length);
        return digit;
      });
    },
  };
}

/** The number that a string of digits stands for, or nothing if one of them is illegal. */
export function numberIn({ width, radix, values }: DigitCode, pattern: bigint, count: number) {
  let total = 0n;
  for (let place = count - 1; place >= 0; place--) {
    const digit = values.get(Number(bitsAt(pattern, width * place, width)));
    if (digit === undefined) return undefined;
    total = total * BigInt(radix) + BigInt(digit);
  }
  return total;
}

/** `numberIn`, for an operand. */
export function operandIn(code: DigitCode, pattern: bigint, count: number): bigint {
  const value = numberIn(code, pattern, count);
  if (value === undefined) throw new RangeError(`0x${pattern.toString(16)} has an illegal digit`);
  return value;
}
