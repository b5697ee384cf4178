// Analyses are cached on their function, and built when a pass first asks for them.
//
// The pass manager drops them after a pass that changed something, according to the pass's row in
// the table. A pass calls `invalidate` itself only to ask for an analysis after its own edits, or
// for an edit that it does not count in its result.

import type { Block, IrFunction } from '../module.ts';
import { type Aspect, type Snapshot, sameItems, takeSnapshot } from '../snapshot.ts';
import { Dominators } from './dominators.ts';
import { Loops } from './loops.ts';
import { reversePostorder } from './order.ts';
import { countUses, findOperations, findUsers, type Users } from './uses.ts';

interface Results {
  order: readonly Block[];
  dominators: Dominators;
  loops: Loops;
  useCounts: Readonly<Int32Array>;
  users: Users;
  operations: ReturnType<typeof findOperations>;
}

type Name = keyof Results;

export interface AnalysisCache {
  /** Goes up with every change to the function. */
  revision: number;
  readonly results: Partial<Results>;
  /** Under `-fchecking`, what each result was computed from. */
  snapshots?: Partial<Record<Name, Snapshot>>;
}

const dependsOn: Readonly<Record<Name, Aspect>> = {
  order: 'control flow',
  dominators: 'control flow',
  loops: 'control flow',
  useCounts: 'instructions',
  users: 'instructions',
  operations: 'instructions',
};

/** The blocks in reverse postorder. */
export const orderOf = (fn: IrFunction) => cached(fn, 'order', reversePostorder);
export const dominatorsOf = (fn: IrFunction) => cached(fn, 'dominators', () => new Dominators(fn));
export const loopsOf = (fn: IrFunction) =>
  cached(fn, 'loops', () => new Loops(fn, dominatorsOf(fn)));
export const useCountsOf = (fn: IrFunction) => cached(fn, 'useCounts', countUses);
export const usersOf = (fn: IrFunction) => cached(fn, 'users', findUsers);
/** The kinds of instruction that the function has. */
export const operationsOf = (fn: IrFunction) => cached(fn, 'operations', findOperations);

/** Records a change. Users are listed in layout order, so every kind of change outdates them. */
export function invalidate({ analyses }: IrFunction, changed: Aspect): void {
  const { results } = analyses;
  analyses.revision++;
  results.useCounts = results.users = results.operations = undefined;
  if (changed === 'control flow') results.order = results.dominators = results.loops = undefined;
}

/** Throws if a cached result no longer describes the function. */
export function checkAnalyses(fn: IrFunction): void {
  for (const name of Object.keys(dependsOn) as Name[]) {
    if (fn.analyses.results[name]) check(fn, name);
  }
}

function cached<Key extends Name>(
  fn: IrFunction,
  name: Key,
  build: (fn: IrFunction) => Results[Key],
): Results[Key] {
  const { results, snapshots } = fn.analyses;
  const known = results[name] as Results[Key] | undefined;
  if (known) {
    check(fn, name);
    return known;
  }
  const result = build(fn);
  results[name] = result;
  if (snapshots) snapshots[name] = takeSnapshot(fn, dependsOn[name]);
  return result;
}

function check(fn: IrFunction, name: Name): void {
  const snapshot = fn.analyses.snapshots?.[name];
  if (snapshot && !sameItems(snapshot, takeSnapshot(fn, dependsOn[name]))) {
    throw new Error(`the cached analysis '${name}' is outdated`);
  }
}
