// The system calls that take a path, and those on folders.

import { type FileKind, type FolderEntry, HostError, type PathEnd } from '../host.ts';
import { descriptorCalls, mayRead, mayWrite, openFlags, writeOnly } from './descriptors.ts';
import { deviceStatus, openDevice } from './devices.ts';
import { fileCalls, keepOwner, modeOf, modes, permissionBits, writeStatus } from './files.ts';
import { encodeName } from './names.ts';
import {
  type Process,
  readLongs,
  readPath,
  refuse,
  requireAccess,
  requireFlags,
  type SystemCall,
  writeBytes,
} from './process.ts';

const workingDirectory = -100;
const atFlags = { noFollow: 0x100, removeDirectory: 0x200, noAutomount: 0x800, emptyPath: 0x1000 };

function pathOf({ descriptors }: Process, descriptor: number): string {
  const { file, path } = descriptors.get(descriptor);
  return path !== undefined && file.status().kind === 'directory' ? path : refuse('ENOTDIR');
}

const statusAt = ({ host }: Process, path: string, end?: PathEnd) =>
  deviceStatus(path) ?? host.status(path, end);

/** Nothing if there is no such file. */
function kindAt(process: Process, path: string, end?: PathEnd): FileKind | undefined {
  try {
    return statusAt(process, path, end).kind;
  } catch (fault) {
    if (fault instanceof HostError && fault.code === 'ENOENT') return undefined;
    throw fault;
  }
}

const longestName = 255;

/** The guest's path as the host must be given it, since the host's own folder never changes. */
function pathAt(process: Process, directory: number, address: number): string {
  const given = readPath(process, address);
  if (given.split('/').some((name) => encodeName(name).length > longestName))
    refuse('ENAMETOOLONG');
  const isHere = (directory | 0) === workingDirectory;
  const folder = given.startsWith('/')
    ? undefined
    : isHere
      ? process.directory
      : pathOf(process, directory);
  const path = folder === undefined ? given : `${folder}/${given}`;
  // Hosts drop these endings, which only a folder's name may have.
  if (path.endsWith('/.') || (path.endsWith('/') && kindAt(process, path)))
    requireFolder(process, path);
  return path;
}

const lastName = (path: string) => path.split('/').findLast((name) => name !== '');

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

function requireFolder(process: Process, path: string): void {
  if (statusAt(process, path).kind !== 'directory') refuse('ENOTDIR');
}

const defaultUmask = 0o22;

const umask: SystemCall = (process, mask) => {
  const old = process.umask ?? process.host.umask?.() ?? defaultUmask;
  process.umask = mask & permissionBits;
  return old;
};

/** Runs `create` with the permissions that the guest's umask leaves, whatever the host's own is. */
function withUmask<T>(
  process: Process,
  path: string,
  mode: number,
  create: (permissions: number) => T,
): T {
  const { host } = process;
  const permissions = mode & permissionBits & ~(process.umask ?? (host.umask ? 0 : defaultUmask));
  const isTooStrict = process.umask !== undefined && permissions & (host.umask?.() ?? 0);
  const needsChange = isTooStrict && !kindAt(process, path);
  const result = create(permissions);
  if (needsChange) host.setPermissions?.(path, permissions);
  return result;
}

const { create, exclusive, noTerminal, closeOnExec, pathOnly, noFollow } = openFlags;
/** The flags that `fcntl` does not report, and those that count beside O_PATH. */
const creationFlags = create | exclusive | openFlags.truncate | noTerminal | closeOnExec;
const pathFlags = pathOnly | openFlags.directory | noFollow | closeOnExec;

const open: PathCall = (process, path, given, mode) => {
  const { descriptors, host } = process;
  const flags = given & pathOnly ? given & pathFlags : given;
  const has = (flag: number) => (flags & flag) === flag;
  const descriptor = descriptors.firstFree();
  if (has(create | openFlags.directory)) refuse('EINVAL');
  if (has(create) && path.endsWith('/')) refuse('EISDIR');
  if (has(create | exclusive) && kindAt(process, path, 'entry')) refuse('EEXIST');
  if (has(openFlags.directory)) requireFolder(process, path);
  if (has(noFollow) && kindAt(process, path, 'entry') === 'link') refuse('ELOOP');
  const device = openDevice(path, host);
  if (device) {
    const opened = { file: device, flags: flags & ~creationFlags };
    return descriptors.set(descriptor, opened, has(closeOnExec));
  }
  const openWith = (permissions?: number) =>
    host.open(path, {
      read: mayRead(flags),
      write: mayWrite(flags),
      create: has(create),
      exclusive: has(exclusive),
      truncate: has(openFlags.truncate),
      append: has(openFlags.append),
      permissions,
    });
  const file = has(create) ? withUmask(process, path, mode, openWith) : openWith();
  const opened = { file, flags: flags & ~creationFlags, path: host.resolve(path) };
  return descriptors.set(descriptor, opened, has(closeOnExec));
};

const creat: PathCall = (process, path, permissions) =>
  open(process, path, writeOnly | create | openFlags.truncate, permissions);

