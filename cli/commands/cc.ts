// `dfpcc file...`: what cc does. Nothing is written until every input has compiled.

import { existsSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { printAssembly } from '../../backend/assembly/print.ts';
import { memoryImage } from '../../backend/link/image.ts';
import * as messages from '../../diagnostics/catalogue/driver.ts';
import { bytesOf } from '../../diagnostics/encoding.ts';
import { nearest } from '../../diagnostics/suggest.ts';
import { Build, isSource, type SourceInput } from '../../driver/build.ts';
import { Failure } from '../../driver/failure.ts';
import { parseFlags } from '../../driver/flags/parse.ts';
import { makeRule } from '../../driver/make-rule.ts';
import type { BuildOptions, Input } from '../../driver/options.ts';
import type { Compilation } from '../../driver/pipeline.ts';
import { printModule } from '../../ir/text/print.ts';
import { commandHost } from '../compiler-host.ts';
import { writeStream } from '../files.ts';
import { type Output, writeOutputs } from '../outputs.ts';
import { searchReport } from '../queries.ts';
import { tuneForCompiling } from '../tuning.ts';

export function cc(given: readonly string[], commandNames: readonly string[]): void {
  const args = given.filter((word) => word !== '-v' && word !== '--verbose');
  const { options, inputs, programArguments } = parseFlags(args, { level: 0 });
  if (args.length < given.length) {
    writeStream('stderr', searchReport(options));
    if (inputs.length === 0) return;
  }
  if (programArguments.length > 0) throw new Failure(messages.unknownFlag('--', undefined));
  if (inputs.length === 0) throw new Failure(messages.noInputs());
  const [first] = args;
  if (first === inputs[0].name && /^[a-z]+$/.test(first) && !existsSync(first)) {
    throw new Failure(messages.unknownCommand(first, nearest(first, commandNames)));
  }
  tuneForCompiling();
  const build = new Build(options, commandHost());
  writeOutputs(
    options.stage === 'executable' ? linkInputs(build, inputs) : compileSeparately(build, inputs),
  );
}

function linkInputs(build: Build, inputs: readonly Input[]): Output[] {
  const { options } = build;
  const path = options.output ?? 'a.out';
  const rules: Output[] = [];
  const bytes = build.executable(inputs, (compilation, input) => {
    const object = compilation.object();
    rules.push(...dependencyFile(compilation, input, path, options));
    return object;
  });
  const { image } = options;
  const content =
    image && build.withDiagnostics((report) => memoryImage({ name: path, bytes }, image, report));
  return [{ path, content: content ?? bytes, isExecutable: !image }, ...rules];
}

function compileSeparately(build: Build, inputs: readonly Input[]): Output[] {
  const { options } = build;
  const takesAssembly = options.stage === 'object' || options.stage === 'preprocess';
  const isUsed = (input: Input): input is SourceInput =>
    isSource(input) && (takesAssembly || !input.language.startsWith('assembler'));
  const sources = inputs.filter(isUsed);
  if (options.output !== undefined && sources.length > 1)
    throw new Failure(messages.oneOutputForMany());
  const unused = inputs.filter((input) => !isUsed(input) && input.language !== 'library');
  build.each(unused, ({ name }) => {
    build.host.readInput(name);
    build.withDiagnostics((diagnostics) => diagnostics.report(name, messages.unusedInput()));
  });
  const outputs = build.each(sources, (input) =>
    build.compile(input, (compilation) => stageOutputs(compilation, input, options)),
  );
  return outputs.flat();
}

function stageOutputs(compilation: Compilation, input: Input, options: BuildOptions): Output[] {
  const { stage, output, dependencies } = options;
  const object = withExtension(basename(input.name), '.o');
  const withRule = (path: string, content: Uint8Array | string, target = path): Output[] => [
    { path, content },
    ...dependencyFile(compilation, input, target, options),
  ];
  switch (stage) {
    case 'preprocess': {
      const text = compilation.preprocessed();
      if (dependencies.when !== 'instead') return withRule(output ?? '-', bytesOf(text), object);
      const content = makeRule(object, input.name, compilation.dependencies, dependencies);
      return [{ path: dependencies.file ?? output ?? '-', content, isPart: true }];
    }
    case 'check':
      compilation.translated();
      return [];
    case 'ir':
      return withRule(output ?? '-', printModule(compilation.optimised()), output ?? object);
    case 'assembly': {
      const text = printAssembly(compilation.statements(), options);
      const path = output ?? (input.name === '-' ? '-' : withExtension(object, '.s'));
      return withRule(path, bytesOf(text));
    }
    default:
      return withRule(output ?? object, compilation.object());
  }
}

function dependencyFile(
  compilation: Compilation,
  input: Input,
  target: string,
  options: BuildOptions,
): Output[] {
  const { dependencies } = options;
  if (dependencies.when !== 'beside' || input.language === 'assembler') return [];
  const content = makeRule(target, input.name, compilation.dependencies, dependencies);
  return [{ path: dependencies.file ?? withExtension(target, '.d'), content, isPart: true }];
}

function withExtension(path: string, extension: string): string {
  return path.slice(0, path.length - extname(path).length) + extension;
}
