// Runs a job on threads, gathers what they report, and shrinks the failures.

import { setMaxListeners } from 'node:events';
import { type Job, type Report, runJob } from '../../difftest/verify/job.ts';
import { asFound, type Finding, study } from '../../difftest/verify/study.ts';
import { emptyTally, merge, type Tally, totals } from '../../difftest/verify/tally.ts';
import { ProgressBar } from '../campaign/progress.ts';
import { interruptibly, onThread } from '../campaign/threads.ts';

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
  /** The first failure of each operation. */
  readonly failures: Finding[];
  /** The first few. */
  readonly badLines: Extract<Report, { kind: 'bad' }>[];
  badLineCount: number;
  breakdown: Extract<Report, { kind: 'breakdown' }> | undefined;
  signal: NodeJS.Signals | undefined;
}

const badLineLimit = 20;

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
    findings.failures.push(...(shrinks ? await study(job, found, stop.signal) : asFound(found)));
  }).finally(() => progress.clear());
  return { ...findings, signal };
}
