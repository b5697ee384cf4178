// Moves code that was allocated for a window of its own into its caller's window.

import { i0, i7, o0, sp } from '../../isa/registers.ts';
import type { MachineBlock } from '../machine.ts';
import { leafRegisters, type Register } from '../registers.ts';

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
  const used = new Set<Register>();
  forEachRegisterList(blocks, (registers) => {
    for (const register of registers) used.add(register);
  });
  const spare = leafRegisters.filter(
    (register) => !used.has(register) && !((kept >> register) & 1),
  );
  const names = new Map<Register, Register>();
  for (const register of used) {
    if (!isLocal(register)) continue;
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
  forEachRegisterList(blocks, (registers) => {
    registers.forEach((register, at) => {
      registers[at] = asCallerSees(names.get(register) ?? register);
    });
  });
  for (const block of blocks) block.isLeaf = true;
}

function forEachRegisterList(
  blocks: readonly MachineBlock[],
  visit: (registers: Register[]) => void,
): void {
  for (const { instructions } of blocks) {
    for (const { defs, uses } of instructions) {
      visit(defs);
      visit(uses);
    }
  }
}
