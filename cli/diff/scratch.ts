// A temporary file for the output of programs that is too long to keep in memory.

import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Scratch } from '../../simulator/storage.ts';

/** Half of what is free, so that a runaway program does not fill the disk. */
function roomIn(folder: string): number {
  try {
    const { bavail, bsize } = fs.statfsSync(folder);
    return Math.floor((bavail * bsize) / 2);
  } catch {
    return 0;
  }
}

/** The file has no name once it is open, so nothing is left however the process ends. */
function openNameless(folder: string): number {
  const path = join(folder, `dfpcc-${randomUUID()}`);
  const descriptor = fs.openSync(path, 'wx+', 0o600);
  fs.unlinkSync(path);
  return descriptor;
}

/** Made at the first write. */
export function scratchFile(folder = tmpdir()): Scratch {
  let descriptor: number | undefined;
  return {
    capacity: roomIn(folder),
    read(position, into) {
      for (let done = 0; done < into.length; ) {
        const count = fs.readSync(
          descriptor ?? -1,
          into,
          done,
          into.length - done,
          position + done,
        );
        if (count === 0) throw new RangeError('the scratch file has been cut short');
        done += count;
      }
    },
    write(position, bytes) {
      try {
        descriptor ??= openNameless(folder);
        for (let done = 0; done < bytes.length; ) {
          done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position + done);
        }
        return true;
      } catch {
        return false;
      }
    },
  };
}
