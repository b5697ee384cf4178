// A campaign's results, for people and for machines. No report holds a time, so that a seed
// always gives the same text.

import { figure } from '../../diagnostics/wording.ts';
import { unitRoundings } from '../../runtime/decimal/core.ts';
import { junitReport, type TestCase } from '../campaign/junit.ts';
import { corners } from '../vectors/coverage.ts';
import { roundingName } from '../vectors/dectest-vector.ts';
import type { SkipReason } from '../vectors/entry.ts';
import type { VerifyResults } from './campaign.ts';
import { checkedRows, coverageTable, sequenceText } from './coverage-table.ts';
import {
  describeFailure,
  failureText,
  kindTitle,
  type Repetition,
  triageText,
} from './failure-text.ts';
import { kinds, kindsIn } from './kinds.ts';
import type { Subject } from './subjects.ts';
import { type OperationTally, sum, type Tally, totals } from './tally.ts';

export interface Report extends VerifyResults {
  readonly subject: Subject;
  readonly repetition: Repetition;
  /** A mask of the kinds that were not compared. */
  readonly ignored: number;
  /** Each is a diagnostic, as standard error shows it. */
  readonly errors: readonly string[];
  /** Whether the cases were given one by one, so that there is no coverage to speak of. */
  readonly isGiven: boolean;
}

const skipReasons: Readonly<Record<SkipReason, string>> = {
  operation: 'an operation that verify lacks',
  format: 'another format',
  rounding: 'a rounding mode that DFSR lacks',
  operand: 'an operand that does not fit',
  null: 'a null operand',
  undefined: 'an undefined result',
  unlikeC: 'a result that C defines otherwise',
  trap: 'a trap taken',
  unselected: "an operation or mode that is not asked; see '--isa'",
  declined: "the answer 'skip'",
};

const modeNames = (mask: number) =>
  unitRoundings.filter((code) => mask & (1 << code)).map(roundingName);

/** Whether the failures are confined to fewer rounding modes than chance would explain. */
function dependsOnMode({ failed, failingModes, modes }: OperationTally): boolean {
  return (modeNames(failingModes).length / modeNames(modes).length) ** failed < 0.001;
}

export type Status = 'passed' | 'failed' | 'trouble' | 'interrupted';

export function statusOf({ tally, signal, errors }: Report): Status {
  if (signal) return 'interrupted';
  if (errors.length > 0) return 'trouble';
  return totals(tally).failed > 0 ? 'failed' : 'passed';
}

const skipNotes = ({ skipped }: Tally) =>
  Object.entries(skipReasons).flatMap(([reason, text]) => {
    const count = skipped[reason as SkipReason];
    return count ? `Skipped ${figure(count)} with ${text}.` : [];
  });

const ignoredText = (ignored: number) =>
  kindsIn(ignored)
    .map(kindTitle)
    .join(', ')
    .replace(/, (?=[^,]*$)/, ' and ');

/** Of more findings than this, only the first of each kind is shown in full. */
const fullLimit = 8;

export function textReport(report: Report): string {
  const { subject, tally, findings, badLineCount, ignored, isGiven } = report;
  const { checked, failed, skipped, excused } = totals(tally);
  const hasCoverage = !isGiven && checked > 0;
  const sections = hasCoverage ? [coverageTable(tally), sequenceText(report.sequences)] : [];
  for (const [at, { kind, clusters }] of findings.entries()) {
    if (findings.length > fullLimit && findings[at - 1]?.kind === kind) continue;
    sections.push(failureText(clusters[0], report.repetition));
  }
  if (!isGiven && failed > 0) sections.push(triageText(findings));
  const notes = checkedRows(tally)
    .filter(dependsOnMode)
    .map((row) => `${row.mnemonic} failed only in ${modeNames(row.failingModes).join(', ')}.\n`);
  notes.push(...skipNotes(tally).map((note) => `${note}\n`));
  if (subject.anyNan) notes.push('The sign and payload of a quiet NaN were not compared.\n');
  if (excused > 0) notes.push(`Passed ${figure(excused)} that differ only in what is ignored.\n`);
  const counts = [`${figure(checked)} checked`, `${figure(failed)} failed`];
  if (skipped > 0) counts.push(`${figure(skipped)} skipped`);
  if (badLineCount > 0) counts.push(`${figure(badLineCount)} unreadable`);
  const verb = report.signal || report.breakdown ? 'Stopped early on' : 'Tested';
  const title = ignored ? `${subject.title}, ignoring ${ignoredText(ignored)}` : subject.title;
  return [...sections, `${notes.join('')}${verb} ${title}: ${counts.join(', ')}.\n`].join('\n');
}

export function jsonReport(report: Report): string {
  const { subject, tally, findings, repetition, errors, sequences } = report;
  const rows = checkedRows(tally).map(({ mnemonic, checked, failed, failingModes, reached }) => {
    const coverage = Object.fromEntries(corners.map((corner, at) => [corner, reached[at]]));
    return [mnemonic, { checked, failed, failingModes: modeNames(failingModes), coverage }];
  });
  const failures = findings.map(({ kind, failed, clusters }) => ({
    ...{ ...describeFailure(clusters[0], repetition), kind, failed },
    clusters: clusters.map((cluster) => {
      const { corner = null, failed, cases } = cluster;
      return { corner, failed, cases, example: describeFailure(cluster, repetition) };
    }),
  }));
  const countOf = (wanted: string) =>
    sum(findings.map(({ kind, failed }) => (kind === wanted ? failed : 0)));
  const whole = {
    status: statusOf(report),
    target: subject.title,
    ...totals(tally),
    failedBy: Object.fromEntries(kinds.map((kind) => [kind, countOf(kind)])),
    skippedBy: tally.skipped,
    anyNan: subject.anyNan,
    ignored: kindsIn(report.ignored),
    errors,
    failures,
    sequences,
    operations: Object.fromEntries(rows),
  };
  return `${JSON.stringify(whole, undefined, 2)}\n`;
}

export function junitOf({ tally, findings, repetition, ignored, signal, errors }: Report): string {
  const cases = checkedRows(tally).map(({ mnemonic, code, checked, failed }): TestCase => {
    const details = findings
      .filter((finding) => finding.code === code)
      .map(({ clusters }) => failureText(clusters[0], repetition))
      .join('\n');
    const message = `${failed} of ${checked} cases failed`;
    return { name: mnemonic, problem: failed ? { kind: 'failure', message, details } : undefined };
  });
  const notes = skipNotes(tally);
  const { skipped, excused } = totals(tally);
  if (notes.length > 0) {
    const message = `${skipped} cases were not checked`;
    cases.push({
      name: 'skipped',
      problem: { kind: 'skipped', message, details: notes.join('\n') },
    });
  }
  if (ignored) {
    const message = `not compared: ${ignoredText(ignored)}`;
    const details = `${excused} cases differ only in that`;
    cases.push({ name: 'ignored', problem: { kind: 'skipped', message, details } });
  }
  if (signal || errors.length > 0) {
    const message = errors[0] ?? `interrupted by ${signal}`;
    cases.push({
      name: 'campaign',
      problem: { kind: 'error', message, details: errors.join('\n') },
    });
  }
  return junitReport('dfpcc verify', cases);
}
