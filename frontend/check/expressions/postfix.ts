// Subscripts, members and compound literals (6.5.2).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import { nearest } from '../../../diagnostics/suggest.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { memberNames, memberPath } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import {
  type CType,
  completed,
  isAtomic,
  isComplete,
  isScalar,
  isVariableLength,
  type Member,
  type PointerType,
  Qualifier,
  qualified,
  sizeType,
} from '../../types/types.ts';
import { type Checker, invalid, isInvalid, isLost, reject, report } from '../context.ts';
import { checkTypeName, takeSizes } from '../declarations/declarators.ts';
import { checkInitializer } from '../initializers/initializers.ts';
import { defineStatic, privateSymbol } from '../initializers/static-data.ts';
import type { Expression } from '../tree.ts';
import { toValue } from './conversions.ts';
import { checkExpression } from './expressions.ts';
import {
  dereference,
  integer,
  load,
  newVariable,
  reference,
  sequence,
  temporary,
} from './nodes.ts';
import { pointerStep } from './operators.ts';

export function indirection(at: Span, pointer: Expression, type: PointerType): Expression {
  return dereference(at, pointer, completed(type.target));
}

/** 6.5.2.1 */
export function checkIndex(
  checker: Checker,
  at: Syntax.ExpressionOf<'index'>,
  isAddressed = false,
): Expression {
  const left = checkExpression(checker, at.base);
  const first = toValue(checker, left, true);
  const right = checkExpression(checker, at.index);
  const second = toValue(checker, right, true);
  if (isInvalid(first) || isInvalid(second)) return invalid(at);
  const isReversed = second.type.kind === 'pointer' && first.type.kind === 'integer';
  const base = isReversed ? second : first;
  const index = isReversed ? first : second;
  const array = isReversed ? right : left;
  if (base.type.kind !== 'pointer' || base.type.target.kind === 'function') {
    return reject(checker, base, messages.notSubscriptable(quoteType(base.type)));
  }
  if (index.type.kind !== 'integer') {
    return reject(checker, index, messages.notInteger('subscript', quoteType(index.type)));
  }
  warnOfSubscript(checker, base, index, isAddressed || !isScalar(base.type.target));
  const pointer = pointerStep(checker, at, base, base.type, index, 1);
  if (isInvalid(pointer)) return pointer;
  const length = boundOf(checker, array);
  if (!length || pointer.kind !== 'offset' || isVariableLength(base.type.target)) {
    return indirection(at, pointer, base.type);
  }
  pointer.bound = { array: array.type, length, mayBeEnd: isAddressed };
  return indirection(at, pointer, base.type);
}

/** As in GCC, an array that ends a record behind a pointer may stand for a longer one. */
function boundOf(checker: Checker, array: Expression): Expression | undefined {
  const { type } = array;
  if (type.kind !== 'array' || !type.length) return undefined;
  if (typeof type.length === 'object') {
    const variable = checker.lengths.get(type.length);
    return variable && load(reference(array, variable));
  }
  let whole = array;
  while (whole.kind === 'member' && whole.record.type.kind === 'record') {
    const { keyword, layout } = whole.record.type.definition;
    if (keyword === 'struct' && layout?.members.at(-1) !== whole.member) break;
    whole = whole.record;
  }
  const isOpen = whole !== array && whole.kind === 'dereference';
  return isOpen ? undefined : integer(array, type.length, sizeType);
}

/** `mayBeEnd` lets one past the end through, because `&a[n]` is valid. */
function warnOfSubscript(
  checker: Checker,
  base: Expression,
  index: Expression,
  mayBeEnd: boolean,
): void {
  if (index.kind !== 'integer') {
    const isChar = index.type.kind === 'integer' && index.type.name === 'char';
    if (isChar) report(checker, index, messages.charSubscript());
    return;
  }
  if (base.kind !== 'address' || base.lvalue.kind !== 'entity') return;
  const { type, name, place } = base.lvalue.entity;
  if (type.kind !== 'array' || typeof type.length !== 'number' || checker.isDead) return;
  if (index.value >= 0n && Number(index.value) < type.length + Number(mayBeEnd)) return;
  const note = { place, message: messages.declaredHere(name) };
  report(checker, index, messages.outOfBounds(index.value, name, type.length), note);
}

