// Runs a job on threads, gathers what they report, and shrinks the failures.

import type { CampaignHost } from '../campaign/host.ts';
import { type Job, type JobEvent, runJob } from './job.ts';
import { asFound, type Finding, study } from './study.ts';
import { emptyTally, merge, type Tally, totals } from './tally.ts';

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
  readonly badLines: Extract<JobEvent, { kind: 'bad' }>[];
  badLineCount: number;
  breakdown: Extract<JobEvent, { kind: 'breakdown' }> | undefined;
  signal: string | undefined;
}

const badLineLimit = 20;

export async function runCampaign(
  host: CampaignHost,
  job: Job,
  options: CampaignOptions,
): Promise<Findings> {
  const findings: Findings = {
    tally: emptyTally(),
    failures: [],
    badLines: [],
    badLineCount: 0,
    breakdown: undefined,
    signal: undefined,
  };
  const progress = host.progress(options.size);
  const signal = await host
    .interruptibly(async (stop) => {
      const search = new AbortController();
      stop.signal.addEventListener('abort', () => search.abort());
      const report = (event: JobEvent) => {
        if (event.kind === 'tally') {
          merge(findings.tally, event.tally);
          const { checked, skipped, failed } = totals(findings.tally);
          progress.show(checked + skipped, failed);
          if (options.failsFast && failed > 0) search.abort();
        } else if (event.kind === 'breakdown') {
          findings.breakdown ??= event;
          stop.abort();
        } else if (++findings.badLineCount <= badLineLimit) findings.badLines.push(event);
      };
      const start = () =>
        options.usesThreads
          ? host.onThread('verify', job, report, search.signal)
          : runJob(job, report, host, search.signal);
      await Promise.all(Array.from({ length: options.jobs }, start));
      const found = findings.tally.operations.flatMap(({ first }) => first ?? []);
      const shrinks = options.shrinks && !stop.signal.aborted;
      findings.failures.push(
        ...(shrinks ? await study(host, job, found, stop.signal) : asFound(found)),
      );
    })
    .finally(() => progress.clear());
  return { ...findings, signal };
}
