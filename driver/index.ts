// The package's entry under Node: compile and run. Decimal arithmetic is at `dfpcc/decimal`.

import { diskHost } from '../cli/compiler-host.ts';
import * as api from './api.ts';
import type { Files } from './host.ts';

export { CompileError, type CompileOptions, type RunOptions, type RunResult } from './api.ts';
export type { Extension, ExtensionInstruction, Unit, UnitInstruction } from './extension/types.ts';
export type { Files };

/**
 * Builds a static SPARC executable from C text, or from files: sources, the headers that they
 * include, objects and archives. Throws a `CompileError` if that fails.
 */
export function compile(
  source: string | Files,
  options: api.CompileOptions = {},
): api.CompileResult {
  return api.compile(diskHost, source, options);
}

/** The assembly of each source file, one after another. */
export function compileToAssembly(
  source: string | Files,
  options: api.AssemblyOptions = {},
): api.AssemblyResult {
  return api.compileToAssembly(diskHost, source, options);
}

/** Simulates an executable to its end. Throws if the bytes are not a static SPARC V9 program. */
export function run(executable: Uint8Array, options: api.RunOptions = {}): api.RunResult {
  return api.run(diskHost, executable, options);
}
