// Decides which objects make up the program, and which definition each global name gets.
// All objects are taken first. Archives are then searched as one group, earliest first, for
// whatever is still undefined, so the order of objects and archives among each other is free.

import { damaged } from '../../diagnostics/catalogue/formats.ts';
import * as messages from '../../diagnostics/catalogue/linker.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { type ArchiveIndex, isArchive, type NamedBytes, readArchiveIndex } from '../elf/archive.ts';
import { ByteReader } from '../elf/bytes.ts';
import {
  bindings,
  comdatFlag,
  type ElfFile,
  type ElfSymbol,
  FormatError,
  fileTypes,
  reading,
  sectionTypes,
  specialSections,
  symbolName,
  symbolTypes,
} from '../elf/format.ts';
import { type DecimalNote, mergeNotes, noteSectionName, readNote } from '../elf/note.ts';
import { isElf, readElf } from '../elf/read.ts';

export interface InputObject {
  /** For a member of an archive, `archive(member)`. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly elf: ElfFile;
  /** Sections to leave out: groups that an earlier object has supplied, and unused code. */
  readonly discarded: Set<number>;
}

export interface Definition {
  readonly object: InputObject;
  readonly symbol: ElfSymbol;
}

export interface Program {
  readonly objects: readonly InputObject[];
  readonly globals: ReadonlyMap<string, Definition>;
  /** What the archives define, needed or not. */
  readonly offered: readonly (readonly string[])[];
}

/** In these inputs, an undefined symbol of one of the names stands for its wrapper. */
export interface Wrapping {
  readonly inputs: readonly NamedBytes[];
  readonly wrappers: ReadonlyMap<string, string>;
}

interface RequiredNames {
  /** Names that are needed whether or not an object uses them. */
  readonly roots: readonly string[];
  /** Names for which even a weak reference takes a member from an archive. */
  readonly eager?: readonly string[] | undefined;
  readonly wrapping?: Wrapping | undefined;
  readonly known?: Program | undefined;
}

/** The C library's routine that sets %g7. Only a program with thread-local variables gets it. */
const threadStarter = '__start_thread';

function readObject(
  { name, bytes }: NamedBytes,
  parsed: ElfFile | undefined,
  diagnostics: Diagnostics,
): InputObject {
  if (!isElf(bytes)) diagnostics.fatal(name, messages.notLinkable());
  const elf = parsed ?? reading(name, diagnostics, () => readElf(bytes));
  if (elf.type !== fileTypes.object)
    diagnostics.fatal(name, messages.notObject(elf.type === fileTypes.shared));
  return { name, bytes, elf, discarded: new Set() };
}

function wrapped(object: InputObject, { wrappers }: Wrapping): InputObject {
  const symbols = object.elf.symbols.map((symbol) => {
    const name = symbol.section === specialSections.undefined && wrappers.get(symbol.name);
    return name ? { ...symbol, name } : symbol;
  });
  return { ...object, elf: { ...object.elf, symbols } };
}

class Archive {
  readonly input: NamedBytes;
  readonly index: ArchiveIndex;
  private readonly taken = new Set<number>();
  private readonly offsets = new Map<string, number>();

  constructor(input: NamedBytes) {
    this.input = input;
    this.index = readArchiveIndex(input.bytes);
    const { names, offsets } = this.index;
    // Backward, so that the first definition wins.
    for (let at = names.length - 1; at >= 0; at--) this.offsets.set(names[at], offsets[at]);
  }

  defines(name: string): boolean {
    return this.offsets.has(name);
  }

  /** The member that defines the name, unless it has been taken already. */
  take(name: string): NamedBytes | undefined {
    const offset = this.offsets.get(name);
    if (offset === undefined || this.taken.has(offset)) return undefined;
    this.taken.add(offset);
    const member = this.index.memberAt(offset);
    return { name: `${this.input.name}(${member.name})`, bytes: member.bytes };
  }
}

