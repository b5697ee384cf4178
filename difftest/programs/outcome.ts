// Everything that a program's run leaves behind, and where two runs first part.

import { MemoryHost, type MemoryHostOptions } from '../../simulator/memory-host.ts';
import { run } from '../../simulator/run.ts';
import type { Fault, RunOptions } from '../../simulator/types.ts';

export interface Outcome {
  readonly status: number;
  readonly fault: Fault | undefined;
  /** Standard output, standard error, and then the files that it wrote, by name. */
  readonly outputs: ReadonlyMap<string, Uint8Array>;
  /** The flags that are set at the end, in FSR's order: invalid is bit 4 and inexact bit 0. */
  readonly flags: number;
  readonly instructions: number;
  readonly cycles: number | undefined;
}

export const standardOutput = 'standard output';
export const standardError = 'standard error';

/** Runs a program in a world of its own, so that what it writes never reaches another run. */
export function outcomeOf(
  executable: Uint8Array,
  world: MemoryHostOptions,
  options: Omit<RunOptions, 'host'>,
): Outcome {
  const host = new MemoryHost(world);
  const result = run(executable, { ...options, host });
  // The library keeps the flags that it raises in a variable, laid out as in FSR.
  const variable = result.readSymbol('__dfp_flags', 4);
  const software = variable ? (variable[2] << 8) | variable[3] : 0;
  const { status, fault, instructions, cycles } = result;
  const outputs = new Map([
    [standardOutput, host.output('stdout')],
    [standardError, host.output('stderr')],
    ...[...host.writtenFiles()].map(([path, bytes]) => [`the file '${path}'`, bytes] as const),
  ]);
  return {
    status,
    fault,
    outputs,
    flags: ((result.fsr | software) >> 5) & 31,
    instructions,
    cycles,
  };
}

export interface Difference {
  /** Such as `standard output, line 3`. */
  readonly where: string;
  readonly first: string;
  readonly second: string;
}

const flagNames = ['inexact', 'divide by zero', 'underflow', 'overflow', 'invalid'];

export function describeFlags(flags: number): string {
  return flagNames.filter((_, bit) => flags & (1 << bit)).join(', ') || 'none';
}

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
  if (first.status !== second.status) {
    found.push({
      where: 'exit status',
      first: describeStatus(first),
      second: describeStatus(second),
    });
  }
  if (first.flags !== second.flags) {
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

function firstDifferentLine(name: string, a: Uint8Array, b: Uint8Array): Difference[] {
  let [at, line, start] = [0, 1, 0];
  for (; at < a.length && a[at] === b[at]; at++)
    if (a[at] === lineFeed) [line, start] = [line + 1, at + 1];
  if (at === a.length && at === b.length) return [];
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
