// The conversions that happen without a cast (6.3), and the rules of assignment (6.5.16.1).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Message } from '../../../diagnostics/message.ts';
import {
  fits,
  promoteArgument,
  promoteInteger,
  rangeOf,
  withSignedness,
} from '../../types/arithmetic.ts';
import { compatibleUnqualified } from '../../types/compatible.ts';
import { printQualifiers, quoteType } from '../../types/print.ts';
import {
  amended,
  type BitField,
  type CType,
  completed,
  type FloatingType,
  isArithmetic,
  isAtomic,
  isBinaryType,
  isBool,
  isComplete,
  isDecimalType,
  isScalar,
  type PointerType,
  pointerTo,
  Qualifier,
  qualifiersOf,
  unqualified,
} from '../../types/types.ts';
import { address, knownValue } from '../constants/addresses.ts';
import * as floats from '../constants/floating.ts';
import { condition, convert, floatingMode } from '../constants/fold.ts';
import { suffixFor, warnOfLoss } from '../constants/numbers.ts';
import {
  type Checker,
  invalid,
  isEnabled,
  isInvalid,
  reject,
  report,
  reportIfLive,
} from '../context.ts';
import { isWithin, valueRange } from '../ranges.ts';
import type { Condition, Expression, IntegerConstant, Lvalue } from '../tree.ts';
import { lintConversion } from '../warnings/conversions.ts';
import { readAtomic } from './atomic.ts';
import { bitFieldOf, entityOf, isLvalueNode, wholeObject } from './lvalues.ts';
import { discard, load } from './nodes.ts';

/**
 * 6.3.2.1: an lvalue is read, and an array or a function becomes a pointer. As in GCC, a subscript
 * and `sizeof` allow that of an array in a `register` variable.
 */
export function toValue(
  checker: Checker,
  expression: Expression,
  allowsRegister = false,
): Expression {
  const { type } = expression;
  if (type.kind === 'invalid') return invalid(expression);
  if (!isLvalueNode(expression)) return expression;
  const lvalue = expression;
  if (type.kind === 'array') {
    const whole = entityOf(wholeObject(lvalue));
    if (whole?.facts.isRegister && !checker.isDead && !allowsRegister)
      report(checker, lvalue, messages.registerArray(whole.name));
    return address(lvalue, lvalue, pointerTo(type.element));
  }
  if (type.kind === 'function' && lvalue.kind === 'dereference') return lvalue.pointer;
  if (type.kind === 'void' && lvalue.kind === 'dereference') {
    return discard(checker, lvalue, lvalue.pointer);
  }
  if (type.kind === 'function') return address(lvalue, lvalue, pointerTo(type));
  if (!isComplete(type)) return reject(checker, lvalue, messages.incompleteValue(quoteType(type)));
  warnIfUnset(checker, lvalue);
  if (isAtomic(type)) return readAtomic(checker, lvalue);
  // What is `constexpr` is `const` too.
  const mayBeKnown = checker.requiresConstant || type.qualifiers !== 0;
  return (
    (mayBeKnown && isScalar(type) && knownValue(checker, lvalue, unqualified(type))) || load(lvalue)
  );
}

/** Only a read that no path can have prepared is reported, so the warning is never wrong. */
export function warnIfUnset(checker: Checker, lvalue: Lvalue): void {
  if (lvalue.kind !== 'entity' || checker.isDead) return;
  const { facts } = lvalue.entity;
  if (facts.unsetSince === undefined) return;
  const flow = checker.function?.flow;
  if (!flow?.isReachable || facts.unsetSince !== flow.reentries) return;
  facts.unsetSince = undefined;
  const { name, place: declared } = lvalue.entity;
  report(checker, lvalue, messages.uninitialized(name), {
    place: declared,
    message: messages.declaredHere(name),
  });
}

/** From here on, `lvalue` may have been given a value. */
export function markSet(lvalue: Expression): void {
  if (lvalue.kind === 'entity') lvalue.entity.facts.unsetSince = undefined;
}

/** The width of the bit-field that `value` was read from or stored in. */
export function fieldWidth(value: Expression): number | undefined {
  switch (value.kind) {
    case 'load':
      return bitFieldOf(value.lvalue)?.width;
    case 'assign':
    case 'update':
      return bitFieldOf(value.target)?.width;
    case 'sequence':
      return fieldWidth(value.value);
    case 'integer':
    case 'statements':
      return value.fieldWidth;
    default:
      return undefined;
  }
}

