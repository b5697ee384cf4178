// Where the package is on disk.

import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { packageLayout } from '../driver/installation.ts';

/** The command's bundles are given this, which spares them Node's URLs. */
declare const ownPath: string | undefined;

function findRoot(): string {
  let folder = dirname(typeof ownPath === 'string' ? ownPath : fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) {
    folder = dirname(folder);
  }
  return folder;
}

/** The same whether this runs from the source or from the bundle. */
export const packageRoot = findRoot();
export const libraryFolder = join(packageRoot, packageLayout.libraries);

export function packageVersion(): string {
  return JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')).version;
}
