// `low <= x && x <= high` with constant bounds becomes one unsigned test of `x - low`.

import { type Fact, factOnEdge } from '../analysis/facts.ts';
import { countUses } from '../analysis/uses.ts';
import { Builder } from '../builder.ts';
import { incomingValues, keepOnlySuccessor } from '../edit.ts';
import { type Block, type IrFunction, terminatorOf } from '../module.ts';
import { bitsOf } from '../types.ts';
import { sameValue } from '../values.ts';

export function mergeRangeTests(fn: IrFunction): boolean {
  let uses: Int32Array | undefined;
  let changed = false;
  for (const second of fn.blocks) {
    const { predecessors, instructions, successors, phis } = second;
    if (predecessors.length !== 1 || instructions.length !== 2 || phis.length > 0) continue;
    const [first] = predecessors;
    const outside = successors.find((to) => to !== second && first.successors.includes(to));
    const inside = successors.find((to) => to !== outside);
    if (!outside || !inside || terminatorOf(second).operands[0] !== instructions[0]) continue;
    const facts = [factOnEdge(first, second), factOnEdge(second, inside)];
    const range = rangeOf(facts);
    if (!range || !facts[0] || !passSameValues(first, second, outside)) continue;
    uses ??= countUses(fn);
    if (uses[instructions[0].id] > 1) continue;

    const { left } = facts[0];
    terminatorOf(second).operands[0] = Builder.beforeTerminator(fn, second, (builder) => {
      const condition = successors[0] === inside ? 'ule' : 'ugt';
      return builder.compare(
        condition,
        builder.integer('sub', left, range.low),
        range.high - range.low,
      );
    });
    keepOnlySuccessor(fn, first, second);
    changed = true;
  }
  return changed;
}

function passSameValues(a: Block, b: Block, to: Block): boolean {
  const others = incomingValues(b, to);
  return incomingValues(a, to).every((value, index) => sameValue(value, others[index]));
}

function rangeOf([a, b]: (Fact | undefined)[]): { low: bigint; high: bigint } | undefined {
  if (!a || !b || a.left !== b.left || a.condition[0] !== b.condition[0]) return undefined;
  let low: bigint | undefined;
  let high: bigint | undefined;
  for (const { condition, right } of [a, b]) {
    if (right.op !== 'constant') return undefined;
    const bound =
      condition[0] === 'u' ? BigInt.asUintN(bitsOf(right.type), right.value) : right.value;
    const margin = condition[2] === 't' ? 1n : 0n;
    if (condition[1] === 'g') low = bound + margin;
    if (condition[1] === 'l') high = bound - margin;
  }
  return low !== undefined && high !== undefined && low <= high ? { low, high } : undefined;
}
