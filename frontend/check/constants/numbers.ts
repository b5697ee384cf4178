// Integer and floating constants (6.4.4.1, 6.4.4.2).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import type { FloatType } from '../../../ir/types.ts';
import { limits } from '../../limits.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { fits } from '../../types/arithmetic.ts';
import { quoteType } from '../../types/print.ts';
import {
  bitIntType,
  type CType,
  complexOf,
  type FloatingType,
  floatingType,
  floatNTypes,
  intType,
  isDecimalType,
  longLongType,
  longType,
  unsignedIntType,
  unsignedLongLongType,
  unsignedLongType,
} from '../../types/types.ts';
import { type Checker, reject, report } from '../context.ts';
import { complex, exactInteger, floating, integer } from '../expressions/nodes.ts';
import type { Expression, IntegerConstant } from '../tree.ts';
import { type FoldedNumber, isZero, parse, printDecimal } from './floating.ts';
import { floatingMode } from './fold.ts';

type NumberSyntax = Syntax.ExpressionOf<'number'>;

const suffixes: Record<FloatType, string> = {
  f32: 'F',
  f64: 'D',
  f128: 'L',
  d32: 'DF',
  d64: 'DD',
  d128: 'DL',
};

const typesBySuffix = new Map<string, FloatingType>();
for (const [format, suffix] of Object.entries(suffixes)) {
  const type = floatingType(format as FloatType);
  typesBySuffix.set(suffix, type).set(suffix.toLowerCase(), type);
  if (isDecimalType(type)) typesBySuffix.set(format, type).set(format.toUpperCase(), type);
}
for (const [suffix, type] of floatNTypes) {
  typesBySuffix.set(suffix, type).set(suffix.replace('f', 'F'), type);
}

export function suffixFor(type: CType): string {
  return type.kind === 'floating' ? suffixes[type.format] : '';
}

const usualForm = /^(0|[1-9]\d*|0[xX][\da-fA-F]+)([uU]?)(ll|LL|[lL]?)$/;
const decimalForm = /^(\d*\.\d*(?:e[+-]?\d+)?|\d+e[+-]?\d+)(.*)$/is;
const hexadecimalForm = /^(0x(?:[\da-f]+\.?|\.[\da-f])[\da-f]*p[+-]?\d+)(.*)$/is;
const integerForm = /^(0x[\da-f]+|0b\d+|\d+)(.*)$/is;

/** Tables repeat their numbers, but a long one may have any number of different ones. */
const mostRemembered = 4096;

export function checkNumber(checker: Checker, at: NumberSyntax): Expression {
  const { text } = at;
  const known = checker.integerLiterals.get(text);
  if (known) return exactInteger(at, known.value, known.type);
  const usual = usualInteger(at);
  if (!usual) return checkUnusualNumber(checker, at);
  if (checker.integerLiterals.size < mostRemembered) checker.integerLiterals.set(text, usual);
  return usual;
}

/** A valid decimal or hexadecimal integer of a standard type. */
function usualInteger(at: NumberSyntax): IntegerConstant | undefined {
  const small = Number(at.text) | 0;
  if (String(small) === at.text) return exactInteger(at, BigInt(small), intType);
  const parts = usualForm.exec(at.text);
  if (!parts) return undefined;
  const [, digits, unsigned, longs] = parts;
  return standardInteger(at, BigInt(digits), unsigned !== '', longs.length);
}

function checkUnusualNumber(checker: Checker, at: NumberSyntax): Expression {
  const isHexadecimal = /^0x/i.test(at.text);
  const text = at.text.replace(
    isHexadecimal ? /(?<=[\da-f])'(?=[\da-f])/gi : /(?<=\d)'(?=\d)/g,
    '',
  );
  if (text.includes("'")) return reject(checker, at, messages.misplacedSeparator());
  const real = (isHexadecimal ? hexadecimalForm : decimalForm).exec(text);
  if (real) return checkFloating(checker, at, real[1], real[2], isHexadecimal);
  if (isHexadecimal && text.includes('.'))
    return reject(checker, at, messages.missingBinaryExponent());
  const [, digits, suffix] = integerForm.exec(text) ?? ['', '0', text];
  return checkInteger(checker, at, digits, suffix);
}

