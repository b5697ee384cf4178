// Values keep no lists of their users. These are worked out on demand, and `cache.ts` keeps them.

import type { IrFunction } from '../module.ts';
import { type Instruction, isInstruction } from '../values.ts';

export function forEachInstruction(
  fn: IrFunction,
  visit: (instruction: Instruction) => void,
): void {
  for (const block of fn.blocks) {
    for (const phi of block.phis) visit(phi);
    for (const instruction of block.instructions) visit(instruction);
  }
}

export function findOperations(fn: IrFunction): ReadonlySet<Instruction['op']> {
  const found = new Set<Instruction['op']>();
  forEachInstruction(fn, ({ op }) => found.add(op));
  return found;
}

/** By instruction id, how many operands name it. */
export function countUses(fn: IrFunction): Int32Array {
  const counts = new Int32Array(fn.valueCount);
  forEachInstruction(fn, ({ operands }) => {
    for (const operand of operands) if (isInstruction(operand)) counts[operand.id]++;
  });
  return counts;
}

/** By instruction id, its users, once for each operand that names it. */
export type Users = readonly (readonly Instruction[] | undefined)[];

export function findUsers(fn: IrFunction): Users {
  const users: (Instruction[] | undefined)[] = new Array(fn.valueCount);
  forEachInstruction(fn, (user) => {
    for (const operand of user.operands) {
      if (!isInstruction(operand)) continue;
      const known = users[operand.id];
      if (known) known.push(user);
      else users[operand.id] = [user];
    }
  });
  return users;
}
