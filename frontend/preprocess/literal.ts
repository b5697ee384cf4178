// The values of constants in `#if`, where every integer is 64 bits wide.

import { displayText, sourceText } from '../../diagnostics/encoding.ts';

export interface Integer {
  readonly value: bigint;
  readonly unsigned: boolean;
}

const integer = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?(?:l|ll|wb)?|(?:l|ll|wb)u)$/;

export function integerValue(spelling: string): Integer | undefined {
  const plain = Number.parseInt(spelling, 10);
  if (plain < 2 ** 31 && `${plain}` === spelling) return { value: BigInt(plain), unsigned: false };
  const match = integer.exec(spelling.toLowerCase().replaceAll("'", ''));
  if (!match || match[1].length > 1000) return undefined;
  const value = BigInt(match[1].replace(/^0(?=\d)/, '0o'));
  if (value >= 1n << 64n) return undefined;
  return { value, unsigned: match[2].includes('u') || value >= 1n << 63n };
}

const escapeLetters = 'abtnvfre';
const escapeValues = [7, 8, 9, 10, 11, 12, 13, 27];

export function characterValue(spelling: string, unsignedChar: boolean): Integer | undefined {
  const prefix = spelling.slice(0, spelling.indexOf("'"));
  const wide = prefix !== '' && prefix !== 'u8';
  const unitsOf = (text: string) => [...text].map((each) => BigInt(each.codePointAt(0) ?? 0));
  const pieces = spelling
    .slice(prefix.length + 1, -1)
    .matchAll(/\\(?:([0-7]{1,3})|x([\da-fA-F]+)|(u[\da-fA-F]{4}|U000[\da-fA-F]{5})|(.))|[^\\]+/g);
  const units = [...pieces].flatMap(([text, octal, hexadecimal, universal, simple]) => {
    if (octal || hexadecimal) return [BigInt(octal ? `0o${octal}` : `0x${hexadecimal}`)];
    if (simple)
      return [BigInt(escapeValues[escapeLetters.indexOf(simple)] ?? simple.charCodeAt(0))];
    if (!universal) return unitsOf(wide ? displayText(text) : text);
    const character = String.fromCodePoint(Number.parseInt(universal.slice(1), 16));
    return unitsOf(wide ? character : sourceText(character));
  });
  if (units.length === 0) return undefined;
  if (!wide && units.length > 1) {
    const joined = units.slice(-4).reduce((sum, unit) => (sum << 8n) | (unit & 0xffn), 0n);
    return { value: BigInt.asIntN(32, joined), unsigned: false };
  }
  const bits = wide ? (prefix === 'u' ? 16 : 32) : 8;
  const unsigned = prefix === '' ? unsignedChar : prefix !== 'L';
  const last = units[units.length - 1];
  return { value: unsigned ? BigInt.asUintN(bits, last) : BigInt.asIntN(bits, last), unsigned };
}
