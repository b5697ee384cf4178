// Runs a program's builds, sorts them by what they did, and looks for the cause of a difference.

import type { DecimalUnit } from '../../simulator/units/unit.ts';
import { findRecoding, type Recoding } from '../programs/encodings.ts';
import type { Divergence } from '../programs/operation.ts';
import { differences, type Launch, type Outcome, outcomeOf } from '../programs/outcome.ts';
import { firstDivergence } from '../programs/probe.ts';
import type { Program, Way } from './builds.ts';
import type { Party } from './outside/host.ts';
import { type Run, type RunSettings, runsBehind, withOptions } from './runs.ts';
import type { Saving } from './savings.ts';

/** The known faults of an outside party that may be behind its difference. */
export interface KnownFaults {
  readonly party: Party;
  readonly faults: readonly string[];
}

export type Cause = Finding & { readonly known?: KnownFaults };

type Finding =
  | { readonly kind: 'operation'; readonly divergence: Divergence }
  /** Only BID stands apart, and none of its operations gave another number. */
  | { readonly kind: 'encoding'; readonly example: Recoding | undefined }
  | { readonly kind: 'elsewhere'; readonly agreed: number }
  /** A limit ended the search before it had found anything. */
  | { readonly kind: 'unknown'; readonly agreed: number }
  /** An outside party gives our result for each operation that it could be asked. */
  | { readonly kind: 'unrepeated'; readonly agreed: number; readonly omitted: number }
  /** The builds agree once they have probes. */
  | { readonly kind: 'hidden' };

export interface Comparison {
  /** `unfinished` means that a build ran out of instructions or of room for output, and that no others differ. */
  readonly verdict: 'agree' | 'differ' | 'unfinished';
  readonly runs: readonly Run[];
  /** The finished runs, in groups that agree. The largest is first. */
  readonly groups: readonly (readonly Run[])[];
  readonly cause: Cause | undefined;
  /** Under `--alternatives`. */
  readonly savings?: readonly Saving[];
}

export interface Settings extends RunSettings {
  readonly options: Launch['options'] & { unit: DecimalUnit; maxInstructions: number };
}

/** How many times the instructions of the first build another may take before it is stopped. */
const slowdownLimit = 20;

/** Adds a run to the group that it agrees with, whose copy of the outputs then serves for it. */
export function joinGroup(run: Run, groups: Run[][]): Run {
  const group = groups.find(([first]) => differences(first.outcome, run.outcome).length === 0);
  if (!group) {
    groups.push([run]);
    return run;
  }
  run.outcome.discard();
  const member = { ...run, outcome: { ...run.outcome, outputs: group[0].outcome.outputs } };
  group.push(member);
  return member;
}

/** The largest first, and otherwise in the order of `runs`. */
function sorted(groups: readonly Run[][], runs: readonly Run[]): Run[][] {
  return groups
    .map((group) => runs.filter((run) => group.includes(run)))
    .sort((a, b) => b.length - a.length || runs.indexOf(a[0]) - runs.indexOf(b[0]));
}

const isBid = ({ way }: Run) => way.target.encoding === 'bid';

/** Two runs that disagree, and are otherwise as alike as can be. */
function contrastingPair([majority, ...others]: readonly Run[][]): [Run, Run] {
  const odd = others.flat().find((run) => !isBid(run)) ?? others[0][0];
  const likeness = ({ way }: Run) =>
    2 * Number(way.target.encoding === odd.way.target.encoding) +
    Number(way.level === odd.way.level) +
    Number(way.target.hardDfp === odd.way.target.hardDfp);
  return [majority.reduce((best, run) => (likeness(run) > likeness(best) ? run : best)), odd];
}

function recodingOf(dpd: Outcome, bid: Outcome): Recoding | undefined {
  const found = [...dpd.outputs].map(([name, contents]) => {
    const other = bid.outputs.get(name);
    return other && findRecoding(contents, other);
  });
  return found.find((recoding) => recoding !== undefined);
}

function findCause(program: Program, groups: readonly Run[][], settings: Settings): Cause {
  const pair = contrastingPair(groups);
  const [first, second] = pair.map(({ way }) => program.probed(way));
  const { divergence, agreed, isPartial } = firstDivergence(first, second, settings);
  if (isPartial) return { kind: 'unknown', agreed };
  const isBidAlone = groups.every((group, at) => group.every((run) => isBid(run) === at > 0));
  if (divergence && (divergence.in === 'result' || !isBidAlone)) {
    return { kind: 'operation', divergence };
  }
  const [a, b] = [first, second].map(({ executable }) => outcomeOf(executable, settings));
  if (!a.isFinished || !b.isFinished) return { kind: 'unknown', agreed };
  if (differences(a, b).length === 0) return { kind: 'hidden' };
  if (isBidAlone && groups.length === 2 && groups[1].length > 1) {
    return { kind: 'encoding', example: recodingOf(pair[0].outcome, pair[1].outcome) };
  }
  return divergence ? { kind: 'operation', divergence } : { kind: 'elsewhere', agreed };
}

/** Everything is built before anything runs, so that an error comes at once. */
export function compareWays(program: Program, ways: readonly Way[], given: Settings): Comparison {
  const builds = program.executables(ways).map((executable, at) => ({ way: ways[at], executable }));
  // Optimised software goes first: it reaches the limit soonest, having no instructions to check.
  const scout =
    builds.findLast(({ way: { target } }) => !target.hardDfp && target.encoding === 'dpd') ??
    builds[0];
  const others = builds.filter((built) => built !== scout);
  const settingsAfter = ({ outcome }: Run): Settings => {
    const allowance = slowdownLimit * outcome.instructions;
    return withOptions(given, {
      maxInstructions: Math.max(given.options.maxInstructions, allowance),
    });
  };
  const { first, rest } = runsBehind(scout, others, program.host, given, settingsAfter);
  if (!first.outcome.isFinished) {
    return { verdict: 'unfinished', runs: [first], groups: [], cause: undefined };
  }
  const found = [[first]];
  const runs = builds.map((built) => {
    if (built === scout) return first;
    const run = rest[others.indexOf(built)]();
    return run.outcome.isFinished ? joinGroup(run, found) : run;
  });
  const groups = sorted(found, runs);
  const divergence = runs.find(({ mismatch }) => mismatch)?.mismatch;
  if (divergence)
    return { verdict: 'differ', runs, groups, cause: { kind: 'operation', divergence } };
  if (groups.length > 1) {
    return {
      verdict: 'differ',
      runs,
      groups,
      cause: findCause(program, groups, settingsAfter(first)),
    };
  }
  const verdict = groups[0].length === runs.length ? 'agree' : 'unfinished';
  return { verdict, runs, groups, cause: undefined };
}
