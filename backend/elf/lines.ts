// Reads DWARF line tables, versions 2 to 5: which source line each address came from.

import { damaged } from '../../diagnostics/catalogue/formats.ts';
import { displayText } from '../../diagnostics/encoding.ts';
import { ByteReader, stringAt, viewOf } from './bytes.ts';
import { type ElfFile, FormatError, fileTypes, type Section, sectionFlags } from './format.ts';
import { relocate, relocationKinds } from './relocations.ts';
import { lastAtOrBelow } from './search.ts';

export const lineOpcodes = {
  extended: 0,
  copy: 1,
  advanceAddress: 2,
  advanceLine: 3,
  setFile: 4,
  setColumn: 5,
  advanceByConstant: 8,
  advanceByHalf: 9,
} as const;
export const extendedOpcodes = { endSequence: 1, setAddress: 2 } as const;

/** The code from `address` up to `end` came from this line. */
export interface LineRange {
  readonly address: number;
  readonly end: number;
  readonly file: string;
  readonly line: number;
}

/** In order of address. */
export type LineTable = readonly LineRange[];

/** Sections of an object all start at zero, so its line table sets them this far apart. */
export function lineAddress({ type, sections }: ElfFile, section: number, offset: number): number {
  return (type === fileTypes.object ? section * 2 ** 32 : sections[section].address) + offset;
}

/** Empty for a file built without `-g`. */
export function readLineTable(elf: ElfFile): LineTable {
  const named = (name: string) => elf.sections.find((section) => section.name === name);
  const section = named('.debug_line');
  if (!section || section.flags & sectionFlags.compressed) return [];
  const strings = { general: named('.debug_str')?.bytes, lines: named('.debug_line_str')?.bytes };
  const ranges: LineRange[] = [];
  for (const units = new ByteReader(relocated(section, elf), tableDescription); !units.done; ) {
    const unit = new ByteReader(units.take(units.word()), tableDescription);
    runProgram(unit, readHeader(unit, strings), ranges);
  }
  return ranges.sort((first, second) => first.address - second.address);
}

export function lineAt(table: LineTable, address: number): LineRange | undefined {
  const range = lastAtOrBelow(table, address);
  return range && address < range.end ? range : undefined;
}

const tableDescription = 'the line table';

function relocated({ bytes, relocations }: Section, elf: ElfFile): Uint8Array {
  if (relocations.length === 0) return bytes;
  const copy = new Uint8Array(bytes);
  const view = viewOf(copy);
  for (const { offset, type, symbol, addend } of relocations) {
    const kind = relocationKinds.get(type);
    if (!kind || offset + kind.size > copy.length) throw new FormatError(damaged(tableDescription));
    const { section, value } = elf.symbols[symbol];
    const base = kind.size === 8 ? lineAddress(elf, section, 0) : 0;
    relocate(view, offset, kind, BigInt(base) + value + addend);
  }
  return copy;
}

interface Header {
  readonly addressUnit: number;
  readonly lineBase: number;
  readonly lineRange: number;
  /** For each standard opcode from 1, how many numbers follow it. */
  readonly operandCounts: Uint8Array;
  readonly files: readonly string[];
}

interface Strings {
  readonly general: Uint8Array | undefined;
  readonly lines: Uint8Array | undefined;
}

interface Entry {
  path: string;
  folder: number;
}

function readHeader(unit: ByteReader, strings: Strings): Header {
  const version = unit.half();
  if (version < 2 || version > 5) throw new FormatError(damaged(tableDescription));
  if (version === 5) unit.take(2);
  const reader = new ByteReader(unit.take(unit.word()), tableDescription);
  const addressUnit = reader.byte();
  reader.take(version >= 4 ? 2 : 1);
  const lineBase = (reader.byte() << 24) >> 24;
  const lineRange = reader.byte();
  const firstSpecial = reader.byte();
  if (lineRange === 0 || firstSpecial === 0) throw new FormatError(damaged(tableDescription));
  const operandCounts = reader.take(firstSpecial - 1);
  const folders = version === 5 ? describedEntries(reader, strings) : plainEntries(reader, false);
  const entries = version === 5 ? describedEntries(reader, strings) : plainEntries(reader, true);
  const files = entries.map(({ path, folder }) => {
    const prefix = path.startsWith('/') || folder === 0 ? undefined : folders.at(folder)?.path;
    return displayText(prefix ? `${prefix}/${path}` : path);
  });
  return { addressUnit, lineBase, lineRange, operandCounts, files };
}

