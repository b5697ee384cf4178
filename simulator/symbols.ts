// Names and source lines for a guest's addresses.

import {
  bindings,
  type ElfFile,
  type ElfSymbol,
  FormatError,
  sectionFlags,
  specialSections,
  symbolTypes,
} from '../backend/elf/format.ts';
import { type LineTable, lineAt, readLineTable } from '../backend/elf/lines.ts';
import type { Frame } from './types.ts';

interface Routine {
  readonly name: string;
  readonly start: number;
  readonly size: number;
}

/** Reads nothing until it is asked, since most runs never do ask. */
export class Symbols {
  private readonly elf: ElfFile;
  private routines: Routine[] | undefined;
  private lines: LineTable | undefined;

  constructor(elf: ElfFile) {
    this.elf = elf;
  }

  /** Global symbols follow local ones, so they win. */
  find(name: string): ElfSymbol | undefined {
    return this.elf.symbols.findLast(
      (symbol) => symbol.name === name && symbol.section !== specialSections.undefined,
    );
  }

  /** In order of address. */
  get functions(): readonly Routine[] {
    this.routines ??= findRoutines(this.elf);
    return this.routines;
  }

  locate(address: number): Frame {
    const { functions } = this;
    this.lines ??= readableLines(this.elf);
    let [low, high] = [0, functions.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (functions[middle].start <= address) low = middle + 1;
      else high = middle;
    }
    const nearest = functions[low - 1] as Routine | undefined;
    const routine = nearest && address < nearest.start + nearest.size ? nearest : undefined;
    const line = lineAt(this.lines, address);
    return {
      address,
      function: routine?.name,
      offset: address - (routine?.start ?? address),
      source: line && { file: line.file, line: line.line },
    };
  }
}

/** A damaged line table does not stop a program, so it should not hide the program's own fault. */
function readableLines(elf: ElfFile): LineTable {
  try {
    return readLineTable(elf);
  } catch (fault) {
    if (fault instanceof FormatError) return [];
    throw fault;
  }
}

const underscores = (name: string) => name.search(/[^_]|$/);

/** In order of address. A plain label counts only outside every function that has a size. */
function findRoutines({ symbols, sections }: ElfFile): Routine[] {
  const inCode = symbols.filter(
    ({ name, type, section }) =>
      name !== '' &&
      (type === symbolTypes.function || type === symbolTypes.notype) &&
      (sections[section]?.flags ?? 0) & sectionFlags.execute,
  );
  inCode.sort(
    (a, b) =>
      Number(a.value - b.value) ||
      b.size - a.size ||
      underscores(a.name) - underscores(b.name) ||
      +(a.binding === bindings.local) - +(b.binding === bindings.local),
  );
  const routines: Routine[] = [];
  let covered = 0;
  for (const { name, value, size, section } of inCode) {
    const start = Number(value);
    if (start < covered) continue;
    const sectionEnd = sections[section].address + sections[section].size;
    routines.push({ name, start, size: size || sectionEnd - start });
    covered = start + Math.max(size, 1);
  }
  return routines;
}
