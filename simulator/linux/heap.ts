// The memory between the program and its stack. `brk` takes it from the bottom, `mmap` from the top.

import { memoryRefused } from '../../diagnostics/catalogue/simulator.ts';
import { pageCeiling } from '../machine/layout.ts';
import type { GuestMemory, Protection } from '../machine/memory.ts';
import { fileCalls } from './files.ts';
import { type Process, reach, refuse, type SystemCall } from './process.ts';

interface Range {
  readonly start: number;
  readonly end: number;
}

export class Heap {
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
  map(length: number): number | undefined {
    const { memory } = this;
    const size = pageCeiling(length);
    const start = memory.findRoom(pageCeiling(this.programBreak), memory.plan.heapTop, size);
    if (start !== undefined) this.claim(start, start + size);
    return start;
  }

  /** Only what `map` gave out is taken back. */
  unmap(start: number, length: number): void {
    const from = Math.max(start, pageCeiling(this.programBreak));
    const to = Math.min(start + length, this.memory.plan.heapTop);
    if (from < to) this.memory.protect(from, to, 'unmapped');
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

const mapFlags = { shared: 1, fixed: 0x10, anonymous: 0x20 };
const writeAllowed = 2;

const protectionOf = (bits: number): Protection =>
  bits & writeAllowed ? 'writable' : bits & 7 ? 'readOnly' : 'closed';

const mmap: SystemCall = (process, _address, length, protection, flags, descriptor, offset) => {
  const isFile = !(flags & mapFlags.anonymous);
  if (length === 0 || flags & mapFlags.fixed || offset !== pageCeiling(offset)) refuse('EINVAL');
  // A file is mapped as a copy, so writes could not be shared.
  if (isFile && flags & mapFlags.shared && protection & writeAllowed) refuse('ENODEV');
  if (isFile) fileCalls.lseek(process, descriptor, 0, 1);
  const start = length > 0 ? process.heap.map(length) : undefined;
  if (start === undefined) {
    noteRefusal(process);
    refuse('ENOMEM');
  }
  if (isFile) fileCalls.pread64(process, descriptor, start, length, offset);
  process.machine.memory.protect(start, start + length, protectionOf(protection));
  return start;
};

const mprotect: SystemCall = ({ machine: { memory } }, address, length, protection) => {
  if (address !== pageCeiling(address)) refuse('EINVAL');
  if (length !== 0 && !memory.allows('mapped', address, length)) refuse('ENOMEM');
  // Nothing watches the program's own code for changes.
  if (protection & writeAllowed && address < memory.plan.writable) refuse('EACCES');
  memory.protect(address, address + length, protectionOf(protection));
  return 0;
};

const mayMove = 1;

const mremap: SystemCall = (process, address, oldLength, length, flags) => {
  const { heap, machine } = process;
  if (length <= 0 || address !== pageCeiling(address)) refuse('EINVAL');
  reach(process, 'load', address, oldLength);
  const spare = pageCeiling(oldLength) - pageCeiling(length);
  if (spare > 0) heap.unmap(address + pageCeiling(length), spare);
  if (spare >= 0) return address;
  const start = (flags & mayMove ? heap.map(length) : undefined) ?? refuse('ENOMEM');
  machine.memory.write(start, machine.memory.read(address, oldLength));
  heap.unmap(address, oldLength);
  return start;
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
  munmap: ({ heap }, address, length) => {
    if (length <= 0 || address !== pageCeiling(address)) refuse('EINVAL');
    heap.unmap(address, length);
    return 0;
  },
} satisfies Record<string, SystemCall>;
