// The note that records how a file's decimal numbers are encoded and which decimal instructions it
// needs. Other linkers join notes end to end, so a section may hold many, which are merged.

import { damaged, mixedEncodings, newerNote } from '../../diagnostics/catalogue/formats.ts';
import { byteString } from '../../diagnostics/encoding.ts';
import { type DecimalSet, decimalSets } from '../isa/row.ts';
import { alignUp, ByteReader, ByteWriter } from './bytes.ts';
import { type ElfFile, FormatError, nullSection, type Section, sectionTypes } from './format.ts';

const encodings = ['dpd', 'bid'] as const;
export type DecimalEncoding = (typeof encodings)[number];

export interface DecimalNote {
  /** Absent where there is no decimal code or data. */
  readonly encoding?: DecimalEncoding;
  /** Absent where no decimal instruction is needed. */
  readonly set?: DecimalSet;
}

/** The sections of the compiler's decimal constants, with the width in bits of those in each. */
export const decimalPools: ReadonlyMap<string, 32 | 64 | 128> = new Map(
  ([32, 64, 128] as const).map((width) => [`.rodata.decimal${width}`, width]),
);

export const noteSectionName = '.note.dfpcc';
export const noteOwner = 'dfpcc\0';
export const noteType = 0x444650;
const version = 1;

/** The note's contents: its version, the encoding, the set and a zero. */
export function noteFields({ encoding, set }: DecimalNote): number[] {
  return [version, encoding ? encodings.indexOf(encoding) + 1 : 0, rank(set), 0];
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

const rank = (set: DecimalSet | undefined) => (set ? decimalSets.indexOf(set) + 1 : 0);

export const largerSet = (first: DecimalSet | undefined, second: DecimalSet | undefined) =>
  rank(first) >= rank(second) ? first : second;

/** What a file with both notes needs, or nothing if their encodings conflict. */
export function mergeNotes(first: DecimalNote, second: DecimalNote): DecimalNote | undefined {
  if (first.encoding && second.encoding && first.encoding !== second.encoding) return undefined;
  return { encoding: first.encoding ?? second.encoding, set: largerSet(first.set, second.set) };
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
    if (fields[0] > version) throw new FormatError(newerNote(fields[0]));
    if (fields[0] !== version || fields[1] > encodings.length || fields[2] > decimalSets.length) {
      throw new FormatError(damaged('the dfpcc note'));
    }
    merged = mergeNotes(merged, {
      encoding: encodings[fields[1] - 1],
      set: decimalSets[fields[2] - 1],
    });
    if (!merged) throw new FormatError(mixedEncodings());
  }
  return merged;
}
