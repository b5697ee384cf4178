// A host that keeps everything in memory, so that runs are repeatable and leave nothing behind.

import {
  type FileStatus,
  type FolderEntry,
  type Host,
  HostError,
  type HostFile,
  type OpenMode,
} from './host.ts';
import { openContents, openFolder, openInput, openStream, toBytes } from './memory-file.ts';
import { Contents, Storage } from './storage.ts';

/** Real files. The guest works on copies of them. */
export interface Disk {
  /** The absolute path, with no link in it. Throws `HostError` if the guest may not reach it. */
  resolve(path: string): string;
  /** Whether the guest may know that this is a folder, though it may not reach it. */
  isAbove?(path: string): boolean;
  /** The bytes of a file or the entries of a folder, if either is at this resolved path. */
  read(path: string): Uint8Array | readonly FolderEntry[] | undefined;
}

/** A file's bytes, or a folder with the entries that it had at the start. */
type Item = Contents | { readonly entries: readonly FolderEntry[] };

const emptyFolder = (): Item => ({ entries: [] });

const kindOf = (item: Item) => (item instanceof Contents ? 'file' : 'directory');

/** What an item keeps when it is renamed or removed. */
interface Attributes {
  readonly inode: number;
  /** Absent unless the guest has set them. */
  permissions?: number;
  modified?: number;
}

const defaultPermissions = { file: 0o644, directory: 0o755 };
const [ownerReads, ownerWrites] = [0o400, 0o200];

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
  readonly storage?: Storage;
}

/** What the guest has done at a path. */
export interface Change {
  readonly kind: 'written' | 'made a folder' | 'removed' | 'not written';
  readonly contents?: Contents;
  /** Absent unless the guest has set them. */
  readonly permissions?: number;
}

/** Its clocks advance by one millisecond whenever they are read, and by what the guest sleeps. */
export class MemoryHost implements Host {
  readonly stdin: HostFile;
  readonly stdout: HostFile;
  readonly stderr: HostFile;
  readonly streams: Readonly<Record<'stdout' | 'stderr', Contents>>;
  private readonly storage: Storage;
  /** By resolved path. What is removed stays as `undefined`, or the disk would bring it back. */
  private readonly items = new Map<string, Item | undefined>();
  /** The paths at which the guest found something that it had not made. */
  private readonly given = new Set<string>();
  private readonly written = new Set<string>();
  private readonly attributes = new WeakMap<Item, Attributes>();
  private inodes = 0;
  private readonly options: MemoryHostOptions;
  private elapsed = 0;
  private randomState = 0;

  constructor(options: MemoryHostOptions = {}) {
    this.options = options;
    this.storage = options.storage ?? new Storage();
    this.streams = { stdout: new Contents(this.storage), stderr: new Contents(this.storage) };
    this.stdin = openInput(options.stdin ?? '');
    this.stdout = openStream(this.streams.stdout, { write: true });
    this.stderr = openStream(this.streams.stderr, { write: true });
    if (!options.disk) this.items.set('/', emptyFolder());
    for (const [name, data] of Object.entries(options.files ?? {})) {
      const path = options.disk?.resolve(name) ?? this.resolveText(name, () => {});
      this.items.set(path, new Contents(this.storage, toBytes(data)));
      for (let folder = parentOf(path); !this.find(folder); folder = parentOf(folder)) {
        this.items.set(folder, emptyFolder());
      }
    }
    for (const path of this.items.keys()) this.given.add(path);
  }

  output(stream: 'stdout' | 'stderr' = 'stdout'): Uint8Array {
    return this.streams[stream].slice();
  }

  text(stream: 'stdout' | 'stderr' = 'stdout'): string {
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(this.output(stream));
  }

  /** How the files differ from those at the start, by their names from the working folder. */
  changes(): Map<string, Change> {
    const prefix = prefixOf(this.resolve('.'));
    const changes = new Map<string, Change>();
    for (const path of new Set([...this.written, ...this.items.keys()])) {
      const change = this.changeAt(path);
      if (change) changes.set(path.startsWith(prefix) ? path.slice(prefix.length) : path, change);
    }
    return changes;
  }

  /** The files that the guest wrote and has not removed. */
  writtenFiles(): Map<string, Uint8Array> {
    const files = new Map<string, Uint8Array>();
    for (const [name, { contents }] of this.changes()) {
      if (contents) files.set(name, contents.slice());
    }
    return files;
  }

  /** Empties the streams and files, so that the storage can serve another run. */
  discard(): void {
    for (const item of [...Object.values(this.streams), ...this.items.values()]) {
      if (item instanceof Contents) item.resize(0);
    }
  }

  open(name: string, mode: OpenMode): HostFile {
    const path = this.resolve(name);
    const existing = this.find(path);
    if (existing && mode.create && mode.exclusive) throw new HostError('EEXIST');
    const item = existing ?? (mode.create ? new Contents(this.storage) : this.require(path));
    if (existing && mode.read) this.requirePermission(item, ownerReads);
    if (existing && (mode.write || mode.truncate)) this.requirePermission(item, ownerWrites);
    if (!existing) this.create(path, item, mode.permissions);
    const file = item instanceof Contents ? openContents(item, mode) : openFolder(mode);
    if (mode.write || mode.truncate) this.written.add(path);
    if (mode.truncate && item instanceof Contents) item.resize(0);
    const setPermissions = (permissions: number) => {
      this.attributesOf(item).permissions = permissions;
    };
    return { ...file, setPermissions, status: () => this.statusOf(item) };
  }

  status(path: string): FileStatus {
    if (this.options.disk?.isAbove?.(path)) return { kind: 'directory', size: 0 };
    return this.statusOf(this.require(this.resolve(path)));
  }

