// Moves a pure instruction down past a branch when only one side needs its value.

import { loopsOf, usersOf } from '../analysis/cache.ts';
import { effectOf } from '../effects.ts';
import type { Block, IrFunction } from '../module.ts';
import type { Instruction } from '../values.ts';

/** How far up the dominator tree a place is looked for. */
const reach = 16;

export function sinkInstructions(fn: IrFunction): boolean {
  if (fn.blocks.length < 3) return false;
  const loops = loopsOf(fn);
  const { dominators } = loops;
  const users = usersOf(fn);
  const arrivals = new Map<Block, Instruction[]>();

  const destinationOf = (instruction: Instruction): Block | undefined => {
    const home = instruction.block;
    const places: Block[] = [];
    for (const user of users[instruction.id] ?? []) {
      if (user.op !== 'phi') places.push(user.block);
      else if (user.operands.length > reach) return undefined;
      else
        places.push(
          ...user.block.predecessors.filter((_, at) => user.operands[at] === instruction),
        );
      if (places.at(-1) === home) return undefined;
    }
    let block: Block | undefined = places[0];
    for (let step = 0; block && block !== home && step < reach; step++) {
      const candidate: Block = block;
      const isSide = block.predecessors.length === 1 && loops.of(block) === loops.of(home);
      if (isSide && places.every((place) => dominators.dominates(candidate, place))) return block;
      block = dominators.parent[block.id];
    }
    return undefined;
  };

  for (const block of dominators.preorder.toReversed()) {
    const kept = block.instructions.reverse().filter((instruction) => {
      const destination = effectOf(instruction) === 'none' && destinationOf(instruction);
      if (!destination) return true;
      instruction.block = destination;
      const arrived = arrivals.get(destination);
      if (arrived) arrived.push(instruction);
      else arrivals.set(destination, [instruction]);
      return false;
    });
    block.instructions = kept.reverse();
  }
  for (const [block, arrived] of arrivals)
    block.instructions = arrived.reverse().concat(block.instructions);
  return arrivals.size > 0;
}
