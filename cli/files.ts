// Reading inputs and writing to the standard streams on the host.

import { closeSync, fstatSync, openSync, readSync, realpathSync, writeSync } from 'node:fs';
import * as messages from '../diagnostics/catalogue/driver.ts';
import { Failure } from '../driver/failure.ts';
import type { FileAccess } from '../frontend/options.ts';
import { protect } from './overwrite-guard.ts';

/** Far above any real input. It stops a device such as /dev/zero from filling memory. */
export const megabyteLimit = 256;

export function errorCode(fault: unknown): string {
  return (fault as NodeJS.ErrnoException).code ?? String(fault);
}

/** Retries an operation on a pipe or terminal that another program left non-blocking. */
function retryWhileBlocked(operation: () => number): number {
  for (;;) {
    try {
      return operation();
    } catch (fault) {
      if (errorCode(fault) !== 'EAGAIN') throw fault;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

function readAll(descriptor: number, path: string): Uint8Array {
  let buffer = Buffer.allocUnsafeSlow(1 << 16);
  for (let length = 0; ; ) {
    const count = retryWhileBlocked(() =>
      readSync(descriptor, buffer, length, buffer.length - length, null),
    );
    if (count === 0) return new Uint8Array(buffer.buffer, 0, length);
    length += count;
    if (length >= megabyteLimit * 2 ** 20)
      throw new Failure(messages.inputTooLarge(megabyteLimit), path);
    if (length < buffer.length) continue;
    const expected = Math.min(fstatSync(descriptor).size, megabyteLimit * 2 ** 20);
    const larger = Buffer.allocUnsafeSlow(expected >= length ? expected + 1 : 4 * length);
    buffer.copy(larger);
    buffer = larger;
  }
}

/** `-` is standard input. Gives nothing if the fault is one of `absent`. */
function tryReading(path: string, absent: readonly string[]): Uint8Array | undefined {
  try {
    if (path === '-') return readAll(0, path);
    const descriptor = openSync(path, 'r');
    try {
      protect(path, descriptor);
      return readAll(descriptor, path);
    } finally {
      closeSync(descriptor);
    }
  } catch (fault) {
    if (fault instanceof Failure) throw fault;
    if (absent.includes(errorCode(fault))) return undefined;
    throw new Failure(messages.cannotAccess('read', errorCode(fault)), path);
  }
}

export function readInput(path: string): Uint8Array {
  return tryReading(path, []) as Uint8Array;
}

const absent = ['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'];

export const hostFiles: Required<FileAccess> = {
  read: (path) => tryReading(path, absent),
  identify(path) {
    try {
      return realpathSync.native(path);
    } catch {
      return path;
    }
  },
};

/** A reader that has gone away ends the process quietly, as SIGPIPE would. */
export function writeStream(stream: 'stdout' | 'stderr', content: string | Uint8Array): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  try {
    for (let at = 0; at < bytes.length; ) {
      at += retryWhileBlocked(() => writeSync(stream === 'stdout' ? 1 : 2, bytes, at));
    }
  } catch (fault) {
    if (errorCode(fault) === 'EPIPE') process.exit(141);
    throw new Failure(messages.cannotAccess('write', errorCode(fault)), stream);
  }
}
