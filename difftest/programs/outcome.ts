// Everything that a program's run leaves behind, and where two runs first part.

import { hexDigits } from '../../diagnostics/wording.ts';
import { Guest } from '../../simulator/guest.ts';
import { MemoryHost, type MemoryHostOptions } from '../../simulator/memory-host.ts';
import type { Profile } from '../../simulator/timing/profile.ts';
import type { Fault, RunOptions } from '../../simulator/types.ts';
import { LibraryCosts, type RoutineCost } from './library-costs.ts';

/** What every build of a program is given alike. */
export interface Launch {
  readonly world: MemoryHostOptions;
  readonly options: Omit<RunOptions, 'host'>;
}

export interface Outcome {
  readonly status: number;
  readonly fault: Fault | undefined;
  /** False if it was stopped at the limit of instructions. */
  readonly isFinished: boolean;
  /** Standard output, standard error, and then the files that it wrote, by name. */
  readonly outputs: ReadonlyMap<string, Uint8Array>;
  /** The flags that are set at the end. */
  readonly flags: readonly string[];
  readonly instructions: number;
  /** Zero without `timing`. */
  readonly cycles: number;
  readonly profile?: Profile;
  readonly routines: readonly RoutineCost[] | undefined;
  readonly callSites?: ReadonlyMap<number, number>;
}

export const standardOutput = 'standard output';
const standardError = 'standard error';

/** The library keeps the flags that it raises in a variable, laid out as in FSR. */
export const accruedFlags = (fsr: number, variable: number) => ((fsr | variable) >> 5) & 31;

const flagNames = ['inexact', 'divide by zero', 'underflow', 'overflow', 'invalid'];

export const accruedFlagsInWords = (flags: number) =>
  flagNames.filter((_, bit) => flags & (1 << bit));

/** Runs a program in a world of its own, so that what it writes never reaches another run. */
export function outcomeOf(executable: Uint8Array, launch: Launch, ranksRoutines = false): Outcome {
  const host = new MemoryHost(launch.world);
  const tracer = ranksRoutines ? new LibraryCosts(() => guest) : undefined;
  const guest: Guest = new Guest(executable, { ...launch.options, host, tracer });
  const { status, fault, instructions, cycles = 0, fsr, profile, readSymbol } = guest.run();
  const variable = readSymbol('__dfp_flags', 4) ?? new Uint8Array(4);
  const outputs = new Map([
    [standardOutput, host.output('stdout')],
    [standardError, host.output('stderr')],
    ...[...host.writtenFiles()].map(([path, bytes]) => [`the file '${path}'`, bytes] as const),
  ]);
  return {
    ...{ status, fault, outputs, instructions, cycles, profile },
    isFinished: !fault || instructions < (launch.options.maxInstructions ?? Infinity),
    flags: accruedFlagsInWords(accruedFlags(fsr, (variable[2] << 8) | variable[3])),
    routines: tracer?.ranking(cycles),
    callSites: tracer?.callSites,
  };
}

export interface Difference {
  /** Such as `standard output, line 3`. */
  readonly where: string;
  readonly first: string;
  readonly second: string;
}

export const describeFlags = (flags: readonly string[]) => flags.join(', ') || 'none';

export function describeStatus({ status, fault }: Outcome): string {
  return fault ? `${status} (${fault.signal}: ${fault.cause})` : `${status}`;
}

export function differences(first: Outcome, second: Outcome): Difference[] {
  const found: Difference[] = [];
  for (const name of new Set([...first.outputs.keys(), ...second.outputs.keys()])) {
    const [a, b] = [first.outputs.get(name), second.outputs.get(name)];
    const state = (bytes: Uint8Array | undefined): string => (bytes ? 'written' : 'not written');
    if (a && b) found.push(...firstDifferentLine(name, a, b));
    else found.push({ where: name, first: state(a), second: state(b) });
  }
  if (first.status !== second.status || first.fault?.signal !== second.fault?.signal) {
    found.push({
      where: 'exit status',
      first: describeStatus(first),
      second: describeStatus(second),
    });
  }
  if (first.flags.join() !== second.flags.join()) {
    found.push({
      where: 'final flags',
      first: describeFlags(first.flags),
      second: describeFlags(second.flags),
    });
  }
  return found;
}

const lineFeed = 10;
const shownBefore = 30;
const shownInAll = 56;

const bytesShown = 16;

/** For output that is not text. The excerpts start on a doubleword, as a number would. */
function differentBytes(name: string, a: Uint8Array, b: Uint8Array, at: number): Difference {
  const from = at - (at % 8);
  const [first, second] = [a, b].map((bytes) => {
    const shown = [...bytes.subarray(from, from + bytesShown)];
    return shown.map((byte) => hexDigits(byte, 8)).join(' ') || '(nothing more)';
  });
  return { where: `${name}, from byte ${from}`, first, second };
}

export function firstDifferentLine(name: string, a: Uint8Array, b: Uint8Array): Difference[] {
  let [at, line, start] = [0, 1, 0];
  for (; at < a.length && a[at] === b[at]; at++)
    if (a[at] === lineFeed) [line, start] = [line + 1, at + 1];
  if (at === a.length && at === b.length) return [];
  if ([a, b].some((bytes) => bytes.includes(0))) return [differentBytes(name, a, b, at)];
  const from = Math.max(start, at - shownBefore);
  const excerpt = (bytes: Uint8Array): string => {
    if (from === bytes.length) return '(nothing more)';
    const end = bytes.indexOf(lineFeed, from) + 1 || bytes.length;
    const text = new TextDecoder().decode(bytes.subarray(from, Math.min(end, from + shownInAll)));
    const [before, after] = [from > start, end > from + shownInAll].map((cut) =>
      cut ? '...' : '',
    );
    return before + JSON.stringify(text) + after;
  };
  return [{ where: `${name}, line ${line}`, first: excerpt(a), second: excerpt(b) }];
}
