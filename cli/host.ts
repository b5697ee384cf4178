// The simulator's host on Node: real files behind a sandbox, the process's streams, and its clocks.

import * as fs from 'node:fs';
import { outsideSandbox } from '../diagnostics/catalogue/simulator.ts';
import {
  type FileKind,
  type FileStatus,
  type FolderEntry,
  type Host,
  HostError,
  type HostFile,
  type OpenMode,
  type PathEnd,
} from '../simulator/host.ts';
import type { Disk } from '../simulator/memory-host.ts';
import { Sandbox } from './host-sandbox.ts';
import { protect } from './overwrite-guard.ts';
import { isTerminal } from './terminal.ts';

export interface NodeHostOptions {
  /** Files and folders that the guest may reach besides the working directory. */
  readonly allowed?: readonly string[];
  readonly directory?: string;
  /** Told once of each path that is refused. By default, a note goes to standard error. */
  readonly onRefusal?: (path: string) => void;
}

const codeOf = (fault: unknown) => (fault as NodeJS.ErrnoException).code;

/** In milliseconds. The first use of `performance` would take three of them. */
const uptime = () => 1000 * process.uptime();

function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Turns Node's errors into the guest's. Waits where another program left a stream non-blocking. */
function attempt<T>(operation: () => T): T {
  for (;;) {
    try {
      return operation();
    } catch (fault) {
      const code = codeOf(fault);
      if (code === undefined) throw fault;
      if (code !== 'EAGAIN' && code !== 'EINTR') throw new HostError(code);
      sleep(2);
    }
  }
}

/** Writes everything before it returns, which `process.stdout` does not promise. */
export function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length; ) {
    const at = position === undefined ? null : position + done;
    done += attempt(() => fs.writeSync(descriptor, bytes, done, bytes.length - done, at));
  }
}

function kindOf(entry: fs.Stats | fs.Dirent): FileKind {
  if (entry.isSymbolicLink()) return 'link';
  return entry.isFile() ? 'file' : entry.isDirectory() ? 'directory' : 'pipe';
}

function statusOf(stats: fs.Stats): FileStatus {
  const { size, mode, ino: inode, mtimeMs: modified } = stats;
  return { kind: kindOf(stats), size, permissions: mode & 0o777, inode, modified };
}

function list(folder: string): FolderEntry[] {
  const entries = fs.readdirSync(folder, { withFileTypes: true });
  return entries.map((entry) => ({ name: entry.name, kind: kindOf(entry) }));
}

function stream(descriptor: number, close = () => {}): HostFile {
  return {
    read: (into) => attempt(() => fs.readSync(descriptor, into, 0, into.length, null)),
    write: (bytes) => writeAll(descriptor, bytes),
    status: () => ({ kind: isTerminal(descriptor) ? 'terminal' : 'pipe', size: 0 }),
    close,
  };
}

/** A descriptor whose writes cannot overwrite another process's. A new file may be read-only. */
function openAppender(path: string): number | undefined {
  try {
    return fs.openSync(path, fs.constants.O_WRONLY | fs.constants.O_APPEND);
  } catch {
    return undefined;
  }
}

/** Node has neither `lseek` nor `fcntl`, so the position and the append flag are kept here. */
function openFile(path: string, mode: OpenMode): HostFile {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC } = fs.constants;
  const flags =
    (mode.write ? (mode.read ? O_RDWR : O_WRONLY) : O_RDONLY) |
    (mode.create ? O_CREAT : 0) |
    (mode.exclusive ? O_EXCL : 0) |
    (mode.truncate ? O_TRUNC : 0);
  const descriptor = fs.openSync(path, flags, mode.permissions);
  protect(path, descriptor);
  const status = () => statusOf(attempt(() => fs.fstatSync(descriptor)));
  const close = () => attempt(() => fs.closeSync(descriptor));
  if (status().kind === 'pipe') return stream(descriptor, close);
  let [position, append] = [0, mode.append];
  const appender = append && mode.write ? openAppender(path) : undefined;
  return {
    read(into) {
      const count = attempt(() => fs.readSync(descriptor, into, 0, into.length, position));
      position += count;
      return count;
    },
    write(bytes) {
      if (append && appender !== undefined) writeAll(appender, bytes);
      else writeAll(descriptor, bytes, append ? status().size : position);
      position = append ? status().size : position + bytes.length;
    },
    seek(offset, from) {
      const target = offset + (from === 'end' ? status().size : from === 'current' ? position : 0);
      if (target < 0 || !Number.isSafeInteger(target)) throw new HostError('EINVAL');
      position = target;
      return position;
    },
    resize: (size) => attempt(() => fs.ftruncateSync(descriptor, size)),
    setAppend(wanted) {
      append = wanted;
    },
    setPermissions: (permissions) => attempt(() => fs.fchmodSync(descriptor, permissions)),
    sync: () => attempt(() => fs.fsyncSync(descriptor)),
    status,
    close() {
      if (appender !== undefined) attempt(() => fs.closeSync(appender));
      close();
    },
  };
}

