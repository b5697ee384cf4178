// Global value numbering, in one walk down the dominator tree. A pure instruction is replaced by
// an equal one that dominates it, a comparison by the result that dominating branches imply, and a
// load or a floating operation by a value that `Available` still holds.

import { loopsOf } from '../analysis/cache.ts';
import { decideInRange, findCounterRanges } from '../analysis/counter-range.ts';
import { decideAt } from '../analysis/facts.ts';
import { Available } from '../available.ts';
import { Builder } from '../builder.ts';
import { cannotWrap } from '../fold/folder.ts';
import { divisionKinds, floatKinds, kinds, pureKinds, terminatorKinds } from '../kinds.ts';
import type { IrFunction } from '../module.ts';
import { replacePartialLoads } from '../partial-loads.ts';
import { Replacements, resolveOperands } from '../rewrite.ts';
import {
  constant,
  type Instruction,
  type InstructionOf,
  isIntegerOperation,
  sameOperation,
  type Value,
} from '../values.ts';
import type { PassContext } from './context.ts';

const numberedKinds = pureKinds | divisionKinds;
/** 2^32 divided by the golden ratio, as a signed integer. */
const multiplier = -0x61c88647;

export function numberValues(fn: IrFunction, context: PassContext): boolean {
  const { isFolded } = fn;
  let removed = false;
  const loops = loopsOf(fn);
  const { dominators } = loops;
  const available = new Available(fn, loops, context);
  const ranges = findCounterRanges(dominators.reentered);
  const replacements = new Replacements();
  const builder = new Builder(fn, fn.blocks[0]);
  const table = new Map<number, Instruction>();

  const earlierEqual = (instruction: Instruction): Instruction | undefined => {
    let key = hashOf(instruction);
    let earlier = table.get(key);
    while (earlier && !sameOperation(earlier, instruction)) earlier = table.get(++key);
    // In this order of blocks, an entry that does not dominate this block dominates no later one.
    if (!earlier || !dominators.dominates(earlier.block, instruction.block)) {
      table.set(key, instruction);
      return undefined;
    }
    if (isIntegerOperation(earlier) && !cannotWrap(instruction)) earlier.noWrap = false;
    return earlier;
  };

  /** By id, the values on the left of a comparison so far. Nothing is known of the others. */
  const isTested: boolean[] = new Array(fn.valueCount);
  const decided = ({ condition, block, operands }: InstructionOf<'compare'>): Value | undefined => {
    const [left, right] = operands;
    const range = ranges.get(left);
    let answer = range && decideInRange(range, condition, right);
    if (left.id < 0 || isTested[left.id] || (right.id >= 0 && isTested[right.id])) {
      answer ??= decideAt(block, { condition, left, right }, dominators);
    }
    if (left.id >= 0) isTested[left.id] = true;
    return answer === undefined ? undefined : constant('i32', Number(answer));
  };

  const visit = (instruction: Instruction): Value | 'removed' | undefined => {
    // Comparisons are not shared: each is best left beside the branch that uses it.
    if (instruction.op === 'compare') return decided(instruction);
    const { kind } = instruction;
    if (kind & numberedKinds) return earlierEqual(instruction);
    const isPureCall =
      instruction.op === 'call' && instruction.type !== 'void' && context.purityOf(instruction);
    if (!(kind & floatKinds) && !isPureCall) return available.step(instruction, builder);
    return kind === kinds.fcompare ? undefined : available.reuseOperation(instruction);
  };

  const isDistinct = (phi: Instruction): boolean => {
    resolveOperands(phi);
    const earlier = earlierEqual(phi);
    if (earlier) replacements.merge(phi, earlier);
    return !earlier;
  };

  for (const block of dominators.preorder) {
    if (block.phis.length > 1) block.phis = block.phis.filter(isDistinct);
    else if (block.phis.length > 0) resolveOperands(block.phis[0]);
    available.enter(block);
    const { instructions } = block;
    const kept: Instruction[] = [];
    block.instructions = kept;
    builder.block = block;
    for (const instruction of instructions) {
      resolveOperands(instruction);
      const result = instruction.kind & terminatorKinds ? undefined : visit(instruction);
      if (result === undefined) kept.push(instruction);
      else if (result === 'removed') removed = true;
      else replacements.merge(instruction, result);
    }
  }
  const movesLoads =
    context.options.level === 2 && replacePartialLoads(fn, available, dominators, replacements);
  const replaced = movesLoads ? replacements.applyTo(fn) : replacements.applyToPhis(fn);
  // The phis that `Available` made and never placed are no work for folding.
  if (!replaced) fn.isFolded = isFolded;
  return replaced || removed;
}

/** The order of the operands makes no difference. */
function hashOf({ kind, operands, block }: Instruction): number {
  let hash = kind === kinds.phi ? Math.imul(block.id, multiplier) : 7 * kind;
  for (const { id } of operands) {
    const scattered = Math.imul(id, multiplier);
    hash = (hash + (scattered ^ (scattered >> 15))) | 0;
  }
  return hash & 0xfffffff;
}
