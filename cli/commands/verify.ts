import { availableParallelism, constants } from 'node:os';
import { Command, Option } from 'commander';
import * as messages from '../../diagnostics/catalogue/verify.ts';
import { decodeSource, displayText } from '../../diagnostics/encoding.ts';
import { integer, shardRange } from '../../difftest/campaign/flags.ts';
import { readVectors } from '../../difftest/vectors/read.ts';
import { explain } from '../../difftest/verify/explain.ts';
import { blockSize, type Cases, type Job, vectorsOf } from '../../difftest/verify/job.ts';
import { parseRequest, requestLine } from '../../difftest/verify/protocol.ts';
import { jsonReport, junitOf, statusOf, textReport } from '../../difftest/verify/report.ts';
import { totals } from '../../difftest/verify/tally.ts';
import { Failure } from '../../driver/failure.ts';
import { unitHelp } from '../../driver/unit-flag.ts';
import { sharedCounter } from '../campaign/threads.ts';
import { readInput, writeOutputs, writeStream } from '../files.ts';
import { type Findings, runCampaign } from '../verify/campaign.ts';
import { addCaseFlags, type CaseFlags, selectCases } from '../verify/flags.ts';
import { chooseSubject, type Subject, type SubjectFlags, targetNames } from '../verify/subjects.ts';

interface VerifyFlags extends CaseFlags, SubjectFlags {
  readonly vectors?: string[];
  readonly case?: string;
  readonly explain?: string | true;
  readonly jobs?: string;
  readonly timeout: string;
  readonly shrink: boolean;
  readonly failFast?: boolean;
  readonly json?: boolean;
  readonly junit?: string;
}

