// Compiles the C library, the sanitizers, and each variant of the decimal runtime into dist/lib.

import { mkdirSync, readdirSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import type { Statement } from '../backend/assembly/statements.ts';
import { type NamedBytes, writeArchive } from '../backend/elf/archive.ts';
import { type ElfSymbol, specialSections } from '../backend/elf/format.ts';
import { readNote } from '../backend/elf/note.ts';
import { readElf } from '../backend/elf/read.ts';
import { optionalCodePrefix } from '../backend/link/unused.ts';
import { diskHost } from '../cli/compiler-host.ts';
import { libraryFolder, packageRoot } from '../cli/installation.ts';
import { type Output, writeOutputs } from '../cli/outputs.ts';
import { Abandoned } from '../diagnostics/diagnostics.ts';
import { adapterObject, savedAdapter } from '../difftest/verify/runtime-adapter.ts';
import { Build, type SourceInput } from '../driver/build.ts';
import { withFiles } from '../driver/host.ts';
import { runtimeVariants } from '../driver/installation.ts';
import { defaultOptions } from '../driver/options.ts';
import { sanitizerLibraries } from '../driver/sanitizers.ts';
import type { Target } from '../ir/target.ts';
import { decimalTables } from './decimal-tables.ts';
import { emulatedInstructions } from './emulated-instructions.ts';

const generatedFolder = 'generated';

/** These would make the C library two fifths larger, and its streams no faster. */
const growingPasses = ['copy-tails', 'copy-loops'];

function sourcesUnder(folder: string): SourceInput[] {
  const root = relative('.', join(packageRoot, 'runtime', folder));
  return readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.[cS]$/.test(path))
    .sort()
    .map((path) => ({
      name: join(root, path),
      language: path.endsWith('.c') ? 'c' : 'assembler-with-cpp',
    }));
}

/** A call that the compiler made for want of an instruction, which a larger set may have. */
const isOperatorCall = ({ name, section }: ElfSymbol) =>
  section === specialSections.undefined && /^__dpd_[a-z]+\d?$/.test(name);

const isFunctionType = (statement: Statement) =>
  statement.kind === 'type' && statement.type === 'function';

/** Gives each function a section of its own, after code generation so that no code changes. */
function withOptionalFunctions(statements: readonly Statement[]): Statement[] {
  let current = '';
  return statements.flatMap((statement, index): Statement[] => {
    if (statement.kind === 'section') current = statement.name;
    // A function starts with its alignment, its binding and visibility, and its type.
    const startsFunction =
      statement.kind === 'align' && statements.slice(index, index + 4).some(isFunctionType);
    if (!startsFunction || current !== '.text') return [statement];
    return [{ kind: 'section', name: optionalCodePrefix + index }, statement];
  });
}

class RuntimeCompiler {
  private readonly host = withFiles(
    diskHost,
    Object.fromEntries(
      Object.entries({ ...decimalTables(), 'emulated.h': emulatedInstructions() }).map(
        ([name, text]) => [join(generatedFolder, name), text],
      ),
    ),
  );

  /**
   * Most files preprocess alike in several variants. One without decimal types then compiles alike
   * too, and one for the hardware serves the larger instruction sets, which come later.
   */
  private readonly compiled = new Map<string, Uint8Array>();

  objects(sources: readonly SourceInput[], target: Target, skipped: string[] = []): NamedBytes[] {
    const verify = process.env.DFPCC_DEBUG !== undefined;
    const options = { ...defaultOptions(2), target, verify, includeFolders: [generatedFolder] };
    // The runtime puns types.
    options.language.strictAliasing = false;
    options.disabledPasses.push(...skipped);
    const build = new Build(options, this.host);
    return build.each(sources, (input) => ({
      name: basename(input.name).replace(/.$/, 'o'),
      bytes: this.object(build, input),
    }));
  }

  private object(build: Build, input: SourceInput): Uint8Array {
    const { hardDfp, encoding } = build.options.target;
    const text =
      input.name + build.compile(input, (compilation) => compilation.preprocessed('plain'));
    const forTarget = `${hardDfp} ${encoding} ${text}`;
    const known = this.compiled.get(text) ?? this.compiled.get(forTarget);
    if (known) return known;
    const object = build.compile(input, (compilation) => {
      const statements = compilation.statements();
      const isCompiled = input.language === 'c';
      return compilation.object(isCompiled ? withOptionalFunctions(statements) : statements);
    });
    const elf = readElf(object);
    if (hardDfp && elf.symbols.some(isOperatorCall)) return object;
    const note = readNote(elf);
    this.compiled.set(note.encoding || note.set ? forTarget : text, object);
    return object;
  }
}

/** Returns whether all went well. */
export function buildRuntime(parts: readonly string[]): boolean {
  const compiler = new RuntimeCompiler();
  const output = (name: string, content: Uint8Array): Output => ({
    path: join(libraryFolder, name),
    content,
  });
  mkdirSync(libraryFolder, { recursive: true });
  try {
    if (parts.includes('libc')) {
      for (const [folder, startFile, library] of [
        ['libc', 'crt1.o', 'libc.a'],
        ['bare-metal', 'crt-bare.o', 'libbare.a'],
      ]) {
        const objects = compiler.objects(sourcesUnder(folder), runtimeVariants.soft, growingPasses);
        const start = objects.filter(({ name }) => name === 'start.o');
        const members = objects.filter((object) => !start.includes(object));
        writeOutputs([output(startFile, start[0].bytes), output(library, writeArchive(members))]);
      }
      const [emulator] = compiler.objects(sourcesUnder('emulate'), runtimeVariants.soft);
      writeOutputs([output('emulate.o', emulator.bytes)]);
    }
    if (parts.includes('sanitizers')) {
      for (const [folder, name] of Object.entries(sanitizerLibraries)) {
        const members = compiler.objects(sourcesUnder(`sanitizer/${folder}`), runtimeVariants.soft);
        writeOutputs([output(name, writeArchive(members))]);
      }
    }
    for (const [variant, target] of Object.entries(runtimeVariants)) {
      if (!parts.includes(variant)) continue;
      const members = compiler.objects(sourcesUnder('libdecimal'), target);
      writeOutputs([output(`libdecimal-${variant}.a`, writeArchive(members))]);
    }
    if (parts.includes('soft'))
      writeOutputs([output(savedAdapter, adapterObject(diskHost, 'soft'))]);
    return true;
  } catch (fault) {
    if (fault instanceof Abandoned) return false;
    throw fault;
  }
}
