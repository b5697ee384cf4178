// Builds and runs a program for hardware and for software, and gathers what the pages show.

import type { Annotated } from '../../backend/codegen/annotate/facts.ts';
import { readElf } from '../../backend/elf/read.ts';
import { decimalBits } from '../../backend/explain/constants.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { baseName } from '../../diagnostics/paths.ts';
import type { Location } from '../../diagnostics/source.ts';
import { figure } from '../../diagnostics/wording.ts';
import { Program, type Way } from '../../difftest/diff/builds.ts';
import {
  type Built,
  type Run,
  type RunSettings,
  runsAfterTrial,
} from '../../difftest/diff/runs.ts';
import { differences, type Outcome } from '../../difftest/programs/outcome.ts';
import { Build, isSource } from '../../driver/build.ts';
import type { Invocation } from '../../driver/flags/parse.ts';
import type { CompilerHost } from '../../driver/host.ts';
import { runtimeVariants } from '../../driver/installation.ts';
import type { BuildOptions, Input } from '../../driver/options.ts';
import type { Compilation } from '../../driver/pipeline.ts';
import { describeFault } from '../../simulator/describe.ts';
import type { Contents } from '../../simulator/storage.ts';
import { Symbols } from '../../simulator/symbols.ts';
import type { Fault } from '../../simulator/types.ts';
import { type Extent, extentsOf, symbolAddresses, withMarkers } from './addresses.ts';
import { rowCosts, workOf } from './costs.ts';
import { assemblyRows, encode, irRows } from './listings.ts';
import type {
  BuildListing,
  BuildName,
  BuildReport,
  CodeRow,
  Encoded,
  Listings,
  Report,
} from './model.ts';
import { builds } from './model.ts';
import { SourceRows } from './sources.ts';

/** A program, and the two ways to build it. */
export interface Comparison {
  readonly inputs: readonly Input[];
  readonly options: BuildOptions;
  readonly targets: Readonly<Record<BuildName, Way['target']>>;
  /** Whether source lines stand above their code in the assembly. */
  readonly showsSourceLines?: boolean;
  /** Is given each compilation's diagnostics at its start, while they are still empty. */
  onCompile?(diagnostics: Diagnostics): void;
  onRun?(build: BuildName): void;
}

/** The flags choose one of the two builds, and the other takes its defaults. */
export function comparisonOf({ inputs, options }: Invocation): Comparison {
  const { target } = options;
  const targets = target.hardDfp
    ? { hardware: target, software: runtimeVariants.soft }
    : { hardware: runtimeVariants.base, software: target };
  return { inputs, options, targets };
}

/** Compiles without linking or running. Leaving out the software build takes half the time. */
export function gatherListings(
  comparison: Comparison,
  host: CompilerHost,
  withSoftware: boolean,
): Listings {
  const gatherer = new Gatherer(comparison, host);
  const hardware = gatherer.list('hardware');
  const software = withSoftware ? gatherer.list('software') : { variant: '', assembly: [] };
  return { ...gatherer.finish(), builds: { hardware, software } };
}

export function gatherReport(
  comparison: Comparison,
  launch: RunSettings,
  host: CompilerHost,
): Report {
  const { options, inputs } = comparison;
  const gatherer = new Gatherer(comparison, host);
  const [hardware, software] = gatherer.measure(launch);
  const { contraction = 'off' } = options.language;
  const [, ...programArguments] = launch.options.args ?? [];
  const areFinished = hardware.outcome.isFinished && software.outcome.isFinished;
  const found = areFinished ? differences(hardware.outcome, software.outcome) : [];
  return {
    title: inputs
      .filter(isSource)
      .map(({ name }) => baseName(name))
      .join(', '),
    settings: [
      `-O${options.level}`,
      `-ffp-contract=${contraction}`,
      ...(programArguments.length > 0 ? [['--', ...programArguments].join(' ')] : []),
    ],
    isCompared: areFinished,
    differences: found.map(({ where, first, second }) => `${where}: ${first} against ${second}`),
    ...gatherer.finish(),
    builds: { hardware: hardware.report, software: software.report },
  };
}

interface Linked {
  readonly built: Built;
  /** The statements of each C file. */
  readonly listings: readonly (readonly Annotated[])[];
}

interface Measured {
  readonly outcome: Outcome;
  readonly report: BuildReport;
}

const standardInput = '<stdin>';

class Gatherer {
  private readonly comparison: Comparison;
  private readonly options: BuildOptions;
  private readonly host: CompilerHost;
  private readonly program: Program;
  private readonly sources: SourceRows;
  private readonly ir: CodeRow[][] = [];
  /** Of each file that was compiled. They are placed last, when it is known which files show. */
  private readonly literals = new Map<Diagnostics, Map<Location, Encoded>>();

  constructor(comparison: Comparison, host: CompilerHost) {
    const { inputs, options } = comparison;
    this.comparison = comparison;
    this.options = { ...options, annotate: true };
    this.host = host;
    this.program = new Program(inputs, this.options, host);
    // An input may be a pipe, which can be read only through `readInput`, which remembers it.
    const given = new Map(
      inputs
        .filter(({ language }) => language === 'c')
        .map(({ name }) => [name === '-' ? standardInput : name, host.readInput(name)]),
    );
    this.sources = new SourceRows({
      read: (file) => given.get(file) ?? host.files.read(file),
      identify: (file) => (file === standardInput ? file : host.files.identify(file)),
    });
    for (const name of given.keys()) this.sources.add(name);
  }

