// Numbers from and to text, keeping the quantum. The syntax is that of the General Decimal
// Arithmetic Specification, which takes in C's literals once their suffix is gone.

import type { Context } from './context.ts';
import { type DecimalNumber, finite, infinity, nan } from './number.ts';
import { round } from './round.ts';

/** Far outside every format, and small enough that sums of exponents stay exact. */
const exponentLimit = 1e15;

const numeral = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const special = /^([+-]?)(?:inf(?:inity)?|(s?)nan(\d*))$/i;

/** The value of an exponent's digits, however many they are. */
export function readExponent(text = '0'): number {
  return Math.max(-exponentLimit, Math.min(Number(text), exponentLimit)) + 0;
}

function withoutLeadingZeros(digits: string): string {
  const first = digits.search(/[^0]/);
  return first < 0 ? '' : digits.slice(first);
}

function readSpecial(text: string, payloadLimit: number): DecimalNumber | undefined {
  const match = special.exec(text);
  if (!match) return undefined;
  const [, sign, signalling, digits] = match;
  if (digits === undefined) return infinity(sign === '-');
  const payload = withoutLeadingZeros(digits);
  if (payload.length > payloadLimit) return undefined;
  return nan(signalling ? 'signalling' : 'quiet', sign === '-', BigInt(payload));
}

/**
 * The number that `text` spells, unrounded, or undefined if it spells none. Digits past the first
 * `digitLimit` become one sticky digit, which keeps the time linear in the length of the text.
 */
export function parseExact(text: string, digitLimit = Infinity): DecimalNumber | undefined {
  const match = numeral.exec(text);
  if (!match) return readSpecial(text, digitLimit);
  const [, sign, whole, fraction = '', power] = match;
  let digits = whole + fraction;
  let exponent = readExponent(power) - fraction.length;
  if (digits.length > digitLimit) digits = withoutLeadingZeros(digits);
  if (digits.length > digitLimit) {
    exponent += digits.length - digitLimit - 1;
    digits = digits.slice(0, digitLimit) + (/[^0]/.test(digits.slice(digitLimit)) ? '1' : '0');
  }
  return finite(sign === '-', BigInt(digits), exponent);
}

/** The number that `text` spells, rounded once, or undefined if it spells none in the format. */
export function parse(context: Context, text: string): DecimalNumber | undefined {
  const { precision } = context.format;
  const x = parseExact(text, precision + 1);
  return x?.kind === 'finite' ? round(context, x) : x && readSpecial(text, precision - 1);
}

/** `digits` with a point after the first `position` of them, padded with zeros to reach it. */
function placePoint(digits: string, position: number): string {
  if (position <= 0) return `0.${'0'.repeat(-position)}${digits}`;
  if (position >= digits.length) return digits.padEnd(position, '0');
  return `${digits.slice(0, position)}.${digits.slice(position)}`;
}

export type Notation = 'scientific' | 'engineering' | 'plain';

function printMagnitude(x: DecimalNumber, notation: Notation): string {
  if (x.kind === 'infinity') return 'Infinity';
  if (x.kind !== 'finite') return `${x.kind === 'quiet' ? 'NaN' : 'sNaN'}${x.coefficient || ''}`;
  const digits = x.coefficient.toString();
  const position = digits.length + x.exponent;
  if (notation === 'plain' && digits === '0' && x.exponent > 0) return digits;
  if (notation === 'plain' || (x.exponent <= 0 && position > -6)) {
    return placePoint(digits, position);
  }
  // A zero cannot take padding before the point, so its exponent goes up to a multiple of three.
  const toMultiple = digits === '0' ? Math.ceil : Math.floor;
  const shown = notation === 'scientific' ? position - 1 : 3 * toMultiple((position - 1) / 3);
  const suffix = shown === 0 ? '' : `E${shown > 0 ? '+' : ''}${shown}`;
  return placePoint(digits, position - shown) + suffix;
}

/** In scientific notation, the default, the text reads back with the same quantum. */
export function print(x: DecimalNumber, notation: Notation = 'scientific'): string {
  return (x.negative ? '-' : '') + printMagnitude(x, notation);
}
