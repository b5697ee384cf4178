// Builds and runs a program for hardware and for software, and gathers what the page shows.

import type { Annotated } from '../../backend/codegen/annotate/facts.ts';
import { readElf } from '../../backend/elf/read.ts';
import { baseName } from '../../diagnostics/paths.ts';
import { figure } from '../../diagnostics/wording.ts';
import { Program, type Way } from '../../difftest/diff/builds.ts';
import {
  differences,
  type Launch,
  type Outcome,
  outcomeOf,
} from '../../difftest/programs/outcome.ts';
import { isSource } from '../../driver/build.ts';
import type { Invocation } from '../../driver/flags/parse.ts';
import type { CompilerHost } from '../../driver/host.ts';
import { runtimeVariants } from '../../driver/installation.ts';
import type { BuildOptions } from '../../driver/options.ts';
import { describeFault } from '../../simulator/describe.ts';
import type { Contents } from '../../simulator/storage.ts';
import { Symbols } from '../../simulator/symbols.ts';
import { extentsOf, symbolAddresses, withMarkers } from './addresses.ts';
import { rowCosts, workOf } from './costs.ts';
import { assemblyRows, irRows } from './listings.ts';
import type { BuildName, BuildReport, CodeRow, Report } from './model.ts';
import { SourceRows } from './sources.ts';

const standardInput = '<stdin>';

/** The flags choose one of the two builds, and the other takes its defaults. */
function waysFor({ level, target }: BuildOptions): Record<BuildName, Way> {
  return {
    hardware: { label: 'hardware', level, target: target.hardDfp ? target : runtimeVariants.base },
    software: { label: 'software', level, target: target.hardDfp ? runtimeVariants.soft : target },
  };
}

export function gatherReport(invocation: Invocation, launch: Launch, host: CompilerHost): Report {
  const { options, inputs, programArguments } = invocation;
  const sources = new SourceRows((file) =>
    file === standardInput ? host.readInput('-') : (given.get(file) ?? host.files.read(file)),
  );
  const inC = inputs.filter(({ language }) => language === 'c');
  // An input may be a pipe, which can be read only through `readInput`, which remembers it.
  const given = new Map(inC.map(({ name }) => [name, host.readInput(name)]));
  for (const { name } of inC) sources.add(name === '-' ? standardInput : name);

  const program = new Program(inputs, { ...options, annotate: true }, host);
  const ways = waysFor(options);
  const hardware = measure(program, 'hardware', ways.hardware, launch, sources);
  const software = measure(program, 'software', ways.software, launch, sources);
  const { contraction = 'off' } = options.language;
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
    source: sources.rows,
    ir: hardware.ir,
    builds: { hardware: hardware.report, software: software.report },
  };
}

interface Measured {
  readonly outcome: Outcome;
  readonly ir: CodeRow[];
  readonly report: BuildReport;
}

function measure(
  program: Program,
  name: BuildName,
  way: Way,
  launch: Launch,
  sources: SourceRows,
): Measured {
  const ir: CodeRow[][] = [];
  const listings: (readonly Annotated[])[] = [];
  const executable = program.executable(way, (compilation, { language }) => {
    if (language !== 'c') return compilation.object();
    const module = compilation.optimised();
    if (name === 'hardware') ir.push(irRows(module, sources));
    const statements = compilation.generated(module);
    return compilation.object(withMarkers(statements, listings.push(statements) - 1));
  });
  const outcome = outcomeOf(executable, launch, true);
  const elf = readElf(executable);
  const addresses = symbolAddresses(elf);
  const costOf = rowCosts(outcome);
  const shortcuts = new Map<number, string>();
  const assembly = listings.flatMap((statements, listing) => {
    const extents = extentsOf(statements, listing, addresses);
    for (const [index, extent] of extents.entries()) {
      const shortcut = statements[index].position?.shortcut;
      if (extent && shortcut) shortcuts.set(extent.start, shortcut);
    }
    return assemblyRows(statements, sources, (index) => costOf(extents[index]));
  });
  for (const { lines, cost } of assembly)
    if (lines && cost) sources.charge(lines[0], name, cost.cycles);

  const { instructions, cycles, status, fault, outputs } = outcome;
  const { hardDfp, isa, encoding } = way.target;
  const written = [...outputs].filter(([, { size }]) => size > 0);
  const report = {
    ...{ assembly, instructions, cycles, status },
    variant: hardDfp ? `${isa} set` : encoding.toUpperCase(),
    work: workOf(outcome, new Symbols(elf), shortcuts),
    fault: fault && describeFault(fault),
    outputs: written.map(([name, contents]) => ({ name, text: excerpt(contents) })),
  };
  return { outcome, ir: ir.flat(), report };
}

const longestOutput = 2 ** 16;

function excerpt(contents: Contents): string {
  const text = new TextDecoder().decode(contents.slice(0, longestOutput));
  const left = contents.size - longestOutput;
  return left > 0 ? `${text}\n[${figure(left)} more bytes]` : text;
}
