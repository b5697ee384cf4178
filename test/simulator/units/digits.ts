// Registers from and to the values that they hold, in exact arithmetic.

/** Digits are given as they are written, the highest first. */
export const register = (...digits) => Int8Array.from(digits).reverse();

export const valueIn = (digits) =>
  Array.from(digits).reduceRight((value, digit) => 10n * value + BigInt(digit), 0n);

export const signedDigits = Array.from({ length: 15 }, (_, index) => index - 7);

/** `length` digits from `least` to `greatest`, under `zeros` leading zeros. */
export function randomRegister(random, length, { least = -7, greatest = 7, zeros = 0 } = {}) {
  return Int8Array.from({ length: length + zeros }, (_, position) =>
    position < length ? random.between(least, greatest) : 0,
  );
}
