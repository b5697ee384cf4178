// Turns a branch round a few cheap instructions into selects. A taken branch costs the T2 about as
// much as six instructions; a conditional move costs one.

import { orderOf } from '../analysis/cache.ts';
import { Builder } from '../builder.ts';
import { codeSize } from '../clone.ts';
import { movedAhead } from '../debug/views.ts';
import { addPredecessor, incomingValues, removePredecessor } from '../edit.ts';
import { pureKinds } from '../kinds.ts';
import { type Block, type IrFunction, terminatorOf } from '../module.ts';
import { sizeOf } from '../types.ts';
import { type Instruction, sameValue } from '../values.ts';

/** Of instructions run on both paths and selects, together. With two arms, every path jumps. */
const budgets = { rareArm: 1, oneArm: 5, twoArms: 7 };

export function convertIfs(fn: IrFunction): boolean {
  const converted = orderOf(fn)
    .toReversed()
    .filter((block) => convert(fn, block));
  fn.blocks = fn.blocks.filter((block) => block.instructions.length > 0);
  return converted.length > 0;
}

function isCheap(instruction: Instruction): boolean {
  const { kind, op } = instruction;
  return (kind & pureKinds) !== 0 && op !== 'bitcast' && op !== 'popcount';
}

/** A product takes a few shifts and additions at best. */
const cyclesOf = (instructions: readonly Instruction[]) =>
  codeSize(instructions) + 4 * instructions.filter(({ op }) => op === 'mul').length;

function isArm({ predecessors, phis, instructions }: Block): boolean {
  const last = instructions.length - 1;
  if (predecessors.length !== 1 || phis.length > 0 || last >= budgets.twoArms) return false;
  for (let at = 0; at < last; at++) if (!isCheap(instructions[at])) return false;
  return instructions[last].op === 'jump';
}

function convert(fn: IrFunction, block: Block): boolean {
  const branch = terminatorOf(block);
  if (branch.op !== 'branch' || !block.successors.some(isArm)) return false;
  if (block.successors.includes(block)) return false;
  const sides = block.successors.map((successor) => (isArm(successor) ? successor : block));
  const [join, other] = block.successors.map((to, side) =>
    sides[side] === to ? to.successors[0] : to,
  );
  if (join !== other || join === block) return false;
  const arms = sides.filter((side) => side !== block);
  const speculated = arms.flatMap((arm) => arm.instructions.slice(0, -1));
  const [ifSet, ifClear] = sides.map((side) => incomingValues(side, join));
  const differing = ifSet.filter((value, index) => !sameValue(value, ifClear[index]));
  const usual = arms.length === 2 ? budgets.twoArms : budgets.oneArm;
  const budget = branch.rare === undefined ? usual : budgets.rareArm;
  if (cyclesOf(speculated) + differing.length > budget) return false;
  // A floating move would put its whole latency on the path that needed none.
  if (differing.some(({ type }) => sizeOf(type) > 8 || type === 'f32' || type === 'f64'))
    return false;

  const builder = new Builder(fn, block);
  builder.position = branch.position;
  const [test] = branch.operands;
  block.instructions.pop();
  // The comparison stays last, so that nothing comes between it and the selects.
  const isLast = test.op === 'compare' && block.instructions.at(-1) === test;
  const isUsed = speculated.some(({ operands }) => operands.includes(test));
  for (const instruction of speculated) {
    instruction.block = block;
    instruction.position = movedAhead(instruction.position);
  }
  block.instructions.splice(
    block.instructions.length - (isLast && !isUsed ? 1 : 0),
    0,
    ...speculated,
  );
  const values = ifSet.map((value, index) =>
    sameValue(value, ifClear[index])
      ? value
      : builder.plain('select', value.type, test, value, ifClear[index]),
  );
  for (const side of sides) removePredecessor(join, side);
  for (const arm of arms) arm.instructions = [];
  builder.emit({ op: 'jump' }, 'void', []);
  block.successors = [join];
  addPredecessor(join, block, values);
  return true;
}
