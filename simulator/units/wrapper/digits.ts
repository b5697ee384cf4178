// Wiring that every design needs: shifters and detectors over registers of digits.

import type { Digits } from '../probe.ts';

export type { Digits };

export const newDigits = (width: number): Digits => new Int8Array(width);

/** The number of digits up to the highest that is not 0. */
export function significantDigits(digits: Digits): number {
  let length = digits.length;
  while (length > 0 && digits[length - 1] === 0) length--;
  return length;
}

/** The digit at any position, inside the register or not. */
export function digitAt(digits: Digits, position: number): number {
  return position >= 0 && position < digits.length ? digits[position] : 0;
}

/** Shifts left by `places`, or right if that is negative. `to` and `from` must differ. */
export function shift(to: Digits, from: Digits, places: number): void {
  for (let i = 0; i < to.length; i++) to[i] = digitAt(from, i - places);
}

/** The sign of the number that the digits below `position` form: for BCD, the sticky bit. */
export function signBelow(digits: Digits, position: number): number {
  for (let i = Math.min(position, digits.length) - 1; i >= 0; i--) {
    if (digits[i] !== 0) return digits[i] > 0 ? 1 : -1;
  }
  return 0;
}

/** Like `shift`, but position 0 becomes a sticky digit for all that falls on it or below. */
export function shiftSticky(to: Digits, from: Digits, places: number): void {
  shift(to, from, places);
  to[0] = signBelow(from, 1 - places);
}

/** Adds 1 to a BCD register that has room for it. */
export function increment(digits: Digits): void {
  let i = 0;
  while (digits[i] === 9) digits[i++] = 0;
  digits[i]++;
}
