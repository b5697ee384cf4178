// Reads ELF files. Every index in the result is in range, and every section's and segment's bytes
// are in the file, so that no caller has to check them again.

import { damaged, foreignElf, notElf, truncated } from '../../diagnostics/catalogue/formats.ts';
import { ByteReader, longAt, slice, startsWith, stringsOf, viewOf } from './bytes.ts';
import {
  type ElfFile,
  type ElfSymbol,
  elfMagic,
  FormatError,
  fileTypes,
  nullSection,
  nullSymbol,
  type Relocation,
  recordSizes,
  type Section,
  type Segment,
  sectionTypes,
  segmentTypes,
  sparcV9Machine,
  specialSections,
} from './format.ts';

const machineNames: Record<number, string> = {
  2: '32-bit SPARC',
  3: 'x86',
  18: '32-bit SPARC',
  21: 'PowerPC',
  22: 'IBM Z',
  40: 'Arm',
  62: 'x86-64',
  183: 'AArch64',
  243: 'RISC-V',
};

export const isElf = (bytes: Uint8Array) => startsWith(bytes, elfMagic);

/** The result shares memory with `bytes`. */
export function readElf(bytes: Uint8Array): ElfFile {
  if (!isElf(bytes)) throw new FormatError(notElf());
  const header = new ByteReader(bytes, 'the header');
  const identity = header.take(16);
  const type = header.half();
  checkMachine(identity[4], identity[5], header.half());
  header.take(4);
  const entry = header.long();
  const segmentsAt = header.long();
  const sectionsAt = header.long();
  header.take(6);
  const segmentTable = tableAt(bytes, segmentsAt, header, recordSizes.segment, 'the segment table');
  const sectionTable = tableAt(bytes, sectionsAt, header, recordSizes.section, 'the section table');
  const segments: Segment[] = [];
  const reader = new ByteReader(segmentTable, 'the segment table');
  while (!reader.done) segments.push(readSegment(reader, bytes));
  const sections = readSections(sectionTable, bytes, header.half());
  const symbols = readSymbols(sections);
  if (type === fileTypes.object) attachRelocations(sections, symbols.length);
  return { type, entry, segments, sections, symbols };
}

function checkMachine(wordSize: number, byteOrder: number, field: number): void {
  const machine = byteOrder === 1 ? ((field & 0xff) << 8) | (field >> 8) : field;
  if (machine !== sparcV9Machine) {
    throw new FormatError(foreignElf(machineNames[machine] ?? `machine ${machine}`));
  }
  if (wordSize !== 2 || byteOrder !== 2) throw new FormatError(damaged('the header'));
}

/** `header` stands at the table's record size and count. */
function tableAt(bytes: Uint8Array, at: number, header: ByteReader, size: number, what: string) {
  const statedSize = header.half();
  const count = header.half();
  if (count > 0 && statedSize !== size) throw new FormatError(damaged(what));
  return slice(bytes, at, count * size, what);
}

function readSegment(reader: ByteReader, file: Uint8Array): Segment {
  const type = reader.word();
  const flags = reader.word();
  const offset = reader.long();
  const address = reader.long();
  reader.take(8);
  const fileSize = reader.long();
  const bytes = slice(file, fileSize > 0 ? offset : 0, fileSize, 'a segment');
  const memorySize = reader.long();
  if (type === segmentTypes.load && memorySize < fileSize) {
    throw new FormatError(damaged("a segment's size"));
  }
  return { type, flags, offset, address, bytes, memorySize, alignment: reader.long() };
}

type OpenSection = { -readonly [Key in keyof Section]: Section[Key] };

/** Reads each record of a table by the offsets of its fields. */
function eachRecord<T>(
  table: Uint8Array,
  size: number,
  what: string,
  read: (view: DataView, at: number) => T,
): T[] {
  if (table.length % size !== 0) throw new FormatError(truncated(what));
  const view = viewOf(table);
  const list: T[] = [];
  for (let at = 0; at < table.length; at += size) list.push(read(view, at));
  return list;
}

const noRelocations: readonly Relocation[] = [];

function readSections(table: Uint8Array, file: Uint8Array, namesIndex: number): OpenSection[] {
  const nameOffsets: number[] = [];
  const sections = eachRecord(
    table,
    recordSizes.section,
    'the section table',
    (view, at): OpenSection => {
      nameOffsets.push(view.getUint32(at));
      const type = view.getUint32(at + 4);
      const size = longAt(view, at + 32);
      const isStored = type !== sectionTypes.nobits && type !== sectionTypes.null;
      const alignment = longAt(view, at + 48);
      const bytes = isStored
        ? slice(file, longAt(view, at + 24), size, 'a section')
        : nullSection.bytes;
      checkAlignment(alignment);
      return {
        name: '',
        type,
        flags: view.getUint32(at + 12),
        address: longAt(view, at + 16),
        size,
        bytes,
        alignment,
        entrySize: longAt(view, at + 56),
        link: view.getUint32(at + 40),
        info: view.getUint32(at + 44),
        relocations: noRelocations,
      };
    },
  );
  if (namesIndex === 0) return sections;
  const nameAt = stringsOf(sectionAt(sections, namesIndex).bytes);
  for (let at = 0; at < sections.length; at++) sections[at].name = nameAt(nameOffsets[at]);
  return sections;
}

function checkAlignment(bytes: number): void {
  if (bytes < 0 || bytes > 2 ** 30 || bytes & (bytes - 1))
    throw new FormatError(damaged('an alignment'));
}

function sectionAt(sections: OpenSection[], index: number): OpenSection {
  if (index >= sections.length) throw new FormatError(damaged('a section index'));
  return sections[index];
}

function readSymbols(sections: OpenSection[]): ElfSymbol[] {
  const table = sections.find(({ type }) => type === sectionTypes.symtab);
  if (!table || table.size === 0) return [nullSymbol];
  const nameAt = stringsOf(sectionAt(sections, table.link).bytes);
  return eachRecord(table.bytes, recordSizes.symbol, 'the symbol table', (view, at) => {
    const name = nameAt(view.getUint32(at));
    const info = view.getUint8(at + 4);
    const section = view.getUint16(at + 6);
    const value = view.getBigInt64(at + 8);
    if (section === specialSections.common) checkAlignment(Number(value));
    else if (section !== specialSections.absolute) sectionAt(sections, section);
    return {
      name,
      value,
      size: longAt(view, at + 16),
      binding: info >> 4,
      type: info & 15,
      visibility: view.getUint8(at + 5) & 3,
      section,
    };
  });
}

function attachRelocations(sections: OpenSection[], symbolCount: number): void {
  for (const { type, bytes, info } of sections) {
    if (type !== sectionTypes.rela) continue;
    const target = sectionAt(sections, info);
    const limit = target.bytes.length;
    const added = eachRecord(bytes, recordSizes.relocation, 'a relocation', (view, at) => {
      const offset = longAt(view, at);
      const symbol = view.getUint32(at + 8);
      const kind = view.getInt32(at + 12);
      if (symbol >= symbolCount) throw new FormatError(damaged("a relocation's symbol"));
      if (offset > limit) throw new FormatError(truncated('a relocated field'));
      const addend = view.getBigInt64(at + 16);
      return { offset, type: kind & 0xff, symbol, addend, extra: kind >> 8 };
    });
    target.relocations = target.relocations.length === 0 ? added : target.relocations.concat(added);
  }
}
