// The exact results that directed vectors aim at. Each is a head, the digits that rounding keeps,
// and a tail, those that it drops.

import { type Format, powerOfTen } from '../../../runtime/decimal/core.ts';
import type { Random } from '../random.ts';
import { anyDigits, anyExponent, hardDigits } from './digits.ts';

export interface Goal {
  readonly head: bigint;
  readonly tail: bigint;
  readonly tailLength: number;
  /** The head and then the tail. */
  readonly digits: bigint;
  /** That of the last of `digits`. */
  readonly exponent: number;
}

/** Each makes a tail of the given length. */
const tails = {
  tie: (_, length) => 5n * powerOfTen(length - 1),
  nearTie: (random, length) => 5n * powerOfTen(length - 1) + (random.oneIn(2) ? 1n : -1n),
  /** One digit at any distance, beside a tie or beside a number that needs no rounding. */
  sticky: (random, length) => {
    const place = random.oneIn(2) ? 0 : random.below(length);
    const digit = BigInt(random.between(1, 9)) * powerOfTen(place);
    const base = random.oneIn(3) && place < length - 1 ? 5n * powerOfTen(length - 1) : 0n;
    return random.oneIn(3) ? powerOfTen(length) - base - digit : base + digit;
  },
  zero: () => 0n,
  any: anyDigits,
} satisfies Record<string, (random: Random, length: number) => bigint>;

const tailKinds = Object.keys(tails) as (keyof typeof tails)[];

/** `exponent` is that of the head's last digit. */
function goal(
  random: Random,
  format: Format,
  head: bigint,
  exponent: number,
  kind = random.pick(tailKinds),
): Goal {
  const longest = random.pick([2, format.precision, format.precision, 2 * format.precision + 4]);
  const tailLength = random.between(1, longest);
  const tail = tails[kind](random, tailLength);
  const digits = head * powerOfTen(tailLength) + tail;
  return { head, tail, tailLength, digits, exponent: exponent - tailLength };
}

function withTail(kind: keyof typeof tails) {
  return (random: Random, format: Format) =>
    goal(random, format, hardDigits(random, format.precision), anyExponent(random, format), kind);
}

/** All nines, one less, or the next power of ten; and what that adds to an exponent. */
function nearCarry(random: Random, length: number): [bigint, number] {
  if (random.oneIn(4)) return [powerOfTen(length - 1), 1];
  return [powerOfTen(length) - (random.oneIn(5) ? 2n : 1n), 0];
}

export const goals = {
  tie: withTail('tie'),
  nearTie: withTail('nearTie'),
  sticky: withTail('sticky'),
  exact: withTail('zero'),
  carry(random, format) {
    const [head] = nearCarry(random, format.precision);
    return goal(random, format, head, anyExponent(random, format));
  },
  overflow(random, format) {
    const [head, step] = random.oneIn(3)
      ? [hardDigits(random, format.precision), random.between(0, 2)]
      : nearCarry(random, format.precision);
    return goal(random, format, head, format.maxExponent + step);
  },
  underflow(random, format) {
    const length = random.oneIn(4) ? 0 : random.between(0, format.precision);
    const below = length === 0 && random.oneIn(2) ? random.between(1, format.precision + 3) : 0;
    return goal(random, format, hardDigits(random, length), format.minExponent - below);
  },
  leastNormal(random, format) {
    const head = powerOfTen(format.precision - 1) - (random.oneIn(4) ? 0n : 1n);
    return goal(random, format, head, format.minExponent);
  },
  /** A short result whose exponent is too great, with or without room to pad it. */
  clamp(random, { precision, maxExponent }) {
    const length = random.between(1, precision);
    const head = hardDigits(random, length);
    const room = precision - length;
    const exponent =
      maxExponent + (random.oneIn(2) ? room + random.below(2) : random.below(room + 1));
    return { head, tail: 0n, tailLength: 0, digits: head, exponent };
  },
} satisfies Record<string, (random: Random, format: Format) => Goal>;
