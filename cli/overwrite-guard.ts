// Keeps a command from replacing a file that it uses. Every read on the host is noted here, and
// every output is checked here. Files are compared by inode, so links and other spellings count.

import { type BigIntStats, fstatSync, statSync } from 'node:fs';
import * as messages from '../diagnostics/catalogue/driver.ts';
import { Failure } from '../driver/failure.ts';

/** The name under which each file was first used, by its identity. */
export type Ledger = Map<string, string>;

/** This command's. Work that is done for another keeps a ledger of its own, and hands it over. */
const used: Ledger = new Map();

/** Only a regular file has contents to lose. */
function identityOf(file: string | number): string | undefined {
  let stats: BigIntStats;
  try {
    const exactly = { bigint: true } as const;
    stats = typeof file === 'number' ? fstatSync(file, exactly) : statSync(file, exactly);
  } catch {
    return undefined;
  }
  return stats.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
}

/** Notes a file that the command, or a program that it runs, reads or writes. */
export function protect(name: string, file: string | number = name, ledger = used): void {
  const identity = identityOf(file);
  if (identity !== undefined && !ledger.has(identity)) ledger.set(identity, name);
}

/** Notes the files of another ledger. */
export function protectAll(entries: Iterable<[string, string]>, ledger = used): void {
  for (const [identity, name] of entries) if (!ledger.has(identity)) ledger.set(identity, name);
}

/** Notes the files that a shell command names, such as the script of a model. */
export function protectNamedIn(command: string): void {
  for (const [word, double, single] of command.matchAll(/"([^"]*)"|'([^']*)'|[^\s"'=<>|;&()]+/g)) {
    protect(double ?? single ?? word);
  }
}

/** Writing checks this too. A command calls it first where the work in between may be long. */
export function checkOutput(
  path: string | undefined,
  toBeRead: readonly { readonly name: string }[] = [],
): void {
  if (path === undefined || path === '-') return;
  for (const { name } of toBeRead) protect(name);
  protect('<stdin>', 0);
  const name = used.get(identityOf(path) ?? '');
  if (name !== undefined) throw new Failure(messages.outputIsInput(), name);
}
