// The guest's memory: one range of addresses, and what each page of it allows. WebAssembly is
// little-endian and cannot swap bytes, so each aligned doubleword is stored reversed. A big-endian
// access of n bytes is then a plain one at `address ^ (8 - n)`.

import { badAccess, misalignedAccess } from '../../diagnostics/catalogue/simulator.ts';
import { GuestFault } from './fault.ts';
import { areas, pageBytes, stackBias, state } from './layout.ts';

export type Access = 'load' | 'store';

export type Protection = 'unmapped' | 'closed' | 'readOnly' | 'writable';

/** The parts of memory, from the lowest address up. Each starts at a page. */
export interface MemoryPlan {
  readonly base: number;
  /** Code and constants lie below this. */
  readonly writable: number;
  readonly heapBottom: number;
  readonly heapTop: number;
  readonly stackBottom: number;
  readonly stackTop: number;
  /** The bytes that the guest may have in all. */
  readonly limit: number;
}

/** The stack is mapped this far beyond the deepest frame, or at least half as far. */
export const stackReach = 8 * 2 ** 20;

const wasmPageBytes = 65536;

/** Linux's SEGV_ACCERR. */
const accessDenied = 2;

/** What guests have mapped since the last garbage collection that `reserve` caused. */
let uncollectedBytes = 0;
const uncollectedLimit = 128 * 2 ** 20;

/**
 * V8 answers a large new memory with a full garbage collection, unless it is shared. That frees
 * earlier guests but takes long, so memory is shared until they amount to much, though no other
 * thread ever sees it.
 */
function reserve(bytes: number): WebAssembly.Memory {
  const pages = Math.ceil(bytes / wasmPageBytes);
  const shared = uncollectedBytes < uncollectedLimit && 'SharedArrayBuffer' in globalThis;
  if (!shared) uncollectedBytes = 0;
  return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
}

export class GuestMemory {
  readonly plan: MemoryPlan;
  readonly wasm: WebAssembly.Memory;
  /** The whole WebAssembly memory, machine state included. */
  readonly words: Int32Array;
  readonly longs: BigUint64Array;
  private readonly bytes: Uint8Array;
  /** A byte for each page. Translated code reads those for loads and stores. */
  private readonly pages: Record<Access | 'mapped', Uint8Array>;

  /** Everything is reserved at once. The host supplies pages only as they are touched. */
  constructor(plan: MemoryPlan) {
    this.plan = plan;
    this.wasm = reserve(areas.guest + plan.stackTop - plan.base);
    this.words = new Int32Array(this.wasm.buffer);
    this.longs = new BigUint64Array(this.wasm.buffer);
    this.bytes = new Uint8Array(this.wasm.buffer, areas.guest);
    const count = this.pageOf(plan.stackTop);
    this.pages = {
      load: new Uint8Array(this.wasm.buffer, areas.loadPages, count),
      store: new Uint8Array(this.wasm.buffer, areas.storePages, count),
      mapped: new Uint8Array(count),
    };
    this.growStack(plan.stackTop);
  }

  /** Applies to every page that the range touches. */
  protect(start: number, end: number, protection: Protection): void {
    const [first, last] = [this.pageOf(start), this.pageOf(end + pageBytes - 1)];
    if (protection === 'writable') uncollectedBytes += end - start;
    this.pages.mapped.fill(+(protection !== 'unmapped'), first, last);
    this.pages.load.fill(+(protection === 'readOnly' || protection === 'writable'), first, last);
    this.pages.store.fill(+(protection === 'writable'), first, last);
  }

  /** Makes room for a frame at `address`. The rest of the stack's range stays unmapped. */
  growStack(address: number): void {
    const { stackBottom, stackTop } = this.plan;
    const below = (distance: number) => Math.max(stackBottom, address - distance);
    this.protect(below(stackReach), stackTop, 'writable');
    this.longs[state.stackFloor / 8] = BigInt(below(stackReach / 2) - stackBias);
  }

  allows(access: Access | 'mapped', address: number, length: number): boolean {
    return length >= 0 && this.firstRefused(access, address, length) === undefined;
  }

