// A campaign's results, for people and for machines. No report holds a time, so that a seed
// always gives the same text.

import { figure } from '../../diagnostics/wording.ts';
import { compareTotal, compareValues, isNan, unitRoundings } from '../../runtime/decimal/core.ts';
import { shellWord } from '../campaign/flags.ts';
import { junitReport, type TestCase } from '../campaign/junit.ts';
import { corners } from '../vectors/coverage.ts';
import { DecTestWriter, outcomeText, roundingName } from '../vectors/dectest-vector.ts';
import type { SkipReason } from '../vectors/entry.ts';
import { decodeValue, type Operation, operations } from '../vectors/operations.ts';
import { isRight, type Outcome, withExpected } from '../vectors/vector.ts';
import type { VerifyResults } from './campaign.ts';
import type { ShrunkFailure } from './failures.ts';
import { answerLine, requestLine } from './protocol.ts';
import type { Subject } from './subjects.ts';
import { type OperationTally, type Tally, totals, vectorOfFailure } from './tally.ts';

const skipReasons: Readonly<Record<SkipReason, string>> = {
  operation: 'an operation that verify lacks',
  format: 'another format',
  rounding: 'a rounding mode that DFSR lacks',
  operand: 'an operand that does not fit',
  null: 'a null operand',
  undefined: 'an undefined result',
  trap: 'a trap taken',
  unselected: "an operation or mode that is not asked; see '--isa'",
  declined: "the answer 'skip'",
};

function differences({ format, resultType }: Operation, expected: Outcome, actual: Outcome) {
  const [right, wrong] = [expected, actual].map(({ bits }) =>
    decodeValue(format, resultType, bits),
  );
  const found = expected.flags === actual.flags ? [] : ['flags'];
  if (expected.bits === actual.bits) return found;
  if (compareTotal(right, wrong) === 0) return ['encoding', ...found];
  if (isNan(right) && isNan(wrong)) return ['NaN', ...found];
  if (compareValues(right, wrong) !== 0) return ['value', ...found];
  return [right.negative === wrong.negative ? 'quantum' : 'sign', ...found];
}

function describeFailure(subject: Subject, { found, smallest, history }: ShrunkFailure) {
  const vector = vectorOfFailure(smallest);
  const { operation } = vector;
  const outcome = (of: Outcome) => ({
    answer: answerLine(vector, of),
    text: outcomeText(operation, of),
  });
  const decTest = new DecTestWriter().write(withExpected(vector, smallest.expected)).split('\n');
  // decimal64 is the reader's default, so its directives are left out.
  const shown = operation.format.width === 64 ? decTest.slice(-3) : decTest;
  const isReferenceWithFile = isRight(vector, smallest.expected);
  const repeat = isReferenceWithFile
    ? ['--case', requestLine(vector)]
    : ['--vectors', found.origin?.replace(/:\d+$/, '') ?? '', '--operations', operation.mnemonic];
  return {
    operation: operation.mnemonic,
    place: found.origin ?? `case ${found.index}`,
    needsEarlierCases: history !== undefined,
    original: requestLine(vectorOfFailure(found)),
    request: requestLine(vector),
    differences: differences(operation, smallest.expected, smallest.actual),
    expected: outcome(smallest.expected),
    actual: outcome(smallest.actual),
    reference: isReferenceWithFile ? undefined : outcome(vector.expected),
    decTest: shown.join('\n').trimEnd(),
    repeat: ['dfpcc', 'verify', ...subject.flags, ...(history ?? repeat)].map(shellWord).join(' '),
  };
}

function failureText(failure: ReturnType<typeof describeFailure>): string {
  const { operation, place, original, request, expected, actual, reference } = failure;
  const outcomes = Object.entries({ expected, actual, reference }).flatMap(([label, outcome]) =>
    outcome ? `  ${label.padEnd(10)}${outcome.answer}  ${outcome.text}` : [],
  );
  const shrunk = original === request ? '' : ', shrunk';
  const remark = failure.needsEarlierCases ? ', but only after earlier cases' : shrunk;
  return [
    `${operation} gives the wrong ${failure.differences.join(' and ')} (${place}${remark}):`,
    ...failure.decTest.split('\n').map((line) => `  ${line}`),
    ...outcomes,
    `  ${'repeat'.padEnd(10)}${failure.repeat}\n`,
  ].join('\n');
}

const checkedRows = (tally: Tally) =>
  operations.flatMap(({ mnemonic, code }) => {
    const row = tally.operations[code];
    return row.checked > 0 ? { mnemonic, ...row } : [];
  });

const modeNames = (mask: number) =>
  unitRoundings.filter((code) => mask & (1 << code)).map(roundingName);

/** Whether the failures are confined to fewer rounding modes than chance would explain. */
function dependsOnMode({ failed, failingModes, modes }: OperationTally): boolean {
  return (modeNames(failingModes).length / modeNames(modes).length) ** failed < 0.001;
}

