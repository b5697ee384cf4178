// The tables of the C decimal runtime, as initialiser lists that its sources include.

import { decimalConstants } from './decimal-constants.ts';
import { decimalLogarithms } from './decimal-logarithms.ts';

/** `SPECIAL` in fast/decimal64.h. */
const SPECIAL_EXPONENT = 2048;

const range = (count: number) => Array.from({ length: count }, (_, index) => index);
const power = (exponent: number) => 10n ** BigInt(exponent);
const bitLength = (value: bigint) => value.toString(2).length;
const word = (value: bigint) => `0x${BigInt.asUintN(64, value).toString(16)}u`;
/** Four bits to a decimal digit. */
const packedDigits = (value: number) => `0x${value}`;

/** The three digits that a declet stands for (IEEE 754-2019, table 3.3). */
function decletValue(declet: number) {
  const [first, second, third] = [declet >> 7, (declet >> 4) & 7, declet & 7];
  // A large digit is 8 or 9 and needs one bit, which frees the other two of its field.
  const large = (field: number) => 8 | (field & 1);
  const moved = (from: number, field: number) => (from & 6) | (field & 1);
  const digits = (hundreds: number, tens: number, units: number) =>
    100 * hundreds + 10 * tens + units;
  if ((declet & 8) === 0) return digits(first, second, third);
  if (third >> 1 === 0) return digits(first, second, large(third));
  if (third >> 1 === 1) return digits(first, large(second), moved(second, third));
  if (third >> 1 === 2) return digits(large(first), second, moved(first, third));
  if (second >> 1 === 0) return digits(large(first), large(second), moved(first, third));
  if (second >> 1 === 1) return digits(large(first), moved(first, second), large(third));
  if (second >> 1 === 2) return digits(first, large(second), large(third));
  return digits(large(first), large(second), large(third));
}

/** How to divide a number of 16 + `excess` digits by 10^`excess`: see `struct wide_scale`. */
function wideScale(excess: number) {
  const limit = power(16 + excess);
  const shift = Math.max(bitLength(limit) - 64, 0);
  const reciprocal = excess < 4 ? 0n : (1n << BigInt(73 + shift)) / power(excess);
  return `{${word(limit >> 64n)}, ${word(limit)}, ${word(reciprocal)}, ${shift}}`;
}

/** The number of digits in the least number of `bits` bits. */
const leastDigits = (bits: number) => (bits === 0 ? 0 : String(1n << BigInt(bits - 1)).length);

/** What the sign and the next five bits of a decimal64 in DPD hold. */
function combination(bits: number) {
  const mark = bits & 0x1f;
  if (mark >= 0x1e) return { exponent: SPECIAL_EXPONENT, digit: 0 };
  if (mark >= 0x18) return { exponent: ((mark >> 1) & 3) << 8, digit: 8 | (mark & 1) };
  return { exponent: (mark >> 3) << 8, digit: mark & 7 };
}

/** File name to text, for the include path of `runtime/libdecimal`. */
export function decimalTables(): Record<string, string> {
  const values = range(1024).map(decletValue);
  const tables = {
    'declet_values.inc': values,
    // Of the declets that share a value, the lowest is the canonical one.
    'declets.inc': range(1000).map((value) => values.indexOf(value)),
    'value_digits.inc': range(1000).map(packedDigits),
    'declet_digits.inc': values.map(packedDigits),
    'powers_of_ten.inc': range(20).map((exponent) => word(power(exponent))),
    'least_digits.inc': range(129).map(leastDigits),
    'upper_exponents.inc': range(64).map((bits) => combination(bits).exponent),
    'leading_digits.inc': range(64).map((bits) => combination(bits).digit),
    'wide_scales.inc': range(19).map(wideScale),
    ...decimalConstants(),
    ...decimalLogarithms(),
  };
  return Object.fromEntries(
    Object.entries(tables).map(([name, rows]) => [name, `${rows.join(',\n')}\n`]),
  );
}
