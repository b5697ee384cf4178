// Archives in GNU ar's format: a symbol index, a table of long names, then the members.

import {
  damaged,
  notArchive,
  thinArchive,
  truncated,
} from '../../diagnostics/catalogue/formats.ts';
import { byteString, displayText, sourceText } from '../../diagnostics/encoding.ts';
import { alignUp, ByteReader, ByteWriter, slice, startsWith } from './bytes.ts';
import { bindings, type ElfSymbol, FormatError, specialSections } from './format.ts';
import { isElf, readElf } from './read.ts';

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What a linker needs of an archive, which is read without a look at the other members. */
export interface ArchiveIndex {
  /** The global symbols in order, and where the member that defines each one starts. */
  readonly names: readonly string[];
  readonly offsets: readonly number[];
  memberAt(offset: number): NamedBytes;
}

const magic = '!<arch>\n';
const thinMagic = '!<thin>\n';
const headerSize = 60;
const headerEnd = '`\n';
const lineFeed = 10;

export const isArchive = (bytes: Uint8Array) =>
  startsWith(bytes, magic) || startsWith(bytes, thinMagic);

/** A member as it is stored, and where the next one starts. */
function entryAt(file: Uint8Array, at: number) {
  const header = byteString(slice(file, at, headerSize, "a member's header"));
  const size = header.slice(48, 58);
  if (!header.endsWith(headerEnd) || !/^\d+ *$/.test(size)) {
    throw new FormatError(damaged("a member's header"));
  }
  const bytes = slice(file, at + headerSize, Number(size), 'a member');
  return {
    name: header.slice(0, 16).trimEnd(),
    bytes,
    next: at + headerSize + alignUp(bytes.length, 2),
  };
}

/** Reads the tables that stand before the first member. */
function open(file: Uint8Array) {
  if (!isArchive(file)) throw new FormatError(notArchive());
  if (startsWith(file, thinMagic)) throw new FormatError(thinArchive());
  let index: NamedBytes | undefined;
  let longNames = '';
  let first = magic.length;
  while (first < file.length) {
    const entry = entryAt(file, first);
    if (entry.name === '/' || entry.name === '/SYM64/') index = entry;
    else if (entry.name === '//') longNames = byteString(entry.bytes);
    else break;
    first = entry.next;
  }
  const memberAt = (at: number): NamedBytes => {
    const { name, bytes } = entryAt(file, at);
    return { name: displayText(memberName(name, longNames)), bytes };
  };
  const byOffset = () => {
    const members = new Map<number, NamedBytes>();
    for (let at = first; at < file.length; ) {
      const member = memberAt(at);
      members.set(at, member);
      at += headerSize + alignUp(member.bytes.length, 2);
    }
    return members;
  };
  return { index, first, memberAt, byOffset };
}

export function readArchive(file: Uint8Array): { readonly members: readonly NamedBytes[] } {
  return { members: [...open(file).byOffset().values()] };
}

/** An archive that has no index gets one from its members. */
export function readArchiveIndex(file: Uint8Array): ArchiveIndex {
  const { index, first, memberAt, byOffset } = open(file);
  if (!index) {
    const entries = [...byOffset()].flatMap(([offset, member]) =>
      definitionsIn(member).map((name) => ({ name, offset })),
    );
    const names = entries.map(({ name }) => name);
    return { names, offsets: entries.map(({ offset }) => offset), memberAt };
  }
  const reader = new ByteReader(index.bytes, 'the symbol index');
  const isWide = index.name !== '/';
  const offsets: number[] = [];
  for (let count = isWide ? reader.long() : reader.word(); count > 0; count--) {
    const offset = isWide ? reader.long() : reader.word();
    if (offset < first) throw new FormatError(damaged('the symbol index'));
    if (offset >= file.length) throw new FormatError(truncated('a member'));
    offsets.push(offset);
  }
  const names = byteString(index.bytes.subarray(reader.at)).split('\0', offsets.length + 1);
  if (names.length <= offsets.length) throw new FormatError(damaged('a name'));
  names.pop();
  return { names, offsets, memberAt };
}

function memberName(field: string, longNames: string): string {
  if (!/^\/\d+$/.test(field)) return field.replace(/\/$/, '');
  const start = Number(field.slice(1));
  const end = longNames.indexOf('/\n', start);
  if (end < 0) throw new FormatError(damaged("a member's name"));
  return longNames.slice(start, end);
}

function definitionsIn({ bytes }: NamedBytes): string[] {
  if (!isElf(bytes)) return [];
  const isDefinition = ({ binding, section }: ElfSymbol) =>
    binding !== bindings.local && section !== specialSections.undefined;
  return readElf(bytes)
    .symbols.filter(isDefinition)
    .map(({ name }) => name);
}

/** Dates and owners are zero, so the same members always give the same bytes. */
export function writeArchive(members: readonly NamedBytes[]): Uint8Array {
  const longNames = new ByteWriter();
  const body = new ByteWriter();
  const offsets = new Map<NamedBytes, number>();
  for (const member of members) {
    const name = `${sourceText(member.name)}/`;
    const isShort = name.length <= 16 && name.indexOf('/') === name.length - 1;
    offsets.set(member, body.length);
    writeMember(body, isShort ? name : `/${longNames.length}`, member.bytes);
    if (!isShort) longNames.text(`${name}\n`);
  }
  const names = new ByteWriter();
  if (longNames.length > 0) writeMember(names, '//', longNames.align(2, lineFeed).bytes);

  const entries = members.flatMap((member) =>
    definitionsIn(member).map((name) => [name, member] as const),
  );
  const symbols = new ByteWriter();
  for (const [name] of entries) symbols.string(name);
  const indexSize = 4 + 4 * entries.length + symbols.align(2).length;
  const bodyAt = magic.length + headerSize + indexSize + names.length;
  const index = new ByteWriter().word(entries.length);
  for (const [, member] of entries) index.word(bodyAt + (offsets.get(member) ?? 0));

  const out = new ByteWriter().text(magic);
  writeMember(out, '/', index.append(symbols.bytes).bytes);
  return out.append(names.bytes).append(body.bytes).bytes.slice();
}

function writeMember(out: ByteWriter, name: string, bytes: Uint8Array): void {
  const dateAndOwners = '0'.padEnd(12) + '0'.padEnd(6) + '0'.padEnd(6);
  out.text(name.padEnd(16) + dateAndOwners + '644'.padEnd(8) + `${bytes.length}`.padEnd(10));
  out.text(headerEnd).append(bytes).align(2, lineFeed);
}