const lineWidth = 80;

export function coverageTable(tally: Tally): string {
  const titles = ['', ...corners, 'cases', 'failed'];
  const titleWidth = Math.max(...titles.map(({ length }) => length));
  const tables: string[][] = [];
  for (const { mnemonic, reached, reachedModes, modes, checked, failed } of checkedRows(tally)) {
    const counts = reached.map((count, at) =>
      count === 0 ? '-' : `${reachedModes[at] === modes ? '' : '*'}${count}`,
    );
    const cells = [mnemonic, ...counts, String(checked), String(failed)];
    const width = 1 + Math.max(...cells.map(({ length }) => length));
    if ((tables.at(-1)?.[0].length ?? lineWidth) + width > lineWidth) {
      tables.push(titles.map((title) => title.padEnd(titleWidth)));
    }
    const lines = tables[tables.length - 1];
    for (const [at, cell] of cells.entries()) lines[at] += cell.padStart(width);
  }
  const text = tables.map((lines) => `${lines.join('\n')}\n`).join('\n');
  const key = '* not in every rounding mode; a mode can rule a corner out\n';
  return text.includes('*') ? text + key : text;
}

export type Status = 'passed' | 'failed' | 'trouble' | 'interrupted';

export function statusOf({ tally, signal }: VerifyResults, errors: readonly string[]): Status {
  if (signal) return 'interrupted';
  if (errors.length > 0) return 'trouble';
  return totals(tally).failed > 0 ? 'failed' : 'passed';
}

const failuresOf = (subject: Subject, { failures }: VerifyResults) =>
  failures.map((finding) => describeFailure(subject, finding));

const skipNotes = ({ skipped }: Tally) =>
  Object.entries(skipReasons).flatMap(([reason, text]) => {
    const count = skipped[reason as SkipReason];
    return count ? `Skipped ${figure(count)} with ${text}.` : [];
  });

export function textReport(
  subject: Subject,
  results: VerifyResults,
  withCoverage: boolean,
): string {
  const { tally, badLineCount } = results;
  const { checked, failed, skipped } = totals(tally);
  const sections = withCoverage && checked > 0 ? [coverageTable(tally)] : [];
  for (const failure of failuresOf(subject, results)) sections.push(failureText(failure));
  const notes = checkedRows(tally)
    .filter(dependsOnMode)
    .map((row) => `${row.mnemonic} failed only in ${modeNames(row.failingModes).join(', ')}.\n`);
  notes.push(...skipNotes(tally).map((note) => `${note}\n`));
  if (subject.anyNan) notes.push('The sign and payload of a quiet NaN were not compared.\n');
  const counts = [`${figure(checked)} checked`, `${figure(failed)} failed`];
  if (skipped > 0) counts.push(`${figure(skipped)} skipped`);
  if (badLineCount > 0) counts.push(`${figure(badLineCount)} unreadable`);
  const verb = results.signal || results.breakdown ? 'Stopped early on' : 'Tested';
  return [...sections, `${notes.join('')}${verb} ${subject.title}: ${counts.join(', ')}.\n`].join(
    '\n',
  );
}

export function jsonReport(
  subject: Subject,
  results: VerifyResults,
  errors: readonly string[],
): string {
  const { tally } = results;
  const rows = checkedRows(tally).map(({ mnemonic, checked, failed, failingModes, reached }) => {
    const coverage = Object.fromEntries(corners.map((corner, at) => [corner, reached[at]]));
    return [mnemonic, { checked, failed, failingModes: modeNames(failingModes), coverage }];
  });
  const report = {
    status: statusOf(results, errors),
    target: subject.title,
    ...totals(tally),
    skippedBy: tally.skipped,
    anyNan: subject.anyNan,
    errors,
    failures: failuresOf(subject, results),
    operations: Object.fromEntries(rows),
  };
  return `${JSON.stringify(report, undefined, 2)}\n`;
}

export function junitOf(
  subject: Subject,
  results: VerifyResults,
  errors: readonly string[],
): string {
  const failures = failuresOf(subject, results);
  const cases = checkedRows(results.tally).map(({ mnemonic, checked, failed }): TestCase => {
    const failure = failures.find(({ operation }) => operation === mnemonic);
    const message = `${failed} of ${checked} cases failed`;
    const problem = failure && { kind: 'failure' as const, message, details: failureText(failure) };
    return { name: mnemonic, problem };
  });
  const notes = skipNotes(results.tally);
  if (notes.length > 0) {
    const message = `${totals(results.tally).skipped} cases were not checked`;
    cases.push({
      name: 'skipped',
      problem: { kind: 'skipped', message, details: notes.join('\n') },
    });
  }
  if (results.signal || errors.length > 0) {
    const message = errors[0] ?? `interrupted by ${results.signal}`;
    cases.push({
      name: 'campaign',
      problem: { kind: 'error', message, details: errors.join('\n') },
    });
  }
  return junitReport('dfpcc verify', cases);
}
