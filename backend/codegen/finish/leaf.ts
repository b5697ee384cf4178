// Moves code that was allocated for a window of its own into its caller's window.

import { i0, i7, o0, sp } from '../../isa/registers.ts';
import type { MachineBlock } from '../machine.ts';
import { f0, leafRegisters, type Register } from '../registers.ts';

/** The name that a register has in the caller's window, if it has one. */
export const asCallerSees = (register: Register) =>
  register >= i0 && register < i7 ? register - i0 + o0 : register;

const isLocal = (register: Register) => register >= o0 && register < i0;

/**
 * A spare in or global for each out and local that the blocks use, if there are enough. The mask
 * `kept` has registers that are not spare although the blocks do not name them.
 */
export function leafNames(
  blocks: readonly MachineBlock[],
  kept = 0,
): Map<Register, Register> | undefined {
  let used = 0;
  const locals: Register[] = [];
  const note = (registers: readonly Register[]) => {
    for (const register of registers) {
      if (register >= f0 || (used >> register) & 1) continue;
      used |= 1 << register;
      if (isLocal(register)) locals.push(register);
    }
  };
  for (const { instructions } of blocks) {
    for (const { defs, uses } of instructions) {
      note(defs);
      note(uses);
    }
  }
  const names = new Map<Register, Register>();
  if (locals.length === 0) return names;
  const spare = leafRegisters.filter((register) => !(((used | kept) >> register) & 1));
  for (const register of locals) {
    const name = spare.pop();
    if (name === undefined || register === sp) return undefined;
    names.set(register, name);
  }
  return names;
}

export function rename(
  blocks: readonly MachineBlock[],
  names: ReadonlyMap<Register, Register>,
): void {
  const renameAll = (registers: Register[]) => {
    for (let at = 0; at < registers.length; at++) {
      const register = registers[at];
      if (register >= o0) registers[at] = asCallerSees(names.get(register) ?? register);
    }
  };
  for (const block of blocks) {
    block.isLeaf = true;
    for (const { defs, uses } of block.instructions) {
      renameAll(defs);
      renameAll(uses);
    }
  }
}
