// Checks the arguments of `printf`, `scanf` and their like against a literal format (7.21.6).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import { promoteArgument } from '../../types/arithmetic.ts';
import { quoteType } from '../../types/print.ts';
import {
  type CType,
  charType,
  doubleType,
  floatingType,
  floatType,
  intType,
  isConst,
  isDecimalType,
  longDoubleType,
  longLongType,
  longType,
  pointerTo,
  shortType,
  signedCharType,
  voidPointerType,
} from '../../types/types.ts';
import { type Checker, isEnabled, report } from '../context.ts';
import type { FormatAttribute } from '../declarations/attributes.ts';
import { promoteUnnamed } from '../expressions/conversions.ts';
import type { Expression, FunctionEntity, StringLiteral } from '../tree.ts';

type Style = FormatAttribute['style'];

/** The object that each length modifier stands for. Signedness is not checked. */
const integers: Record<string, CType> = {
  '': intType,
  hh: signedCharType,
  h: shortType,
  l: longType,
  ll: longLongType,
  j: longType,
  z: longType,
  t: longType,
};
const reals: Record<string, CType> = {
  '': floatType,
  l: doubleType,
  L: longDoubleType,
  H: floatingType('d32'),
  D: floatingType('d64'),
  DD: floatingType('d128'),
};
const characters: Record<string, CType> = { '': charType, l: intType };

function specification(options: RegExp, letter: RegExp): RegExp {
  const length = /hh|ll|DD|wf?\d+|[hljztLHD]|/;
  return new RegExp(`%(${options.source})(${length.source})(${letter.source})`, 'gs');
}

const specifications: Record<Style, RegExp> = {
  printf: specification(/[-+ #0']*(?:\*|\d*)(?:\.(?:\*|\d*))?/, /.?/),
  scanf: specification(/\*?\d*/, /\[\^?\]?[^\]]*\]|.?/),
};

function libraryFormat(name: string): FormatAttribute | undefined {
  if (!name.endsWith('f')) return undefined;
  const [, list, target, style] = /^(v?)(f|s|sn|)(printf|scanf)$/.exec(name) ?? [];
  if (style !== 'printf' && style !== 'scanf') return undefined;
  const format = target.length + 1;
  return { style, format, first: list ? 0 : format + 1 };
}

