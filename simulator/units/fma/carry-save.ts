// Numbers in carry-save form: two BCD registers whose sum is the value.

import { type Digits, newDigits } from '../wrapper/digits.ts';

export interface CarrySave {
  readonly sum: Digits;
  readonly carry: Digits;
}

export function newCarrySave(width: number): CarrySave {
  return { sum: newDigits(width), carry: newDigits(width) };
}

/**
 * A row of 3:2 counters. Each adds three digits and hands 0, 1 or 2 to the next position, where it
 * stops. Position 0 of `carry` is free for a carry in, and the carry out of the top is lost.
 */
export function compress({ sum, carry }: CarrySave, x: Digits, y: Digits, z: Digits): void {
  let passed = 0;
  for (let i = 0; i < sum.length; i++) {
    const total = x[i] + y[i] + z[i];
    carry[i] = passed;
    passed = (total / 10) | 0;
    sum[i] = total - 10 * passed;
  }
}

export function ninesComplement(digits: Digits): void {
  for (let i = 0; i < digits.length; i++) digits[i] = 9 - digits[i];
}
