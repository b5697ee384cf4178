// The rows of the IR and assembly panes.

import { wordOf } from '../../backend/assembly/encode.ts';
import { printStatement } from '../../backend/assembly/print.ts';
import { hasDelaySlot } from '../../backend/assembly/transfers.ts';
import type { Annotated } from '../../backend/codegen/annotate/facts.ts';
import { type DecimalBits, spellDecimal } from '../../backend/explain/constants.ts';
import { displayText } from '../../diagnostics/encoding.ts';
import type { Module } from '../../ir/module.ts';
import { moduleLines } from '../../ir/text/print.ts';
import type { Width } from '../../runtime/decimal/core.ts';
import type { CodeRow, Encoded } from './model.ts';
import type { SourceRows } from './sources.ts';

export function encode({ width, encoding, bits }: DecimalBits): Encoded {
  return { width, encoding, hex: bits.toString(16) };
}

const encoded = (constants: readonly DecimalBits[] = []) =>
  constants.length > 0 ? constants.map(encode) : undefined;

/** Left out, since it would push the callee's name out of a narrow pane. */
const callSignature = /call \([^)]*\) -> \([^)]*\)/;
const asmDetails = /(?<=^ .*)asm ".*"/;

export function irRows(module: Module, sources: SourceRows): CodeRow[] {
  const { encoding = 'dpd' } = module;
  return moduleLines(module).map(({ text, position }) => {
    const found = text.startsWith(' ') ? text.matchAll(/ d(32|64|128):(0x[\da-f]+)/g) : [];
    const constants = Array.from(found, ([, width, hex]): DecimalBits => {
      return { width: Number(width) as Width, encoding, bits: BigInt(hex) };
    });
    return {
      text: displayText(text).replace(callSignature, 'call').replace(asmDetails, 'asm "..."'),
      comment: constants.map(spellDecimal).join(', ') || undefined,
      lines: sources.linesOf(position),
      constants: encoded(constants),
    };
  });
}

/** Left out, since the source pane and the shading show the same. */
const omitted = new Set(['file', 'loc', 'register', 'align', 'type', 'size', 'binding']);

/** On one line, and with less room around the mnemonic than a file has. */
function narrowed(text: string): string {
  return text
    .replace(/\n\s*/g, '; ')
    .replace(/^\t( ?\S+) */, (_, mnemonic: string) => ` ${mnemonic.padEnd(7)} `)
    .trimEnd();
}

/** Puts dots between the columns of a comment. The spaces of a quoted string stay. */
const withoutColumns = (comment: string) =>
  comment.replace(/("(?:\\.|[^"\\])*")| {2,}|\n/g, (_, quoted?: string) => quoted ?? ' · ');

/** `measured` takes a statement's index. Source lines stand above their code only on request. */
export function assemblyRows(
  statements: readonly Annotated[],
  sources: SourceRows,
  showsSourceLines: boolean,
  measured?: (index: number) => Pick<CodeRow, 'cost' | 'fault'>,
): CodeRow[] {
  const rows: CodeRow[] = [];
  let isInSlot = false;
  for (const [index, statement] of statements.entries()) {
    const { kind, comment, position, constants } = statement;
    if (kind === 'section' && statement.type === 'note') break;
    if (omitted.has(kind) || (kind === 'comment' && position && !showsSourceLines)) continue;
    const text = printStatement({ ...statement, comment: undefined }, { annotate: true }, isInSlot);
    const isInstruction = statement.kind === 'instruction';
    if (isInstruction) isInSlot = hasDelaySlot(statement);
    rows.push({
      text:
        kind === 'comment' && position
          ? displayText(text).replace(/ +\[(?=[^[]*$)/, ' [')
          : narrowed(displayText(text)),
      comment: comment ? withoutColumns(displayText(comment)) : undefined,
      lines: sources.linesOf(position),
      word: isInstruction && statement.row.set ? wordOf(statement) : undefined,
      constants: encoded(constants),
      ...measured?.(index),
    });
  }
  return rows;
}
