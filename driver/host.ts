// The simulator's host on Node: real files behind a sandbox, the process's streams, and its clocks.

import * as fs from 'node:fs';
import { outsideSandbox } from '../diagnostics/catalogue/simulator.ts';
import {
  type FileStatus,
  type Host,
  HostError,
  type HostFile,
  type OpenMode,
} from '../simulator/host.ts';
import { isTerminal } from './files.ts';
import { Sandbox } from './host-sandbox.ts';

export interface NodeHostOptions {
  /** Files and folders that the guest may reach besides the working directory. */
  readonly allowed?: readonly string[];
  readonly directory?: string;
  /** Told once of each path that is refused. By default, a note goes to standard error. */
  readonly onRefusal?: (path: string) => void;
}

const codeOf = (fault: unknown) => (fault as NodeJS.ErrnoException).code;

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

function statusOf(stats: fs.Stats): FileStatus {
  const kind = stats.isFile() ? 'file' : stats.isDirectory() ? 'directory' : 'pipe';
  return { kind, size: stats.size };
}

function stream(descriptor: number, close = () => {}): HostFile {
  return {
    read: (into) => attempt(() => fs.readSync(descriptor, into, 0, into.length, null)),
    write: (bytes) => writeAll(descriptor, bytes),
    status: () => ({ kind: isTerminal(descriptor) ? 'terminal' : 'pipe', size: 0 }),
    close,
  };
}

/** Node has no `lseek`, so the position is kept here. */
function openFile(path: string, mode: OpenMode): HostFile {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND } = fs.constants;
  const flags =
    (mode.write ? (mode.read ? O_RDWR : O_WRONLY) : O_RDONLY) |
    (mode.create ? O_CREAT : 0) |
    (mode.exclusive ? O_EXCL : 0) |
    (mode.truncate ? O_TRUNC : 0) |
    (mode.append ? O_APPEND : 0);
  const descriptor = fs.openSync(path, flags);
  const status = () => statusOf(attempt(() => fs.fstatSync(descriptor)));
  const close = () => attempt(() => fs.closeSync(descriptor));
  if (status().kind === 'pipe') return stream(descriptor, close);
  let position = 0;
  return {
    read(into) {
      const count = attempt(() => fs.readSync(descriptor, into, 0, into.length, position));
      position += count;
      return count;
    },
    write(bytes) {
      writeAll(descriptor, bytes, mode.append ? undefined : position);
      position = mode.append ? status().size : position + bytes.length;
    },
    seek(offset, from) {
      const target = offset + (from === 'end' ? status().size : from === 'current' ? position : 0);
      if (target < 0 || !Number.isSafeInteger(target)) throw new HostError('EINVAL');
      position = target;
      return position;
    },
    resize: (size) => attempt(() => fs.ftruncateSync(descriptor, size)),
    status,
    close,
  };
}

function noteRefusal(path: string): void {
  writeAll(2, new TextEncoder().encode(`dfpcc: note: ${outsideSandbox(path)}\n`));
}

/** A program that tries many paths gets hints for the first few. */
const hintLimit = 5;

export function nodeHost(options: NodeHostOptions = {}): Host {
  const { allowed = [], directory = process.cwd(), onRefusal = noteRefusal } = options;
  const sandbox = new Sandbox(allowed, directory);
  const refused = new Set<string>();
  const started = performance.now();
  const permit = (path: string, what?: 'entry'): string => {
    const real = sandbox.resolve(path, what);
    if (real !== undefined) return real;
    if (refused.size < hintLimit && !refused.has(path)) {
      refused.add(path);
      onRefusal(path);
    }
    throw new HostError('EACCES');
  };
  return {
    stdin: stream(0),
    stdout: stream(1),
    stderr: stream(2),
    open: (path, mode) => attempt(() => openFile(permit(path), mode)),
    status: (path) => attempt(() => statusOf(fs.statSync(permit(path)))),
    makeDirectory: (path) => attempt(() => fs.mkdirSync(permit(path, 'entry'))),
    remove: (path, kind) =>
      attempt(() => (kind === 'file' ? fs.unlinkSync : fs.rmdirSync)(permit(path, 'entry'))),
    rename: (from, to) => attempt(() => fs.renameSync(permit(from, 'entry'), permit(to, 'entry'))),
    now: (clock) => performance.now() + (clock === 'real' ? performance.timeOrigin : -started),
    sleep,
  };
}

/** Reads whole files under the same rules, for a `MemoryHost`. Gives nothing for a missing one. */
export function readPermitted(
  allowed: readonly string[],
): (path: string) => Uint8Array | undefined {
  const sandbox = new Sandbox(allowed, process.cwd());
  return (path) =>
    attempt(() => {
      const real = sandbox.resolve(path);
      if (real === undefined) throw new HostError('EACCES');
      return fs.existsSync(real) ? fs.readFileSync(real) : undefined;
    });
}
