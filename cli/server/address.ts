// Where a call finds its server, and which calls go there.

import { chmodSync, lstatSync, mkdirSync, readlinkSync, statSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { mayNameCommand } from '../command-word.ts';

/** The others are commands, or write as they go, or change the compiler's tables for good. */
export function isServed(args: readonly string[]): boolean {
  const isSpecial = (word: string) => /^(-[hv]$|--(help|verbose|extension|unit))/.test(word);
  return args.length > 0 && !mayNameCommand(args[0]) && !args.some(isSpecial);
}

/**
 * All that a server cannot change once it runs: the build of dfpcc in `dist`, Node, and the time
 * zone. A call is served only where this is equal.
 */
export function identityOf(dist: string): string {
  const { dev, ino, size, mtimeMs, ctimeMs } = statSync(join(dist, 'command.js'));
  const { execPath, version, env } = process;
  return JSON.stringify([dist, dev, ino, size, mtimeMs, ctimeMs, execPath, version, env.TZ]);
}

function mountsName(): string | undefined {
  try {
    return readlinkSync('/proc/self/ns/mnt');
  } catch {
    return undefined;
  }
}

/** Differs between processes that may find other files under the same names, as in a sandbox. */
export function viewOf(folder: string): string {
  const [here, root] = [statSync(folder), statSync('/')];
  return [here.dev, here.ino, root.dev, root.ino, mountsName(), process.getgroups?.()].join();
}

/** FNV-1a. Two identities with one hash cost speed only, since the server compares them whole. */
function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x1000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** The least of the systems' limits. A longer path would be cut short without a word. */
const longestSocketPath = 103;
const [othersWrite, sticky] = [0o002, 0o1000];

/** Whether no other user can put another folder in the place of one of ours there. */
function isSafeParent(path: string, user: number): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory() || (stats.uid !== user && stats.uid !== 0)) return false;
  return (stats.mode & othersWrite) === 0 || (stats.mode & sticky) !== 0;
}

function requirePrivate(folder: string, user: number): void {
  const stats = lstatSync(folder, { throwIfNoEntry: false });
  if (!stats) {
    // The umask may have taken some of these away.
    if (mkdirSync(folder, { recursive: true, mode: 0o700 })) chmodSync(folder, 0o700);
    requirePrivate(folder, user);
  } else if (!stats.isDirectory() || stats.uid !== user || (stats.mode & 0o777) !== 0o700) {
    throw new Error(`${folder} is not a private folder`);
  }
}

/** Makes the socket's folder if need be, and throws unless it is this user's alone. */
export function socketFor(identity: string): string {
  const user = process.geteuid?.();
  if (user === undefined) throw new Error('this system has no private sockets');
  const name = `${hashOf(identity)}.socket`;
  for (const parent of [process.env.XDG_RUNTIME_DIR, process.env.TMPDIR, '/tmp']) {
    if (!parent || !isAbsolute(parent)) continue;
    const folder = join(parent, `dfpcc-server-${user}`);
    const path = join(folder, name);
    if (Buffer.byteLength(path) > longestSocketPath || !isSafeParent(parent, user)) continue;
    requirePrivate(folder, user);
    return path;
  }
  throw new Error('there is no folder for its socket');
}
