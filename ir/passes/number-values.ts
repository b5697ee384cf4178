// Global value numbering, in one walk down the dominator tree. A pure instruction is replaced by
// an equal one that dominates it, a comparison by the result that dominating branches imply, and a
// load or a floating operation by a value that `Available` still holds.

import { Aliases } from '../analysis/aliases.ts';
import { loopsOf } from '../analysis/cache.ts';
import { decideInRange, findCounterRanges } from '../analysis/counter-range.ts';
import { decideAt } from '../analysis/facts.ts';
import { Available } from '../available.ts';
import { Builder } from '../builder.ts';
import { effectOf } from '../effects.ts';
import type { IrFunction, Slot } from '../module.ts';
import { replacePartialLoads } from '../partial-loads.ts';
import { Replacements } from '../rewrite.ts';
import {
  constant,
  type Instruction,
  isCommutative,
  isIntegerOperation,
  type Value,
} from '../values.ts';
import type { PassContext } from './context.ts';

export function numberValues(fn: IrFunction, context: PassContext): boolean {
  const { valueCount } = fn;
  let removed = false;
  const loops = loopsOf(fn);
  const { dominators } = loops;
  const available = new Available(fn, loops, new Aliases(fn, context));
  const ranges = findCounterRanges(fn);
  const replacements = new Replacements(fn);
  const builder = new Builder(fn, fn.blocks[0]);
  const slotNumbers = new Map(fn.slots.map((slot, index) => [slot, index]));
  const table = new Map<string, Instruction>();

  const earlierEqual = (instruction: Instruction): Instruction | undefined => {
    const key = keyOf(instruction, slotNumbers);
    const earlier = table.get(key);
    // In this order of blocks, an entry that does not dominate this block dominates no later one.
    if (!earlier || !dominators.dominates(earlier.block, instruction.block)) {
      table.set(key, instruction);
      return undefined;
    }
    if (isIntegerOperation(earlier) && isIntegerOperation(instruction))
      earlier.noWrap &&= instruction.noWrap;
    return earlier;
  };

  const visit = (instruction: Instruction): Value | 'removed' | undefined => {
    if (instruction.op === 'compare') {
      // Comparisons are not shared: each is best left beside the branch that uses it.
      const [left, right] = instruction.operands;
      const { condition, block } = instruction;
      const range = ranges.get(left);
      const answer =
        (range && decideInRange(range, condition, right)) ??
        decideAt(block, { condition, left, right }, dominators);
      return answer === undefined ? undefined : constant('i32', Number(answer));
    }
    const effect = effectOf(instruction);
    if (effect === 'none' || effect === 'mayTrap') return earlierEqual(instruction);
    const isPureCall =
      instruction.op === 'call' && instruction.type !== 'void' && context.purityOf(instruction);
    if (effect !== 'flags' && !isPureCall) return available.step(instruction, builder);
    if (instruction.op === 'fcompare') return undefined;
    return available.reuseOperation(instruction, keyOf(instruction, slotNumbers));
  };

  for (const block of dominators.preorder) {
    block.phis = block.phis.filter((phi) => {
      replacements.resolveOperands(phi);
      const earlier = block.phis.length > 1 ? earlierEqual(phi) : undefined;
      if (earlier) replacements.merge(phi, earlier);
      return !earlier;
    });
    available.enter(block);
    const { instructions } = block;
    block.instructions = [];
    builder.block = block;
    for (const instruction of instructions) {
      replacements.resolveOperands(instruction);
      builder.position = instruction.position;
      const result = visit(instruction);
      if (result === undefined) block.instructions.push(instruction);
      else if (result === 'removed') removed = true;
      else replacements.merge(instruction, result);
    }
  }
  if (context.options.level === 2) replacePartialLoads(fn, available, dominators, replacements);
  // `Available` adds phis where the contents of memory meet, whether or not a load uses them.
  return replacements.applyTo(fn) || removed || fn.valueCount > valueCount;
}

function keyOf(instruction: Instruction, slotNumbers: Map<Slot, number>): string {
  const operands = instruction.operands.map((operand) => {
    switch (operand.op) {
      case 'constant':
        return `${operand.type}:${operand.value}`;
      case 'symbol':
        return `@${operand.name}+${operand.offset}`;
      case 'slot':
        return `$${slotNumbers.get(operand.slot)}+${operand.offset}`;
      default:
        return `${operand.id}`;
    }
  });
  if (isCommutative(instruction.op) && operands[0] > operands[1]) operands.reverse();
  let detail: string | number = '';
  if (instruction.op === 'extend') detail = instruction.narrow;
  else if (instruction.op === 'phi') detail = instruction.block.id;
  return `${instruction.op}${detail} ${instruction.type} ${operands.join()}`;
}
