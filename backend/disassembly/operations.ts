// The decimal operation that an instruction or a helper's call carries out.

import { bitsOf, isDecimal } from '../../ir/types.ts';
import type { Width } from '../../runtime/decimal/core.ts';
import type { Register } from '../assembly/operands.ts';
import type { DecimalEncoding } from '../elf/note.ts';
import { helperNamed } from '../explain/library-calls.ts';
import type { Line } from './decode.ts';

/** Integer registers are 0 to 31, and the double register %fN is `floatBase + N`. */
export const floatBase = 32;

export interface DecimalUse {
  /** Two for a 128-bit operand, and otherwise one. */
  readonly registers: readonly number[];
  /** Absent for an operand that is no decimal, such as that of a conversion. */
  readonly width: Width | undefined;
  readonly encoding: DecimalEncoding;
}

export interface DecimalOperation {
  /** As the IR names it. For an instruction, only `fadd`, `fsub` and `fmul` are told apart. */
  readonly op: string | undefined;
  readonly uses: readonly DecimalUse[];
  readonly result?: number;
}

const numberOf = ({ kind, number }: Register) =>
  kind === 'float' ? floatBase + (number & ~1) : number;

const registersOf = (register: Register, isQuad: boolean) =>
  isQuad ? [numberOf(register), numberOf(register) + 2] : [numberOf(register)];

const arithmetic: Readonly<Record<string, string>> = {
  '$1 + $2': 'fadd',
  '$1 - $2': 'fsub',
  '$1 * $2': 'fmul',
};

export function operationOf({ instruction, callee }: Line): DecimalOperation | undefined {
  if (!instruction) return undefined;
  const { row, operands } = instruction;
  if (row.meaning) {
    const uses = operands.flatMap((operand, at): DecimalUse[] => {
      const { kind, role } = row.slots[at];
      if (operand.kind !== 'float' || role !== 'read') return [];
      const width = row.name === 'dfxtod' ? undefined : kind === 'quad' ? 128 : 64;
      return [{ registers: registersOf(operand, kind === 'quad'), width, encoding: 'dpd' }];
    });
    return { op: arithmetic[row.meaning], uses };
  }
  const helper = helperNamed(callee ?? '');
  if (!helper) return undefined;
  const uses = helper.operands.map(({ type, register }) => ({
    registers: registersOf(register, bitsOf(type) === 128),
    width: isDecimal(type) ? (bitsOf(type) as Width) : undefined,
    encoding: helper.encoding,
  }));
  return { op: helper.op, uses, result: numberOf(helper.result) };
}
