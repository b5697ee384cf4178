// Everything that a program's run leaves behind, and where two runs first part.

import { Guest } from '../../simulator/guest.ts';
import { displayName } from '../../simulator/linux/names.ts';
import { GuestFault } from '../../simulator/machine/fault.ts';
import { type Change, MemoryHost, type MemoryHostOptions } from '../../simulator/memory-host.ts';
import type { Contents } from '../../simulator/storage.ts';
import type { Profile } from '../../simulator/timing/profile.ts';
import type { Fault, RunOptions, RunResult } from '../../simulator/types.ts';
import { type Difference, firstDifference } from './first-difference.ts';
import { LibraryCosts, type RoutineCost } from './library-costs.ts';

/** What every build of a program is given alike. */
export interface Launch {
  readonly world: MemoryHostOptions;
  readonly options: Omit<RunOptions, 'host'>;
}

export interface Outcome {
  /** A run outside the simulator shows no flags, permissions or costs. */
  readonly isOutside?: boolean;
  readonly status: number;
  readonly fault: Fault | undefined;
  /** False if it was stopped at the limit of instructions or of output. */
  readonly isFinished: boolean;
  readonly refusal: string | undefined;
  /** Standard output, standard error, and then the files that it wrote, by name. */
  readonly outputs: ReadonlyMap<string, Contents>;
  /** What it did to each file or folder, in words, by the same names. */
  readonly changes: ReadonlyMap<string, string>;
  /** The flags that are set at the end. */
  readonly flags: readonly string[];
  readonly instructions: number;
  /** Zero without `timing`. */
  readonly cycles: number;
  readonly profile?: Profile;
  readonly routines: readonly RoutineCost[] | undefined;
  readonly callSites?: ReadonlyMap<number, number>;
  /** After a fault, what the program had printed that was still in the buffer of `stdout`. */
  readonly unflushed?: Uint8Array;
  /** Empties `outputs`, so that another run can have their room. */
  discard(): void;
}

export const standardOutput = 'standard output';
export const standardError = 'standard error';

/** The library keeps the flags that it raises in a variable, laid out as in FSR. */
export const accruedFlags = (fsr: number, variable: number) => ((fsr | variable) >> 5) & 31;

const flagNames = ['inexact', 'divide by zero', 'underflow', 'overflow', 'invalid'];

export const accruedFlagsInWords = (flags: number) =>
  flagNames.filter((_, bit) => flags & (1 << bit));

const usualPermissions = 0o644;

function describeChange({ kind, permissions = usualPermissions }: Change): string {
  const isUsual = permissions === usualPermissions && kind !== 'not written';
  return isUsual ? kind : `${kind}, with the permissions ${permissions.toString(8)}`;
}

/** Where `struct __stream` in the C library has two of its pointers. */
const streamOffsets = { writeNext: 16, buffer: 32 };

/** Nothing if the program has no such stream, or has damaged it. */
function unflushedOutput(guest: Guest, { readSymbol }: RunResult): Uint8Array | undefined {
  try {
    const stream = readSymbol('standard_output', streamOffsets.buffer + 8);
    if (!stream) return undefined;
    const view = new DataView(stream.buffer, stream.byteOffset);
    const start = Number(view.getBigUint64(streamOffsets.buffer));
    const end = Number(view.getBigUint64(streamOffsets.writeNext));
    return end > start ? guest.read(start, end - start).slice() : undefined;
  } catch (fault) {
    if (fault instanceof GuestFault) return undefined;
    throw fault;
  }
}

/** Runs a program in a world of its own, so that what it writes never reaches another run. */
export function outcomeOf(executable: Uint8Array, launch: Launch, ranksRoutines = false): Outcome {
  const host = new MemoryHost(launch.world);
  const tracer = ranksRoutines ? new LibraryCosts(() => guest) : undefined;
  const guest: Guest = new Guest(executable, { ...launch.options, host, tracer });
  const result = guest.run();
  const { status, fault, refusal, instructions, cycles = 0, fsr, profile, readSymbol } = result;
  const variable = readSymbol('__dfp_flags', 4) ?? new Uint8Array(4);
  const outputs = new Map([
    [standardOutput, host.streams.stdout],
    [standardError, host.streams.stderr],
  ]);
  const changes = new Map<string, string>();
  for (const [path, change] of host.changes()) {
    const name = `the file '${displayName(path)}'`;
    changes.set(name, describeChange(change));
    if (change.contents) outputs.set(name, change.contents);
  }
  return {
    ...{ status, fault, refusal, outputs, changes, instructions, cycles, profile },
    isFinished: !result.isCutOff,
    discard: () => host.discard(),
    flags: accruedFlagsInWords(accruedFlags(fsr, (variable[2] << 8) | variable[3])),
    routines: tracer?.ranking(cycles),
    callSites: tracer?.callSites,
    unflushed: fault && unflushedOutput(guest, result),
  };
}

export const describeFlags = (flags: readonly string[]) => flags.join(', ') || 'none';

export function describeStatus({ status, fault }: Outcome): string {
  return fault ? `${status} (${fault.signal}: ${fault.cause})` : `${status}`;
}

export function differences(first: Outcome, second: Outcome): Difference[] {
  const found: Difference[] = [];
  const isOutside = first.isOutside || second.isOutside;
  const names = [standardOutput, standardError, ...first.changes.keys(), ...second.changes.keys()];
  for (const name of new Set(names)) {
    const [a, b] = [first, second].map(({ outputs }) => outputs.get(name));
    const [left, right] = [first, second]
      .map(({ changes }) => changes.get(name) ?? 'not written')
      .map((change) => (isOutside ? change.split(',')[0] : change));
    const difference = a && b && firstDifference(name, a, b);
    if (difference) found.push(difference);
    if (left !== right) found.push({ where: name, first: left, second: right });
  }
  if (first.status !== second.status || first.fault?.signal !== second.fault?.signal) {
    found.push({
      where: 'exit status',
      first: describeStatus(first),
      second: describeStatus(second),
    });
  }
  if (!isOutside && first.flags.join() !== second.flags.join()) {
    found.push({
      where: 'final flags',
      first: describeFlags(first.flags),
      second: describeFlags(second.flags),
    });
  }
  return found;
}
