import { error } from '../message.ts';

export const asmOperandNotConstant = () =>
  error("an 'asm' operand with an immediate constraint is not a constant");

export const asmOperandTooWide = () =>
  error("a 16-byte 'asm' operand does not fit in an integer register");

export const asmNeedsTooManyRegisters = () =>
  error("the operands and clobbers of this 'asm' need more registers than there are");

export const unusableRegister = (name: string) =>
  error(`'${name}' is not a register that an 'asm' operand can be given`);

export const unknownAsmModifier = (modifier: string) =>
  error(`the operand modifier '%${modifier}' is not supported in 'asm'`);

export const functionTooLarge = (name: string) =>
  error(`function '${name}' has more than the 8 MiB of code that a branch can cross`);
