// From the inputs of a command line to an executable.

import { isArchive, type NamedBytes, readArchive } from '../backend/elf/archive.ts';
import { reading } from '../backend/elf/format.ts';
import { extensionsIn } from '../backend/isa/subset.ts';
import { lacksNote, mergedNote } from '../backend/link/inputs.ts';
import { link, programOfInputs } from '../backend/link/link.ts';
import * as messages from '../diagnostics/catalogue/driver.ts';
import { cannotEmulate } from '../diagnostics/catalogue/extensions.ts';
import { Abandoned, Diagnostics } from '../diagnostics/diagnostics.ts';
import { decodeSource } from '../diagnostics/encoding.ts';
import { diagnosticsAsJson } from '../diagnostics/json.ts';
import { joinPath } from '../diagnostics/paths.ts';
import { renderDiagnostics } from '../diagnostics/render.ts';
import { nowhere } from '../diagnostics/source.ts';
import { unknownWarning } from '../diagnostics/warning-names.ts';
import { timerFor } from './debugging.ts';
import { Failure } from './failure.ts';
import type { CompilerHost } from './host.ts';
import { packageFolder, variantFor } from './installation.ts';
import type { BuildOptions, Input, Stage } from './options.ts';
import { Compilation, type Product, type Source } from './pipeline.ts';
import { linkWithCallTable, sanitizersFor, wrappersIn } from './sanitizers.ts';
import { sideBySide, type Task } from './side-by-side.ts';
import { helpersFor, workOf } from './workload.ts';

/** These are part of the runtime, which is always linked. */
const builtInLibraries = [
  'c',
  'm',
  'gcc',
  'atomic',
  'dfp',
  'decimal',
  'rt',
  'dl',
  'pthread',
  'util',
];

/** `printf` and `scanf` reach these weakly, so that only a program with decimals pays for them. */
const decimalTextHooks = ['__dfp_to_digits', '__dfp_from_text'];

/** Where the OpenSPARC benches put a test. */
const bareMetalAddress = 0x2000_0000;

/** On an error, a method reports diagnostics and throws `Abandoned`, or throws a `Failure`. */
export class Build {
  readonly options: BuildOptions;
  readonly host: CompilerHost;
  /** An unknown name is reported with the first file only. */
  private readonly uncheckedWarnings: string[];

  constructor(options: BuildOptions, host: CompilerHost, uncheckedWarnings = options.warnings) {
    this.options = options;
    this.host = host;
    this.uncheckedWarnings = [...new Set(uncheckedWarnings)];
  }

  /**
   * Runs `work` and reports its diagnostics, whether or not it succeeds. As JSON, a source file
   * gets a list even if that is empty.
   */
  withDiagnostics<T>(work: (diagnostics: Diagnostics) => T, isSourceFile = false): T {
    const { warnings, colour } = this.options;
    const diagnostics = new Diagnostics(warnings);
    try {
      const result = work(diagnostics);
      diagnostics.stopOnErrors();
      return result;
    } finally {
      const hasAny = diagnostics.reported.length > 0;
      if (this.options.diagnosticsAsJson) {
        if (hasAny || isSourceFile) this.host.report(diagnosticsAsJson(diagnostics));
      } else if (hasAny) {
        this.host.report(renderDiagnostics(diagnostics, { color: colour ?? this.host.colour }));
      }
    }
  }

  compile<T>(input: SourceInput, work: (compilation: Compilation) => T): T {
    const { options, host } = this;
    const text = decodeSource(host.readInput(input.name));
    // The OpenSPARC benches preprocess their tests, which are `.s` files.
    const isTest =
      options.bareMetal &&
      input.language === 'assembler' &&
      /^\s*#\s*(include|define)\b/m.test(text);
    const source: Source = {
      name: input.name === '-' ? '<stdin>' : input.name,
      language: isTest ? 'assembler-with-cpp' : input.language,
      text,
    };
    return this.withDiagnostics((diagnostics) => {
      for (const flag of options.warnings.includes('-w') ? [] : options.ignoredFlags) {
        diagnostics.report(nowhere, messages.ignoredFlag(flag));
      }
      for (const flag of this.uncheckedWarnings.splice(0)) {
        const unknown = unknownWarning(flag);
        if (unknown) diagnostics.report(nowhere, messages.unknownWarning(flag, unknown.near));
      }
      const compilation = new Compilation(source, options, host, diagnostics);
      const result = work(compilation);
      const { timer } = compilation.hooks;
      if (timer) host.report(`Time to compile ${source.name}:\n${timer.report()}\n`);
      return result;
    }, true);
  }

  /** Like `map`, but a fault in one input does not hide those in the others. */
  each<Item, T>(inputs: readonly Item[], work: (input: Item) => T): T[] {
    const results: T[] = [];
    for (const input of inputs) {
      try {
        results.push(work(input));
      } catch (fault) {
        if (fault instanceof Failure) this.host.report(fault.message);
        else if (!(fault instanceof Abandoned)) throw fault;
      }
    }
    if (results.length < inputs.length) throw new Abandoned('an input has errors');
    return results;
  }

