// What the annotator knows about a statement, in a form that a program can read too.

import type { Position } from '../../../ir/values.ts';
import type { Statement } from '../../assembly/statements.ts';
import type { DecimalBits } from '../../explain/constants.ts';
import { type MachineConstant, unnamed, type VirtualRegister } from '../machine.ts';

export interface StatementFacts {
  /** The source that it came from or, on a comment, the source that it shows. */
  readonly position?: Position;
  /** The decimal constants that it holds, makes or uses. */
  readonly constants?: readonly DecimalBits[];
}

export type Annotated = Statement & StatementFacts;

/** The value of a step on the way to a constant that takes several instructions. */
export function partOf(constant: MachineConstant): VirtualRegister & { isPart: true } {
  return { ...unnamed('integer', constant), isPart: true };
}

export const isPart = (value: VirtualRegister | undefined): boolean =>
  value !== undefined && 'isPart' in value;
