// Runs of a program's builds: one by itself, or several side by side once one has shown that they
// are long enough.

import type { CompilerHost } from '../../driver/host.ts';
import { sideBySide, type Task } from '../../driver/side-by-side.ts';
import { chooseUnit } from '../../driver/unit-flag.ts';
import { Contents, Storage } from '../../simulator/storage.ts';
import { describeMismatch, InstructionCheck, stoppingAt } from '../programs/instruction-check.ts';
import { type LibraryAnswers, libraryAnswers } from '../programs/library-answers.ts';
import type { Divergence } from '../programs/operation.ts';
import { type Launch, type Outcome, outcomeOf } from '../programs/outcome.ts';
import type { Way } from './builds.ts';
import { bytesIn, type Recording, recorded, replayed } from './recorded-world.ts';

export interface Run {
  readonly way: Way;
  readonly outcome: Outcome;
  /** How many decimal instructions were compared with the library, and the first that differed. */
  readonly checked: number;
  /** Executions of an extension's instructions, which the library cannot check. */
  readonly unchecked: number;
  readonly mismatch: Divergence | undefined;
}

export interface RunSettings extends Launch {
  /** Without it, no instruction is checked. */
  readonly library?: LibraryAnswers;
  readonly ranksRoutines?: boolean;
  /** What `--unit` calls the unit, if another thread can make its like from that. */
  readonly unitName?: string;
}

export interface Built {
  readonly way: Way;
  readonly executable: Uint8Array;
}

export function withOptions<Settings extends Launch>(
  settings: Settings,
  changes: Partial<Launch['options']>,
): Settings {
  return { ...settings, options: { ...settings.options, ...changes } };
}

export function runOnce({ way, executable }: Built, settings: RunSettings): Run {
  const check = settings.library && new InstructionCheck(settings.library);
  const checking = withOptions(settings, { monitor: check });
  const outcome = outcomeOf(executable, checking, settings.ranksRoutines);
  const { mismatch, checked = 0, unchecked = 0 } = check?.finish() ?? {};
  const run = { way, outcome, checked, unchecked };
  if (!mismatch) return { ...run, mismatch };
  const stop = outcomeOf(executable, withOptions(settings, { monitor: stoppingAt(mismatch) }));
  stop.discard();
  const place = stop.isFinished ? stop.fault : undefined;
  return { ...run, mismatch: describeMismatch(mismatch, way.label, place) };
}

interface RunJob extends Built, Pick<RunSettings, 'ranksRoutines' | 'unitName'> {
  readonly recording: Recording;
  readonly options: Launch['options'];
  readonly isChecked: boolean;
}

/** A run as plain data. */
interface PackedRun extends Omit<Run, 'way' | 'outcome'> {
  readonly outputs: readonly (readonly [string, Uint8Array])[];
  readonly rest: Omit<Outcome, 'outputs' | 'discard'>;
}

/** Runs that read or write more than this are done in turn, since each thread needs its copy. */
const bytesShared = 16 * 2 ** 20;

/** A shorter run is over before a new thread has warmed up. */
const instructionsOfLongRun = 5e6;

/** A helper's runs share it, as those of the main thread share theirs. */
let helpersLibrary: LibraryAnswers | undefined;

export const runTask: Task<RunJob, PackedRun> = {
  name: 'run',
  run(job, host) {
    helpersLibrary ??= libraryAnswers(host);
    const { way, outcome, ...counts } = runOnce(job, {
      world: { ...replayed(job.recording), storage: new Storage({ memory: bytesShared }) },
      options: { ...job.options, unit: chooseUnit(job.unitName).operations },
      library: job.isChecked ? helpersLibrary : undefined,
      ranksRoutines: job.ranksRoutines,
    });
    if (outcome.fault?.signal === 'SIGXFSZ') throw new Error(`${way.label} needs more room`);
    const { outputs, discard: _, ...rest } = outcome;
    return { ...counts, rest, outputs: [...outputs].map(([name, each]) => [name, each.slice()]) };
  },
};

function unpacked(way: Way, { outputs, rest, ...counts }: PackedRun): Run {
  const contents = new Map(outputs.map(([name, bytes]) => [name, new Contents(undefined, bytes)]));
  const discard = (): void => {
    for (const each of contents.values()) each.resize(0);
  };
  return { way, ...counts, outcome: { ...rest, outputs: contents, discard } };
}

/** An earlier run, whole or not, and what it read. */
export interface Precedent {
  readonly outcome: Outcome;
  readonly recording: Recording;
}

function isWorthSharing({ outcome, recording }: Precedent): boolean {
  const written = [...outcome.outputs.values()].reduce((sum, { size }) => sum + size, 0);
  const isSmall = written <= bytesShared / 4 && bytesIn(recording) <= bytesShared;
  return isSmall && outcome.instructions >= instructionsOfLongRun;
}

/** Gives a function for each build that returns its run. `here` does one on this thread. */
export function runsOf(
  host: CompilerHost,
  builds: readonly Built[],
  settings: RunSettings,
  precedent: Precedent,
  here = runOnce,
): (() => Run)[] {
  const { options, library, ranksRoutines, unitName } = settings;
  const common = {
    ...{ ranksRoutines, unitName, recording: precedent.recording },
    options: { ...options, unit: undefined },
    isChecked: library !== undefined,
  };
  const pieces = builds.map((built) => ({
    job: { ...common, ...built },
    // The check of each instruction takes longer than software's arithmetic.
    size: Number(built.way.target.hardDfp === common.isChecked),
    here: () => here(built, settings),
  }));
  const helpers = unitName !== undefined && isWorthSharing(precedent) ? builds.length - 1 : 0;
  return sideBySide(host, runTask, pieces, helpers).map((outcome, index) => () => {
    const run = outcome();
    return 'rest' in run ? unpacked(builds[index].way, run) : run;
  });
}

/** The same with no earlier run. The first build is tried, and starts again if it proves long. */
export function runsAfterTrial(
  host: CompilerHost,
  builds: readonly Built[],
  settings: RunSettings,
): (() => Run)[] {
  const inTurn = builds.map((built) => () => runOnce(built, settings));
  const maxInstructions = 2 * instructionsOfLongRun;
  const mayBeLong =
    (settings.options.maxInstructions ?? Number.POSITIVE_INFINITY) > maxInstructions;
  if (!mayBeLong || settings.unitName === undefined || !host.threads?.spare) return inTurn;
  const { world, recording } = recorded(settings.world);
  const trial = runOnce(builds[0], withOptions({ ...settings, world }, { maxInstructions }));
  if (trial.outcome.isFinished) return inTurn.with(0, () => trial);
  const runs = runsOf(host, builds, settings, { outcome: trial.outcome, recording });
  trial.outcome.discard();
  return runs;
}
