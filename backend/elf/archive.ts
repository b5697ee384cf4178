// Archives in GNU ar's format: a symbol index, a table of long names, then the members.

import { damaged, notArchive, thinArchive } from '../../diagnostics/catalogue/formats.ts';
import { byteString, displayText, sourceText } from '../../diagnostics/encoding.ts';
import { alignUp, ByteReader, ByteWriter, slice, startsWith } from './bytes.ts';
import { bindings, FormatError, specialSections } from './format.ts';
import { isElf, readElf } from './read.ts';

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface Archive {
  readonly members: readonly NamedBytes[];
  /** For each global symbol, the first member that defines it. */
  readonly index: ReadonlyMap<string, NamedBytes>;
}

const magic = '!<arch>\n';
const thinMagic = '!<thin>\n';
const headerSize = 60;
const headerEnd = '`\n';
const lineFeed = 10;

export const isArchive = (bytes: Uint8Array) =>
  startsWith(bytes, magic) || startsWith(bytes, thinMagic);

/** An archive that has no index gets one from its members. */
export function readArchive(file: Uint8Array): Archive {
  if (!isArchive(file)) throw new FormatError(notArchive());
  if (startsWith(file, thinMagic)) throw new FormatError(thinArchive());
  const byOffset = new Map<number, NamedBytes>();
  let stored: NamedBytes | undefined;
  let longNames = '';
  for (let at = magic.length; at < file.length; ) {
    const header = byteString(slice(file, at, headerSize, "a member's header"));
    const size = header.slice(48, 58);
    if (!header.endsWith(headerEnd) || !/^\d+ *$/.test(size)) {
      throw new FormatError(damaged("a member's header"));
    }
    const name = header.slice(0, 16).trimEnd();
    const bytes = slice(file, at + headerSize, Number(size), 'a member');
    if (name === '/' || name === '/SYM64/') stored = { name, bytes };
    else if (name === '//') longNames = byteString(bytes);
    else byOffset.set(at, { name: displayText(memberName(name, longNames)), bytes });
    at += headerSize + alignUp(bytes.length, 2);
  }
  const members = [...byOffset.values()];
  const entries = stored ? readIndex(stored, byOffset) : definitionsIn(members);
  return { members, index: new Map(entries.reverse()) };
}

function memberName(field: string, longNames: string): string {
  if (!/^\/\d+$/.test(field)) return field.replace(/\/$/, '');
  const start = Number(field.slice(1));
  const end = longNames.indexOf('/\n', start);
  if (end < 0) throw new FormatError(damaged("a member's name"));
  return longNames.slice(start, end);
}

type IndexEntry = [symbol: string, member: NamedBytes];

function readIndex({ name, bytes }: NamedBytes, byOffset: Map<number, NamedBytes>): IndexEntry[] {
  const reader = new ByteReader(bytes, 'the symbol index');
  const number = () => (name === '/' ? reader.word() : reader.long());
  const members: NamedBytes[] = [];
  for (let count = number(); count > 0; count--) {
    const member = byOffset.get(number());
    if (!member) throw new FormatError(damaged('the symbol index'));
    members.push(member);
  }
  const names = byteString(bytes.subarray(reader.at)).split('\0', members.length + 1);
  if (names.length <= members.length) throw new FormatError(damaged('a name'));
  return members.map((member, index) => [names[index], member]);
}

function definitionsIn(members: readonly NamedBytes[]): IndexEntry[] {
  return members.flatMap((member) => {
    if (!isElf(member.bytes)) return [];
    return readElf(member.bytes)
      .symbols.filter(
        ({ binding, section }) =>
          binding !== bindings.local && section !== specialSections.undefined,
      )
      .map(({ name }): IndexEntry => [name, member]);
  });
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

  const entries = definitionsIn(members);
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
