// Values keep no lists of their users. These are worked out on demand, and `cache.ts` keeps them.
//
// A pass that wants few instructions should ask for them here. These loops are hot enough for V8
// to optimise early, where a loop of the pass's own would run unoptimised.

import { kinds } from '../kinds.ts';
import type { Block, IrFunction } from '../module.ts';
import type { Instruction } from '../values.ts';

export function forEachInstruction(
  fn: IrFunction,
  visit: (instruction: Instruction) => void,
): void {
  for (const block of fn.blocks) {
    for (const phi of block.phis) visit(phi);
    for (const instruction of block.instructions) visit(instruction);
  }
}

/** The instructions of these kinds, in layout order. Phis are left out. */
export function instructionsIn(blocks: readonly Block[], mask: number): Instruction[] {
  const found: Instruction[] = [];
  for (const { instructions } of blocks) {
    for (const instruction of instructions) if (instruction.kind & mask) found.push(instruction);
  }
  return found;
}

export function instructionsOfKind(fn: IrFunction, mask: number): Instruction[] {
  return fn.kinds & mask ? instructionsIn(fn.blocks, mask) : [];
}

/** The phis and instructions that have an operand of these kinds, in layout order. */
export function usersOfKind(fn: IrFunction, mask: number): Instruction[] {
  const found: Instruction[] = [];
  for (const { phis, instructions } of fn.blocks) {
    if (phis.length > 0) addUsersOfKind(phis, mask, found);
    addUsersOfKind(instructions, mask, found);
  }
  return found;
}

function addUsersOfKind(list: readonly Instruction[], mask: number, found: Instruction[]): void {
  for (const user of list) {
    const { operands } = user;
    let left = operands.length;
    while (left > 0 && !(operands[left - 1].kind & mask)) left--;
    if (left > 0) found.push(user);
  }
}

/** By instruction id, how many operands name it. */
export function countUses(fn: IrFunction): number[] {
  const counts = new Array<number>(fn.valueCount).fill(0);
  for (const { phis, instructions } of fn.blocks) {
    if (phis.length > 0) countUsesIn(phis, counts);
    countUsesIn(instructions, counts);
  }
  return counts;
}

/** A use of a value that is about to be replaced counts for its replacement. */
export function countUsesIn(users: readonly Instruction[], counts: number[]): void {
  for (const { operands } of users) {
    for (const operand of operands) {
      const { id } = operand.replacement ?? operand;
      if (id >= 0) counts[id]++;
    }
  }
}

/** By instruction id, its users, once for each operand that names it. */
export type Users = readonly (readonly Instruction[] | undefined)[];

export function findUsers(fn: IrFunction): Users {
  const users: (Instruction[] | undefined)[] = new Array(fn.valueCount);
  for (const { phis, instructions } of fn.blocks) {
    if (phis.length > 0) addUsers(phis, users);
    addUsers(instructions, users);
  }
  return users;
}

export function addUsers(list: readonly Instruction[], users: (Instruction[] | undefined)[]): void {
  for (const user of list) {
    for (const { id } of user.operands) {
      if (id < 0) continue;
      const known = users[id];
      if (known) known.push(user);
      else users[id] = [user];
    }
  }
}

/** The name in each operand that is a symbol. */
export function findReferences(fn: IrFunction): string[] {
  const names: string[] = [];
  for (const { operands } of usersOfKind(fn, kinds.symbol)) {
    for (const operand of operands) if (operand.op === 'symbol') names.push(operand.name);
  }
  return names;
}