export function gatherProgram(
  inputs: readonly NamedBytes[],
  { roots, eager = [], wrapping, known }: RequiredNames,
  diagnostics: Diagnostics,
): Program {
  const objects: InputObject[] = [];
  const globals = new Map<string, Definition>();
  const archives: Archive[] = [];
  const signatures = new Set<string>();
  const wanted = new Set(roots);
  const parsed = new Map(known?.objects.map(({ bytes, elf }) => [bytes, elf]));
  const take = (input: NamedBytes, from = input) => {
    const read = readObject(input, parsed.get(input.bytes), diagnostics);
    const object = wrapping?.inputs.includes(from) ? wrapped(read, wrapping) : read;
    objects.push(object);
    reading(object.name, diagnostics, () => discardRepeatedGroups(object, signatures));
    for (const symbol of object.elf.symbols) {
      if (symbol.type === symbolTypes.tls_object) wanted.add(threadStarter);
      if (symbol.binding === bindings.local || symbol.type === symbolTypes.register) continue;
      if (symbol.section !== specialSections.undefined && !object.discarded.has(symbol.section)) {
        define(globals, { object, symbol }, diagnostics);
      } else if (symbol.binding !== bindings.weak || eager.includes(symbol.name)) {
        wanted.add(symbol.name);
      }
    }
  };
  for (const input of inputs) {
    if (isArchive(input.bytes))
      archives.push(reading(input.name, diagnostics, () => new Archive(input)));
    else take(input);
  }
  // Iterating a set visits what is added to it meanwhile.
  for (const name of wanted) {
    const archive = globals.has(name) ? undefined : archives.find((each) => each.defines(name));
    if (!archive) continue;
    const member = reading(archive.input.name, diagnostics, () => archive.take(name));
    if (member) take(member, archive.input);
  }
  return { objects, globals, offered: archives.map(({ index }) => index.names) };
}

function discardRepeatedGroups({ elf, discarded }: InputObject, signatures: Set<string>): void {
  for (const { type, info, bytes } of elf.sections) {
    if (type !== sectionTypes.group) continue;
    const reader = new ByteReader(bytes, 'a group');
    const symbol = elf.symbols.at(info);
    if (!symbol) throw new FormatError(damaged("a group's signature"));
    if (!(reader.word() & comdatFlag)) continue;
    const signature = symbolName(elf, symbol);
    if (signatures.has(signature)) while (!reader.done) discarded.add(reader.word());
    signatures.add(signature);
  }
}

const strengths = { weak: 0, common: 1, strong: 2 };

function strengthOf({ binding, section }: ElfSymbol): number {
  if (section === specialSections.common) return strengths.common;
  return binding === bindings.weak ? strengths.weak : strengths.strong;
}

function define(
  globals: Map<string, Definition>,
  added: Definition,
  diagnostics: Diagnostics,
): void {
  const { object, symbol } = added;
  if (symbol.type === symbolTypes.indirect)
    diagnostics.report(object.name, messages.indirectFunction(symbol.name));
  const earlier = globals.get(symbol.name);
  const strength = strengthOf(symbol);
  if (!earlier || strength > strengthOf(earlier.symbol)) {
    globals.set(symbol.name, added);
  } else if (strength === strengths.strong) {
    const first = { place: earlier.object.name, message: messages.firstDefinition() };
    diagnostics.report(object.name, messages.duplicateSymbol(symbol.name), first);
  } else if (strength === strengths.common && strength === strengthOf(earlier.symbol)) {
    const size = Math.max(symbol.size, earlier.symbol.size);
    const value = BigInt(Math.max(Number(symbol.value), Number(earlier.symbol.value)));
    globals.set(symbol.name, {
      object: earlier.object,
      symbol: { ...earlier.symbol, size, value },
    });
  }
}

/** An object from assembly source or another compiler has no note, so it may use decimals. */
export const lacksNote = ({ elf }: InputObject): boolean =>
  !elf.sections.some(({ name }) => name === noteSectionName);

export function mergedNote(objects: readonly InputObject[], diagnostics: Diagnostics): DecimalNote {
  let merged: DecimalNote = {};
  let firstEncoded = '';
  for (const { name, elf } of objects) {
    const note = reading(name, diagnostics, () => readNote(elf));
    if (!merged.encoding) firstEncoded = name;
    const other = { place: firstEncoded, message: messages.otherEncoding(merged.encoding ?? '') };
    merged =
      mergeNotes(merged, note) ??
      diagnostics.fatal(name, messages.mixedEncodings(note.encoding ?? ''), other);
  }
  return merged;
}
