// What build systems ask a compiler about itself.

import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { packageLayout } from '../driver/installation.ts';
import type { BuildOptions } from '../driver/options.ts';
import { libraryFolder, packageRoot, packageVersion } from './installation.ts';

const machine = 'sparc64-linux-gnu';
const headerFolder = join(packageRoot, packageLayout.headers);

/** Meson chooses its dialect of options by these words, and refuses a compiler that has none. */
const version = () => `dfpcc ${packageVersion()}
It takes the options of the Free Software Foundation's GCC, and is no part of it.\n`;

const linkerVersion = () => `dfpcc's linker ${packageVersion()} (takes the options of GNU ld)\n`;

/** As GCC does, this gives back the bare name of a file that the package lacks. */
function installedFile(name: string): string {
  if (name === 'include') return headerFolder;
  const folders = [libraryFolder, join(packageRoot, packageLayout.buildSystems)];
  return folders.map((folder) => join(folder, name)).find(existsSync) ?? name;
}

export function answerQuery(args: readonly string[]): string | undefined {
  for (const word of args) {
    const [, query, value = ''] = /^--?([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
    if (word === '--version' || args.join() === '-v') return version();
    if (/^-Wl,(.*,)?(--version|-v)(,|$)/.test(word)) return linkerVersion();
    if (query === 'dumpversion' || query === 'dumpfullversion') return `${packageVersion()}\n`;
    if (query === 'dumpmachine' || query === 'print-multiarch') return `${machine}\n`;
    if (query === 'print-file-name') return `${installedFile(value)}\n`;
    if (query === 'print-libgcc-file-name') return `${installedFile('libc.a')}\n`;
    if (query === 'print-prog-name') return `${value}\n`;
    if (query === 'print-search-dirs') {
      return `install: ${packageRoot}/\nprograms: =\nlibraries: =${libraryFolder}/\n`;
    }
  }
  return undefined;
}

/** What `-v` prints, in the words that CMake, Meson and editors look for. */
export function searchReport(options: BuildOptions): string {
  const { quoteFolders, includeFolders, systemFolders, standardHeaders, lastFolders } = options;
  const standard = standardHeaders ? [headerFolder] : [];
  const list = (folders: readonly string[]) =>
    [...new Set(folders)]
      .filter((folder) => existsSync(folder) && statSync(folder).isDirectory())
      .map((folder) => ` ${folder}\n`)
      .join('');
  return `dfpcc version ${packageVersion()}
Target: ${machine}
#include "..." search starts here:
${list(quoteFolders)}#include <...> search starts here:
${list([...includeFolders, ...systemFolders, ...standard, ...lastFolders])}End of search list.
`;
}
