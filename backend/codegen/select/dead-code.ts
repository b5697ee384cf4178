import type { MachineBlock, MachineFunction, MachineInstruction } from '../machine.ts';
import { firstVirtual, isVirtual, type Register } from '../registers.ts';

/**
 * Removes what was selected and then folded into all its users. One sweep is enough, because
 * `blocks` has every block before those that it dominates.
 */
export function removeDeadCode(fn: MachineFunction, blocks: readonly MachineBlock[]): void {
  const counts = new Array<number>(fn.registers.length).fill(0);
  const count = (register: Register, change: number) => {
    if (isVirtual(register)) counts[register - firstVirtual] += change;
  };
  const isUnused = (register: Register) => isVirtual(register) && !counts[register - firstVirtual];
  const survives = (instruction: MachineInstruction): boolean => {
    const { kind, defs, uses } = instruction;
    if (!defs.some(isUnused)) return true;
    if (kind === 'moves') {
      const dead = defs.map(isUnused);
      instruction.defs = defs.filter((_, at) => !dead[at]);
      instruction.uses = uses.filter((_, at) => !dead[at]);
      for (const use of uses.filter((_, at) => dead[at])) count(use, -1);
      return instruction.defs.length > 0;
    }
    if (!isRemovable(instruction)) return true;
    for (const use of uses) count(use, -1);
    return false;
  };

  for (const { instructions } of blocks) {
    for (const { uses } of instructions) for (const use of uses) count(use, 1);
  }
  for (const block of blocks.toReversed()) {
    block.instructions = block.instructions.reverse().filter(survives).reverse();
  }
}

function isRemovable({ kind, opcode, memory }: MachineInstruction): boolean {
  if (kind !== 'operation' || opcode.writesCodes) return false;
  return opcode.effect === 'none' || (opcode.effect === 'load' && memory?.access !== 'volatile');
}
