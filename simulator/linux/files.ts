// The system calls on open files.

import { closedPipe } from '../../diagnostics/catalogue/simulator.ts';
import { type FileStatus, HostError } from '../host.ts';
import { signalNumber } from '../machine/fault.ts';
import { pageBytes } from '../machine/layout.ts';
import { descriptorCalls, mayRead, mayWrite, openFlags } from './descriptors.ts';
import { clearBeyond, copyAfterWriting, storeBeforeReading, storeMappings } from './mappings.ts';
import { transferable } from './pipes.ts';
import {
  type Process,
  readLongs,
  refuse,
  requireAccess,
  type SystemCall,
  splitTime,
  userId,
  writeBytes,
  writeLongs,
} from './process.ts';

/** A read or write moves no more than this at once, so that a huge length costs nothing. */
const chunkBytes = 2 ** 20;

/** Reused, since a buffer for each read would pile up between collections. */
const chunk = new Uint8Array(chunkBytes);

const read: SystemCall = (process, descriptor, address, length) => {
  const open = process.descriptors.get(descriptor, mayRead);
  requireAccess(process, 'store', address, length);
  transferable(process, open, length);
  storeBeforeReading(process, open, length);
  let done = 0;
  while (done < length) {
    const buffer = chunk.subarray(0, Math.min(chunkBytes, length - done));
    const count = open.file.read(buffer);
    writeBytes(process, address + done, buffer.subarray(0, count));
    done += count;
    if (count < chunkBytes) break;
  }
  return done;
};

const write: SystemCall = (process, descriptor, address, wanted) => {
  const open = process.descriptors.get(descriptor, mayWrite);
  const { file, flags } = open;
  requireAccess(process, 'load', address, wanted);
  const length = transferable(process, open, wanted);
  try {
    for (let done = 0; done < length; done += chunkBytes) {
      const bytes = process.machine.memory.read(
        address + done,
        Math.min(chunkBytes, length - done),
      );
      file.write(bytes);
      copyAfterWriting(process, open, bytes);
    }
  } catch (fault) {
    const isClosed = fault instanceof HostError && fault.code === 'EPIPE';
    if (isClosed) process.signals.post(signalNumber('SIGPIPE'), closedPipe());
    throw fault;
  }
  if (flags & openFlags.dataSync) file.sync?.();
  return length;
};

const vectored =
  (transfer: SystemCall): SystemCall =>
  (process, descriptor, vector, count) => {
    transfer(process, descriptor, 0, 0);
    if (count < 0 || count > 1024) refuse('EINVAL');
    const parts = Array.from({ length: count }, (_, index) =>
      readLongs(process, vector + 16 * index, 2).map(Number),
    );
    if (parts.some(([, length]) => length < 0)) refuse('EINVAL');
    let total = 0;
    for (const [address, length] of parts) {
      const done = transfer(process, descriptor, address, length);
      total += done;
      if (done < length) break;
    }
    return total;
  };

const [seekData, seekHole] = [3, 4];

const lseek: SystemCall = ({ descriptors }, descriptor, offset, whence) => {
  const { file } = descriptors.get(descriptor, (flags) => !(flags & openFlags.pathOnly));
  if (whence >>> 0 > seekHole) refuse('EINVAL');
  if (!file.seek) refuse('ESPIPE');
  const from = (['start', 'current', 'end'] as const)[whence | 0];
  if (from) return file.seek(offset, from);
  // A file has no holes but the one at its end.
  const { size } = file.status();
  if (offset < 0 || offset >= size) refuse('ENXIO');
  return file.seek((whence | 0) === seekData ? offset : size, 'start');
};

const positioned =
  (transfer: SystemCall): SystemCall =>
  (process, descriptor, address, length, offset) => {
    if (offset < 0) refuse('EINVAL');
    const position = lseek(process, descriptor, 0, 1);
    lseek(process, descriptor, offset, 0);
    try {
      return transfer(process, descriptor, address, length);
    } finally {
      lseek(process, descriptor, position, 0);
    }
  };

