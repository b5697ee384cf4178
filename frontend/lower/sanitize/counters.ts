// The step of `for (; i < n; i++)` cannot overflow. Leaving out its test saves that, and lets the
// optimiser treat the counter as it does in a plain build.

import type { Block, Slot } from '../../../ir/module.ts';
import type { Value } from '../../../ir/values.ts';
import { isWithin, type Range, valueRange } from '../../check/ranges.ts';
import type { Expression, Loop, Variable } from '../../check/tree.ts';
import { rangeOf } from '../../types/arithmetic.ts';
import type { LoweringContext } from '../context.ts';

/** A variable that stays in a range in a loop's body, unless a jump or a pointer gets in. */
export interface Counter {
  readonly slot: Slot;
  readonly range: Range;
  readonly body: readonly Block[];
}

function variableAt(lvalue: Expression): Variable | undefined {
  const entity = lvalue.kind === 'entity' ? lvalue.entity : undefined;
  return entity?.kind === 'variable' && entity.storage === 'automatic' ? entity : undefined;
}

/** The signed counter and what passes the loop's test, if that leaves room for a step of one. */
function boundedCounter({ condition, testsFirst, step }: Loop) {
  if (!testsFirst || step?.kind !== 'update' || condition?.kind !== 'compare') return undefined;
  const { value } = step;
  if (value.kind !== 'binary' || value.left.kind !== 'current') return undefined;
  if (value.right.kind !== 'integer' || value.right.value !== 1n) return undefined;
  const { left, right } = condition;
  const variable = variableAt(step.target);
  if (!variable || left.kind !== 'load' || variableAt(left.lvalue) !== variable) return undefined;
  if (left.type.kind !== 'integer' || !left.type.signed) return undefined;
  const [{ min, max }, limit] = [rangeOf(left.type), valueRange(right)];
  const rises = value.operator === '+';
  const [strict, weak] = rises ? ['lt', 'le'] : ['gt', 'ge'];
  if (!'+-'.includes(value.operator) || ![strict, weak].includes(condition.condition))
    return undefined;
  const gap = condition.condition === strict ? 1n : 0n;
  const passes = rises ? { min, max: limit.max - gap } : { min: limit.min + gap, max };
  const room = rises ? { min, max: max - 1n } : { min: min + 1n, max };
  return isWithin(passes, room) ? { variable, rises, passes } : undefined;
}

/** The constant that a block leaves in a slot. */
function constantLeft(block: Block, isHome: (value: Value) => boolean): bigint | undefined {
  const last = block.instructions.findLast(({ operands }) => operands.some(isHome));
  const stored = last?.op === 'store' ? last.operands[1] : undefined;
  return stored?.op === 'constant' ? stored.value : undefined;
}

/**
 * `blocks` are the loop's test and, from `first` on, its body. They must only read the counter, and
 * no pointer so far may hold its address. A safe counter is noted, for `dropSettledTests`.
 */
export function isSafeStep(
  context: LoweringContext,
  loop: Loop,
  blocks: readonly Block[],
  first: Block,
): boolean {
  const counter = boundedCounter(loop);
  const home = counter && context.slotOf(counter.variable);
  if (!counter || home?.op !== 'slot') return false;
  const isHome = (value: Value) => value.op === 'slot' && value.slot === home.slot;
  const inside = new Set(blocks);
  const isOnlyRead = context.fn.blocks.every((block) =>
    [...block.phis, ...block.instructions].every(({ op, operands }) => {
      const isAllowed = op === 'load' || (op === 'store' && !inside.has(block));
      return operands.findLastIndex(isHome) < Number(isAllowed);
    }),
  );
  const [before] = blocks[0].predecessors;
  const start = isOnlyRead && before ? constantLeft(before, isHome) : undefined;
  if (start === undefined || !inside.has(first)) return isOnlyRead;
  const range = { ...counter.passes, [counter.rises ? 'min' : 'max']: start };
  const body = blocks.slice(blocks.indexOf(first));
  if (range.min <= range.max) context.checking?.counters.push({ slot: home.slot, range, body });
  return true;
}
