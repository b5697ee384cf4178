// The terms in which `table.ts` describes the passes and their order.

import { floatKinds, kindOf } from '../kinds.ts';
import type { IrFunction, Module } from '../module.ts';
import type { Aspect } from '../snapshot.ts';
import type { OptimizationLevel } from '../target.ts';
import type { Instruction } from '../values.ts';
import type { PassContext } from './context.ts';

interface Availability {
  /** The lowest `-O` level that runs it. */
  readonly level: OptimizationLevel;
  /** The code would be wrong, or would not link, without it. It cannot be disabled. */
  readonly isRequired: boolean;
}

export type Precondition = (fn: IrFunction) => boolean;

export interface FunctionPass extends Availability {
  /** Returns whether it changed anything. */
  readonly run: (fn: IrFunction, context: PassContext) => boolean;
  /** The most that it changes. A change of control flow may bring the other two with it. */
  readonly changes: Aspect;
  /** A quick test of whether it could have any work. It is skipped where this is false. */
  readonly appliesTo?: Precondition;
  /** Set by `tidying`. */
  readonly isTidying: boolean;
}

export interface ModulePass extends Availability {
  /** One that edits functions invalidates them, and returns those worth optimising again. */
  readonly run: (module: Module, level: OptimizationLevel) => readonly IrFunction[] | undefined;
  /** Which definitions there are, or what is in their blocks. It never changes control flow. */
  readonly changes: 'definitions' | 'instructions';
}

export function optional<Run, const Changes>(
  level: OptimizationLevel,
  run: Run,
  changes: Changes,
  appliesTo?: Precondition,
) {
  return { level, isRequired: false, run, changes, appliesTo, isTidying: false };
}

export function required<Run, const Changes>(run: Run, changes: Changes, appliesTo?: Precondition) {
  return { level: 0 as const, isRequired: true, run, changes, appliesTo, isTidying: false };
}

/**
 * An optional pass of every level that leaves no work for a second run. It is skipped until
 * something else changes the function, even in a later sequence of steps.
 */
export function tidying<Run, const Changes>(run: Run, changes: Changes, appliesTo?: Precondition) {
  return { level: 0 as const, isRequired: false, run, changes, appliesTo, isTidying: true };
}

/** The function may have one of these operations. */
export function has(...ops: Instruction['op'][]): Precondition {
  const mask = ops.reduce((mask, op) => mask | kindOf[op], 0);
  return (fn) => (fn.kinds & mask) !== 0;
}

export const hasFloats: Precondition = (fn) => (fn.kinds & floatKinds) !== 0;
export const hasUnfolded: Precondition = (fn) => !fn.isFolded;
export const hasSlots: Precondition = (fn) => fn.slots.length > 0;
export const hasEdges: Precondition = (fn) => fn.blocks.length > 1;

/** Of a function, and the `-O` level at which it is compiled. */
export type StepCondition = (fn: IrFunction, level: OptimizationLevel) => boolean;

export type PassStep<Name extends string> =
  /** Runs the pass. */
  | Name
  /** Runs each step in turn. */
  | readonly PassStep<Name>[]
  /** Runs the pass, and `ifChanged` if it did anything. It stops at the first idle round. */
  | { readonly pass: Name; readonly ifChanged: PassStep<Name>; readonly rounds?: number }
  /** Repeats the step until nothing changes, at most `rounds` times. */
  | { readonly repeat: PassStep<Name>; readonly rounds: number }
  | { readonly when: StepCondition; readonly run: PassStep<Name> };
