// The output and exit status of `dfpcc diff --random`.

import {
  programListings,
  type RandomFlags,
  runCampaign,
} from '../../difftest/diff/random/campaign.ts';
import { jsonReport, junitOf, textReport } from '../../difftest/diff/random/report.ts';
import { campaignHost, signalStatus } from '../campaign/host.ts';
import { writeStream } from '../files.ts';
import { writeOutputs } from '../outputs.ts';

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
  const findings = await runCampaign(campaignHost(), flags, verify);
  writeStream('stdout', flags.json ? jsonReport(findings) : textReport(findings));
  if (flags.junit !== undefined) writeOutputs([{ path: flags.junit, content: junitOf(findings) }]);
  if (findings.signal) return signalStatus(findings.signal);
  return findings.failed.length > 0 ? 1 : 0;
}
