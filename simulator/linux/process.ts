// What the system calls share, and the ways in which they reach the guest's memory.

import { type Host, HostError } from '../host.ts';
import type { Machine } from '../machine/machine.ts';
import type { Access } from '../machine/memory.ts';
import type { Descriptors } from './descriptors.ts';
import type { Heap } from './heap.ts';
import type { Mapping } from './mappings.ts';
import { decodeName } from './names.ts';
import type { Signals } from './signals.ts';

export interface Process {
  readonly machine: Machine;
  readonly host: Host;
  readonly descriptors: Descriptors;
  readonly heap: Heap;
  readonly signals: Signals;
  mappings: Mapping[];
  /** The working directory, once the guest has left the host's. */
  directory?: string;
  /** Absent until the guest calls `umask`. */
  umask?: number;
  /** The milliseconds spent waiting, which are not processor time. */
  waited: number;
  /** In milliseconds of the `elapsed` clock. An interval of zero means only once. */
  alarm?: { readonly due: number; readonly interval: number };
  /** The last failed request that might explain a later fault. */
  hint: string | undefined;
}

/** Takes %o0 to %o5 as signed numbers. Gives the result, or throws `HostError`. */
export type SystemCall = (process: Process, ...operands: number[]) => number;

export const processId = 1000;
export const userId = 1000;

/** Seconds, and the rest in units of which there are `perSecond`. */
export function splitTime(milliseconds: number, perSecond: number): [number, number] {
  return [Math.floor(milliseconds / 1000), Math.floor(((milliseconds % 1000) * perSecond) / 1000)];
}

export function refuse(code: string): never {
  throw new HostError(code);
}

/** Fails with EINVAL if a bit outside `known` is set. */
export function requireFlags(flags: number, known: number): void {
  if (flags & ~known) refuse('EINVAL');
}

/** Fails with EFAULT if the guest may not access the range. */
export function requireAccess(
  { machine }: Process,
  access: Access,
  address: number,
  length: number,
) {
  if (length !== 0 && !machine.memory.allows(access, address, length)) refuse('EFAULT');
}

export function readLongs(process: Process, address: number, count: number): bigint[] {
  requireAccess(process, 'load', address, 8 * count);
  const bytes = process.machine.memory.read(address, 8 * count);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  return Array.from({ length: count }, (_, index) => view.getBigInt64(8 * index));
}

export function writeBytes(process: Process, address: number, bytes: Uint8Array): number {
  requireAccess(process, 'store', address, bytes.length);
  if (bytes.length > 0) process.machine.memory.write(address, bytes);
  return 0;
}

export function writeLongs(process: Process, address: number, values: (number | bigint)[]) {
  const view = new DataView(new ArrayBuffer(8 * values.length));
  for (const [index, value] of values.entries()) view.setBigUint64(8 * index, BigInt(value));
  return writeBytes(process, address, new Uint8Array(view.buffer));
}

const longestPath = 4096;

export function readPath(process: Process, address: number): string {
  const { memory } = process.machine;
  for (let length = 0; length < longestPath; length++) {
    requireAccess(process, 'load', address + length, 1);
    if (memory.byte(address + length) !== 0) continue;
    return length === 0 ? refuse('ENOENT') : decodeName(memory.read(address, length));
  }
  return refuse('ENAMETOOLONG');
}
