// One thread's share of a campaign.

import type { Rounding } from '../../runtime/decimal/core.ts';
import type { Range } from '../campaign/flags.ts';
import type { TaskHost } from '../campaign/host.ts';
import type { LineFault } from '../vectors/entry.ts';
import { generateRange } from '../vectors/generate.ts';
import { operations } from '../vectors/operations.ts';
import { readVectors } from '../vectors/read.ts';
import { type Vector, vectorOfBits } from '../vectors/vector.ts';
import { Breakdown, findBreakingRequest } from './implementation.ts';
import { requestLine } from './protocol.ts';
import { emptyTally, record, recordSkipped, type Tally } from './tally.ts';
import { forRerun, openTarget, type VerifyTarget } from './target.ts';

interface GeneratedSource extends Range {
  readonly kind: 'generated';
  readonly seed: number;
  readonly uniform?: boolean;
  /** Shared by the threads: how many blocks have been taken. */
  readonly taken: Int32Array;
}

interface FileSource {
  readonly kind: 'files';
  readonly files: readonly { readonly name: string; readonly text: string }[];
  /** Of the files' entries, counted together. */
  readonly range: Range | undefined;
}

interface SingleSource {
  readonly kind: 'single';
  readonly operands: readonly bigint[];
}

export interface Job {
  readonly target: VerifyTarget;
  readonly source: GeneratedSource | FileSource | SingleSource;
  /** The codes of the operations to ask, and the modes. */
  readonly codes: readonly number[];
  readonly roundings: readonly Rounding[];
}

export type Cases = Omit<Job, 'target'>;

export type JobEvent =
  | { readonly kind: 'tally'; readonly tally: Tally }
  | {
      readonly kind: 'bad';
      readonly place: string;
      readonly fault: LineFault;
      readonly word: string;
    }
  | { readonly kind: 'breakdown'; readonly text: string; readonly request: string | undefined };

/** Cases are taken, and results reported, this many at a time. */
export const blockSize = 4096;

/** The timeout while bisecting. A program that hangs has had the full one already. */
const probeSeconds = 1;

function* generated({ codes, roundings }: Cases, source: GeneratedSource): Generator<Vector> {
  const plan = { ...source, operations: codes.map((code) => operations[code]), roundings };
  for (;;) {
    const start = source.start + blockSize * Atomics.add(source.taken, 0, 1);
    if (start >= source.end) return;
    yield* generateRange(plan, start, Math.min(start + blockSize, source.end));
  }
}

function* fromFiles(job: Cases, { files, range }: FileSource, report: (event: JobEvent) => void) {
  const skips = emptyTally();
  let index = -1;
  for (const { name, text } of files) {
    for (const [entry, line] of readVectors(text)) {
      index++;
      if (range && (index < range.start || index >= range.end)) continue;
      const origin = `${name}:${line}`;
      if (entry.kind === 'bad') report({ ...entry, place: origin });
      else if (entry.kind === 'skipped') recordSkipped(skips, entry.reason);
      else {
        const { operation, rounding } = entry.vector;
        const isAsked = job.codes.includes(operation.code) && job.roundings.includes(rounding);
        if (isAsked) yield { ...entry.vector, index, origin };
        else recordSkipped(skips, 'unselected');
      }
    }
  }
  report({ kind: 'tally', tally: skips });
}

export function vectorsOf(job: Cases, report: (event: JobEvent) => void): Iterable<Vector> {
  const { source, codes, roundings } = job;
  switch (source.kind) {
    case 'generated':
      return generated(job, source);
    case 'files':
      return fromFiles(job, source, report);
    case 'single': {
      const request = { operation: operations[codes[0]], rounding: roundings[0], ...source };
      return [vectorOfBits(request, 0)];
    }
  }
}

export async function runJob(
  job: Job,
  report: (event: JobEvent) => void,
  host: TaskHost,
  stop?: AbortSignal,
) {
  const { target } = job;
  let tally = emptyTally();
  let count = 0;
  // Early reports come sooner, so that a slow implementation shows progress too.
  const advance = () => {
    if (++count % (count < blockSize ? 64 : blockSize) !== 0) return;
    report({ kind: 'tally', tally });
    tally = emptyTally();
  };
  const implementation = openTarget(host, target, stop, () => {
    recordSkipped(tally, 'declined');
    advance();
  });
  try {
    await implementation(vectorsOf(job, report), (vector, outcome) => {
      record(tally, vector, outcome);
      advance();
    });
  } catch (fault) {
    if (stop?.aborted) return;
    if (!(fault instanceof Breakdown)) throw fault;
    const request = await findBreakingRequest(
      fault.suspects,
      openTarget(host, forRerun(target, probeSeconds), stop),
    );
    report({ kind: 'breakdown', text: fault.message, request: request && requestLine(request) });
  } finally {
    report({ kind: 'tally', tally });
  }
}