/** 6.3.1.1p2. Anything but an integer is left alone. */
export function promote(checker: Checker, value: Expression, width?: number): Expression {
  const { type } = value;
  if (type.kind !== 'integer') return value;
  const ownWidth = fieldWidth(value);
  // The result is no longer a bit-field's value, even if its type is the same, so that is a cast.
  const cast = ownWidth === undefined ? undefined : value;
  return convert(checker, value, promoteInteger(type, width ?? ownWidth), cast);
}

/** A decimal converts to a bit-field's own width, so that it saturates there. */
export function fitToField(checker: Checker, value: Expression, type: CType, field?: BitField) {
  if (!field || type.kind !== 'integer' || isBool(type)) return value;
  const fieldType = amended(type, { precision: field.width });
  if (isDecimalType(value.type)) {
    lintConversion(checker, value, fieldType);
    return convert(checker, value, fieldType);
  }
  // What does not fit the type either is reported as it is converted.
  const fitsType = value.type.kind === 'integer' && isWithin(valueRange(value), rangeOf(type));
  if (fitsType) lintConversion(checker, value, fieldType);
  return value;
}

/** 6.5.2.2p6 */
export function promoteUnnamed(checker: Checker, value: Expression): Expression {
  if (value.type.kind === 'void') return reject(checker, value, messages.voidValue());
  if (value.type.kind === 'integer') return promote(checker, value);
  return convert(checker, value, promoteArgument(value.type));
}

export function asCondition(checker: Checker, value: Expression): Condition {
  if (isInvalid(value)) return value;
  if (!isScalar(value.type))
    return reject(checker, value, messages.notScalar(quoteType(value.type)));
  const named = value.kind === 'address' ? entityOf(value.lvalue) : undefined;
  if (named?.name && !named.facts.attributes.weak) {
    reportIfLive(checker, value, messages.addressAlwaysTrue(named.name, named.kind === 'function'));
  }
  return condition(checker, value);
}

/** 6.3.2.3p3: a null pointer constant, or any value of type `nullptr_t`. */
export function isNullPointer(value: Expression): boolean {
  const isNullptr = value.type.kind === 'pointer' && value.type.isNullptr === true;
  return isNullptr || (value.kind === 'integer' && !value.category && foldsToNull(value));
}

/** Like `isNullPointer`, but by any folding, such as that of `0 && n` or `(void *)NULL`. */
export function foldsToNull(value: Expression): boolean {
  const { type } = value;
  if (type.kind === 'pointer' && type.isNullptr) return true;
  if (value.kind !== 'integer' || value.value !== 0n) return false;
  return type.kind !== 'pointer' || (type.target.kind === 'void' && type.target.qualifiers === 0);
}

/** 6.5.16.1: `value` converted as if by assignment to an object of type `target`. */
export function convertFor(
  checker: Checker,
  purpose: messages.Purpose,
  value: Expression,
  target: CType,
): Expression {
  const type = completed(unqualified(target));
  const from = value.type;
  if (from.kind === 'invalid' || type.kind === 'invalid') return invalid(value);
  if (from.kind === 'integer' && type.kind === 'integer') {
    const converted = convert(checker, value, type);
    const isKept =
      value.kind === 'integer' && converted.kind === 'integer' && value.value === converted.value;
    if (converted === value || isKept) return converted;
    const reportedBefore = checker.diagnostics.reported.length;
    if (value.kind === 'integer') warnOfChangedConstant(checker, value, converted);
    if (checker.diagnostics.reported.length === reportedBefore)
      lintConversion(checker, value, type);
    return converted;
  }
  if (isArithmetic(type) && isArithmetic(from)) {
    const reportedBefore = checker.diagnostics.reported.length;
    if (type.kind === 'floating' && isDecimalType(type)) warnOfDecimalLoss(checker, value, type);
    if (checker.diagnostics.reported.length === reportedBefore && !isLiteralForDecimal(value, type))
      lintConversion(checker, value, type);
    return convert(checker, value, type);
  }
  if (type.kind === 'record' && compatibleUnqualified(type, from)) return value;
  if (from.kind === 'void') return reject(checker, value, messages.voidValue());
  if (from === type && type.kind === 'pointer') return value;
  const problem = pointerProblem(value, type);
  if (problem) {
    const message = problem(messages.conversion(purpose, quoteType(type), quoteType(from)));
    if (message.severity === 'error') return reject(checker, value, message);
    report(checker, value, message);
  }
  return convert(checker, value, type);
}

