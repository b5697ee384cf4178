// `verify`, from its flags to its results.

import * as messages from '../../diagnostics/catalogue/verify.ts';
import { decodeSource, displayText } from '../../diagnostics/encoding.ts';
import { extensionFiles } from '../../driver/extension/files.ts';
import { Failure } from '../../driver/failure.ts';
import { choice, integer, seconds, shardRange } from '../campaign/flags.ts';
import { type CampaignHost, sharedCounter } from '../campaign/host.ts';
import { roundingName } from '../vectors/dectest-vector.ts';
import { operationsFor } from '../vectors/operations.ts';
import { blockSize } from '../vectors/order.ts';
import { readVectors, writeOnlyFormatOf } from '../vectors/read.ts';
import { recoded, type Vector, vectorOfBits } from '../vectors/vector.ts';
import { chooseFormat, vectorFormats } from '../vectors/write.ts';
import { runCampaign, type VerifyResults } from './campaign.ts';
import { type Cases, casesAround, numberedCases, vectorsOf } from './cases.ts';
import { explain } from './explain.ts';
import { type Repetition, sequenceOf } from './failure-text.ts';
import { bitOf, kinds, kindsIn } from './kinds.ts';
import { parseRequest, requestLine } from './protocol.ts';
import type { Report } from './report.ts';
import { type CaseFlags, encodingOf, listed, selectCases } from './selection.ts';
import { sharedSequences } from './sequences.ts';
import { chooseSubject, type Subject, type SubjectFlags } from './subjects.ts';
import { caseOf, sum, totals } from './tally.ts';

export interface VerifyFlags extends CaseFlags, SubjectFlags {
  readonly vectors?: string[];
  readonly case?: string[];
  readonly ignore?: string;
  readonly failures?: string;
  readonly explain?: string | true;
  readonly jobs?: string;
  readonly timeout: string;
  readonly shrink: boolean;
  readonly failFast?: boolean;
}

type SizedCases = Cases & { readonly size?: number };

/** Bits are read as DPD unless `--encoding` is given, whatever the subject takes. */
function givenCases(texts: readonly string[], flags: VerifyFlags, subject: Subject): Cases {
  const encoding = encodingOf(flags, subject);
  const vectors = texts.map((text, index) => {
    const request = parseRequest(text, flags.encoding === undefined ? 'dpd' : encoding);
    if (!request) throw new Failure(messages.badCase(text));
    return recoded(vectorOfBits(request, index), encoding);
  });
  const named = {
    operations: vectors.map(({ operation }) => operation.mnemonic).join(),
    rounding: vectors.map(({ rounding }) => rounding).join(),
  };
  const { operations, roundings } = selectCases({ ...flags, ...named }, subject, 'library');
  const source = { kind: 'given', cases: vectors.map(caseOf) } as const;
  return { source, codes: operations.map(({ code }) => code), roundings, encoding };
}

function fileSource(
  host: CampaignHost,
  names: readonly string[],
  shard: string | undefined,
): Cases['source'] {
  const files = names.map((name) => ({
    name,
    text: displayText(decodeSource(host.readInput(name))),
  }));
  for (const { name, text } of files) {
    const format = writeOnlyFormatOf(text);
    if (format) throw new Failure(messages.writeOnlyFormat(format), name);
  }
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
  const given = typeof flags.explain === 'string' ? [flags.explain] : flags.case;
  const cases = chooseCases(host, { ...flags, case: given }, subject);
  const [vector] = vectorsOf(cases);
  if (!vector) throw new Failure(messages.nothingChecked());
  print(await explain(flags.unit, vector));
  return givenCases([requestLine(vector)], flags, subject);
}

function chooseCases(host: CampaignHost, flags: VerifyFlags, subject: Subject): SizedCases {
  if (flags.case !== undefined) return givenCases(flags.case, flags, subject);
  const defaultSet = flags.command !== undefined ? 'base' : flags.vectors ? 'library' : 'full';
  const { operations, roundings, encoding, range, ...plan } = selectCases(
    flags,
    subject,
    defaultSet,
  );
  const asked = { codes: operations.map(({ code }) => code), roundings, encoding };
  if (flags.vectors) return { source: fileSource(host, flags.vectors, flags.shard), ...asked };
  const source = { kind: 'generated', taken: sharedCounter(), ...plan, ...range } as const;
  return { source, ...asked, size: range.end - range.start };
}

