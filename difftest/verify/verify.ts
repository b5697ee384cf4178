// `verify`, from its flags to its results.

import * as messages from '../../diagnostics/catalogue/verify.ts';
import { decodeSource, displayText } from '../../diagnostics/encoding.ts';
import { Failure } from '../../driver/failure.ts';
import { integer, seconds, shardRange } from '../campaign/flags.ts';
import { type CampaignHost, sharedCounter } from '../campaign/host.ts';
import { readVectors } from '../vectors/read.ts';
import { runCampaign, type VerifyResults } from './campaign.ts';
import { explain } from './explain.ts';
import { blockSize, type Cases, type Job, vectorsOf } from './job.ts';
import { parseRequest, requestLine } from './protocol.ts';
import { statusOf } from './report.ts';
import { type CaseFlags, selectCases } from './selection.ts';
import { chooseSubject, type Subject, type SubjectFlags } from './subjects.ts';
import { totals } from './tally.ts';

export interface VerifyFlags extends CaseFlags, SubjectFlags {
  readonly vectors?: string[];
  readonly case?: string;
  readonly explain?: string | true;
  readonly jobs?: string;
  readonly timeout: string;
  readonly shrink: boolean;
  readonly failFast?: boolean;
}

type SizedCases = Cases & { readonly size?: number };

function singleCase(text: string, flags: VerifyFlags, subject: Subject): Cases {
  const request = parseRequest(text);
  if (!request) throw new Failure(messages.badCase(text));
  const named = { operations: request.operation.mnemonic, rounding: String(request.rounding) };
  const { operations, roundings } = selectCases({ ...flags, ...named }, subject, 'all');
  const source = { kind: 'single', operands: request.operands } as const;
  return { source, codes: [operations[0].code], roundings };
}

function fileSource(
  host: CampaignHost,
  names: readonly string[],
  shard: string | undefined,
): Job['source'] {
  const files = names.map((name) => ({
    name,
    text: displayText(decodeSource(host.readInput(name))),
  }));
  let count = 0;
  if (shard !== undefined) for (const { text } of files) for (const _ of readVectors(text)) count++;
  return {
    kind: 'files',
    files,
    range: shard === undefined ? undefined : shardRange(count, shard),
  };
}

/** The case given with `--explain` or `--case`, or else the first that the flags choose. */
async function explainedCase(
  host: CampaignHost,
  flags: VerifyFlags,
  subject: Subject,
  print: (text: string) => void,
): Promise<SizedCases> {
  const given = flags.explain === true ? flags.case : flags.explain;
  const cases = chooseCases(host, { ...flags, case: given }, subject);
  const [vector] = vectorsOf(cases, () => {});
  if (!vector) throw new Failure(messages.nothingChecked());
  print(await explain(flags.unit, vector));
  return singleCase(requestLine(vector), flags, subject);
}

function chooseCases(host: CampaignHost, flags: VerifyFlags, subject: Subject): SizedCases {
  if (flags.case !== undefined) return singleCase(flags.case, flags, subject);
  const defaultSet = flags.command !== undefined ? 'base' : flags.vectors ? 'all' : 'full';
  const { operations, roundings, seed, uniform, range } = selectCases(flags, subject, defaultSet);
  const codes = operations.map(({ code }) => code);
  if (flags.vectors)
    return { source: fileSource(host, flags.vectors, flags.shard), codes, roundings };
  const taken = sharedCounter();
  const source = { kind: 'generated', seed, uniform, taken, ...range } as const;
  return { source, codes, roundings, size: range.end - range.start };
}

/** Each is a diagnostic, as standard error shows it. */
function errorsOf(results: VerifyResults, readsFiles: boolean): string[] {
  const { badLines, badLineCount, breakdown, signal } = results;
  const errors = badLines.map(
    ({ fault, word, place }) => new Failure(messages.badLine(fault, word), place),
  );
  const hidden = badLineCount - badLines.length;
  if (hidden > 0) errors.push(new Failure(messages.moreBadLines(hidden)));
  if (breakdown) errors.push(new Failure({ severity: 'error', text: breakdown.text }));
  if (breakdown?.request) errors.push(new Failure(messages.atRequest(breakdown.request)));
  const { checked, skipped } = totals(results.tally);
  // A shard of a short campaign may rightly be empty.
  if (errors.length === 0 && !signal && checked === 0 && (readsFiles || skipped > 0)) {
    errors.push(new Failure(messages.nothingChecked()));
  }
  return errors.map(({ message }) => message.trimEnd());
}

/** `print` takes the text of `--explain`, which comes before the case is checked. */
export async function verify(
  host: CampaignHost,
  flags: VerifyFlags,
  print: (text: string) => void,
) {
  const subject = chooseSubject(flags);
  const explains = flags.explain !== undefined;
  const { size, ...cases } = explains
    ? await explainedCase(host, flags, subject, print)
    : chooseCases(host, flags, subject);
  const isSingle = cases.source.kind === 'single';
  const usesThreads = flags.command === undefined;
  const usual = usesThreads ? host.cores : 1;
  const wanted = flags.jobs === undefined ? usual : integer('--jobs', flags.jobs, 1);
  const jobs = Math.min(wanted, Math.ceil((size || 1) / blockSize));
  const target = await subject.prepare(host, seconds('--timeout', flags.timeout));
  const shrinks = flags.shrink && !isSingle;
  const options = { jobs, usesThreads, size, shrinks, failsFast: flags.failFast ?? false };
  const results = await runCampaign(host, { target, ...cases }, options);
  const errors = errorsOf(results, flags.vectors !== undefined);
  const status = statusOf(results, errors);
  return { subject, results, errors, status, isSingle };
}
