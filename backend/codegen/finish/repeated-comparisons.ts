// `if (a == b) ... else if (a < b)` compares once: the codes survive the first branch.

import { g0 } from '../../isa/registers.ts';
import type { MachineFunction, MachineInstruction } from '../machine.ts';

const setsCodes = ({ kind, opcode }: MachineInstruction) =>
  kind === 'call' || kind === 'asm' || opcode.writesCodes === 'ccr';

export function dropRepeatedComparisons(fn: MachineFunction): void {
  for (const { predecessors, instructions } of fn.blocks) {
    if (predecessors.length !== 1) continue;
    const above = predecessors[0].instructions;
    // A branch that reads the codes keeps anything that sets them out of its unannulled slot.
    if (above[above.length - 1].opcode.readsCodes !== 'ccr') continue;
    const [from, to] = [above.findLastIndex(setsCodes), instructions.findIndex(setsCodes)];
    if (from < 0 || to < 0 || !isSameComparison(above[from], instructions[to])) continue;
    const { uses } = instructions[to];
    const between = [...above.slice(from + 1), ...instructions.slice(0, to)];
    if (!between.some(({ defs }) => defs.some((def) => uses.includes(def)))) {
      instructions.splice(to, 1);
    }
  }
}

function isSameComparison(a: MachineInstruction, b: MachineInstruction): boolean {
  const isComparison = ({ opcode, defs }: MachineInstruction) =>
    opcode.name === 'subcc' && defs[0] === g0;
  const hasSameOperands =
    a.immediate === b.immediate && a.uses.every((use, at) => use === b.uses[at]);
  return isComparison(a) && isComparison(b) && hasSameOperands;
}
