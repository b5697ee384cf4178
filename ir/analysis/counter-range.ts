// The values that a loop's counter runs through, where constants bound them.

import { holds } from '../fold/evaluate.ts';
import type { Block } from '../module.ts';
import type { Instruction, IntegerCondition, Value } from '../values.ts';
import { factOnEdge } from './facts.ts';

/** The least value and the greatest. Neither is negative. */
type Range = readonly [bigint, bigint];

export function findCounterRanges(headers: readonly Block[]): Map<Value, Range> {
  const ranges = new Map<Value, Range>();
  for (const { phis } of headers) {
    for (const phi of phis) {
      const range = rangeOf(phi);
      if (range) ranges.set(phi, range);
    }
  }
  return ranges;
}

/** The result of `value condition right`, if it is the same for every value in the range. */
export function decideInRange([low, high]: Range, condition: IntegerCondition, right: Value) {
  if (right.op !== 'constant') return undefined;
  if (condition === 'eq' || condition === 'ne') {
    return right.value < low || right.value > high ? condition === 'ne' : undefined;
  }
  const atLow = holds(condition, low, right.value);
  return atLow === holds(condition, high, right.value) ? atLow : undefined;
}

/** For a rotated loop that counts up from a non-negative constant to a constant bound. */
function rangeOf(phi: Instruction): Range | undefined {
  if (phi.operands.length !== 2) return undefined;
  const entry = phi.operands[0].op === 'constant' ? 0 : 1;
  const first = phi.operands[entry];
  const next = phi.operands[1 - entry];
  if (next.op !== 'add' || !next.noWrap || next.operands[0] !== phi) return undefined;
  if (first.op !== 'constant' || first.value < 0n) return undefined;
  const [, step] = next.operands;
  const fact = factOnEdge(phi.block.predecessors[1 - entry], phi.block);
  if (step.op !== 'constant' || step.value < 0n || fact?.left !== next) return undefined;
  const { condition, right } = fact;
  if (right.op !== 'constant' || (condition !== 'slt' && condition !== 'sle')) return undefined;
  const last = right.value - (condition === 'slt' ? 1n : 0n);
  return last >= first.value ? [first.value, last] : undefined;
}
