// Marks the registers that instructions name or destroy. A physical register is never live from
// one block into another, except for the parameters at the entry.

import { classOfMove } from '../classes.ts';
import type { MachineFunction, MachineInstruction } from '../machine.ts';
import { isFloat, isPhysical, isVirtual, type Register, unitsOf } from '../registers.ts';
import type { Numbering } from './lifetimes.ts';
import { bankOf, bitsOf, type Occupancy } from './occupancy.ts';

export function reserveFixed(fn: MachineFunction, numbering: Numbering, occupancy: Occupancy) {
  const { instructions, pseudos } = numbering;
  const reserve = (register: Register, units: number, from: number, to: number) =>
    occupancy.take(bankOf(register), bitsOf(register, units), from, to);

  for (const number of pseudos) {
    const instruction = instructions[number];
    const { kind, defs, uses } = instruction;
    const position = 2 * number;
    if (kind === 'call') {
      occupancy.takeForCall(position + 1);
    } else if (kind === 'asm') {
      for (const register of [...defs, ...uses]) {
        if (isPhysical(register)) reserve(register, 1, position, position + 2);
      }
    } else if (kind === 'moves') {
      // Moves stand right beside the instruction that takes or gives their physical registers.
      for (let at = 0; at < defs.length; at++) {
        if (isPhysical(defs[at])) {
          const end = position + (instructions[number + 1].kind === 'asm' ? 4 : 3);
          reserve(defs[at], unitsAt(fn, instruction, at), position + 1, end);
        } else if (isPhysical(uses[at]) && isVirtual(defs[at])) {
          const from = startOfSource(instructions, number);
          reserve(uses[at], unitsAt(fn, instruction, at), from, position + 1);
        }
      }
    }
  }
}

function unitsAt(fn: MachineFunction, moves: MachineInstruction, at: number): number {
  const hasFloat = isFloat(moves.defs[at]) || isFloat(moves.uses[at]);
  return hasFloat ? unitsOf(classOfMove(fn, moves, at)) : 1;
}

/** Results come from the instruction before. Parameters come from the start of the function. */
function startOfSource(instructions: readonly MachineInstruction[], number: number): number {
  const before = number > 0 ? instructions[number - 1].kind : undefined;
  if (before === 'call') return 2 * number - 1;
  return before === 'asm' ? 2 * number - 2 : 0;
}
