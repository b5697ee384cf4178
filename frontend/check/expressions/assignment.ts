// Assignment (6.5.16), and the increments, which are assignments too (6.5.2.4, 6.5.3.1).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { hasConstMember } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import { isAtomic, isComplete, isConst, isScalar, unqualified } from '../../types/types.ts';
import type { Operator } from '../constants/fold.ts';
import { type Checker, invalid, isInvalid, reject, report } from '../context.ts';
import type { Expression, Lvalue } from '../tree.ts';
import { lintFieldValue } from '../warnings/lint.ts';
import { assignAtomic, updateAtomic } from './atomic.ts';
import { convertFor, fitToField, markSet, promote, warnIfUnset } from './conversions.ts';
import { checkExpression, checkValue } from './expressions.ts';
import { bitFieldOf, isLvalue, markReassigned } from './lvalues.ts';
import { assign, hold, integer, sequence } from './nodes.ts';
import { arithmetic } from './operators.ts';

/** 6.3.2.1p1: `target` as a modifiable lvalue. */
export function requireModifiable(checker: Checker, target: Expression): Lvalue | undefined {
  const { type } = target;
  if (isInvalid(target)) return undefined;
  if (!isLvalue(target)) report(checker, target, messages.notAssignable());
  else if (type.kind === 'array') report(checker, target, messages.assignsArray(quoteType(type)));
  else if (!isComplete(type)) report(checker, target, messages.incompleteValue(quoteType(type)));
  else if (hasConstMember(type))
    report(checker, target, messages.assignsConstMember(quoteType(type)));
  else if (!isConst(type)) return target;
  else if (target.kind === 'entity') {
    const { name, place } = target.entity;
    const note = { place, message: messages.declaredHere(name) };
    report(checker, target, messages.assignsConstVariable(name, quoteType(type)), note);
  } else report(checker, target, messages.assignsConst(quoteType(type)));
  return undefined;
}

export function checkAssignment(checker: Checker, at: Syntax.ExpressionOf<'assign'>): Expression {
  const target = requireModifiable(checker, checkExpression(checker, at.left));
  const callsBefore = checker.callCount;
  const right = checkValue(checker, at.right);
  if (!target) return invalid(at);
  if (at.operator) {
    // 6.5.16.2p3: no call may come between reading the target and writing it.
    const effects: Expression[] = [];
    const operand =
      checker.callCount > callsBefore ? evaluateFirst(checker, right, effects) : right;
    return sequence(at, effects, update(checker, at, at.operator, target, operand, false));
  }
  markSet(target);
  if (target.kind === 'entity') target.entity.facts.stores++;
  const field = bitFieldOf(target);
  const fitted = fitToField(checker, right, target.type, field);
  const value = convertFor(checker, { kind: 'assignment' }, fitted, target.type);
  if (field) lintFieldValue(checker, value, field);
  if (isInvalid(value)) return invalid(at);
  return isAtomic(target.type)
    ? assignAtomic(checker, at, target, value)
    : assign(at, target, value);
}

/** A product stays a product, so that it can still be contracted with the addition. */
function evaluateFirst(checker: Checker, value: Expression, effects: Expression[]): Expression {
  if (value.kind !== 'binary' || value.operator !== '*' || value.type.kind !== 'floating') {
    return isScalar(value.type) ? hold(promote(checker, value), effects) : value;
  }
  const left = hold(value.left, effects);
  return { ...value, left, right: hold(value.right, effects) };
}

export function checkIncrement(checker: Checker, at: Syntax.ExpressionOf<'increment'>): Expression {
  const target = requireModifiable(checker, checkExpression(checker, at.operand));
  if (!target) return invalid(at);
  if (!isScalar(target.type)) {
    return reject(checker, at, messages.invalidOperand(at.operator, quoteType(target.type)));
  }
  return update(checker, at, at.operator === '++' ? '+' : '-', target, integer(at, 1), at.postfix);
}

function update(
  checker: Checker,
  at: Operator,
  operator: Syntax.ArithmeticOperator,
  target: Lvalue,
  operand: Expression,
  isPostfix: boolean,
): Expression {
  warnIfUnset(checker, target);
  markSet(target);
  const type = unqualified(target.type);
  const field = bitFieldOf(target);
  const compute = (current: Expression, right: Expression) => {
    const result = arithmetic(
      checker,
      at,
      operator,
      promote(checker, current, field?.width),
      right,
    );
    return convertFor(
      checker,
      { kind: 'assignment' },
      fitToField(checker, result, type, field),
      type,
    );
  };
  if (isAtomic(target.type)) {
    if (isInvalid(operand)) return invalid(at);
    const effects: Expression[] = [];
    const right = evaluateFirst(checker, operand, effects);
    const value = updateAtomic(checker, at, target, (old) => compute(old, right), isPostfix);
    return isInvalid(value) ? value : sequence(at, effects, value);
  }
  const value = compute(
    { kind: 'current', type, start: target.start, end: target.end, fieldWidth: field?.width },
    operand,
  );
  if (isInvalid(value)) return invalid(at);
  markReassigned(target);
  const { start, end, caret } = at;
  return { kind: 'update', type, start, end, caret, target, value, isPostfix };
}