const truncate: PathCall = (process, path, size) => {
  if (size < 0) refuse('EINVAL');
  const descriptor = open(process, path, writeOnly, 0);
  try {
    return fileCalls.ftruncate(process, descriptor, size);
  } finally {
    descriptorCalls.close(process, descriptor);
  }
};

const stat =
  (end: PathEnd): PathCall =>
  (process, path, address) =>
    writeStatus(process, address, statusAt(process, path, end));

const fstatat64: SystemCall = (process, directory, path, address, flags) => {
  requireFlags(flags, atFlags.noFollow | atFlags.noAutomount | atFlags.emptyPath);
  requireAccess(process, 'load', path, 1);
  if (!(flags & atFlags.emptyPath) || process.machine.memory.byte(path) !== 0) {
    return at(stat(flags & atFlags.noFollow ? 'entry' : 'target'))(
      process,
      directory,
      path,
      address,
    );
  }
  return (directory | 0) === workingDirectory
    ? stat('target')(process, process.directory ?? '.', address)
    : fileCalls.fstat64(process, directory, address);
};

/** The guest owns every file, so the owner's permissions count. */
const access: PathCall = (process, path, wanted) => {
  requireFlags(wanted, 7);
  return wanted & ~(modeOf(statusAt(process, path)) >> 6) ? refuse('EACCES') : 0;
};

const chmod: PathCall = ({ host }, path, permissions) => {
  host.status(path);
  host.setPermissions?.(path, permissions & permissionBits);
  return 0;
};

const chown: PathCall = (process, path, owner, group, flags) => {
  requireFlags(flags, atFlags.noFollow);
  statusAt(process, path, flags & atFlags.noFollow ? 'entry' : 'target');
  return keepOwner(owner, group);
};

/**
 * Links and named pipes are refused, as on a file system that has none. A link that one guest left
 * could lead a later run, or the command's own output, out of the working directory.
 */
const makeSpecial: PathCall = (process, path) =>
  refuse(kindAt(process, path, 'entry') ? 'EEXIST' : 'EPERM');

const [timeNow, timeOmitted] = [2 ** 30 - 1, 2 ** 30 - 2];

/** A file has only its time of modification. With no path, the descriptor is the file's own. */
const utimensat: SystemCall = (process, directory, address, times, flags) => {
  const { host, descriptors } = process;
  requireFlags(flags, atFlags.noFollow);
  const path =
    address === 0 ? descriptors.get(directory).path : pathAt(process, directory, address);
  const given = times === 0 ? [0, timeNow, 0, timeNow] : readLongs(process, times, 4).map(Number);
  const isValid = (part: number) =>
    (part >= 0 && part < 1e9) || [timeNow, timeOmitted].includes(part);
  const [, accessed, seconds, nanoseconds] = given;
  if (!isValid(accessed) || !isValid(nanoseconds)) refuse('EINVAL');
  if (path === undefined || !host.setModified) refuse('EPERM');
  if (statusAt(process, path, flags ? 'entry' : 'target').kind === 'link') refuse('EPERM');
  if (nanoseconds === timeOmitted) return 0;
  host.setModified(
    path,
    nanoseconds === timeNow ? host.now('real') : 1e3 * seconds + nanoseconds / 1e6,
  );
  return 0;
};

const mkdir: PathCall = (process, path, mode) => {
  withUmask(process, path, mode, (permissions) => process.host.makeDirectory(path, permissions));
  return 0;
};

const unlink: PathCall = ({ host }, path, flags) => {
  requireFlags(flags, atFlags.removeDirectory);
  const kind = flags & atFlags.removeDirectory ? 'directory' : 'file';
  if (kind === 'directory' && lastName(path) === '.') refuse('EINVAL');
  if (kind === 'directory' && lastName(path) === '..') refuse('ENOTEMPTY');
  host.remove(path, kind);
  return 0;
};

const rename: PathCall = (process, from, directory, address) => {
  const to = pathAt(process, directory, address);
  if ([from, to].some((path) => /^\.\.?$/.test(lastName(path) ?? '.'))) refuse('EBUSY');
  if (to.endsWith('/')) requireFolder(process, from);
  process.host.rename(from, to);
  return 0;
};

const readlink: PathCall = (process, path, address, length) => {
  if ((length | 0) <= 0) refuse('EINVAL');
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
  const path = pathOf(process, descriptor);
  let position = fileCalls.lseek(process, descriptor, 0, 1);
  if (position === 0 || !folder.entries) {
    folder.entries = [...ownEntries, ...process.host.list(path)];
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
  fchmodat: at(chmod),
  chown: here((process, path, owner, group) => chown(process, path, owner, group, 0)),
  fchownat: at(chown),
  mknodat: at(makeSpecial),
  link: (process, _from, to) => here(makeSpecial)(process, to),
  linkat: (process, _folder, _from, ...to) => at(makeSpecial)(process, ...to),
  symlinkat: (process, _target, ...place) => at(makeSpecial)(process, ...place),
  utimensat,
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
  fchdir: (process, descriptor) => chdir(process, pathOf(process, descriptor)),
  umask,
  getcwd,
  getdents64,
} satisfies Record<string, SystemCall>;
