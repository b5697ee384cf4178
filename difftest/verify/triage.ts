// Sorts a campaign's failures by kind and operation, and finds the corners in which they cluster.

import { bitOf, type Kind, kinds, worstOf } from './kinds.ts';
import {
  type FailedCase,
  type FailureGroup,
  features,
  type OperationTally,
  sum,
  type Tally,
} from './tally.ts';

export interface Cluster {
  /** Missing for failures that keep to no corner. */
  readonly corner: (typeof features)[number] | undefined;
  /** Those that no earlier cluster has, and all the operation's cases in the corner. */
  readonly failed: number;
  readonly cases: number;
  /** The first of them, and the simplest that is like it. */
  readonly found: FailedCase;
  smallest: FailedCase;
  /** Whether it is right when it is asked alone. */
  needsOthers: boolean;
}

/** The failures of one kind in one operation. */
export interface Finding {
  readonly kind: Kind;
  readonly code: number;
  readonly failed: number;
  readonly clusters: readonly Cluster[];
}

/** The last takes all that is left. */
const clusterLimit = 6;

const countOf = (groups: readonly FailureGroup[]) => sum(groups.map(({ count }) => count));

/**
 * Each cluster is the corner that best matches the failures left: their number there, times the
 * square of the share of its cases that they are. Separate faults tend to fall into separate clusters.
 */
function clustersOf(row: OperationTally, all: readonly FailureGroup[]): Cluster[] {
  const clusters: Cluster[] = [];
  let avoids = 0;
  for (let left = all; left.length > 0; ) {
    const anywhere = { corner: undefined, keeps: 0, cases: row.checked, groups: left };
    const inCorners = features.map((corner, at) => {
      const groups = left.filter((group) => group.features & (1 << at));
      return { corner, keeps: 1 << at, cases: row.reached[at], groups };
    });
    const score = ({ groups, cases }: Pick<typeof anywhere, 'groups' | 'cases'>) =>
      countOf(groups) ** 3 / (cases || 1) ** 2;
    const { corner, keeps, cases, groups } = [
      anywhere,
      ...(clusters.length + 1 < clusterLimit ? inCorners : []),
    ].reduce((best, next) => (score(next) > score(best) ? next : best));
    const { first } = groups.reduce((a, b) => (b.first.index < a.first.index ? b : a));
    const found = { ...first, keeps, avoids };
    const failed = countOf(groups);
    clusters.push({ corner, failed, cases, found, smallest: found, needsOthers: false });
    avoids |= keeps;
    left = left.filter((group) => !groups.includes(group));
  }
  return clusters;
}

/** Worst first. A case counts under the worst way in which it is wrong. */
export function triage({ operations }: Tally): Finding[] {
  const rows = [...operations].sort(([a], [b]) => a - b);
  return kinds.flatMap((kind) =>
    rows.flatMap(([code, row]) => {
      const groups = [...row.groups.values()].filter(
        ({ first }) => worstOf(first.differences) === bitOf(kind),
      );
      const failed = countOf(groups);
      return failed > 0 ? { kind, code, failed, clusters: clustersOf(row, groups) } : [];
    }),
  );
}
