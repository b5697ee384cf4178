// A host that keeps everything in memory, so that runs are repeatable and leave nothing behind.

import {
  type FileStatus,
  type FolderEntry,
  type Host,
  HostError,
  type HostFile,
  type OpenMode,
} from './host.ts';
import {
  Contents,
  openContents,
  openFolder,
  openInput,
  openStream,
  toBytes,
} from './memory-file.ts';

/** Real files. The guest works on copies of them. */
export interface Disk {
  /** The absolute path, with no link in it. Throws `HostError` if the guest may not reach it. */
  resolve(path: string): string;
  /** The bytes of a file or the entries of a folder, if either is at this resolved path. */
  read(path: string): Uint8Array | readonly FolderEntry[] | undefined;
}

/** A file's bytes, or a folder with the entries that it had at the start. */
type Item = Contents | { readonly entries: readonly FolderEntry[] };

const emptyFolder: Item = { entries: [] };

const statusOf = (item: Item): FileStatus =>
  item instanceof Contents ? { kind: 'file', size: item.size } : { kind: 'directory', size: 0 };

/** With no disk there are no links, and the working folder is the root. */
function resolveText(path: string): string {
  const names: string[] = [];
  for (const name of path.split('/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return `/${names.join('/')}`;
}

const parentOf = (path: string) => path.slice(0, path.lastIndexOf('/')) || '/';
const prefixOf = (folder: string) => (folder === '/' ? folder : `${folder}/`);

export interface MemoryHostOptions {
  /** A function is called when the guest first reads. */
  readonly stdin?: string | Uint8Array | (() => Uint8Array);
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** Supplies what `files` lacks. */
  readonly disk?: Disk;
  /** What the real clock shows at the start, in milliseconds since 1970. */
  readonly startTime?: number;
}

/** Its clocks advance by one millisecond whenever they are read, and by what the guest sleeps. */
export class MemoryHost implements Host {
  readonly stdin: HostFile;
  readonly stdout: HostFile;
  readonly stderr: HostFile;
  private readonly streams = { stdout: new Contents(), stderr: new Contents() };
  /** By resolved path. What is removed stays as `undefined`, or the disk would bring it back. */
  private readonly items = new Map<string, Item | undefined>();
  private readonly written = new Set<string>();
  private readonly options: MemoryHostOptions;
  private elapsed = 0;

  constructor(options: MemoryHostOptions = {}) {
    this.options = options;
    this.stdin = openInput(options.stdin ?? '');
    this.stdout = openStream(this.streams.stdout, { write: true });
    this.stderr = openStream(this.streams.stderr, { write: true });
    if (!options.disk) this.items.set('/', emptyFolder);
    for (const [name, data] of Object.entries(options.files ?? {})) {
      const path = this.resolve(name);
      this.items.set(path, new Contents(toBytes(data)));
      for (let folder = parentOf(path); !this.find(folder); folder = parentOf(folder)) {
        this.items.set(folder, emptyFolder);
      }
    }
  }

  output(stream: 'stdout' | 'stderr' = 'stdout'): Uint8Array {
    return this.streams[stream].bytes;
  }

  text(stream: 'stdout' | 'stderr' = 'stdout'): string {
    return new TextDecoder().decode(this.output(stream));
  }

  /** The files that the guest wrote and has not removed, named from the working folder. */
  writtenFiles(): Map<string, Uint8Array> {
    const prefix = prefixOf(this.resolve('.'));
    const files = new Map<string, Uint8Array>();
    for (const path of this.written) {
      const item = this.items.get(path);
      const name = path.startsWith(prefix) ? path.slice(prefix.length) : path;
      if (item instanceof Contents) files.set(name, item.bytes);
    }
    return files;
  }

  open(name: string, mode: OpenMode): HostFile {
    const path = this.resolve(name);
    const existing = this.find(path);
    if (existing && mode.create && mode.exclusive) throw new HostError('EEXIST');
    if (!existing && !mode.create) throw new HostError('ENOENT');
    const item = existing ?? new Contents();
    if (!(item instanceof Contents)) return openFolder(mode);
    if (mode.truncate) item.size = 0;
    if (existing && mode.write) this.written.add(path);
    if (!existing) this.create(path, item);
    return openContents(item, mode);
  }

  status(path: string): FileStatus {
    return statusOf(this.require(this.resolve(path)));
  }

  resolve(path: string): string {
    return this.options.disk?.resolve(path) ?? resolveText(path);
  }

  /** A link on the disk looks like the file that it leads to. */
  readLink(): string {
    throw new HostError('EINVAL');
  }

  list(name: string): FolderEntry[] {
    const folder = this.resolve(name);
    const item = this.require(folder);
    if (item instanceof Contents) throw new HostError('ENOTDIR');
    const kinds = new Map(item.entries.map(({ name, kind }) => [name, kind]));
    for (const [path, inner] of this.items) {
      if (path === folder || parentOf(path) !== folder) continue;
      const name = path.slice(prefixOf(folder).length);
      if (inner) kinds.set(name, statusOf(inner).kind);
      else kinds.delete(name);
    }
    return [...kinds].map(([name, kind]) => ({ name, kind }));
  }

  makeDirectory(name: string): void {
    const path = this.resolve(name);
    if (this.find(path)) throw new HostError('EEXIST');
    this.create(path, emptyFolder);
  }

  remove(name: string, kind: 'file' | 'directory'): void {
    const path = this.resolve(name);
    const isFile = this.require(path) instanceof Contents;
    if (kind === 'file' && !isFile) throw new HostError('EISDIR');
    if (kind === 'directory' && this.list(path).length > 0) throw new HostError('ENOTEMPTY');
    this.items.set(path, undefined);
  }

  /** A folder is refused as it is between two file systems, so that the program may copy it. */
  rename(from: string, to: string): void {
    const [source, target] = [this.resolve(from), this.resolve(to)];
    const item = this.require(source);
    if (!(item instanceof Contents)) throw new HostError('EXDEV');
    if ('entries' in (this.find(target) ?? item)) throw new HostError('EISDIR');
    this.create(target, item);
    if (source !== target) this.items.set(source, undefined);
  }

  now(clock: 'real' | 'elapsed'): number {
    return ++this.elapsed + (clock === 'real' ? (this.options.startTime ?? 0) : 0);
  }

  sleep(milliseconds: number): void {
    this.elapsed += milliseconds;
  }

  private create(path: string, item: Item): void {
    if (this.require(parentOf(path)) instanceof Contents) throw new HostError('ENOTDIR');
    this.items.set(path, item);
    this.written.add(path);
  }

  private find(path: string): Item | undefined {
    const found = this.items.has(path) ? undefined : this.options.disk?.read(path);
    if (found)
      this.items.set(path, found instanceof Uint8Array ? new Contents(found) : { entries: found });
    return this.items.get(path);
  }

  private require(path: string): Item {
    const item = this.find(path);
    if (!item) throw new HostError('ENOENT');
    return item;
  }
}
