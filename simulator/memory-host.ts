// A host that keeps everything in memory, so that runs are repeatable and leave nothing behind.

import { type FileStatus, type Host, HostError, type HostFile, type OpenMode } from './host.ts';

/** A growable run of bytes. */
class Contents {
  private buffer: Uint8Array;
  size: number;

  constructor(initial: Uint8Array = new Uint8Array(0)) {
    this.buffer = new Uint8Array(initial);
    this.size = initial.length;
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.size);
  }

  put(position: number, bytes: Uint8Array): void {
    const end = position + bytes.length;
    if (end > largestFile) throw new HostError('EFBIG');
    if (end > this.buffer.length) {
      const larger = new Uint8Array(Math.min(largestFile, 2 * end));
      larger.set(this.bytes);
      this.buffer = larger;
    }
    this.buffer.fill(0, this.size, position).set(bytes, position);
    this.size = Math.max(this.size, end);
  }
}

const largestFile = 2 ** 28;

function openContents(contents: Contents, mode: Partial<OpenMode>): HostFile {
  let position = 0;
  return {
    read(into) {
      if (!mode.read) throw new HostError('EBADF');
      const part = contents.bytes.subarray(position, position + into.length);
      into.set(part);
      position += part.length;
      return part.length;
    },
    write(bytes) {
      if (!mode.write) throw new HostError('EBADF');
      if (mode.append) position = contents.size;
      contents.put(position, bytes);
      position += bytes.length;
    },
    seek(offset, from) {
      const target = offset + { start: 0, current: position, end: contents.size }[from];
      if (target < 0) throw new HostError('EINVAL');
      position = target;
      return position;
    },
    resize(size) {
      if (!mode.write) throw new HostError('EINVAL');
      contents.put(size, new Uint8Array(0));
      contents.size = size;
    },
    status: () => ({ kind: 'file', size: contents.size }),
    close() {},
  };
}

function openStream(contents: Contents, mode: Partial<OpenMode>): HostFile {
  const { read, write, close } = openContents(contents, mode);
  return { read, write, close, status: () => ({ kind: 'pipe', size: 0 }) };
}

const toBytes = (data: string | Uint8Array) =>
  typeof data === 'string' ? new TextEncoder().encode(data) : data;

function openInput(source: string | Uint8Array | (() => Uint8Array)): HostFile {
  const contents = new Contents();
  const stream = openStream(contents, { read: true });
  let isFilled = false;
  const read = (into: Uint8Array) => {
    if (!isFilled) contents.put(0, typeof source === 'function' ? source() : toBytes(source));
    isFilled = true;
    return stream.read(into);
  };
  return { ...stream, read };
}

const normalise = (path: string) => path.replace(/^(\.\/+)+/, '');

export interface MemoryHostOptions {
  /** A function is called when the guest first reads. */
  readonly stdin?: string | Uint8Array | (() => Uint8Array);
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** Supplies a file that `files` lacks. The guest works on a copy. */
  readonly readFile?: (path: string) => Uint8Array | undefined;
  /** What the real clock shows at the start, in milliseconds since 1970. */
  readonly startTime?: number;
}

/** Its clocks advance by one millisecond whenever they are read, and by what the guest sleeps. */
export class MemoryHost implements Host {
  readonly stdin: HostFile;
  readonly stdout: HostFile;
  readonly stderr: HostFile;
  private readonly streams = { stdout: new Contents(), stderr: new Contents() };
  /** A removed file stays as `undefined`, so that `readFile` does not bring it back. */
  private readonly contents = new Map<string, Contents | undefined>();
  private readonly written = new Set<string>();
  private readonly options: MemoryHostOptions;
  private elapsed = 0;

  constructor(options: MemoryHostOptions = {}) {
    this.options = options;
    this.stdin = openInput(options.stdin ?? '');
    this.stdout = openStream(this.streams.stdout, { write: true });
    this.stderr = openStream(this.streams.stderr, { write: true });
    for (const [path, data] of Object.entries(options.files ?? {})) {
      this.contents.set(normalise(path), new Contents(toBytes(data)));
    }
  }

  output(stream: 'stdout' | 'stderr' = 'stdout'): Uint8Array {
    return this.streams[stream].bytes;
  }

  text(stream: 'stdout' | 'stderr' = 'stdout'): string {
    return new TextDecoder().decode(this.output(stream));
  }

  /** The files that the guest wrote and has not removed. */
  writtenFiles(): Map<string, Uint8Array> {
    const files = new Map<string, Uint8Array>();
    for (const path of this.written) {
      const contents = this.contents.get(path);
      if (contents) files.set(path, contents.bytes);
    }
    return files;
  }

  open(path: string, mode: OpenMode): HostFile {
    const existing = this.find(path);
    if (existing && mode.create && mode.exclusive) throw new HostError('EEXIST');
    if (!existing && !mode.create) throw new HostError('ENOENT');
    const contents = existing ?? new Contents();
    if (mode.truncate) contents.size = 0;
    if (mode.write || !existing) this.store(path, contents);
    return openContents(contents, mode);
  }

  status(path: string): FileStatus {
    return { kind: 'file', size: this.require(path).size };
  }

  remove(path: string, kind: 'file' | 'directory'): void {
    this.require(path);
    if (kind === 'directory') throw new HostError('ENOTDIR');
    this.store(path, undefined);
  }

  rename(from: string, to: string): void {
    const contents = this.require(from);
    this.store(from, undefined);
    this.store(to, contents);
  }

  now(clock: 'real' | 'elapsed'): number {
    return ++this.elapsed + (clock === 'real' ? (this.options.startTime ?? 0) : 0);
  }

  sleep(milliseconds: number): void {
    this.elapsed += milliseconds;
  }

  private store(path: string, contents: Contents | undefined): void {
    this.contents.set(normalise(path), contents);
    this.written.add(normalise(path));
  }

  private find(path: string): Contents | undefined {
    const name = normalise(path);
    if (!this.contents.has(name)) {
      const bytes = this.options.readFile?.(path);
      if (bytes) this.contents.set(name, new Contents(bytes));
    }
    return this.contents.get(name);
  }

  private require(path: string): Contents {
    const contents = this.find(path);
    if (!contents) throw new HostError('ENOENT');
    return contents;
  }
}
