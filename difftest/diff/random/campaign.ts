// `diff --random`: spreads the programs over threads, and has the first failures reduced.

import { chooseUnit } from '../../../driver/unit-flag.ts';
import {
  integer,
  type Range,
  shardRange,
  type UnitCommandFlags,
  unitCommandOf,
} from '../../campaign/flags.ts';
import { type CampaignHost, sharedCounter } from '../../campaign/host.ts';
import { randomCase } from '../../programs/random/generate.ts';
import { printProgram } from '../../programs/random/print.ts';
import { everyWay } from '../builds.ts';
import { batchSize, type Progress, type RandomPlan, type Reproducer } from './job.ts';
import type { RandomResults } from './report.ts';

export interface RandomFlags extends UnitCommandFlags {
  /** `true` where it has no number. */
  readonly random?: string | true;
  readonly count?: string;
  readonly seed?: string;
  readonly shard?: string;
  readonly program?: string;
  readonly jobs?: string;
  readonly shrink: boolean;
  readonly bid: boolean;
  readonly unit?: string;
}

const defaultCount = 100;

/** One fault usually fails many programs, so only the first few are shown in full. */
const reproducerLimit = 3;

const seedOf = ({ seed = '1' }: RandomFlags): number => integer('--seed', seed, 0);

function rangeOf({ random, count, shard, program }: RandomFlags): Range {
  if (program !== undefined) {
    const start = integer('--program', program, 0);
    return { start, end: start + 1 };
  }
  const [flag, text] = typeof random === 'string' ? ['--random', random] : ['--count', count];
  return shardRange(text === undefined ? defaultCount : integer(flag, text, 1), shard);
}

/** Each program's source, under a comment that holds its expected output. */
export function* programListings(flags: RandomFlags): Generator<string> {
  const seed = seedOf(flags);
  const { start, end } = rangeOf(flags);
  for (let number = start; number < end; number++) {
    const { program, expected } = randomCase(seed, number);
    yield `/* Program ${number} of seed ${seed} prints:\n${expected}*/\n${printProgram(program)}`;
  }
}

/** `verify` turns on the compiler's own verifiers. */
export async function runCampaign(
  host: CampaignHost,
  flags: RandomFlags,
  verify: boolean,
): Promise<RandomResults> {
  const seed = seedOf(flags);
  const range = rangeOf(flags);
  const unit = flags.unit === undefined ? undefined : chooseUnit(flags.unit).name;
  const ways = everyWay.filter(({ target }) => flags.bid || target.encoding !== 'bid');
  const plan: RandomPlan = { seed, ways, unit, unitCommand: unitCommandOf(flags), verify };
  const size = range.end - range.start;
  const wanted = flags.jobs === undefined ? host.cores : integer('--jobs', flags.jobs, 1);
  const results: RandomResults = { plan, size, checked: 0, failed: [], reproducers: [] };
  const bar = host.progress(size);
  const progress = ({ checked, failed }: Progress) => {
    results.checked += checked;
    results.failed.push(...failed);
    results.failed.sort((first, second) => first.number - second.number);
    bar.show(results.checked, results.failed.length);
  };
  results.signal = await host
    .interruptibly(async ({ signal }) => {
      const job = { ...plan, ...range, taken: sharedCounter() };
      const length = Math.min(wanted, Math.ceil(size / batchSize));
      await Promise.all(
        Array.from({ length }, () => host.onThread('random', job, progress, signal)),
      );
      if (signal.aborted) return;
      const reductions = results.failed.slice(0, reproducerLimit).map((failed, at) => {
        const keep = (reproducer: Reproducer) => {
          results.reproducers[at] = reproducer;
        };
        return host.onThread('reduce', { ...plan, failed, shrinks: flags.shrink }, keep, signal);
      });
      await Promise.all(reductions);
    })
    .finally(() => bar.clear());
  return { ...results, reproducers: results.reproducers.filter(Boolean) };
}
