// The ways in which `diff` builds a program.

import * as messages from '../../diagnostics/catalogue/diff.ts';
import { Abandoned } from '../../diagnostics/diagnostics.ts';
import { Build, type Surroundings } from '../../driver/build.ts';
import { Failure } from '../../driver/failure.ts';
import { runtimeVariants } from '../../driver/installation.ts';
import type { BuildOptions, Input } from '../../driver/options.ts';
import type { OptimizationLevel, Target } from '../../ir/target.ts';
import type { ProbedBuild, Site } from '../programs/probe.ts';
import { insertProbes } from './probes.ts';

export interface Way {
  /** Such as `software DPD -O2`. */
  readonly label: string;
  readonly level: OptimizationLevel;
  readonly target: Target;
}

const way = (name: string, level: OptimizationLevel, target: Target): Way => ({
  label: `${name} -O${level}`,
  level,
  target,
});

/** A hardware build of a set beyond the thesis's own is named by that set. */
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

export function alternativeWays({ level, target }: BuildOptions): Way[] {
  const sets = ['base', 'full', 'ext'] as const;
  return [
    { label: 'software', level, target: runtimeVariants.soft },
    ...sets.map((isa) => ({ label: isa, level, target: { ...target, isa } })),
  ];
}

/** Builds one program in any way. A message that several builds give is shown once. */
export class Program {
  private readonly inputs: readonly Input[];
  private readonly options: BuildOptions;
  private readonly surroundings: Surroundings;
  private hasBuilt = false;

  constructor(inputs: readonly Input[], options: BuildOptions, surroundings: Surroundings) {
    const shown = new Set<string>();
    const report = (text: string): void => {
      if (!shown.has(text)) surroundings.report(text);
      shown.add(text);
    };
    this.inputs = inputs;
    this.options = options;
    this.surroundings = { ...surroundings, report };
  }

  executable(way: Way, toObject?: Parameters<Build['executable']>[1]): Uint8Array {
    try {
      const executable = this.buildFor(way).executable(this.inputs, toObject);
      this.hasBuilt = true;
      return executable;
    } catch (fault) {
      if (!(fault instanceof Abandoned && this.hasBuilt)) throw fault;
      throw new Failure(messages.failsOneWay(way.label));
    }
  }

  probed(way: Way): ProbedBuild {
    const sites: Site[] = [];
    const executable = this.buildFor(way).executable(this.inputs, (compilation, { language }) => {
      if (language !== 'c') return compilation.object();
      const module = compilation.optimised(insertProbes(compilation.translated(), sites));
      return compilation.object(compilation.generated(module));
    });
    return { label: way.label, executable, encoding: way.target.encoding, sites };
  }

  private buildFor({ level, target }: Way): Build {
    const emulate = this.options.emulate && target.hardDfp;
    return new Build({ ...this.options, level, target, emulate, debug: true }, this.surroundings);
  }
}
