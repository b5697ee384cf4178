// Function calls (6.5.2.2).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import { nearest } from '../../../diagnostics/suggest.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { transparentMembers } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import {
  completed,
  type FunctionType,
  functionReturning,
  intType,
  isComplete,
} from '../../types/types.ts';
import { builtinNames, checkBuiltin, inlineLibraryCall } from '../builtins/index.ts';
import { headerDeclaring, libraryFunction, roundingOfCall } from '../builtins/library.ts';
import { type Checker, invalid, isInvalid, isLost, reject, report } from '../context.ts';
import { implicitFunction } from '../declarations/entities.ts';
import { passTransparently } from '../declarations/transparent.ts';
import { functionScope, lookUp, setName, visibleNames } from '../scope.ts';
import type { Call, Expression, FunctionEntity } from '../tree.ts';
import { checkFormat } from '../warnings/formats.ts';
import { lintRadixOfCall, lintSizeArgument } from '../warnings/lint.ts';
import { convertFor, promoteUnnamed, toValue } from './conversions.ts';
import { checkValue, useEntity } from './expressions.ts';
import { callNode } from './nodes.ts';

export type CallSyntax = Syntax.ExpressionOf<'call'>;

const builtinPrefix = '__builtin_';

/** Before C23, `<math.h>` leaves these names to the program. Undeclared, they mean the builtins. */
const hiddenMacros = new Set(['iszero', 'issubnormal', 'issignaling', 'iseqsig']);

export function checkCall(checker: Checker, at: CallSyntax): Expression {
  let { callee } = at;
  while (callee.kind === 'parenthesized' && isBuiltinName(callee.operand)) callee = callee.operand;
  if (callee.kind !== 'identifier') return call(checker, at, checkValue(checker, callee));
  const { text } = callee;
  const isDeclared = lookUp(checker.scope, text) !== undefined;
  const isImplied = !isDeclared && hiddenMacros.has(text);
  const builtin = checkBuiltin(checker, at, isImplied ? builtinPrefix + text : text);
  if (builtin) return builtin;
  return call(
    checker,
    at,
    isDeclared ? checkValue(checker, callee) : undeclaredCallee(checker, callee),
  );
}

function isBuiltinName(at: Syntax.Expression): boolean {
  return at.kind === 'identifier' && /^__(builtin|atomic|sync)_/.test(at.text);
}

/** C89 declares a function by calling it. Like GCC, we give a library function its real type. */
function undeclaredCallee(checker: Checker, at: Syntax.Name): Expression {
  const isBuiltin = at.text.startsWith(builtinPrefix);
  const name = isBuiltin ? at.text.slice(builtinPrefix.length) : at.text;
  const type = libraryFunction(name)?.type;
  if (!type && isLost(checker, name)) return invalid(at);
  if (isBuiltin && !type) {
    const meant = nearest(name, builtinNames());
    return reject(checker, at, messages.unknownBuiltin(at.text, meant && builtinPrefix + meant));
  }
  const entity = implicitFunction(checker, at, name, type ?? functionReturning(intType));
  if (!isBuiltin) {
    warnOfImplicitDeclaration(checker, at);
    setName(functionScope(checker.scope), name, { kind: 'entity', entity, place: at });
  }
  return toValue(checker, useEntity(checker, at, entity));
}

function warnOfImplicitDeclaration(checker: Checker, at: Syntax.Name): void {
  const header = headerDeclaring(at.text);
  if (header) {
    const note = { place: at, message: messages.includeHeader(at.text, header) };
    report(checker, at, messages.implicitFunction(at.text, undefined), note);
    return;
  }
  const functions = visibleNames(checker.scope, (binding) => {
    if (binding.kind !== 'entity' || binding.entity.kind !== 'function') return false;
    return !binding.entity.facts.isImplicit;
  });
  report(checker, at, messages.implicitFunction(at.text, nearest(at.text, functions)));
}

export function calledFunction({ callee }: Pick<Call, 'callee'>): FunctionEntity | undefined {
  const lvalue = callee.kind === 'address' ? callee.lvalue : undefined;
  return lvalue?.kind === 'entity' && lvalue.entity.kind === 'function' ? lvalue.entity : undefined;
}

function call(checker: Checker, at: CallSyntax, callee: Expression): Expression {
  const values = at.args.map((argument) => checkValue(checker, argument));
  if (isInvalid(callee)) return invalid(at);
  const signature = callee.type.kind === 'pointer' ? callee.type.target : callee.type;
  if (signature.kind !== 'function') {
    return reject(checker, at.callee, messages.notCallable(quoteType(callee.type)));
  }
  const entity = calledFunction({ callee });
  const operands = passArguments(checker, at, signature, values, entity);
  if (!operands) return invalid(at);
  const type = completed(signature.result);
  if (type.kind !== 'void' && !isComplete(type)) {
    return reject(checker, at, messages.incompleteResult(quoteType(type)));
  }
  const isExternal = entity && entity.facts.linkage === 'external';
  if (isExternal) {
    lintRadixOfCall(checker, at.callee, entity.name, values);
    lintSizeArgument(checker, at, entity.name);
  }
  // 7.6.3: like a macro, a constant rounding mode does not apply to `(sqrtd64)(x)`.
  const { state } = checker.pragmas;
  const hasMode = (state.decimalRounding ?? state.binaryRounding) !== undefined;
  const escapesMode = hasMode && at.callee.kind === 'parenthesized';
  const inlined = isExternal && !escapesMode && inlineLibraryCall(checker, at, entity, operands);
  if (inlined) return inlined;
  if (entity) {
    checkFormat(checker, entity, values);
    checker.function?.flow.callees.push(entity);
  }
  checker.callCount++;
  const obeysMode = isExternal && hasMode && !escapesMode;
  const rounding = obeysMode ? roundingOfCall(entity.name, state) : undefined;
  return callNode(at, type, callee, signature, operands, rounding);
}

/** Arguments convert as if by assignment to the parameters, and are promoted past them. */
export function passArguments(
  checker: Checker,
  at: CallSyntax,
  { parameters, prototyped, variadic }: FunctionType,
  values: readonly Expression[],
  entity?: FunctionEntity,
): Expression[] | undefined {
  const name = entity?.name ?? (at.callee.kind === 'identifier' ? at.callee.text : undefined);
  const wanted = parameters.length;
  if (values.length < wanted || (values.length > wanted && prototyped && !variadic)) {
    const isWritten = entity && !entity.facts.isImplicit;
    const notes = isWritten
      ? [{ place: entity.place, message: messages.declaredHere(entity.name) }]
      : [];
    const where = at.args[wanted] ?? { start: at.start, end: at.end, caret: at.end - 1 };
    report(checker, where, messages.argumentCount(name, wanted, variadic, values.length), ...notes);
    return undefined;
  }
  const operands = values.map((value, index) => {
    if (index >= wanted) return promoteUnnamed(checker, value);
    const purpose = { kind: 'argument', position: index + 1, name } as const;
    const pass = transparentMembers(parameters[index]).length > 0 ? passTransparently : convertFor;
    return pass(checker, purpose, value, parameters[index]);
  });
  return operands.some(isInvalid) ? undefined : operands;
}
