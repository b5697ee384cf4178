// The values that a loop's counter runs through, where constants bound them.

import { holds } from '../fold/evaluate.ts';
import type { IntegerCondition, Value } from '../values.ts';
import { factOnEdge } from './facts.ts';

/** Whether `counter` stands in `condition` to `right` on every trip, or on none. */
export function decideByCounter(
  counter: Value,
  condition: IntegerCondition,
  right: Value,
): boolean | undefined {
  if (right.op !== 'constant') return undefined;
  const range = rangeOf(counter);
  if (!range) return undefined;
  const [low, high] = range;
  if (condition === 'eq' || condition === 'ne') {
    return right.value < low || right.value > high ? condition === 'ne' : undefined;
  }
  const atLow = holds(condition, low, right.value);
  return atLow === holds(condition, high, right.value) ? atLow : undefined;
}

/** For a rotated loop that counts up from a constant that is not negative to one above it. */
function rangeOf(phi: Value): [bigint, bigint] | undefined {
  if (phi.op !== 'phi' || phi.operands.length !== 2) return undefined;
  const entry = phi.operands[0].op === 'constant' ? 0 : 1;
  const [first, next] = [phi.operands[entry], phi.operands[1 - entry]];
  if (first.op !== 'constant' || first.value < 0n) return undefined;
  if (next.op !== 'add' || !next.noWrap || next.operands[0] !== phi) return undefined;
  const [, step] = next.operands;
  const fact = factOnEdge(phi.block.predecessors[1 - entry], phi.block);
  if (step.op !== 'constant' || step.value < 0n || fact?.left !== next) return undefined;
  const { condition, right } = fact;
  if (right.op !== 'constant' || (condition !== 'slt' && condition !== 'sle')) return undefined;
  const last = right.value - (condition === 'slt' ? 1n : 0n);
  return last >= first.value ? [first.value, last] : undefined;
}
