// `dfpcc diff program.c`: what the builds share, and the report.

import * as messages from '../../diagnostics/catalogue/driver.ts';
import { alternativeWays, Program, standardWays } from '../../difftest/diff/builds.ts';
import { compareWays, type Settings } from '../../difftest/diff/compare.ts';
import { jsonReport, junitOf, textReport } from '../../difftest/diff/summary.ts';
import { buildRuntimeAdapter } from '../../difftest/verify/runtime-adapter.ts';
import { isSource } from '../../driver/build.ts';
import { Failure } from '../../driver/failure.ts';
import type { Invocation } from '../../driver/flags/parse.ts';
import type { CompilerHost } from '../../driver/host.ts';
import { commandHost } from '../compiler-host.ts';
import { writeStream } from '../files.ts';
import { writeOutputs } from '../outputs.ts';
import { checkOutput } from '../overwrite-guard.ts';
import { type LaunchFlags, launchOf, remembered } from './launch.ts';

export interface ProgramFlags extends LaunchFlags {
  readonly alternatives?: boolean;
  readonly bid: boolean;
  readonly json?: boolean;
  readonly junit?: string;
}

function settingsOf(invocation: Invocation, flags: ProgramFlags, host: CompilerHost): Settings {
  return {
    ...launchOf(invocation, flags, host),
    adapter: remembered<void, Uint8Array>(() => buildRuntimeAdapter(host, 'soft')),
    ranksRoutines: flags.alternatives,
  };
}

function checkInputs({ inputs }: Invocation, flags: ProgramFlags, host: CompilerHost): void {
  if (inputs.length === 0) throw new Failure(messages.noInputs());
  checkOutput(flags.junit, inputs);
  if (inputs.some(isSource)) return;
  // That the file is missing is the better message, if it is.
  if (inputs[0].language === 'object') host.readInput(inputs[0].name);
  throw new Failure(messages.needsSources('diff'));
}

/** Returns the exit status. */
export function diffProgram(invocation: Invocation, flags: ProgramFlags): number {
  const { options, inputs } = invocation;
  const host = commandHost();
  checkInputs(invocation, flags, host);
  const settings = settingsOf(invocation, flags, host);
  const ways = (flags.alternatives ? alternativeWays : standardWays)(options).filter(
    ({ target }) => flags.bid || target.encoding !== 'bid',
  );
  const comparison = compareWays(new Program(inputs, options, host), ways, settings);
  const sources = (path: string) =>
    path === '<stdin>' ? host.readInput('-') : host.files.read(path);
  writeStream('stdout', flags.json ? jsonReport(comparison) : textReport(comparison, sources));
  if (flags.junit !== undefined) {
    writeOutputs([{ path: flags.junit, content: junitOf(inputs[0].name, comparison, sources) }]);
  }
  return { agree: 0, differ: 1, unfinished: 2 }[comparison.verdict];
}
