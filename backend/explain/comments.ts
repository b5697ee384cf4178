// The wording and the columns that annotated assembly and disassembly have in common.

import { decimal64, finite, print } from '../../runtime/decimal/core.ts';
import { printOperand } from '../assembly/print-instruction.ts';
import type { Instruction } from '../assembly/statements.ts';
import { meaningOf } from '../isa/decimal.ts';
import type { Helper } from './library-calls.ts';
import type { Range, Stall, Trip } from './stalls.ts';

/** What to call an operation's values. One without a name is shown as its register. */
export interface OperandNames {
  readonly result?: string;
  readonly sources: readonly (string | undefined)[];
}

/** The comment on an instruction. */
export interface Comment {
  readonly meaning: string;
  /** For a second column. */
  readonly remarks?: readonly (string | undefined)[];
  /** Advice, for a line of its own. */
  readonly hint?: string;
}

const widestMeaning = 44;

/** The texts of one function's comments, with the second column aligned through all of them. */
export function inColumns(comments: readonly Comment[]): string[] {
  const seconds = comments.map(({ remarks = [] }) => remarks.filter(Boolean).join('  '));
  const width = comments.reduce((widest, { meaning: { length } }, at) => {
    return seconds[at] && length <= widestMeaning ? Math.max(widest, length) : widest;
  }, 0);
  return comments.map(({ meaning, hint }, at) => {
    const line =
      meaning && seconds[at] ? `${meaning.padEnd(width)}   ${seconds[at]}` : meaning || seconds[at];
    return hint ? `${line}\n${hint}` : line;
  });
}

export function instructionMeaning({ row, operands }: Instruction, names: OperandNames): string {
  let next = 0;
  const texts = operands.map((operand, at) => {
    const name = row.slots[at].role === 'read' ? names.sources[next++] : names.result;
    return name ?? printOperand(operand);
  });
  return meaningOf(row, texts) ?? '';
}

/** `rescale` is handed only the biased exponent of the constant that the source quantizes to. */
export const quantumOf = (biased: string | undefined) =>
  biased && /^\d+$/.test(biased)
    ? print(finite(false, 1n, Number(biased) + decimal64.minExponent))
    : undefined;

export function helperMeaning(
  { op, meaning, operands, result }: Helper,
  names: OperandNames,
): string {
  const sources =
    op === 'rescale' ? [names.sources[0], quantumOf(names.sources[1])] : names.sources;
  const source = (at: number) => sources[at] ?? printOperand(operands[at].register);
  const computed = meaning.replace(/\$(\d)/g, (_, number) => source(number - 1));
  return `${names.result ?? printOperand(result)} = ${computed}`;
}

const spelled = ({ least, most }: Range) => (least === most ? `${most}` : `${least} to ${most}`);

function describeTrip(trip: Trip): string {
  const path = trip.hasChoices ? ' on the straight path' : '';
  return `loop: ${spelled(trip)} cycles a trip${path}${trip.hasCalls ? ', and its callees' : ''}`;
}

/** Only a decimal instruction says so when it has no stall. */
export function describeStall({ row }: Instruction, stall: Stall): string {
  const { wait, reason, busy, followsStore, trip } = stall;
  const idle = row.set ? 'no stall' : '';
  const before = wait.most === 0 ? idle : `stall ${spelled(wait)} ${reason}`;
  const after = busy.most > 1 && `busy for ${spelled(busy)}${followsStore ? ' after a store' : ''}`;
  const own = [before, after].filter(Boolean).join(', then ');
  return [own, trip && describeTrip(trip)].filter(Boolean).join('; ');
}

/** Why a multiply and the add that takes its product are two operations. */
export const fusingHints = {
  option: 'not fused with the multiply: -ffp-contract=on would fuse them',
  pragma: 'not fused with the multiply: #pragma STDC FP_CONTRACT OFF overrides -ffp-contract',
  apart: 'not fused with the multiply: -ffp-contract=on fuses them only within one expression',
} as const;
