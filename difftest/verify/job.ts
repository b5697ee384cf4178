// One thread's share of a campaign.

import type { TaskHost } from '../campaign/host.ts';
import type { LineFault } from '../vectors/entry.ts';
import { blockSize } from '../vectors/order.ts';
import { type Cases, type PassOver, vectorsOf } from './cases.ts';
import { Breakdown, findBreakingRequest } from './implementation.ts';
import { requestLine } from './protocol.ts';
import { watchSequences } from './sequences.ts';
import { emptyTally, record, recordSkipped, type Tally, totals } from './tally.ts';
import { forRerun, openTarget, type VerifyTarget } from './target.ts';

export interface Job extends Cases {
  readonly target: VerifyTarget;
  /** A mask of the kinds of difference that are no failure. */
  readonly ignored: number;
  readonly savesFailures: boolean;
  /** Shared by the threads: the sequences that have been asked. */
  readonly sequences: Uint8Array;
}

export type JobEvent =
  | { readonly kind: 'tally'; readonly tally: Tally }
  | {
      readonly kind: 'bad';
      readonly place: string;
      readonly fault: LineFault;
      readonly word: string;
    }
  | { readonly kind: 'breakdown'; readonly text: string; readonly request: string | undefined };

/** The timeout while bisecting. A program that hangs has had the full one already. */
const probeSeconds = 1;

/** Passing a tally to another thread costs as much as checking a hundred cases. */
const reportMilliseconds = 100;

export async function runJob(
  job: Job,
  report: (event: JobEvent) => void,
  host: TaskHost,
  stop?: AbortSignal,
) {
  const { target, ignored, savesFailures } = job;
  let tally = emptyTally(savesFailures);
  let count = 0;
  let due = 0;
  // Early reports come sooner, so that a slow implementation shows progress too.
  const advance = () => {
    if (++count % (count < blockSize ? 64 : blockSize) !== 0) return;
    const canWait = count > blockSize && performance.now() < due && totals(tally).failed === 0;
    if (canWait) return;
    due = performance.now() + reportMilliseconds;
    report({ kind: 'tally', tally });
    tally = emptyTally(savesFailures);
  };
  const passOver: PassOver = (entry, place) =>
    entry.kind === 'bad' ? report({ ...entry, place }) : recordSkipped(tally, entry.reason);
  const follow = watchSequences(job.sequences, job.codes);
  const implementation = openTarget(host, target, stop, () => {
    recordSkipped(tally, 'declined');
    advance();
  });
  try {
    await implementation(vectorsOf(job, passOver), (vector, outcome) => {
      record(tally, vector, outcome, ignored);
      follow(vector);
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
