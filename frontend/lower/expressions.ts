// Expressions of scalar or `void` type.

import { constant, type Value } from '../../ir/values.ts';
import type { Assignment, Conditional, Expression } from '../check/tree.ts';
import { sizeOfType } from '../types/layout.ts';
import { isMultiword, isWideInteger } from '../types/types.ts';
import { lowerChain, lowerUnary } from './arithmetic.ts';
import { lowerBuiltin } from './builtins.ts';
import { lowerRecordCall, lowerScalarCall } from './calls.ts';
import { lowerArms, lowerLogical } from './conditions.ts';
import type { LoweringContext, Update } from './context.ts';
import { convert } from './conversions.ts';
import { Limbs, resizeLimbs, wideConstant } from './limbs.ts';
import type { Local } from './locals.ts';
import { isLocal, lowerAccess, lowerLvalue, readScalar, writeScalar } from './lvalues.ts';
import { type Memory, memoryAt, storeFloating } from './memory.ts';
import { lowerRecordEffects, lowerRecordInto } from './records.ts';
import { extractBits, isSignedType, noValue, valueTypeOf } from './scalars.ts';
import { lowerBlock } from './statements.ts';

export function lowerValue(context: LoweringContext, expression: Expression): Value {
  const { type } = expression;
  switch (expression.kind) {
    case 'integer':
      if (isWideInteger(type)) return wideConstant(context, type, expression.value);
      return constant(valueTypeOf(type), expression.value);
    case 'load': {
      const source = lowerAccess(context, expression.lvalue);
      return type.kind === 'void' ? noValue : readScalar(context, source, type);
    }
    case 'address':
      return lowerLvalue(context, expression.lvalue, 'address').address;
    case 'convert':
      if (type.kind !== 'void') {
        return convert(context, expression, lowerValue(context, expression.operand));
      }
      lowerEffects(context, expression.operand);
      return noValue;
    case 'call':
      if (isMultiword(type)) return lowerRecordCall(context, expression).address;
      return lowerScalarCall(context, expression);
    case 'unary':
      return lowerUnary(context, expression);
    case 'binary':
    case 'offset':
    case 'compare':
      return lowerChain(context, expression);
    case 'logical':
      return lowerLogical(context, expression);
    case 'conditional':
      return lowerConditional(context, expression);
    case 'sequence':
      for (const effect of expression.effects) lowerEffects(context, effect);
      return lowerValue(context, expression.value);
    case 'assign':
    case 'update':
      return lowerAssignment(context, expression, true);
    case 'current': {
      const update = context.updates[context.updates.length - 1];
      update.before = readScalar(context, update.target, type);
      return update.before;
    }
    case 'floating':
      return constant(valueTypeOf(type), expression.bits);
    case 'complex': {
      const memory = context.temporary(type);
      expression.parts.forEach((part, index) => {
        const value = lowerValue(context, part);
        storeFloating(context, memoryAt(context, memory, index * sizeOfType(part.type)), value);
      });
      return memory.address;
    }
    case 'string':
    case 'entity':
    case 'dereference':
    case 'member':
    case 'compound':
      return lowerLvalue(context, expression, 'address').address;
    case 'builtin':
      return lowerBuiltin(context, expression);
    case 'statements': {
      const { block, value } = expression;
      return lowerBlock(context, block, () => (value ? lowerValue(context, value) : noValue));
    }
    case 'invalid':
      throw new Error('an invalid expression reached lowering');
  }
}

/** Evaluates an expression of any type and drops its value. */
export function lowerEffects(context: LoweringContext, expression: Expression): void {
  if (expression.type.kind === 'record') lowerRecordEffects(context, expression);
  else if (expression.kind === 'assign' || expression.kind === 'update') {
    lowerAssignment(context, expression, false);
  } else lowerValue(context, expression);
}

function lowerConditional(context: LoweringContext, conditional: Conditional): Value {
  if (conditional.type.kind === 'void') {
    lowerArms(context, conditional, (arm) => lowerEffects(context, arm));
    return noValue;
  }
  if (isMultiword(conditional.type)) {
    // Choosing between two addresses would keep both values in memory.
    const result = context.temporary(conditional.type);
    lowerArms(context, conditional, (arm) => lowerRecordInto(context, arm, result));
    return result.address;
  }
  const values = lowerArms(context, conditional, (arm) => lowerValue(context, arm));
  return context.joined(valueTypeOf(conditional.type), values);
}

function lowerAssignment(context: LoweringContext, assignment: Assignment, isUsed: boolean): Value {
  const { type } = assignment.target;
  let target: Memory | Local;
  let value: Value;
  let before: Value | undefined;
  if (assignment.kind === 'assign') {
    value = lowerValue(context, assignment.value);
    target = lowerAccess(context, assignment.target, 'store');
  } else {
    target = lowerAccess(context, assignment.target);
    const update: Update = { target, before: undefined };
    context.updates.push(update);
    value = lowerValue(context, assignment.value);
    context.updates.pop();
    before = assignment.isPostfix ? update.before : undefined;
  }
  writeScalar(context, target, type, value);
  if (before || !isUsed || isLocal(target) || !target.bitField) return before ?? value;
  const { width } = target.bitField;
  if (isWideInteger(type))
    return resizeLimbs(context, new Limbs(context, type, value), type, width);
  return extractBits(context, value, 0, width, isSignedType(type));
}
