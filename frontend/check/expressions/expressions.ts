// Expressions (6.5): the dispatch on their kind, the primary and unary ones, and casts.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import { nearest } from '../../../diagnostics/suggest.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { integerOfSize, widthOf } from '../../types/arithmetic.ts';
import { compatible, compatibleUnqualified } from '../../types/compatible.ts';
import { hasVolatilePart, membersOf, sizeOfType } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import {
  amended,
  boolType,
  type CType,
  completed,
  isArithmetic,
  isBool,
  isComplete,
  isScalar,
  isVariablyModified,
  nullptrType,
  pointerTo,
  type RecordType,
  unqualified,
} from '../../types/types.ts';
import { headerDeclaring } from '../builtins/library.ts';
import { checkVaArg } from '../builtins/variadic.ts';
import { address } from '../constants/addresses.ts';
import { convert, not, unary } from '../constants/fold.ts';
import { checkNumber } from '../constants/numbers.ts';
import { checkCharacter, checkString, functionName } from '../constants/strings.ts';
import { type Checker, invalid, isInvalid, isLost, reject, report, within } from '../context.ts';
import { checkTypeName, takeSizes } from '../declarations/declarators.ts';
import { functionScope, lookUp, setName, visibleNames } from '../scope.ts';
import { checkLabelAddress } from '../statements/computed-goto.ts';
import { checkStatementExpression } from '../statements/statements.ts';
import type { Entity, Expression } from '../tree.ts';
import { lintUnusedValue } from '../warnings/lint.ts';
import { checkAssignment, checkIncrement } from './assignment.ts';
import { checkCall } from './calls.ts';
import { checkPart } from './complex.ts';
import { checkConditional } from './conditional.ts';
import { asCondition, fieldWidth, foldsToNull, markSet, promote, toValue } from './conversions.ts';
import { bitFieldOf, isLvalue, isLvalueNode, wholeObject } from './lvalues.ts';
import { discard, integer, load, reference, sequence, temporary, truthValue } from './nodes.ts';
import { checkBinary } from './operators.ts';
import { checkCompoundLiteral, checkIndex, checkMember, indirection } from './postfix.ts';
import { checkAlignof, checkOffsetof, checkSizeof } from './sizes.ts';

/** The result is an `Lvalue` where the expression designates an object or a function. */
export function checkExpression(checker: Checker, at: Syntax.Expression): Expression {
  switch (at.kind) {
    case 'identifier':
      return checkIdentifier(checker, at);
    case 'number':
      return checkNumber(checker, at);
    case 'parenthesized': {
      const inner = checkExpression(checker, at.operand);
      inner.start = at.start;
      inner.end = at.end;
      return inner;
    }
    case 'binary':
      return checkBinary(checker, at);
    case 'member':
      return checkMember(checker, at);
    case 'unary':
      return checkUnary(checker, at);
    case 'call':
      return checkCall(checker, at);
    case 'assign':
      return checkAssignment(checker, at);
    case 'cast':
      return checkCast(checker, at);
    case 'index':
      return checkIndex(checker, at);
    case 'character':
      return checkCharacter(checker, at);
    case 'string':
      return checkString(checker, at);
    case 'predefined':
      return integer(
        at,
        at.word === 'true' ? 1 : 0,
        at.word === 'nullptr' ? nullptrType : boolType,
      );
    case 'generic':
      return checkGeneric(checker, at);
    case 'statementExpression':
      return checkStatementExpression(checker, at);
    case 'compoundLiteral':
      return checkCompoundLiteral(checker, at);
    case 'increment':
      return checkIncrement(checker, at);
    case 'labelAddress':
      return checkLabelAddress(checker, at);
    case 'sizeof':
      return checkSizeof(checker, at);
    case 'alignof':
      return checkAlignof(checker, at);
    case 'offsetof':
      return checkOffsetof(checker, at);
    case 'vaArg':
      return checkVaArg(checker, at);
    case 'typesCompatible': {
      const [left, right] = [at.left, at.right].map((name) => typeOfOperand(checker, name));
      return truthValue(at, compatibleUnqualified(left, right));
    }
    case 'conditional':
      return checkConditional(checker, at);
    case 'comma': {
      const effects = at.operands.slice(0, -1).map((operand) => checkEffect(checker, operand));
      const value = checkValue(checker, at.operands[effects.length]);
      return isInvalid(value) ? value : sequence(at, effects, value);
    }
  }
}

