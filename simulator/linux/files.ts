// File descriptors, and the system calls on files.

import { closedPipe } from '../../diagnostics/catalogue/simulator.ts';
import { type FileStatus, type Host, HostError, type HostFile } from '../host.ts';
import { signalNumber } from '../machine/fault.ts';
import { pageBytes } from '../machine/layout.ts';
import {
  type Process,
  reach,
  readLongs,
  readPath,
  refuse,
  type SystemCall,
  writeBytes,
  writeLongs,
} from './process.ts';

interface OpenFile {
  readonly file: HostFile;
  readonly flags: number;
}

const descriptorLimit = 1024;
const openFlags = { access: 3, append: 0x8, create: 0x200, truncate: 0x400, exclusive: 0x800 };
const [readOnly, writeOnly] = [0, 1];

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

const read: SystemCall = (process, descriptor, address, length) => {
  const { file } = process.descriptors.get(descriptor);
  reach(process, 'store', address, length);
  let done = 0;
  while (done < length) {
    const buffer = new Uint8Array(Math.min(chunkBytes, length - done));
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

const open: SystemCall = (process, path, flags) => {
  const descriptor = process.descriptors.firstFree();
  const file = process.host.open(readPath(process, path), {
    read: (flags & openFlags.access) !== writeOnly,
    write: (flags & openFlags.access) !== readOnly,
    create: (flags & openFlags.create) !== 0,
    exclusive: (flags & openFlags.exclusive) !== 0,
    truncate: (flags & openFlags.truncate) !== 0,
    append: (flags & openFlags.append) !== 0,
  });
  return process.descriptors.set(descriptor, { file, flags });
};

const modes = { file: 0o100644, directory: 0o40755, terminal: 0o20620, pipe: 0o10600 };

/** Fills a `struct stat64`, whose mode shares a doubleword with the owner. */
function writeStatus(process: Process, address: number, { kind, size }: FileStatus): number {
  const identity = [0, 0, 1, modes[kind] * 2 ** 32, 0, 0];
  const times = new Array(9).fill(0);
  return writeLongs(process, address, [
    ...identity,
    size,
    pageBytes,
    Math.ceil(size / 512),
    ...times,
  ]);
}

const fstat64: SystemCall = (process, descriptor, address) =>
  writeStatus(process, address, process.descriptors.get(descriptor).file.status());

const stat64: SystemCall = (process, path, address) =>
  writeStatus(process, address, process.host.status(readPath(process, path)));

const access: SystemCall = (process, path) => {
  process.host.status(readPath(process, path));
  return 0;
};

const removing =
  (kind: 'file' | 'directory'): SystemCall =>
  (process, path) => {
    process.host.remove(readPath(process, path), kind);
    return 0;
  };

const rename: SystemCall = (process, from, to) => {
  process.host.rename(readPath(process, from), readPath(process, to));
  return 0;
};

const mkdir: SystemCall = (process, path) => {
  if (!process.host.makeDirectory) refuse('EPERM');
  process.host.makeDirectory(readPath(process, path));
  return 0;
};

const ftruncate: SystemCall = ({ descriptors }, descriptor, size) => {
  const { file } = descriptors.get(descriptor);
  if (!file.resize || size < 0 || !Number.isSafeInteger(size)) refuse('EINVAL');
  file.resize(size);
  return 0;
};

const workingDirectory = -100;
const emptyPathFlag = 0x1000;
const removeDirectoryFlag = 0x200;

/** The `at` form of a call, for paths from the working directory only. */
const at =
  (systemCall: SystemCall): SystemCall =>
  (process, directory, ...operands) =>
    (directory | 0) === workingDirectory ? systemCall(process, ...operands) : refuse('ENOTDIR');

const renameat = at((process, from, directory, to) =>
  at((_, path) => rename(process, from, path))(process, directory, to),
);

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
  open,
  openat: at(open),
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
  stat64,
  fstatat64: (process, directory, path, address, flags) =>
    flags & emptyPathFlag
      ? fstat64(process, directory, address)
      : at(stat64)(process, directory, path, address),
  access,
  faccessat: at(access),
  ftruncate,
  // Every write has already reached the host.
  fsync: ({ descriptors }, descriptor) =>
    descriptors.get(descriptor).file.seek ? 0 : refuse('EINVAL'),
  mkdir,
  mkdirat: at(mkdir),
  unlink: removing('file'),
  rmdir: removing('directory'),
  unlinkat: at((process, path, flags) =>
    removing(flags & removeDirectoryFlag ? 'directory' : 'file')(process, path),
  ),
  rename,
  renameat,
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
