// The user's own code: the files of `--extension` and `--unit`. Nothing else ever loads one.

import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setEnvironmentData } from 'node:worker_threads';
import { moduleFailed } from '../diagnostics/catalogue/extensions.ts';
import { installExtension, installUnit } from '../driver/extension/install.ts';
import { Failure } from '../driver/failure.ts';
import { readInput } from './files.ts';
import type * as loader from './import-file.ts';
import { packageRoot } from './installation.ts';
import { type ModuleFiles, modulesKey } from './module-flags.ts';

async function defaultExportOf(file: string): Promise<unknown> {
  // This reports a missing file as any input's is, and keeps an output from replacing it.
  readInput(file);
  const path = join(packageRoot, 'dist', 'import-file.cjs');
  const { importFile }: typeof loader = createRequire(path)(path);
  try {
    return (await importFile(pathToFileURL(resolve(file)).href)).default;
  } catch (fault) {
    throw new Failure(moduleFailed(String(fault).split('\n')[0]), file);
  }
}

/** Threads that start later are told to load the same files. */
export async function loadModules(files: ModuleFiles): Promise<void> {
  const extensions = new Map(files.extensions.map((file) => [resolve(file), file]));
  for (const file of extensions.values()) installExtension(file, await defaultExportOf(file));
  for (const file of files.units) installUnit(file, await defaultExportOf(file));
  setEnvironmentData(modulesKey, files);
}
