import type { MachineBlock, MachineInstruction } from '../machine.ts';
import { firstVirtual } from '../registers.ts';
import type { Selection } from './selection.ts';

/**
 * Removes what was selected and then folded into all its users. One sweep is enough, because
 * `blocks` has every block before those that it dominates. Only a phi is read above its moves.
 */
export function removeDeadCode({ fn, carried }: Selection, blocks: readonly MachineBlock[]): void {
  const isNeeded = new Array<boolean>(firstVirtual + fn.registers.length);
  isNeeded.fill(true, 0, firstVirtual);
  for (const register of carried) isNeeded[register] = true;
  for (let index = blocks.length - 1; index >= 0; index--) {
    const { instructions } = blocks[index];
    // Those that are kept gather at the end.
    let first = instructions.length;
    for (let at = first - 1; at >= 0; at--) {
      const instruction = instructions[at];
      const { kind, defs } = instruction;
      if (kind === 'moves') {
        dropDeadMoves(instruction, isNeeded);
        if (defs.length === 0) continue;
      } else if (defs.length === 1 && !isNeeded[defs[0]] && isRemovable(instruction)) continue;
      const { uses } = instruction;
      for (let use = 0; use < uses.length; use++) if (uses[use] > 0) isNeeded[uses[use]] = true;
      instructions[--first] = instruction;
    }
    if (first > 0) blocks[index].instructions = instructions.slice(first);
  }
}

function dropDeadMoves({ defs, uses }: MachineInstruction, isNeeded: readonly boolean[]): void {
  let count = 0;
  for (let at = 0; at < defs.length; at++) {
    if (!isNeeded[defs[at]]) continue;
    defs[count] = defs[at];
    uses[count++] = uses[at];
  }
  if (count < defs.length) defs.length = uses.length = count;
}

function isRemovable({ kind, opcode, memory }: MachineInstruction): boolean {
  if (kind !== 'operation' || opcode.writesCodes) return false;
  return opcode.effect === 'none' || (opcode.effect === 'load' && memory?.access !== 'volatile');
}
