// `diff program.c`, from its flags to the comparison of its builds.

import * as messages from '../../diagnostics/catalogue/driver.ts';
import { isSource } from '../../driver/build.ts';
import { Failure } from '../../driver/failure.ts';
import type { Invocation } from '../../driver/flags/parse.ts';
import type { CompilerHost } from '../../driver/host.ts';
import { choice } from '../campaign/flags.ts';
import { LibraryAnswers } from '../programs/library-answers.ts';
import { alternativeWays, Program, standardWays } from './builds.ts';
import { type Comparison, compareWays, type Settings } from './compare.ts';
import { requireParties, withParties } from './outside/compare.ts';
import { type OutsideHost, parties } from './outside/host.ts';
import { WatchedWorld } from './outside/world.ts';
import { savingsOf } from './savings.ts';

export interface BuildChoice {
  readonly alternatives?: boolean;
  readonly bid: boolean;
  /** Outside parties, with commas between. */
  readonly with?: string;
}

export function requireSources({ inputs }: Invocation, host: CompilerHost): void {
  if (inputs.length === 0) throw new Failure(messages.noInputs());
  if (inputs.some(isSource)) return;
  // If the file is missing, report that instead.
  if (inputs[0].language === 'object') host.readInput(inputs[0].name);
  throw new Failure(messages.needsSources('diff'));
}

export function compareProgram(
  host: CompilerHost,
  invocation: Invocation,
  { alternatives, bid, with: list }: BuildChoice,
  launch: Settings,
  outside?: OutsideHost,
): Comparison {
  const { options, inputs } = invocation;
  const program = new Program(inputs, options, host);
  const ways = (alternatives ? alternativeWays(options, program) : standardWays(options)).filter(
    ({ target }) => bid || target.encoding !== 'bid',
  );
  const settings = { ...launch, library: new LibraryAnswers(host), ranksRoutines: alternatives };
  if (list === undefined || !outside) {
    const comparison = compareWays(program, ways, settings);
    return alternatives ? { ...comparison, savings: savingsOf(host, comparison.runs) } : comparison;
  }
  const named = [...new Set(list.split(',').map((word) => choice('party', word.trim(), parties)))];
  requireParties(named, invocation, outside);
  const watched = new WatchedWorld(launch.world);
  const own = compareWays(program, ways, { ...settings, world: watched.world });
  return withParties(own, named, { host, outside, invocation, program, settings, watched });
}