/** Each kind of file's `S_IFMT` bits, and its permissions where the host has none. */
export const modes = {
  file: 0o100644,
  directory: 0o40755,
  link: 0o120777,
  terminal: 0o20620,
  device: 0o20666,
  pipe: 0o10600,
};
export const permissionBits = 0o777;

export const modeOf = ({ kind, permissions = modes[kind] }: FileStatus) =>
  (modes[kind] & ~permissionBits) | (permissions & permissionBits);

/** Fills a `struct stat64`, whose mode shares a doubleword with the owner. */
export function writeStatus(process: Process, address: number, status: FileStatus): number {
  const { size, inode = 0, modified = 0 } = status;
  const identity = [0, inode, 1, modeOf(status) * 2 ** 32 + userId, userId * 2 ** 32, 0];
  const sizes = [size, pageBytes, Math.ceil(size / 512)];
  const time = splitTime(modified, 1e9);
  return writeLongs(process, address, [...identity, ...sizes, ...time, ...time, ...time, 0, 0, 0]);
}

const fstat64: SystemCall = (process, descriptor, address) =>
  writeStatus(process, address, process.descriptors.get(descriptor).file.status());

const ftruncate: SystemCall = (process, descriptor, size) => {
  const open = process.descriptors.get(descriptor);
  const { file, flags } = open;
  if (!file.resize || !mayWrite(flags) || size < 0 || !Number.isSafeInteger(size)) refuse('EINVAL');
  file.resize(size);
  clearBeyond(process, open, size);
  return 0;
};

/** Every file is the guest's, which cannot give one away. */
export const keepOwner = (...owners: number[]): number =>
  owners.every((owner) => [-1, userId].includes(owner | 0)) ? 0 : refuse('EPERM');

const requests = {
  terminalAttributes: 0x40245408,
  bytesToRead: 0x4004667f,
  setNonBlocking: 0x8004667e,
};
const [attributeBytes, setStatusFlags] = [36, 4];

const ioctl: SystemCall = (process, descriptor, request, address) => {
  const { file, flags, pipe } = process.descriptors.get(descriptor);
  const { kind, size } = file.status();
  if (request >>> 0 === requests.setNonBlocking) {
    requireAccess(process, 'load', address, 4);
    const bit = process.machine.memory.word(address) ? openFlags.nonBlocking : 0;
    const changed = (flags & ~openFlags.nonBlocking) | bit;
    return descriptorCalls.fcntl(process, descriptor, setStatusFlags, changed);
  }
  if (request === requests.bytesToRead && (pipe || kind === 'file')) {
    const count = new DataView(new ArrayBuffer(4));
    count.setInt32(0, pipe?.length ?? size - lseek(process, descriptor, 0, 1));
    return writeBytes(process, address, new Uint8Array(count.buffer));
  }
  if (kind !== 'terminal' || request !== requests.terminalAttributes) refuse('ENOTTY');
  return writeBytes(process, address, new Uint8Array(attributeBytes));
};

export const fileCalls = {
  read,
  write,
  readv: vectored(read),
  writev: vectored(write),
  pread64: positioned(read),
  pwrite64: positioned(write),
  lseek,
  llseek: (process, descriptor, high, low, address, whence) => {
    const offset = (high | 0) * 2 ** 32 + (low >>> 0);
    return writeLongs(process, address, [lseek(process, descriptor, offset, whence)]);
  },
  fstat64,
  ftruncate,
  fsync: (process, descriptor) => {
    const { file } = process.descriptors.get(descriptor);
    if (!file.seek) refuse('EINVAL');
    storeMappings(process);
    file.sync?.();
    return 0;
  },
  fchmod: ({ descriptors }, descriptor, permissions) => {
    const { file } = descriptors.get(descriptor);
    if (!file.setPermissions) refuse('EPERM');
    file.setPermissions(permissions & permissionBits);
    return 0;
  },
  fchown: ({ descriptors }, descriptor, owner, group) => {
    descriptors.get(descriptor);
    return keepOwner(owner, group);
  },
  ioctl,
} satisfies Record<string, SystemCall>;
