// The files and streams of a `MemoryHost`.

import { HostError, type HostFile, type OpenMode } from './host.ts';

/** A growable run of bytes. */
export class Contents {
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

export function openContents(contents: Contents, mode: Partial<OpenMode>): HostFile {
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

/** A folder has a position, as a file has, but no bytes. */
export function openFolder(mode: OpenMode): HostFile {
  const refuse = (): never => {
    throw new HostError('EISDIR');
  };
  if (mode.write || mode.create) refuse();
  const file = openContents(new Contents(), mode);
  return { ...file, read: refuse, status: () => ({ kind: 'directory', size: 0 }) };
}

export function openStream(contents: Contents, mode: Partial<OpenMode>): HostFile {
  const { read, write, close } = openContents(contents, mode);
  return { read, write, close, status: () => ({ kind: 'pipe', size: 0 }) };
}

export const toBytes = (data: string | Uint8Array) =>
  typeof data === 'string' ? new TextEncoder().encode(data) : data;

export function openInput(source: string | Uint8Array | (() => Uint8Array)): HostFile {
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
