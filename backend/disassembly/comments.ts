// The comments on a disassembled function, in the same form as those of annotated assembly.

import { hexDigits } from '../../diagnostics/wording.ts';
import type { Position } from '../../ir/values.ts';
import type { Instruction } from '../assembly/statements.ts';
import { hasDelaySlot } from '../assembly/transfers.ts';
import { type LineTable, lineAt } from '../elf/lines.ts';
import type { DecimalNote } from '../elf/note.ts';
import {
  type Comment,
  describeStall,
  fusingHints,
  helperMeaning,
  inColumns,
  instructionMeaning,
} from '../explain/comments.ts';
import {
  type Hardware,
  type Helper,
  helperNamed,
  reasonForFunction,
  reasonForHelper,
} from '../explain/library-calls.ts';
import { type Placed, placeSourceLines } from '../explain/source-lines.ts';
import { predictStalls } from '../explain/stalls.ts';
import { sp } from '../isa/registers.ts';
import type { Line } from './decode.ts';
import { operationOf } from './operations.ts';

export interface Commented {
  readonly line: Line;
  readonly isInSlot: boolean;
  /** The source lines to show above it. */
  readonly headings: readonly Position[];
  readonly comment: string;
}

export function commented(
  lines: readonly Line[],
  note: DecimalNote,
  table: LineTable,
  isLinked: boolean,
): Commented[] {
  const indexes = new Map<number | undefined, number>(
    lines.map(({ address }, at) => [address, at]),
  );
  const code = lines.map(({ instruction, target }) => ({
    instruction,
    target: indexes.get(target),
  }));
  const stalls = predictStalls(code, isLinked ? lines[0].address : undefined);
  let next = 0;
  const notes = splitAtTargets(lines).flatMap((part) => {
    const placed = part.map(({ address, instruction, operand }, at): Placed => {
      const range = lineAt(table, address);
      return {
        position: range && { file: range.file, line: range.line, column: 0 },
        isIncidental: instruction?.row.name === 'sethi' && operand !== undefined,
        isDecimal: instruction?.row.set !== undefined,
        isInSlot: hasDelaySlot(part[at - 1]?.instruction),
      };
    });
    return placeSourceLines(placed).map(({ headings, tag }, at) => {
      const line = part[at];
      const { instruction, relocation } = line;
      const said = instruction && explain(line, instruction, note);
      const stall = stalls[next++];
      const timing = instruction && stall && describeStall(instruction, stall);
      const remarks = [...(said?.remarks ?? []), timing, relocation, tag];
      return { meaning: '', ...said, remarks, line, headings, isInSlot: placed[at].isInSlot };
    });
  });
  return inColumns(notes).map((comment, at) => ({ ...notes[at], comment }));
}

function splitAtTargets(lines: readonly Line[]): Line[][] {
  const targets = new Set(lines.map(({ target }) => target));
  const parts: Line[][] = [[]];
  for (const line of lines) {
    if (targets.has(line.address)) parts.push([]);
    parts[parts.length - 1].push(line);
  }
  return parts;
}

function explain(line: Line, instruction: Instruction, note: DecimalNote): Comment {
  const { sources = [], remarks, callee = '' } = line;
  const names = { sources: sources.map(({ name }) => name) };
  const op = operationOf(line)?.op;
  const couldFuse = (op === 'fadd' || op === 'fsub') && sources.some(({ isProduct }) => isProduct);
  const hint = couldFuse ? fusingHints.apart : undefined;
  if (instruction.row.set) return { meaning: instructionMeaning(instruction, names), hint };
  const helper = helperNamed(callee);
  if (helper) {
    const reason = reasonForHelper(helper, likelyHardware(helper, note));
    return { meaning: helperMeaning(helper, names), remarks: [reason, ...remarks], hint };
  }
  const meaning = frameOf(instruction) ?? destinationOf(line) ?? remarks.join(', ');
  return { meaning, remarks: [reasonForFunction(callee)] };
}

/** The note gives the instruction set. A fused call within that set means -msoft-dfma. */
function likelyHardware({ inIntegers }: Helper, { set }: DecimalNote): Hardware {
  return { hardDfp: set !== undefined && !inIntegers, hardDfma: false, isa: set ?? 'base' };
}

function frameOf({ row, operands: [base, amount] }: Instruction): string | undefined {
  if (row.name !== 'save' || base.kind !== 'integer' || base.number !== sp) return undefined;
  return amount.kind === 'constant' ? `a frame of ${-amount.value} bytes` : undefined;
}

/** A place within a function, as the first column shows it. An object's sections are 2^32 apart. */
function destinationOf({ target, instruction }: Line): string | undefined {
  if (target === undefined || instruction?.operands.at(-1)?.kind === 'symbol') return undefined;
  return `to ${hexDigits(target % 2 ** 32)}`;
}
