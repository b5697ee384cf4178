// Describes failures: each in full, and all of them in a short list.

import { figure } from '../../diagnostics/wording.ts';
import { shellWord } from '../campaign/flags.ts';
import { DecTestWriter, outcomeText, roundingName, valueText } from '../vectors/dectest-vector.ts';
import { operations } from '../vectors/operations.ts';
import { isRight, type OperationResult, type Vector, withExpected } from '../vectors/vector.ts';
import { longestShown } from './history.ts';
import { type Kind, kinds, kindsIn } from './kinds.ts';
import { answerLine, requestLine } from './protocol.ts';
import { type FailedCase, sum, vectorOfCase } from './tally.ts';
import type { Cluster, Finding } from './triage.ts';

/** The flags that name what was tested, and those that ask the whole campaign again. */
export interface Repetition {
  readonly subject: readonly string[];
  readonly campaign: readonly string[];
}

const differenceNames: Partial<Record<Kind, string>> = { nan: 'NaN', 'zero-sign': 'sign' };
const kindTitles: Partial<Record<Kind, string>> = { nan: 'NaN', 'zero-sign': 'sign of zero' };

/** The failing case, with the answer that was expected of it, among those that it needs. */
export function sequenceOf(failure: FailedCase): Vector[] {
  const { before = [], after = [], expected } = failure;
  const vector = withExpected(vectorOfCase(failure), expected);
  return [...before.map(vectorOfCase), vector, ...after.map(vectorOfCase)];
}

export function describeFailure({ found, smallest, needsOthers }: Cluster, flags: Repetition) {
  const vector = vectorOfCase(smallest);
  const { operation } = vector;
  const outcome = (of: OperationResult) => ({
    answer: answerLine(vector, of),
    text: outcomeText(operation, of),
  });
  const sequence = sequenceOf(smallest);
  const isShown = sequence.length <= longestShown + 1 && (sequence.length > 1 || !needsOthers);
  const shown = isShown ? sequence : sequenceOf({ ...smallest, before: [], after: [] });
  const at = isShown ? (smallest.before?.length ?? 0) : 0;
  const writer = new DecTestWriter(true);
  const lines = shown.map((member) => writer.write(member).trimEnd());
  if (lines.length > 1) lines[at] += '  -- fails';
  const isReferenceWithFile = isRight(vector, smallest.expected);
  const alone = isReferenceWithFile
    ? ['--case', ...shown.map(requestLine)]
    : ['--vectors', found.origin?.replace(/:\d+$/, '') ?? '', '--operations', operation.mnemonic];
  const repeat = ['dfpcc', 'verify', ...flags.subject, ...(isShown ? alone : flags.campaign)];
  return {
    operation: operation.mnemonic,
    place: found.origin ?? `case ${found.index}`,
    needsEarlierCases: needsOthers,
    sequence: sequence.length > 1 ? sequence.map(requestLine) : undefined,
    original: requestLine(vectorOfCase(found)),
    request: requestLine(vector),
    differences: kindsIn(smallest.differences).map((kind) => differenceNames[kind] ?? kind),
    expected: outcome(smallest.expected),
    actual: outcome(smallest.actual),
    reference: isReferenceWithFile ? undefined : outcome(vector.expected),
    decTest: lines.join('\n'),
    repeat: repeat.map(shellWord).join(' '),
  };
}

/** Which other cases it needs, by name if they are few. */
function circumstance({ smallest: { before = [], after = [] } }: Cluster): string {
  const length = before.length + after.length;
  if (length === 0) return 'only after earlier cases';
  if (length > longestShown) return `only among ${figure(length)} other cases`;
  const parts = Object.entries({ after: before, before: after }).flatMap(([word, cases]) =>
    cases.length > 0
      ? `${word} ${cases.map(({ code }) => operations[code].mnemonic).join(', ')}`
      : [],
  );
  return `only ${parts.join(' and ')}`;
}

export function failureText(cluster: Cluster, flags: Repetition): string {
  const failure = describeFailure(cluster, flags);
  const { operation, place, original, request, expected, actual, reference } = failure;
  const outcomes = Object.entries({ expected, actual, reference }).flatMap(([label, outcome]) =>
    outcome ? `  ${label.padEnd(10)}${outcome.answer}  ${outcome.text}` : [],
  );
  const shrunk = original === request ? '' : ', shrunk';
  const remark = cluster.needsOthers ? `, but ${circumstance(cluster)}` : shrunk;
  return [
    `${operation} gives the wrong ${failure.differences.join(' and ')} (${place}${remark}):`,
    ...failure.decTest.split('\n').map((line) => `  ${line}`),
    ...outcomes,
    `  ${'repeat'.padEnd(10)}${failure.repeat}\n`,
  ].join('\n');
}

function exampleText(cluster: Cluster, kind: Kind): string {
  const { operation, operands, rounding } = vectorOfCase(cluster.smallest);
  const texts = operands.map((bits, at) =>
    valueText(operation.inputs[at], bits).replace(/^(.{40}).{4,}(.{12})$/, '$1...$2'),
  );
  const [actual, expected] = [cluster.smallest.actual, cluster.smallest.expected].map((outcome) =>
    outcomeText(operation, kind === 'flags' ? outcome : { ...outcome, flags: 0 }),
  );
  const mode = rounding === 0 ? '' : ` (${roundingName(rounding)})`;
  const remark = cluster.needsOthers ? `, ${circumstance(cluster)}` : '';
  return `${operation.mnemonic} ${texts.join(' ')}${mode} gives ${actual}, not ${expected}${remark}`;
}

/** An operation's formats share an entry, since they tend to share their faults. */
function entriesOf(findings: readonly Finding[], kind: Kind): string[] {
  const entries = new Map<string, { names: string[]; clusters: Cluster[] }>();
  for (const { code, clusters } of findings) {
    for (const cluster of clusters) {
      const { decTest, mnemonic } = operations[code];
      const key = `${decTest} ${cluster.corner}`;
      const { names = [], clusters = [] } = entries.get(key) ?? {};
      entries.set(key, { names: [...names, mnemonic], clusters: [...clusters, cluster] });
    }
  }
  const order = findings.map(({ code }) => operations[code].decTest);
  const rank = ({ clusters }: { clusters: Cluster[] }) =>
    order.indexOf(operations[clusters[0].found.code].decTest);
  const sorted = [...entries.values()].sort((a, b) => rank(a) - rank(b));
  return sorted.map(({ names, clusters }) => {
    const [failed, cases] = (['failed', 'cases'] as const).map((field) =>
      figure(sum(clusters.map((cluster) => cluster[field]))),
    );
    const examples = clusters.map((cluster) => exampleText(cluster, kind));
    const shortest = examples.reduce((a, b) => (b.length < a.length ? b : a));
    const corner = clusters[0].corner ?? 'in no one corner';
    return `  ${names.join(' ')}, ${corner}: ${failed} of ${cases}\n    ${shortest}\n`;
  });
}

export const kindTitle = (kind: Kind) => kindTitles[kind] ?? kind;

export function triageText(findings: readonly Finding[]): string {
  const sections = kinds.flatMap((kind) => {
    const own = findings.filter((finding) => finding.kind === kind);
    const failed = sum(own.map((finding) => finding.failed));
    const title = `Wrong ${kindTitle(kind)}: ${figure(failed)} case${failed === 1 ? '' : 's'}\n`;
    return failed > 0 ? title + entriesOf(own, kind).join('') : [];
  });
  return sections.join('\n');
}
