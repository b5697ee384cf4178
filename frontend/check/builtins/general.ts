// The builtins that steer the compiler.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import {
  intType,
  isMultiword,
  isScalar,
  isVolatile,
  longType,
  pointerTo,
  Qualifier,
  qualified,
  sizeType,
  voidPointerType,
  voidType,
} from '../../types/types.ts';
import { type Checker, invalid, reject, within } from '../context.ts';
import {
  checkConstantValue,
  checkExpression,
  checkIntegerConstant,
  checkUnevaluated,
} from '../expressions/expressions.ts';
import { discard, integer, isConstant, isNumber, truthValue } from '../expressions/nodes.ts';
import { keepArraysInScope } from '../statements/jumps.ts';
import type { Expression } from '../tree.ts';
import {
  type BuiltinRule,
  builtinNode,
  counted,
  type Expansion,
  generic,
  nameOf,
  typed,
} from './expansion.ts';

const anyPointer = pointerTo(qualified(voidType, Qualifier.const | Qualifier.volatile));

/** The value of the first argument. The others are hints, evaluated and ignored. */
function first({ effects }: Expansion, value: Expression, ...hints: Expression[]): Expression {
  effects.push(...hints.filter((hint) => !isConstant(hint)));
  return value;
}

/** A constant stays one, so that it can serve in a constant expression. */
function expect(expansion: Expansion, value: Expression, expected: Expression): Expression {
  if (expected.kind !== 'integer' || isConstant(value)) return first(expansion, value, expected);
  const name = expected.value === 0n ? 'unlikely' : 'likely';
  return builtinNode(expansion.checker, expansion.at, name, longType, value);
}

const trap = typed([], ({ checker, at }) => builtinNode(checker, at, 'unreachable', voidType));

export function allocate(checker: Checker, at: Span, size: Expression): Expression {
  keepArraysInScope(checker);
  return builtinNode(checker, at, 'alloca', voidPointerType, size);
}

/** The frames further out may be in register windows, which a program cannot read. */
function ofThisFrame(name: 'frameAddress' | 'returnAddress'): BuiltinRule {
  return typed([intType], ({ checker, at }, level) => {
    const isOwn = level.kind === 'integer' && level.value === 0n;
    if (isOwn) return builtinNode(checker, at, name, voidPointerType);
    return reject(checker, level, messages.outerFrame(nameOf(at)));
  });
}

/** The reads of variables in `value`, if it holds nothing else but operators and constants. */
function variablesOf(value: Expression): Expression[] | undefined {
  const variables: Expression[] = [];
  const waiting = [value];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (!isScalar(next.type) || isMultiword(next.type)) return undefined;
    if (next.kind === 'convert' || next.kind === 'unary') waiting.push(next.operand);
    else if (next.kind === 'binary' || next.kind === 'compare') waiting.push(next.left, next.right);
    else if (next.kind === 'load' && next.lvalue.kind === 'entity' && !isVolatile(next.lvalue.type))
      variables.push(next);
    else if (!isConstant(next)) return undefined;
  }
  return variables;
}

/** These are the answers that stand for "unknown": no upper bound, or a lower bound of zero. */
const unknownSize = typed([anyPointer, intType], (x, _pointer, mode) =>
  x.choose(x.apply(mode, '&', 2), integer(x.at, 0, sizeType), -1),
);

/** GCC's numbers for the classes of types. */
const typeClasses: Record<string, number> = {
  integer: 1,
  pointer: 5,
  floating: 8,
  complex: 9,
  struct: 12,
  union: 13,
};

export const generalBuiltins: Record<string, BuiltinRule> = {
  trap,
  unreachable: trap,
  expect: typed([longType, longType], expect),
  expect_with_probability: typed([longType, longType], first, true),
  assume_aligned: typed(
    [anyPointer, sizeType],
    (x, ...all) => x.as(voidPointerType, first(x, all[0], ...all.slice(1))),
    true,
  ),
  prefetch: typed([anyPointer], (x, pointer) => discard(x.checker, x.at, pointer), true),
  alloca: typed([sizeType], (x, size) => allocate(x.checker, x.at, size)),
  frame_address: ofThisFrame('frameAddress'),
  return_address: ofThisFrame('returnAddress'),

  constant_p: counted(1, (checker, at) => {
    const value = within(checker, 'isDead', true, () => checkConstantValue(checker, at.args[0]));
    const isString = value.kind === 'address' && value.lvalue.kind === 'string';
    if (isNumber(value) || isString) return truthValue(at, true);
    const variables = checker.requiresConstant ? undefined : variablesOf(value);
    if (!variables?.length) return truthValue(at, false);
    return builtinNode(checker, at, 'isConstant', intType, ...variables);
  }),

  choose_expr: counted(3, (checker, at) => {
    const [selector, whenTrue, otherwise] = at.args;
    const choice = checkIntegerConstant(checker, selector, 'selector');
    if (!choice) return invalid(at);
    checkUnevaluated(checker, choice.value ? otherwise : whenTrue);
    return checkExpression(checker, choice.value ? whenTrue : otherwise);
  }),

  classify_type: generic(1, ({ at }, { type }) =>
    integer(at, typeClasses[type.kind === 'record' ? type.definition.keyword : type.kind] ?? 0),
  ),

  object_size: unknownSize,
  dynamic_object_size: unknownSize,
};
