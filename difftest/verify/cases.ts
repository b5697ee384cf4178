// Where a campaign's cases come from, and the order in which they are asked.

import type { Rounding } from '../../runtime/decimal/core.ts';
import type { Range } from '../campaign/flags.ts';
import type { Encoding } from '../vectors/domains.ts';
import type { Entry } from '../vectors/entry.ts';
import { generate } from '../vectors/generate.ts';
import { operationsFor } from '../vectors/operations.ts';
import { blockSize, type Campaign, orderedCases, positionOf } from '../vectors/order.ts';
import { readVectors } from '../vectors/read.ts';
import { recoded, type Vector } from '../vectors/vector.ts';
import { type Case, caseOf, vectorOfCase } from './tally.ts';

interface GeneratedSource extends Range {
  readonly kind: 'generated';
  readonly seed: number;
  readonly count: number;
  readonly uniform?: boolean;
  readonly sparse?: boolean;
  /** Shared by the threads: how many blocks have been taken. */
  readonly taken: Int32Array;
}

interface FileSource {
  readonly kind: 'files';
  readonly files: readonly { readonly name: string; readonly text: string }[];
  /** Of the files' entries, counted together. */
  readonly range: Range | undefined;
}

interface GivenSource {
  readonly kind: 'given';
  readonly cases: readonly Case[];
}

export interface Cases {
  readonly source: GeneratedSource | FileSource | GivenSource;
  /** The codes of the operations to ask, and the modes. */
  readonly codes: readonly number[];
  readonly roundings: readonly Rounding[];
  readonly encoding: Encoding;
}

/** Takes each entry of a file that is not asked, with its place. */
export type PassOver = (entry: Exclude<Entry, { kind: 'vector' }>, place: string) => void;

function campaignOf({ codes, roundings, encoding }: Cases, source: GeneratedSource): Campaign {
  const { seed, count, uniform, sparse } = source;
  const operations = codes.map((code) => operationsFor(encoding)[code]);
  return { operations, roundings, seed, count, uniform, sparse };
}

/** Takes one block after another that no other thread has. */
function* freeBlocks(source: GeneratedSource): Generator<Range> {
  for (;;) {
    const block = Math.floor(source.start / blockSize) + Atomics.add(source.taken, 0, 1);
    const start = Math.max(block * blockSize, source.start);
    if (start >= source.end) return;
    yield { start, end: Math.min((block + 1) * blockSize, source.end) };
  }
}

function* fromFiles(cases: Cases, { files, range }: FileSource, passOver: PassOver) {
  let index = -1;
  for (const { name, text } of files) {
    for (const [entry, line] of readVectors(text)) {
      index++;
      if (range && (index < range.start || index >= range.end)) continue;
      const origin = `${name}:${line}`;
      if (entry.kind !== 'vector') passOver(entry, origin);
      else {
        const { operation, rounding } = entry.vector;
        const isAsked = cases.codes.includes(operation.code) && cases.roundings.includes(rounding);
        if (isAsked) yield { ...recoded(entry.vector, cases.encoding), index, origin };
        else passOver({ kind: 'skipped', reason: 'unselected' }, origin);
      }
    }
  }
}

/** Generated cases are handed out once, among all who ask. */
export function vectorsOf(cases: Cases, passOver: PassOver = () => {}): Iterable<Vector> {
  const { source } = cases;
  switch (source.kind) {
    case 'generated':
      return orderedCases(campaignOf(cases, source), freeBlocks(source));
    case 'files':
      return fromFiles(cases, source, passOver);
    case 'given':
      return source.cases.map(vectorOfCase);
  }
}

/** The cases that have these numbers, in the order of their numbers. */
export function* numberedCases(cases: Cases, indexes: readonly number[]): Generator<Vector> {
  const { source } = cases;
  if (source.kind === 'generated') {
    const campaign = campaignOf(cases, source);
    for (const index of Float64Array.from(indexes).sort()) yield generate(campaign, index);
    return;
  }
  const wanted = new Set(indexes);
  for (const vector of vectorsOf(cases)) if (wanted.has(vector.index)) yield vector;
}

/** Up to so many of the cases that were asked before one, and after it. */
export function casesAround(cases: Cases, index: number, earlier: number, later: number) {
  const { source } = cases;
  let stretch: Iterable<Vector>;
  if (source.kind === 'generated') {
    const campaign = campaignOf(cases, source);
    const position = positionOf(campaign, index);
    const start = Math.max(position - earlier, source.start);
    stretch = orderedCases(campaign, [{ start, end: Math.min(position + later + 1, source.end) }]);
  } else stretch = vectorsOf(cases);
  const all = Array.from(stretch, caseOf);
  const at = all.findIndex((other) => other.index === index);
  return {
    before: all.slice(Math.max(at - earlier, 0), at),
    after: all.slice(at + 1, at + 1 + later),
  };
}
