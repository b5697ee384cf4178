// Moves a pure instruction down past a branch when only one side needs its value.

import { loopsOf } from '../analysis/cache.ts';
import type { Loops } from '../analysis/loops.ts';
import { countUses } from '../analysis/uses.ts';
import { effectOf } from '../effects.ts';
import { type Block, type IrFunction, terminatorOf } from '../module.ts';
import { type Instruction, isInstruction, type Value } from '../values.ts';

/** How far up the dominator tree a place is looked for. */
const searchLimit = 16;
const longestSearched = 500;

export function sinkInstructions(fn: IrFunction): boolean {
  if (fn.blocks.length < 3) return false;
  const loops = loopsOf(fn);
  const { dominators } = loops;
  /** By instruction id, the lowest block that dominates the uses so far, or else its own. */
  const lowest: (Block | undefined)[] = new Array(fn.valueCount);
  const use = (value: Value, place: Block): void => {
    if (!isInstruction(value)) return;
    let above = lowest[value.id] ?? place;
    for (let left = searchLimit; above !== value.block && !dominators.dominates(above, place); ) {
      above = (left-- > 0 && dominators.parent[above.id]) || value.block;
    }
    lowest[value.id] = above;
  };
  const destinationOf = (instruction: Instruction): Block => {
    const home = instruction.block;
    let block = lowest[instruction.id];
    if (block === home || effectOf(instruction) !== 'none') return home;
    for (let step = 0; block && block !== home && step < searchLimit; step++) {
      if (block.predecessors.length === 1 && loops.of(block) === loops.of(home)) return block;
      block = dominators.parent[block.id];
    }
    return home;
  };

  for (const { phis, predecessors } of fn.blocks) {
    for (const { operands } of phis) {
      for (let at = 0; at < operands.length; at++) {
        const value = operands[at];
        const isWide = operands.length > searchLimit && isInstruction(value);
        use(value, isWide ? value.block : predecessors[at]);
      }
    }
  }
  const sunkInto = new Map<Block, Instruction[]>();
  for (const block of dominators.preorder.toReversed()) {
    const { instructions } = block;
    let isShorter = false;
    for (let at = instructions.length - 1; at >= 0; at--) {
      const instruction = instructions[at];
      const destination = destinationOf(instruction);
      for (const operand of instruction.operands) use(operand, destination);
      if (destination === block) continue;
      instruction.block = destination;
      isShorter = true;
      const sunk = sunkInto.get(destination);
      if (sunk) sunk.push(instruction);
      else sunkInto.set(destination, [instruction]);
    }
    if (isShorter) block.instructions = instructions.filter((each) => each.block === block);
  }
  for (const [block, sunk] of sunkInto) {
    block.instructions = sunk.reverse().concat(block.instructions);
  }
  return delaySteps(fn, loops) || sunkInto.size > 0;
}

/**
 * Moves a sum such as that of `*p++`, which only a phi takes, to the end of the block that hands it
 * on. The old value is dead by then, so both can have one register.
 */
function delaySteps(fn: IrFunction, loops: Loops): boolean {
  let uses: number[] | undefined;
  let changed = false;
  for (const { phis, predecessors } of fn.blocks) {
    for (const phi of phis) {
      phi.operands.forEach((sum, at) => {
        if (sum.op !== 'add' || sum.operands[1].op !== 'constant') return;
        const [from, home] = [predecessors[at], sum.block];
        if (loops.of(from) !== loops.of(home) || home.instructions.length > longestSearched) return;
        const [test] = terminatorOf(from).operands;
        const place = from.instructions.at(-2) === test ? -2 : -1;
        if (from.instructions.at(place - 1) === sum) return;
        uses ??= countUses(fn);
        if (uses[sum.id] !== 1) return;
        home.instructions.splice(home.instructions.indexOf(sum), 1);
        from.instructions.splice(place, 0, sum);
        sum.block = from;
        changed = true;
      });
    }
  }
  return changed;
}
