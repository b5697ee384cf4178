// The memory between the program and its stack. `brk` takes it from the bottom, `mmap` from the top.

import { memoryRefused } from '../../diagnostics/catalogue/simulator.ts';
import { pageBytes, pageCeiling } from '../machine/layout.ts';
import type { GuestMemory, Protection } from '../machine/memory.ts';
import { mayRead, mayWrite } from './descriptors.ts';
import { fileCalls } from './files.ts';
import { addMapping, removeMappings, requireNoRival, storeMappings } from './mappings.ts';
import { type Process, refuse, requireFlags, type SystemCall } from './process.ts';

interface Range {
  readonly start: number;
  readonly end: number;
}

/** What a page is, other than private zeros. A file is mapped as a copy, even if it is shared. */
type Backing = 'sharedZeros' | 'privateFile' | 'sharedFile' | 'writableFile';

function* pagesOf(start: number, length: number) {
  for (let page = start; page < start + length; page += pageBytes) yield page;
}

export class Heap {
  private readonly backings = new Map<number, Backing>();
  private readonly memory: GuestMemory;
  private programBreak: number;
  /** Memory never handed out is still zero, and clearing it would make the host supply it. */
  private fresh: Range;

  constructor(memory: GuestMemory) {
    this.memory = memory;
    this.programBreak = memory.plan.heapBottom;
    this.fresh = { start: memory.plan.heapBottom, end: memory.plan.heapTop };
  }

  get break(): number {
    return this.programBreak;
  }

  moveBreak(address: number): boolean {
    const { memory } = this;
    if (address < memory.plan.heapBottom || address > memory.plan.heapTop) return false;
    const [start, end] = [pageCeiling(this.programBreak), pageCeiling(address)];
    if (end > start && !this.claim(start, end)) return false;
    memory.protect(end, start, 'unmapped');
    this.programBreak = address;
    return true;
  }

  /** Returns the start of `length` bytes of zeros, or nothing if there is no room. */
  map(length: number, backing?: Backing): number | undefined {
    const { memory } = this;
    const size = pageCeiling(length);
    const start = memory.findRoom(pageCeiling(this.programBreak), memory.plan.heapTop, size);
    if (start === undefined) return undefined;
    this.claim(start, start + size);
    if (backing) for (const page of pagesOf(start, size)) this.backings.set(page, backing);
    return start;
  }

  backingOf(page: number): Backing | undefined {
    return this.backings.get(page);
  }

  includes(backing: Backing, start: number, length: number): boolean {
    if (this.backings.size === 0) return false;
    return [...pagesOf(start, length)].some((page) => this.backings.get(page) === backing);
  }

  /** Only what `map` gave out is taken back. */
  unmap(start: number, length: number): void {
    const from = Math.max(start, pageCeiling(this.programBreak));
    const to = Math.min(start + length, this.memory.plan.heapTop);
    if (from < to) this.memory.protect(from, to, 'unmapped');
    if (this.backings.size > 0)
      for (const page of pagesOf(from, to - from)) this.backings.delete(page);
  }

  /** Maps zeros there, unless a part is taken. */
  private claim(start: number, end: number): boolean {
    const { memory, fresh } = this;
    if (memory.findRoom(start, end, end - start) === undefined) return false;
    memory.clear(start, Math.min(end, fresh.start));
    memory.clear(Math.max(start, fresh.end), end);
    memory.protect(start, end, 'writable');
    this.fresh =
      start <= fresh.start
        ? { start: Math.max(fresh.start, end), end: fresh.end }
        : { start: fresh.start, end: Math.min(fresh.end, start) };
    return true;
  }
}

function noteRefusal(process: Process): void {
  process.hint = memoryRefused(process.machine.memory.plan.limit);
}

const mapFlags = { type: 0xf, fixed: 0x10, anonymous: 0x20, fixedNoReplace: 0x100000 };
const mapTypes = { shared: 1, private: 2, sharedValidate: 3 };
const writeAllowed = 2;

const protectionOf = (bits: number): Protection =>
  bits & writeAllowed ? 'writable' : bits & 7 ? 'readOnly' : 'closed';

