// Runs a job on threads, gathers what they report, and shrinks the failures.

import type { CampaignHost } from '../campaign/host.ts';
import { shrinkFindings } from './failures.ts';
import { type Job, type JobEvent, runJob } from './job.ts';
import { type SequenceCoverage, sequenceCoverage } from './sequences.ts';
import { emptyTally, merge, type Tally, totals } from './tally.ts';
import { type Finding, triage } from './triage.ts';

export interface CampaignOptions {
  readonly jobs: number;
  /** False for `--command`: a thread that is terminated cannot kill its child processes. */
  readonly usesThreads: boolean;
  /** The number of cases, where it is known. */
  readonly size: number | undefined;
  readonly shrinks: boolean;
  readonly failsFast: boolean;
}

export interface VerifyResults {
  readonly tally: Tally;
  readonly findings: Finding[];
  readonly sequences: SequenceCoverage;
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
): Promise<VerifyResults> {
  const results: Omit<VerifyResults, 'sequences'> = {
    tally: emptyTally(job.savesFailures),
    findings: [],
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
          merge(results.tally, event.tally);
          const { checked, skipped, failed } = totals(results.tally);
          progress.show(checked + skipped, failed);
          if (options.failsFast && failed > 0) search.abort();
        } else if (event.kind === 'breakdown') {
          results.breakdown ??= event;
          stop.abort();
        } else if (++results.badLineCount <= badLineLimit) results.badLines.push(event);
      };
      const start = () =>
        options.usesThreads
          ? host.onThread('verify', job, report, search.signal)
          : runJob(job, report, host, search.signal);
      await Promise.all(Array.from({ length: options.jobs }, start));
      results.findings.push(...triage(results.tally));
      if (options.shrinks && !stop.signal.aborted) {
        await shrinkFindings(host, job, results.findings, stop.signal);
      }
    })
    .finally(() => progress.clear());
  const sequences = sequenceCoverage(job.sequences, job.codes.length, results.tally);
  return { ...results, sequences, signal };
}
