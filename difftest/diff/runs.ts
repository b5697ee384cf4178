// Runs of a program's builds, one by itself or several side by side.

import type { CompilerHost } from '../../driver/host.ts';
import { type Pending, sideBySide, type Task, trySideBySide } from '../../driver/side-by-side.ts';
import { chooseUnit } from '../../driver/unit-flag.ts';
import { Contents, Storage } from '../../simulator/storage.ts';
import { describeMismatch, InstructionCheck, stoppingAt } from '../programs/instruction-check.ts';
import { LibraryAnswers } from '../programs/library-answers.ts';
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
    helpersLibrary ??= new LibraryAnswers(host);
    const { way, outcome, ...counts } = runOnce(job, {
      world: { ...replayed(job.recording), storage: new Storage({ memory: bytesShared }) },
      options: { ...job.options, unit: chooseUnit(job.unitName).operations },
      library: job.isChecked ? helpersLibrary : undefined,
      ranksRoutines: job.ranksRoutines,
    });
    if (!outcome.isFinished) throw new Error(`${way.label} may get higher limits elsewhere`);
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

function jobOf(built: Built, settings: RunSettings, recording: Recording): RunJob {
  const { options, library, ranksRoutines, unitName } = settings;
  const plain = { ...options, unit: undefined };
  return { ...built, ranksRoutines, unitName, recording, options: plain, isChecked: !!library };
}

const asRun = (way: Way, run: Run | PackedRun) => ('rest' in run ? unpacked(way, run) : run);

/** An earlier run, whole or not, and what it read. */
interface Precedent {
  readonly outcome: Outcome;
  readonly recording: Recording;
}

function isSmall({ outcome, recording }: Precedent): boolean {
  const written = [...outcome.outputs.values()].reduce((sum, { size }) => sum + size, 0);
  return written <= bytesShared / 4 && bytesIn(recording) <= bytesShared;
}

/** Side by side, if the precedent shows that to pay. `here` does one on this thread. */
function runsAfter(
  precedent: Precedent,
  host: CompilerHost,
  builds: readonly Built[],
  settings: RunSettings,
  here = runOnce,
): Pending<Run>[] {
  const pieces = builds.map((built) => ({
    job: jobOf(built, settings, precedent.recording),
    // Software takes longer than hardware, unless each instruction is checked.
    size: Number(built.way.target.hardDfp === !!settings.library),
    here: () => here(built, settings),
  }));
  const isLong = precedent.outcome.instructions >= instructionsOfLongRun;
  const pays = settings.unitName !== undefined && isLong && isSmall(precedent);
  return sideBySide(host, runTask, pieces, pays ? builds.length : 0).map(
    (pending, index) => () => asRun(builds[index].way, pending()),
  );
}

/** What a run that was cut off wrote is never compared, and another may need its room. */
function runKeepingWhole(built: Built, settings: RunSettings): Run {
  const run = runOnce(built, settings);
  if (!run.outcome.isFinished) run.outcome.discard();
  return run;
}

/**
 * Runs the scout, then the others under the settings that follow from its run, unless it was cut
 * off. Meanwhile helpers try those that check instructions, in the hope that they read nothing.
 */
export function runsBehind(
  scout: Built,
  others: readonly Built[],
  host: CompilerHost,
  given: RunSettings,
  settingsAfter: (first: Run) => RunSettings,
): { first: Run; rest: Pending<Run>[] } {
  const { world, recording } = recorded(given.world);
  // Every run asks this.
  world.disk?.resolve('.');
  let first: Run | undefined;
  const scouted = (): Run => {
    first ??= runOnce(scout, { ...given, world });
    return first;
  };
  const pieces = [scout, ...others].map((built) => ({
    job: jobOf(built, given, recording),
    size: Number(built === scout || !built.way.target.hardDfp),
    here: () => (built === scout ? scouted() : runKeepingWhole(built, settingsAfter(scouted()))),
  }));
  const [pendingFirst = scouted, ...early] = trySideBySide(host, runTask, pieces, {
    helpers: given.unitName === undefined ? 0 : others.length,
    fromTheEnd: true,
    isCalledOff: () => !first?.outcome.isFinished || !isSmall({ ...first, recording }),
  });
  const run = asRun(scout.way, pendingFirst());
  if (!run.outcome.isFinished) return { first: run, rest: [] };
  const left = others.filter((_, index) => !early[index]);
  const late = runsAfter({ ...run, recording }, host, left, settingsAfter(run), runKeepingWhole);
  const rest = others.map((built, index) => {
    const pending = early[index];
    return pending ? () => asRun(built.way, pending()) : late[left.indexOf(built)];
  });
  return { first: run, rest };
}

/** The first build is tried. If it proves long, it starts again, side by side with the others. */
export function runsAfterTrial(
  host: CompilerHost,
  builds: readonly Built[],
  settings: RunSettings,
): Pending<Run>[] {
  const inTurn = builds.map((built) => () => runOnce(built, settings));
  const maxInstructions = 2 * instructionsOfLongRun;
  const mayBeLong =
    (settings.options.maxInstructions ?? Number.POSITIVE_INFINITY) > maxInstructions;
  if (!mayBeLong || settings.unitName === undefined || !host.threads?.spare) return inTurn;
  const { world, recording } = recorded(settings.world);
  const trial = runOnce(builds[0], withOptions({ ...settings, world }, { maxInstructions }));
  if (trial.outcome.isFinished) return inTurn.with(0, () => trial);
  const runs = runsAfter({ ...trial, recording }, host, builds, settings);
  trial.outcome.discard();
  return runs;
}
