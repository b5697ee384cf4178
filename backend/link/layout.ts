// Gathers input sections into output sections, and gives everything an address. Code and constants
// form one segment from the load address; writable data forms another, on the next page.

import * as messages from '../../diagnostics/catalogue/linker.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { nowhere } from '../../diagnostics/source.ts';
import { alignUp } from '../elf/bytes.ts';
import {
  type Section,
  type Segment,
  sectionFlags,
  sectionTypes,
  segmentFlags,
  segmentTypes,
} from '../elf/format.ts';
import { decimalPools } from '../elf/note.ts';
import type { InputObject } from './inputs.ts';

export interface OutputSection
  extends Omit<Section, 'type' | 'flags' | 'address' | 'size' | 'bytes' | 'alignment'> {
  type: number;
  flags: number;
  address: number;
  size: number;
  /** For a loaded section, a view of its segment's bytes. */
  bytes: Uint8Array;
  alignment: number;
}

export interface Placement {
  readonly output: OutputSection;
  /** The index of the output section in the executable. */
  readonly index: number;
  readonly offset: number;
}

export interface Layout {
  readonly sections: readonly OutputSection[];
  readonly segments: readonly Segment[];
  readonly placements: ReadonlyMap<Section, Placement>;
  /** The part of the writable segment that holds the thread-local variables, if there are any. */
  readonly threadBlock: Segment | undefined;
}

/** Where %g7 points: just past the block, at a multiple of its alignment. */
export const threadPointerOf = ({ address, memorySize, alignment }: Segment): number =>
  address + alignUp(memorySize, alignment);

const pageSize = 0x2000;
const fileMegabytes = 512;
const sectionLimit = 60_000;
const { allocate, write, execute, threadLocal } = sectionFlags;

export const arraySections = ['.preinit_array', '.init_array', '.fini_array'];
const outputSectionNames = [
  '.text',
  ...decimalPools.keys(),
  '.rodata',
  ...arraySections,
  '.data',
  '.bss',
];

const hasStem = (name: string, stem: string) =>
  name.startsWith(stem) && (name.length === stem.length || name[stem.length] === '.');

function outputName({ name, flags, type }: Section): string {
  if (flags & threadLocal) return type === sectionTypes.nobits ? '.tbss' : '.tdata';
  return outputSectionNames.find((stem) => hasStem(name, stem)) ?? name;
}

/** Unwinding tables are left out, since nothing in a C program reads them. */
export function keptSections({ elf, discarded }: InputObject): Section[] {
  const canKeepDebug = !elf.sections.some(({ flags }) => flags & sectionFlags.compressed);
  return elf.sections.filter((section, index) => {
    if (discarded.has(index) || section.name === '.eh_frame' || section.type === sectionTypes.null)
      return false;
    return section.flags & allocate ? true : canKeepDebug && section.name.startsWith('.debug_');
  });
}

const ranks = {
  code: 0,
  constants: 1,
  data: 2,
  threadData: 3,
  threadZeros: 4,
  zeros: 5,
  unloaded: 6,
};

function rank({ flags, type }: OutputSection): number {
  const isZeros = type === sectionTypes.nobits;
  if (!(flags & allocate)) return ranks.unloaded;
  if (flags & threadLocal) return isZeros ? ranks.threadZeros : ranks.threadData;
  if (flags & write) return isZeros ? ranks.zeros : ranks.data;
  return flags & execute ? ranks.code : ranks.constants;
}

/** Constructors and destructors with a priority in their section's name come before the others. */
function priority({ name }: Section): number {
  if (!name.includes('_array.')) return 0x10000;
  return Number(/^\.(?:preinit|init|fini)_array\.(\d+)$/.exec(name)?.[1] ?? 0x10000);
}

function gather(inputs: readonly Section[]): Map<Section, Omit<Placement, 'index'>> {
  const outputs = new Map<string, OutputSection>();
  const placements = new Map<Section, Omit<Placement, 'index'>>();
  for (const input of inputs.toSorted((first, second) => priority(first) - priority(second))) {
    const name = outputName(input);
    const output = outputs.get(name) ?? {
      ...input,
      name,
      flags: 0,
      address: 0,
      size: 0,
      alignment: 1,
      entrySize: 0,
      link: 0,
      info: 0,
      relocations: [],
    };
    outputs.set(name, output);
    if (input.type !== output.type) output.type = sectionTypes.progbits;
    output.flags |= input.flags & (allocate | write | execute | threadLocal);
    output.alignment = Math.max(output.alignment, input.alignment);
    const offset = alignUp(output.size, input.alignment);
    output.size = offset + input.size;
    placements.set(input, { output, offset });
  }
  return placements;
}

