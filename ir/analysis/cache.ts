// Analyses are cached on their function, and built when a pass first asks for them.
//
// The pass manager drops them after a pass that changed something, according to the pass's row in
// the table. A pass calls `invalidate` itself only to ask for an analysis after its own edits, or
// for an edit that it does not count in its result.

import { kinds } from '../kinds.ts';
import type { Block, IrFunction } from '../module.ts';
import { type Aspect, type Snapshot, sameItems, takeSnapshot } from '../snapshot.ts';
import type { Instruction, InstructionOf } from '../values.ts';
import { Dominators } from './dominators.ts';
import { Loops } from './loops.ts';
import { reversePostorder } from './order.ts';
import { findReferences, findUsers, instructionsOfKind, type Users, usersOfKind } from './uses.ts';

interface Results {
  order: readonly Block[];
  dominators: Dominators;
  loops: Loops;
  users: Users;
  calls: readonly InstructionOf<'call'>[];
  slotUsers: readonly Instruction[];
  references: readonly string[];
}

type Name = keyof Results;

export interface AnalysisCache {
  /** Goes up with every change to the function. */
  revision: number;
  /** The revision in which each tidying pass last left it. */
  readonly tidiedAt: Map<string, number>;
  readonly results: { [Key in Name]: Results[Key] | undefined };
  /** Under `-fchecking`, what each result was computed from. */
  snapshots: Partial<Record<Name, Snapshot>> | undefined;
}

const dependsOn: Readonly<Record<Name, Aspect>> = {
  order: 'control flow',
  dominators: 'control flow',
  loops: 'control flow',
  users: 'instructions',
  calls: 'instructions',
  slotUsers: 'instructions',
  references: 'instructions',
};

export function emptyCache(): AnalysisCache {
  const results = {
    order: undefined,
    dominators: undefined,
    loops: undefined,
    users: undefined,
    calls: undefined,
    slotUsers: undefined,
    references: undefined,
  };
  return { revision: 0, tidiedAt: new Map(), results, snapshots: undefined };
}

/** Gives the function's result of that name, which it builds if there is none. */
function cached<Key extends Name>(name: Key, build: (fn: IrFunction) => Results[Key]) {
  return (fn: IrFunction): Results[Key] => {
    const { results, snapshots } = fn.analyses;
    const known = results[name];
    if (known) {
      if (snapshots) check(fn, name);
      return known;
    }
    const result = build(fn);
    (results as Results)[name] = result;
    if (snapshots) snapshots[name] = takeSnapshot(fn, dependsOn[name]);
    return result;
  };
}

/** The blocks in reverse postorder. */
export const orderOf = cached('order', reversePostorder);
export const dominatorsOf = cached('dominators', (fn) => new Dominators(fn, orderOf(fn)));
export const loopsOf = cached('loops', (fn) => new Loops(fn, dominatorsOf(fn)));
export const usersOf = cached('users', findUsers);
export const callsOf = cached(
  'calls',
  (fn) => instructionsOfKind(fn, kinds.call) as InstructionOf<'call'>[],
);
/** The instructions that have an address in a slot for an operand. */
export const slotUsersOf = cached('slotUsers', (fn) => usersOfKind(fn, kinds.slot));
/** The symbols that it names, once for each operand. */
export const referencesOf = cached('references', findReferences);

/** Records a change. The lists are in layout order, so every kind of change outdates them. */
export function invalidate({ analyses }: IrFunction, changed: Aspect): void {
  const { results } = analyses;
  analyses.revision++;
  results.users = results.calls = results.slotUsers = results.references = undefined;
  if (changed === 'control flow') results.order = results.dominators = results.loops = undefined;
}

/** Throws if a cached result no longer describes the function. */
export function checkAnalyses(fn: IrFunction): void {
  for (const name of Object.keys(dependsOn) as Name[]) {
    if (fn.analyses.results[name]) check(fn, name);
  }
}

function check(fn: IrFunction, name: Name): void {
  const snapshot = fn.analyses.snapshots?.[name];
  if (snapshot && !sameItems(snapshot, takeSnapshot(fn, dependsOn[name]))) {
    throw new Error(`the cached analysis '${name}' is outdated`);
  }
}
