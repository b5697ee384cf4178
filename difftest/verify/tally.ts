// The results of a campaign, in constant space. A tally is plain data, so that it can pass between
// threads, and tallies merge to the same whole in any order.

import { Flag } from '../../runtime/decimal/core.ts';
import { corners, cornersOf } from '../vectors/coverage.ts';
import type { Encoding } from '../vectors/domains.ts';
import type { SkipReason } from '../vectors/entry.ts';
import { operationsFor } from '../vectors/operations.ts';
import { type OperationResult, type Vector, vectorOfBits } from '../vectors/vector.ts';
import { differencesOf, worstOf } from './kinds.ts';

/** A request as plain data. */
export interface Case extends Pick<Vector, 'rounding' | 'operands' | 'index'> {
  readonly code: number;
  readonly encoding: Encoding;
}

export interface FailedCase extends Case {
  readonly origin?: string;
  readonly expected: OperationResult;
  readonly actual: OperationResult;
  /** A mask of `kinds`, without those that are ignored. */
  readonly differences: number;
  /** For a case that is right by itself: those among which it fails. */
  readonly before?: readonly Case[];
  readonly after?: readonly Case[];
  /** Masks of `features` that a simpler case must have too, and must not have. */
  readonly keeps?: number;
  readonly avoids?: number;
}

/** What failures may have in common. */
export const features = [...corners, 'inexact'] as const;

export const featuresOf = (vector: Vector) =>
  cornersOf(vector) | (vector.expected.flags & Flag.inexact ? 1 << corners.length : 0);

/** The failures of one operation that have the same worst kind and the same features. */
export interface FailureGroup {
  readonly features: number;
  count: number;
  first: FailedCase;
}

export interface OperationTally {
  checked: number;
  failed: number;
  /** The cases that differ only in what is ignored. */
  excused: number;
  /** A bit for each rounding mode that had a case, and for each that had a failure. */
  modes: number;
  failingModes: number;
  /** For each of `features`, its cases and the mask of their rounding modes. */
  readonly reached: number[];
  readonly reachedModes: number[];
  readonly groups: Map<number, FailureGroup>;
}

export interface Tally {
  /** By operation code. One that has had no case has no entry. */
  readonly operations: Map<number, OperationTally>;
  readonly skipped: Partial<Record<SkipReason, number>>;
  /** The number of every case that failed, where the failures are to be saved. */
  readonly failedIndexes?: number[];
}

export const emptyTally = (savesFailures = false): Tally => ({
  operations: new Map(),
  skipped: {},
  failedIndexes: savesFailures ? [] : undefined,
});

function rowOf({ operations }: Tally, code: number): OperationTally {
  let row = operations.get(code);
  if (!row) {
    const [reached, reachedModes] = [features.map(() => 0), features.map(() => 0)];
    const groups = new Map();
    row = {
      checked: 0,
      failed: 0,
      excused: 0,
      modes: 0,
      failingModes: 0,
      reached,
      reachedModes,
      groups,
    };
    operations.set(code, row);
  }
  return row;
}

export function caseOf({ operation: { code, encoding }, rounding, operands, index }: Vector): Case {
  return { code, encoding, rounding, operands, index };
}

export function failureOf(vector: Vector, actual: OperationResult, ignored = 0): FailedCase {
  const { origin, expected } = vector;
  const differences = differencesOf(vector, actual) & ~ignored;
  return { ...caseOf(vector), origin, expected, actual, differences };
}

/** With the reference's answer. */
export function vectorOfCase({ code, encoding, rounding, operands, index }: Case): Vector {
  return vectorOfBits({ operation: operationsFor(encoding)[code], rounding, operands }, index);
}

export function record(
  tally: Tally,
  vector: Vector,
  actual: OperationResult,
  ignored: number,
): void {
  const row = rowOf(tally, vector.operation.code);
  const mode = 1 << vector.rounding;
  const found = featuresOf(vector);
  row.checked++;
  row.modes |= mode;
  for (let rest = found; rest !== 0; rest &= rest - 1) {
    const feature = 31 - Math.clz32(rest & -rest);
    row.reached[feature]++;
    row.reachedModes[feature] |= mode;
  }
  const differences = differencesOf(vector, actual);
  if (differences === 0) return;
  if ((differences & ~ignored) === 0) {
    row.excused++;
    return;
  }
  row.failed++;
  row.failingModes |= mode;
  tally.failedIndexes?.push(vector.index);
  const key = (worstOf(differences & ~ignored) << features.length) | found;
  addGroup(row, key, { features: found, count: 1, first: failureOf(vector, actual, ignored) });
}

function addGroup({ groups }: OperationTally, key: number, part: FailureGroup): void {
  const group = groups.get(key);
  if (!group) groups.set(key, part);
  else {
    group.count += part.count;
    if (part.first.index < group.first.index) group.first = part.first;
  }
}

export function recordSkipped(tally: Tally, reason: SkipReason, count = 1): void {
  tally.skipped[reason] = (tally.skipped[reason] ?? 0) + count;
}

export function merge(whole: Tally, part: Tally): void {
  for (const [code, from] of part.operations) {
    const row = rowOf(whole, code);
    row.checked += from.checked;
    row.failed += from.failed;
    row.excused += from.excused;
    row.modes |= from.modes;
    row.failingModes |= from.failingModes;
    for (const feature of features.keys()) {
      row.reached[feature] += from.reached[feature];
      row.reachedModes[feature] |= from.reachedModes[feature];
    }
    for (const [key, group] of from.groups) addGroup(row, key, group);
  }
  for (const [reason, count] of Object.entries(part.skipped)) {
    recordSkipped(whole, reason as SkipReason, count);
  }
  whole.failedIndexes?.push(...(part.failedIndexes ?? []));
}

export const sum = (counts: readonly number[]) => counts.reduce((all, count) => all + count, 0);

export function totals(tally: Tally) {
  const rows = [...tally.operations.values()];
  return {
    checked: sum(rows.map((row) => row.checked)),
    failed: sum(rows.map((row) => row.failed)),
    excused: sum(rows.map((row) => row.excused)),
    skipped: sum(Object.values(tally.skipped)),
  };
}