function noteRefusal(path: string): void {
  writeAll(2, new TextEncoder().encode(`dfpcc: note: ${outsideSandbox(path)}\n`));
}

/** A program that tries many paths gets hints for the first few. */
const hintLimit = 5;

/** glibc looks at these unasked, and does well without them. They are refused with no hint. */
const libraryProbes = /^\/(etc\/localtime$|proc\/(self\/exe|stat)$|sys\/devices\/system\/cpu)/;

/** Gives the real path of what the guest may reach, and refuses the rest. */
function pathResolver(sandbox: Sandbox, onRefusal = noteRefusal) {
  const refused = new Set<string>();
  return (path: string, end?: PathEnd): string => {
    const real = attempt(() => sandbox.resolve(path, end));
    if (real !== undefined) return real;
    if (refused.size < hintLimit && !refused.has(path) && !libraryProbes.test(path)) {
      refused.add(path);
      onRefusal(path);
    }
    throw new HostError('EACCES');
  };
}

export function nodeHost(options: NodeHostOptions = {}): Host {
  const { allowed = [], directory = process.cwd(), onRefusal } = options;
  const sandbox = new Sandbox(allowed, directory);
  const permit = pathResolver(sandbox, onRefusal);
  const [started, epoch] = [uptime(), Date.now()];
  return {
    stdin: stream(0),
    stdout: stream(1),
    stderr: stream(2),
    open: (path, mode) => attempt(() => openFile(permit(path), mode)),
    status(path, end) {
      if (attempt(() => sandbox.isAbove(path))) return { kind: 'directory', size: 0 };
      const stat = end === 'entry' ? fs.lstatSync : fs.statSync;
      return attempt(() => statusOf(stat(permit(path, end))));
    },
    resolve: permit,
    readLink(path) {
      // glibc's `realpath` asks this of every folder from the root down.
      if (sandbox.leadsInside(path)) throw new HostError('EINVAL');
      return attempt(() => fs.readlinkSync(permit(path, 'entry')));
    },
    list: (folder) => attempt(() => list(permit(folder))),
    makeDirectory: (path, permissions) =>
      attempt(() => fs.mkdirSync(permit(path, 'entry'), permissions)),
    umask: () => process.umask(),
    setPermissions: (path, permissions) => attempt(() => fs.chmodSync(permit(path), permissions)),
    setModified: (path, time) => attempt(() => fs.utimesSync(permit(path), time / 1e3, time / 1e3)),
    remove: (path, kind) =>
      attempt(() => (kind === 'file' ? fs.unlinkSync : fs.rmdirSync)(permit(path, 'entry'))),
    rename: (from, to) => attempt(() => fs.renameSync(permit(from, 'entry'), permit(to, 'entry'))),
    now: (clock) => uptime() - started + (clock === 'real' ? epoch : 0),
    sleep,
  };
}

/** The real files under the same rules, for a `MemoryHost` to copy. */
export function permittedDisk(options: NodeHostOptions = {}): Disk {
  const { allowed = [], directory = process.cwd(), onRefusal } = options;
  const read = (path: string) => {
    protect(path);
    return fs.statSync(path).isDirectory() ? list(path) : fs.readFileSync(path);
  };
  const sandbox = new Sandbox(allowed, directory);
  return {
    resolve: pathResolver(sandbox, onRefusal),
    isAbove: (path) => attempt(() => sandbox.isAbove(path)),
    read: (path) => (fs.existsSync(path) ? attempt(() => read(path)) : undefined),
  };
}