const mmap: SystemCall = (process, _address, length, protection, flags, descriptor, offset) => {
  if (offset !== pageCeiling(offset)) refuse('EINVAL');
  const open = flags & mapFlags.anonymous ? undefined : process.descriptors.get(descriptor);
  const type = flags & mapFlags.type;
  if (length === 0 || !Object.values(mapTypes).includes(type)) refuse('EINVAL');
  if (flags & (mapFlags.fixed | mapFlags.fixedNoReplace)) refuse('EINVAL');
  const isShared = type !== mapTypes.private;
  let backing: Backing | undefined = isShared ? 'sharedZeros' : undefined;
  const sharesWrites = isShared && (protection & writeAllowed) !== 0;
  const mapping = open &&
    isShared && { open, offset, length: pageCeiling(length), isWritable: sharesWrites };
  if (open) {
    if (offset < 0) refuse('EOVERFLOW');
    if (!mayRead(open.flags) || (sharesWrites && !mayWrite(open.flags))) refuse('EACCES');
    if (open.file.status().kind !== 'file') refuse('ENODEV');
    if (mapping) requireNoRival(process, mapping);
    backing = sharesWrites ? 'writableFile' : isShared ? 'sharedFile' : 'privateFile';
  }
  const start = length > 0 ? process.heap.map(length, backing) : undefined;
  if (start === undefined) {
    noteRefusal(process);
    refuse('ENOMEM');
  }
  if (open) fileCalls.pread64(process, descriptor, start, pageCeiling(length), offset);
  if (mapping) addMapping(process, { ...mapping, address: start });
  process.machine.memory.protect(start, start + length, protectionOf(protection));
  return start;
};

function requirePages({ machine: { memory } }: Process, address: number, length: number): void {
  if (address !== pageCeiling(address)) refuse('EINVAL');
  if (length !== 0 && !memory.allows('mapped', address, length)) refuse('ENOMEM');
}

/** Reading, writing, executing, and PROT_SEM, which means nothing. */
const protectionBits = 0xf;

const mprotect: SystemCall = (process, address, length, protection) => {
  const { memory } = process.machine;
  requireFlags(protection, protectionBits);
  requirePages(process, address, length);
  // Nothing watches the program's own code for changes, or a file that was mapped to be read.
  const isFixed =
    address < memory.plan.writable || process.heap.includes('sharedFile', address, length);
  if (protection & writeAllowed && isFixed) refuse('EACCES');
  memory.protect(address, address + length, protectionOf(protection));
  return 0;
};

function unmap(process: Process, address: number, length: number): void {
  removeMappings(process, address, address + pageCeiling(length));
  process.heap.unmap(address, length);
}

const mayMove = 1;

const mremap: SystemCall = (process, address, oldLength, length, flags) => {
  const { heap } = process;
  const { memory } = process.machine;
  requireFlags(flags, mayMove);
  if (length <= 0 || oldLength <= 0 || address !== pageCeiling(address)) refuse('EINVAL');
  if (!memory.allows('mapped', address, oldLength)) refuse('EFAULT');
  const spare = pageCeiling(oldLength) - pageCeiling(length);
  if (spare > 0) unmap(process, address + pageCeiling(length), spare);
  if (spare >= 0) return address;
  // The copy of a file cannot grow, since the file may be closed by now.
  const backing = heap.backingOf(address);
  if (!(flags & mayMove) || backing?.endsWith('File')) refuse('ENOMEM');
  const start = heap.map(length, backing) ?? refuse('ENOMEM');
  memory.write(start, memory.read(address, pageCeiling(oldLength)));
  if (!memory.allows('store', address, 1)) {
    memory.protect(
      start,
      start + length,
      memory.allows('load', address, 1) ? 'readOnly' : 'closed',
    );
  }
  heap.unmap(address, oldLength);
  return start;
};

const syncFlags = { async: 1, invalidate: 2, sync: 4 };

const msync: SystemCall = (process, address, length, flags) => {
  requireFlags(flags, syncFlags.async | syncFlags.invalidate | syncFlags.sync);
  if (flags & syncFlags.async && flags & syncFlags.sync) refuse('EINVAL');
  requirePages(process, address, length);
  storeMappings(process, address, address + pageCeiling(length));
  return 0;
};

const dontNeed = 4;
/** The other values of MADV_ that Linux knows and that change nothing a lone process can see. */
const hints = [0, 1, 2, 3, 8, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23];

const madvise: SystemCall = (process, address, length, advice) => {
  const { heap } = process;
  const { memory } = process.machine;
  if (advice !== dontNeed && !hints.includes(advice)) refuse('EINVAL');
  requirePages(process, address, length);
  if (advice !== dontNeed) return 0;
  // A private page goes back to what it was at first, and only zeros can be had again.
  if (address < memory.plan.heapBottom || heap.includes('privateFile', address, length))
    refuse('EINVAL');
  for (const page of pagesOf(address, length)) {
    if (!heap.backingOf(page)) memory.clear(page, page + pageBytes);
  }
  return 0;
};

export const heapCalls = {
  brk: (process, address) => {
    const { heap } = process;
    if (!heap.moveBreak(address) && address > heap.break) noteRefusal(process);
    return heap.break;
  },
  mmap,
  mprotect,
  mremap,
  msync,
  madvise,
  /** Nothing is ever paged out. */
  mlock: ({ machine }, address, length) =>
    length === 0 || machine.memory.allows('mapped', address, length) ? 0 : refuse('ENOMEM'),
  munmap: (process, address, length) => {
    if (length <= 0 || address !== pageCeiling(address)) refuse('EINVAL');
    unmap(process, address, length);
    return 0;
  },
} satisfies Record<string, SystemCall>;