export function checkValue(checker: Checker, at: Syntax.Expression): Expression {
  return toValue(checker, checkExpression(checker, at));
}

/** 6.3.2.2: an expression whose value is dropped. */
export function checkEffect(checker: Checker, at: Syntax.Expression): Expression {
  const value = checkValue(checker, at);
  lintUnusedValue(checker, at, value);
  return value;
}

/** An operand that is not evaluated, because only its type matters. */
export function checkUnevaluated(checker: Checker, at: Syntax.Expression): Expression {
  return within(checker, 'isDead', true, () => checkExpression(checker, at));
}

export function typeOfOperand(checker: Checker, at: Syntax.Expression | Syntax.TypeName): CType {
  if (at.kind !== 'typeName') return checkUnevaluated(checker, at).type;
  const mark = checker.sizeEffects.length;
  const type = checkTypeName(checker, at);
  takeSizes(checker, mark);
  return type;
}

export function checkConstantValue(checker: Checker, at: Syntax.Expression): Expression {
  const { requiresConstant } = checker;
  checker.requiresConstant = true;
  const value = checkValue(checker, at);
  checker.requiresConstant = requiresConstant;
  return value;
}

/** 6.6p6 */
export function checkIntegerConstant(
  checker: Checker,
  at: Syntax.Expression,
  role: messages.ConstantRole,
) {
  const value = checkConstantValue(checker, at);
  if (value.kind === 'integer' && value.type.kind === 'integer') return value;
  if (isInvalid(value)) return undefined;
  const isInteger = value.type.kind === 'integer';
  report(
    checker,
    at,
    isInteger ? messages.notConstant(role) : messages.notInteger(role, quoteType(value.type)),
  );
  return undefined;
}

/** 6.5.1p2 */
function checkIdentifier(checker: Checker, at: Syntax.Name): Expression {
  const binding = lookUp(checker.scope, at.text);
  switch (binding?.kind) {
    case 'entity':
      return useEntity(checker, at, binding.entity);
    case 'enumerator':
      return integer(at, binding.value, binding.type);
    case 'typedef':
      return reject(checker, at, messages.typedefAsValue(at.text));
    case 'invalid':
      return invalid(at);
    case undefined:
      return functionName(checker, at) ?? rejectUndeclared(checker, at);
  }
}

export function useEntity(checker: Checker, at: Syntax.Name, entity: Entity): Expression {
  const { facts } = entity;
  entity.isUsed = true;
  facts.mentions++;
  const { deprecated } = facts.attributes;
  if (deprecated !== undefined) {
    const note = { place: entity.place, message: messages.declaredHere(at.text) };
    report(checker, at, messages.deprecated(at.text, deprecated), note);
  }
  return reference(at, entity);
}

/** Each name is reported once in a function. */
function rejectUndeclared(checker: Checker, at: Syntax.Name): Expression {
  if (isLost(checker, at.text)) return invalid(at);
  const header = headerDeclaring(at.text);
  const values = visibleNames(
    checker.scope,
    ({ kind }) => kind === 'entity' || kind === 'enumerator',
  );
  const message = messages.undeclared(at.text, header ? undefined : nearest(at.text, values));
  setName(functionScope(checker.scope), at.text, { kind: 'invalid', place: at });
  const notes = header ? [{ place: at, message: messages.includeHeader(at.text, header) }] : [];
  return reject(checker, at, message, ...notes);
}

