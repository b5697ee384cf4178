import type { Format } from './format.ts';
import { highWord, lowWord } from './words.ts';

/**
 * A finite number is `coefficient * 10^exponent`; a NaN's coefficient is its payload. A number
 * belongs to no format: operands may have any size, and the context shapes the result.
 */
export interface DecimalNumber {
  readonly kind: 'finite' | 'infinity' | 'quiet' | 'signalling';
  readonly negative: boolean;
  readonly coefficient: bigint;
  readonly exponent: number;
}

export function finite(negative: boolean, coefficient: bigint, exponent: number): DecimalNumber {
  return { kind: 'finite', negative, coefficient, exponent };
}

export function infinity(negative: boolean): DecimalNumber {
  return { kind: 'infinity', negative, coefficient: 0n, exponent: 0 };
}

export function nan(
  kind: 'quiet' | 'signalling' = 'quiet',
  negative = false,
  payload = 0n,
): DecimalNumber {
  return { kind, negative, coefficient: payload, exponent: 0 };
}

export function largest(format: Format, negative: boolean): DecimalNumber {
  return finite(negative, powerOfTen(format.precision) - 1n, format.maxExponent);
}

export const isNan = (x: DecimalNumber) => x.kind === 'quiet' || x.kind === 'signalling';
export const isZero = (x: DecimalNumber) => x.kind === 'finite' && x.coefficient === 0n;

/** Like `negate` and `abs`, this changes only the sign, even of a NaN, and raises nothing. */
export function withSign(x: DecimalNumber, negative: boolean): DecimalNumber {
  return { kind: x.kind, negative, coefficient: x.coefficient, exponent: x.exponent };
}

export const negate = (x: DecimalNumber) => withSign(x, !x.negative);
export const abs = (x: DecimalNumber) => withSign(x, false);

/** The exponent of the leading digit. */
export const adjustedExponent = (x: DecimalNumber) => x.exponent + digitCount(x.coefficient) - 1;

const powers = Array.from({ length: 128 }, (_, exponent) => 10n ** BigInt(exponent));

export function powerOfTen(exponent: number): bigint {
  return exponent < powers.length ? powers[exponent] : 10n ** BigInt(exponent);
}

const twoTo64 = 1n << 64n;
const twoTo128 = 1n << 128n;

/** The digits of the least number that has each count of bits. Others have at most one more. */
const leastDigits = Uint8Array.from(
  { length: 130 },
  (_, bits) => `${(1n << BigInt(bits)) >> 1n}`.length,
);

/** Each power of ten that fits 64 bits, as its high and its low word. */
const highWords = Uint32Array.from(powers.slice(0, 20), highWord);
const lowWords = Uint32Array.from(powers.slice(0, 20), lowWord);

function wordDigitCount(word: bigint): number {
  const high = highWord(word) >>> 0;
  const low = lowWord(word) >>> 0;
  const fewer = leastDigits[high === 0 ? 32 - Math.clz32(low) : 64 - Math.clz32(high)];
  const excess = (high - highWords[fewer]) * 2 ** 32 + (low - lowWords[fewer]);
  return excess < 0 ? fewer : fewer + 1;
}

/** Zero has one digit. */
export function digitCount(value: bigint): number {
  return value < twoTo64 ? wordDigitCount(value) : longDigitCount(value);
}

function longDigitCount(value: bigint): number {
  if (value < twoTo128) {
    const upper = value >> 64n;
    const high = highWord(upper);
    const fewer =
      leastDigits[high === 0 ? 96 - Math.clz32(lowWord(upper)) : 128 - Math.clz32(high)];
    return value >= powers[fewer] ? fewer + 1 : fewer;
  }
  if (value >= powers[powers.length - 1]) return value.toString().length;
  let exponent = 0;
  for (let step = powers.length >> 1; step > 0; step >>= 1) {
    if (value >= powers[exponent + step]) exponent += step;
  }
  return exponent + 1;
}

/** The member of `x`'s cohort with the greatest exponent not above `limit`, or else `x`. */
export function dropZeros(x: DecimalNumber, limit: number): DecimalNumber {
  let { coefficient, exponent } = x;
  if (coefficient === 0n) return finite(x.negative, 0n, Math.max(exponent, limit));
  for (let step = 16; step > 0; step >>= 1) {
    while (exponent + step <= limit && coefficient % powers[step] === 0n) {
      coefficient /= powers[step];
      exponent += step;
    }
  }
  return finite(x.negative, coefficient, exponent);
}
