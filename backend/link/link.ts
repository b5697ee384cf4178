// Objects and archives to a static Linux executable.

import * as messages from '../../diagnostics/catalogue/linker.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { nowhere } from '../../diagnostics/source.ts';
import { nearest } from '../../diagnostics/suggest.ts';
import type { NamedBytes } from '../elf/archive.ts';
import {
  type ElfSymbol,
  fileTypes,
  nullSection,
  nullSymbol,
  type Segment,
  segmentFlags,
  segmentTypes,
  symbolTypes,
} from '../elf/format.ts';
import { noteSection } from '../elf/note.ts';
import { writeElf } from '../elf/write.ts';
import { Addresses, allocateCommons, allocateOffsetTable } from './addresses.ts';
import { gatherProgram, mergedNote, type Program, type Wrapping } from './inputs.ts';
import { keptSections, layOut } from './layout.ts';
import { applyRelocations } from './relocate.ts';
import { discardUnusedCode } from './unused.ts';

export interface LinkOptions {
  /** The symbol at which the program starts; `_start` by default. */
  readonly entry?: string;
  /** Where the code starts; 0x100000 by default. */
  readonly loadAddress?: number;
  /** Names for which even a weak reference takes a member from an archive. */
  readonly eager?: readonly string[];
  readonly wrapping?: Wrapping;
  /** From `programOfInputs`, whose objects need not be read again. */
  readonly known?: Program;
}

const defaultEntry = '_start';

/** The part of a program that its own files make, by which libraries can be chosen for it. */
export function programOfInputs(
  inputs: readonly NamedBytes[],
  diagnostics: Diagnostics,
  { entry = defaultEntry }: LinkOptions = {},
): Program {
  // The start-up code that calls `main` is not among the inputs yet.
  const program = gatherProgram(inputs, { roots: [entry, 'main'] }, diagnostics);
  diagnostics.stopOnErrors();
  return program;
}

export function link(
  inputs: readonly NamedBytes[],
  options: LinkOptions,
  diagnostics: Diagnostics,
): Uint8Array {
  const { entry = defaultEntry, loadAddress = 0x100000, eager, wrapping, known } = options;
  if (!(loadAddress >= 0 && loadAddress < 2 ** 48 && loadAddress % 4 === 0)) {
    diagnostics.fatal(nowhere, messages.badLoadAddress(loadAddress));
  }
  const program = gatherProgram(inputs, { roots: [entry], eager, wrapping, known }, diagnostics);
  const note = mergedNote(program.objects, diagnostics);
  discardUnusedCode(program, entry);
  const commons = allocateCommons(program);
  const offsetTable = allocateOffsetTable(program);
  const sections = program.objects.flatMap(keptSections);
  if (offsetTable.offsets.size > 0) sections.unshift(offsetTable.section);
  if (commons.offsets.size > 0) sections.push(commons.section);
  const layout = layOut(sections, loadAddress, diagnostics);
  const addresses = new Addresses(program, layout, commons);
  applyRelocations({ program, layout, addresses, offsetTable, diagnostics });
  const start =
    addresses.globals.get(entry) ??
    diagnostics.fatal(
      nowhere,
      messages.undefinedEntry(entry, nearest(entry, program.globals.keys())),
    );
  diagnostics.stopOnErrors();
  const { threadBlock } = layout;
  const symbols = [nullSymbol, ...addresses.locals(program.objects), ...addresses.globals.values()];
  return writeElf({
    type: fileTypes.executable,
    entry: Number(start.value),
    segments: [...layout.segments, ...(threadBlock ? [threadBlock] : []), stackSegment],
    sections: [nullSection, ...layout.sections, noteSection(note)],
    symbols: threadBlock ? symbols.map((symbol) => asStored(symbol, threadBlock)) : symbols,
  });
}

/** An executable gives a thread-local variable by its offset in the block. */
function asStored(symbol: ElfSymbol, threadBlock: Segment): ElfSymbol {
  if (symbol.type !== symbolTypes.tls_object) return symbol;
  return { ...symbol, value: symbol.value - BigInt(threadBlock.address) };
}

/** Asks for a stack that is not executable. */
const stackSegment: Segment = {
  type: segmentTypes.stack,
  flags: segmentFlags.read | segmentFlags.write,
  offset: 0,
  address: 0,
  bytes: new Uint8Array(0),
  memorySize: 0,
  alignment: 16,
};