  /** The highest place between two page boundaries with `size` bytes, whole pages, unmapped. */
  findRoom(bottom: number, top: number, size: number): number | undefined {
    const mapped = this.pages.mapped.subarray(this.pageOf(bottom), this.pageOf(top));
    const count = size / pageBytes;
    for (let end = mapped.lastIndexOf(0) + 1; end >= count; ) {
      const used = mapped.subarray(end - count, end).indexOf(1);
      if (used < 0) return bottom + (end - count) * pageBytes;
      end = mapped.lastIndexOf(0, end - count + used) + 1;
    }
    return undefined;
  }

  private pageOf(address: number): number {
    return Math.floor((address - this.plan.base) / pageBytes);
  }

  private firstRefused(access: Access | 'mapped', address: number, length: number) {
    const pages = this.pages[access];
    let page = this.pageOf(address);
    if (pages[page] !== 1) return address;
    for (const last = this.pageOf(address + length - 1); page < last; ) {
      if (pages[++page] !== 1) return this.plan.base + page * pageBytes;
    }
    return undefined;
  }

  /** Why an access of `size` bytes, which must be aligned to that size, is refused. */
  faultAt(access: Access, address: bigint, size: number): GuestFault {
    const at = Number(address);
    if (address % BigInt(size) !== 0n && this.allows('load', at, 1)) {
      return new GuestFault('SIGBUS', misalignedAccess(access, size, address), address);
    }
    if (!this.allows('mapped', at, 1)) {
      return new GuestFault('SIGSEGV', badAccess(access, address, 'unmapped'), address);
    }
    const cause = badAccess(
      access,
      address,
      this.allows('load', at, 1) ? 'read-only' : 'protected',
    );
    return new GuestFault('SIGSEGV', cause, address, accessDenied);
  }

  check(access: Access, address: number, length: number, alignment = length): void {
    const culprit = address % alignment ? address : this.firstRefused(access, address, length);
    if (culprit !== undefined) throw this.faultAt(access, BigInt(culprit), alignment);
  }

  /** The index in `words` of the low half of the doubleword at an aligned address. */
  wordIndex(address: number): number {
    return (areas.guest + address - this.plan.base) / 4;
  }

  // The accessors below check nothing.

  word(address: number): number {
    return this.words[this.wordIndex(address) ^ 1];
  }

  long(address: number): bigint {
    return this.longs[this.wordIndex(address) / 2];
  }

  setLong(address: number, value: bigint | number): void {
    this.longs[this.wordIndex(address) / 2] = BigInt(value);
  }

  byte(address: number): number {
    return this.bytes[(address - this.plan.base) ^ 7];
  }

  read(address: number, length: number): Uint8Array {
    const offset = address - this.plan.base;
    const skipped = offset % 8;
    const whole = this.bytes.slice(offset - skipped, 8 * Math.ceil((offset + length) / 8));
    reverseDoublewords(whole);
    return whole.subarray(skipped, skipped + length);
  }

  write(address: number, data: Uint8Array): void {
    const { bytes } = this;
    const offset = address - this.plan.base;
    const head = Math.min(data.length, -offset & 7);
    const tail = data.length - ((data.length - head) % 8);
    for (let at = 0; at < head; at++) bytes[(offset + at) ^ 7] = data[at];
    for (let at = tail; at < data.length; at++) bytes[(offset + at) ^ 7] = data[at];
    const middle = bytes.subarray(offset + head, offset + tail);
    middle.set(data.subarray(head, tail));
    reverseDoublewords(middle);
  }

  /** Both ends are multiples of eight. */
  clear(start: number, end: number): void {
    this.longs.fill(0n, this.wordIndex(start) / 2, this.wordIndex(end) / 2);
  }
}

/** Reversing all the bytes and then the order of the doublewords keeps both loops native. */
function reverseDoublewords(bytes: Uint8Array): void {
  if (bytes.length === 0) return;
  bytes.reverse();
  new BigUint64Array(bytes.buffer, bytes.byteOffset, bytes.length / 8).reverse();
}
