// The system calls that take a path, and those on folders.

import type { FolderEntry, PathEnd } from '../host.ts';
import {
  fileCalls,
  modeOf,
  modes,
  openFlags,
  permissionBits,
  readOnly,
  writeOnly,
  writeStatus,
} from './files.ts';
import { encodeName } from './names.ts';
import { type Process, readPath, refuse, type SystemCall, writeBytes } from './process.ts';

const workingDirectory = -100;
const atFlags = { noFollow: 0x100, removeDirectory: 0x200, emptyPath: 0x1000 };

const pathOf = ({ descriptors }: Process, descriptor: number) =>
  descriptors.get(descriptor).path ?? refuse('ENOTDIR');

/** The guest's path as the host must be given it, since the host's own folder never changes. */
function pathAt(process: Process, directory: number, address: number): string {
  const path = readPath(process, address);
  if (path.startsWith('/')) return path;
  const folder =
    (directory | 0) === workingDirectory ? process.directory : pathOf(process, directory);
  return folder === undefined ? path : `${folder}/${path}`;
}

type PathCall = (process: Process, path: string, ...operands: number[]) => number;

/** The form of a call that takes the descriptor of a folder, and then a path from there. */
const at =
  (call: PathCall): SystemCall =>
  (process, directory, address, ...operands) =>
    call(process, pathAt(process, directory, address), ...operands);

/** The form that takes a path from the working directory. */
const here =
  (call: PathCall): SystemCall =>
  (process, address, ...operands) =>
    call(process, pathAt(process, workingDirectory, address), ...operands);

/** The form that takes an open file. */
const opened =
  (call: PathCall): SystemCall =>
  (process, descriptor, ...operands) =>
    call(process, pathOf(process, descriptor), ...operands);

function requireFolder({ host }: Process, path: string): void {
  if (host.status(path).kind !== 'directory') refuse('ENOTDIR');
}

const open: PathCall = (process, path, flags, permissions) => {
  const { descriptors, host } = process;
  const descriptor = descriptors.firstFree();
  if (flags & openFlags.directory || path.endsWith('/')) requireFolder(process, path);
  const file = host.open(path, {
    read: (flags & openFlags.access) !== writeOnly,
    write: (flags & openFlags.access) !== readOnly,
    create: (flags & openFlags.create) !== 0,
    exclusive: (flags & openFlags.exclusive) !== 0,
    truncate: (flags & openFlags.truncate) !== 0,
    append: (flags & openFlags.append) !== 0,
    permissions: permissions & permissionBits,
  });
  return descriptors.set(descriptor, { file, flags, path: host.resolve(path) });
};

const creat: PathCall = (process, path, permissions) =>
  open(process, path, writeOnly | openFlags.create | openFlags.truncate, permissions);

const truncate: PathCall = (process, path, size) => {
  const descriptor = open(process, path, writeOnly, 0);
  try {
    return fileCalls.ftruncate(process, descriptor, size);
  } finally {
    fileCalls.close(process, descriptor);
  }
};

const stat =
  (end: PathEnd): PathCall =>
  (process, path, address) =>
    writeStatus(process, address, process.host.status(path, end));

const fstatat64: SystemCall = (process, directory, path, address, flags) =>
  flags & atFlags.emptyPath
    ? fileCalls.fstat64(process, directory, address)
    : at(stat(flags & atFlags.noFollow ? 'entry' : 'target'))(process, directory, path, address);

/** The guest owns every file, so the owner's permissions count. */
const access: PathCall = ({ host }, path, wanted) =>
  wanted & 7 & ~(modeOf(host.status(path)) >> 6) ? refuse('EACCES') : 0;

const chmod: PathCall = ({ host }, path, permissions) => {
  host.status(path);
  host.setPermissions?.(path, permissions & permissionBits);
  return 0;
};

const mkdir: PathCall = ({ host }, path) => {
  host.makeDirectory(path);
  return 0;
};

const unlink: PathCall = ({ host }, path, flags) => {
  host.remove(path, flags & atFlags.removeDirectory ? 'directory' : 'file');
  return 0;
};

const rename: PathCall = (process, from, directory, to) => {
  process.host.rename(from, pathAt(process, directory, to));
  return 0;
};

const readlink: PathCall = (process, path, address, length) => {
  const bytes = encodeName(process.host.readLink(path)).subarray(0, length);
  writeBytes(process, address, bytes);
  return bytes.length;
};

const chdir: PathCall = (process, path) => {
  requireFolder(process, path);
  process.directory = process.host.resolve(path);
  return 0;
};

const getcwd: SystemCall = (process, address, length) => {
  const bytes = encodeName(`${process.directory ?? process.host.resolve('.')}\0`);
  if (bytes.length > length) refuse('ERANGE');
  writeBytes(process, address, bytes);
  return bytes.length;
};

const ownEntries = ['.', '..'].map((name): FolderEntry => ({ name, kind: 'directory' }));

/** A `struct linux_dirent64`. `next` is the position after it, and serves as its inode too. */
function entryRecord({ name, kind }: FolderEntry, next: number): Uint8Array {
  const [text, nameOffset] = [encodeName(name), 19];
  const record = new Uint8Array(8 * Math.ceil((nameOffset + text.length + 1) / 8));
  const view = new DataView(record.buffer);
  view.setBigUint64(0, BigInt(next));
  view.setBigUint64(8, BigInt(next));
  view.setUint16(16, record.length);
  view.setUint8(18, modes[kind] >> 12);
  record.set(text, nameOffset);
  return record;
}

/** A folder's position counts its entries. */
const getdents64: SystemCall = (process, descriptor, address, length) => {
  const folder = process.descriptors.get(descriptor);
  let position = fileCalls.lseek(process, descriptor, 0, 1);
  if (position === 0 || !folder.entries) {
    folder.entries = [...ownEntries, ...process.host.list(pathOf(process, descriptor))];
  }
  let done = 0;
  for (; position < folder.entries.length; position++) {
    const record = entryRecord(folder.entries[position], position + 1);
    if (record.length > length) refuse('EINVAL');
    if (done + record.length > length) break;
    writeBytes(process, address + done, record);
    done += record.length;
  }
  fileCalls.lseek(process, descriptor, position, 0);
  return done;
};

export const pathCalls = {
  open: here(open),
  openat: at(open),
  creat: here(creat),
  truncate: here(truncate),
  stat64: here(stat('target')),
  lstat64: here(stat('entry')),
  fstatat64,
  access: here(access),
  faccessat: at(access),
  chmod: here(chmod),
  fchmod: opened(chmod),
  fchmodat: at(chmod),
  mkdir: here(mkdir),
  mkdirat: at(mkdir),
  unlink: here((process, path) => unlink(process, path, 0)),
  rmdir: here((process, path) => unlink(process, path, atFlags.removeDirectory)),
  unlinkat: at(unlink),
  rename: here((process, from, to) => rename(process, from, workingDirectory, to)),
  renameat: at(rename),
  readlink: here(readlink),
  readlinkat: at(readlink),
  chdir: here(chdir),
  fchdir: opened(chdir),
  getcwd,
  getdents64,
} satisfies Record<string, SystemCall>;
