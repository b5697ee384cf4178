// What `diff` prints, as text, JSON or JUnit.

import { formatTable } from '../../diagnostics/table.ts';
import { figure } from '../../diagnostics/wording.ts';
import { describeFault } from '../../simulator/describe.ts';
import type { Contents } from '../../simulator/storage.ts';
import { junitReport, type TestCase } from '../campaign/junit.ts';
import type { RoutineCost } from '../programs/library-costs.ts';
import { describeFlags, describeStatus, differences, standardOutput } from '../programs/outcome.ts';
import { causeText, paragraph, type Sources } from './cause-text.ts';
import type { Comparison } from './compare.ts';
import type { Run } from './runs.ts';
import { savingsTable } from './savings.ts';

const shownLines = 24;
const shownRoutines = 6;
const longestName = 28;
const longestInJson = 2 ** 24;

const percent = (part: number, whole: number) => `${((100 * part) / whole).toFixed(1)}%`;
const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

const ownRuns = (runs: readonly Run[]) => runs.filter(({ way }) => !way.party);

/** The others appear only in the table of savings. */
const isListed = ({ way }: Run) => !way.added;

/** The start of what a build printed on one stream. */
function excerpt(contents: Contents | undefined): string {
  if (!contents?.size) return '';
  const start = contents.slice(0, 2 ** 13);
  if (start.includes(0)) return `(${figure(contents.size)} bytes of binary output)\n`;
  let end = 0;
  for (let line = 0; line < shownLines && end < start.length; line++) {
    end = start.indexOf(10, end) + 1 || start.length;
  }
  const shown = new TextDecoder().decode(start.subarray(0, end)).replace(/(?<!\n)$/, '\n');
  const rest = contents.size - end;
  return rest > 0 ? `${shown}... and ${figure(rest)} more bytes\n` : shown;
}

/** Over the software DPD build of its own `-O` level. */
function speedUpOf({ way, outcome }: Run, runs: readonly Run[]): number | undefined {
  const baseline = runs.find((run) => run.way.level === way.level && !run.way.target.hardDfp);
  const isKnown = baseline?.outcome.isFinished && outcome.isFinished && !way.party;
  return isKnown ? baseline.outcome.cycles / outcome.cycles : undefined;
}

const decimalCount = ({ checked, unchecked }: Run) => checked + unchecked;

function costTable({ runs }: Comparison): string {
  const isRanked = runs[0].outcome.routines !== undefined;
  const rows = ownRuns(runs)
    .filter(isListed)
    .map((run) => {
      const { instructions, cycles, routines } = run.outcome;
      const speedUp = speedUpOf(run, runs);
      const inLibrary = routines && percent(sum(routines.map((cost) => cost.cycles)), cycles);
      return [
        run.way.label,
        figure(instructions),
        run.way.target.hardDfp ? figure(decimalCount(run)) : '-',
        figure(cycles),
        speedUp ? `${speedUp.toFixed(2)}x` : '-',
        ...(inLibrary ? [inLibrary] : []),
      ];
    });
  const headings = ['build', 'instructions', 'decimal', 'cycles', 'speed-up'];
  return formatTable([isRanked ? [...headings, 'in library'] : headings, ...rows]);
}

function routineRows(routines: readonly RoutineCost[], total: number): string[][] {
  return routines
    .slice(0, shownRoutines)
    .filter(({ cycles }, at) => at === 0 || cycles >= total / 1000)
    .map(({ name, calls, cycles }) => [
      `  ${name.slice(0, longestName)}`,
      figure(calls),
      figure(cycles),
      calls > 0 ? figure(Math.round(cycles / calls)) : '-',
      percent(cycles, total),
    ]);
}

function routineTable({ runs }: Comparison): string {
  const headings = ['calls', 'cycles', 'each', 'share'];
  const rows = runs.filter(isListed).flatMap(({ way, outcome: { routines, cycles } }) => {
    if (!routines) return [];
    const title = [`library routines with ${way.label}`, ...headings];
    return [title.map(() => ''), title, ...routineRows(routines, cycles)];
  });
  return rows.length > 0 ? formatTable(rows.slice(1)) : '';
}

function placeOf({ outcome: { fault } }: Run): string | undefined {
  const source = fault?.backtrace.find((frame) => frame.source)?.source;
  return source && `${source.file}:${source.line}`;
}

/** Optimisation may move a trap, so its place is shown and not compared. */
function trapText(group: readonly Run[]): string {
  const places = new Set(group.map(placeOf));
  const texts = [...places].map((place) => {
    const runs = group.filter((run) => placeOf(run) === place);
    const { fault } = runs[0].outcome;
    const labels = runs.map(({ way }) => way.label).join(', ');
    const subject = places.size === 1 ? 'Each ends with ' : paragraph(`In ${labels}:`);
    return fault ? subject + describeFault(fault) : '';
  });
  return texts.join('');
}

/** Builds that were refused something may agree only in having given up. */
function refusalText(runs: readonly Run[]): string {
  const refusals = new Set(
    runs.flatMap(({ outcome }) => (!outcome.fault && outcome.refusal) || []),
  );
  // What follows a semicolon is advice for `run`.
  return [...refusals].map((text) => paragraph(`Note: ${text.split(';')[0]}.`)).join('');
}

function outsideText(runs: readonly Run[]): string {
  const labels = runs.flatMap(({ way }) => (way.party ? way.label : []));
  const text = `They include ${labels.join(', ')}. Those runs' final flags were not compared.`;
  return labels.length > 0 ? paragraph(text) : '';
}

