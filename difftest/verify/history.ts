// Finds the shortest sequence in which a case fails that is right by itself. Each trial has a run
// of the implementation to itself, so that no state is left from another.

import { exactInteger, Rounding } from '../../runtime/decimal/core.ts';
import { operationsFor } from '../vectors/operations.ts';
import { type Cases, casesAround } from './cases.ts';
import type { Case, FailedCase } from './tally.ts';

/** Asks the sequence, and gives the failure if it is of the same kind again. */
export type Trial = (failure: FailedCase) => Promise<FailedCase | undefined>;

/** How many earlier cases are tried. A pipeline can also be upset by the few that follow. */
const reaches = [1, 8, 128, 4096, 2 ** 18];
const laterCases = 8;

const trialLimit = 150;

/** A longer sequence keeps its operands, and is not printed. */
export const longestShown = 16;

/** Drops halves, then quarters and so on, from the end that is far from the failure. */
async function shortened(failure: FailedCase, side: 'before' | 'after', trial: Trial) {
  let best = failure;
  let trials = 0;
  const inward = (cases: readonly Case[] = []) => (side === 'before' ? cases : cases.toReversed());
  for (let size = inward(best[side]).length; size > 0; size = size > 1 ? (size + 1) >> 1 : 0) {
    for (let start = 0; start < inward(best[side]).length && trials++ < trialLimit; ) {
      const cases = inward(inward(best[side]).toSpliced(start, size));
      const shorter = await trial({ ...best, [side]: cases });
      if (shorter) best = shorter;
      else start += size;
    }
  }
  return best;
}

/** The case with ones for operands and the usual mode, or with only one of those changes. */
function plainerCases<T extends Case>(given: T): T[] {
  const { inputs } = operationsFor(given.encoding)[given.code];
  const operands = inputs.map((domain) => domain.encode(exactInteger(1n)));
  const rounding = Rounding.tiesToEven;
  const changes =
    given.rounding === rounding
      ? [{ operands }]
      : [{ operands, rounding }, { operands }, { rounding }];
  return changes.map((change) => ({ ...given, ...change }));
}

/** The sequences in which one member is replaced. */
export function withEachMember(failure: FailedCase, replacements: (member: Case) => Case[]) {
  const { before = [], after = [] } = failure;
  const others = (side: 'before' | 'after', cases: readonly Case[]) =>
    cases.map((member, at) =>
      replacements(member).map((other) => ({ ...failure, [side]: cases.with(at, other) })),
    );
  return [...others('before', before), ...others('after', after)];
}

async function plainer(failure: FailedCase, trial: Trial): Promise<FailedCase> {
  let best = failure;
  const takeFirst = async (candidates: readonly FailedCase[]) => {
    for (const candidate of candidates) {
      const found = await trial(candidate);
      if (found) return found;
    }
    return best;
  };
  const others = withEachMember(best, plainerCases).length;
  if (others > longestShown) return best;
  for (let at = 0; at < others; at++)
    best = await takeFirst(withEachMember(best, plainerCases)[at]);
  return takeFirst(plainerCases(best));
}

/** Gives nothing if no stretch of the campaign makes the case fail again. */
export async function shortestSequence(failure: FailedCase, cases: Cases, trial: Trial) {
  for (const reach of reaches) {
    const around = casesAround(cases, failure.index, reach, reach > 1 ? laterCases : 0);
    const found = await trial({ ...failure, ...around, keeps: 0, avoids: 0 });
    if (found) {
      const short = await shortened(await shortened(found, 'before', trial), 'after', trial);
      return plainer(short, trial);
    }
    if (reach > 1 && around.before.length < reach) break;
  }
  return undefined;
}
