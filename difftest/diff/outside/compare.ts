// `diff --with`: runs the program under QEMU, or as the host's GCC builds it, beside our own runs.

import * as messages from '../../../diagnostics/catalogue/diff.ts';
import { Failure } from '../../../driver/failure.ts';
import type { Invocation } from '../../../driver/flags/parse.ts';
import type { CompilerHost } from '../../../driver/host.ts';
import { runtimeVariants } from '../../../driver/installation.ts';
import { firstDivergence } from '../../programs/probe.ts';
import type { Program, Way } from '../builds.ts';
import { type Cause, type Comparison, joinGroup, type Settings } from '../compare.ts';
import type { Run } from '../runs.ts';
import type { Executed, OutsideHost, Party } from './host.ts';
import { knownFaults } from './known-faults.ts';
import { replay } from './replay.ts';
import { outcomeOfExecuted, type WatchedWorld } from './world.ts';

export interface Meeting {
  readonly host: CompilerHost;
  readonly outside: OutsideHost;
  readonly invocation: Invocation;
  readonly program: Program;
  readonly settings: Settings;
  readonly watched: WatchedWorld;
}

/** A run may take this long, and a second more for so many instructions of our longest. */
const leastSeconds = 20;
const instructionsPerSecond = 1e6;

export const libdfpFlags = [
  ...['-std=gnu2x', '-D__STDC_WANT_DEC_FP__', '-D__STDC_WANT_IEC_60559_DFP_EXT__'],
  ...['-isystem', '/usr/include/dfp', '-Werror=implicit-function-declaration'],
];
/** Without the first, a program that only prints would lose libdfp's `printf`. */
export const libdfpLibraries = ['-Wl,--no-as-needed', '-ldfp', '-lm'];

function gccArguments({ options, inputs }: Invocation): string[] {
  const each = (flag: string, values: readonly string[]) =>
    values.flatMap((value) => [flag, value]);
  return [
    ...options.macros.map(({ action, text }) => `${action === 'define' ? '-D' : '-U'}${text}`),
    ...each('-iquote', options.quoteFolders),
    ...each('-I', options.includeFolders),
    ...each('-isystem', options.systemFolders),
    ...each('-idirafter', options.lastFolders),
    ...each('-imacros', options.macroFiles),
    ...each('-include', options.forcedIncludes),
    // Plain `char` is signed on SPARC.
    '-fsigned-char',
    ...(options.language.wrapv ? ['-fwrapv'] : []),
    ...each(
      '-xc',
      inputs.flatMap(({ name, language }) => (language === 'c' ? name : [])),
    ),
  ];
}

export function requireParties(
  parties: readonly Party[],
  { inputs }: Invocation,
  outside: OutsideHost,
) {
  for (const party of parties) outside.require(party);
  const foreign = inputs.find(({ language }) => language !== 'c' && language !== 'library');
  if (foreign && parties.includes('host-gcc')) throw new Failure(messages.needsC(), foreign.name);
}

function waysOf(party: Party, own: readonly Way[]): Way[] {
  if (party === 'qemu') {
    return own.map((way) => ({
      ...way,
      party,
      label: `qemu ${way.label.replace(/^hardware/, 'emulated')}`,
    }));
  }
  const levels = new Set(own.map(({ level }) => level));
  return [...levels].map((level) => ({
    party,
    label: `host-gcc -O${level}`,
    level,
    target: runtimeVariants.bid,
  }));
}

class Visit {
  private readonly meeting: Meeting;
  private readonly own: readonly Run[];

  constructor(meeting: Meeting, own: readonly Run[]) {
    this.meeting = meeting;
    this.own = own;
  }

  run(way: Way): Run {
    const { program, invocation, host } = this.meeting;
    const source = invocation.inputs.some(({ name }) => name === '-')
      ? host.readInput('-')
      : undefined;
    const executable =
      way.party === 'qemu'
        ? program.executable(way)
        : this.compile(way, gccArguments(invocation), source);
    const outcome = outcomeOfExecuted(this.execute(way, executable));
    return { way, outcome, checked: 0, unchecked: 0, mismatch: undefined };
  }

