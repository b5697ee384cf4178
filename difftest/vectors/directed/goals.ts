// The exact results that directed vectors aim at. Each is a head, the digits that rounding keeps,
// and a tail, those that it drops.

import { powerOfTen } from '../../../runtime/decimal/core.ts';
import { anyDigits, anyExponent, fullDigits, hardDigits, joined, smallInteger } from './digits.ts';
import type { Draw } from './draw.ts';

export interface Goal {
  readonly head: bigint;
  readonly tail: bigint;
  readonly tailLength: number;
  /** The head and then the tail. */
  readonly digits: bigint;
  /** That of the last of `digits`. */
  readonly exponent: number;
  /** Whether another head of the same length, or another exponent, would do. */
  readonly isHeadFree: boolean;
}

/** `exponent` is that of the head's last digit. */
function goal(head: bigint, tail: bigint, tailLength: number, exponent: number): Goal {
  const digits = joined(head, tailLength, tail);
  return { head, tail, tailLength, digits, exponent: exponent - tailLength, isHeadFree: false };
}

function withFreeHead({ head, tail, tailLength, digits, exponent }: Goal): Goal {
  return { head, tail, tailLength, digits, exponent, isHeadFree: true };
}

/** The tails that rounding tells apart, each as near to the next kind as its length allows. */
const tails: readonly ((half: bigint) => bigint)[] = [
  (half) => half,
  (half) => half + 1n,
  (half) => half - 1n,
  () => 1n,
  (half) => half + half - 1n,
  () => 0n,
];

/** Short tails are favoured, because a product can seldom meet both a head and a long tail. */
function anyTailLength({ random, format: { precision } }: Draw): number {
  return random.between(1, random.pick([1, 2, precision, precision]));
}

function withEachTail(draw: Draw, head: bigint, exponent: number, length = anyTailLength(draw)) {
  return goal(head, draw.sweep.pick(tails)(joined(5n, length - 1, 0n)), length, exponent);
}

function withLastDigit({ random }: Draw, length: number, digit: number): bigint {
  return hardDigits(random, length - 1) * 10n + smallInteger(digit);
}

/** How far a sticky digit can lie from the head: beside a tie, and beside an exact result. */
function stickyReach({ operation: { shape }, format: { precision } }: Draw, isTie: boolean) {
  const isFree = shape === 'fused' || (shape === 'sum' && !isTie);
  return isFree ? 2 * precision + 4 : precision;
}

