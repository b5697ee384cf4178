// Numbers the sections and symbols of a finished assembly, and gives them ELF's form.

import * as messages from '../../../diagnostics/catalogue/assembler.ts';
import type { Diagnostics } from '../../../diagnostics/diagnostics.ts';
import { ByteWriter } from '../../elf/bytes.ts';
import {
  bindings,
  comdatFlag,
  type ElfFile,
  type ElfSymbol,
  fileTypes,
  nullSection,
  nullSymbol,
  type Records,
  type Relocation,
  recordSizes,
  type Section,
  sectionFlags,
  sectionTypes,
  specialSections,
  symbolTypes,
  visibilities,
} from '../../elf/format.ts';
import { isThreadLocal, relocationNamed, relocationType } from '../../elf/relocations.ts';
import { writeRelocation } from '../../elf/write.ts';
import { AssemblyError, reportAssemblyError } from '../error.ts';
import type { OpenRelocation } from './fixups.ts';
import { contentsOf, layOut, type OpenSection, offsetInSection } from './sections.ts';
import { isConstant, isTemporary, type OpenSymbol, positionOf, type Symbols } from './symbols.ts';

export interface Assembled {
  readonly sourceName: string | undefined;
  readonly sections: readonly OpenSection[];
  readonly symbols: Symbols;
  readonly relocations: readonly OpenRelocation[];
}

export function objectFile(assembled: Assembled, diagnostics: Diagnostics): ElfFile {
  const { sections, symbols } = assembled;
  const groups = new Map<string, OpenSection[]>();
  for (const section of sections) {
    if (section.group !== undefined)
      groups.set(section.group, [...(groups.get(section.group) ?? []), section]);
  }
  // ELF wants a group's header before those of its members.
  const sectionIndexes = new Map(
    sections.map((section, index) => [section, 1 + groups.size + index]),
  );
  const needed = new Set<OpenSymbol | undefined>();
  for (const each of assembled.relocations) if (keepsSymbol(each)) needed.add(each.symbol);
  for (const signature of groups.keys()) needed.add(symbols.named(signature));
  const { table, indexes } = symbolTable(assembled, sectionIndexes, needed, diagnostics);

  const relocations = new Map(
    sections.map((section): [OpenSection, OpenRelocation[]] => [section, []]),
  );
  for (const relocation of assembled.relocations) {
    relocations.get(relocation.position.subsection.section)?.push(relocation);
  }
  const groupSections = [...groups].map(([signature, members]): Section => {
    const contents = new ByteWriter().word(comdatFlag);
    for (const member of members) contents.word(sectionIndexes.get(member) ?? 0);
    const info = indexes.get(symbols.named(signature)) ?? 0;
    return {
      ...nullSection,
      name: '.group',
      type: sectionTypes.group,
      bytes: contents.bytes,
      alignment: 4,
      entrySize: 4,
      info,
    };
  });
  const contentSections = sections.map((section): Section => {
    const { name, type, flags, alignment, entrySize } = section;
    const contents = {
      size: layOut(section),
      bytes: contentsOf(section),
      relocationRecords: recordsOf(relocations.get(section) ?? [], indexes),
    };
    return { ...nullSection, name, type, flags, alignment, entrySize, ...contents };
  });
  return {
    type: fileTypes.object,
    entry: 0,
    segments: [],
    sections: [nullSection, ...groupSections, ...contentSections],
    symbols: table,
  };
}

/**
 * A local label is given as an offset in its section, unless a linker needs to tell it from its
 * neighbours: for a table entry or a thread's variable, or to follow it when equal strings are merged.
 */
function keepsSymbol({ name, symbol }: OpenRelocation): boolean {
  const section = positionOf(symbol)?.subsection.section;
  if (!section || symbol?.binding === 'global' || symbol?.binding === 'weak') return true;
  if (symbol?.name === '.') return false;
  const kind = relocationNamed(name);
  return (
    name === 'gdop' ||
    isThreadLocal(kind) ||
    kind.base === 'got' ||
    (section.flags & sectionFlags.merge) !== 0
  );
}

type Indexes = Map<OpenSymbol | OpenSection | undefined, number>;

