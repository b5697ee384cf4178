// The builtins behind <stdarg.h> (7.16). A `va_list` points at the next argument's slot.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { promoteArgument } from '../../types/arithmetic.ts';
import { compatible } from '../../types/compatible.ts';
import { sizeOfType } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import {
  completed,
  isComplete,
  pointerTo,
  unqualified,
  voidPointerType,
} from '../../types/types.ts';
import { address } from '../constants/addresses.ts';
import { convert } from '../constants/fold.ts';
import { type Checker, invalid, isInvalid, reject, report } from '../context.ts';
import { checkTypeName, takeSizes } from '../declarations/declarators.ts';
import { requireModifiable } from '../expressions/assignment.ts';
import { convertFor, markSet } from '../expressions/conversions.ts';
import { checkExpression, checkUnevaluated, checkValue } from '../expressions/expressions.ts';
import { assign, discard, sequence } from '../expressions/nodes.ts';
import type { Expression, Lvalue } from '../tree.ts';
import { type BuiltinRule, builtinNode, counted, nameOf, typed } from './expansion.ts';

function checkList(checker: Checker, at: Syntax.Expression): Lvalue | undefined {
  const list = requireModifiable(checker, checkExpression(checker, at));
  if (list) markSet(list);
  if (!list || compatible(unqualified(list.type), voidPointerType)) return list;
  report(checker, at, messages.notVaList(quoteType(list.type)));
  return undefined;
}

function setList(checker: Checker, at: Syntax.ExpressionOf<'call'>, value: Expression): Expression {
  const list = checkList(checker, at.args[0]);
  return list && !isInvalid(value) ? discard(checker, at, assign(at, list, value)) : invalid(at);
}

export const variadicBuiltins: Record<string, BuiltinRule> = {
  // As in C23, the arguments after the first are not needed.
  va_start: (checker, at) => {
    if (at.args.length === 0)
      return reject(checker, at, messages.argumentCount(nameOf(at), 1, true, 0));
    if (!checker.function?.entity.type.variadic)
      return reject(checker, at, messages.vaStartMisplaced());
    for (const argument of at.args.slice(1)) checkUnevaluated(checker, argument);
    return setList(checker, at, builtinNode(checker, at, 'vaStart', voidPointerType));
  },
  va_copy: counted(2, (checker, at) => {
    const source = checkValue(checker, at.args[1]);
    return setList(
      checker,
      at,
      convertFor(checker, { kind: 'assignment' }, source, voidPointerType),
    );
  }),
  va_end: typed([voidPointerType], ({ checker, at }, list) => discard(checker, at, list)),
};

/** Asking for a type that no argument can have is undefined; we read the promoted type. */
export function checkVaArg(checker: Checker, at: Syntax.ExpressionOf<'vaArg'>): Expression {
  const list = checkList(checker, at.list);
  const mark = checker.sizeEffects.length;
  const result = checkTypeName(checker, at.type);
  const effects = takeSizes(checker, mark);
  const type = completed(unqualified(result));
  if (!list || type.kind === 'invalid') return invalid(at);
  if (!isComplete(type) || type.kind === 'array') {
    return reject(checker, at.type, messages.invalidVaArgType(quoteType(type)));
  }
  const promoted = promoteArgument(type);
  if (sizeOfType(promoted) !== sizeOfType(type)) {
    report(checker, at.type, messages.vaArgIsPromoted(quoteType(type), quoteType(promoted)));
  }
  const pointer = address(list, list, pointerTo(list.type));
  const value = builtinNode(checker, at, 'vaArg', promoted, pointer);
  return sequence(at, effects, convert(checker, value, type));
}
