import { Build } from '../../driver/build.ts';
import type { CompilerHost } from '../../driver/host.ts';
import { packageFolder, type RuntimeVariant, runtimeVariants } from '../../driver/installation.ts';
import { defaultOptions } from '../../driver/options.ts';

/** The C runtime as an executable that answers requests. */
export function buildRuntimeAdapter(host: CompilerHost, variant: RuntimeVariant): Uint8Array {
  const name = `${packageFolder(host, 'adapters')}/runtime.c`;
  const target = runtimeVariants[variant];
  return new Build({ ...defaultOptions(2), target }, host).executable([{ name, language: 'c' }]);
}
