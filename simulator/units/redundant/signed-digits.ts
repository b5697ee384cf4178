// Numbers whose digits run from -7 to 7. They need no sign: that of the highest digit which is not
// 0 is the number's.

import { type Digits, digitAt, signBelow } from '../wrapper/digits.ts';

export const largestDigit = 7;

export const signOf = (digits: Digits) => signBelow(digits, digits.length);

export function negate(digits: Digits): void {
  for (let i = 0; i < digits.length; i++) digits[i] = -digits[i];
}

/**
 * Recodes `bcd * 10^places`. A digit of 7 or more becomes negative and hands 1 to the next, which
 * can always take it; so nothing ripples, but `to` needs one digit more.
 */
export function fromBcd(to: Digits, bcd: Digits, places: number): void {
  let transfer = 0;
  for (let i = 0; i < to.length; i++) {
    const digit = digitAt(bcd, i - places);
    const isLarge = digit >= largestDigit;
    to[i] = (isLarge ? digit - 10 : digit) + transfer;
    transfer = isLarge ? 1 : 0;
  }
}

/** Turns a number into its magnitude in BCD, and gives its sign. Only here does a borrow ripple. */
export function toBcd(digits: Digits): number {
  const sign = signOf(digits);
  let borrow = 0;
  for (let i = 0; i < digits.length; i++) {
    const digit = (sign < 0 ? -digits[i] : digits[i]) - borrow;
    borrow = digit < 0 ? 1 : 0;
    digits[i] = digit + 10 * borrow;
  }
  return sign;
}
