import { Build } from '../../driver/build.ts';
import type { CompilerHost } from '../../driver/host.ts';
import { packageFolder, type RuntimeVariant, runtimeVariants } from '../../driver/installation.ts';
import { defaultOptions } from '../../driver/options.ts';

/** The C runtime as an executable that answers requests. Its whole library takes longer to build. */
export function buildRuntimeAdapter(
  host: CompilerHost,
  variant: RuntimeVariant,
  isWhole = false,
): Uint8Array {
  const name = `${packageFolder(host, 'adapters')}/runtime.c`;
  const target = runtimeVariants[variant];
  const macros = isWhole ? [{ action: 'define', text: 'WHOLE_LIBRARY' } as const] : [];
  return new Build({ ...defaultOptions(2), target, macros }, host).executable([
    { name, language: 'c' },
  ]);
}
