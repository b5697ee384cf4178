// Runs a job on threads, gathers what they report, and shrinks the failures.

import { setMaxListeners } from 'node:events';
import { Breakdown } from '../../difftest/verify/implementation.ts';
import { shrink } from '../../difftest/verify/shrink.ts';
import {
  emptyTally,
  type Failure,
  merge,
  type Tally,
  totals,
} from '../../difftest/verify/tally.ts';
import { ProgressBar } from '../campaign/progress.ts';
import { interruptibly, onThread } from '../campaign/threads.ts';
import { type Job, type Report, runJob } from './job.ts';
import { openTarget, quietly } from './target.ts';

export interface CampaignOptions {
  readonly jobs: number;
  /** A thread that is stopped cannot end its programs, so a user's are served from the main one. */
  readonly usesThreads: boolean;
  /** The number of cases, where it is known. */
  readonly size: number | undefined;
  readonly shrinks: boolean;
  readonly failsFast: boolean;
}

export interface Findings {
  readonly tally: Tally;
  /** The first failure of each operation, as it was found and at its smallest. */
  readonly failures: { readonly found: Failure; readonly smallest: Failure }[];
  /** The first few. */
  readonly badLines: Extract<Report, { kind: 'bad' }>[];
  badLineCount: number;
  breakdown: Extract<Report, { kind: 'breakdown' }> | undefined;
  signal: NodeJS.Signals | undefined;
}

const badLineLimit = 20;

async function shrinkAll(job: Job, found: Failure[], stop: AbortSignal): Promise<Failure[]> {
  const smallest = [...found];
  try {
    await shrink(smallest, openTarget(quietly(job.target), stop));
  } catch (fault) {
    // The failures stand even if a simpler case stops the implementation altogether.
    if (!stop.aborted && !(fault instanceof Breakdown)) throw fault;
  }
  return smallest;
}

export async function runCampaign(job: Job, options: CampaignOptions): Promise<Findings> {
  const findings: Findings = {
    tally: emptyTally(),
    failures: [],
    badLines: [],
    badLineCount: 0,
    breakdown: undefined,
    signal: undefined,
  };
  const progress = new ProgressBar(options.size);
  const signal = await interruptibly(async (stop) => {
    const search = new AbortController();
    setMaxListeners(0, search.signal);
    stop.signal.addEventListener('abort', () => search.abort());
    const report = (news: Report) => {
      if (news.kind === 'tally') {
        merge(findings.tally, news.tally);
        const { checked, skipped, failed } = totals(findings.tally);
        progress.show(checked + skipped, failed);
        if (options.failsFast && failed > 0) search.abort();
      } else if (news.kind === 'breakdown') {
        findings.breakdown ??= news;
        stop.abort();
      } else if (++findings.badLineCount <= badLineLimit) findings.badLines.push(news);
    };
    const start = () =>
      options.usesThreads
        ? onThread('verify', job, report, search.signal)
        : runJob(job, report, search.signal);
    await Promise.all(Array.from({ length: options.jobs }, start));
    const found = findings.tally.operations.flatMap(({ first }) => first ?? []);
    const shrinks = options.shrinks && !stop.signal.aborted;
    const smallest = shrinks ? await shrinkAll(job, found, stop.signal) : found;
    findings.failures.push(...found.map((first, at) => ({ found: first, smallest: smallest[at] })));
  }).finally(() => progress.clear());
  return { ...findings, signal };
}
