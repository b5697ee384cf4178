// `dfpcc file...`: what cc does. Nothing is written until every input has compiled.

import { existsSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { memoryImage } from '../../backend/link/image.ts';
import * as messages from '../../diagnostics/catalogue/driver.ts';
import { nearest } from '../../diagnostics/suggest.ts';
import { Build, isSource, type SourceInput } from '../../driver/build.ts';
import { Failure } from '../../driver/failure.ts';
import { type Invocation, parseFlags } from '../../driver/flags/parse.ts';
import type { CompilerHost } from '../../driver/host.ts';
import { makeRule } from '../../driver/make-rule.ts';
import type { BuildOptions, Input } from '../../driver/options.ts';
import type { Product } from '../../driver/pipeline.ts';
import { mayNameCommand } from '../command-word.ts';
import { commandHost } from '../compiler-host.ts';
import { writeStream } from '../files.ts';
import { type Output, writeOutputs } from '../outputs.ts';
import { searchReport } from '../queries.ts';
import { tuneForCompiling } from '../tuning.ts';

export function cc(given: readonly string[], commandNames: readonly string[]): void {
  const args = given.filter((word) => word !== '-v' && word !== '--verbose');
  const invocation = parseFlags(args, { level: 0 });
  const { options, inputs } = invocation;
  if (args.length < given.length) {
    writeStream('stderr', searchReport(options));
    if (inputs.length === 0) return;
  }
  const [first = ''] = args;
  if (first === inputs[0]?.name && mayNameCommand(first) && !existsSync(first)) {
    throw new Failure(messages.unknownCommand(first, nearest(first, commandNames)));
  }
  tuneForCompiling();
  writeOutputs(outputsOf(invocation, commandHost()));
}

export function outputsOf(invocation: Invocation, host: CompilerHost): Output[] {
  const { options, inputs, programArguments } = invocation;
  if (programArguments.length > 0) throw new Failure(messages.unknownFlag('--', undefined));
  if (inputs.length === 0) throw new Failure(messages.noInputs());
  const build = new Build(options, host);
  return (options.stage === 'executable' ? linkInputs : compileSeparately)(build, inputs);
}

function linkInputs(build: Build, inputs: readonly Input[]): Output[] {
  const { options } = build;
  const path = options.output ?? 'a.out';
  const rules: Output[] = [];
  const productOf = build.products(inputs.filter(isSource), 'object');
  const bytes = build.linkInputs(inputs, (source) => {
    const product = productOf(source);
    rules.push(...dependencyFile(product, source, path, options));
    return product.bytes;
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
  const productOf = build.products(sources, options.stage);
  return build.each(sources, (input) => stageOutputs(productOf(input), input, options)).flat();
}

function stageOutputs(product: Product, input: Input, options: BuildOptions): Output[] {
  const { stage, output, dependencies } = options;
  const object = withExtension(basename(input.name), '.o');
  const withRule = (path: string, target = path): Output[] => [
    { path, content: product.bytes },
    ...dependencyFile(product, input, target, options),
  ];
  switch (stage) {
    case 'preprocess': {
      if (dependencies.when !== 'instead') return withRule(output ?? '-', object);
      const content = makeRule(object, input.name, product.dependencies, dependencies);
      return [{ path: dependencies.file ?? output ?? '-', content, isPart: true }];
    }
    case 'check':
      return [];
    case 'ir':
      return withRule(output ?? '-', output ?? object);
    case 'assembly':
      return withRule(output ?? (input.name === '-' ? '-' : withExtension(object, '.s')));
    default:
      return withRule(output ?? object);
  }
}

function dependencyFile(
  product: Product,
  input: Input,
  target: string,
  options: BuildOptions,
): Output[] {
  const { dependencies } = options;
  if (dependencies.when !== 'beside' || input.language === 'assembler') return [];
  const content = makeRule(target, input.name, product.dependencies, dependencies);
  return [{ path: dependencies.file ?? withExtension(target, '.d'), content, isPart: true }];
}

function withExtension(path: string, extension: string): string {
  return path.slice(0, path.length - extname(path).length) + extension;
}
