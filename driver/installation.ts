// Where the package keeps the target's headers and libraries, and which library suits a program.

import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { DecimalNote } from '../backend/elf/note.ts';
import type { Target } from '../ir/target.ts';

function findRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) {
    folder = dirname(folder);
  }
  return folder;
}

/** The same whether this runs from the source or from the bundle. */
export const packageRoot = findRoot();
export const headerFolder = join(packageRoot, 'runtime', 'include');
export const libraryFolder = join(packageRoot, 'dist', 'lib');

export function packageVersion(): string {
  return JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')).version;
}

const software = { hardDfp: false, hardDfma: false, isa: 'base' } as const;
const hardware = { hardDfp: true, hardDfma: true, encoding: 'dpd' } as const;

/** The decimal runtime is built once for each of these, as `libdecimal-NAME.a`. */
export const runtimeVariants = {
  soft: { ...software, encoding: 'dpd' },
  bid: { ...software, encoding: 'bid' },
  unfused: { ...hardware, hardDfma: false, isa: 'base' },
  base: { ...hardware, isa: 'base' },
  full: { ...hardware, isa: 'full' },
  ext: { ...hardware, isa: 'ext' },
} satisfies Record<string, Target>;

export type RuntimeVariant = keyof typeof runtimeVariants;

/** The objects decide, so that a link without the compiler's flags still gets the right one. */
export function variantFor(note: DecimalNote, target: Target): RuntimeVariant {
  if ((note.encoding ?? target.encoding) === 'bid') return 'bid';
  if (!note.set) return 'soft';
  return target.hardDfp && !target.hardDfma ? 'unfused' : note.set;
}
