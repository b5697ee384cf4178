// Checks a user's changes to the timing parameters. The defaults give the shape that they may have.

import { FormatError } from '../../backend/elf/format.ts';
import { badTiming, unknownTiming } from '../../diagnostics/catalogue/simulator.ts';
import { nearest } from '../../diagnostics/suggest.ts';
import { lineLimit } from './cache.ts';
import type { CacheParameters, TimingParameters } from './parameters.ts';

type Group = Readonly<Record<string, unknown>>;

interface Range {
  readonly least: number;
  readonly most: number;
  readonly isPowerOfTwo?: boolean;
}

const cycles: Range = { least: 0, most: 100_000 };

const ranges: Readonly<Partial<Record<string, Range>>> = {
  latency: { ...cycles, least: 1 },
  takenBranchCycles: { ...cycles, least: 1 },
  entries: { least: 1, most: 64, isPowerOfTwo: true },
  count: { least: 3, most: 1024 },
  bytes: { least: 8, most: 2 ** 26, isPowerOfTwo: true },
  ways: { least: 1, most: 256, isPowerOfTwo: true },
  lineBytes: { least: 8, most: 1024, isPowerOfTwo: true },
};

function refuse(path: readonly string[], expected: string): never {
  throw new FormatError(badTiming(path.join('.'), expected));
}

function mergeNumber(change: unknown, path: readonly string[]): number {
  const { least, most, isPowerOfTwo } = ranges[path[path.length - 1]] ?? cycles;
  const isInRange = typeof change === 'number' && change >= least && change <= most;
  if (isInRange && Number.isInteger(isPowerOfTwo ? Math.log2(change) : change)) return change;
  refuse(path, `a ${isPowerOfTwo ? 'power of two' : 'whole number'} from ${least} to ${most}`);
}

/** The full name of a parameter that was given one level too high. */
function placeOf(name: string, base: Group, path: readonly string[]): string | undefined {
  const group = Object.keys(base).findLast((key) => Object.hasOwn(Object(base[key]), name));
  return group && [...path, group, name].join('.');
}

function mergeGroup(base: Group, changes: unknown, path: readonly string[]): Group {
  const names = Object.keys(base);
  if (typeof changes !== 'object' || changes === null || Array.isArray(changes)) {
    refuse(path, `an object with a member such as "${names[0]}"`);
  }
  const merged = Object.entries(changes).map(([name, change]) => {
    const inner = [...path, name];
    if (names.includes(name)) return [name, merge(base[name], change, inner)];
    throw new FormatError(
      unknownTiming(inner.join('.'), placeOf(name, base, path) ?? nearest(name, names)),
    );
  });
  return { ...base, ...Object.fromEntries(merged) };
}

function merge(base: unknown, change: unknown, path: readonly string[]): unknown {
  if (typeof base === 'number') return mergeNumber(change, path);
  if (typeof base === 'object') return mergeGroup(base as Group, change, path);
  return typeof change === 'boolean' ? change : refuse(path, 'true or false');
}

function checkCache(name: string, { bytes, ways, lineBytes }: CacheParameters): void {
  const [least, most] = [ways * lineBytes, lineLimit * lineBytes];
  if (bytes >= least && bytes <= most) return;
  refuse([name, 'bytes'], `from ${least} to ${most}, given ${ways} ways of ${lineBytes} bytes`);
}

/** Classes that follow another unless they are given figures of their own. */
const followers = { state: ['stateRead', 'pcRead', 'stateWrite'], window: ['windowReturn'] };

/** What else a valid set of changes stands for. */
function implied({ classes = {}, division }: Group): Group {
  const changed = classes as Readonly<Partial<Record<string, Group>>>;
  const followed = Object.entries(followers).flatMap(([leader, names]) =>
    names.map((name) => [name, changed[name] ?? changed[leader] ?? {}]),
  );
  const isFixed = changed.divide?.latency !== undefined && division === undefined;
  return { classes: Object.fromEntries(followed), division: isFixed ? { bitsPerCycle: 0 } : {} };
}

/** Throws `FormatError` for a name or a value that the model cannot take. */
export function overrideTiming(base: TimingParameters, changes: unknown): TimingParameters {
  const checked = merge(base, changes, []);
  const merged = merge(checked, implied(changes as Group), []) as TimingParameters;
  checkCache('instructionCache', merged.instructionCache);
  checkCache('dataCache', merged.dataCache);
  return merged;
}