  list(name: BuildName): BuildListing {
    const { inputs, targets, showsSourceLines = false } = this.comparison;
    const build = new Build({ ...this.options, target: targets[name], debug: true }, this.host);
    const assembly = inputs.filter(isSource).flatMap((input) => {
      const statements = build.compile(input, (compilation) => this.generate(compilation, name));
      return assemblyRows(statements, this.sources, showsSourceLines);
    });
    return { variant: this.variantOf(name), assembly };
  }

  /** The hardware build, and then the software one. */
  measure(launch: RunSettings): Measured[] {
    const linked = builds.map((name) => this.link(name));
    const outcomes = runsAfterTrial(
      this.host,
      linked.map(({ built }) => built),
      { ...launch, ranksRoutines: true },
    );
    return builds.map((name, at) => {
      this.comparison.onRun?.(name);
      return this.describe(name, linked[at], outcomes[at]());
    });
  }

  private link(name: BuildName): Linked {
    const way = { label: name, level: this.options.level, target: this.comparison.targets[name] };
    const listings: (readonly Annotated[])[] = [];
    const executable = this.program.executable(way, (compilation, { language }) => {
      if (language !== 'c') return compilation.object();
      const statements = this.generate(compilation, name);
      return compilation.object(withMarkers(statements, listings.push(statements) - 1));
    });
    return { built: { way, executable }, listings };
  }

  private describe(name: BuildName, { built, listings }: Linked, { outcome }: Run): Measured {
    const { comparison, sources } = this;
    const { instructions, cycles, status, fault, outputs, unflushed } = outcome;
    const elf = readElf(built.executable);
    const symbols = new Symbols(elf);
    const addresses = symbolAddresses(elf);
    const costOf = rowCosts(outcome);
    const faultAt = faultLocator(fault);
    const shortcuts = new Map<number, string>();
    const assembly = listings.flatMap((statements, listing) => {
      const extents = extentsOf(statements, listing, addresses);
      for (const [index, extent] of extents.entries()) {
        const shortcut = statements[index].position?.shortcut;
        if (extent && shortcut) shortcuts.set(extent.start, shortcut);
      }
      return assemblyRows(statements, sources, comparison.showsSourceLines ?? false, (index) => {
        return { cost: costOf(extents[index]), fault: faultAt(extents[index]) };
      });
    });
    for (const { lines, cost } of assembly)
      if (lines && cost) sources.charge(lines[0], name, cost.cycles);

    const written = [...outputs].filter(([, { size }]) => size > 0);
    const report = {
      ...{ assembly, instructions, cycles, status },
      variant: this.variantOf(name),
      work: workOf(outcome, symbols, shortcuts),
      fault: fault && describeFault(fault),
      outputs: written.map(([name, contents]) => ({ name, text: excerpt(contents) })),
      unflushed: unflushed && new TextDecoder().decode(unflushed.subarray(0, longestOutput)),
    };
    return { outcome, report };
  }

  finish(): Pick<Listings, 'source' | 'ir'> {
    for (const [{ sources }, literals] of this.literals) {
      for (const [at, value] of literals) this.sources.addLiteral(sources, at, value);
    }
    return { source: this.sources.rows, ir: this.ir.flat() };
  }

  /** The IR and the literals that the pages show are the hardware build's. */
  private generate(compilation: Compilation, name: BuildName): readonly Annotated[] {
    this.comparison.onCompile?.(compilation.diagnostics);
    if (name === 'software') return compilation.generated(compilation.optimised());
    const literals = new Map<Location, Encoded>();
    this.literals.set(compilation.diagnostics, literals);
    const translated = compilation.translated((at, format, bits) => {
      const decimal = decimalBits(format, bits, this.comparison.targets.hardware.encoding);
      if (decimal) literals.set(at, encode(decimal));
    });
    const module = compilation.optimised(translated);
    this.ir.push(irRows(module, this.sources));
    return compilation.generated(module);
  }

  private variantOf(name: BuildName): string {
    const { hardDfp, isa, encoding } = this.comparison.targets[name];
    return hardDfp ? `${isa} set` : encoding.toUpperCase();
  }
}

/** Gives the cause for the extent of the fault, or of the program's last call before it. */
function faultLocator(fault: Fault | undefined): (extent?: Extent) => string | undefined {
  const own = fault?.backtrace.find(({ source }) => source);
  if (!fault || !own) return () => undefined;
  const place = own === fault.backtrace[0] ? 'here' : 'in this call';
  const text = `stopped ${place} by ${fault.signal}: ${fault.cause}`;
  return (extent) =>
    extent && extent.start <= own.address && own.address < extent.end ? text : undefined;
}

const longestOutput = 2 ** 16;

function excerpt(contents: Contents): string {
  const text = new TextDecoder().decode(contents.slice(0, longestOutput));
  const left = contents.size - longestOutput;
  return left > 0 ? `${text}\n[${figure(left)} more bytes]` : text;
}
