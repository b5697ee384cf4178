// Shared mappings of files. The guest has a copy of the bytes, which is written back before anything
// could read the file, and into which what the guest writes to the file is copied.

import { type OpenFile, openFlags } from './descriptors.ts';
import { type Process, refuse } from './process.ts';

export interface Mapping {
  readonly open: OpenFile;
  readonly address: number;
  readonly offset: number;
  readonly length: number;
  readonly isWritable: boolean;
}

/** The part of a mapping that lies between two offsets in its file. It may have no length. */
function partOf(mapping: Mapping, start: number, end: number): Mapping {
  const offset = Math.max(mapping.offset, start);
  const length = Math.min(mapping.offset + mapping.length, end) - offset;
  return { ...mapping, offset, length, address: mapping.address + offset - mapping.offset };
}

const hasBytes = ({ length }: Mapping) => length > 0;

function partsOfFile({ mappings }: Process, { path }: OpenFile, start: number, end: number) {
  const same = mappings.filter(({ open }) => open.path === path);
  return same.map((mapping) => partOf(mapping, start, end)).filter(hasBytes);
}

/** What lies beyond the end of the file is not written. */
function store({ machine }: Process, mapping: Mapping): void {
  const { file, flags } = mapping.open;
  const { address, offset, length } = partOf(mapping, 0, file.status().size);
  if (!mapping.isWritable || length <= 0 || !file.seek) return;
  const position = file.seek(0, 'current');
  file.setAppend?.(false);
  file.seek(offset, 'start');
  file.write(machine.memory.read(address, length));
  file.seek(position, 'start');
  file.setAppend?.((flags & openFlags.append) !== 0);
}

/** Two copies of the same bytes could not follow each other, if either were written. */
export function requireNoRival(process: Process, mapping: Omit<Mapping, 'address'>): void {
  const { open, offset, length, isWritable } = mapping;
  const others = partsOfFile(process, open, offset, offset + length);
  if (others.some((other) => isWritable || other.isWritable)) refuse('ENODEV');
}

export function addMapping(process: Process, mapping: Mapping): void {
  process.mappings.push(mapping);
  process.descriptors.hold(process.mappings.map(({ open }) => open));
}

/** Before `length` bytes are read from the file's position. */
export function storeBeforeReading(process: Process, open: OpenFile, length: number): void {
  if (process.mappings.length === 0) return;
  const start = open.file.seek?.(0, 'current') ?? 0;
  for (const part of partsOfFile(process, open, start, start + length)) store(process, part);
}

/** After these bytes have been written, up to the file's position. */
export function copyAfterWriting(process: Process, open: OpenFile, bytes: Uint8Array): void {
  if (process.mappings.length === 0) return;
  const start = (open.file.seek?.(0, 'current') ?? 0) - bytes.length;
  for (const { address, offset, length } of partsOfFile(
    process,
    open,
    start,
    start + bytes.length,
  )) {
    process.machine.memory.write(address, bytes.subarray(offset - start, offset - start + length));
  }
}

/** What a file loses by being cut short reads as zeros if it grows again. */
export function clearBeyond(process: Process, open: OpenFile, size: number): void {
  for (const { address, length } of partsOfFile(process, open, size, Number.POSITIVE_INFINITY)) {
    process.machine.memory.write(address, new Uint8Array(length));
  }
}

const offsetAt = (mapping: Mapping, address: number) => mapping.offset + address - mapping.address;

/** Writes back what lies between two addresses, or by default everything. */
export function storeMappings(process: Process, start = 0, end = Number.POSITIVE_INFINITY): void {
  for (const mapping of process.mappings) {
    store(process, partOf(mapping, offsetAt(mapping, start), offsetAt(mapping, end)));
  }
}

export function removeMappings(process: Process, start: number, end: number): void {
  storeMappings(process, start, end);
  const kept = process.mappings.flatMap((mapping) => [
    partOf(mapping, 0, offsetAt(mapping, start)),
    partOf(mapping, offsetAt(mapping, end), Number.POSITIVE_INFINITY),
  ]);
  process.mappings = kept.filter(hasBytes);
  process.descriptors.hold(process.mappings.map(({ open }) => open));
}
