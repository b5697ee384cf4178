// Moves a pure instruction down past a branch when only one side needs its value.

import { loopsOf, usersOf } from '../analysis/cache.ts';
import type { Loops } from '../analysis/loops.ts';
import type { Users } from '../analysis/uses.ts';
import { effectOf } from '../effects.ts';
import { type Block, type IrFunction, terminatorOf } from '../module.ts';
import type { Instruction } from '../values.ts';

/** How far up the dominator tree a place is looked for. */
const searchLimit = 16;
const longestSearched = 500;

export function sinkInstructions(fn: IrFunction): boolean {
  if (fn.blocks.length < 3) return false;
  const loops = loopsOf(fn);
  const { dominators } = loops;
  const users = usersOf(fn);
  const sources = new Set<Block>();
  const sunkInto = new Map<Block, Instruction[]>();

  const destinationOf = (instruction: Instruction): Block | undefined => {
    const home = instruction.block;
    const all = users[instruction.id] ?? [];
    for (const user of all) if (user.block === home && user.op !== 'phi') return undefined;
    const useBlocks: Block[] = [];
    for (const { op, operands, block } of all) {
      if (op !== 'phi') useBlocks.push(block);
      else if (operands.length > searchLimit) return undefined;
      else useBlocks.push(...block.predecessors.filter((_, at) => operands[at] === instruction));
    }
    if (useBlocks.includes(home)) return undefined;
    let block: Block | undefined = useBlocks[0];
    for (let step = 0; block && block !== home && step < searchLimit; step++) {
      const candidate: Block = block;
      const isSide = block.predecessors.length === 1 && loops.of(block) === loops.of(home);
      if (isSide && useBlocks.every((used) => dominators.dominates(candidate, used))) return block;
      block = dominators.parent[block.id];
    }
    return undefined;
  };

  for (const block of dominators.preorder.toReversed()) {
    if (block.successors.length === 0) continue;
    const { instructions } = block;
    for (let at = instructions.length - 2; at >= 0; at--) {
      const instruction = instructions[at];
      const destination = effectOf(instruction) === 'none' && destinationOf(instruction);
      if (!destination) continue;
      instruction.block = destination;
      sources.add(block);
      const sunk = sunkInto.get(destination);
      if (sunk) sunk.push(instruction);
      else sunkInto.set(destination, [instruction]);
    }
  }
  for (const block of sources) {
    block.instructions = block.instructions.filter((instruction) => instruction.block === block);
  }
  for (const [block, sunk] of sunkInto)
    block.instructions = sunk.reverse().concat(block.instructions);
  return delaySteps(fn, users, loops) || sunkInto.size > 0;
}

/**
 * Moves a sum such as that of `*p++`, which only a phi takes, to the end of the block that hands it
 * on. The old value is dead by then, so both can have one register.
 */
function delaySteps(fn: IrFunction, users: Users, loops: Loops): boolean {
  let changed = false;
  for (const { phis, predecessors } of fn.blocks) {
    for (const phi of phis) {
      phi.operands.forEach((sum, at) => {
        if (sum.op !== 'add' || sum.operands[1].op !== 'constant' || users[sum.id]?.length !== 1)
          return;
        const [from, home] = [predecessors[at], sum.block];
        if (loops.of(from) !== loops.of(home) || home.instructions.length > longestSearched) return;
        const [test] = terminatorOf(from).operands;
        const place = from.instructions.at(-2) === test ? -2 : -1;
        if (from.instructions.at(place - 1) === sum) return;
        home.instructions.splice(home.instructions.indexOf(sum), 1);
        from.instructions.splice(place, 0, sum);
        sum.block = from;
        changed = true;
      });
    }
  }
  return changed;
}
