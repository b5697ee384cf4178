// The guest's instructions, as the translator fetches them.

import { type ElfFile, type Segment, segmentFlags } from '../backend/elf/format.ts';
import { registerIn } from '../backend/isa/fields.ts';
import type { Row } from '../backend/isa/row.ts';
import { decode } from '../backend/isa/table.ts';
import { loadedSegments } from './linux/load.ts';
import { pageBytes } from './machine/layout.ts';
import type { GuestMemory } from './machine/memory.ts';
import type { CodeSource, Instruction } from './translate/discover.ts';

export class GuestCode implements CodeSource {
  readonly base: number;
  isPrecise = false;
  /** Data may run once the guest has used `flush`, as it must before running code that it wrote. */
  runsData = false;
  /** A debugger's breakpoints, which are fetched as illegal instructions. */
  breakpoints: ReadonlySet<number> | undefined;
  private readonly memory: GuestMemory;
  private readonly executable: Segment[];
  /** What has been fetched from places that only a debugger can write, by the word's index. */
  private readonly constant: (Instruction | undefined)[];
  /** The word first fetched from each place that the guest can write, by address. */
  private readonly changeable = new Map<number, number>();
  /** Where the pages that hold them start. */
  private readonly pages = new Set<number>();

  constructor(memory: GuestMemory, elf: ElfFile) {
    this.memory = memory;
    this.base = memory.plan.base;
    this.constant = new Array(Math.min((memory.plan.writable - this.base) / 4, 2 ** 20));
    this.executable = loadedSegments(elf).filter(({ flags }) => flags & segmentFlags.execute);
  }

  fetch(address: number): Instruction | undefined {
    if (this.breakpoints || address >= this.memory.plan.writable) return this.read(address);
    const index = (address - this.base) / 4;
    this.constant[index] ??= this.read(address);
    return this.constant[index];
  }

  /** Whether the guest has overwritten an instruction that was fetched since the last change. */
  takeChange(): boolean {
    const hasChanged = [...this.changeable].some(([at, word]) => this.memory.word(at) !== word);
    if (hasChanged) this.forget();
    return hasChanged;
  }

  /** Whether it has unmapped or closed the page of one. */
  takeLoss(): boolean {
    for (const page of this.pages) {
      if (this.memory.allows('load', page, 1)) continue;
      this.forget();
      return true;
    }
    return false;
  }

  private forget(): void {
    this.changeable.clear();
    this.pages.clear();
  }

  private read(address: number): Instruction | undefined {
    if (!this.isExecutable(address)) return undefined;
    const word = this.memory.word(address);
    if (address >= this.memory.plan.writable) {
      if (!this.changeable.has(address)) this.changeable.set(address, word);
      this.pages.add(address - (address % pageBytes));
    }
    const row = this.breakpoints?.has(address) ? undefined : decodeLegal(word);
    return { address, word, row };
  }

  private isExecutable(address: number): boolean {
    for (const segment of this.executable) {
      if (address >= segment.address && address < segment.address + segment.memorySize) return true;
    }
    return (
      this.runsData &&
      address >= this.memory.plan.writable &&
      this.memory.allows('load', address, 4)
    );
  }
}

/** A pair must start at an even register, and a quad at a multiple of four. */
function decodeLegal(word: number): Row | undefined {
  const row = decode(word);
  if (!row) return undefined;
  for (const slot of row.slots) {
    if (slot.kind === 'quad' && registerIn(word, slot) % 4 !== 0) return undefined;
    if (slot.kind === 'integerPair' && registerIn(word, slot) % 2 !== 0) return undefined;
  }
  return row;
}
