// `low <= x && x <= high` with constant bounds becomes one unsigned test of `x - low`, and
// `c == 'e' || c == 'E'` one test of `c | 32`.

import { conjunctionOf } from '../analysis/conjunction.ts';
import { factOnEdge } from '../analysis/facts.ts';
import { countUses } from '../analysis/uses.ts';
import { Builder } from '../builder.ts';
import { negated } from '../conditions.ts';
import { keepOnlySuccessor, passSameValues } from '../edit.ts';
import { type Block, type IrFunction, terminatorOf } from '../module.ts';

export function mergeRangeTests(fn: IrFunction): boolean {
  let uses: number[] | undefined;
  let changed = false;
  for (const second of fn.blocks) {
    const { predecessors, instructions, successors, phis } = second;
    if (predecessors.length !== 1 || instructions.length !== 2 || phis.length > 0) continue;
    const [first] = predecessors;
    if (!testsSameValue(first, second)) continue;
    const outside = successors.find((to) => to !== second && first.successors.includes(to));
    const inside = successors.find((to) => to !== outside);
    if (!outside || !inside || terminatorOf(second).operands[0] !== instructions[0]) continue;
    const [before, after] = [factOnEdge(first, second), factOnEdge(second, inside)];
    const joint = before && after && conjunctionOf(before, after);
    if (!joint || !passSameValues(first, second, outside)) continue;
    uses ??= countUses(fn);
    if (uses[instructions[0].id] > 1) continue;

    const { value, op, operand, bound } = joint;
    const condition = successors[0] === inside ? joint.condition : negated[joint.condition];
    terminatorOf(second).operands[0] = Builder.beforeTerminator(fn, second, (builder) =>
      builder.compare(condition, builder.integer(op, value, operand), bound),
    );
    keepOnlySuccessor(fn, first, second);
    changed = true;
  }
  return changed;
}

function testsSameValue(first: Block, second: Block): boolean {
  const [test] = second.instructions;
  return test.op === 'compare' && factOnEdge(first, second)?.left === test.operands[0];
}
