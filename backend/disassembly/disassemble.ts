// A listing of the code in an object, an executable, an archive or a memory image.

import { missingFunction } from '../../diagnostics/catalogue/formats.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { displayText } from '../../diagnostics/encoding.ts';
import { hex, hexDigits } from '../../diagnostics/wording.ts';
import type { Position } from '../../ir/values.ts';
import { instructionParts, printExpression } from '../assembly/print-instruction.ts';
import { isArchive, type NamedBytes, readArchive } from '../elf/archive.ts';
import { viewOf } from '../elf/bytes.ts';
import { type ElfFile, fileTypes, reading, sectionFlags } from '../elf/format.ts';
import { lineAddress, readLineTable } from '../elf/lines.ts';
import { readNote } from '../elf/note.ts';
import { readElf } from '../elf/read.ts';
import { sourceHeading } from '../explain/source-lines.ts';
import { executableOfImage, isImage } from '../link/read-image.ts';
import { commented } from './comments.ts';
import { explainConstants } from './constants.ts';
import { decodeLine, type Line, withCallee } from './decode.ts';
import { AddressSpace } from './memory.ts';

export interface DisassembleOptions {
  /** Show only the function of this name, and only the archive members that have one. */
  readonly only?: string;
  /** The text of a file that a line table names, if it can be had. */
  readonly readSource?: (path: string) => string | undefined;
}

export function disassemble(
  { name, bytes }: NamedBytes,
  options: DisassembleOptions,
  diagnostics: Diagnostics,
): string {
  const files = isArchive(bytes)
    ? reading(name, diagnostics, () => readArchive(bytes)).members.map((member) => ({
        ...member,
        name: `${name}(${member.name})`,
      }))
    : [{ name, bytes }];
  const listings = files.flatMap(({ name, bytes }) =>
    reading(name, diagnostics, () => {
      const elf = readElf(isImage(bytes) ? executableOfImage(bytes) : bytes);
      return (
        listing(
          isImage(bytes)
            ? `${name}: SPARC V9 memory image, entry ${hex(elf.entry)}`
            : heading(name, elf),
          elf,
          options,
        ) ?? []
      );
    }),
  );
  if (listings.length === 0 && options.only !== undefined) {
    diagnostics.fatal(name, missingFunction(options.only));
  }
  return listings.join('\n');
}

/** Names and source come from the file, and must not send control codes to a terminal. */
const printable = (text: string) => text.replace(/[^\t -~\xa0-\uffff]/g, '?');

function listing(title: string, elf: ElfFile, options: DisassembleOptions): string | undefined {
  const { only } = options;
  const memory = new AddressSpace(elf);
  const note = readNote(elf);
  const table = readLineTable(elf);
  const describeSource = sourceDescriber(options);
  const labels = new Map<number, string[]>();
  for (const { address, symbol } of memory.symbols) {
    if (!labels.has(address)) labels.set(address, []);
    labels.get(address)?.push(`${displayText(symbol.name)}:`);
  }
  const out = [title];
  for (const [index, section] of elf.sections.entries()) {
    if (!(section.flags & sectionFlags.execute) || section.bytes.length === 0) continue;
    const functions = functionsIn(elf, index, memory, labels).filter(
      ([{ address }]) => only === undefined || labels.get(address)?.includes(`${only}:`),
    );
    if (only !== undefined && functions.length === 0) continue;
    out.push('', `section ${displayText(section.name)}`);
    const origin = lineAddress(elf, index, 0) - section.address;
    for (const lines of functions) {
      explainConstants(lines, memory);
      out.push('');
      for (const label of labels.get(lines[0].address) ?? []) out.push(label);
      const rows = commented(lines, note, table, elf.type !== fileTypes.object);
      const codes = rows.map(({ line, isInSlot }) => printLine(line, origin, isInSlot));
      const width = codes.reduce(widerOf, narrowestCode);
      for (const [at, { headings, comment }] of rows.entries()) {
        out.push(...headings.map(describeSource), ...withComment(codes[at], width, comment));
      }
    }
    const odd = section.bytes.subarray(section.bytes.length - (section.bytes.length % 4));
    if (odd.length > 0) out.push(`${''.padEnd(20)}.byte    ${odd.join(', ')}`);
  }
  if (only !== undefined && out.length === 1) return undefined;
  return `${out.map(printable).join('\n')}\n`;
}

function heading(name: string, elf: ElfFile): string {
  const { encoding, set } = readNote(elf);
  const facts = [
    elf.type === fileTypes.object ? 'object' : `executable, entry ${hex(elf.entry)}`,
    ...(encoding ? [`${encoding.toUpperCase()} decimals`] : []),
    ...(set ? [`instruction set ${set}`] : []),
  ];
  return `${name}: SPARC V9 ${facts.join(', ')}`;
}

/** A section's lines, divided at each symbol. */
function functionsIn(
  elf: ElfFile,
  index: number,
  memory: AddressSpace,
  labels: Map<number, unknown>,
): Line[][] {
  const { bytes, relocations } = elf.sections[index];
  const view = viewOf(bytes);
  const relocationAt = new Map(relocations.map((relocation) => [relocation.offset, relocation]));
  const functions: Line[][] = [];
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    const address = lineAddress(elf, index, offset);
    if (offset === 0 || labels.has(address)) functions.push([]);
    const lines = functions[functions.length - 1];
    const line = decodeLine(view.getUint32(offset), address, relocationAt.get(offset), elf, memory);
    lines.push(withCallee(line, lines.at(-1), memory));
  }
  return functions;
}

const narrowestCode = 59;
const widestCode = 72;

/** One very long symbol should not push every comment of its function to the right. */
const widerOf = (width: number, { length }: string) =>
  length > widestCode ? width : Math.max(width, length);

function printLine(
  { address, word, instruction, datum }: Line,
  origin: number,
  isInSlot: boolean,
): string {
  const [mnemonic, operands] = instruction
    ? instructionParts(instruction)
    : ['.word', datum ? printExpression(datum) : hex(word, 32)];
  const place = hexDigits(address - origin).padStart(8);
  const head = isInSlot ? ` ${mnemonic}` : mnemonic;
  return `${place}  ${hexDigits(word, 32)}  ${head.padEnd(11)} ${operands}`.trimEnd();
}

function withComment(code: string, width: number, comment: string): string[] {
  return comment.split('\n').map((text, at) => {
    const start = at === 0 ? code : '';
    return displayText(text ? `${start.padEnd(width)} ! ${text}` : start);
  });
}

function sourceDescriber({ readSource }: DisassembleOptions): (position: Position) => string {
  const files = new Map<string, string[]>();
  return (position) => {
    const { file, line } = position;
    if (!files.has(file)) files.set(file, readSource?.(file)?.split(/\r\n?|\n/) ?? []);
    return `! ${sourceHeading(position, displayText(files.get(file)?.[line - 1] ?? ''))}`;
  };
}
