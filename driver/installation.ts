// Where the package keeps the target's headers and libraries, and which library suits a program.

import type { DecimalNote } from '../backend/elf/note.ts';
import { namedPart } from '../backend/isa/subset.ts';
import type { Target } from '../ir/target.ts';
import type { CompilerHost } from './host.ts';

/** Folders under the package's root. */
export const packageLayout = {
  headers: 'runtime/include',
  libraries: 'dist/lib',
  adapters: 'difftest/verify/adapters',
  buildSystems: 'driver/build-systems',
  gdbScript: 'driver/gdb/dfpcc.py',
  report: 'dist/report',
} as const;

/** The gates that each instruction adds to the base unit, which the build counts. */
export const gatesFile = 'dist/gates.json';

export function packageFolder(host: CompilerHost, folder: keyof typeof packageLayout): string {
  return `${host.packageRoot}/${packageLayout[folder]}`;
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

/** Chosen by the objects' notes, so that a link needs none of the compiler's flags. */
export function variantFor(note: DecimalNote, target: Target): RuntimeVariant {
  if ((note.encoding ?? target.encoding) === 'bid') return 'bid';
  if (!note.set) return 'soft';
  return target.hardDfp && !target.hardDfma ? 'unfused' : namedPart(note.set);
}
