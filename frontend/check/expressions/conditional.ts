// The conditional operator (6.5.15).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { compatibleUnqualified, composite } from '../../types/compatible.ts';
import { quoteType } from '../../types/print.ts';
import {
  type CType,
  isArithmetic,
  pointerTo,
  qualified,
  qualifiersOf,
  unqualified,
  voidType,
} from '../../types/types.ts';
import { choose, convert, type Operator, shortCircuits } from '../constants/fold.ts';
import { type Checker, invalid, isInvalid, reject, report } from '../context.ts';
import type { Condition, Expression } from '../tree.ts';
import { asCondition, isNullPointer, promote } from './conversions.ts';
import { checkValue } from './expressions.ts';
import { discard, hold, sequence } from './nodes.ts';
import { convertToCommonType } from './operators.ts';

interface Link {
  readonly at: Operator;
  readonly condition: Condition;
  readonly whenTrue: Expression;
}

/** Takes a whole chain `a ? b : c ? d : e` in two loops, down it and back up. */
export function checkConditional(checker: Checker, first: Syntax.Expression): Expression {
  const links: Link[] = [];
  const { isDead } = checker;
  let rest = first;
  for (; rest.kind === 'conditional'; rest = rest.whenFalse) {
    const link = checkLink(checker, rest);
    links.push(link);
    checker.isDead ||= shortCircuits('||', link.condition);
  }
  let result = checkValue(checker, rest);
  checker.isDead = isDead;
  for (const link of links.reverse()) result = join(checker, link, result);
  return result;
}

function checkLink(checker: Checker, at: Syntax.ExpressionOf<'conditional'>): Link {
  const tested = checkValue(checker, at.condition);
  const arm = at.whenTrue;
  if (arm) {
    const condition = asCondition(checker, tested);
    const { isDead } = checker;
    checker.isDead ||= shortCircuits('&&', condition);
    const whenTrue = checkValue(checker, arm);
    checker.isDead = isDead;
    return { at, condition, whenTrue };
  }
  // GNU `a ?: b` evaluates `a` once.
  const effects: Expression[] = [];
  const promoted = promote(checker, tested);
  const whenTrue = checker.requiresConstant ? promoted : hold(promoted, effects);
  const condition = asCondition(checker, whenTrue);
  return { at, condition: sequence(tested, effects, condition), whenTrue };
}

function join(checker: Checker, { at, condition, whenTrue }: Link, otherwise: Expression) {
  if (isInvalid(condition) || isInvalid(whenTrue) || isInvalid(otherwise)) return invalid(at);
  if (isArithmetic(whenTrue.type) && isArithmetic(otherwise.type)) {
    const balanced = convertToCommonType(checker, at, whenTrue, otherwise);
    if (!balanced) return invalid(at);
    const [a, b] = balanced;
    const { type } = b.type.kind === 'complex' ? b : a;
    return choose(at, condition, convert(checker, a, type), convert(checker, b, type));
  }
  const type = resultType(checker, at, whenTrue, otherwise);
  if (!type) {
    return reject(
      checker,
      at,
      messages.armsMismatch(quoteType(whenTrue.type), quoteType(otherwise.type)),
    );
  }
  const [a, b] = [whenTrue, otherwise].map((arm) => {
    if (arm.type.kind === 'void') return arm;
    return type.kind === 'void' ? discard(checker, arm, arm) : convert(checker, arm, type);
  });
  return choose(at, condition, a, b);
}

/** 6.5.15p6. GNU C lets just one arm be `void`. */
function resultType(checker: Checker, at: Operator, first: Expression, second: Expression) {
  const [a, b] = [first.type, second.type];
  if (a.kind === 'void' || b.kind === 'void') return voidType;
  if (a.kind === 'record') return compatibleUnqualified(a, b) ? a : undefined;
  const mismatch = () =>
    report(checker, at, messages.pointerArmsMismatch(quoteType(a), quoteType(b)));
  const hasNullptr = [a, b].some((type) => type.kind === 'pointer' && type.isNullptr);
  const hasZero = [first, second].some((arm) => arm.type.kind === 'integer' && isNullPointer(arm));
  if (hasNullptr && hasZero) mismatch();
  // Beside a pointer, `nullptr` takes its type even if that pointer is a null pointer constant.
  if (a.kind === 'pointer' && b.kind === 'pointer' && hasNullptr) return a.isNullptr ? b : a;
  if (
    a.kind === 'pointer' &&
    isNullPointer(second) &&
    (b.kind !== 'pointer' || !isNullPointer(first))
  )
    return a;
  if (b.kind === 'pointer' && isNullPointer(first)) return b;
  if (a.kind === 'pointer' && b.kind === 'pointer') {
    const qualifiers = qualifiersOf(a.target) | qualifiersOf(b.target);
    let target: CType = voidType;
    if (compatibleUnqualified(a.target, b.target)) {
      target = composite(unqualified(a.target), unqualified(b.target));
    } else if (a.target.kind !== 'void' && b.target.kind !== 'void') mismatch();
    return pointerTo(qualified(target, qualifiers));
  }
  const [pointer, other] = a.kind === 'pointer' ? [a, b] : [b, a];
  if (pointer.kind !== 'pointer' || other.kind !== 'integer') return undefined;
  mismatch();
  return pointer;
}
