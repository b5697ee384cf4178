// One source file through the stages: text, IR, assembly, object.

import { Assembler } from '../backend/assembly/assemble.ts';
import { type FileFinder, parseAssembly } from '../backend/assembly/parse.ts';
import { printAssembly } from '../backend/assembly/print.ts';
import type { Statement } from '../backend/assembly/statements.ts';
import {
  type CodegenOptions,
  generate,
  generateEach,
  generateInto,
  hasInstruction,
} from '../backend/codegen/generate.ts';
import { builtinMacros } from '../backend/codegen/select/extensions.ts';
import { ByteWriter } from '../backend/elf/bytes.ts';
import * as messages from '../diagnostics/catalogue/driver.ts';
import type { Diagnostics } from '../diagnostics/diagnostics.ts';
import { bytesOf, sourceText } from '../diagnostics/encoding.ts';
import { joinPath } from '../diagnostics/paths.ts';
import { runStage, timed } from '../diagnostics/stages.ts';
import {
  type Dependency,
  type FrontendOptions,
  type LiteralListener,
  preprocessSource,
  translateSource,
} from '../frontend/index.ts';
import { removeUnreachableBlocks } from '../ir/edit.ts';
import type { Module } from '../ir/module.ts';
import { runPasses } from '../ir/passes/table.ts';
import { parseModule } from '../ir/text/parse.ts';
import { printModule } from '../ir/text/print.ts';
import { faultOf } from '../ir/verify.ts';
import { DebugHooks } from './debugging.ts';
import type { CompilerHost } from './host.ts';
import { packageFolder } from './installation.ts';
import type { BuildOptions, Language, Stage } from './options.ts';

export interface Source {
  readonly name: string;
  readonly language: Exclude<Language, 'object'>;
  /** From `decodeSource`. */
  readonly text: string;
}

/** What a stage makes of one source, as plain data. */
export interface Product {
  readonly bytes: Uint8Array;
  readonly dependencies: readonly Dependency[];
}

/** Each method runs the stages before it, so use a compilation only once. */
export class Compilation {
  /** The files that preprocessing has read. */
  dependencies: readonly Dependency[] = [];
  readonly hooks: DebugHooks;
  readonly diagnostics: Diagnostics;
  private readonly source: Source;
  private readonly options: BuildOptions;
  private readonly host: CompilerHost;

  constructor(source: Source, options: BuildOptions, host: CompilerHost, diagnostics: Diagnostics) {
    this.source = source;
    this.options = options;
    this.host = host;
    this.diagnostics = diagnostics;
    this.hooks = new DebugHooks(options, host);
  }

  preprocessed(form = this.options.preprocessed): string {
    const { name, text } = this.source;
    const result = preprocessSource(name, text, this.diagnostics, this.frontendOptions(), form);
    this.dependencies = result.dependencies;
    return result.text;
  }

  /** The IR as the front end makes it. */
  translated(onLiteral?: LiteralListener): Module {
    const { name, text, language } = this.source;
    if (language === 'ir') return timed(this.hooks.timer, 'read-ir', () => this.readIr());
    const options = { ...this.frontendOptions(), onLiteral };
    const result = translateSource(name, text, this.diagnostics, options);
    this.dependencies = result.dependencies;
    return result.module;
  }

  /** The IR as the back end takes it. */
  optimised(module = this.translated()): Module {
    const { level, target, verify, freestanding } = this.options;
    runPasses(module, { level, target, verify, freestanding, hasInstruction, hooks: this.hooks });
    this.hooks.reportMissingDumps();
    return module;
  }

  statements(): readonly Statement[] {
    const { source, diagnostics } = this;
    if (this.isCompiled) return this.generated(this.optimised());
    const text = source.language === 'assembler' ? source.text : this.preprocessed('marked');
    const file = diagnostics.sources.addFile(source.name, text);
    return timed(this.hooks.timer, 'parse-assembly', () =>
      parseAssembly(file, diagnostics, this.findFile),
    );
  }

  generated(module: Module): readonly Statement[] {
    const statements = generate(module, this.codegenOptions(module), this.diagnostics);
    this.diagnostics.stopOnErrors();
    return statements;
  }

