// The table of file descriptors, and the system calls that copy and control them.

import type { FolderEntry, Host, HostFile } from '../host.ts';
import type { Pipe } from './pipes.ts';
import { readLongs, refuse, requireFlags, type SystemCall, writeBytes } from './process.ts';

/** What all the copies of one descriptor share. */
export interface OpenFile {
  readonly file: HostFile;
  flags: number;
  /** Resolved. The standard streams have none. */
  readonly path?: string;
  /** What a folder held when the guest began to read it. */
  entries?: readonly FolderEntry[];
  lock?: 'shared' | 'exclusive';
  /** If it is an end of one that the guest made. */
  readonly pipe?: Pipe;
}

export const descriptorLimit = 1024;
export const openFlags = {
  access: 3,
  append: 0x8,
  create: 0x200,
  truncate: 0x400,
  exclusive: 0x800,
  dataSync: 0x2000,
  nonBlocking: 0x4000,
  noTerminal: 0x8000,
  directory: 0x10000,
  noFollow: 0x20000,
  closeOnExec: 0x400000,
  pathOnly: 0x1000000,
};
export const [readOnly, writeOnly, readWrite] = [0, 1, 2];

export const mayRead = (flags: number) =>
  [readOnly, readWrite].includes(flags & openFlags.access) && !(flags & openFlags.pathOnly);
export const mayWrite = (flags: number) =>
  [writeOnly, readWrite].includes(flags & openFlags.access);

export class Descriptors {
  /** Only remembered, since a guest cannot exec. */
  readonly closeOnExec = new Set<number>();
  private readonly table: (OpenFile | undefined)[];
  private held: readonly OpenFile[] = [];

  constructor({ stdin, stdout, stderr }: Host) {
    const outputs = [stdout, stderr].map((file) => ({ file, flags: writeOnly }));
    this.table = [{ file: stdin, flags: readOnly }, ...outputs];
  }

  find(descriptor: number): OpenFile | undefined {
    return this.table[descriptor];
  }

  /** Also fails with EBADF if the file's flags do not pass the test. */
  get(descriptor: number, allows?: (flags: number) => boolean): OpenFile {
    const open = this.table[descriptor | 0];
    return open && allows?.(open.flags) !== false ? open : refuse('EBADF');
  }

  some(test: (open: OpenFile) => boolean): boolean {
    return this.table.some((open) => open && test(open));
  }

  firstFree(from = 0): number {
    let descriptor = from;
    while (this.table[descriptor]) descriptor++;
    return descriptor < descriptorLimit ? descriptor : refuse('EMFILE');
  }

  /** Closes the file that was there, unless another descriptor has it. */
  set(descriptor: number, open: OpenFile | undefined, closeOnExec = false): number {
    if (descriptor < 0 || descriptor >= descriptorLimit) refuse('EBADF');
    const old = this.table[descriptor];
    this.table[descriptor] = open;
    this.closeOnExec[closeOnExec ? 'add' : 'delete'](descriptor);
    if (old) this.closeIfUnused(old);
    return descriptor;
  }

  /** These files, and no longer those of the last call, stay open without a descriptor. */
  hold(files: readonly OpenFile[]): void {
    const before = new Set(this.held);
    this.held = files;
    for (const open of before) this.closeIfUnused(open);
  }

  private closeIfUnused(open: OpenFile): void {
    if (!this.table.includes(open) && !this.held.includes(open)) open.file.close();
  }

  closeAll(): void {
    this.hold([]);
    for (const descriptor of this.table.keys()) this.set(descriptor, undefined);
  }
}

const dup3: SystemCall = ({ descriptors }, old, descriptor, flags) => {
  requireFlags(flags, openFlags.closeOnExec);
  if ((old | 0) === (descriptor | 0)) refuse('EINVAL');
  return descriptors.set(descriptor | 0, descriptors.get(old), (flags | 0) !== 0);
};

const dup2: SystemCall = (process, old, descriptor) => {
  process.descriptors.get(old);
  return (old | 0) === (descriptor | 0) ? old | 0 : dup3(process, old, descriptor, 0);
};

