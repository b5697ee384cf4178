// The guest's memory: one range of addresses, read-only below `writable`, that ends where the heap
// does. WebAssembly is little-endian and cannot swap bytes, so each aligned doubleword is stored
// reversed. A big-endian access of n bytes is then a plain one at `address ^ (8 - n)`.

import { badAccess, misalignedAccess } from '../../diagnostics/catalogue/simulator.ts';
import { GuestFault } from './fault.ts';
import { areas, state } from './layout.ts';

export type Access = 'load' | 'store';

export interface MemoryPlan {
  readonly base: number;
  readonly writable: number;
  readonly stackBottom: number;
  readonly stackTop: number;
  /** The heap may grow from the top of the stack to here. */
  readonly ceiling: number;
}

const wasmPageBytes = 65536;

/** Linux's SEGV_ACCERR. */
const accessDenied = 2;

export class GuestMemory {
  readonly plan: MemoryPlan;
  readonly wasm: WebAssembly.Memory;
  /** The whole WebAssembly memory, machine state included. */
  readonly words: Int32Array;
  readonly longs: BigUint64Array;
  private readonly bytes: Uint8Array;
  private end = 0;

  /** Everything is reserved at once. The host supplies pages only as they are touched. */
  constructor(plan: MemoryPlan) {
    this.plan = plan;
    const pages = Math.ceil((areas.guest + plan.ceiling - plan.base) / wasmPageBytes);
    this.wasm = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.words = new Int32Array(this.wasm.buffer);
    this.longs = new BigUint64Array(this.wasm.buffer);
    this.bytes = new Uint8Array(this.wasm.buffer, areas.guest);
    this.setEnd(plan.stackTop);
  }

  setEnd(end: number): void {
    this.end = end;
    for (let scale = 0; scale < 4; scale++) {
      this.words[state.loadLimits / 4 + 2 * scale] = (end - this.plan.base) >>> scale;
      this.words[state.storeLimits / 4 + 2 * scale] = (end - this.plan.writable) >>> scale;
    }
  }

  allows(access: Access, address: number, length: number): boolean {
    const start = access === 'load' ? this.plan.base : this.plan.writable;
    return length >= 0 && address >= start && address + length <= this.end;
  }

  /** Why an access of `size` bytes, which must be aligned to that size, is refused. */
  faultAt(access: Access, address: bigint, size: number): GuestFault {
    const at = Number(address);
    if (address % BigInt(size) !== 0n && this.allows('load', at, 1)) {
      return new GuestFault('SIGBUS', misalignedAccess(access, size, address), address);
    }
    const isReadOnly = this.allows('load', at, size);
    return new GuestFault(
      'SIGSEGV',
      badAccess(access, address, isReadOnly),
      address,
      isReadOnly ? accessDenied : undefined,
    );
  }

  check(access: Access, address: number, length: number, alignment = length): void {
    if (address % alignment === 0 && this.allows(access, address, length)) return;
    const culprit = address % alignment === 0 && this.allows(access, address, 1);
    throw this.faultAt(access, BigInt(culprit ? this.end : address), alignment);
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
    this.bytes.fill(0, start - this.plan.base, end - this.plan.base);
  }
}

/** Reversing all the bytes and then the order of the doublewords keeps both loops native. */
function reverseDoublewords(bytes: Uint8Array): void {
  if (bytes.length === 0) return;
  bytes.reverse();
  new BigUint64Array(bytes.buffer, bytes.byteOffset, bytes.length / 8).reverse();
}
