// Expressions that choose between paths. A condition branches straight to its targets, with no
// value for `&&`, `||` or `!`.

import { type Block, terminatorOf } from '../../ir/module.ts';
import { constant, type Value } from '../../ir/values.ts';
import type { Condition, Conditional, Expression, Logical } from '../check/tree.ts';
import type { LoweringContext } from './context.ts';
import { lowerEffects, lowerValue } from './expressions.ts';

/** Ends the current block. */
export function branchOn(
  context: LoweringContext,
  test: Condition,
  whenTrue: Block,
  whenFalse: Block,
): void {
  if (!context.isReachable) return;
  if (test.kind === 'unary' && test.operator === '!') {
    branchOn(context, test.operand, whenFalse, whenTrue);
  } else if (test.kind === 'logical') {
    for (let index = 0; index < test.operands.length - 1; index++) {
      const operand = test.operands[index];
      const next = context.newBlock();
      if (test.operator === '&&') branchOn(context, operand, next, whenFalse);
      else branchOn(context, operand, whenTrue, next);
      context.start(next);
    }
    branchOn(context, test.operands[test.operands.length - 1], whenTrue, whenFalse);
  } else if (test.kind === 'builtin' && (test.name === 'likely' || test.name === 'unlikely')) {
    const rareSide = test.name === 'likely' ? whenFalse : whenTrue;
    const earlier = rareSide.predecessors.length;
    branchOn(context, test.operands[0], whenTrue, whenFalse);
    for (const from of rareSide.predecessors.slice(earlier)) {
      const terminator = terminatorOf(from);
      if (terminator.op === 'branch') terminator.rare = from.successors.indexOf(rareSide);
    }
  } else if (test.kind === 'convert' && isTruthValue(test.operand)) {
    branchOn(context, test.operand, whenTrue, whenFalse);
  } else if (test.kind === 'sequence') {
    for (const effect of test.effects) lowerEffects(context, effect);
    branchOn(context, test.value, whenTrue, whenFalse);
  } else {
    context.locate(test.start);
    const value = lowerValue(context, test);
    if (value.op === 'constant') context.jump(value.value === 0n ? whenFalse : whenTrue);
    else context.branch(value, whenTrue, whenFalse);
  }
}

/** Whether it is always 0 or 1, so that converting it cannot change its truth. */
function isTruthValue(expression: Expression): boolean {
  const { kind } = expression;
  return (
    kind === 'logical' || kind === 'compare' || (kind === 'unary' && expression.operator === '!')
  );
}

/** The last operand needs no branch: its own truth is the value. */
export function lowerLogical(context: LoweringContext, logical: Logical): Value {
  const { operator, operands } = logical;
  const [decided, last, join] = [context.newBlock(), context.newBlock(), context.newBlock()];
  const leading = { ...logical, operands: operands.slice(0, -1) };
  if (leading.operands.length === 0) context.jump(last);
  else if (operator === '&&') branchOn(context, leading, last, decided);
  else branchOn(context, leading, decided, last);
  context.start(last);
  const values: Value[] = [];
  if (context.isReachable) {
    const final = operands[operands.length - 1];
    const value = lowerValue(context, final);
    const isTruth = final.kind === 'compare' || final.kind === 'logical';
    context.jumpWith(
      join,
      isTruth ? value : context.folded(context.compare('ne', value, 0)),
      values,
    );
  }
  context.start(decided);
  context.jumpWith(join, constant('i32', Number(operator === '||')), values);
  context.start(join);
  return context.joined('i32', values);
}

/**
 * Lowers each arm of a chain of `?:`, and goes on in the block where they meet. The results are in
 * the order of that block's predecessors.
 */
export function lowerArms<Result>(
  context: LoweringContext,
  conditional: Conditional,
  lowerArm: (arm: Expression) => Result,
): Result[] {
  const join = context.newBlock();
  const results: Result[] = [];
  const take = (arm: Expression) => {
    if (context.isReachable) context.jumpWith(join, lowerArm(arm), results);
  };
  let rest: Expression = conditional;
  for (; rest.kind === 'conditional'; rest = rest.otherwise) {
    const chosen = context.newBlock();
    const next = context.newBlock();
    branchOn(context, rest.condition, chosen, next);
    context.start(chosen);
    take(rest.whenTrue);
    context.start(next);
  }
  take(rest);
  context.start(join);
  return results;
}
