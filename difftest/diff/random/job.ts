// What the threads of `diff --random` do: check their share of the programs, or reduce one.

import { chooseUnit } from '../../../driver/unit-flag.ts';
import type { Range } from '../../campaign/flags.ts';
import type { TaskHost } from '../../campaign/host.ts';
import { type Case, randomCase } from '../../programs/random/generate.ts';
import { printProgram } from '../../programs/random/print.ts';
import { reduce } from '../../programs/random/reduce.ts';
import type { ExternalCommand } from '../../verify/target.ts';
import type { Way } from '../builds.ts';
import { firstWrongPass, type PassRun } from './bisect.ts';
import { type BuildSetup, failuresAmong, type Symptom, symptomOf } from './check.ts';

export interface RandomPlan {
  readonly seed: number;
  readonly ways: readonly Way[];
  readonly unit: string | undefined;
  readonly unitCommand?: ExternalCommand;
  readonly verify: boolean;
}

export interface CheckJob extends RandomPlan, Range {
  /** Shared by the threads: how many batches have been taken. */
  readonly taken: Int32Array;
}

export interface FailedProgram {
  readonly number: number;
  /** The labels of the ways in which it fails. */
  readonly builds: readonly string[];
}

export interface Progress {
  readonly checked: number;
  readonly failed: readonly FailedProgram[];
}

/** Programs are built, and results reported, this many at a time. */
export const batchSize = 20;

function setupsOf({ ways, unit, unitCommand, verify }: RandomPlan, host: TaskHost): BuildSetup[] {
  const operations = unitCommand ? host.openUnitCommand(unitCommand) : chooseUnit(unit).operations;
  return ways.map((way) => ({ host, way, unit: operations, verify }));
}

export function checkPrograms(
  job: CheckJob,
  report: (progress: Progress) => void,
  host: TaskHost,
): void {
  const setups = setupsOf(job, host);
  for (;;) {
    const start = job.start + batchSize * Atomics.add(job.taken, 0, 1);
    const length = Math.min(batchSize, job.end - start);
    if (length <= 0) return;
    const cases = Array.from({ length }, (_, at) => randomCase(job.seed, start + at));
    const found = cases.map((_, at) => ({ number: start + at, builds: [] as string[] }));
    for (const setup of setups) {
      for (const at of failuresAmong(cases, setup)) found[at].builds.push(setup.way.label);
    }
    report({ checked: length, failed: found.filter(({ builds }) => builds.length > 0) });
  }
}

/** A failing program in full, as one build showed it. */
export interface Reproducer {
  readonly number: number;
  readonly build: string;
  readonly source: string;
  readonly expected: string;
  /** Missing if it fails only among the others of its batch. */
  readonly symptom: Symptom | undefined;
  /** The first pass that makes it wrong, or `none` if it fails without the optional ones too. */
  readonly culprit?: PassRun | 'none';
}

export interface ReduceJob extends RandomPlan {
  readonly failed: FailedProgram;
  readonly shrinks: boolean;
}

/** Reports the program as it is, and then at its smallest, with the pass at fault. */
export function reduceProgram(
  job: ReduceJob,
  report: (reproducer: Reproducer) => void,
  host: TaskHost,
): void {
  const { number, builds } = job.failed;
  const setup = setupsOf(job, host).find(({ way }) => way.label === builds[0]) as BuildSetup;
  const reproducerOf = (failing: Case): Reproducer => ({
    ...{ number, build: builds[0], expected: failing.expected },
    source: printProgram(failing.program),
    symptom: symptomOf(failing, setup),
  });
  const original = randomCase(job.seed, number);
  const withCulprit = (reproducer: Reproducer, failing: Case): Reproducer => {
    // An internal error names its pass already.
    if (!reproducer.symptom || reproducer.symptom.kind === 'build') return reproducer;
    const found = firstWrongPass(
      (passFilter) => symptomOf(failing, { ...setup, passFilter }) !== undefined,
    );
    return { ...reproducer, culprit: found ?? 'none' };
  };
  const whole = reproducerOf(original);
  report(job.shrinks ? whole : withCulprit(whole, original));
  if (!job.shrinks) return;
  const reduced = reduce(original, (cases) => failuresAmong(cases, setup).next().value);
  const smallest = reproducerOf(reduced);
  if (smallest.symptom) report(withCulprit(smallest, reduced));
}