  setPermissions(path: string, permissions: number): void {
    this.attributesOf(this.require(this.resolve(path))).permissions = permissions;
  }

  setModified(path: string, time: number): void {
    this.attributesOf(this.require(this.resolve(path))).modified = time;
  }

  resolve(path: string): string {
    const { disk } = this.options;
    if (!disk) return this.resolveText(path, (folder) => this.requireFolder(folder));
    try {
      return disk.resolve(path);
    } catch (fault) {
      // The disk cannot go up from a folder that the guest has made.
      const [, head, rest] = /^(.+)\/\.\.(\/.*|)$/s.exec(path) ?? [];
      if (!head || !(fault instanceof HostError) || fault.code !== 'ENOENT') throw fault;
      const folder = this.resolve(head);
      this.requireFolder(folder);
      return this.resolve(parentOf(folder) + rest);
    }
  }

  /** A link on the disk looks like the file that it leads to. */
  readLink(path: string): string {
    const { disk } = this.options;
    // glibc's `realpath` asks this of every folder from the root down, reachable or not.
    if (!disk || !path.startsWith('/')) this.require(this.resolve(path));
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
      if (inner) kinds.set(name, kindOf(inner));
      else kinds.delete(name);
    }
    return [...kinds].map(([name, kind]) => ({ name, kind }));
  }

  makeDirectory(name: string, permissions?: number): void {
    const path = this.resolve(name);
    if (this.find(path)) throw new HostError('EEXIST');
    this.create(path, emptyFolder(), permissions);
  }

  remove(name: string, kind: 'file' | 'directory'): void {
    const path = this.resolve(name);
    const isFile = this.require(path) instanceof Contents;
    if (kind === 'file' && !isFile) throw new HostError('EISDIR');
    if (kind === 'directory' && this.list(path).length > 0) throw new HostError('ENOTEMPTY');
    if (path === '/') throw new HostError('EBUSY');
    this.replace(path, undefined);
  }

  /** A folder is refused as it is between two file systems, so that the program may copy it. */
  rename(from: string, to: string): void {
    const [source, target] = [this.resolve(from), this.resolve(to)];
    const item = this.require(source);
    if (!(item instanceof Contents)) throw new HostError('EXDEV');
    if ('entries' in (this.find(target) ?? item)) throw new HostError('EISDIR');
    if (source === target) return;
    this.create(target, item);
    item.hold();
    this.replace(source, undefined);
  }

  now(clock: 'real' | 'elapsed'): number {
    return ++this.elapsed + (clock === 'real' ? (this.options.startTime ?? 0) : 0);
  }

  sleep(milliseconds: number): void {
    this.elapsed += milliseconds;
  }

  /** The same in every run, so that builds can be compared: a counter, mixed as MurmurHash3 ends. */
  random(into: Uint8Array): void {
    for (let at = 0; at < into.length; at++) {
      let bits = Math.imul(++this.randomState, 0x9e3779b9);
      bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
      into[at] = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35) >>> 24;
    }
  }

  /** With no disk there are no links, and the working folder is the root. */
  private resolveText(path: string, beforeGoingUp: (folder: string) => void): string {
    let resolved = '/';
    for (const name of path.split('/')) {
      if (name === '..') {
        beforeGoingUp(resolved);
        resolved = parentOf(resolved);
      } else if (name !== '' && name !== '.') resolved = prefixOf(resolved) + name;
    }
    return resolved;
  }

  private attributesOf(item: Item): Attributes {
    const attributes = this.attributes.get(item) ?? { inode: ++this.inodes };
    this.attributes.set(item, attributes);
    return attributes;
  }

  private statusOf(item: Item): FileStatus {
    const size = item instanceof Contents ? item.size : 0;
    const { permissions = defaultPermissions[kindOf(item)], ...rest } = this.attributesOf(item);
    return { kind: kindOf(item), size, permissions, ...rest };
  }

  private requirePermission(item: Item, bit: number): void {
    const { permissions = bit } = this.attributesOf(item);
    if (!(permissions & bit)) throw new HostError('EACCES');
  }

  private requireFolder(path: string): void {
    if (this.require(path) instanceof Contents) throw new HostError('ENOTDIR');
  }

  private create(path: string, item: Item, permissions?: number): void {
    this.requireFolder(parentOf(path));
    if (permissions !== undefined) this.attributesOf(item).permissions = permissions;
    this.replace(path, item);
  }

  private replace(path: string, item: Item | undefined): void {
    const old = this.items.get(path);
    if (old instanceof Contents) old.release();
    this.items.set(path, item);
    this.written.add(path);
  }

  private changeAt(path: string): Change | undefined {
    const item = this.items.get(path);
    if (!item) return this.given.has(path) ? { kind: 'removed' } : undefined;
    const permissions = this.attributes.get(item)?.permissions;
    if (!this.written.has(path)) {
      return permissions === undefined ? undefined : { kind: 'not written', permissions };
    }
    if (item instanceof Contents) return { kind: 'written', contents: item, permissions };
    const isUsual = permissions === defaultPermissions.directory;
    return { kind: 'made a folder', permissions: isUsual ? undefined : permissions };
  }

  private find(path: string): Item | undefined {
    const found = this.items.has(path) ? undefined : this.options.disk?.read(path);
    if (found) {
      const isFile = found instanceof Uint8Array;
      this.items.set(path, isFile ? new Contents(this.storage, found) : { entries: found });
      this.given.add(path);
    }
    return this.items.get(path);
  }

  private require(path: string): Item {
    const item = this.find(path);
    if (item) return item;
    let above = parentOf(path);
    while (above !== '/' && !this.items.get(above)) above = parentOf(above);
    throw new HostError(this.items.get(above) instanceof Contents ? 'ENOTDIR' : 'ENOENT');
  }
}
