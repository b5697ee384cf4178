// The API, on any host. `index.ts` gives it Node's, and documents the functions for users.

import { printAssembly } from '../backend/assembly/print.ts';
import { Abandoned } from '../diagnostics/diagnostics.ts';
import { displayText } from '../diagnostics/encoding.ts';
import { describeFault } from '../simulator/describe.ts';
import { MemoryHost } from '../simulator/memory-host.ts';
import { run as simulate } from '../simulator/run.ts';
import { Storage } from '../simulator/storage.ts';
import { Build, isSource } from './build.ts';
import { Failure } from './failure.ts';
import { languageOf, parseFlags } from './flags/parse.ts';
import { type CompilerHost, type Files, withFiles } from './host.ts';
import type { Input } from './options.ts';

/** Its message holds the diagnostics as the command line prints them. */
export class CompileError extends Error {
  override readonly name = 'CompileError';
}

export interface CompileOptions {
  /** As on the command line, such as `['-msoft-dfp', '-DRATE=1.19DD']`. The default is `-O2`. */
  readonly flags?: readonly string[];
}

export interface CompileResult {
  readonly executable: Uint8Array;
  readonly warnings: string;
}

export interface AssemblyOptions extends CompileOptions {
  readonly annotate?: boolean;
}

export interface AssemblyResult {
  readonly assembly: string;
  readonly warnings: string;
}

/** Runs `work` on a build of the source. Diagnostics become warnings or a `CompileError`. */
function withBuild<T>(
  host: CompilerHost,
  source: string | Files,
  { flags = [] }: CompileOptions,
  work: (build: Build, inputs: readonly Input[]) => T,
): { result: T; warnings: string } {
  const files = typeof source === 'string' ? { 'main.c': source } : source;
  let warnings = '';
  try {
    const { options, inputs } = parseFlags(flags, { level: 2, command: 'compile()' });
    const names = Object.keys(files).filter((name) => /\.([csSoa]|ir)$/.test(name));
    const report = (text: string): void => {
      warnings += text;
    };
    const all = [...names.map((name) => ({ name, language: languageOf(name) })), ...inputs];
    const result = work(new Build(options, { ...withFiles(host, files), report }), all);
    return { result, warnings };
  } catch (fault) {
    if (fault instanceof Failure) throw new CompileError(warnings + fault.message);
    throw fault instanceof Abandoned ? new CompileError(warnings) : fault;
  }
}

export function compile(
  host: CompilerHost,
  source: string | Files,
  options: CompileOptions = {},
): CompileResult {
  const { result, warnings } = withBuild(host, source, options, (build, inputs) =>
    build.executable(inputs),
  );
  return { executable: result, warnings };
}

export function compileToAssembly(
  host: CompilerHost,
  source: string | Files,
  options: AssemblyOptions = {},
): AssemblyResult {
  const { result, warnings } = withBuild(host, source, options, (build, inputs) => {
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
  /** Empty by default. */
  readonly environment?: Readonly<Record<string, string>>;
  readonly stdin?: string | Uint8Array;
  /** All that the program can open. It never reaches the host's files. */
  readonly files?: Files;
  /** Count cycles, which is slower. */
  readonly timing?: boolean;
  /** Stop the program, as a signal would, soon after this many. */
  readonly maxInstructions?: number;
  /** Stop it with SIGXFSZ if a stream or file grows longer than this, by default 500 MiB. */
  readonly maxOutputBytes?: number;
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

export function run(
  compilerHost: CompilerHost,
  executable: Uint8Array,
  options: RunOptions = {},
): RunResult {
  const { args = [], stdin, environment, files, timing, maxInstructions } = options;
  const storage = new Storage({ longest: options.maxOutputBytes });
  const host = new MemoryHost({ stdin, files, storage, startTime: compilerHost.now() });
  const result = simulate(executable, {
    host,
    args: ['a.out', ...args],
    environment,
    timing,
    maxInstructions,
  });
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