function repetitionOf(
  flags: VerifyFlags,
  subject: Subject,
  { encoding }: Cases,
  ignored: number,
): Repetition {
  const names = ['isa', 'operations', 'width', 'rounding', 'count', 'shard'] as const;
  const campaign = names.flatMap((name) =>
    flags[name] === undefined ? [] : [`--${name}`, flags[name]],
  );
  if (flags.uniform) campaign.push('--uniform');
  if (flags.sparse) campaign.push('--sparse');
  campaign.push(...(flags.vectors ? ['--vectors', ...flags.vectors] : ['--seed', flags.seed]));
  return {
    subject: [
      ...extensionFiles.flatMap((file) => ['--extension', file]),
      ...subject.flags,
      ...(encoding === 'dpd' ? [] : ['--encoding', encoding]),
      ...(ignored ? ['--ignore', kindsIn(ignored).join()] : []),
    ],
    campaign: flags.case ? ['--case', ...flags.case] : campaign,
  };
}

const ignoredKinds = ({ ignore }: VerifyFlags): number =>
  ignore === undefined ? 0 : sum(listed(ignore, (word) => bitOf(choice('kind', word, kinds))));

/** Gives the function that writes a report's failures, once the file is known to hold them. */
function failureWriter(path: string, cases: Cases) {
  const name = chooseFormat(path);
  const format = vectorFormats[name];
  const operations = cases.codes.map((code) => operationsFor(cases.encoding)[code]);
  const refusal = (what: string, flag: string) =>
    new Failure(messages.cannotHoldFailures(name, what, flag), path);
  const lacking = operations.find((operation) => !format.hasOperation(operation));
  if (lacking) throw refusal(lacking.mnemonic, '--operations');
  const mode = cases.roundings.find((rounding) => !format.hasRounding(rounding));
  if (mode !== undefined) throw refusal(`rounding mode ${roundingName(mode)}`, '--rounding');
  function* failing({ findings, tally }: Report): Generator<Vector> {
    // A case that needs others would pass among the rest, so its sequence goes first.
    for (const { smallest, needsOthers } of findings.flatMap(({ clusters }) => clusters)) {
      if (needsOthers && smallest.before) yield* sequenceOf(smallest);
    }
    yield* numberedCases(cases, tally.failedIndexes ?? []);
  }
  return (report: Report) =>
    format.write(failing(report), operations, `dfpcc verify: what ${report.subject.title} failed`);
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
  const ignored = ignoredKinds(flags);
  const writeFailures =
    flags.failures === undefined ? undefined : failureWriter(flags.failures, cases);
  const isGiven = cases.source.kind === 'given';
  const usesThreads = flags.command === undefined;
  const usual = usesThreads ? host.cores : 1;
  const wanted = flags.jobs === undefined ? usual : integer('--jobs', flags.jobs, 1);
  const jobs = Math.min(wanted, Math.ceil((size || 1) / blockSize));
  const asked = cases.codes.map((code) => operationsFor(cases.encoding)[code]);
  const target = await subject.prepare(host, seconds('--timeout', flags.timeout), asked);
  const sequences = sharedSequences(asked.length);
  const job = { ...cases, target, ignored, savesFailures: !!writeFailures, sequences };
  const shrinks = flags.shrink && !isGiven;
  const options = { jobs, usesThreads, size, shrinks, failsFast: flags.failFast ?? false };
  const results = await runCampaign(host, job, options);
  // Cases that are given together are shown together.
  for (const cluster of isGiven ? results.findings.flatMap(({ clusters }) => clusters) : []) {
    const { found } = cluster;
    cluster.smallest = { ...found, ...casesAround(cases, found.index, Infinity, Infinity) };
  }
  const errors = errorsOf(results, flags.vectors !== undefined);
  const repetition = repetitionOf(flags, subject, cases, ignored);
  const report: Report = { ...results, subject, repetition, ignored, errors, isGiven };
  return { report, failureFile: writeFailures?.(report) };
}
