// Writes ELF files. The caller gives the sections that hold the program; the tables of symbols,
// names and relocations are made here and follow them.

import { alignUp, ByteReader, ByteWriter } from './bytes.ts';
import {
  bindings,
  type ElfFile,
  type ElfSymbol,
  elfMagic,
  nullSection,
  type Records,
  type Relocation,
  recordSizes,
  type Section,
  type Segment,
  sectionFlags,
  sectionTypes,
  segmentTypes,
  sparcV9Machine,
} from './format.ts';

type OutputSection = Section & { readonly records?: Records };

/** Local symbols must come first, and segments must be in order of offset, after the headers. */
export function writeElf(file: ElfFile): Uint8Array {
  const { segments } = file;
  const sections = withTables(file);
  const names = new ByteWriter().byte(0);
  const nameOffsets = [...sections, { name: '.shstrtab' }].map(({ name }) => addName(names, name));
  sections.push(table('.shstrtab', sectionTypes.strtab, names));

  let capacity: number = recordSizes.header;
  for (const { offset, bytes } of segments) capacity = Math.max(capacity, offset + bytes.length);
  for (const { bytes, records } of sections) {
    capacity += (records?.size ?? bytes.length) + 16 + recordSizes.section;
  }
  const out = new ByteWriter(capacity).fill(recordSizes.header);
  for (const segment of segments) writeSegmentHeader(out, segment);
  const loaded = segments.filter(({ type }) => type === segmentTypes.load);
  for (const { offset, bytes } of loaded) {
    if (bytes.length > 0) out.fill(offset - out.length).append(bytes);
  }
  const offsets = sections.map((section) => placeSection(out, section, loaded));
  const sectionsAt = out.align(8).length;
  for (const [index, section] of sections.entries()) {
    const { type, flags, address, size, link, info, alignment, entrySize } = section;
    out.word(nameOffsets[index]).word(type).long(flags).long(address).long(offsets[index]);
    out.long(size).word(link).word(info).long(alignment).long(entrySize);
  }
  out.bytes.set(fileHeader(file, sectionsAt, sections.length));
  // A file has a buffer of its own size, unless it is so large that a copy would be felt.
  return out.length < 2 ** 22 ? out.bytes.slice() : out.bytes;
}

function fileHeader({ type, entry, segments }: ElfFile, sectionsAt: number, sectionCount: number) {
  const [sixtyFourBit, bigEndian, version, totalStoreOrder] = [2, 2, 1, 0];
  const header = new ByteWriter().text(elfMagic).byte(sixtyFourBit).byte(bigEndian).byte(version);
  header.align(16).half(type).half(sparcV9Machine).word(version).long(entry);
  header
    .long(segments.length > 0 ? recordSizes.header : 0)
    .long(sectionsAt)
    .word(totalStoreOrder);
  header.half(recordSizes.header).half(recordSizes.segment).half(segments.length);
  return header
    .half(recordSizes.section)
    .half(sectionCount)
    .half(sectionCount - 1).bytes;
}

function writeSegmentHeader(out: ByteWriter, segment: Segment): void {
  const { type, flags, offset, address, bytes, memorySize, alignment } = segment;
  out.word(type).word(flags).long(offset).long(address).long(address);
  out.long(bytes.length).long(memorySize).long(alignment);
}

/** A section that is loaded has been written with its segment. */
function placeSection(
  out: ByteWriter,
  section: OutputSection,
  segments: readonly Segment[],
): number {
  if (section.type === sectionTypes.null) return 0;
  if (section.flags & sectionFlags.allocate) {
    const home = segments.findLast(
      ({ address, memorySize }) => memorySize > 0 && address <= section.address,
    );
    if (home) return Math.min(home.offset + section.address - home.address, out.length);
  }
  const offset = alignUp(out.length, Math.min(section.alignment, 16));
  out.fill(offset - out.length).append(section.bytes);
  section.records?.write(out);
  return offset;
}

function addName(names: ByteWriter, name: string): number {
  return name === '' ? 0 : names.string(name).length - name.length - 1;
}

function table(
  name: string,
  type: number,
  { bytes }: ByteWriter,
  more?: Partial<OutputSection>,
): OutputSection {
  return { ...nullSection, name, type, bytes, size: bytes.length, alignment: 1, ...more };
}

function withTables({ sections, symbols }: ElfFile): OutputSection[] {
  const symbolsIndex = sections.length;
  const tables = symbolTables(symbols, symbolsIndex + 1);
  const relocationsOf = new Map<number, number>();
  for (const [index, section] of sections.entries()) {
    if (!section.relocationRecords?.size) continue;
    relocationsOf.set(index, symbolsIndex + tables.length);
    tables.push(relocationTable(section, index, symbolsIndex));
  }
  const completed = sections.map((section) => {
    return section.type === sectionTypes.group
      ? completeGroup(section, relocationsOf, symbolsIndex)
      : section;
  });
  return [...completed, ...tables];
}

function symbolTables(symbols: readonly ElfSymbol[], namesIndex: number): Section[] {
  const names = new ByteWriter().byte(0);
  const records = new ByteWriter(symbols.length * recordSizes.symbol);
  for (const { name, binding, type, visibility, section, value, size } of symbols) {
    records
      .word(addName(names, name))
      .byte((binding << 4) | type)
      .byte(visibility);
    records.half(section).long(value).long(size);
  }
  const localCount = symbols.findLastIndex(({ binding }) => binding === bindings.local) + 1;
  const shape = { link: namesIndex, info: localCount, alignment: 8, entrySize: recordSizes.symbol };
  return [
    table('.symtab', sectionTypes.symtab, records, shape),
    table('.strtab', sectionTypes.strtab, names),
  ];
}

/** It may be moved by `distance`, and have `more` added to its addend. */
export function writeRelocation(
  records: ByteWriter,
  relocation: Relocation,
  distance = 0,
  more = 0,
): void {
  const { offset, symbol, type, extra, addend } = relocation;
  records
    .long(offset + distance)
    .word(symbol)
    .word((extra << 8) | type)
    .long(more === 0 ? addend : addend + BigInt(more));
}

function relocationTable(section: Section, index: number, symbolsIndex: number): Section {
  const records = section.relocationRecords;
  return table(`.rela${section.name}`, sectionTypes.rela, new ByteWriter(0), {
    records,
    size: records?.size ?? 0,
    flags: sectionFlags.infoLink | (section.flags & sectionFlags.group),
    link: symbolsIndex,
    info: index,
    alignment: 8,
    entrySize: recordSizes.relocation,
  });
}

/** A member's relocations belong to its group too. */
function completeGroup(
  group: Section,
  relocationsOf: Map<number, number>,
  symbolsIndex: number,
): Section {
  const contents = new ByteWriter().append(group.bytes);
  for (const reader = new ByteReader(group.bytes.subarray(4), 'a group'); !reader.done; ) {
    const relocations = relocationsOf.get(reader.word());
    if (relocations !== undefined) contents.word(relocations);
  }
  return { ...group, bytes: contents.bytes, size: contents.length, link: symbolsIndex };
}
