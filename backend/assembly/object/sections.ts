// The sections of an object while it is being assembled.

import * as messages from '../../../diagnostics/catalogue/assembler.ts';
import { alignUp, ByteWriter } from '../../elf/bytes.ts';
import { sectionFlags, sectionTypes } from '../../elf/format.ts';
import { nopWord } from '../../isa/integer.ts';
import { AssemblyError } from '../error.ts';
import type { SectionDirective } from '../statements.ts';

export interface OpenSection {
  readonly name: string;
  readonly type: number;
  readonly flags: number;
  readonly entrySize: number;
  readonly group: string | undefined;
  readonly subsections: Map<number, Subsection>;
  alignment: number;
}

export interface Subsection {
  readonly section: OpenSection;
  /** Stays empty in a section that takes no room in the file. */
  readonly contents: ByteWriter;
  size: number;
  alignment: number;
  /** Where it starts in its section, once `layOut` has run. */
  base: number;
}

export interface SectionPosition {
  readonly subsection: Subsection;
  readonly offset: number;
}

export const offsetInSection = ({ subsection, offset }: SectionPosition) =>
  subsection.base + offset;

const flagLetters: Record<string, number> = {
  a: sectionFlags.allocate,
  w: sectionFlags.write,
  x: sectionFlags.execute,
  M: sectionFlags.merge,
  S: sectionFlags.strings,
  T: sectionFlags.threadLocal,
};

/** What a section is, if it has one of these names or starts with one and a dot. */
const usualSections: readonly [name: string, flags: string, type?: SectionDirective['type']][] = [
  ['.text', 'ax'],
  ['.init', 'ax'],
  ['.fini', 'ax'],
  ['.rodata', 'a'],
  ['.data', 'aw'],
  ['.bss', 'aw', 'nobits'],
  ['.tdata', 'awT'],
  ['.tbss', 'awT', 'nobits'],
  ['.init_array', 'aw', 'init_array'],
  ['.fini_array', 'aw', 'fini_array'],
  ['.preinit_array', 'aw', 'preinit_array'],
  ['.note', '', 'note'],
];

const storedMegabytes = 256;
/** With a table of relocations and a group for each, the count stays below ELF's reserved range. */
const sectionLimit = 20_000;

export class Sections {
  current: Subsection;
  private previous: Subsection | undefined;
  private readonly byKey = new Map<string, OpenSection>();
  private readonly stack: [current: Subsection, previous: Subsection | undefined][] = [];
  private storedBytes = 0;

  constructor() {
    this.current = subsectionOf(this.open({ kind: 'section', name: '.text' }), 0);
  }

  get all(): OpenSection[] {
    return [...this.byKey.values()];
  }

  get here(): SectionPosition {
    return { subsection: this.current, offset: this.current.size };
  }

  named(name: string): OpenSection | undefined {
    return this.byKey.get(name);
  }

  enter(directive: SectionDirective): void {
    if (directive.push) this.stack.push([this.current, this.previous]);
    this.switchTo(subsectionOf(this.open(directive), 0));
  }

  enterSubsection(number: number): void {
    this.switchTo(subsectionOf(this.current.section, number));
  }

  enterPrevious(): void {
    if (!this.previous) throw new AssemblyError(messages.unmatched('.previous', '.section'));
    this.switchTo(this.previous);
  }

  pop(): void {
    const saved = this.stack.pop();
    if (!saved) throw new AssemblyError(messages.unmatched('.popsection', '.pushsection'));
    [this.current, this.previous] = saved;
  }

  /** Where the caller is to write exactly `size` bytes. */
  room(size: number): ByteWriter {
    const { section, contents } = this.current;
    if (section.type === sectionTypes.nobits)
      throw new AssemblyError(messages.dataInEmptySection(section.name));
    if (this.storedBytes + size > storedMegabytes << 20)
      throw new AssemblyError(messages.tooLarge(storedMegabytes));
    this.storedBytes += size;
    this.current.size += size;
    return contents;
  }

  skip(size: number, fill = 0): void {
    if (fill === 0 && this.current.section.type === sectionTypes.nobits) this.current.size += size;
    else this.room(size).fill(size, fill);
  }

  align(alignment: number, fill?: number, limit = alignment): void {
    const { current } = this;
    current.alignment = Math.max(current.alignment, alignment);
    const size = alignUp(current.size, alignment) - current.size;
    if (size === 0 || size > (limit || alignment)) return;
    if (fill === undefined && current.section.flags & sectionFlags.execute)
      padCode(this.room(size), size);
    else this.skip(size, fill);
  }

  private switchTo(subsection: Subsection): void {
    this.previous = this.current;
    this.current = subsection;
  }

  private open({ name, flags, type, entrySize = 0, group }: SectionDirective): OpenSection {
    const key = group === undefined ? name : `${name}\0${group}`;
    let section = this.byKey.get(key);
    if (section) return section;
    if (this.byKey.size === sectionLimit)
      throw new AssemblyError(messages.tooManySections(sectionLimit));
    const [, usualFlags = '', usualType = 'progbits'] =
      usualSections.find(([usual]) => `${name}.`.startsWith(`${usual}.`)) ?? [];
    let bits = group === undefined ? 0 : sectionFlags.group;
    for (const letter of usualFlags + (flags ?? '')) bits |= flagLetters[letter] ?? 0;
    section = {
      name,
      type: sectionTypes[type ?? usualType],
      flags: bits,
      entrySize,
      group,
      subsections: new Map(),
      alignment: 1,
    };
    this.byKey.set(key, section);
    return section;
  }
}

function subsectionOf(section: OpenSection, number: number): Subsection {
  let subsection = section.subsections.get(number);
  if (!subsection) {
    subsection = { section, contents: new ByteWriter(), size: 0, alignment: 1, base: 0 };
    section.subsections.set(number, subsection);
  }
  return subsection;
}

function padCode(out: ByteWriter, size: number): void {
  out.fill(size % 4);
  for (let left = size >> 2; left > 0; left--) out.word(nopWord);
}

const inOrder = ({ subsections }: OpenSection) =>
  [...subsections].sort(([first], [second]) => first - second).map(([, subsection]) => subsection);

/** Gives each subsection its base, and returns the section's size. */
export function layOut(section: OpenSection): number {
  let size = 0;
  for (const subsection of inOrder(section)) {
    subsection.base = alignUp(size, subsection.alignment);
    size = subsection.base + subsection.size;
    section.alignment = Math.max(section.alignment, subsection.alignment);
  }
  return size;
}

export function contentsOf(section: OpenSection): Uint8Array {
  const subsections = inOrder(section);
  if (subsections.length === 1 || section.type === sectionTypes.nobits)
    return subsections[0].contents.bytes;
  const out = new ByteWriter();
  for (const { base, contents } of subsections) {
    if (section.flags & sectionFlags.execute) padCode(out, base - out.length);
    out.fill(base - out.length).append(contents.bytes);
  }
  return out.bytes;
}