function checkInteger(checker: Checker, at: NumberSyntax, digits: string, suffix: string) {
  if (!/^([uU]?(ll|LL|[lL]|wb|WB)?|(ll|LL|[lL]|wb|WB)[uU])$/.test(suffix)) {
    if (/^[ul]*[ij][ul]*$/i.test(suffix)) {
      const meant = /^[1-9]\d*$/.test(digits) ? `${digits}.0i` : undefined;
      return reject(checker, at, messages.imaginaryInteger(meant));
    }
    const isFloating = typesBySuffix.has(suffix) && /^\d+$/.test(digits);
    const meant = isFloating ? `${digits}.${suffix}` : undefined;
    return reject(
      checker,
      at,
      suffixProblem(suffix) ?? messages.invalidSuffix(suffix, 'integer', meant),
    );
  }
  const base = /^0b/i.test(digits) ? 'binary' : /^0\d/.test(digits) ? 'octal' : undefined;
  const stray = base && (base === 'binary' ? /[2-9]/ : /[89]/).exec(digits);
  if (stray) return reject(checker, at, messages.invalidDigit(stray[0], base));
  const value = BigInt(base === 'octal' ? `0o${digits}` : digits);
  const isUnsigned = /u/i.test(suffix);
  if (/wb/i.test(suffix)) {
    const width = value.toString(2).length + (isUnsigned ? 0 : 1);
    if (width > limits.bitIntWidth) return reject(checker, at, messages.integerTooLarge());
    return integer(at, value, bitIntType(width, !isUnsigned));
  }
  const typed = standardInteger(at, value, isUnsigned, suffix.length - Number(isUnsigned));
  if (typed) return typed;
  if (!fits(value, unsignedLongLongType)) return reject(checker, at, messages.integerTooLarge());
  report(checker, at, messages.implicitlyUnsigned());
  return exactInteger(at, value, unsignedLongLongType);
}

/** By the number of `l`s in the suffix. */
const literalTypes = [
  { signed: intType, unsigned: unsignedIntType, signedEnd: 1n << 31n, end: 1n << 32n },
  { signed: longType, unsigned: unsignedLongType, signedEnd: 1n << 63n, end: 1n << 64n },
  { signed: longLongType, unsigned: unsignedLongLongType, signedEnd: 1n << 63n, end: 1n << 64n },
];

/** 6.4.4.1p5: it has the first type of its list that holds it. */
function standardInteger(
  at: NumberSyntax,
  value: bigint,
  isUnsigned: boolean,
  longs: number,
): IntegerConstant | undefined {
  const mayBeUnsigned = isUnsigned || at.text[0] === '0';
  for (let rank = longs; rank < literalTypes.length; rank++) {
    const { signed, unsigned, signedEnd, end } = literalTypes[rank];
    if (!isUnsigned && value < signedEnd) return exactInteger(at, value, signed);
    if (mayBeUnsigned && value < end) return exactInteger(at, value, unsigned);
  }
  return undefined;
}

function suffixProblem(suffix: string) {
  if (/^(f16|[fd]128x|[qw])$/i.test(suffix)) return messages.unsupportedSuffix(suffix);
  return /^e[+-]?$/i.test(suffix) ? messages.missingExponent() : undefined;
}

function checkFloating(
  checker: Checker,
  at: NumberSyntax,
  text: string,
  suffix: string,
  isHexadecimal: boolean,
): Expression {
  const realSuffix = suffix.replace(/^[ij]|[ij]$/i, '');
  const isImaginary = realSuffix !== suffix;
  const plain = checker.pragmas.decimalLiterals && !isHexadecimal && !isImaginary ? 'DD' : 'D';
  const type = typesBySuffix.get(realSuffix || plain);
  if (!type || (isImaginary && isDecimalType(type))) {
    const upper = suffix.toUpperCase();
    const meant = typesBySuffix.has(upper) ? text + upper : undefined;
    return reject(
      checker,
      at,
      suffixProblem(suffix) ?? messages.invalidSuffix(suffix, 'floating', meant),
    );
  }
  if (isHexadecimal && isDecimalType(type))
    return reject(checker, at, messages.hexadecimalDecimal());
  const outcome = parse(floatingMode(checker), type.format, text);
  warnOfLoss(checker, at, type.format, outcome);
  if (isImaginary) {
    return complex(at, complexOf(type), floating(at, 0n, type), floating(at, outcome.value, type));
  }
  checker.options.onLiteral?.(at.start, type.format, outcome.value);
  const digits = isHexadecimal ? undefined : text;
  return floating(at, outcome.value, type, digits);
}

/** Mere rounding gets a warning only for decimals, whose literals are expected to be exact. */
export function warnOfLoss(
  checker: Checker,
  at: Span,
  format: FloatType,
  outcome: FoldedNumber,
): void {
  if (outcome.accuracy === 'exact') return;
  const mode = floatingMode(checker);
  const type = floatingType(format);
  if (outcome.accuracy === 'overflow')
    report(checker, at, messages.literalTooLarge(quoteType(type)));
  else if (isZero(mode, format, outcome.value))
    report(checker, at, messages.literalTooSmall(quoteType(type)));
  else if (isDecimalType(type)) {
    report(
      checker,
      at,
      messages.literalRounded(quoteType(type), printDecimal(mode, format, outcome.value)),
    );
  }
}