export function layOut(
  inputs: readonly Section[],
  loadAddress: number,
  diagnostics: Diagnostics,
): Layout {
  const gathered = gather(inputs);
  const sections = [...new Set([...gathered.values()].map(({ output }) => output))];
  sections.sort((first, second) => rank(first) - rank(second));
  if (sections.length > sectionLimit)
    diagnostics.fatal(nowhere, messages.tooManySections(sectionLimit));
  const threadSections = sections.filter(({ flags }) => flags & threadLocal && flags & allocate);
  for (const { alignment } of threadSections)
    threadSections[0].alignment = Math.max(threadSections[0].alignment, alignment);
  let stored = 0;
  const allocateBytes = (size: number) => {
    stored += size;
    if (stored > fileMegabytes * 2 ** 20)
      diagnostics.fatal(nowhere, messages.fileTooLarge(fileMegabytes));
    return new Uint8Array(size);
  };

  const segments: Segment[] = [];
  let address = loadAddress;
  let offset = pageSize;
  for (const [from, to] of [
    [ranks.code, ranks.constants],
    [ranks.data, ranks.zeros],
  ]) {
    const members = sections.filter((section) => rank(section) >= from && rank(section) <= to);
    const segment = placeSegment(members, address, offset, allocateBytes);
    if (segment.memorySize === 0) continue;
    segments.push(segment);
    address = alignUp(segment.address + segment.memorySize, pageSize);
    offset = alignUp(segment.offset + segment.bytes.length, pageSize);
  }
  const limit = loadAddress < 2 ** 32 ? 2 ** 32 : loadAddress + 2 ** 32;
  if (address > limit) diagnostics.fatal(nowhere, messages.programTooLarge(address));
  for (const section of sections)
    if (!(section.flags & allocate)) section.bytes = allocateBytes(section.size);

  const indexes = new Map(sections.map((section, index) => [section, index + 1]));
  const placements = new Map<Section, Placement>();
  for (const [input, { output, offset }] of gathered) {
    if (input.bytes.length > 0) output.bytes.set(input.bytes, offset);
    placements.set(input, { output, offset, index: indexes.get(output) ?? 0 });
  }
  return { sections, segments, placements, threadBlock: threadBlockOf(threadSections, segments) };
}

/** The one thread uses the block where it lies, so unlike GNU's `.tbss`, ours takes room. */
function threadBlockOf(
  sections: readonly OutputSection[],
  segments: readonly Segment[],
): Segment | undefined {
  const [first, last, home] = [sections.at(0), sections.at(-1), segments.at(-1)];
  if (!first || !last || !home) return undefined;
  const { address, alignment, bytes } = first;
  return {
    type: segmentTypes.threadLocal,
    flags: segmentFlags.read,
    offset: home.offset + address - home.address,
    address,
    bytes,
    memorySize: last.address + last.size - address,
    alignment,
  };
}

function placeSegment(
  sections: readonly OutputSection[],
  from: number,
  pageInFile: number,
  allocateBytes: (size: number) => Uint8Array,
): Segment {
  const address = alignUp(from, sections[0]?.alignment ?? 1);
  let end = address;
  let storedEnd = address;
  let flags: number = segmentFlags.read;
  for (const section of sections) {
    section.address = alignUp(end, section.alignment);
    end = section.address + section.size;
    if (rank(section) < ranks.threadZeros) storedEnd = end;
    if (section.flags & write) flags |= segmentFlags.write;
    if (section.flags & execute) flags |= segmentFlags.execute;
  }
  const bytes = allocateBytes(storedEnd - address);
  for (const section of sections) {
    section.bytes = bytes.subarray(
      section.address - address,
      section.address - address + section.size,
    );
  }
  const offset = pageInFile + (address % pageSize);
  return {
    type: segmentTypes.load,
    flags,
    offset,
    address,
    bytes,
    memorySize: end - address,
    alignment: pageSize,
  };
}
