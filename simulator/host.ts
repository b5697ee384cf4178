// Everything outside the guest that it can reach. The simulator touches no other part of the world.

/** An error that the guest sees as `errno`. `code` is a POSIX name such as `ENOENT`. */
export class HostError extends Error {
  readonly code: string;

  constructor(code: string) {
    super(code);
    this.code = code;
  }
}

export type FileKind = 'file' | 'directory' | 'link' | 'terminal' | 'device' | 'pipe';

export interface FileStatus {
  readonly kind: FileKind;
  readonly size: number;
  /** These are absent where the host keeps no such record. */
  readonly permissions?: number;
  readonly inode?: number;
  /** Milliseconds since 1970. */
  readonly modified?: number;
}

export interface FolderEntry {
  readonly name: string;
  readonly kind: FileKind;
}

/** Whether a path that ends in a symbolic link means its target or the link itself. */
export type PathEnd = 'target' | 'entry';

/** A file with a position of its own, or a stream. Its methods may throw `HostError`. */
export interface HostFile {
  /** Returns the number of bytes read, which is zero at the end of the file. */
  read(into: Uint8Array): number;
  /** Writes all the bytes. The caller does not reuse the array. */
  write(bytes: Uint8Array): void;
  /** Returns the new position. Streams have none. */
  seek?(offset: number, from: 'start' | 'current' | 'end'): number;
  /** Cuts the file short, or pads it with zeros. Streams cannot. */
  resize?(size: number): void;
  /** Changes whether each write goes to the end. In a stream it always does. */
  setAppend?(append: boolean): void;
  setPermissions?(permissions: number): void;
  /** Returns once what was written would survive a power failure. */
  sync?(): void;
  status(): FileStatus;
  close(): void;
}

export interface OpenMode {
  readonly read: boolean;
  readonly write: boolean;
  readonly create: boolean;
  readonly exclusive: boolean;
  readonly truncate: boolean;
  readonly append: boolean;
  /** The permissions to give the file if it is created. */
  readonly permissions?: number;
}

export interface Host {
  readonly stdin: HostFile;
  readonly stdout: HostFile;
  readonly stderr: HostFile;
  open(path: string, mode: OpenMode): HostFile;
  status(path: string, end?: PathEnd): FileStatus;
  /** The absolute path, with no link or `..` in it. */
  resolve(path: string): string;
  readLink(path: string): string;
  list(folder: string): FolderEntry[];
  makeDirectory(path: string, permissions?: number): void;
  /** The permissions that the host itself withholds from what is created. */
  umask?(): number;
  setPermissions?(path: string, permissions: number): void;
  /** In milliseconds since 1970. */
  setModified?(path: string, time: number): void;
  remove(path: string, kind: 'file' | 'directory'): void;
  rename(from: string, to: string): void;
  /** Milliseconds since 1970 on the `real` clock, or since the run began on the other. */
  now(clock: 'real' | 'elapsed'): number;
  sleep(milliseconds: number): void;
  /** Fills the array. Without this, the guest's random bytes are truly random. */
  random?(into: Uint8Array): void;
}
