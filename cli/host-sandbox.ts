// Which files a guest may reach: those under the working directory or under a path that the user
// named. Links are resolved first, so that a path is judged by where it leads.

import { lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import type { PathEnd } from '../simulator/host.ts';

const linkLimit = 40;

/** Where `/dev/stdin` and the shell's `<(command)` lead on Linux. Only the link can be opened. */
const namelessPipe = /^pipe:\[\d+\]$/;

/** `join` would cancel `..` against a link before it, which the system does not do. */
export const within = (folder: string, path: string) =>
  isAbsolute(path) ? path : folder + sep + path;

/** The real path of the nearest folder above `path` that exists, followed by the rest. */
function resolveFolders(path: string): string {
  const missing = [basename(path)];
  for (let folder = dirname(path); ; folder = dirname(folder)) {
    try {
      return join(realpathSync.native(folder), ...missing);
    } catch (fault) {
      missing.unshift(basename(folder));
      // `..` after a file or a missing folder cannot be resolved.
      if (folder === dirname(folder) || missing.includes('..')) throw fault;
    }
  }
}

function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

/** Follows dangling links too, since a file created through one appears at its target. */
export function resolveLinks(path: string): string {
  let resolved = resolveFolders(path);
  for (let count = 0; count < linkLimit && isLink(resolved); count++) {
    const target = readlinkSync(resolved);
    if (namelessPipe.test(target) && dirname(resolved).startsWith('/proc/')) return resolved;
    resolved = resolveFolders(within(dirname(resolved), target));
  }
  if (isLink(resolved)) throw Object.assign(new Error('too many links'), { code: 'ELOOP' });
  return resolved;
}

/** A lone `/` is taken for a division sign, and does not open the whole file system. */
export const allowedPaths = (programArguments: readonly string[], folders: readonly string[]) => [
  ...programArguments.filter((word) => !/^\/+$/.test(word)),
  ...folders,
];

export class Sandbox {
  private readonly directory: string;
  private readonly roots: string[];

  constructor(allowed: readonly string[], directory: string) {
    this.directory = directory;
    this.roots = ['.', ...allowed].flatMap((path) => {
      try {
        return resolveLinks(within(directory, path));
      } catch {
        // Most arguments are not paths at all.
        return [];
      }
    });
  }

  /** The real path of the file, or of the link itself for `entry`. Nothing if it lies outside. */
  resolve(path: string, end: PathEnd = 'target'): string | undefined {
    const resolve = end === 'target' ? resolveLinks : resolveFolders;
    const real = resolve(within(this.directory, path));
    const isUnder = (root: string) => real === root || real.startsWith(join(root, sep));
    return this.roots.some(isUnder) ? real : undefined;
  }

  /** Whether this is a folder on the way to what is allowed, and so is known to be no link. */
  leadsInside(path: string): boolean {
    return this.roots.some((root) => root.startsWith(path + sep));
  }

  /** Whether it is such a folder, and not itself allowed. SQLite and `realpath` look at each. */
  isAbove(path: string): boolean {
    return this.leadsInside(path) && this.resolve(path) === undefined;
  }
}
