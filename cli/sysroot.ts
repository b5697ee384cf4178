// The files that a build reads from the package, packed for a browser to fetch in one request.

import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { type NamedBytes, writeArchive } from '../backend/elf/archive.ts';
import * as messages from '../diagnostics/catalogue/driver.ts';
import { Failure } from '../driver/failure.ts';
import { packageLayout } from '../driver/installation.ts';
import { readInput } from './files.ts';
import { packageRoot } from './installation.ts';

function filesUnder(folder: string): NamedBytes[] {
  const path = join(packageRoot, folder);
  if (!existsSync(path)) throw new Failure(messages.missingRuntime(), path);
  return readdirSync(path, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(path, name)).isFile())
    .sort()
    .map((name) => ({
      name: `${folder}/${name.replaceAll(sep, '/')}`,
      bytes: readInput(join(path, name)),
    }));
}

/** An `ar` archive whose members are named by their paths in the package. See `web/host.ts`. */
export function packSysroot(
  folders: readonly (keyof typeof packageLayout)[] = ['headers', 'libraries'],
): Uint8Array {
  return writeArchive(folders.flatMap((folder) => filesUnder(packageLayout[folder])));
}
