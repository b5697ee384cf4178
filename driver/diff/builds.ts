// The ways in which `diff` builds a program.

import type { OptimizationLevel, Target } from '../../ir/target.ts';
import { Build, type Surroundings } from '../build.ts';
import { runtimeVariants } from '../installation.ts';
import type { BuildOptions, Input } from '../options.ts';

export interface Way {
  /** Such as `software DPD`. */
  readonly name: string;
  readonly level: OptimizationLevel;
  readonly target: Target;
}

export const labelOf = ({ name, level }: Way): string => `${name} -O${level}`;

export function standardWays({ level, target }: BuildOptions): Way[] {
  const levels: OptimizationLevel[] = level === 1 ? [0, 1, 2] : [0, 2];
  return levels.flatMap((level) => [
    { name: 'hardware', level, target },
    { name: 'software DPD', level, target: runtimeVariants.soft },
    { name: 'software BID', level, target: runtimeVariants.bid },
  ]);
}

/** Builds the program each way. A message that several builds give is shown once. */
export function buildEachWay(
  ways: readonly Way[],
  inputs: readonly Input[],
  options: BuildOptions,
  surroundings: Surroundings,
): Uint8Array[] {
  const shown = new Set<string>();
  const report = (text: string): void => {
    if (!shown.has(text)) surroundings.report(text);
    shown.add(text);
  };
  return ways.map(({ level, target }) => {
    const emulate = options.emulate && target.hardDfp;
    const build = new Build(
      { ...options, level, target, emulate, debug: true },
      { ...surroundings, report },
    );
    return build.executable(inputs);
  });
}
