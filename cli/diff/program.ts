// The output and exit status of `dfpcc diff program.c`.

import { type BuildChoice, compareProgram, requireSources } from '../../difftest/diff/program.ts';
import { jsonReport, junitOf, textReport } from '../../difftest/diff/summary.ts';
import type { Invocation } from '../../driver/flags/parse.ts';
import type { ChosenUnit } from '../../driver/unit-flag.ts';
import { commandHost } from '../compiler-host.ts';
import { writeStream } from '../files.ts';
import { writeOutputs } from '../outputs.ts';
import { checkOutput } from '../overwrite-guard.ts';
import { sharedSimulating, tuneForSimulating } from '../tuning.ts';
import { type LaunchFlags, launchOf } from './launch.ts';
import { outsideHost } from './outside.ts';

export interface ProgramFlags extends LaunchFlags, BuildChoice {
  readonly json?: boolean;
  readonly junit?: string;
}

/** Returns the exit status. */
export function diffProgram(invocation: Invocation, flags: ProgramFlags, unit: ChosenUnit): number {
  const { inputs } = invocation;
  const host = commandHost(sharedSimulating);
  checkOutput(flags.junit, inputs);
  requireSources(invocation, host);
  tuneForSimulating();
  const launch = launchOf(invocation, flags, host, unit);
  const comparison = compareProgram(host, invocation, flags, launch, outsideHost);
  const sources = (path: string) =>
    path === '<stdin>' ? host.readInput('-') : host.files.read(path);
  writeStream('stdout', flags.json ? jsonReport(comparison) : textReport(comparison, sources));
  if (flags.junit !== undefined) {
    writeOutputs([{ path: flags.junit, content: junitOf(inputs[0].name, comparison, sources) }]);
  }
  return { agree: 0, differ: 1, unfinished: 2 }[comparison.verdict];
}
