// The registers that a decimal instruction reads and writes, as the architecture defines them.
//
// This repeats on purpose what the simulator knows of fields and flags, and imports none of it:
// a check that shared the wiring of the unit would share its faults.

import { state } from '../../simulator/machine/layout.ts';
import type { Operation } from '../vectors/operations.ts';

/** Each is a list of indexes into the machine's words, the most significant first. */
export interface Operands {
  readonly sources: readonly (readonly number[])[];
  readonly destination: readonly number[];
}

export const [dfsrIndex, fsrIndex] = [state.dfsr / 4, state.fsr / 4];

/** The words of a doubleword lie in the host's order. */
const floatIndex = (register: number) => state.floats / 4 + (register ^ 1);
const codeIndex = (number: number) => state.floatCodes / 4 + number;

/** Every word that could take a result, by its index. */
export const registerNames: ReadonlyMap<number, string> = new Map([
  ...Array.from(
    { length: 64 },
    (_, at) => [floatIndex(at), `%f${at < 32 ? at : at & ~1}`] as const,
  ),
  ...Array.from({ length: 4 }, (_, at) => [codeIndex(at), `%fcc${at}`] as const),
]);

const fieldShifts = { rd: 25, rs1: 14, rs3: 9, rs2: 0 };

export function operandsOf({ arity, inputs, output }: Operation, word: number) {
  const register = (shift: number, width: number) => {
    // The field's lowest bit is bit 5 of the register's number.
    const first = ((word >>> shift) & 0x1e) | (((word >>> shift) & 1) << 5);
    return Array.from({ length: width / 32 }, (_, at) => floatIndex(first + at));
  };
  const { rd, rs1, rs2, rs3 } = fieldShifts;
  const shifts = arity === 1 ? [rs2] : [rs1, rs2, rs3].slice(0, arity);
  return {
    sources: shifts.map((shift) => register(shift, inputs[0].width)),
    destination:
      output.type.kind === 'code' ? [codeIndex((word >>> rd) & 3)] : register(rd, output.width),
  } satisfies Operands;
}

export const roundingOf = (dfsr: number) => (dfsr >>> 5) & 7;
export const reservedRounding = 7;
export const flagsOf = (dfsr: number) => dfsr & 0x1f;
export const dfsrAfter = (dfsr: number, flags: number) => (dfsr & ~0x1f) | flags;

/** For DFSR's underflow, overflow, invalid, inexact and divide by zero, the bit in FSR.cexc. */
const currentBits = [4, 8, 16, 1, 2];
const inexactBit = 1;

const currentOf = Array.from({ length: 32 }, (_, flags) =>
  currentBits.reduce((bits, bit, at) => (flags & (1 << at) ? bits | bit : bits), 0),
);

/** Those of the flags that FSR.tem enables, as in FSR.cexc. */
export const trapsOf = (fsr: number, flags: number) => currentOf[flags] & (fsr >>> 23);

const trapType = { mask: 7 << 14, ieee: 1 << 14 };

/** FSR.ftt means something only once an instruction has trapped. */
export const withoutTrapType = (fsr: number) => fsr & ~trapType.mask;

export function fsrAfter(fsr: number, flags: number): number {
  const kept = withoutTrapType(fsr) & ~0x1f;
  const traps = trapsOf(fsr, flags);
  if (traps === 0) return kept | currentOf[flags] | (currentOf[flags] << 5);
  // Nothing accrues, and an overflow or underflow that traps is reported without its inexact.
  return kept | trapType.ieee | (traps & ~inexactBit || inexactBit);
}
