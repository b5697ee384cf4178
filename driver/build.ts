// From the inputs of a command line to an executable.

import { join } from 'node:path';
import type { NamedBytes } from '../backend/elf/archive.ts';
import { noteSectionName } from '../backend/elf/note.ts';
import { link, noteOfInputs } from '../backend/link/link.ts';
import { hostFiles, isTerminal, readInput, writeStream } from '../cli/files.ts';
import * as messages from '../diagnostics/catalogue/driver.ts';
import { Abandoned, Diagnostics } from '../diagnostics/diagnostics.ts';
import { decodeSource } from '../diagnostics/encoding.ts';
import { renderDiagnostics } from '../diagnostics/render.ts';
import type { FileAccess } from '../frontend/options.ts';
import { Failure } from './failure.ts';
import { libraryFolder, variantFor } from './installation.ts';
import type { BuildOptions, Input } from './options.ts';
import { Compilation, type Source } from './pipeline.ts';

/** Where a build gets its files and sends its messages. */
export interface Surroundings {
  readonly files: FileAccess;
  readInput(path: string): Uint8Array;
  report(text: string): void;
  readonly colour: boolean;
}

/** The host's. An input is read once, since several builds may need a pipe's contents. */
export function hostSurroundings(): Surroundings {
  const read = new Map<string, Uint8Array>();
  const { NO_COLOR, TERM } = process.env;
  return {
    files: hostFiles,
    readInput(path) {
      const bytes = read.get(path) ?? readInput(path);
      read.set(path, bytes);
      return bytes;
    },
    report: (text) => writeStream('stderr', text),
    colour: isTerminal(2) && !NO_COLOR && TERM !== 'dumb',
  };
}

/** These are part of the runtime, which is always linked. */
const builtInLibraries = ['c', 'm', 'gcc', 'dfp', 'decimal', 'rt', 'dl'];

/** `printf` and `scanf` reach these weakly, so that only a program with decimals pays for them. */
const decimalTextHooks = ['__dfp_to_digits', '__dfp_from_text'];

/** Its methods report what goes wrong and then throw `Abandoned`, or throw a `Failure`. */
export class Build {
  readonly options: BuildOptions;
  readonly surroundings: Surroundings;

  constructor(options: BuildOptions, surroundings = hostSurroundings()) {
    this.options = options;
    this.surroundings = surroundings;
  }

  /** Runs `work` and reports its diagnostics, whether or not it succeeds. */
  diagnosed<T>(work: (diagnostics: Diagnostics) => T): T {
    const { warnings, colour = this.surroundings.colour } = this.options;
    const diagnostics = new Diagnostics(warnings);
    try {
      const result = work(diagnostics);
      diagnostics.stopOnErrors();
      return result;
    } finally {
      if (diagnostics.reported.length > 0) {
        this.surroundings.report(renderDiagnostics(diagnostics, { color: colour }));
      }
    }
  }

  compile<T>(input: SourceInput, work: (compilation: Compilation) => T): T {
    const { options, surroundings } = this;
    const source: Source = {
      name: input.name === '-' ? '<stdin>' : input.name,
      language: input.language,
      text: decodeSource(surroundings.readInput(input.name)),
    };
    return this.diagnosed((diagnostics) =>
      work(new Compilation(source, options, surroundings.files, diagnostics)),
    );
  }

  /** Like `map`, but a fault in one input does not hide those in the others. */
  each<Item, T>(inputs: readonly Item[], work: (input: Item) => T): T[] {
    const results: T[] = [];
    for (const input of inputs) {
      try {
        results.push(work(input));
      } catch (fault) {
        if (fault instanceof Failure) this.surroundings.report(fault.message);
        else if (!(fault instanceof Abandoned)) throw fault;
      }
    }
    if (results.length < inputs.length) throw new Abandoned('an input has errors');
    return results;
  }

  executable(
    inputs: readonly Input[],
    toObject = (compilation: Compilation, _: Input): Uint8Array => compilation.object(),
  ): Uint8Array {
    const files = this.each(inputs, (input): NamedBytes[] => {
      const { name, language } = input;
      if (isSource(input)) return [{ name, bytes: this.compile(input, (c) => toObject(c, input)) }];
      if (language === 'library') return this.library(name);
      return [{ name, bytes: this.surroundings.readInput(name) }];
    });
    return this.link(files.flat());
  }

  link(files: readonly NamedBytes[]): Uint8Array {
    const { startFile, standardLibraries, target, emulate, entry, loadAddress } = this.options;
    return this.diagnosed((diagnostics) => {
      const inputs = startFile ? [runtimeFile('crt1.o'), ...files] : [...files];
      const note = noteOfInputs(inputs, diagnostics);
      if (emulate) inputs.push(runtimeFile('emulate.o'));
      if (standardLibraries) {
        inputs.push(runtimeFile(`libdecimal-${variantFor(note, target)}.a`), runtimeFile('libc.a'));
      }
      const eager = note.encoding || files.some(lacksNote) ? decimalTextHooks : [];
      return link(inputs, { entry, loadAddress, eager }, diagnostics);
    });
  }

  private library(name: string): NamedBytes[] {
    for (const folder of this.options.libraryFolders) {
      const path = join(folder, name.startsWith(':') ? name.slice(1) : `lib${name}.a`);
      const bytes = this.surroundings.files.read(path);
      if (bytes) return [{ name: path, bytes }];
    }
    if (!builtInLibraries.includes(name)) throw new Failure(messages.missingLibrary(name));
    if (this.options.standardLibraries) return [];
    const variant = variantFor(
      { set: this.options.target.hardDfp ? 'base' : undefined },
      this.options.target,
    );
    return [runtimeFile(`libdecimal-${variant}.a`), runtimeFile('libc.a')];
  }
}

export type SourceInput = Input & Pick<Source, 'language'>;

export function isSource(input: Input): input is SourceInput {
  return input.language !== 'object' && input.language !== 'library';
}

/** Written assembly and another compiler's code do not say whether they hold decimals. */
function lacksNote({ bytes }: NamedBytes): boolean {
  return !Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(noteSectionName);
}

function runtimeFile(name: string): NamedBytes {
  const path = join(libraryFolder, name);
  const bytes = hostFiles.read(path);
  if (!bytes) throw new Failure(messages.missingRuntime(), path);
  return { name, bytes };
}
