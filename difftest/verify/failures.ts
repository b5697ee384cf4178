// Shrinks a campaign's failures once it is over, and finds those that depend on other cases.

import type { TaskHost } from '../campaign/host.ts';
import { isRight, withExpected } from '../vectors/vector.ts';
import { longestShown, shortestSequence, type Trial } from './history.ts';
import { Breakdown, type Implementation } from './implementation.ts';
import type { Job } from './job.ts';
import { alike, shrink } from './shrink.ts';
import { type FailedCase, vectorOfCase } from './tally.ts';
import { forRerun, openTarget } from './target.ts';
import type { Cluster, Finding } from './triage.ts';

/** A search takes dozens of runs, and one fault of order shows in many clusters. */
const searchLimit = 10;

function trialsOn(implementation: Implementation, { ignored }: Job, found: FailedCase): Trial {
  return async (failure) => {
    const { before = [], after = [] } = failure;
    const own = vectorOfCase(failure);
    // A file's answer holds for its own request.
    const isAsFound = failure.operands === found.operands && failure.rounding === found.rounding;
    const vector = isAsFound ? withExpected(own, found.expected) : own;
    let again: FailedCase | undefined;
    const requests = [...before.map(vectorOfCase), vector, ...after.map(vectorOfCase)];
    await implementation(requests, (request, outcome) => {
      if (request === vector) again = alike(failure, vector, outcome, ignored);
    });
    return again;
  };
}

/** Improves the findings in place, so that an interruption loses nothing. */
async function reduce(job: Job, findings: readonly Finding[], implementation: Implementation) {
  const trial = ({ found }: Cluster) => trialsOn(implementation, job, found);
  // Every finding's first cluster comes before any second one.
  const clusters = [
    ...findings.map(({ clusters }) => clusters[0]),
    ...findings.flatMap(({ clusters }) => clusters.slice(1)),
  ];
  const open: Cluster[] = [];
  let searches = 0;
  for (const cluster of clusters) {
    const { found } = cluster;
    cluster.needsOthers = !(await trial(cluster)(found));
    if (cluster.needsOthers) {
      const sequence =
        searches++ < searchLimit && (await shortestSequence(found, job, trial(cluster)));
      if (!sequence) continue;
      cluster.smallest = sequence;
    }
    const { before = [], after = [], expected } = cluster.smallest;
    const isReferenceAgreed = isRight(vectorOfCase(cluster.smallest), expected);
    if (isReferenceAgreed && before.length + after.length <= longestShown) open.push(cluster);
  }
  const shrunk = open.map(({ smallest }) => smallest);
  try {
    await shrink(shrunk, implementation, job.ignored);
  } catch (fault) {
    // The failures stand even if a simpler case stops the implementation altogether.
    if (!(fault instanceof Breakdown)) throw fault;
  }
  // Shrinking asks many cases in one run, where one may fail because of another.
  for (const [at, cluster] of open.entries()) {
    if (shrunk[at] === cluster.smallest) continue;
    cluster.smallest = (await trial(cluster)(shrunk[at])) ?? cluster.smallest;
  }
}

export async function shrinkFindings(
  host: TaskHost,
  job: Job,
  findings: readonly Finding[],
  stop: AbortSignal,
): Promise<void> {
  if (findings.length === 0) return;
  try {
    await reduce(job, findings, openTarget(host, forRerun(job.target), stop));
  } catch (fault) {
    if (!stop.aborted && !(fault instanceof Breakdown)) throw fault;
  }
}
