// Faults in assembly language.

import { error } from '../message.ts';

export const notSingleRegister = (number: number) =>
  error(`%f${number} cannot hold a single-precision operand; use %f0 to %f31`);
export const oddRegisterPair = () => error('a register pair must start at an even register');
export const misalignedRegister = (number: number, width: string, multiple: number) =>
  error(`%f${number} is not a ${width} register; its number must be a multiple of ${multiple}`);
export const swapWithOffset = () => error('the address of a compare-and-swap is one register');
export const indexWithAsiRegister = () =>
  error('an address with %asi takes a constant offset, not a register');
export const offsetWithSpaceNumber = () =>
  error('an address with a numbered address space takes no constant offset; use %asi');
