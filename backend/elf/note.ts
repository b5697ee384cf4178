// The note that records how a file's decimal numbers are encoded and which decimal instructions it
// needs. Other linkers join notes end to end, so a section may hold many, which are merged.

import { damaged, mixedEncodings, newerNote } from '../../diagnostics/catalogue/formats.ts';
import { byteString, bytesOf } from '../../diagnostics/encoding.ts';
import type { DecimalIsa } from '../../ir/target.ts';
import { decimalSets } from '../isa/row.ts';
import { addedTo, namedPart, setOf, unionOf } from '../isa/subset.ts';
import { alignUp, ByteReader, ByteWriter } from './bytes.ts';
import { type ElfFile, FormatError, nullSection, type Section, sectionTypes } from './format.ts';

const encodings = ['dpd', 'bid'] as const;
export type DecimalEncoding = (typeof encodings)[number];

export interface DecimalNote {
  /** Absent where there is no decimal code or data. */
  readonly encoding?: DecimalEncoding;
  /** Absent where no decimal instruction is needed. */
  readonly set?: DecimalIsa;
}

/** The sections of the compiler's decimal constants, with the width in bits of those in each. */
export const decimalPools: ReadonlyMap<string, 32 | 64 | 128> = new Map(
  ([32, 64, 128] as const).map((width) => [`.rodata.decimal${width}`, width]),
);

export const noteSectionName = '.note.dfpcc';
export const noteOwner = 'dfpcc\0';
export const noteType = 0x444650;
const latestVersion = 2;

/**
 * The note's contents: its version, the encoding, the named set and a zero. Version 2, which is
 * written only where it is needed, goes on with the other instructions as text.
 */
export function noteFields({ encoding, set }: DecimalNote): number[] {
  const rank = set ? decimalSets.indexOf(namedPart(set)) + 1 : 0;
  const fields = [encoding ? encodings.indexOf(encoding) + 1 : 0, rank, 0];
  const text = addedTo(set).join('+');
  if (text === '') return [1, ...fields];
  return [2, ...fields, ...bytesOf(text.padEnd(alignUp(text.length + 1, 4), '\0'))];
}

export function noteBytes(note: DecimalNote): Uint8Array {
  const fields = Uint8Array.from(noteFields(note));
  const header = new ByteWriter().word(noteOwner.length).word(fields.length).word(noteType);
  return header.text(noteOwner).align(4).append(fields).bytes;
}

export function noteSection(note: DecimalNote): Section {
  const bytes = noteBytes(note);
  return {
    ...nullSection,
    name: noteSectionName,
    type: sectionTypes.note,
    bytes,
    size: bytes.length,
    alignment: 4,
  };
}

/** What a file with both notes needs, or nothing if their encodings conflict. */
export function mergeNotes(first: DecimalNote, second: DecimalNote): DecimalNote | undefined {
  if (first.encoding && second.encoding && first.encoding !== second.encoding) return undefined;
  return { encoding: first.encoding ?? second.encoding, set: unionOf(first.set, second.set) };
}

/** A file without a note, such as one made by GCC, needs nothing. */
export function readNote({ sections }: Pick<ElfFile, 'sections'>): DecimalNote {
  return parseNotes(
    sections.find(({ name }) => name === noteSectionName)?.bytes ?? new Uint8Array(0),
  );
}

export function parseNotes(bytes: Uint8Array): DecimalNote {
  const reader = new ByteReader(bytes, 'the dfpcc note');
  let merged: DecimalNote | undefined = {};
  while (!reader.done) {
    const ownerSize = reader.word();
    const size = reader.word();
    const type = reader.word();
    const owner = byteString(reader.take(alignUp(ownerSize, 4)).subarray(0, ownerSize));
    const fields = reader.take(alignUp(size, 4));
    if (owner !== noteOwner || type !== noteType) continue;
    if (fields[0] > latestVersion) throw new FormatError(newerNote(fields[0]));
    const added = fields[0] === 2 ? byteString(fields.subarray(4)).split('\0')[0].split('+') : [];
    const isListed = added.every((word) => /^df[a-z\d]+$/.test(word) && fields[2] > 0);
    if (!fields[0] || fields[1] > encodings.length || fields[2] > decimalSets.length || !isListed) {
      throw new FormatError(damaged('the dfpcc note'));
    }
    const named = decimalSets[fields[2] - 1];
    merged = mergeNotes(merged, {
      encoding: encodings[fields[1] - 1],
      set: added.length > 0 ? setOf([named, ...added]) : named,
    });
    if (!merged) throw new FormatError(mixedEncodings());
  }
  return merged;
}
