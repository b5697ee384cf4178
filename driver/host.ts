// All that the compiler takes from outside itself. `cli/compiler-host.ts` supplies it from Node.

import * as messages from '../diagnostics/catalogue/driver.ts';
import { normalizePath } from '../diagnostics/paths.ts';
import type { FileAccess } from '../frontend/options.ts';
import { Failure } from './failure.ts';
import type { Threads } from './side-by-side.ts';

export interface CompilerHost {
  /** Headers and libraries, which are searched for and so may be missing. */
  readonly files: Required<FileAccess>;
  /** A file that the user named, or `-` for standard input. Throws a `Failure` if it is missing. */
  readInput(path: string): Uint8Array;
  /** The folder, among `files`, that `installation.ts` describes. */
  readonly packageRoot: string;
  /** What relative names start from, which `-g` records. */
  workingFolder?(): string;
  readonly environment: Readonly<Record<string, string | undefined>>;
  /** Milliseconds since 1970. */
  now(): number;
  /** Milliseconds from any fixed moment, with their fraction, for `-ftime-report`. */
  preciseNow?(): number;
  /** Takes rendered diagnostics, and what the debugging flags print. */
  report(text: string): void;
  readonly colour: boolean;
  /** Other threads, which see the same files. */
  readonly threads?: Threads;
}

/** Contents by file name. A string is saved as UTF-8. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

/** Has no files and no environment, and drops what is reported. */
export const emptyHost: CompilerHost = {
  files: { read: () => undefined, identify: normalizePath },
  readInput(path) {
    throw new Failure(messages.cannotAccess('read', 'ENOENT'), path);
  },
  packageRoot: '/dfpcc',
  environment: {},
  now: () => 0,
  report() {},
  colour: false,
};

/** Adds files in memory, which hide any of the host's that have their names. */
export function withFiles(host: CompilerHost, files: Files): CompilerHost {
  const contents = new Map(
    Object.entries(files).map(([name, content]) => [
      normalizePath(name),
      typeof content === 'string' ? new TextEncoder().encode(content) : content,
    ]),
  );
  const inMemory = (path: string): Uint8Array | undefined => contents.get(normalizePath(path));
  return {
    ...host,
    files: {
      read: (path) => inMemory(path) ?? host.files.read(path),
      identify: (path) => (inMemory(path) ? normalizePath(path) : host.files.identify(path)),
    },
    readInput: (path) => inMemory(path) ?? host.readInput(path),
    threads: undefined,
  };
}
