// The files and streams of a `MemoryHost`.

import { HostError, type HostFile, type OpenMode } from './host.ts';
import { Contents } from './storage.ts';

export function openContents(contents: Contents, mode: Partial<OpenMode>): HostFile {
  let [position, append] = [0, mode.append];
  contents.hold();
  return {
    read(into) {
      if (!mode.read) throw new HostError('EBADF');
      const count = contents.get(position, into);
      position += count;
      return count;
    },
    write(bytes) {
      if (!mode.write) throw new HostError('EBADF');
      if (append) position = contents.size;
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
      contents.resize(size);
    },
    setAppend(wanted) {
      append = wanted;
    },
    status: () => ({ kind: 'file', size: contents.size }),
    close: () => contents.release(),
  };
}

/** A folder has a position, as a file has, but no bytes. */
export function openFolder(mode: OpenMode): HostFile {
  const refuse = (): never => {
    throw new HostError('EISDIR');
  };
  if (mode.write || mode.create || mode.truncate) refuse();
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
  const open = (bytes?: Uint8Array) => openStream(new Contents(undefined, bytes), { read: true });
  let filled: HostFile | undefined;
  const read = (into: Uint8Array) => {
    filled ??= open(typeof source === 'function' ? source() : toBytes(source));
    return filled.read(into);
  };
  return { ...open(), read };
}