/** Before version 5, entries count from 1 and an empty name ends them. */
function plainEntries(reader: ByteReader, areFiles: boolean): Entry[] {
  const entries = [{ path: '', folder: 0 }];
  for (let path = reader.string(); path !== ''; path = reader.string()) {
    const [folder] = areFiles ? [reader.leb128(), reader.leb128(), reader.leb128()] : [0];
    entries.push({ path, folder });
  }
  return entries;
}

function describedEntries(reader: ByteReader, strings: Strings): Entry[] {
  const [pathContent, folderContent] = [1, 2];
  const fields = Array.from({ length: reader.byte() }, () => [reader.leb128(), reader.leb128()]);
  const entries: Entry[] = [];
  for (let count = reader.leb128(); count > 0 && fields.length > 0; count--) {
    const entry = { path: '', folder: 0 };
    for (const [content, form] of fields) {
      const value = readForm(reader, form, strings);
      if (content === pathContent) entry.path = `${value}`;
      if (content === folderContent) entry.folder = Number(value);
    }
    entries.push(entry);
  }
  return entries;
}

const forms = {
  half: 0x05,
  string: 0x08,
  byte: 0x0b,
  general: 0x0e,
  leb128: 0x0f,
  digest: 0x1e,
  lines: 0x1f,
};

function readForm(reader: ByteReader, form: number, { general, lines }: Strings): string | number {
  if (form === forms.string) return reader.string();
  if (form === forms.general && general) return stringAt(general, reader.word());
  if (form === forms.lines && lines) return stringAt(lines, reader.word());
  if (form === forms.byte) return reader.byte();
  if (form === forms.half) return reader.half();
  if (form === forms.leb128) return reader.leb128();
  if (form === forms.digest) return reader.take(16).length;
  throw new FormatError(damaged(tableDescription));
}

function runProgram(reader: ByteReader, header: Header, ranges: LineRange[]): void {
  const { addressUnit, lineBase, lineRange, operandCounts, files } = header;
  const firstSpecial = operandCounts.length + 1;
  const start = { address: 0, file: 1, line: 1 };
  let state = { ...start };
  let open: typeof state | undefined;
  const addRow = () => {
    if (open && open.line > 0 && open.address < state.address) {
      ranges.push({
        address: open.address,
        end: state.address,
        file: files[open.file] ?? '?',
        line: open.line,
      });
    }
    open = { ...state };
  };
  const addressStep = (opcode: number) =>
    Math.floor((opcode - firstSpecial) / lineRange) * addressUnit;
  while (!reader.done) {
    const opcode = reader.byte();
    if (opcode >= firstSpecial) {
      state.address += addressStep(opcode);
      state.line += lineBase + ((opcode - firstSpecial) % lineRange);
      addRow();
    } else if (opcode === lineOpcodes.extended) {
      const operands = new ByteReader(reader.take(reader.leb128()), tableDescription);
      const extended = operands.byte();
      if (extended === extendedOpcodes.setAddress) state.address = operands.long();
      if (extended !== extendedOpcodes.endSequence) continue;
      addRow();
      open = undefined;
      state = { ...start };
    } else if (opcode === lineOpcodes.copy) addRow();
    else if (opcode === lineOpcodes.advanceAddress) state.address += reader.leb128() * addressUnit;
    else if (opcode === lineOpcodes.advanceLine) state.line += reader.leb128(true);
    else if (opcode === lineOpcodes.setFile) state.file = reader.leb128();
    else if (opcode === lineOpcodes.advanceByConstant) state.address += addressStep(255);
    else if (opcode === lineOpcodes.advanceByHalf) state.address += reader.half();
    else for (let left = operandCounts[opcode - 1]; left > 0; left--) reader.leb128();
  }
}
