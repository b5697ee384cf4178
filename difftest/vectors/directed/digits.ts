// Random coefficients, and the small pieces of number theory that the solvers share.

import {
  type DecimalNumber,
  digitCount,
  dropZeros,
  type Format,
  finite,
  powerOfTen,
} from '../../../runtime/decimal/core.ts';
import { fromSafeInteger, lowWord, wordDigits } from '../../../runtime/decimal/words.ts';
import type { Random } from '../random.ts';

/** The most digits that are drawn at once, as a double. */
const chunk = 15;
const powers = Array.from({ length: chunk + 1 }, (_, exponent) => 10 ** exponent);

const smallIntegers = Array.from({ length: 1024 }, (_, value) => BigInt(value));

/** Below 1,024. */
export const smallInteger = (value: number) => smallIntegers[value];

/** `head * 10^places + tail`, where `head` is not negative and `tail` is at most 10^places. */
export function joined(head: bigint, places: number, tail: bigint): bigint {
  const unit = powerOfTen(places);
  const isShort = places <= wordDigits && head < powerOfTen(wordDigits - places);
  return isShort ? BigInt.asIntN(64, head * unit + tail) : head * unit + tail;
}

/** Uniform below 10^length. */
export function anyDigits(random: Random, length: number): bigint {
  if (length <= chunk) return fromSafeInteger(Math.floor(random.fraction() * powers[length]));
  return joined(anyDigits(random, length - chunk), chunk, anyDigits(random, chunk));
}

/** Uniform among the numbers of exactly this length. */
export function fullDigits(random: Random, length: number): bigint {
  if (length === 0) return 0n;
  if (length > chunk) {
    return joined(fullDigits(random, length - chunk), chunk, anyDigits(random, chunk));
  }
  const least = powers[length - 1];
  return fromSafeInteger(least + Math.floor(random.fraction() * 9 * least));
}

/** Of exactly this length, and often with a run of nines or zeros for a carry to cross. */
export function hardDigits(random: Random, length: number): bigint {
  if (length === 0) return 0n;
  const run = random.below(length);
  const kind = random.below(8);
  if (kind > 3) return fullDigits(random, length);
  if (kind < 2) {
    const distance = anyDigits(random, random.oneIn(2) ? 0 : run);
    return kind === 0 ? joined(1n, length, -1n - distance) : joined(1n, length - 1, distance);
  }
  const head = fullDigits(random, length - run);
  return kind === 2 ? joined(head, run, 0n) : joined(head + 1n, run, -1n);
}

/** A coefficient that is not zero, and has all its digits one time in three. */
export function anyCoefficient(random: Random, { precision }: Format): bigint {
  return hardDigits(random, random.oneIn(3) ? precision : random.between(1, precision));
}

/** Anywhere in the range, with extra weight on its ends and on everyday values. */
export function anyExponent(random: Random, { minExponent, maxExponent }: Format): number {
  const place = random.below(8);
  if (place === 0) return minExponent + random.below(random.oneIn(2) ? 2 : 20);
  if (place === 1) return maxExponent - random.below(random.oneIn(2) ? 2 : 20);
  return place < 4 ? random.between(-20, 20) : random.between(minExponent, maxExponent);
}

export function anyFinite(random: Random, format: Format): DecimalNumber {
  return finite(random.oneIn(2), anyCoefficient(random, format), anyExponent(random, format));
}

export function signed(value: bigint, exponent: number): DecimalNumber {
  return value < 0n ? finite(true, -value, exponent) : finite(false, value, exponent);
}

/** Of this length, and prime to ten. */
export function invertible(random: Random, length: number): bigint {
  const value = fullDigits(random, length) | 1n;
  return value % 5n === 0n ? value + 2n : value;
}

export function modulo(value: bigint, modulus: bigint): bigint {
  const rest = value % modulus;
  return rest < 0n ? rest + modulus : rest;
}

/** By Euler's theorem, since the multiplicative order of any of them divides 100. */
const inversesModulo1000 = Array.from({ length: 1000 }, (_, n) => BigInt(n) ** 99n % 1000n);

const billion = 1_000_000_000n;

/** The inverse modulo 10^length. Each step doubles the number of digits that are right. */
export function inverse(value: bigint, length: number): bigint {
  const modulus = powerOfTen(length);
  const short = value % billion;
  let result = inversesModulo1000[lowWord(short) % 1000];
  // Up to nine digits, a word holds every product.
  for (let right = 3; right < Math.min(length, 9); right *= 2) {
    result = (result * (billion + 2n - ((short * result) % billion))) % billion;
  }
  for (let right = 9; right < length; right *= 2) {
    // Keeping only the digits that are right keeps the numbers short.
    result = (result * (2n - value * result)) % powerOfTen(Math.min(2 * right, length));
  }
  return modulo(result, modulus);
}

/** The same value with some other number of trailing zeros. */
export function inCohort(random: Random, format: Format, x: DecimalNumber): DecimalNumber {
  if (random.oneIn(2)) return dropZeros(x, format.maxExponent);
  const room = Math.min(
    format.precision - digitCount(x.coefficient),
    x.exponent - format.minExponent,
  );
  const zeros = random.between(0, Math.max(room, 0));
  return finite(x.negative, x.coefficient * powerOfTen(zeros), x.exponent - zeros);
}

/** Gives two coefficients exponents in range whose sum, or difference, is `exponent`. */
export function withExponents(
  random: Random,
  { minExponent, maxExponent }: Format,
  pair: readonly [bigint, bigint],
  exponent: number,
  combined: 'sum' | 'difference',
): DecimalNumber[] {
  const isSum = combined === 'sum';
  const first = random.between(
    Math.max(minExponent, isSum ? exponent - maxExponent : exponent + minExponent),
    Math.min(maxExponent, isSum ? exponent - minExponent : exponent + maxExponent),
  );
  const second = isSum ? exponent - first : first - exponent;
  return [finite(false, pair[0], first), finite(false, pair[1], second)];
}