/** 6.5.1.1 */
function checkGeneric(checker: Checker, at: Syntax.ExpressionOf<'generic'>): Expression {
  const { control } = at;
  const hasDefault = at.associations.some((each) => !each.type);
  const type =
    control.kind === 'typeName'
      ? typeOfOperand(checker, control)
      : controllingType(within(checker, 'isDead', true, () => checkValue(checker, control)));
  const types = at.associations.map((each) => each.type && typeOfOperand(checker, each.type));
  if (type.kind === 'invalid' || types.some((each) => each?.kind === 'invalid')) return invalid(at);
  for (const [index, each] of types.entries()) {
    if (!each || control.kind === 'typeName' || (isComplete(each) && !isVariablyModified(each)))
      continue;
    report(
      checker,
      at.associations[index].type ?? at,
      messages.invalidAssociation(quoteType(each)),
    );
  }
  const repeated = types.findIndex((a, index) =>
    types.slice(0, index).some((b) => (a && b ? compatible(a, b) : a === b)),
  );
  if (repeated >= 0) {
    const { type: name, value } = at.associations[repeated];
    const again = types[repeated];
    return reject(checker, name ?? value, messages.repeatedAssociation(again && quoteType(again)));
  }
  const match = types.findIndex((each) => each && compatible(each, type));
  const isOwnType =
    type.kind === 'integer' && type.precision !== undefined && !type.isBitPrecise && hasDefault;
  const chosen = at.associations[match >= 0 && !isOwnType ? match : types.indexOf(undefined)];
  if (!chosen) return reject(checker, control, messages.noAssociation(quoteType(type)));
  for (const other of at.associations) if (other !== chosen) checkUnevaluated(checker, other.value);
  return checkExpression(checker, chosen.value);
}

/**
 * As in GCC, a narrow bit-field has the standard type of its width, or else a type of its own that
 * only `default` matches. Where GCC would then refuse, we go by the declared type, as Clang does.
 */
function controllingType(value: Expression): CType {
  const { type } = value;
  const width = fieldWidth(value);
  if (type.kind !== 'integer' || width === undefined || width === widthOf(type)) return type;
  if (type.isBitPrecise) return type;
  return integerOfSize(width / 8, type.signed) ?? amended(type, { precision: width });
}

/**
 * The type that `sizeof` and `typeof` see. As in GCC, the value of a bit-field, such as that of
 * `s.field++`, takes only the bytes that it needs, and arithmetic drops a typedef's alignment.
 */
export function observedType(operand: Expression): CType {
  const { type } = operand;
  const width = fieldWidth(operand);
  if (
    type.kind === 'integer' &&
    width !== undefined &&
    width < widthOf(type) &&
    !type.isBitPrecise
  ) {
    const size = [1, 2, 4, 8].find((bytes) => 8 * bytes >= width) ?? 16;
    return integerOfSize(size, type.signed) ?? type;
  }
  return type.align && isArithmetic(type) && !isLvalueNode(operand)
    ? amended(type, { align: undefined })
    : type;
}

/** 6.5.3.2, 6.5.3.3 */
function checkUnary(checker: Checker, at: Syntax.ExpressionOf<'unary'>): Expression {
  const { operator } = at;
  if (operator === '&') return addressOf(checker, at, checkAddressed(checker, at.operand));
  if (operator === '__real__' || operator === '__imag__') {
    return checkPart(checker, at, operator, checkExpression(checker, at.operand));
  }
  const operand = checkValue(checker, at.operand);
  const { type } = operand;
  if (isInvalid(operand)) return invalid(at);
  if (operator === '*' && type.kind === 'pointer' && !type.isNullptr) {
    return indirection(at, operand, type);
  }
  if (operator === '!' && isScalar(type)) return not(at, asCondition(checker, operand));
  if (operator === '*') return reject(checker, at, messages.notPointer(quoteType(type)));
  if (operator === '!' || !isArithmetic(type) || (operator === '~' && type.kind === 'floating')) {
    return reject(checker, at, messages.invalidOperand(operator, quoteType(type)));
  }
  const promoted = promote(checker, operand);
  return operator === '+' ? promoted : unary(checker, at, operator, promoted);
}

function checkAddressed(checker: Checker, at: Syntax.Expression): Expression {
  if (at.kind === 'parenthesized') return checkAddressed(checker, at.operand);
  return at.kind === 'index' ? checkIndex(checker, at, true) : checkExpression(checker, at);
}

