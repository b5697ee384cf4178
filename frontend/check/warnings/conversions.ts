// `-Wconversion` and its two parts: conversions without a cast that may change a value. Also the
// default warning for a binary value that becomes a decimal.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Message } from '../../../diagnostics/message.ts';
import { bitsOf, type FloatType, isDecimal } from '../../../ir/types.ts';
import { formats as binaryFormats } from '../../../runtime/binary/index.ts';
import { formats as decimalFormats } from '../../../runtime/decimal/core.ts';
import { fits, rangeOf, widthOf, wrap } from '../../types/arithmetic.ts';
import { quoteType } from '../../types/print.ts';
import {
  amended,
  type CType,
  type FloatingType,
  type IntegerType,
  isBool,
  isDecimalType,
} from '../../types/types.ts';
import { libraryFunction } from '../builtins/library.ts';
import * as floats from '../constants/floating.ts';
import { floatingMode } from '../constants/fold.ts';
import { type Checker, isEnabled, reportIfLive } from '../context.ts';
import { calledFunction } from '../expressions/calls.ts';
import { isWithin, type Range, valueRange } from '../ranges.ts';
import type { Expression } from '../tree.ts';

/** As in GCC, arithmetic is let through if each operand fits, so that `c += 1` needs no cast. */
function mayExceed(value: Expression, range: Range): boolean {
  const waiting = [value];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (isWithin(valueRange(next), range)) continue;
    if (next.kind === 'conditional') waiting.push(next.whenTrue, next.otherwise);
    else if (next.kind === 'unary') waiting.push(next.operand);
    else if (next.kind !== 'binary') return true;
    else if (['<<', '>>', '/'].includes(next.operator)) waiting.push(next.left);
    else waiting.push(next.left, ...(isMask(next.operator, next.right) ? [] : [next.right]));
  }
  return false;
}

/** `flags &= ~1` only clears bits. */
const isMask = (operator: string, right: Expression) =>
  operator === '&' && right.kind === 'integer';

/** The integers that a format holds, all of them exactly. */
function exactRange(format: FloatType): Range {
  const width = bitsOf(format) as 32 | 64 | 128;
  const [radix, { precision }] = isDecimal(format)
    ? [10n, decimalFormats[width]]
    : [2n, binaryFormats[width]];
  const max = radix ** BigInt(precision);
  return { min: -max, max };
}

type Names = [from: string, to: string];

function betweenIntegers(
  value: Expression,
  from: IntegerType,
  to: IntegerType,
  names: () => Names,
) {
  const flipped = amended(to, { signed: !to.signed });
  if (value.kind === 'integer') {
    // A constant that loses bits has a warning by default.
    const changesSign = !fits(value.value, to) && fits(value.value, flipped);
    return changesSign
      ? messages.constantChangesSign(...names(), value.value, wrap(value.value, to))
      : undefined;
  }
  if (isWithin(rangeOf(from), rangeOf(to)) || !mayExceed(value, rangeOf(to))) return undefined;
  const isOnlySign = widthOf(from) <= widthOf(to) || !mayExceed(value, rangeOf(flipped));
  // The sign of an enumeration is the compiler's choice.
  if (isOnlySign && (from.enumeration || to.enumeration)) return undefined;
  return (isOnlySign ? messages.mayChangeSign : messages.mayChangeValue)(...names());
}

function fromInteger(checker: Checker, value: Expression, to: FloatingType, names: () => Names) {
  if (value.kind !== 'integer') {
    return mayExceed(value, exactRange(to.format))
      ? messages.mayChangeValue(...names())
      : undefined;
  }
  const { accuracy } = floats.fromInteger(floatingMode(checker), to.format, value.value);
  return accuracy === 'exact' ? undefined : messages.integerIsRounded(...names(), value.value);
}

/** The constants that are the only values an expression can have, if there are such. */
function constantsOf(value: Expression): bigint[] | undefined {
  const found: bigint[] = [];
  const waiting = [value];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (next.kind === 'conditional') waiting.push(next.whenTrue, next.otherwise);
    else if (next.kind === 'floating') found.push(next.bits);
    else return undefined;
  }
  return found;
}