  /**
   * Compiles the sources, side by side where that pays. The function that it gives reports one
   * source's messages, and returns its product.
   */
  products(sources: readonly SourceInput[], stage: Stage): (source: SourceInput) => Product {
    const inTurn = (source: SourceInput) => this.compile(source, (each) => each.product(stage));
    const { options, host } = this;
    if (sources.length < 2 || !host.threads) return inTurn;
    const sizes = workOf(sources, options, host);
    const helpers = helpersFor(sizes);
    if (helpers === 0) return inTurn;
    const pieces = sources.map((source, index) => {
      const job = { source, stage, options, uncheckedWarnings: this.uncheckedWarnings.splice(0) };
      return { job, size: sizes[index], here: (own: CompilerHost) => compileTask.run(job, own) };
    });
    const outcomes = sideBySide(host, compileTask, pieces, helpers);
    return (source) => outcomes[sources.indexOf(source)]();
  }

  executable(
    inputs: readonly Input[],
    toObject?: (compilation: Compilation, input: Input) => Uint8Array,
  ): Uint8Array {
    if (toObject) {
      return this.linkInputs(inputs, (input) => this.compile(input, (c) => toObject(c, input)));
    }
    const productOf = this.products(inputs.filter(isSource), 'object');
    return this.linkInputs(inputs, (source) => productOf(source).bytes);
  }

  linkInputs(inputs: readonly Input[], objectOf: (source: SourceInput) => Uint8Array): Uint8Array {
    const files = this.each(inputs, (input): NamedBytes[] => {
      const { name, language } = input;
      if (isSource(input)) return [{ name, bytes: objectOf(input) }];
      const found =
        language === 'library' ? this.library(name) : [{ name, bytes: this.host.readInput(name) }];
      return input.isWhole ? found.flatMap((file) => this.membersOf(file)) : found;
    });
    return this.link(files.flat());
  }

  link(files: readonly NamedBytes[]): Uint8Array {
    const { startFile, standardLibraries, target, emulate, entry, bareMetal } = this.options;
    const { loadAddress = bareMetal ? bareMetalAddress : undefined } = this.options;
    return this.withDiagnostics((diagnostics) => {
      const timer = timerFor(this.options, this.host);
      const inputs = startFile
        ? [this.runtimeFile(bareMetal ? 'crt-bare.o' : 'crt1.o'), ...files]
        : [...files];
      const own = programOfInputs(inputs, diagnostics);
      const note = mergedNote(own.objects, diagnostics);
      const checksAddresses = this.options.language.sanitizers?.checks.has('address') === true;
      const sanitizers = sanitizersFor(own, checksAddresses).map((name) => this.runtimeFile(name));
      inputs.push(...sanitizers);
      const [foreign] = extensionsIn(note.set);
      if (emulate && foreign) throw new Failure(cannotEmulate(foreign));
      if (emulate) inputs.push(this.runtimeFile('emulate.o'));
      if (standardLibraries) {
        if (bareMetal) inputs.push(this.runtimeFile('libbare.a'));
        inputs.push(
          this.runtimeFile(`libdecimal-${variantFor(note, target)}.a`),
          this.runtimeFile('libc.a'),
        );
      }
      const mayUseDecimals = note.encoding || own.objects.slice(startFile ? 1 : 0).some(lacksNote);
      const eager = mayUseDecimals ? decimalTextHooks : [];
      const wrapping = { inputs: files, wrappers: wrappersIn(sanitizers, own) };
      const executable =
        sanitizers.length > 0
          ? linkWithCallTable(inputs, { entry, loadAddress, eager, wrapping }, diagnostics)
          : link(inputs, { entry, loadAddress, eager, known: own }, diagnostics);
      if (timer) this.host.report(`Time to link: ${timer.elapsed().toFixed(2)} ms\n`);
      return executable;
    });
  }

  private membersOf(file: NamedBytes): NamedBytes[] {
    if (!isArchive(file.bytes)) return [file];
    const { members } = this.withDiagnostics((diagnostics) =>
      reading(file.name, diagnostics, () => readArchive(file.bytes)),
    );
    return members.map(({ name, bytes }) => ({ name: `${file.name}(${name})`, bytes }));
  }

  private library(name: string): NamedBytes[] {
    for (const folder of this.options.libraryFolders) {
      const path = joinPath(folder, name.startsWith(':') ? name.slice(1) : `lib${name}.a`);
      const bytes = this.host.files.read(path);
      if (bytes) return [{ name: path, bytes }];
    }
    if (!builtInLibraries.includes(name)) throw new Failure(messages.missingLibrary(name));
    if (this.options.standardLibraries) return [];
    const variant = variantFor(
      { set: this.options.target.hardDfp ? 'base' : undefined },
      this.options.target,
    );
    return [this.runtimeFile(`libdecimal-${variant}.a`), this.runtimeFile('libc.a')];
  }

  private runtimeFile(name: string): NamedBytes {
    const path = `${packageFolder(this.host, 'libraries')}/${name}`;
    const bytes = this.host.files.read(path);
    if (!bytes) throw new Failure(messages.missingRuntime(), path);
    return { name, bytes };
  }
}

interface CompileJob {
  readonly source: SourceInput;
  readonly stage: Stage;
  readonly options: BuildOptions;
  readonly uncheckedWarnings: string[];
}

export const compileTask: Task<CompileJob, Product> = {
  name: 'compile',
  run: ({ source, stage, options, uncheckedWarnings }, host) =>
    new Build(options, host, uncheckedWarnings).compile(source, (each) => each.product(stage)),
};

export type SourceInput = Input & Pick<Source, 'language'>;

export function isSource(input: Input): input is SourceInput {
  return input.language !== 'object' && input.language !== 'library';
}
