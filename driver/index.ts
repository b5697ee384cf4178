// The package's API: compile and run. Decimal arithmetic is at `dfpcc/decimal`.

import { printAssembly } from '../backend/assembly/print.ts';
import { Abandoned } from '../diagnostics/diagnostics.ts';
import { displayText } from '../diagnostics/encoding.ts';
import { describeFault } from '../simulator/describe.ts';
import { MemoryHost } from '../simulator/memory-host.ts';
import { run as simulate } from '../simulator/run.ts';
import { Build, isSource } from './build.ts';
import { Failure } from './failure.ts';
import { languageOf, parseFlags } from './flags/parse.ts';
import { memorySurroundings } from './memory-surroundings.ts';
import type { Input } from './options.ts';

/** Contents by file name. A string is saved as UTF-8. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

/** Its message holds the diagnostics as the command line prints them. */
export class CompileError extends Error {
  override readonly name = 'CompileError';
}

export interface CompileOptions {
  /** As on the command line, such as `['-msoft-dfp', '-DRATE=1.19DD']`. The default is `-O2`. */
  readonly flags?: readonly string[];
}

function building<T>(
  source: string | Files,
  { flags = [] }: CompileOptions,
  work: (build: Build, inputs: readonly Input[]) => T,
): { result: T; warnings: string } {
  const files = typeof source === 'string' ? { 'main.c': source } : source;
  let warnings = '';
  try {
    const { options, inputs } = parseFlags(flags, { level: 2, command: 'compile()' });
    const names = Object.keys(files).filter((name) => /\.([csSoa]|ir)$/.test(name));
    const surroundings = memorySurroundings(files, (text) => {
      warnings += text;
    });
    const all = [...names.map((name) => ({ name, language: languageOf(name) })), ...inputs];
    const result = work(new Build(options, surroundings), all);
    return { result, warnings };
  } catch (fault) {
    if (fault instanceof Failure) throw new CompileError(warnings + fault.message);
    throw fault instanceof Abandoned ? new CompileError(warnings) : fault;
  }
}

/**
 * Builds a static SPARC executable from C text, or from files: sources, the headers that they
 * include, objects and archives. Throws a `CompileError` if that fails.
 */
export function compile(
  source: string | Files,
  options: CompileOptions = {},
): { readonly executable: Uint8Array; readonly warnings: string } {
  const { result, warnings } = building(source, options, (build, inputs) =>
    build.executable(inputs),
  );
  return { executable: result, warnings };
}

/** The assembly of each source file, one after another. */
export function compileToAssembly(
  source: string | Files,
  options: CompileOptions & { readonly annotate?: boolean } = {},
): { readonly assembly: string; readonly warnings: string } {
  const { result, warnings } = building(source, options, (build, inputs) => {
    build.options.annotate = options.annotate ?? false;
    return build.each(inputs.filter(isSource), (input) =>
      build.compile(input, (compilation) => printAssembly(compilation.statements(), build.options)),
    );
  });
  return { assembly: displayText(result.join('')), warnings };
}

export interface RunOptions {
  /** `argv` after the program's name. */
  readonly args?: readonly string[];
  readonly stdin?: string | Uint8Array;
  /** All that the program can open. It never reaches the host's files. */
  readonly files?: Files;
  /** Count cycles, which is slower. */
  readonly timing?: boolean;
  /** Stop the program, as a signal would, soon after this many. */
  readonly maxInstructions?: number;
}

export interface RunResult {
  /** As a shell shows it: 128 plus the signal's number after a fault. */
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
  /** What stopped the program and where, if it did not exit by itself. */
  readonly fault: string | undefined;
  /** The files that it wrote. */
  readonly files: Readonly<Record<string, Uint8Array>>;
  readonly instructions: number;
  /** Counted only under `timing`. */
  readonly cycles: number | undefined;
}

/** Simulates an executable to its end. Throws if the bytes are not a static SPARC V9 program. */
export function run(executable: Uint8Array, options: RunOptions = {}): RunResult {
  const { args = [], stdin, files, timing, maxInstructions } = options;
  const host = new MemoryHost({ stdin, files, startTime: Date.now() });
  const result = simulate(executable, { host, args: ['a.out', ...args], timing, maxInstructions });
  return {
    status: result.status,
    stdout: host.text('stdout'),
    stderr: host.text('stderr'),
    fault: result.fault && describeFault(result.fault),
    files: Object.fromEntries(host.writtenFiles()),
    instructions: result.instructions,
    cycles: result.cycles,
  };
}
