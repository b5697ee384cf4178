import { join } from 'node:path';
import type { Encoding } from '../../runtime/decimal/core.ts';
import { Build } from '../build.ts';
import { packageRoot, runtimeVariants } from '../installation.ts';
import { defaultOptions } from '../options.ts';

/** The C runtime as an executable that answers requests. */
export function buildRuntimeAdapter(encoding: Encoding): Uint8Array {
  const name = join(packageRoot, 'difftest', 'verify', 'adapters', 'runtime.c');
  const target = encoding === 'bid' ? runtimeVariants.bid : runtimeVariants.soft;
  return new Build({ ...defaultOptions(2), target }).executable([{ name, language: 'c' }]);
}