  /** Under QEMU the probed build logs its operations, to be compared with its simulated run. */
  explainQemu(way: Way): Cause {
    const { program, settings } = this.meeting;
    const simulated = this.own.find(
      (run) => run.way.level === way.level && run.way.target === way.target,
    );
    const logging = program.probed(way, true);
    const { log, isFinished } = this.execute(way, logging.executable);
    const ours = program.probed(simulated?.way ?? way);
    const theirs = { ...logging, log: { bytes: log, isCutOff: !isFinished } };
    const { divergence, agreed, isPartial } = firstDivergence(ours, theirs, settings);
    const known = { party: 'qemu', faults: knownFaults('qemu') } as const;
    if (divergence) return { kind: 'operation', divergence, known };
    return { kind: isPartial ? 'unknown' : 'elsewhere', agreed, known };
  }

  explainGcc(way: Way): Cause {
    const { program, settings, invocation, host } = this.meeting;
    const ours = program.probed({ ...way, party: undefined, label: `software BID -O${way.level}` });
    const sources = invocation.inputs
      .filter(({ language }) => language === 'c')
      .map(({ name }) => new TextDecoder().decode(host.readInput(name)))
      .join('\n');
    const comparesFlags = /fetestexcept|fegetexcept/.test(sources);
    const run = (source: string, stdin: Uint8Array) => {
      const text = new TextEncoder().encode(source);
      const executable = this.compile(way, ['-fno-strict-aliasing', '-xc', '-'], text);
      return this.execute(way, executable, stdin).stdout;
    };
    const found = replay(ours, settings, { label: way.label, comparesFlags, run });
    const { divergence, site, agreed, omitted, isPartial } = found;
    const [first, second] = divergence?.observations ?? [];
    const faults = knownFaults('host-gcc', site && { site, ours: first, theirs: second }, sources);
    const known = { party: 'host-gcc', faults } as const;
    if (divergence) return { kind: 'operation', divergence, known };
    return isPartial
      ? { kind: 'unknown', agreed, known }
      : { kind: 'unrepeated', agreed, omitted, known };
  }

  private compile(
    { level, label }: Way,
    args: readonly string[],
    stdin: Uint8Array = new Uint8Array(0),
  ) {
    const line = [`-O${level}`, ...libdfpFlags, ...args, ...libdfpLibraries];
    const built = this.meeting.outside.compile(line, stdin);
    if (typeof built !== 'string') return built;
    this.meeting.host.report(built);
    throw new Failure(messages.failsOneWay(label));
  }

  private execute({ party = 'qemu' }: Way, executable: Uint8Array, stdin?: Uint8Array): Executed {
    const { outside, watched, settings } = this.meeting;
    const outcomes = this.own.map(({ outcome }) => outcome);
    const longest = Math.max(...outcomes.map(({ instructions }) => instructions));
    const { args = [], environment = {} } = settings.options;
    return outside.execute({
      ...{ party, executable, args, environment, stdin: stdin ?? watched.stdin },
      files: watched.files(outcomes),
      seconds: leastSeconds + Math.round(longest / instructionsPerSecond),
    });
  }
}

/** Our own builds stay the first group, and a difference among them keeps its explanation. */
export function withParties(
  own: Comparison,
  parties: readonly Party[],
  meeting: Meeting,
): Comparison {
  if (own.groups.length === 0) return own;
  const visit = new Visit(meeting, own.runs);
  const groups = own.groups.map((group) => [...group]);
  const ways = parties.flatMap((party) =>
    waysOf(
      party,
      own.runs.map(({ way }) => way),
    ),
  );
  const theirs = ways.map((way) => {
    const run = visit.run(way);
    return run.outcome.isFinished ? joinGroup(run, groups) : run;
  });
  const runs = [...own.runs, ...theirs];
  const odd = groups[own.groups.length]?.[0].way;
  const cause =
    own.cause ?? (odd && (odd.party === 'qemu' ? visit.explainQemu(odd) : visit.explainGcc(odd)));
  const isWhole = runs.every(({ outcome }) => outcome.isFinished);
  return { verdict: cause ? 'differ' : isWhole ? 'agree' : 'unfinished', runs, groups, cause };
}
