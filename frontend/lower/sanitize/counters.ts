// The step of `for (; i < n; i++)` cannot overflow. Leaving out its test saves that, and lets the
// optimiser treat the counter as it does in a plain build.

import type { Block } from '../../../ir/module.ts';
import type { Expression, Loop, Variable } from '../../check/tree.ts';
import type { LoweringContext } from '../context.ts';

function variableAt(lvalue: Expression): Variable | undefined {
  const entity = lvalue.kind === 'entity' ? lvalue.entity : undefined;
  return entity?.kind === 'variable' && entity.storage === 'automatic' ? entity : undefined;
}

/** The counter, if the loop's test leaves it room for a step of one. */
function boundedCounter({ condition, testsFirst, step }: Loop): Variable | undefined {
  if (!testsFirst || step?.kind !== 'update' || condition?.kind !== 'compare') return undefined;
  const { value } = step;
  if (value.kind !== 'binary' || value.left.kind !== 'current') return undefined;
  if (value.right.kind !== 'integer' || value.right.value !== 1n) return undefined;
  const { left, right } = condition;
  const counter = variableAt(step.target);
  if (left.kind !== 'load' || variableAt(left.lvalue) !== counter) return undefined;
  const isSmall = right.kind === 'integer' && -(2n ** 30n) < right.value && right.value < 2n ** 30n;
  const [strict, weak] = value.operator === '+' ? ['lt', 'le'] : ['gt', 'ge'];
  const hasRoom = condition.condition === strict || (condition.condition === weak && isSmall);
  return hasRoom && '+-'.includes(value.operator) ? counter : undefined;
}

/** `blocks` are the loop's test and body, which must only read the counter. */
export function isSafeStep(
  context: LoweringContext,
  loop: Loop,
  blocks: readonly Block[],
): boolean {
  const counter = boundedCounter(loop);
  const home = counter && context.slotOf(counter);
  if (home?.op !== 'slot') return false;
  return blocks.every(({ instructions }) =>
    instructions.every(
      ({ op, operands }) =>
        op === 'load' || !operands.some((each) => each.op === 'slot' && each.slot === home.slot),
    ),
  );
}
