// Shrinks a campaign's failures once it is over, and finds those that depend on earlier cases.

import type { TaskHost } from '../campaign/host.ts';
import { operations } from '../vectors/operations.ts';
import { isRight, withExpected } from '../vectors/vector.ts';
import { Breakdown, type Implementation } from './implementation.ts';
import type { Job } from './job.ts';
import { shrink } from './shrink.ts';
import { type FailedCase, vectorOfFailure } from './tally.ts';
import { forRerun, openTarget } from './target.ts';

export interface ShrunkFailure {
  readonly found: FailedCase;
  readonly smallest: FailedCase;
  /** For a case that fails only after others: the flags that ask all those before it again. */
  readonly history?: readonly string[];
}

export const unshrunk = (failures: readonly FailedCase[]): ShrunkFailure[] =>
  failures.map((found) => ({ found, smallest: found }));

async function failsAlone(failure: FailedCase, implementation: Implementation): Promise<boolean> {
  let fails = false;
  const vector = withExpected(vectorOfFailure(failure), failure.expected);
  await implementation([vector], (_, outcome) => {
    fails = !isRight(vector, outcome);
  });
  return fails;
}

function flagsUpTo({ source, codes, roundings }: Job, { index }: FailedCase): string[] {
  const mnemonics = codes.map((code) => operations[code].mnemonic);
  const flags = ['--operations', mnemonics.join(), '--rounding', roundings.join()];
  if (source.kind === 'files') flags.push('--vectors', ...source.files.map(({ name }) => name));
  if (source.kind !== 'generated') return flags;
  if (source.uniform) flags.push('--uniform');
  return [...flags, '--seed', String(source.seed), '--count', String(index + 1)];
}

/** Shrinks each failure, unless a user's program needs earlier requests to show it. */
export async function shrinkFailures(
  host: TaskHost,
  job: Job,
  failures: readonly FailedCase[],
  stop: AbortSignal,
) {
  const implementation = openTarget(host, forRerun(job.target), stop);
  const dependent = new Set<FailedCase>();
  const shrunk: FailedCase[] = [];
  try {
    for (const failure of failures) {
      const isStateless = job.target.kind !== 'program';
      if (isStateless || (await failsAlone(failure, implementation))) shrunk.push(failure);
      else dependent.add(failure);
    }
    await shrink(shrunk, implementation);
  } catch (fault) {
    // The failures stand even if a simpler case stops the implementation altogether.
    if (!stop.aborted && !(fault instanceof Breakdown)) throw fault;
  }
  return failures.map((found): ShrunkFailure => {
    const history = dependent.has(found) ? flagsUpTo(job, found) : undefined;
    return { found, smallest: shrunk.find(({ code }) => code === found.code) ?? found, history };
  });
}