/** 6.5.2.3. After a mix-up of `.` and `->`, checking goes on with the one that was meant. */
export function checkMember(checker: Checker, at: Syntax.ExpressionOf<'member'>): Expression {
  let record = checkExpression(checker, at.base);
  if (isInvalid(record)) return invalid(at);
  const written = record.type;
  if (written.kind !== 'record') {
    const pointer = toValue(checker, record);
    if (pointer.type.kind !== 'pointer' || pointer.type.target.kind !== 'record') {
      return reject(checker, at, messages.notRecord(at.name.text, quoteType(written)));
    }
    record = indirection(record, pointer, pointer.type);
  }
  if (at.arrow === (written.kind === 'record')) {
    report(
      checker,
      at,
      (at.arrow ? messages.arrowOnRecord : messages.dotOnPointer)(quoteType(written)),
    );
  }
  if (isAtomic(record.type)) report(checker, at, messages.memberOfAtomic(at.name.text));
  const path = findMember(checker, record.type, at.name);
  if (!path) return invalid(at);
  const { start, end, caret } = at;
  for (const member of path) {
    const type = qualified(
      member.type,
      record.type.qualifiers & (Qualifier.const | Qualifier.volatile),
    );
    record = { kind: 'member', type, start, end, caret, record, member };
  }
  return record;
}

/** Reports a name that `type` has no member of. */
export function findMember(checker: Checker, type: CType, name: Syntax.Name): Member[] | undefined {
  const path = memberPath(type, name.text);
  if (path || type.kind === 'invalid' || isLost(checker, name.text)) return path;
  const quoted = quoteType(type);
  if (type.kind !== 'record') report(checker, name, messages.notRecord(name.text, quoted));
  else if (!isComplete(type)) report(checker, name, messages.memberOfIncomplete(name.text, quoted));
  else
    report(
      checker,
      name,
      messages.noMember(name.text, quoted, nearest(name.text, memberNames(type))),
    );
  return undefined;
}

/** 6.5.2.5 */
export function checkCompoundLiteral(
  checker: Checker,
  at: Syntax.ExpressionOf<'compoundLiteral'>,
): Expression {
  const construct = checker.function ? 'a compound literal' : 'a compound literal at file scope';
  const mark = checker.sizeEffects.length;
  const written = checkTypeName(checker, at.type, construct);
  const effects = takeSizes(checker, mark);
  if (written.kind === 'invalid') return invalid(at);
  if (isVariableLength(written) || (!isComplete(written) && written.kind !== 'array')) {
    return reject(checker, at.type, messages.invalidLiteralType(quoteType(written)));
  }
  const storage = at.type.specifiers.storage.map(({ word }) => word);
  const isConstexpr = storage.includes('constexpr');
  const declared = isConstexpr ? qualified(written, Qualifier.const) : written;
  const isThreadLocal = storage.includes('thread_local');
  if (isThreadLocal && checker.function && !storage.includes('static'))
    report(checker, at.type, messages.automaticThreadLocal(undefined));
  if (!checker.function || isConstexpr || storage.includes('static')) {
    const variable = newVariable(at, '', declared, 'static');
    variable.symbol = privateSymbol(checker, '.Lliteral');
    variable.isUsed = true;
    checker.statics.push(variable);
    variable.isThreadLocal = isThreadLocal;
    variable.facts.isConstexpr = isConstexpr;
    defineStatic(checker, variable, at.initializer);
    return reference(at, variable);
  }
  const { type, clear, entries } = checkInitializer(checker, declared, at.initializer, 'automatic');
  const variable = temporary(at, type);
  variable.facts.isRegister = storage.includes('register');
  const first = entries
    .slice(0, 1)
    .map((entry) => ({ ...entry, value: sequence(at, effects, entry.value) }));
  const initializer = { clear, entries: first.concat(entries.slice(1)) };
  return { kind: 'compound', type, start: at.start, end: at.end, variable, initializer };
}
