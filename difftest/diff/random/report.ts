// What `diff --random` prints, as text, JSON or JUnit.

import { formatTable } from '../../../diagnostics/table.ts';
import { figure } from '../../../diagnostics/wording.ts';
import { Contents } from '../../../simulator/storage.ts';
import { shellWord } from '../../campaign/flags.ts';
import { junitReport, type TestCase } from '../../campaign/junit.ts';
import { type Difference, firstDifference } from '../../programs/first-difference.ts';
import { standardOutput } from '../../programs/outcome.ts';
import { paragraph } from '../cause-text.ts';
import type { FailedProgram, RandomPlan, Reproducer } from './job.ts';

export interface RandomResults {
  readonly plan: RandomPlan;
  /** How many programs were to be checked. */
  readonly size: number;
  checked: number;
  /** In order of number. */
  readonly failed: FailedProgram[];
  readonly reproducers: Reproducer[];
  signal?: string;
}

const listedLimit = 20;

const programs = (count: number) => `${figure(count)} program${count === 1 ? '' : 's'}`;

function commandFor({ seed, unit, unitCommand, verify }: RandomPlan, number: number): string {
  const words = ['dfpcc diff --random --seed', seed, '--program', number];
  if (unit !== undefined) words.push('--unit', shellWord(unit));
  if (unitCommand) words.push('--unit-command', shellWord(unitCommand.command));
  return [...words, ...(verify ? ['-fchecking'] : [])].join(' ');
}

function symptomText({ symptom, expected }: Reproducer): string {
  if (!symptom) return 'It fails only when it is built together with its neighbours.\n';
  if (symptom.kind === 'build') return `It does not build:\n${symptom.text}\n`;
  if (symptom.kind === 'errors') return `It prints on standard error:\n${symptom.text}\n`;
  if (symptom.kind === 'ending') return `It ends with status ${symptom.text}.\n`;
  const [wanted, found] = [expected, symptom.text].map(
    (text) => new Contents(undefined, new TextEncoder().encode(text)),
  );
  const { where, first, second } = firstDifference(standardOutput, wanted, found) as Difference;
  return `In ${where}:\n  expected  ${first}\n  printed   ${second}\n`;
}

function culpritText({ culprit }: Reproducer): string {
  if (!culprit) return '';
  if (culprit === 'none') return 'It is wrong without any of the optional passes too.\n';
  const subject = culprit.function === undefined ? '' : `, on function '${culprit.function}'`;
  return `The first pass that makes it wrong is '${culprit.pass}'${subject}.\n`;
}

function reproducerText(reproducer: Reproducer, plan: RandomPlan): string {
  const { number, build, source } = reproducer;
  const details = symptomText(reproducer) + culpritText(reproducer);
  return [
    `Program ${number} fails as ${build}:\n`,
    source.replace(/^(?=.)/gm, '    '),
    `${details}Repeat it with: ${commandFor(plan, number)}\n`,
  ].join('\n');
}

const failingAs = (label: string, { failed }: RandomResults) =>
  failed.filter(({ builds }) => builds.includes(label)).map(({ number }) => number);

function listed(numbers: readonly number[]): string {
  const rest = numbers.length - listedLimit;
  return numbers.slice(0, listedLimit).join(', ') + (rest > 0 ? ` and ${figure(rest)} more` : '');
}

function conclusion({ plan, size, checked, failed, signal }: RandomResults): string {
  const start = signal ? `Interrupted after ${figure(checked)} of ${programs(size)}. ` : '';
  const scope = `${programs(checked)} of seed ${plan.seed}`;
  if (failed.length === 0) {
    return `${start}No difference in ${scope}, each built ${plan.ways.length} ways.`;
  }
  const numbers = listed(failed.map(({ number }) => number));
  return `${start}Of ${scope}, ${figure(failed.length)} failed: ${numbers}.`;
}

export function textReport(results: RandomResults): string {
  const { plan, checked, reproducers } = results;
  const unseen = reproducers.length === 0 ? results.failed.at(0) : undefined;
  const rows = plan.ways.map(({ label }) => {
    const failed = failingAs(label, results).length;
    return [label, figure(checked - failed), figure(failed)];
  });
  return [
    ...reproducers.map((reproducer) => reproducerText(reproducer, plan)),
    formatTable([['build', 'passed', 'failed'], ...rows]),
    paragraph(conclusion(results)) +
      (unseen ? `See one with: ${commandFor(plan, unseen.number)}\n` : ''),
  ].join('\n');
}

export function jsonReport({ plan, checked, failed, reproducers, signal }: RandomResults): string {
  const failures = failed.map(({ number, builds }) => ({
    ...{ number, builds, command: commandFor(plan, number) },
    ...reproducers.find((reproducer) => reproducer.number === number),
  }));
  const verdict = signal ? 'interrupted' : failed.length > 0 ? 'differ' : 'agree';
  const builds = plan.ways.map(({ label }) => label);
  const report = { verdict, seed: plan.seed, builds, checked, failed: failed.length, failures };
  return `${JSON.stringify(report, undefined, 2)}\n`;
}

/** A test case for each way of building. */
export function junitOf(results: RandomResults): string {
  const { plan, reproducers, signal } = results;
  const cases = plan.ways.map(({ label }): TestCase => {
    const numbers = failingAs(label, results);
    if (numbers.length === 0) return { name: label };
    const shown = reproducers.find(({ number }) => numbers.includes(number));
    const details = shown ? reproducerText(shown, plan) : commandFor(plan, numbers[0]);
    const message = `${programs(numbers.length)} failed: ${listed(numbers)}`;
    return { name: label, problem: { kind: 'failure', message, details } };
  });
  if (signal) {
    const problem = { kind: 'error', message: conclusion(results), details: signal } as const;
    cases.push({ name: 'campaign', problem });
  }
  return junitReport(`dfpcc diff --random --seed ${plan.seed}`, cases);
}
