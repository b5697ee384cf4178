// Conversions between BCD and 64-bit integers, a bit or a digit at a time. None of the published
// designs has them, so all share these.

import { Flag } from '../../../runtime/decimal/context.ts';
import { port } from '../unit.ts';
import { digitAt, newDigits } from './digits.ts';
import type { Operand } from './operand.ts';
import type { Rounder } from './rounder.ts';

/** 2^63 has this many digits. */
const integerDigits = 19;
const wordRange = 2 ** 32;

const magnitude = newDigits(integerDigits);

/** The high word of the negation of a 64-bit integer. Its low word is just `-low`. */
const negatedHigh = (high: number, low: number) => (low === 0 ? -high : ~high);

/** Shifts the bits of the first operand, highest first, into a BCD doubler. */
export function fromInteger(words: Int32Array, rounder: Rounder): void {
  const negative = words[port.a] < 0;
  const low = negative ? -words[port.a + 1] : words[port.a + 1];
  const high = negative ? negatedHigh(words[port.a], low) : words[port.a];
  magnitude.fill(0);
  for (let bit = 63; bit >= 0; bit--) {
    let carry = (bit < 32 ? low >> bit : high >> (bit - 32)) & 1;
    for (let i = 0; i < integerDigits; i++) {
      const doubled = 2 * magnitude[i] + carry;
      carry = doubled >= 10 ? 1 : 0;
      magnitude[i] = doubled - 10 * carry;
    }
  }
  rounder.round(negative, magnitude, 0, 0);
}

/** Shifts whole digits, highest first, into a binary accumulator. Gives the flags. */
export function toInteger(x: Operand, words: Int32Array): number {
  if (x.isNan) return store(words, 0, 0, Flag.invalid);
  if (x.isInfinite || (!x.isZero && x.length + x.exponent > integerDigits)) {
    return saturate(words, x.negative);
  }
  let high = 0;
  let low = 0;
  for (let place = integerDigits - 1; place >= 0; place--) {
    const sum = 10 * low + digitAt(x.digits, place - x.exponent);
    high = 10 * high + Math.floor(sum / wordRange);
    low = sum % wordRange;
  }
  // No 16 digits and zeros make -2^63, so the range can be taken as symmetric.
  if (high >= wordRange / 2) return saturate(words, x.negative);
  return x.negative ? store(words, negatedHigh(high, low), -low, 0) : store(words, high, low, 0);
}

function saturate(words: Int32Array, negative: boolean): number {
  return store(words, negative ? 1 << 31 : ~(1 << 31), negative ? 0 : -1, Flag.invalid);
}

function store(words: Int32Array, high: number, low: number, flags: number): number {
  words[port.result] = high;
  words[port.result + 1] = low;
  return flags;
}
