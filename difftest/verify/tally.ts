// The results of a campaign, in constant space. A tally is plain data, so that it can pass between
// threads, and tallies merge to the same whole in any order.

import { corners, cornersOf } from '../vectors/coverage.ts';
import type { SkipReason } from '../vectors/entry.ts';
import { operations } from '../vectors/operations.ts';
import { isRight, type Outcome, type Vector, vectorOfBits } from '../vectors/vector.ts';

export interface FailedCase extends Pick<Vector, 'rounding' | 'operands' | 'index' | 'origin'> {
  readonly code: number;
  readonly expected: Outcome;
  readonly actual: Outcome;
}

export interface OperationTally {
  checked: number;
  failed: number;
  /** A bit for each rounding mode that had a case, and for each that had a failure. */
  modes: number;
  failingModes: number;
  /** For each of `corners`, its cases and the mask of their rounding modes. */
  readonly reached: number[];
  readonly reachedModes: number[];
  first: FailedCase | undefined;
}

export interface Tally {
  /** By operation code. */
  readonly operations: OperationTally[];
  readonly skipped: Partial<Record<SkipReason, number>>;
}

export function emptyTally(): Tally {
  const row = (): OperationTally => ({
    checked: 0,
    failed: 0,
    modes: 0,
    failingModes: 0,
    reached: corners.map(() => 0),
    reachedModes: corners.map(() => 0),
    first: undefined,
  });
  return { operations: operations.map(row), skipped: {} };
}

export function failureOf(vector: Vector, actual: Outcome): FailedCase {
  const { operation, rounding, operands, index, origin, expected } = vector;
  return { code: operation.code, rounding, operands, index, origin, expected, actual };
}

/** The failing case, with the reference's answer. */
export function vectorOfFailure({ code, rounding, operands, index }: FailedCase): Vector {
  return vectorOfBits({ operation: operations[code], rounding, operands }, index);
}

export function record(tally: Tally, vector: Vector, actual: Outcome): void {
  const row = tally.operations[vector.operation.code];
  const mode = 1 << vector.rounding;
  row.checked++;
  row.modes |= mode;
  for (let rest = cornersOf(vector); rest !== 0; rest &= rest - 1) {
    const corner = 31 - Math.clz32(rest & -rest);
    row.reached[corner]++;
    row.reachedModes[corner] |= mode;
  }
  if (isRight(vector, actual)) return;
  row.failed++;
  row.failingModes |= mode;
  row.first ??= failureOf(vector, actual);
}

export function recordSkipped(tally: Tally, reason: SkipReason, count = 1): void {
  tally.skipped[reason] = (tally.skipped[reason] ?? 0) + count;
}

export function merge(whole: Tally, part: Tally): void {
  part.operations.forEach((from, code) => {
    const row = whole.operations[code];
    row.checked += from.checked;
    row.failed += from.failed;
    row.modes |= from.modes;
    row.failingModes |= from.failingModes;
    for (const corner of corners.keys()) {
      row.reached[corner] += from.reached[corner];
      row.reachedModes[corner] |= from.reachedModes[corner];
    }
    if (from.first && from.first.index < (row.first?.index ?? Infinity)) row.first = from.first;
  });
  for (const [reason, count] of Object.entries(part.skipped)) {
    recordSkipped(whole, reason as SkipReason, count);
  }
}

export function totals(tally: Tally) {
  const sum = (counts: number[]) => counts.reduce((total, count) => total + count, 0);
  return {
    checked: sum(tally.operations.map((row) => row.checked)),
    failed: sum(tally.operations.map((row) => row.failed)),
    skipped: sum(Object.values(tally.skipped)),
  };
}