export function verifyCommand(): Command {
  const generation = ['count', 'seed', 'uniform'];
  const selection = ['vectors', 'shard', 'isa', 'operations', 'rounding'];
  const option = (flags: string, help: string, conflicts: string[]) =>
    new Option(flags, help).conflicts(conflicts);
  const command = new Command('verify')
    .description('Test single decimal operations in value, quantum, encoding and flags.')
    .addOption(option('--target <name>', `one of ${targetNames.join(', ')}`, ['unit', 'command']))
    .addOption(option('--unit <name>', unitHelp, ['command']))
    .option('--command <line>', "a program that answers 'MNEMONIC ROUND A B C' with 'RESULT FLAGS'")
    .addOption(option('--vectors <file...>', 'cases from decTest or FPgen files', generation))
    .addOption(option('--case <request>', 'one case', [...generation, ...selection]))
    .addOption(
      option('--explain [request]', "show a model's digits at each stage of one case", ['json']),
    );
  return addCaseFlags(command)
    .option('--any-nan', 'accept any quiet NaN for another, as IEEE 754 does')
    .option('--jobs <n>', 'threads, by default one a core; or copies of the command')
    .option('--timeout <seconds>', 'how long a command may stay silent', '10')
    .option('--fail-fast', 'stop soon after the first failure')
    .option('--no-shrink', 'show failures as they were found')
    .option('--json', 'print the results as JSON')
    .option('--junit <file>', 'write them as JUnit XML too')
    .addHelpText(
      'after',
      `
Exits with 0 on agreement, 1 on a difference and 2 on trouble.

Examples:
  dfpcc verify --command 'python3 model.py'
  dfpcc verify --target software --vectors ddAdd.decTest
  dfpcc verify --unit fma --explain 'dfmuld 0 50.5 0.45'
  dfpcc verify --count 1e9 --shard 3/16 --json`,
    )
    .action(verify);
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

function fileSource(names: readonly string[], shard: string | undefined): Job['source'] {
  const files = names.map((name) => ({ name, text: displayText(decodeSource(readInput(name))) }));
  let count = 0;
  if (shard !== undefined) for (const { text } of files) for (const _ of readVectors(text)) count++;
  return {
    kind: 'files',
    files,
    range: shard === undefined ? undefined : shardRange(count, shard),
  };
}

/** The case given with `--explain` or `--case`, or else the first that the flags choose. */
async function explainedCase(flags: VerifyFlags, subject: Subject): Promise<SizedCases> {
  const given = flags.explain === true ? flags.case : flags.explain;
  const cases = chooseCases({ ...flags, case: given }, subject);
  const [vector] = vectorsOf(cases, () => {});
  if (!vector) throw new Failure(messages.nothingChecked());
  writeStream('stdout', await explain(flags.unit, vector));
  return singleCase(requestLine(vector), flags, subject);
}

function chooseCases(flags: VerifyFlags, subject: Subject): SizedCases {
  if (flags.case !== undefined) return singleCase(flags.case, flags, subject);
  const defaultSet = flags.command !== undefined ? 'base' : flags.vectors ? 'all' : 'full';
  const { operations, roundings, seed, uniform, range } = selectCases(flags, subject, defaultSet);
  const codes = operations.map(({ code }) => code);
  if (flags.vectors) return { source: fileSource(flags.vectors, flags.shard), codes, roundings };
  const taken = sharedCounter();
  const source = { kind: 'generated', seed, uniform, taken, ...range } as const;
  return { source, codes, roundings, size: range.end - range.start };
}

function readTimeout(text: string): number {
  const seconds = Number(text);
  if (!(seconds > 0)) throw new Failure(messages.notSeconds(text));
  // Node's timers hold 31 bits of milliseconds.
  return Math.min(seconds, 2e6);
}

/** Each is a diagnostic, as standard error shows it. */
function errorsOf(findings: Findings, readsFiles: boolean): string[] {
  const { badLines, badLineCount, breakdown, signal } = findings;
  const errors = badLines.map(
    ({ fault, word, place }) => new Failure(messages.badLine(fault, word), place),
  );
  const hidden = badLineCount - badLines.length;
  if (hidden > 0) errors.push(new Failure(messages.moreBadLines(hidden)));
  if (breakdown) errors.push(new Failure({ severity: 'error', text: breakdown.text }));
  if (breakdown?.request) errors.push(new Failure(messages.atRequest(breakdown.request)));
  const { checked, skipped } = totals(findings.tally);
  // A shard of a short campaign may rightly be empty.
  if (errors.length === 0 && !signal && checked === 0 && (readsFiles || skipped > 0)) {
    errors.push(new Failure(messages.nothingChecked()));
  }
  return errors.map(({ message }) => message.trimEnd());
}

async function verify(flags: VerifyFlags): Promise<void> {
  const subject = chooseSubject(flags);
  const explains = flags.explain !== undefined;
  const { size, ...cases } = await (explains ? explainedCase : chooseCases)(flags, subject);
  const isSingle = cases.source.kind === 'single';
  const usesThreads = flags.command === undefined;
  const usual = usesThreads ? availableParallelism() : 1;
  const wanted = flags.jobs === undefined ? usual : integer('--jobs', flags.jobs, 1);
  const jobs = Math.min(wanted, Math.ceil((size || 1) / blockSize));
  const target = await subject.prepare(readTimeout(flags.timeout));
  const shrinks = flags.shrink && !isSingle;
  const options = { jobs, usesThreads, size, shrinks, failsFast: flags.failFast ?? false };
  const findings = await runCampaign({ target, ...cases }, options);
  const errors = errorsOf(findings, flags.vectors !== undefined);
  const status = statusOf(findings, errors);
  for (const error of errors) writeStream('stderr', `${error}\n`);
  const report = flags.json
    ? jsonReport(subject, findings, errors)
    : textReport(subject, findings, !isSingle);
  writeStream('stdout', report);
  if (flags.junit !== undefined) {
    writeOutputs([{ path: flags.junit, content: junitOf(subject, findings, errors) }]);
  }
  const interrupted = 128 + constants.signals[findings.signal ?? 'SIGINT'];
  process.exitCode = { passed: 0, failed: 1, trouble: 2, interrupted }[status];
}
