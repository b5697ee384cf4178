// The constraints on `constexpr` objects and their initialisers (C23 6.7.2p5, p6).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import { fits, rangeOf } from '../../types/arithmetic.ts';
import { membersOf } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import {
  amended,
  type BitField,
  type CType,
  type FloatingType,
  type IntegerType,
  innermostElement,
  isDecimalType,
  isVariablyModified,
  Qualifier,
  type RecordDefinition,
} from '../../types/types.ts';
import * as floats from '../constants/floating.ts';
import { floatingMode } from '../constants/fold.ts';
import { type Checker, report } from '../context.ts';
import { wholeObject } from '../expressions/lvalues.ts';
import type { Expression, FloatingConstant, IntegerConstant, StringLiteral } from '../tree.ts';

export function checkConstexprType(checker: Checker, at: Span, type: CType): void {
  const waiting = [type];
  const seen = new Set<RecordDefinition>();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const element = innermostElement(next);
    if (element.qualifiers & ~Qualifier.const || isVariablyModified(next)) {
      report(checker, at, messages.constexprType(quoteType(next)));
      return;
    }
    if (element.kind !== 'record' || seen.has(element.definition)) continue;
    seen.add(element.definition);
    for (const member of membersOf(element)) waiting.push(member.type);
  }
}

/** `given` initialises an object or member of type `type`, and conversion to it is allowed. */
export function checkConstexprValue(
  checker: Checker,
  given: Expression,
  type: CType,
  bitField: BitField | undefined,
): void {
  if (type.kind === 'pointer') {
    const isNull = given.kind === 'integer' && given.value === 0n;
    if (!isNull) report(checker, given, messages.constexprNeeds('a null pointer'));
  } else if (type.kind === 'complex') {
    for (const part of given.kind === 'complex' ? given.parts : [given]) {
      checkConstexprValue(checker, part, type.part, undefined);
    }
  } else if (given.kind === 'complex') {
    reportChange(checker, given, type);
  } else if (type.kind === 'integer') {
    checkInteger(checker, given, type, bitField);
  } else if (type.kind === 'floating') {
    if (given.kind === 'integer') checkIntegerAsFloating(checker, given, type);
    else if (given.kind === 'floating') checkFloating(checker, given, type);
    if ('category' in given && given.category === 'extension') {
      report(checker, given, messages.constexprNeeds('a constant expression'));
    }
  } else if (given.kind === 'load') {
    const whole = wholeObject(given.lvalue);
    if (whole.kind === 'entity' && whole.entity.facts.isConstexpr) return;
    report(checker, given, messages.constexprNeeds('a constant expression'));
  }
}

/** A byte above 127 has another value where the array and the literal differ in signedness. */
export function checkConstexprString(checker: Checker, given: StringLiteral, element: CType): void {
  const unit = innermostElement(given.type);
  if (unit.kind !== 'integer' || element.kind !== 'integer') return;
  if (unit.signed !== element.signed && /[\x80-\xff]/.test(given.bytes)) {
    report(checker, given, messages.constexprInexact(quoteType(element)));
  }
}

function reportChange(checker: Checker, given: Expression, type: CType): void {
  report(checker, given, messages.constexprChangesValue(quoteType(given.type), quoteType(type)));
}

function checkInteger(
  checker: Checker,
  given: Expression,
  type: IntegerType,
  bitField: BitField | undefined,
): void {
  if (given.kind === 'floating') reportChange(checker, given, type);
  else if (given.kind !== 'integer' || given.type.kind !== 'integer') {
    report(checker, given, messages.constexprNeeds('an integer constant expression'));
  } else if (!fits(given.value, type)) reportChange(checker, given, type);
  else if (bitField && !fits(given.value, amended(type, { precision: bitField.width }))) {
    report(checker, given, messages.constexprFieldInexact(bitField.width, given.value));
  } else if (given.category) {
    report(checker, given, messages.constexprNeeds('an integer constant expression'));
  }
}

function checkIntegerAsFloating(checker: Checker, given: IntegerConstant, type: FloatingType) {
  const { accuracy } = floats.fromInteger(floatingMode(checker), type.format, given.value);
  if (accuracy === 'exact') return;
  // The largest value of a type saturates back to itself, so rounding it is only a warning.
  const isLargest = given.type.kind === 'integer' && given.value === rangeOf(given.type).max;
  if (isLargest) report(checker, given, messages.constexprInexact(quoteType(type)));
  else reportChange(checker, given, type);
}

function checkFloating(checker: Checker, given: FloatingConstant, type: FloatingType): void {
  const from = given.type;
  if (from.kind !== 'floating') return;
  const mode = floatingMode(checker);
  const { value, accuracy } = floats.convert(mode, from.format, type.format, given.bits);
  if (isDecimalType(from) && !isDecimalType(type)) reportChange(checker, given, type);
  else if (accuracy === 'undefined') {
    report(checker, given, messages.constexprQuietsNan(quoteType(from), quoteType(type)));
  } else if (accuracy !== 'exact') reportChange(checker, given, type);
  else if (isDecimalType(from)) {
    const before = floats.quantumExponent(mode, from.format, given.bits);
    if (before === floats.quantumExponent(mode, type.format, value)) return;
    report(checker, given, messages.constexprChangesQuantum(quoteType(type)));
  }
}