export function addressOf(
  checker: Checker,
  at: Syntax.Expression,
  operand: Expression,
): Expression {
  if (isInvalid(operand)) return invalid(at);
  if (!isLvalueNode(operand) || (operand.type.kind !== 'function' && !isLvalue(operand))) {
    return reject(checker, at, messages.addressOfValue(quoteType(operand.type)));
  }
  if (bitFieldOf(operand)) return reject(checker, at, messages.addressOfBitField());
  const whole = wholeObject(operand);
  if (whole.kind === 'entity' && whole.entity.facts.isRegister) {
    return reject(checker, at, messages.addressOfRegister(whole.entity.name));
  }
  if (whole.kind === 'compound' && whole.variable.facts.isRegister) {
    report(checker, at, messages.addressOfRegisterLiteral());
  }
  markSet(operand);
  return address(at, operand, pointerTo(operand.type));
}

/** 6.5.4 */
function checkCast(checker: Checker, at: Syntax.ExpressionOf<'cast'>): Expression {
  const mark = checker.sizeEffects.length;
  const type = completed(unqualified(checkTypeName(checker, at.type)));
  const effects = takeSizes(checker, mark);
  const operand = checkExpression(checker, at.operand);
  // `(void)x` says that `x` is unused on purpose, and reads nothing.
  if (type.kind === 'void' && operand.kind === 'entity' && !hasVolatilePart(operand.type)) {
    const isIncomplete =
      (operand.type.kind === 'record' || operand.type.kind === 'integer') &&
      !isComplete(operand.type);
    if (isIncomplete)
      report(checker, operand, messages.discardsIncomplete(quoteType(operand.type)));
    return discard(checker, at, integer(at, 0));
  }
  const value = toValue(checker, operand);
  if (isInvalid(value) || type.kind === 'invalid') return invalid(at);
  return sequence(at, effects, cast(checker, at, value, type));
}

function cast(checker: Checker, at: Syntax.Expression, value: Expression, type: CType): Expression {
  const from = value.type;
  if (type.kind === 'void') return discard(checker, at, value);
  const converted = type.kind === 'record' ? castToRecord(at, value, type) : undefined;
  if (converted) return converted;
  const hasPointer = from.kind === 'pointer' || type.kind === 'pointer';
  const other = from.kind === 'pointer' ? type.kind : from.kind;
  const isAllowed =
    isScalar(from) &&
    isScalar(type) &&
    isComplete(type) &&
    !(hasPointer && (other === 'floating' || other === 'complex')) &&
    !(type.kind === 'pointer' && type.isNullptr && !foldsToNull(value));
  if (!isAllowed)
    return reject(checker, at, messages.invalidCast(quoteType(from), quoteType(type)));
  if (from.kind === 'pointer' && from.isNullptr && type.kind === 'integer' && !isBool(type)) {
    report(checker, at, messages.nullptrAsInteger(quoteType(type)));
  } else if (hasPointer && Math.min(sizeOfType(from), sizeOfType(type)) < 8) {
    const sizeChanges = type.kind === 'pointer' ? messages.castWidens : messages.castTruncates;
    if (value.kind !== 'integer' && !isBool(type)) {
      report(checker, at, sizeChanges(quoteType(from), quoteType(type)));
    }
  }
  return convert(checker, value, type, at);
}

/** GNU C casts a record to its own type, and a value to a union with a member of that type. */
function castToRecord(at: Syntax.Expression, value: Expression, type: RecordType) {
  if (compatibleUnqualified(type, value.type)) return value;
  const holdsValue = membersOf(type).some(
    (member) => !member.bitField && compatibleUnqualified(member.type, value.type),
  );
  if (type.definition.keyword !== 'union' || !holdsValue) return undefined;
  const variable = temporary(at, type);
  const initializer = { clear: true, entries: [{ offset: 0, bitField: undefined, value }] };
  return load({ kind: 'compound', type, start: at.start, end: at.end, variable, initializer });
}
