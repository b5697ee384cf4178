// The compiler's host for work that is done on behalf of another thread or process. It has only
// what both see alike, and it changes nothing, so that the caller can always do the work again.

import { lstatSync, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { CompilerHost } from '../../driver/host.ts';
import { hostFiles, megabyteLimit } from '../files.ts';
import { resolveLinks, within } from '../host-sandbox.ts';
import { packageRoot } from '../installation.ts';
import { type Ledger, protect } from '../overwrite-guard.ts';

export interface Caller {
  readonly folder: string;
  readonly environment: CompilerHost['environment'];
  readonly colour: boolean;
  readonly now: number;
}

/** The work needs something that only the caller has, such as its standard input. */
export class CallerNeeded extends Error {}

/** These lead somewhere else in each process. */
const isPerProcess = (path: string) => /^\/+(dev\/(std|fd\b)|proc\b)/.test(path);

export function hostFor(
  caller: Caller,
  used: Ledger,
  report: (text: string) => void,
): CompilerHost {
  const checkedFolders = new Set<string>();

  /** A pipe or device is never opened, since what was read from it could not be put back. */
  function read(name: string): Uint8Array | undefined {
    const path = within(caller.folder, name);
    if (path === '/dev/null') return new Uint8Array(0);
    let stats = lstatSync(path, { throwIfNoEntry: false });
    const isLink = stats?.isSymbolicLink();
    if (name === '-' || isPerProcess(path)) throw new CallerNeeded();
    if (isLink || !checkedFolders.has(dirname(path))) {
      if (isPerProcess(resolveLinks(path))) throw new CallerNeeded();
      if (!isLink) checkedFolders.add(dirname(path));
    }
    if (isLink) stats = statSync(path, { throwIfNoEntry: false });
    if (!stats || stats.isDirectory()) return undefined;
    if (!stats.isFile() || stats.size >= megabyteLimit * 2 ** 20) throw new CallerNeeded();
    protect(name, path, used);
    const { buffer, byteOffset, length } = readFileSync(path);
    return new Uint8Array(buffer, byteOffset, length);
  }

  return {
    files: { read, identify: (name) => hostFiles.identify(within(caller.folder, name)) },
    readInput(name) {
      const bytes = read(name);
      if (!bytes) throw new CallerNeeded();
      return bytes;
    },
    packageRoot,
    workingFolder: () => caller.folder,
    environment: caller.environment,
    now: () => caller.now,
    preciseNow: () => performance.now(),
    report,
    colour: caller.colour,
  };
}
