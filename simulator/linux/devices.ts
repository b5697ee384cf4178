// The devices that every guest can open, whatever its host allows.

import type { FileStatus, Host, HostFile } from '../host.ts';
import { refuse } from './process.ts';

type Reader = (into: Uint8Array, host: Host) => number;

const zeros: Reader = (into) => into.fill(0).length;

export const randomBytes: Reader = (into, host) => {
  const most = 65536;
  for (let at = 0; at < into.length; at += most) {
    const part = into.subarray(at, at + most);
    if (host.random) host.random(part);
    else part.set(crypto.getRandomValues(new Uint8Array(part.length)));
  }
  return into.length;
};

const readers = new Map<string, Reader>([
  ['/dev/null', () => 0],
  ['/dev/zero', zeros],
  ['/dev/full', zeros],
  ['/dev/random', randomBytes],
  ['/dev/urandom', randomBytes],
]);

const status: FileStatus = { kind: 'device', size: 0 };

export const deviceStatus = (path: string): FileStatus | undefined =>
  readers.has(path) ? status : undefined;

export function openDevice(path: string, host: Host): HostFile | undefined {
  const reader = readers.get(path);
  if (!reader) return undefined;
  return {
    read: (into) => reader(into, host),
    write() {
      if (path === '/dev/full') refuse('ENOSPC');
    },
    seek: () => 0,
    status: () => status,
    close() {},
  };
}
