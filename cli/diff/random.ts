// The output and exit status of `dfpcc diff --random`.

import {
  programListings,
  type RandomFlags,
  runCampaign,
} from '../../difftest/diff/random/campaign.ts';
import { jsonReport, junitOf, textReport } from '../../difftest/diff/random/report.ts';
import { campaignHost, signalStatus } from '../campaign/host.ts';
import { writeStream } from '../files.ts';
import { checkWritable, writeOutputs } from '../outputs.ts';
import { protectNamedIn } from '../overwrite-guard.ts';

export interface RandomCommandFlags extends RandomFlags {
  readonly print?: boolean;
  readonly json?: boolean;
  readonly junit?: string;
}

/** Returns the exit status. */
export async function diffRandom(flags: RandomCommandFlags, verify: boolean): Promise<number> {
  if (flags.print) {
    for (const listing of programListings(flags)) writeStream('stdout', listing);
    return 0;
  }
  protectNamedIn(flags.unitCommand ?? '');
  checkWritable(flags.junit);
  const results = await runCampaign(campaignHost(), flags, verify);
  writeStream('stdout', flags.json ? jsonReport(results) : textReport(results));
  if (flags.junit !== undefined) writeOutputs([{ path: flags.junit, content: junitOf(results) }]);
  if (results.signal) return signalStatus(results.signal);
  return results.failed.length > 0 ? 1 : 0;
}