function isKept(checker: Checker, bits: bigint, from: FloatType, to: IntegerType | FloatingType) {
  const mode = floatingMode(checker);
  if (to.kind === 'floating') {
    // Only a signalling NaN is undefined here.
    return /exact|undefined/.test(floats.convert(mode, from, to.format, bits).accuracy);
  }
  const whole = floats.toInteger(mode, from, bits, widthOf(to), to.signed);
  const back = floats.fromInteger(mode, from, whole.value).value;
  return (
    whole.accuracy !== 'undefined' && floats.compare(mode, from, bits, back, false).value === 0n
  );
}

/** The decimal function that was probably meant, where a binary one gives the value. */
function decimalTwin(value: Expression, to: FloatingType): string | undefined {
  const name = value.kind === 'call' ? calledFunction(value)?.name : undefined;
  const suffix = `d${bitsOf(to.format)}`;
  if (!name) return undefined;
  if (/^(atof|strto(d|f|ld))$/.test(name)) return `strto${suffix}`;
  return [name, name.replace(/[fl]$/, '')].map((stem) => stem + suffix).find(libraryFunction);
}

function fromFloating(
  checker: Checker,
  value: Expression,
  from: FloatType,
  to: IntegerType | FloatingType,
  names: () => Names,
) {
  const isToDecimal = to.kind === 'floating' && isDecimal(to.format);
  const keepsRadix = to.kind === 'floating' && isToDecimal === isDecimal(from);
  if (keepsRadix && bitsOf(to.format) >= bitsOf(from)) return undefined;
  const constants = constantsOf(value);
  if (constants?.every((bits) => isKept(checker, bits, from, to))) return undefined;
  if (isToDecimal && !keepsRadix)
    return messages.binaryValueForDecimal(...names(), decimalTwin(value, to));
  return (constants ? messages.floatingChanges : messages.floatingMayChange)(...names());
}

function findChange(checker: Checker, value: Expression, type: CType): Message | undefined {
  const names = (): Names => [quoteType(value.type), describe(type)];
  const [from, to] = [value.type, type].map((each) => (each.kind === 'complex' ? each.part : each));
  if (isBool(to) || (to.kind !== 'integer' && to.kind !== 'floating')) return undefined;
  if (value.type.kind === 'complex' && type.kind !== 'complex')
    return messages.dropsImaginaryPart(...names());
  if (from.kind === 'floating') return fromFloating(checker, value, from.format, to, names);
  if (from.kind !== 'integer') return undefined;
  return to.kind === 'integer'
    ? betweenIntegers(value, from, to, names)
    : fromInteger(checker, value, to, names);
}

function describe(type: CType): string {
  const isField = type.kind === 'integer' && type.precision && !type.isBitPrecise;
  return isField ? `a bit-field of width ${type.precision}` : quoteType(type);
}

/** Only one of these warnings is on by default, and it is about decimals. */
function mayWarnOf(checker: Checker, from: CType, to: CType): boolean {
  if (checker.isDead) return false;
  if (from.kind !== 'integer' || to.kind !== 'integer') {
    if (isDecimalType(to) || isEnabled(checker, messages.floatingMayChange)) return true;
  }
  return isEnabled(checker, messages.mayChangeValue) || isEnabled(checker, messages.mayChangeSign);
}

/** `value` is about to be converted to `type`, without a cast. */
export function lintConversion(checker: Checker, value: Expression, type: CType): void {
  if (value.type === type || !mayWarnOf(checker, value.type, type)) return;
  const message = findChange(checker, value, type);
  if (!message) return;
  const { reported } = checker.diagnostics;
  const before = reported.length;
  reportIfLive(checker, value, message);
  if (reported.length > before || message.flag !== 'decimal-from-binary') return;
  // With the particular warning off, the general one still holds.
  reportIfLive(checker, value, messages.floatingMayChange(quoteType(value.type), quoteType(type)));
}
