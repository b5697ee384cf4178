// Jump threading. Where an incoming edge decides the branch of a short block, that edge gets a copy
// of the block without the test. This removes the flag that an inlined predicate returns.

import { loopsOf } from '../analysis/cache.ts';
import { factOnEdge, implies } from '../analysis/facts.ts';
import type { Loops } from '../analysis/loops.ts';
import { codeSize } from '../clone.ts';
import { canDuplicate, type Duplication, duplicateBlocks } from '../duplicate.ts';
import { effectOf } from '../effects.ts';
import { chosenSuccessor, evaluate } from '../fold/evaluate.ts';
import { kinds } from '../kinds.ts';
import { type Block, type IrFunction, terminatorOf } from '../module.ts';
import { type Constant, isInstruction, type Value } from '../values.ts';
import type { PassContext } from './context.ts';

const maxBlockSize = 8;
const maxPredecessors = 32;

export function threadJumps(fn: IrFunction, context: PassContext): boolean {
  let loops: Loops | undefined;
  const duplications: Duplication[] = [];
  const sources = new Set<Block>();
  const copied = new Set<Block>();
  for (const block of fn.blocks) {
    const { predecessors, instructions } = block;
    if (predecessors.length < 2 || predecessors.length > maxPredecessors) continue;
    if (!mayBeDecided(block) || sources.has(block)) continue;
    if (codeSize(instructions.slice(0, -1)) > maxBlockSize || !canDuplicate(block)) continue;
    for (let index = 0; index < predecessors.length; index++) {
      const from = predecessors[index];
      if (copied.has(from) || from === block) continue;
      const target = decidedSuccessor(block, index, context);
      if (!target) continue;
      // Threading through a loop's header would give the loop a second entry.
      loops ??= loopsOf(fn);
      const loop = loops.of(block);
      if (loop?.header === block && loops.contains(loop, target)) continue;
      duplications.push({ from, block, target });
      sources.add(from);
      copied.add(block);
    }
  }
  duplicateBlocks(fn, duplications);
  return duplications.length > 0;
}

/** A quick test. A value that the block gets from memory or a call is known on no edge. */
function mayBeDecided(block: Block): boolean {
  const { kind, operands } = terminatorOf(block);
  if (kind === kinds.otherTerminator)
    return block.instructions.length === 1 && block.phis.length > 0;
  const [test] = operands;
  const isOpaque = (value: Value): boolean =>
    isInstruction(value) && value.block === block && effectOf(value) !== 'none';
  return !isOpaque(test) && !(test.op === 'compare' && test.operands.some(isOpaque));
}

/** What the value is, where the block is entered from its predecessor of that index. */
function onEdge(value: Value, block: Block, index: number, context: PassContext): Value {
  if (!isInstruction(value) || value.block !== block) return value;
  if (value.op === 'phi') return value.operands[index];
  if (effectOf(value) !== 'none' || value.operands.length === 0) return value;
  const constants: Constant[] = [];
  for (const operand of value.operands) {
    const known = onEdge(operand, block, index, context);
    if (known.op !== 'constant') return value;
    constants.push(known);
  }
  return evaluate(value, constants, context.target.encoding) ?? value;
}

function decidedSuccessor(block: Block, index: number, context: PassContext): Block | undefined {
  const terminator = terminatorOf(block);
  if (terminator.op === 'jump') return joinsForTest(block, index) ? block.successors[0] : undefined;
  if (terminator.op !== 'branch' && terminator.op !== 'switch') return undefined;
  const [test] = terminator.operands;
  const value = onEdge(test, block, index, context);
  if (value.op === 'constant') return chosenSuccessor(block, value.value);
  if (terminator.op !== 'branch' || test.op !== 'compare' || test.block !== block) return undefined;

  const left = onEdge(test.operands[0], block, index, context);
  const right = onEdge(test.operands[1], block, index, context);
  // On a back edge, a value of this block would be the one from the trip before.
  if (isInstruction(left) && left.block === block) return undefined;
  if (isInstruction(right) && right.block === block) return undefined;
  const question = { condition: test.condition, left, right };
  for (let step = 0, to = block, from = block.predecessors[index]; step < 4; step++) {
    const fact = factOnEdge(from, to);
    const answer = fact && implies(fact, question);
    if (answer !== undefined) return block.successors[answer ? 0 : 1];
    if (from.predecessors.length !== 1) break;
    to = from;
    from = from.predecessors[0];
  }
  return undefined;
}

/** A block of phis alone, which hands a constant from this edge to a join that ends in a test. */
function joinsForTest(block: Block, index: number): boolean {
  const [next] = block.successors;
  if (block.instructions.length > 1 || next.successors.length < 2) return false;
  const edge = next.predecessors.indexOf(block);
  return next.phis.some(({ operands }) => {
    const value = operands[edge];
    return value.op === 'phi' && value.block === block && value.operands[index].op === 'constant';
  });
}