export const goals = {
  /** Every tail after every last digit. */
  rounding(draw) {
    const { random, sweep, format } = draw;
    const head = withLastDigit(draw, format.precision, sweep.below(10));
    return withFreeHead(withEachTail(draw, head, anyExponent(random, format)));
  },
  /** One digit at each distance, on either side of a tie or of a result that needs no rounding. */
  sticky(draw) {
    const { random, sweep, format } = draw;
    const isAbove = sweep.below(2) === 0;
    const isTie = sweep.below(2) === 0;
    const distance = sweep.between(isTie ? 2 : 1, stickyReach(draw, isTie));
    const zeros = random.oneIn(3) ? random.between(0, Math.max(format.precision - distance, 0)) : 0;
    const length = distance + zeros;
    const digit = smallInteger(random.between(1, distance === 1 ? 4 : 9)) * powerOfTen(zeros);
    const base = isTie ? 5n * powerOfTen(length - 1) : isAbove ? 0n : powerOfTen(length);
    // With this parity, ties to even goes the other way if the digit is missed.
    const head = withLastDigit(draw, format.precision, 2 * random.below(5) + (isAbove ? 0 : 1));
    const tail = isAbove ? base + digit : base - digit;
    return withFreeHead(goal(head, tail, length, anyExponent(random, format)));
  },
  /** Rounding up carries through each number of nines. */
  carryChain(draw) {
    const { random, sweep, format } = draw;
    const nines = sweep.between(1, format.precision);
    const head = (fullDigits(random, format.precision - nines) + 1n) * powerOfTen(nines) - 1n;
    const length = anyTailLength(draw);
    const tail = sweep.pick([5n, 7n]) * powerOfTen(length - 1);
    return goal(head, tail, length, anyExponent(random, format));
  },
  allNines(draw) {
    const { random, sweep, format } = draw;
    const limit = powerOfTen(format.precision);
    const head = sweep.pick([limit - 1n, limit - 1n, limit - 2n, limit / 10n]);
    return withEachTail(draw, head, anyExponent(random, format));
  },
  /** Rounding up changes the combination field: the leading digit, or the exponent's top bits. */
  fieldCarry({ sweep, random, format }) {
    const { precision, minExponent, maxExponent } = format;
    const third = (maxExponent - minExponent + 1) / 3;
    const edge = sweep.pick([third - 1, 2 * third - 1, 3 * third - 2, undefined]);
    const lead = edge === undefined ? sweep.pick([7n, 7n, 8n, 1n]) : 9n;
    const head = (lead + 1n) * powerOfTen(precision - 1) - 1n;
    const tail = smallInteger(random.between(5, 9));
    return goal(
      head,
      tail,
      1,
      edge === undefined ? anyExponent(random, format) : minExponent + edge,
    );
  },
  /** A subnormal result that rounding to the full precision first would turn into a tie. */
  twiceRounded({ sweep, random, format: { precision, minExponent } }) {
    const length = random.between(2, precision - 1);
    const tailLength = precision - length + random.between(2, 3);
    const tail = 5n * powerOfTen(tailLength - 1) + sweep.pick([1n, -1n]);
    return goal(fullDigits(random, length), tail, tailLength, minExponent);
  },
  /** So near a power of ten that a sum carries out of its top digit, or loses that digit. */
  nearPower(draw) {
    const { random, sweep, format } = draw;
    const { precision } = format;
    const length = sweep.below(2) === 0 ? 1 : random.between(2, precision - 1);
    const distance = anyDigits(random, precision - length - 1) * 2n + sweep.pick([0n, 1n]);
    const isAbove = sweep.below(2) === 0;
    const head = isAbove
      ? powerOfTen(precision - 1) + distance
      : powerOfTen(precision) - 1n - distance;
    return withEachTail(draw, head, anyExponent(random, format), length);
  },
  overflow(draw) {
    const { random, sweep, format } = draw;
    const limit = powerOfTen(format.precision);
    const any = hardDigits(random, format.precision);
    const place = sweep.below(6);
    const head = [limit - 1n, limit - 1n, limit - 2n, limit / 10n, any, any][place];
    const step = [0, 0, 0, 1, random.below(2), random.between(1, 2 * format.precision)][place];
    return withEachTail(draw, head, format.maxExponent + step);
  },
  /** On both sides of the least normal number, where tininess before rounding shows. */
  leastNormal(draw) {
    const { sweep, format } = draw;
    const head = powerOfTen(format.precision - 1) - sweep.pick([1n, 1n, 0n, 2n]);
    return withEachTail(draw, head, format.minExponent);
  },
  subnormal(draw) {
    const { random, sweep, format } = draw;
    const head = hardDigits(random, sweep.between(1, format.precision - 1));
    return withEachTail(draw, head, format.minExponent);
  },
  /** Around the least subnormal number, and at each distance below it. */
  leastSubnormal(draw) {
    const { random, sweep, format } = draw;
    const head = sweep.pick([0n, 0n, 1n, undefined]);
    if (head !== undefined) return withEachTail(draw, head, format.minExponent);
    const length = random.between(1, 2 * format.precision - 2);
    const distance = sweep.between(1, format.precision + 4);
    return goal(0n, hardDigits(random, length), length, format.minExponent - distance);
  },
  /** A short result whose exponent is too great by each amount, with or without room to pad it. */
  clamp({ random, sweep, format: { precision, maxExponent } }) {
    const zeros = sweep.between(1, precision - 1);
    const room = precision - zeros;
    const length = sweep.pick([room, room + 1, random.between(1, room)]);
    return goal(hardDigits(random, length), 0n, 0, maxExponent + zeros);
  },
  /** Of each length, with zeros that may be dropped without a flag. */
  exact({ random, sweep, format }) {
    const head = hardDigits(random, sweep.between(1, format.precision));
    const zeros = random.oneIn(2) ? 0 : random.between(1, format.precision);
    return goal(head, 0n, zeros, anyExponent(random, format));
  },
} satisfies Record<string, (draw: Draw) => Goal>;