function recordsOf(relocations: readonly OpenRelocation[], indexes: Indexes): Records {
  let count = 0;
  for (const { fields } of relocations) count += fields?.length ?? 1;
  const write = (out: ByteWriter) => {
    for (const relocation of relocations) {
      const { fields } = relocation;
      const first = numbered(relocation, indexes);
      if (fields)
        for (const { offset, addend } of fields) writeRelocation(out, first, offset, addend);
      else writeRelocation(out, first);
    }
  };
  return { size: count * recordSizes.relocation, write };
}

function numbered(relocation: OpenRelocation, indexes: Indexes): Relocation {
  const { position, name, symbol, addend, extra } = relocation;
  const label = keepsSymbol(relocation) ? undefined : positionOf(symbol);
  return {
    offset: offsetInSection(position),
    type: relocationType(name),
    symbol: indexes.get(label ? label.subsection.section : symbol) ?? 0,
    addend: label ? addend + BigInt(offsetInSection(label)) : addend,
    extra,
  };
}

function symbolTable(
  { sourceName, symbols }: Assembled,
  sectionIndexes: Map<OpenSection, number>,
  needed: Set<OpenSymbol | undefined>,
  diagnostics: Diagnostics,
) {
  const table = [nullSymbol];
  const indexes: Indexes = new Map();
  if (sourceName !== undefined) {
    table.push({
      ...nullSymbol,
      name: sourceName,
      type: symbolTypes.file,
      section: specialSections.absolute,
    });
  }
  for (const [section, index] of sectionIndexes) {
    indexes.set(
      section,
      table.push({ ...nullSymbol, type: symbolTypes.section, section: index }) - 1,
    );
  }
  const exported: [OpenSymbol, ElfSymbol][] = [];
  for (const symbol of symbols.byName.values()) {
    const isExported = symbol.binding === 'global' || symbol.binding === 'weak';
    const isListed = symbol.definition
      ? isExported || !isTemporary(symbol)
      : symbol.binding === 'global';
    if (!isListed && !needed.has(symbol)) continue;
    try {
      const entry = tableEntry(symbol, symbols, sectionIndexes);
      if (entry?.binding === bindings.local) indexes.set(symbol, table.push(entry) - 1);
      else if (entry) exported.push([symbol, entry]);
    } catch (thrown) {
      reportAssemblyError(thrown, symbol.definedAt, diagnostics);
    }
  }
  for (const [symbol, entry] of exported) indexes.set(symbol, table.push(entry) - 1);
  return { table, indexes };
}

/** Nothing, for a local name of a symbol that another file defines. */
function tableEntry(
  symbol: OpenSymbol,
  symbols: Symbols,
  sectionIndexes: Map<OpenSection, number>,
): ElfSymbol | undefined {
  const { name, definition } = symbol;
  const value = symbols.definedValue(symbol);
  const sized = symbol.size ?? value.plus?.size;
  const size = sized ? symbols.evaluate(sized.expression, sized.position) : { constant: 0n };
  if (!isConstant(size) || size.constant < 0n)
    throw new AssemblyError(messages.notConstant(), sized?.at);
  const isExported = !definition || definition.kind === 'common';
  const binding = isExported && symbol.binding !== 'weak' ? 'global' : (symbol.binding ?? 'local');
  const entry = {
    name,
    value: 0n,
    size: Number(size.constant),
    binding: bindings[binding],
    type: symbolTypes[symbol.type ?? value.plus?.type ?? 'notype'] as number,
    visibility: visibilities[symbol.visibility ?? 'default'],
    section: specialSections.undefined as number,
  };
  if (!definition) return entry;
  if (definition.kind === 'common') {
    entry.section = specialSections.common;
    entry.value = BigInt(definition.alignment);
    entry.size = definition.size;
  } else if (isConstant(value)) {
    entry.section = specialSections.absolute;
    entry.value = value.constant;
  } else {
    const position = value.minus ? undefined : positionOf(value.plus);
    if (!position && binding === 'local') return undefined;
    if (!position) throw new AssemblyError(messages.notRelocatable());
    const { section } = position.subsection;
    if (section.flags & sectionFlags.threadLocal) entry.type = symbolTypes.tls_object;
    entry.section = sectionIndexes.get(section) ?? 0;
    entry.value = BigInt(offsetInSection(position)) + value.constant;
  }
  return entry;
}