const duplicate =
  (flags: number): SystemCall =>
  (process, descriptor, least) => {
    process.descriptors.get(descriptor);
    if (least >>> 0 >= descriptorLimit) refuse('EINVAL');
    return dup3(process, descriptor, process.descriptors.firstFree(least | 0), flags);
  };

const setStatusFlags: SystemCall = ({ descriptors }, descriptor, flags) => {
  const open = descriptors.get(descriptor);
  // A host can only wait for input, so such a read could not fail with EAGAIN.
  const isHostInput = !open.file.seek && !open.pipe && mayRead(open.flags);
  if (flags & openFlags.nonBlocking && isHostInput) refuse('EINVAL');
  const changeable = openFlags.append | openFlags.nonBlocking;
  open.flags = (open.flags & ~changeable) | (flags & changeable);
  open.file.setAppend?.((flags & openFlags.append) !== 0);
  return 0;
};

const lockTypes = { read: 1, write: 2, none: 3 };

/** A process's own record locks never conflict, and there is no other process. */
const recordLock =
  (isQuery: boolean): SystemCall =>
  (process, descriptor, address) => {
    const [head] = readLongs(process, address, 3);
    const [type, whence] = [48n, 32n].map((shift) => Number(BigInt.asUintN(16, head >> shift)));
    const isLock = type === lockTypes.read || type === lockTypes.write;
    if (whence > 2 || !(isLock || (type === lockTypes.none && !isQuery))) refuse('EINVAL');
    if (isQuery) return writeBytes(process, address, Uint8Array.of(0, lockTypes.none));
    if (isLock) process.descriptors.get(descriptor, type === lockTypes.read ? mayRead : mayWrite);
    return 0;
  };

const fcntlCommands: Partial<Record<number, SystemCall>> = {
  0: duplicate(0), // F_DUPFD
  1: ({ descriptors }, descriptor) => +descriptors.closeOnExec.has(descriptor), // F_GETFD
  // F_SETFD
  2: ({ descriptors }, descriptor, flags) => {
    descriptors.set(descriptor, descriptors.get(descriptor), (flags & 1) !== 0);
    return 0;
  },
  3: ({ descriptors }, descriptor) => descriptors.get(descriptor).flags, // F_GETFL
  4: setStatusFlags, // F_SETFL
  7: recordLock(true), // F_GETLK
  8: recordLock(false), // F_SETLK
  9: recordLock(false), // F_SETLKW
  1030: duplicate(openFlags.closeOnExec), // F_DUPFD_CLOEXEC
};

const flockOperations = { shared: 1, exclusive: 2, nonBlocking: 4, unlock: 8 };

/** Only the guest's own other opening of the file can hold the lock. */
const flock: SystemCall = ({ descriptors }, descriptor, operation) => {
  const open = descriptors.get(descriptor);
  const { shared, exclusive, nonBlocking, unlock } = flockOperations;
  const request = operation & ~nonBlocking;
  if (![shared, exclusive, unlock].includes(request)) refuse('EINVAL');
  open.lock = undefined;
  if (request === unlock) return 0;
  const lock = request === shared ? 'shared' : 'exclusive';
  const conflicts = (other: OpenFile) =>
    other.lock !== undefined &&
    [lock, other.lock].includes('exclusive') &&
    other.file.status().inode === open.file.status().inode;
  if (open.path && descriptors.some(conflicts)) {
    refuse(operation & nonBlocking ? 'EAGAIN' : 'EDEADLK');
  }
  open.lock = lock;
  return 0;
};

export const descriptorCalls = {
  close: ({ descriptors }, descriptor) => {
    descriptors.get(descriptor);
    descriptors.set(descriptor | 0, undefined);
    return 0;
  },
  dup: (process, old) => duplicate(0)(process, old, 0),
  dup2,
  dup3,
  fcntl: (process, descriptor, command, operand) => {
    process.descriptors.get(descriptor);
    return (fcntlCommands[command | 0] ?? refuse('EINVAL'))(process, descriptor | 0, operand);
  },
  flock,
} satisfies Record<string, SystemCall>;