function agreementText([group]: Comparison['groups']): string {
  const { status, flags, changes } = group[0].outcome;
  const same = changes.size > 0 ? 'same output and files' : 'same output';
  const ending = `exit status ${status}, flags: ${describeFlags(flags)}`;
  const text = paragraph(`All ${group.length} builds agree: ${same}, ${ending}.`);
  return text + outsideText(group) + trapText(ownRuns(group)) + refusalText(group);
}

const letterOf = (index: number): string => String.fromCharCode(65 + index);

function disagreementText(groups: Comparison['groups']): string {
  const members = groups.flatMap((group, index) =>
    group.map(({ way }, at) => `  ${at === 0 ? `${letterOf(index)}:` : '  '} ${way.label}\n`),
  );
  const [[{ outcome }], ...others] = groups;
  const contrasts = others.flatMap(([other], index) =>
    differences(outcome, other.outcome).map(
      ({ where, first, second }) =>
        `In ${where}:\n  A: ${first}\n  ${letterOf(index + 1)}: ${second}\n`,
    ),
  );
  const faults = groups.flatMap(([{ outcome }], index) =>
    outcome.fault && !outcome.isOutside
      ? [`${letterOf(index)} ends with ${describeFault(outcome.fault)}`]
      : [],
  );
  return [`The builds differ.\n${members.join('')}`, ...contrasts, ...faults].join('\n');
}

function unfinishedText(run: Run): string {
  const { fault, instructions } = run.outcome;
  if (run.way.party) {
    return paragraph(
      `The ${run.way.label} run took too long or printed too much. It was not compared.`,
    );
  }
  const where = placeOf(run) ? `, at ${placeOf(run)}` : '';
  const stop = `The ${run.way.label} build was stopped after ${figure(instructions)} instructions`;
  const [cause, remedy] =
    fault?.signal === 'SIGXFSZ'
      ? [`: ${fault.cause}`, 'set TMPDIR to a folder with more room']
      : ['', 'raise --max-instructions'];
  return paragraph(
    `${stop}${where}${cause}. It was not compared. If it is not in an endless loop, ${remedy}.`,
  );
}

function verdictText({ verdict, runs, groups, cause }: Comparison, sources: Sources): string {
  if (verdict === 'agree') {
    const checked = sum(runs.map((run) => run.checked));
    const all = sum(runs.map(decimalCount));
    const check =
      checked === all
        ? `All ${figure(all)} decimal instructions agree with the software library.\n`
        : `${figure(checked)} of ${figure(all)} decimal instructions agree with the software ` +
          'library.\nThe rest are from extensions, for which it has no routines.\n';
    return (checked > 1 ? check : '') + agreementText(groups);
  }
  const parts = runs.filter(({ outcome }) => !outcome.isFinished).map(unfinishedText);
  if (groups.length > 1) parts.push(disagreementText(groups));
  else if (cause)
    parts.push('The outputs agree, but an instruction and the software library do not.\n');
  if (cause) parts.push(causeText(cause, sources));
  return parts.join('\n');
}

export function textReport(comparison: Comparison, sources: Sources): string {
  const [printed, errors] = comparison.groups[0]?.[0].outcome.outputs.values() ?? [];
  const parts = [
    excerpt(printed) + excerpt(errors),
    ...(comparison.runs.length > 1 ? [costTable(comparison), routineTable(comparison)] : []),
    comparison.savings && savingsTable(comparison.savings),
    verdictText(comparison, sources),
  ];
  return parts.filter(Boolean).join('\n');
}

export function jsonReport({ verdict, runs, groups, cause, savings }: Comparison): string {
  const common = groups[0]?.[0].outcome;
  const shown = verdict === 'agree' ? runs.filter(isListed) : runs;
  const builds = shown.map((run) => {
    const { status, fault, isFinished, refusal, flags, instructions, cycles, routines } =
      run.outcome;
    const speedUp = speedUpOf(run, runs);
    const costs = { instructions, decimalInstructions: decimalCount(run), cycles, speedUp };
    return {
      name: run.way.label,
      ...{ finished: isFinished, exitStatus: status, signal: fault?.signal, refusal },
      ...(run.way.party ? { party: run.way.party } : { flags, ...costs }),
      differences: isFinished ? differences(common, run.outcome) : [],
      routines,
    };
  });
  const printed = common?.outputs.get(standardOutput);
  const output = printed && new TextDecoder().decode(printed.slice(0, longestInJson));
  const outputBytesLeftOut = printed && Math.max(0, printed.size - longestInJson);
  const report = { verdict, output, outputBytesLeftOut, builds, savings, cause };
  return `${JSON.stringify(report, undefined, 2)}\n`;
}

/** A test case for each build, which fails if it stands apart from the largest group. */
export function junitOf(name: string, comparison: Comparison, sources: Sources): string {
  const details = verdictText(comparison, sources);
  const problemOf = (run: Run): TestCase['problem'] => {
    if (run.mismatch) {
      const message = 'a decimal instruction differs from the software library';
      return { kind: 'failure', message, details };
    }
    if (!run.outcome.isFinished) {
      return { kind: 'error', message: describeStatus(run.outcome), details };
    }
    const [difference] = differences(comparison.groups[0][0].outcome, run.outcome);
    return difference && { kind: 'failure', message: `differs in ${difference.where}`, details };
  };
  const cases = comparison.runs.map((run) => ({ name: run.way.label, problem: problemOf(run) }));
  return junitReport(`dfpcc diff ${name}`, cases);
}
