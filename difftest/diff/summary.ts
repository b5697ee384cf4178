// What `diff` prints, as text, JSON or JUnit.

import { formatTable } from '../../diagnostics/table.ts';
import { figure } from '../../diagnostics/wording.ts';
import { describeFault } from '../../simulator/describe.ts';
import { junitReport, type TestCase } from '../campaign/junit.ts';
import type { RoutineCost } from '../programs/library-costs.ts';
import { describeFlags, describeStatus, differences, standardOutput } from '../programs/outcome.ts';
import { causeText, paragraph, type Sources } from './cause-text.ts';
import type { Comparison, Run } from './compare.ts';

const shownLines = 24;
const shownRoutines = 6;
const longestName = 28;

const percent = (part: number, whole: number) => `${((100 * part) / whole).toFixed(1)}%`;
const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

/** The start of what a build printed on one stream. */
function excerpt(bytes: Uint8Array | undefined): string {
  if (!bytes?.length) return '';
  const start = bytes.subarray(0, 2 ** 13);
  if (start.includes(0)) return `(${figure(bytes.length)} bytes of binary output)\n`;
  const lines = new TextDecoder().decode(start).replace(/\n$/, '').split('\n');
  const shown = `${lines.slice(0, shownLines).join('\n')}\n`;
  const rest = bytes.length - new TextEncoder().encode(shown).length;
  return rest > 0 ? `${shown}... and ${figure(rest)} more bytes\n` : shown;
}

/** Over the software DPD build of its own `-O` level. */
function speedUpOf({ way, outcome }: Run, runs: readonly Run[]): number | undefined {
  const baseline = runs.find((run) => run.way.level === way.level && !run.way.target.hardDfp);
  const isKnown = baseline?.outcome.isFinished && outcome.isFinished;
  return isKnown ? baseline.outcome.cycles / outcome.cycles : undefined;
}

function costTable({ runs }: Comparison): string {
  const isRanked = runs[0].outcome.routines !== undefined;
  const rows = runs.map((run) => {
    const { instructions, cycles, routines } = run.outcome;
    const speedUp = speedUpOf(run, runs);
    const inLibrary = routines && percent(sum(routines.map((cost) => cost.cycles)), cycles);
    return [
      run.way.label,
      figure(instructions),
      run.way.target.hardDfp ? figure(run.checked) : '-',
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
  const rows = runs.flatMap(({ way, outcome: { routines, cycles } }) => {
    if (!routines) return [];
    const title = [`library routines with ${way.label}`, ...headings];
    return [title.map(() => ''), title, ...routineRows(routines, cycles)];
  });
  return rows.length > 0 ? formatTable(rows.slice(1)) : '';
}

function agreementText([group]: Comparison['groups']): string {
  const { status, fault, flags, outputs } = group[0].outcome;
  const same = outputs.size > 2 ? 'same output and files' : 'same output';
  const ending = `exit status ${status}, flags: ${describeFlags(flags)}`;
  const text = paragraph(`All ${group.length} builds agree: ${same}, ${ending}.`);
  return fault ? `${text}Each ends with ${describeFault(fault)}` : text;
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
    outcome.fault ? [`${letterOf(index)} ends with ${describeFault(outcome.fault)}`] : [],
  );
  return [`The builds differ.\n${members.join('')}`, ...contrasts, ...faults].join('\n');
}

function unfinishedText({ way, outcome: { fault, instructions } }: Run): string {
  const source = fault?.backtrace.find((frame) => frame.source)?.source;
  const where = source ? `, at ${source.file}:${source.line}` : '';
  return paragraph(
    `The ${way.label} build was stopped after ${figure(instructions)} instructions${where}. ` +
      'If it is not in an endless loop, raise --max-instructions.',
  );
}

function verdictText({ verdict, runs, groups, cause }: Comparison, sources: Sources): string {
  if (verdict === 'agree') {
    const checked = sum(runs.map((run) => run.checked));
    const check = `All ${figure(checked)} decimal instructions agree with the software library.\n`;
    return (checked > 1 ? check : '') + agreementText(groups);
  }
  const parts = runs.filter(({ outcome }) => !outcome.isFinished).map(unfinishedText);
  if (groups.length > 1) parts.push(disagreementText(groups));
  else if (cause) parts.push('The outputs agree, but the unit and the software library do not.\n');
  if (cause) parts.push(causeText(cause, sources));
  return parts.join('\n');
}

export function textReport(comparison: Comparison, sources: Sources): string {
  const [printed, errors] = comparison.groups[0]?.[0].outcome.outputs.values() ?? [];
  const parts = [
    excerpt(printed) + excerpt(errors),
    ...(comparison.runs.length > 1 ? [costTable(comparison), routineTable(comparison)] : []),
    verdictText(comparison, sources),
  ];
  return parts.filter(Boolean).join('\n');
}

export function jsonReport({ verdict, runs, groups, cause }: Comparison): string {
  const common = groups[0]?.[0].outcome;
  const builds = runs.map((run) => {
    const { status, fault, isFinished, flags, instructions, cycles, routines } = run.outcome;
    return {
      name: run.way.label,
      ...{ finished: isFinished, exitStatus: status, signal: fault?.signal, flags },
      ...{ instructions, decimalInstructions: run.checked, cycles, speedUp: speedUpOf(run, runs) },
      differences: isFinished ? differences(common, run.outcome) : [],
      routines,
    };
  });
  const output = common && new TextDecoder().decode(common.outputs.get(standardOutput));
  return `${JSON.stringify({ verdict, output, builds, cause }, undefined, 2)}\n`;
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
