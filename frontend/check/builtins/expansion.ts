// What builtins are written with. The tables call `typed` while they load, and they are in a cycle
// of imports with the rest of the checker, so the top level of this file must stay free of values.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import { type CType, functionReturning, voidType } from '../../types/types.ts';
import { binary, choose, compare, convert, logical } from '../constants/fold.ts';
import { type Checker, invalid, isInvalid, reject } from '../context.ts';
import { type CallSyntax, passArguments } from '../expressions/calls.ts';
import { checkValue } from '../expressions/expressions.ts';
import { hold, integer, sequence } from '../expressions/nodes.ts';
import type { BinaryOperator, BuiltinName, Comparison, Expression } from '../tree.ts';

export type BuiltinRule = (checker: Checker, at: CallSyntax) => Expression;

export function builtinNode(
  checker: Checker,
  at: Span,
  name: BuiltinName,
  type: CType,
  ...operands: Expression[]
): Expression {
  const { state } = checker.pragmas;
  return { kind: 'builtin', type, start: at.start, end: at.end, name, operands, state };
}

/** Builds the expression that one call stands for. A number takes the other operand's type. */
export function newExpansion(checker: Checker, at: CallSyntax) {
  const effects: Expression[] = [];
  const like = (model: Expression, value: Expression | number | bigint) =>
    typeof value === 'object'
      ? value
      : convert(
          checker,
          integer(at, value, model.type.kind === 'integer' ? model.type : undefined),
          model.type,
        );
  return {
    checker,
    at,
    effects,
    /** Evaluates `value` once, ahead of the result, so that it can be used many times. */
    hold: (value: Expression) => hold(value, effects),
    as: (type: CType, value: Expression) => convert(checker, value, type),
    apply: (left: Expression, operator: BinaryOperator, right: Expression | number | bigint) =>
      binary(checker, at, operator, left, like(left, right)),
    test: (
      left: Expression,
      relation: Comparison['condition'],
      right: Expression | number | bigint,
    ) => compare(checker, at, relation, left, like(left, right)),
    all: (...operands: Expression[]) => logical(at, '&&', operands),
    any: (...operands: Expression[]) => logical(at, '||', operands),
    choose: (condition: Expression, whenTrue: Expression, otherwise: Expression | number) =>
      choose(at, condition, whenTrue, like(whenTrue, otherwise)),
  };
}

export type Expansion = ReturnType<typeof newExpansion>;
type Expand = (expansion: Expansion, ...operands: Expression[]) => Expression;

export function expand(checker: Checker, at: CallSyntax, body: Expand, operands?: Expression[]) {
  if (!operands || operands.some(isInvalid)) return invalid(at);
  const expansion = newExpansion(checker, at);
  const result = body(expansion, ...operands);
  return isInvalid(result) ? result : sequence(at, expansion.effects, result);
}

/** A builtin whose arguments convert as those of a function do. */
export function typed(parameters: readonly CType[], body: Expand, variadic = false): BuiltinRule {
  return (checker, at) => {
    const values = at.args.map((argument) => checkValue(checker, argument));
    const signature = functionReturning(voidType, parameters, variadic);
    return expand(checker, at, body, passArguments(checker, at, signature, values));
  };
}

/** A builtin that takes its arguments in whatever types they have. */
export function generic(count: number, body: Expand): BuiltinRule {
  return counted(count, (checker, at) =>
    expand(
      checker,
      at,
      body,
      at.args.map((argument) => checkValue(checker, argument)),
    ),
  );
}

export function counted(count: number, rule: BuiltinRule): BuiltinRule {
  return (checker, at) => {
    if (at.args.length === count) return rule(checker, at);
    return reject(checker, at, messages.argumentCount(nameOf(at), count, false, at.args.length));
  };
}

export function nameOf({ callee }: CallSyntax): string | undefined {
  return callee.kind === 'identifier' ? callee.text : undefined;
}
