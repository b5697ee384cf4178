// The C runtime as an executable that answers requests.

import { Build } from '../../driver/build.ts';
import type { CompilerHost } from '../../driver/host.ts';
import { packageFolder, type RuntimeVariant, runtimeVariants } from '../../driver/installation.ts';
import { defaultOptions } from '../../driver/options.ts';

/** Every `diff` needs the adapter for `soft`, so its object lies among the libraries. */
export const savedAdapter = 'adapter.o';

function buildFor(host: CompilerHost, variant: RuntimeVariant, isWhole: boolean): Build {
  const macros = isWhole ? [{ action: 'define', text: 'WHOLE_LIBRARY' } as const] : [];
  return new Build({ ...defaultOptions(2), target: runtimeVariants[variant], macros }, host);
}

export function adapterObject(
  host: CompilerHost,
  variant: RuntimeVariant,
  isWhole = false,
): Uint8Array {
  const source = { name: `${packageFolder(host, 'adapters')}/runtime.c`, language: 'c' } as const;
  return buildFor(host, variant, isWhole).compile(source, (compilation) => compilation.object());
}

/** With its whole library, it takes longer to build. */
export function buildRuntimeAdapter(
  host: CompilerHost,
  variant: RuntimeVariant,
  isWhole = false,
): Uint8Array {
  const name = `${packageFolder(host, 'libraries')}/${savedAdapter}`;
  const saved = variant === 'soft' && !isWhole ? host.files.read(name) : undefined;
  const bytes = saved ?? adapterObject(host, variant, isWhole);
  return buildFor(host, variant, isWhole).link([{ name: savedAdapter, bytes }]);
}
