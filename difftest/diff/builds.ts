// The ways in which `diff` builds a program.

import { decimalRows } from '../../backend/isa/decimal.ts';
import { decimalSets } from '../../backend/isa/row.ts';
import * as messages from '../../diagnostics/catalogue/diff.ts';
import { Abandoned } from '../../diagnostics/diagnostics.ts';
import { Build, isSource } from '../../driver/build.ts';
import { Failure } from '../../driver/failure.ts';
import { type CompilerHost, withFiles } from '../../driver/host.ts';
import { packageFolder, runtimeVariants } from '../../driver/installation.ts';
import type { BuildOptions, Input } from '../../driver/options.ts';
import { sideBySide, type Task } from '../../driver/side-by-side.ts';
import { helpersFor, workOf } from '../../driver/workload.ts';
import type { DecimalIsa, OptimizationLevel, Target } from '../../ir/target.ts';
import type { ProbedBuild, Site } from '../programs/probe.ts';
import type { Party } from './outside/host.ts';
import { insertProbes, loggerSource } from './probes.ts';

export interface Way {
  /** Such as `software DPD -O2`. */
  readonly label: string;
  readonly level: OptimizationLevel;
  readonly target: Target;
  /** Who runs it, or builds it, if we do not. */
  readonly party?: Party;
  /** The one instruction that it adds to `base`, to measure what that saves. */
  readonly added?: string;
}

const way = (name: string, level: OptimizationLevel, target: Target): Way => ({
  label: `${name} -O${level}`,
  level,
  target,
});

/** The label names the instruction set unless it is `base`. */
const hardwareWay = (level: OptimizationLevel, target: Target) =>
  way(target.isa === 'base' ? 'hardware' : `hardware ${target.isa}`, level, target);

export function standardWays({ level, target }: Pick<BuildOptions, 'level' | 'target'>): Way[] {
  const levels: OptimizationLevel[] = level === 1 ? [0, 1, 2] : [0, 2];
  return levels.flatMap((level) => [
    hardwareWay(level, target),
    way('software DPD', level, runtimeVariants.soft),
    way('software BID', level, runtimeVariants.bid),
  ]);
}

/** The standard ways, and the larger instruction sets. */
export const everyWay: readonly Way[] = [
  ...standardWays({ level: 2, target: runtimeVariants.base }),
  hardwareWay(2, runtimeVariants.full),
  hardwareWay(2, runtimeVariants.ext),
];

/** Software, each set, and `base` with each further instruction that the program has a use for. */
export function alternativeWays({ level, target }: BuildOptions, program: Program): Way[] {
  const hardware = (isa: DecimalIsa): Way => ({ label: isa, level, target: { ...target, isa } });
  const used = program.instructionsOf(hardware('ext'));
  const further = decimalRows.filter(
    ({ set, mnemonic }) => set === 'extension' || (set !== 'base' && used.has(mnemonic)),
  );
  const isSingle = /^base\+\w+$/.test(target.isa);
  const sets = new Set([...decimalSets, ...(isSingle ? [] : [target.isa])]);
  return [
    { label: 'software', level, target: runtimeVariants.soft },
    ...[...sets].map(hardware),
    ...further.map(({ mnemonic }) => ({ ...hardware(`base+${mnemonic}`), added: mnemonic })),
  ];
}

export const buildTask: Task<{ inputs: readonly Input[]; options: BuildOptions }, Uint8Array> = {
  name: 'build',
  run: ({ inputs, options }, host) => new Build(options, host).executable(inputs),
};

const logger: Input = { name: '<probe logger>', language: 'c' };

/**
 * Builds one program in any way. The builds share one `__DATE__` and `__TIME__`, and a message that
 * several give is shown once.
 */
export class Program {
  readonly host: CompilerHost;
  private readonly inputs: readonly Input[];
  private readonly options: BuildOptions;
  private hasBuilt = false;

  constructor(inputs: readonly Input[], options: BuildOptions, host: CompilerHost) {
    const shown = new Set<string>();
    const report = (text: string): void => {
      // Each build repeats the warnings, but a dump means nothing with its repeated parts left out.
      if (!shown.has(text) || options.printAfter.length > 0) host.report(text);
      shown.add(text);
    };
    this.inputs = inputs;
    this.options = options;
    const started = host.now();
    this.host = { ...host, report, now: () => started };
  }

  executable(way: Way, toObject?: Parameters<Build['executable']>[1]): Uint8Array {
    const build = new Build(this.optionsFor(way), this.host);
    return this.finish(way, () => build.executable(this.inputs, toObject));
  }

  /** They are built side by side where that pays. */
  executables(ways: readonly Way[]): Uint8Array[] {
    const { inputs, host } = this;
    const pieces = ways.map((way) => {
      const job = { inputs, options: this.optionsFor(way) };
      const work = workOf(inputs.filter(isSource), job.options, host);
      const size = work.reduce((sum, each) => sum + each, 0);
      return { job, size, here: (own: CompilerHost) => buildTask.run(job, own) };
    });
    // The runs will want a helper in any case, and it may as well start and warm up now.
    const helpers = Math.max(1, helpersFor(pieces.map(({ size }) => size)));
    const outcomes = sideBySide(host, buildTask, pieces, helpers);
    return ways.map((way, index) => this.finish(way, outcomes[index]));
  }

  /** The mnemonics in the program's own code. */
  instructionsOf(way: Way): Set<string> {
    const found = new Set<string>();
    this.executable(way, (compilation) => {
      const statements = compilation.statements();
      for (const each of statements) if (each.kind === 'instruction') found.add(each.row.mnemonic);
      return compilation.object(statements);
    });
    return found;
  }

  /** One that `logs` reports its operations by itself, so that it needs no simulator. */
  probed(way: Way, logs = false): ProbedBuild {
    const sites: Site[] = [];
    const headers = packageFolder(this.host, 'headers');
    const inputs = logs ? [...this.inputs, logger] : this.inputs;
    const host = withFiles(this.host, { [logger.name]: loggerSource });
    const executable = new Build(this.optionsFor(way), host).executable(
      inputs,
      (compilation, input) => {
        if (input.language !== 'c' || input === logger) return compilation.object();
        const module = compilation.optimised(
          insertProbes(compilation.translated(), sites, headers),
        );
        return compilation.object(compilation.generated(module));
      },
    );
    return { label: way.label, executable, encoding: way.target.encoding, sites };
  }

  private finish(way: Way, build: () => Uint8Array): Uint8Array {
    try {
      const executable = build();
      this.hasBuilt = true;
      return executable;
    } catch (fault) {
      if (!(fault instanceof Abandoned && this.hasBuilt)) throw fault;
      throw new Failure(messages.failsOneWay(way.label));
    }
  }

  private optionsFor({ level, target, party }: Way): BuildOptions {
    const emulate = (this.options.emulate || party === 'qemu') && target.hardDfp;
    return { ...this.options, level, target, emulate, debug: true };
  }
}
