import { isInteger, sizeOf, type Type } from '../../ir/types.ts';
import { constantOf, type MachineFunction, type MachineInstruction, virtualOf } from './machine.ts';
import { isConstant, isVirtual, type RegisterClass } from './registers.ts';

export function classOfType(type: Type): RegisterClass {
  if (isInteger(type)) return 'integer';
  const size = sizeOf(type);
  if (size === 4) return 'single';
  return size === 8 ? 'double' : 'quad';
}

/** The class of the value that one of `moves` copies. Between two physical ones it is integer. */
export function classOfMove(
  fn: MachineFunction,
  { defs, uses }: MachineInstruction,
  at: number,
): RegisterClass {
  if (isVirtual(defs[at])) return virtualOf(fn, defs[at]).kind;
  if (isVirtual(uses[at])) return virtualOf(fn, uses[at]).kind;
  return isConstant(uses[at]) ? classOfType(constantOf(fn, uses[at]).type) : 'integer';
}
