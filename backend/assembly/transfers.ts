// What an instruction does to the flow of control.

import { g0 } from '../isa/registers.ts';
import type { Instruction } from './statements.ts';

export const isCall = ({ row, operands }: Instruction): boolean =>
  row.name === 'call' ||
  (row.name === 'jmpl' && operands[1].kind === 'integer' && operands[1].number !== g0);

/** Whether control never goes on past the instruction's delay slot. */
export function isJump(instruction: Instruction | undefined): boolean {
  if (!instruction?.row.delayed || isCall(instruction)) return false;
  return instruction.row.condition === undefined || instruction.row.mnemonic === 'ba';
}

/** Whether the next instruction belongs to this one. `ba,a` skips it instead. */
export const hasDelaySlot = (instruction: Instruction | undefined): boolean =>
  instruction?.row.delayed === true && !(instruction.annul && isJump(instruction));