/** The type of the argument that a conversion takes, or nothing if there is no such conversion. */
function wantedType(style: Style, length: string, letter: string): CType | undefined {
  let object: CType | undefined;
  if (/[diouxXbBn]/.test(letter))
    object = length[0] === 'w' ? exactWidth(length) : integers[length];
  else if (/[aefg]/i.test(letter)) object = reals[length];
  else if (/[cs[]/.test(letter)) object = characters[length];
  else if (letter === 'p' && length === '') object = voidPointerType;
  if (!object) return undefined;
  return style === 'scanf' || /[sn]/.test(letter) ? pointerTo(object) : promoteArgument(object);
}

/** `w32`, or `wf32` for the fastest type, which above 8 bits is `long`. */
function exactWidth(length: string): CType | undefined {
  const type = { 8: signedCharType, 16: shortType, 32: intType, 64: longType }[
    length.replace(/\D/g, '')
  ];
  return type && length[1] === 'f' && type.size > 1 ? longType : type;
}

function matchesConversion(wanted: CType, given: CType): boolean {
  if (wanted.kind === 'integer') return given.kind === 'integer' && given.rank === wanted.rank;
  if (wanted.kind === 'floating')
    return given.kind === 'floating' && given.format === wanted.format;
  if (wanted.kind !== 'pointer' || given.kind !== 'pointer') return false;
  return wanted.target.kind === 'void' || matchesConversion(wanted.target, given.target);
}

/** The conversion that would suit `given`, as near to the written one as can be. */
function betterConversion(style: Style, written: string, given: CType): string | undefined {
  for (const letter of [
    written,
    given.kind === 'integer' && !given.signed ? 'u' : 'd',
    'f',
    's',
    'p',
  ]) {
    for (const length of ['', 'l', 'll', 'h', 'hh', 'L', 'H', 'D', 'DD']) {
      if (letter === 's' && length !== '') continue;
      const wanted = wantedType(style, length, letter);
      if (wanted && matchesConversion(wanted, given)) return length + letter;
    }
  }
  return undefined;
}

export function checkFormat(
  checker: Checker,
  callee: FunctionEntity,
  values: readonly Expression[],
): void {
  const { attributes, linkage } = callee.facts;
  const attribute =
    attributes.format ?? (linkage === 'external' ? libraryFormat(callee.name) : undefined);
  const format = attribute && values[attribute.format - 1];
  if (format?.kind !== 'address' || format.lvalue.kind !== 'string' || !attribute?.first) return;
  const literal = format.lvalue;
  const text = literal.bytes.slice(0, literal.bytes.indexOf('\0'));
  // Only a mismatch that involves a decimal is reported by default.
  const isWanted =
    isEnabled(checker, messages.missingArgument) ||
    isEnabled(checker, messages.extraArguments) ||
    text.includes('D') ||
    text.includes('H') ||
    values.some(({ type }) => involvesDecimal(type));
  if (!isWanted || /%\d+\$/.test(text)) return;
  const { style } = attribute;
  const rest = values.slice(attribute.first - 1);
  for (const match of text.matchAll(specifications[style])) {
    const [whole, options, length, written] = match;
    const letter = written.slice(0, 1);
    const at = spanWithin(literal, match.index, whole.length);
    if (letter === '%' || (letter === 'm' && style === 'printf')) continue;
    const wanted = wantedType(style, length, letter);
    if (!wanted) {
      report(checker, at, messages.invalidConversion(whole, letter === ''));
      return;
    }
    const stars = options.split('*').length - 1;
    if (style === 'scanf' && stars > 0) continue;
    if (rest.length <= stars) {
      report(checker, at, messages.missingArgument(whole));
      return;
    }
    const taken = rest.splice(0, stars + 1);
    for (const value of taken.slice(0, stars)) {
      if (matchesConversion(intType, promoteUnnamed(checker, value).type)) continue;
      report(checker, value, messages.starNeedsInt(whole, quoteType(value.type)));
    }
    checkArgument(checker, { at, style, whole, options, letter, wanted }, taken[stars]);
  }
  if (rest.length > 0) report(checker, rest[0], messages.extraArguments());
}

const involvesDecimal = (type: CType) =>
  isDecimalType(type.kind === 'pointer' ? type.target : type);

interface Conversion {
  readonly at: Span;
  readonly style: Style;
  readonly whole: string;
  /** The flags, width and precision. */
  readonly options: string;
  readonly letter: string;
  readonly wanted: CType;
}

function checkArgument(checker: Checker, conversion: Conversion, value: Expression): void {
  const { at, style, whole, options, letter, wanted } = conversion;
  const given = promoteUnnamed(checker, value).type;
  if (matchesConversion(wanted, given)) {
    const isReadOnly = style === 'scanf' && given.kind === 'pointer' && isConst(given.target);
    if (isReadOnly) report(checker, value, messages.writesToConst(whole));
    return;
  }
  const isDecimal = involvesDecimal(wanted) || involvesDecimal(given);
  const message = messages.formatMismatch(
    whole,
    quoteType(wanted),
    quoteType(value.type),
    isDecimal,
  );
  const better = betterConversion(style, letter, given);
  const notes = better
    ? [{ place: at, message: messages.useConversion(`%${options}${better}`) }]
    : [];
  report(checker, value, message, ...notes);
}

/** Exact where the literal is one piece with only the common escapes; otherwise the whole. */
function spanWithin(literal: StringLiteral, index: number, length: number): Span {
  const controls = literal.bytes.slice(0, -1).replace(/[^\n\t"\\]/g, '').length;
  const before = literal.bytes.slice(0, index).replace(/[^\n\t"\\]/g, '').length;
  if (literal.end - literal.start !== literal.bytes.length + 1 + controls) return literal;
  const start = literal.start + 1 + index + before;
  return { start, end: start + length };
}
