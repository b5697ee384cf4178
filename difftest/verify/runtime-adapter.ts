import { join } from 'node:path';
import { Build } from '../../driver/build.ts';
import { packageRoot, type RuntimeVariant, runtimeVariants } from '../../driver/installation.ts';
import { defaultOptions } from '../../driver/options.ts';

/** The C runtime as an executable that answers requests. */
export function buildRuntimeAdapter(variant: RuntimeVariant): Uint8Array {
  const name = join(packageRoot, 'difftest', 'verify', 'adapters', 'runtime.c');
  const target = runtimeVariants[variant];
  return new Build({ ...defaultOptions(2), target }).executable([{ name, language: 'c' }]);
}
