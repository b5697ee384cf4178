import { parseExact, readExponent } from '../decimal/text.ts';
import { fromDecimal } from './decimal.ts';
import type { Context } from './format.ts';
import { round } from './pack.ts';

const hexadecimal = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/i;

/**
 * Reads a decimal or hexadecimal numeral without a suffix, `inf` or `nan`, and rounds it once.
 * Gives undefined for other text.
 */
export function parse(context: Context, text: string): bigint | undefined {
  const match = hexadecimal.exec(text);
  if (match) {
    const [, sign, whole, fraction = '', power] = match;
    const exponent = readExponent(power) - 4 * fraction.length;
    return round(context, sign === '-', BigInt(`0x${whole}${fraction}`), exponent);
  }
  // No number of the format, nor any midpoint of two, has this many significant decimal digits.
  const digitLimit = context.format.precision - context.format.minExponent;
  const x = parseExact(text, digitLimit);
  return x && fromDecimal(context, x);
}
