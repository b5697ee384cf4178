// File descriptors, and the system calls on open files.

import { closedPipe } from '../../diagnostics/catalogue/simulator.ts';
import { type FileStatus, type FolderEntry, type Host, HostError, type HostFile } from '../host.ts';
import { signalNumber } from '../machine/fault.ts';
import { pageBytes } from '../machine/layout.ts';
import {
  type Process,
  reach,
  readLongs,
  refuse,
  type SystemCall,
  splitTime,
  userId,
  writeBytes,
  writeLongs,
} from './process.ts';

interface OpenFile {
  readonly file: HostFile;
  readonly flags: number;
  /** Resolved. The standard streams have none. */
  readonly path?: string;
  /** What a folder held when the guest began to read it. */
  entries?: readonly FolderEntry[];
}

const descriptorLimit = 1024;
export const openFlags = {
  access: 3,
  append: 0x8,
  create: 0x200,
  truncate: 0x400,
  exclusive: 0x800,
  directory: 0x10000,
};
export const [readOnly, writeOnly] = [0, 1];

export class Descriptors {
  private readonly table: (OpenFile | undefined)[];

  constructor({ stdin, stdout, stderr }: Host) {
    const outputs = [stdout, stderr].map((file) => ({ file, flags: writeOnly }));
    this.table = [{ file: stdin, flags: readOnly }, ...outputs];
  }

  get(descriptor: number): OpenFile {
    return this.table[descriptor | 0] ?? refuse('EBADF');
  }

  firstFree(from = 0): number {
    let descriptor = from;
    while (this.table[descriptor]) descriptor++;
    return descriptor < descriptorLimit ? descriptor : refuse('EMFILE');
  }

  /** Closes the file that was there, unless another descriptor has it. */
  set(descriptor: number, open: OpenFile | undefined): number {
    if (descriptor < 0 || descriptor >= descriptorLimit) refuse('EBADF');
    const old = this.table[descriptor];
    this.table[descriptor] = open;
    if (old && !this.table.includes(old)) old.file.close();
    return descriptor;
  }

  closeAll(): void {
    for (const descriptor of this.table.keys()) this.set(descriptor, undefined);
  }
}

/** A read or write moves no more than this at once, so that a huge length costs nothing. */
const chunkBytes = 2 ** 20;

/** Used again and again, since a buffer for each read would pile up between collections. */
const chunk = new Uint8Array(chunkBytes);

const read: SystemCall = (process, descriptor, address, length) => {
  const { file } = process.descriptors.get(descriptor);
  reach(process, 'store', address, length);
  let done = 0;
  while (done < length) {
    const buffer = chunk.subarray(0, Math.min(chunkBytes, length - done));
    const count = file.read(buffer);
    writeBytes(process, address + done, buffer.subarray(0, count));
    done += count;
    if (count < chunkBytes) break;
  }
  return done;
};

const write: SystemCall = (process, descriptor, address, length) => {
  const { file } = process.descriptors.get(descriptor);
  reach(process, 'load', address, length);
  try {
    for (let done = 0; done < length; done += chunkBytes) {
      file.write(process.machine.memory.read(address + done, Math.min(chunkBytes, length - done)));
    }
  } catch (fault) {
    const isClosed = fault instanceof HostError && fault.code === 'EPIPE';
    if (isClosed) process.signals.post(signalNumber('SIGPIPE'), closedPipe());
    throw fault;
  }
  return length;
};

const vectored =
  (transfer: SystemCall): SystemCall =>
  (process, descriptor, vector, count) => {
    if (count < 0 || count > 1024) refuse('EINVAL');
    let total = 0;
    for (let index = 0; index < count; index++) {
      const [address, length] = readLongs(process, vector + 16 * index, 2).map(Number);
      const done = transfer(process, descriptor, address, length);
      total += done;
      if (done < length) break;
    }
    return total;
  };

const lseek: SystemCall = ({ descriptors }, descriptor, offset, whence) => {
  const from = (['start', 'current', 'end'] as const)[whence] ?? refuse('EINVAL');
  return descriptors.get(descriptor).file.seek?.(offset, from) ?? refuse('ESPIPE');
};

const positioned =
  (transfer: SystemCall): SystemCall =>
  (process, descriptor, address, length, offset) => {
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

const ftruncate: SystemCall = ({ descriptors }, descriptor, size) => {
  const { file } = descriptors.get(descriptor);
  if (!file.resize || size < 0 || !Number.isSafeInteger(size)) refuse('EINVAL');
  file.resize(size);
  return 0;
};

const dup2: SystemCall = ({ descriptors }, old, descriptor) =>
  descriptors.set(descriptor, descriptors.get(old));

const fileControl = { duplicate: 0, getCloseOnExec: 1, setCloseOnExec: 2, getFlags: 3 };
const terminalAttributes = { request: 0x40245408, bytes: 36 };

export const fileCalls = {
  read,
  write,
  readv: vectored(read),
  writev: vectored(write),
  pread64: positioned(read),
  pwrite64: positioned(write),
  close: ({ descriptors }, descriptor) => {
    descriptors.get(descriptor);
    descriptors.set(descriptor | 0, undefined);
    return 0;
  },
  lseek,
  llseek: (process, descriptor, high, low, address, whence) => {
    const offset = (high | 0) * 2 ** 32 + (low >>> 0);
    return writeLongs(process, address, [lseek(process, descriptor, offset, whence)]);
  },
  fstat64,
  ftruncate,
  // Every write has already reached the host.
  fsync: ({ descriptors }, descriptor) =>
    descriptors.get(descriptor).file.seek ? 0 : refuse('EINVAL'),
  dup: (process, old) => dup2(process, old, process.descriptors.firstFree()),
  dup2,
  dup3: dup2,
  fcntl: (process, descriptor, command, operand) => {
    const { flags } = process.descriptors.get(descriptor);
    if (command === fileControl.duplicate) {
      return dup2(process, descriptor, process.descriptors.firstFree(operand));
    }
    if (command === fileControl.getFlags) return flags & (openFlags.access | openFlags.append);
    // A guest cannot exec, so it makes no difference what would be closed if it did.
    return command <= fileControl.setCloseOnExec ? 0 : refuse('EINVAL');
  },
  ioctl: (process, descriptor, request, address) => {
    const isTerminal = process.descriptors.get(descriptor).file.status().kind === 'terminal';
    if (!isTerminal || request !== terminalAttributes.request) refuse('ENOTTY');
    return writeBytes(process, address, new Uint8Array(terminalAttributes.bytes));
  },
} satisfies Record<string, SystemCall>;
