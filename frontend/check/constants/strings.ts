// Character constants and string literals (6.4.4.4, 6.4.5).
//
// Source text has one character for each byte. A narrow literal keeps those bytes whatever their
// code page; a wide one reads them as UTF-8.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import { byteString, displayText } from '../../../diagnostics/encoding.ts';
import type { Span } from '../../../diagnostics/source.ts';
import type * as Syntax from '../../syntax/tree.ts';
import {
  arrayOf,
  type CType,
  type IntegerType,
  intType,
  Qualifier,
  qualified,
  unsignedCharType,
  unsignedIntType,
  unsignedShortType,
} from '../../types/types.ts';
import { type Checker, reject, report } from '../context.ts';
import { integer } from '../expressions/nodes.ts';
import type { Expression, StringLiteral } from '../tree.ts';

type Piece = Span & { readonly text: string };

const wideTypes: Record<string, IntegerType | undefined> = {
  u: unsignedShortType,
  U: unsignedIntType,
  L: intType,
};

const simpleEscapes: Record<string, number> = {
  a: 7,
  b: 8,
  t: 9,
  n: 10,
  v: 11,
  f: 12,
  r: 13,
  e: 27,
  E: 27,
};

function prefixOf({ text }: Piece): string {
  return text[0] === '"' || text[0] === "'" ? '' : text.slice(0, text.search(/['"]/));
}

/** Appends the code units of one literal, each `size` bytes wide. */
function decode(checker: Checker, piece: Piece, size: number, units: number[]): void {
  const from = prefixOf(piece).length + 1;
  if (size === 1 && !piece.text.includes('\\')) {
    for (let at = from; at < piece.text.length - 1; at++) units.push(piece.text.charCodeAt(at));
    return;
  }
  const parts = /[^\\]+|\\(?:[0-7]{1,3}|x[\dA-Fa-f]*|u[\dA-Fa-f]{0,4}|U[\dA-Fa-f]{0,8}|.)/gs;
  for (const { 0: part, index } of piece.text.slice(from, -1).matchAll(parts)) {
    if (part[0] === '\\') {
      const start = Math.min(piece.start + from + index, piece.end - 1);
      const at = { start, end: Math.min(start + part.length, piece.end) };
      decodeEscape(checker, at, part, size, units);
    } else if (size === 1) {
      for (let at = 0; at < part.length; at++) units.push(part.charCodeAt(at));
    } else {
      for (const character of displayText(part)) encode(character, size, units);
    }
  }
}

function decodeEscape(checker: Checker, at: Span, text: string, size: number, units: number[]) {
  const letter = text[1];
  if (letter === 'u' || letter === 'U') {
    const code = Number.parseInt(text.slice(2), 16);
    const isWhole = text.length === (letter === 'u' ? 6 : 10);
    const isCharacter = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
    if (isWhole && isCharacter) encode(String.fromCodePoint(code), size, units);
    else report(checker, at, messages.invalidUniversalName(text));
    // 6.4.3p2
    const isBasic = isWhole && code < 0xa0 && !'$@`'.includes(String.fromCharCode(code));
    if (isBasic && !checker.options.isC23) report(checker, at, messages.basicUniversalName(text));
  } else if (text === '\\x') {
    report(checker, at, messages.emptyHexadecimalEscape());
  } else if (/[0-7x]/.test(letter)) {
    const value = BigInt(letter === 'x' ? `0${text.slice(1)}` : `0o${text.slice(1)}`);
    const unit = BigInt.asUintN(8 * size, value);
    if (unit !== value) report(checker, at, messages.escapeOutOfRange(8 * size));
    units.push(Number(unit));
  } else {
    const code = simpleEscapes[letter];
    if (!code && !`\\'"?([{%`.includes(letter)) report(checker, at, messages.unknownEscape(text));
    units.push(code ?? text.charCodeAt(1));
  }
}

/** As UTF-8, UTF-16 or UTF-32. */
function encode(character: string, size: number, units: number[]): void {
  if (size === 1) units.push(...new TextEncoder().encode(character));
  else if (size === 2) units.push(...character.split('').map((half) => half.charCodeAt(0)));
  else units.push(character.codePointAt(0) ?? 0);
}

export function checkCharacter(checker: Checker, at: Piece): Expression {
  const prefix = prefixOf(at);
  if (at.text.length <= prefix.length + 2) return reject(checker, at, messages.emptyCharacter());
  const type = prefix === 'u8' ? unsignedCharType : (wideTypes[prefix] ?? checker.plainChar);
  const units: number[] = [];
  decode(checker, at, type.size, units);
  if (units.length <= 1) {
    const held = integer(at, units[0] ?? 0, type);
    return prefix === '' ? integer(at, held.value) : held;
  }
  if (prefix !== '' && prefix !== 'L') return reject(checker, at, messages.characterTooWide());
  const fits = prefix === '' && units.length <= 4;
  report(checker, at, fits ? messages.multicharacter() : messages.characterTooLong());
  if (prefix === 'L') return integer(at, units[units.length - 1], type);
  return integer(
    at,
    units.slice(-4).reduce((value, unit) => (value << 8) | unit),
  );
}

export function checkString(checker: Checker, at: Syntax.StringLiteral): Expression {
  if (at.pieces.every(hasNoPrefix)) {
    const bytes = `${stringText(checker, at)}\0`;
    return literal(at, bytes, checker.plainChar, bytes.length);
  }
  const prefixes = [...new Set(at.pieces.map(prefixOf))].filter((prefix) => prefix !== '');
  if (prefixes.length > 1)
    return reject(checker, at, messages.mixedPrefixes(prefixes[0], prefixes[1]));
  // C23 6.4.5p6: the elements of a UTF-8 literal are `char8_t`.
  const isUtf8 = prefixes[0] === 'u8' && checker.options.isC23;
  const element = isUtf8 ? unsignedCharType : (wideTypes[prefixes[0]] ?? checker.plainChar);
  const { size } = element;
  const units: number[] = [];
  for (const piece of at.pieces) decode(checker, piece, size, units);
  const bytes = new Uint8Array((units.length + 1) * size);
  units.forEach((unit, index) => {
    for (let byte = 0; byte < size; byte++)
      bytes[(index + 1) * size - 1 - byte] = unit >>> (8 * byte);
  });
  return literal(at, byteString(bytes), element, units.length + 1);
}

const hasNoPrefix = ({ text }: Piece) => text[0] === '"';

function literal(
  { start, end }: Span,
  bytes: string,
  element: CType,
  length: number,
): StringLiteral {
  return { kind: 'string', type: arrayOf(element, length), start, end, bytes };
}

/** The text of a literal that is not part of the program's data, such as an `asm` template. */
export function stringText(checker: Checker, at: Syntax.StringLiteral): string {
  let text = '';
  for (const piece of at.pieces) {
    if (hasNoPrefix(piece) && !piece.text.includes('\\')) text += piece.text.slice(1, -1);
    else {
      const units: number[] = [];
      decode(checker, piece, 1, units);
      text += byteString(Uint8Array.from(units));
    }
  }
  return text;
}

/** 6.4.2.2: `__func__`, and its two GNU names. */
export function functionName(checker: Checker, at: Syntax.Name): Expression | undefined {
  if (!/^__(func|(PRETTY_)?FUNCTION)__$/.test(at.text)) return undefined;
  const bytes = `${checker.function?.entity.name ?? ''}\0`;
  return literal(at, bytes, qualified(checker.plainChar, Qualifier.const), bytes.length);
}
