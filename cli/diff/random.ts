// `dfpcc diff --random`: spreads the programs over threads, and has the first failures reduced.

import { availableParallelism, constants } from 'node:os';
import { integer, type Range, shardRange } from '../../difftest/campaign/flags.ts';
import { everyWay } from '../../difftest/diff/builds.ts';
import {
  batchSize,
  type Exhibit,
  type Plan,
  type Progress,
} from '../../difftest/diff/random/job.ts';
import {
  type Findings,
  jsonReport,
  junitOf,
  textReport,
} from '../../difftest/diff/random/report.ts';
import { randomCase } from '../../difftest/programs/random/generate.ts';
import { printProgram } from '../../difftest/programs/random/print.ts';
import { chooseUnit } from '../../driver/unit-flag.ts';
import { ProgressBar } from '../campaign/progress.ts';
import { interruptibly, onThread, sharedCounter } from '../campaign/threads.ts';
import { writeOutputs, writeStream } from '../files.ts';

export interface RandomFlags {
  /** `true` where it has no number. */
  readonly random?: string | true;
  readonly count?: string;
  readonly seed?: string;
  readonly shard?: string;
  readonly program?: string;
  readonly print?: boolean;
  readonly jobs?: string;
  readonly shrink: boolean;
  readonly bid: boolean;
  readonly unit?: string;
  readonly json?: boolean;
  readonly junit?: string;
}

const defaultCount = 100;

/** One fault usually fails many programs, so only the first few are shown in full. */
const exhibitLimit = 3;

function rangeOf({ random, count, shard, program }: RandomFlags): Range {
  if (program !== undefined) {
    const start = integer('--program', program, 0);
    return { start, end: start + 1 };
  }
  const [flag, text] = typeof random === 'string' ? ['--random', random] : ['--count', count];
  return shardRange(text === undefined ? defaultCount : integer(flag, text, 1), shard);
}

async function runCampaign(plan: Plan, range: Range, flags: RandomFlags): Promise<Findings> {
  const size = range.end - range.start;
  const wanted =
    flags.jobs === undefined ? availableParallelism() : integer('--jobs', flags.jobs, 1);
  const findings: Findings = { plan, size, checked: 0, failed: [], exhibits: [] };
  const bar = new ProgressBar(size);
  const progress = ({ checked, failed }: Progress) => {
    findings.checked += checked;
    findings.failed.push(...failed);
    findings.failed.sort((first, second) => first.number - second.number);
    bar.show(findings.checked, findings.failed.length);
  };
  findings.signal = await interruptibly(async ({ signal }) => {
    const job = { ...plan, ...range, taken: sharedCounter() };
    const length = Math.min(wanted, Math.ceil(size / batchSize));
    await Promise.all(Array.from({ length }, () => onThread('random', job, progress, signal)));
    if (signal.aborted) return;
    const reductions = findings.failed.slice(0, exhibitLimit).map((failed, at) => {
      const keep = (exhibit: Exhibit) => {
        findings.exhibits[at] = exhibit;
      };
      return onThread('reduce', { ...plan, failed, shrinks: flags.shrink }, keep, signal);
    });
    await Promise.all(reductions);
  }).finally(() => bar.clear());
  return { ...findings, exhibits: findings.exhibits.filter(Boolean) };
}

/** Returns the exit status. */
export async function diffRandom(flags: RandomFlags, verify: boolean): Promise<number> {
  const seed = integer('--seed', flags.seed ?? '1', 0);
  const range = rangeOf(flags);
  if (flags.print) {
    for (let number = range.start; number < range.end; number++) {
      const { program, expected } = randomCase(seed, number);
      const comment = `/* Program ${number} of seed ${seed} prints:\n${expected}*/\n`;
      writeStream('stdout', comment + printProgram(program));
    }
    return 0;
  }
  const unit = flags.unit === undefined ? undefined : chooseUnit(flags.unit).name;
  const ways = everyWay.filter(({ target }) => flags.bid || target.encoding !== 'bid');
  const findings = await runCampaign({ seed, ways, unit, verify }, range, flags);
  writeStream('stdout', flags.json ? jsonReport(findings) : textReport(findings));
  if (flags.junit !== undefined) writeOutputs([{ path: flags.junit, content: junitOf(findings) }]);
  if (findings.signal) return 128 + constants.signals[findings.signal];
  return findings.failed.length > 0 ? 1 : 0;
}
