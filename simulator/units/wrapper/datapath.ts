// What a design supplies to the wrapper.

import type { Operand } from './operand.ts';
import type { Rounder } from './rounder.ts';

/**
 * Arithmetic on finite numbers. Subtraction and negation are already in the operands' signs, and
 * each method ends by handing its result to the rounder.
 */
export interface Datapath {
  add(a: Operand, b: Operand): void;
  multiply(a: Operand, b: Operand): void;
  multiplyAdd(a: Operand, b: Operand, c: Operand): void;
  /** Neither operand is zero. */
  divide(a: Operand, b: Operand): void;
}

/** Builds a datapath for the rounder's format, with every register that it will need. */
export type Design = (rounder: Rounder) => Datapath;
