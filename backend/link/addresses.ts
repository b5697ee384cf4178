// The addresses of symbols, and the two sections that the linker makes itself: room for common
// symbols, and the global offset table of position-independent code.

import { alignUp } from '../elf/bytes.ts';
import {
  bindings,
  type ElfSymbol,
  nullSection,
  nullSymbol,
  type Relocation,
  type Section,
  sectionFlags,
  sectionTypes,
  specialSections,
  symbolTypes,
} from '../elf/format.ts';
import { relocationKinds } from '../elf/relocations.ts';
import type { Definition, InputObject, Program } from './inputs.ts';
import { arraySections, type Layout, threadPointerOf } from './layout.ts';

const writable = sectionFlags.allocate | sectionFlags.write;

export interface Commons {
  readonly section: Section;
  readonly offsets: ReadonlyMap<string, number>;
}

export function allocateCommons({ globals }: Program): Commons {
  const offsets = new Map<string, number>();
  let size = 0;
  let alignment = 1;
  for (const [name, { symbol }] of globals) {
    if (symbol.section !== specialSections.common) continue;
    const offset = alignUp(size, Number(symbol.value));
    offsets.set(name, offset);
    size = offset + symbol.size;
    alignment = Math.max(alignment, Number(symbol.value));
  }
  return {
    offsets,
    section: {
      ...nullSection,
      name: '.bss',
      type: sectionTypes.nobits,
      flags: writable,
      size,
      alignment,
    },
  };
}

export interface OffsetTable {
  readonly section: Section;
  /** Where the entry that each relocation asks for is, from the start of the table. */
  readonly offsets: ReadonlyMap<Relocation, number>;
}

function tableRelocations(sections: readonly Section[]): Relocation[] {
  const found: Relocation[] = [];
  for (const { relocations } of sections) {
    for (const each of relocations)
      if (relocationKinds.get(each.type)?.base === 'got') found.push(each);
  }
  return found;
}

export function allocateOffsetTable({ objects }: Program): OffsetTable {
  const entries = new Map<string, number>();
  const offsets = new Map<Relocation, number>();
  for (const [index, { elf }] of objects.entries()) {
    for (const relocation of tableRelocations(elf.sections)) {
      const { binding, name } = elf.symbols[relocation.symbol];
      const target =
        binding === bindings.local ? `local ${index} ${relocation.symbol}` : `global ${name}`;
      const key = `${relocation.addend} ${target}`;
      const offset = entries.get(key) ?? entries.size * 8;
      entries.set(key, offset);
      offsets.set(relocation, offset);
    }
  }
  const size = entries.size * 8;
  return {
    offsets,
    section: {
      ...nullSection,
      name: '.got',
      type: sectionTypes.progbits,
      flags: writable,
      size,
      alignment: 8,
    },
  };
}

/** Symbols as they stand in the executable. */
export class Addresses {
  readonly globals = new Map<string, ElfSymbol>();
  private readonly layout: Layout;
  private readonly commons: Commons;

  constructor(program: Program, layout: Layout, commons: Commons) {
    this.layout = layout;
    this.commons = commons;
    for (const [name, address] of boundaries(layout)) {
      const section = specialSections.absolute;
      this.globals.set(name, {
        ...nullSymbol,
        name,
        value: BigInt(address),
        binding: bindings.global,
        section,
      });
    }
    for (const [name, definition] of program.globals) {
      const placed = this.placed(definition);
      if (placed) this.globals.set(name, placed);
    }
  }

  /** Nothing, for an undefined symbol or one in a section that was left out. */
  resolve(object: InputObject, symbol: ElfSymbol): ElfSymbol | undefined {
    if (symbol === object.elf.symbols[0]) return nullSymbol;
    if (symbol.binding === bindings.local) return this.placed({ object, symbol });
    return (
      this.globals.get(symbol.name) ?? (symbol.binding === bindings.weak ? nullSymbol : undefined)
    );
  }

  /** The local symbols that are worth keeping, file by file. */
  locals(objects: readonly InputObject[]): ElfSymbol[] {
    const kept: ElfSymbol[] = [];
    for (const object of objects) {
      for (const symbol of object.elf.symbols) {
        const { binding, name, type } = symbol;
        if (binding !== bindings.local || name === '' || name.startsWith('.L')) continue;
        const placed = type !== symbolTypes.register && this.placed({ object, symbol });
        if (placed) kept.push(placed);
      }
    }
    return kept;
  }

  private placed({ object, symbol }: Definition): ElfSymbol | undefined {
    if (symbol.section === specialSections.absolute) return symbol;
    const isCommon = symbol.section === specialSections.common;
    const placement = this.layout.placements.get(
      isCommon ? this.commons.section : object.elf.sections[symbol.section],
    );
    if (!placement) return undefined;
    const offset = isCommon ? BigInt(this.commons.offsets.get(symbol.name) ?? 0) : symbol.value;
    return {
      ...symbol,
      section: placement.index,
      value: BigInt(placement.output.address + placement.offset) + offset,
    };
  }
}

/** The symbols that mark where things start and end. A program's own definition replaces one. */
function boundaries({ sections, segments, threadBlock }: Layout): [string, number][] {
  const { address = 0, bytes = [], memorySize = 0 } = segments.at(-1) ?? {};
  const end = alignUp(address + memorySize, 8);
  const span = (name: string) => {
    const { address: start = end, size = 0 } =
      sections.find((section) => section.name === name) ?? {};
    return [start, start + size];
  };
  const marks: [string, number][] = [
    ['_etext', span('.text')[1]],
    ['_GLOBAL_OFFSET_TABLE_', span('.got')[0]],
    ['_edata', address + bytes.length],
    ['__bss_start', address + bytes.length],
    ['_end', end],
  ];
  if (threadBlock) marks.push(['__thread_pointer', threadPointerOf(threadBlock)]);
  for (const name of arraySections) {
    const [start, stop] = span(name);
    marks.push([`__${name.slice(1)}_start`, start], [`__${name.slice(1)}_end`, stop]);
  }
  for (const { name, address, size } of sections) {
    if (/^\w+$/.test(name))
      marks.push([`__start_${name}`, address], [`__stop_${name}`, address + size]);
  }
  return marks;
}
