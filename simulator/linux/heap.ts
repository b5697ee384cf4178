// The memory above the stack. `brk` takes it from the bottom and `mmap` from the top. While nothing
// is mapped, every address above the break faults.

import { memoryRefused } from '../../diagnostics/catalogue/simulator.ts';
import { pageCeiling } from '../machine/layout.ts';
import type { GuestMemory } from '../machine/memory.ts';
import { fileCalls } from './files.ts';
import { type Process, reach, refuse, type SystemCall } from './process.ts';

interface Range {
  readonly start: number;
  readonly end: number;
}

export class Heap {
  private readonly memory: GuestMemory;
  private programBreak: number;
  /** From the highest down, with neighbours joined. */
  private mapped: Range[] = [];
  /** Memory never handed out is still zero, and clearing it would make the host supply it. */
  private fresh: Range;

  constructor(memory: GuestMemory) {
    this.memory = memory;
    this.programBreak = memory.plan.stackTop;
    this.fresh = { start: memory.plan.stackTop, end: memory.plan.ceiling };
  }

  get break(): number {
    return this.programBreak;
  }

  moveBreak(address: number): boolean {
    const { stackTop, ceiling } = this.memory.plan;
    if (address < stackTop || address > (this.mapped.at(-1)?.start ?? ceiling)) return false;
    const end = pageCeiling(address);
    this.clear({ start: pageCeiling(this.programBreak), end });
    this.fresh = { start: Math.max(this.fresh.start, end), end: this.fresh.end };
    this.programBreak = address;
    this.publishEnd();
    return true;
  }

  /** Returns the start of `length` bytes of zeros, or nothing if there is no room. */
  map(length: number): number | undefined {
    const size = pageCeiling(length);
    let end = this.memory.plan.ceiling;
    let index = 0;
    for (; index < this.mapped.length && end - this.mapped[index].end < size; index++) {
      end = this.mapped[index].start;
    }
    const start = end - size;
    if (start < pageCeiling(this.programBreak)) return undefined;
    this.clear({ start, end });
    this.fresh = { start: this.fresh.start, end: Math.min(this.fresh.end, start) };
    if (index === 0) this.mapped.unshift({ start, end });
    else this.mapped[index - 1] = { start, end: this.mapped[index - 1].end };
    this.publishEnd();
    return start;
  }

  unmap(start: number, length: number): void {
    const end = start + pageCeiling(length);
    this.mapped = this.mapped.flatMap((range) => {
      const above = { start: Math.max(range.start, end), end: range.end };
      const below = { start: range.start, end: Math.min(range.end, start) };
      return [above, below].filter((part) => part.start < part.end);
    });
    this.publishEnd();
  }

  private clear({ start, end }: Range): void {
    this.memory.clear(start, Math.min(end, this.fresh.start));
    this.memory.clear(Math.max(start, this.fresh.end), end);
  }

  private publishEnd(): void {
    this.memory.setEnd(this.mapped[0]?.end ?? pageCeiling(this.programBreak));
  }
}

function noteRefusal(process: Process): void {
  const { base, ceiling } = process.machine.memory.plan;
  process.hint = memoryRefused(ceiling - base);
}

const mapFlags = { shared: 1, fixed: 0x10, anonymous: 0x20 };
const writeAllowed = 2;

const mmap: SystemCall = (process, _address, length, protection, flags, descriptor, offset) => {
  const isFile = !(flags & mapFlags.anonymous);
  if (length === 0 || flags & mapFlags.fixed) refuse('EINVAL');
  // A file is mapped as a copy, so writes could not be shared.
  if (isFile && flags & mapFlags.shared && protection & writeAllowed) refuse('ENODEV');
  if (isFile) fileCalls.lseek(process, descriptor, 0, 1);
  const start = length > 0 ? process.heap.map(length) : undefined;
  if (start === undefined) {
    noteRefusal(process);
    refuse('ENOMEM');
  }
  if (isFile) fileCalls.pread64(process, descriptor, start, length, offset);
  return start;
};

const mayMove = 1;

const mremap: SystemCall = (process, address, oldLength, length, flags) => {
  const { heap, machine } = process;
  if (length <= 0 || address !== pageCeiling(address)) refuse('EINVAL');
  reach(process, 'store', address, oldLength);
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
  mremap,
  munmap: ({ heap }, address, length) => {
    if (length <= 0 || address !== pageCeiling(address)) refuse('EINVAL');
    heap.unmap(address, length);
    return 0;
  },
} satisfies Record<string, SystemCall>;