type Problem = ((conversion: string) => Message) | undefined;

function pointerProblem(value: Expression, type: CType): Problem {
  const from = value.type;
  if (type.kind === 'pointer') {
    if (isNullPointer(value)) return undefined;
    if (type.isNullptr) return foldsToNull(value) ? undefined : messages.incompatibleTypes;
    if (from.kind === 'pointer') return targetProblem(from, type);
    return from.kind === 'integer' ? messages.integerToPointer : messages.incompatibleTypes;
  }
  if (from.kind !== 'pointer' || type.kind !== 'integer') return messages.incompatibleTypes;
  if (isBool(type)) return undefined;
  return from.isNullptr ? messages.incompatibleTypes : messages.pointerToInteger;
}

function targetProblem({ target: from }: PointerType, { target: to }: PointerType): Problem {
  const isTyped = from.kind !== 'void' && to.kind !== 'void';
  if (isTyped && isAtomic(from) !== isAtomic(to)) return messages.incompatiblePointers;
  if (isTyped && !compatibleUnqualified(from, to)) {
    const bothIntegers = from.kind === 'integer' && to.kind === 'integer';
    return bothIntegers && from.rank === to.rank
      ? messages.pointerSign
      : messages.incompatiblePointers;
  }
  const lost = qualifiersOf(from) & ~qualifiersOf(to) & ~Qualifier._Atomic;
  if (lost === 0) return undefined;
  return (conversion) => messages.discardsQualifiers(conversion, printQualifiers(lost));
}

function warnOfDecimalLoss(checker: Checker, value: Expression, type: FloatingType): void {
  const literal = binaryLiteralIn(value);
  if (literal?.digits) {
    const meant = literal.digits + suffixFor(type);
    reportIfLive(checker, literal, messages.binaryLiteralForDecimal(quoteType(type), meant));
  } else if (value.kind === 'floating' && value.type.kind === 'floating' && !checker.isDead) {
    // A computed decimal is expected to round. `1.0 / 3` and a long literal are mistakes.
    if (isDecimalType(value.type) && !value.digits) return;
    const outcome = floats.convert(
      floatingMode(checker),
      value.type.format,
      type.format,
      value.bits,
    );
    if (outcome.accuracy !== 'undefined') warnOfLoss(checker, value, type.format, outcome);
  }
}

/** The first literal in `n * 0.1` or `c ? 0.1 : 0.2`, where only literals make a value binary. */
function binaryLiteralIn(value: Expression) {
  const waiting = [value];
  let literal: Extract<Expression, { kind: 'floating' }> | undefined;
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (!isBinaryType(next.type)) continue;
    if (next.kind === 'floating') literal = next.digits ? next : literal;
    else if (next.kind === 'binary') waiting.push(next.left, next.right);
    else if (next.kind === 'conditional') waiting.push(next.whenTrue, next.otherwise);
    else if (next.kind === 'convert' && !next.isCast) waiting.push(next.operand);
    else return undefined;
  }
  return literal;
}

/** It has a warning of its own, which may have been turned off. */
const isLiteralForDecimal = (value: Expression, type: CType): boolean =>
  isDecimalType(type) && binaryLiteralIn(value) !== undefined;

function warnOfChangedConstant(checker: Checker, given: IntegerConstant, result: Expression): void {
  const { type } = result;
  if (result.kind !== 'integer' || type.kind !== 'integer' || isBool(type)) return;
  // `char c = 0xff` and `unsigned u = -1` keep every bit, and are meant.
  if (fits(given.value, withSignedness(type, !type.signed))) return;
  if (!isEnabled(checker, messages.constantChanges)) return;
  reportIfLive(
    checker,
    given,
    messages.constantChanges(quoteType(type), given.value, result.value),
  );
}