  /** Prints each part as it is made, since a table may be millions of statements. */
  private assembly(): Uint8Array {
    const { options, diagnostics } = this;
    if (!this.isCompiled) return bytesOf(printAssembly(this.statements(), options));
    const module = this.optimised();
    const out = new ByteWriter();
    generateEach(module, this.codegenOptions(module), diagnostics, (part) => {
      out.text(printAssembly(part, options));
    });
    diagnostics.stopOnErrors();
    return out.bytes;
  }

  object(statements?: readonly Statement[]): Uint8Array {
    const { diagnostics, findFile } = this;
    const { timer } = this.hooks;
    const { hardDfp, isa } = this.options.target;
    const set = hardDfp ? isa : undefined;
    const assembler = new Assembler({ set, pic: this.isPic, findFile }, diagnostics);
    if (!statements && this.isCompiled) {
      const module = this.optimised();
      generateInto(assembler, module, this.codegenOptions(module), diagnostics);
    } else {
      const given = statements ?? this.statements();
      runStage(timer, 'assemble', undefined, () => assembler.add(given));
    }
    return runStage(timer, 'assemble', undefined, () => assembler.finish());
  }

  private codegenOptions(module: Module): CodegenOptions {
    const folder = module.debug && sourceText(this.host.workingFolder?.() ?? '.');
    return { ...this.options, pic: this.isPic, hooks: this.hooks, folder };
  }

  private get isCompiled(): boolean {
    return this.source.language === 'c' || this.source.language === 'ir';
  }

  product(stage: Stage): Product {
    const bytes = this.bytesAfter(stage);
    return { bytes, dependencies: this.dependencies };
  }

  private bytesAfter(stage: Stage): Uint8Array {
    switch (stage) {
      case 'preprocess':
        return bytesOf(this.preprocessed());
      case 'check':
        this.translated();
        return new Uint8Array(0);
      case 'ir':
        return new TextEncoder().encode(printModule(this.optimised()));
      case 'assembly':
        return this.assembly();
      default:
        return this.object();
    }
  }

  private readonly findFile: FileFinder = (name) => {
    const folders = name.startsWith('/') ? [] : this.options.includeFolders;
    for (const path of [name, ...folders.map((folder) => joinPath(folder, name))]) {
      const bytes = this.host.files.read(path);
      if (bytes) return { path, bytes };
    }
    return undefined;
  };

  private get isPic(): boolean {
    return this.options.language.positionIndependence !== undefined;
  }

  private readIr(): Module {
    const { name, text } = this.source;
    const module = parseModule(text, name, this.diagnostics);
    for (const fn of module.functions) {
      removeUnreachableBlocks(fn);
      const fault = faultOf(fn);
      if (fault) this.diagnostics.fatal(name, messages.malformedIr(fn.name, fault));
    }
    return module;
  }

  private frontendOptions(): Partial<FrontendOptions> {
    const { options } = this;
    const { quoteFolders, includeFolders, macroFiles, forcedIncludes, target } = options;
    const standard = options.standardHeaders ? [packageFolder(this.host, 'headers')] : [];
    if (options.bareMetal) standard.push(...standard.map((folder) => `${folder}/bare-metal`));
    return {
      ...options.language,
      ...{ quoteFolders, includeFolders, macroFiles, forcedIncludes, target },
      macros: [
        ...builtinMacros(target).map((text) => ({ action: 'define', text }) as const),
        ...options.macros,
      ],
      files: this.host.files,
      systemFolders: [...options.systemFolders, ...standard, ...options.lastFolders],
      keepComments: options.keepComments && options.stage === 'preprocess',
      assembly: this.source.language === 'assembler-with-cpp',
      optimization: options.level,
      describes: options.describes,
      keepsSpellings: options.annotate || options.stage === 'ir' || options.printAfter.length > 0,
      timer: this.hooks.timer,
      time: translationTime(this.host),
    };
  }
}

/** For `__DATE__` and `__TIME__`: local time, unless a reproducible build has fixed it. */
function translationTime(host: CompilerHost): Date {
  const epoch = host.environment.SOURCE_DATE_EPOCH;
  if (epoch && /^\d{1,11}$/.test(epoch)) return new Date(1000 * Number(epoch));
  const now = host.now();
  return new Date(now - 60_000 * new Date(now).getTimezoneOffset());
}
