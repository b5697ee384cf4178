// Reads ELF files. Every index in the result is in range, and every section's and segment's bytes
// are in the file, so that no caller has to check them again.

import { damaged, foreignElf, notElf, truncated } from '../../diagnostics/catalogue/formats.ts';
import { ByteReader, slice, startsWith, stringsOf } from './bytes.ts';
import {
  type ElfFile,
  type ElfSymbol,
  elfMagic,
  FormatError,
  fileTypes,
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
  const [, , , , wordSize, byteOrder] = header.take(16);
  const type = header.half();
  checkMachine(wordSize, byteOrder, header.half());
  header.take(4);
  const entry = header.long();
  const segmentsAt = header.long();
  const sectionsAt = header.long();
  header.take(6);
  const segmentTable = tableAt(bytes, segmentsAt, header, recordSizes.segment, 'the segment table');
  const sectionTable = tableAt(bytes, sectionsAt, header, recordSizes.section, 'the section table');
  const segments = records(segmentTable, (reader) => readSegment(reader, bytes));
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
  return new ByteReader(slice(bytes, at, count * size, what), what);
}

function records<T>(reader: ByteReader, read: (reader: ByteReader) => T): T[] {
  const list: T[] = [];
  while (!reader.done) list.push(read(reader));
  return list;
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

function readSections(table: ByteReader, file: Uint8Array, namesIndex: number): OpenSection[] {
  const nameOffsets: number[] = [];
  const sections = records(table, (reader): OpenSection => {
    nameOffsets.push(reader.word());
    const type = reader.word();
    const flags = reader.long() % 2 ** 32;
    const address = reader.long();
    const offset = reader.long();
    const size = reader.long();
    const isStored = type !== sectionTypes.nobits && type !== sectionTypes.null;
    const bytes = isStored ? slice(file, offset, size, 'a section') : file.subarray(0, 0);
    const link = reader.word();
    const info = reader.word();
    const alignment = reader.long();
    checkAlignment(alignment);
    const entrySize = reader.long();
    return {
      name: '',
      type,
      flags,
      address,
      size,
      bytes,
      alignment,
      entrySize,
      link,
      info,
      relocations: [],
    };
  });
  if (namesIndex === 0) return sections;
  const nameAt = stringsOf(sectionAt(sections, namesIndex).bytes);
  for (const [index, section] of sections.entries()) section.name = nameAt(nameOffsets[index]);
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
  return records(new ByteReader(table.bytes, 'the symbol table'), (reader) => {
    const name = nameAt(reader.word());
    const info = reader.byte();
    const visibility = reader.byte() & 3;
    const section = reader.half();
    if (section !== specialSections.absolute && section !== specialSections.common) {
      sectionAt(sections, section);
    }
    const value = reader.signedLong();
    if (section === specialSections.common) checkAlignment(Number(value));
    return {
      name,
      value,
      size: reader.long(),
      binding: info >> 4,
      type: info & 15,
      visibility,
      section,
    };
  });
}

function attachRelocations(sections: OpenSection[], symbolCount: number): void {
  for (const { type, bytes, info } of sections) {
    if (type !== sectionTypes.rela) continue;
    const target = sectionAt(sections, info);
    const added = records(new ByteReader(bytes, 'a relocation'), (reader): Relocation => {
      const offset = reader.long();
      const symbol = reader.word();
      const kind = reader.word();
      if (symbol >= symbolCount) throw new FormatError(damaged("a relocation's symbol"));
      if (offset > target.bytes.length) throw new FormatError(truncated('a relocated field'));
      return { offset, type: kind & 0xff, symbol, addend: reader.signedLong(), extra: kind >> 8 };
    });
    target.relocations = target.relocations.concat(added);
  }
}
