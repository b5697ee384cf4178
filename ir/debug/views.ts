// A view says which value each variable has, in the source, just before an instruction. It hangs on
// the instruction's position, so whatever is made in its place inherits it.
//
// A view is no use of its values. Passes cannot see it, so it changes no code, and they may move or
// remove what it names: the back end shows a value only if that still dominates the instruction.
// Replacing a value replaces it in views too, and a copy of an instruction has an empty view unless
// whoever copies it says what the values have become. A pass that knows nothing of views can
// therefore hide a variable, but cannot misstate it while it keeps the meaning of each value.

import { forEachInstruction } from '../analysis/uses.ts';
import type { IrFunction, Slot } from '../module.ts';
import type { Instruction, Position, Value } from '../values.ts';

/** The variable is in the slot. */
export interface Home {
  readonly op: 'home';
  readonly slot: Slot;
}

export type Binding = Value | Home;

export interface View {
  /** The id of the innermost scope. */
  readonly scope: number;
  /** By the variable's id. Those of a caller are in the position of the inlined call. */
  readonly bindings: Map<number, Binding>;
  /** The instruction may run where the source does not reach its line. */
  readonly isAhead?: boolean;
}

export type Rebind = (position: Position | undefined) => Position | undefined;

/** Calls for which, and slots in which, memory holds what the source says. */
export interface Observations {
  readonly calls: ReadonlySet<Instruction>;
  readonly slots: ReadonlySet<Slot>;
}

/** Gives positions with other bindings, and without those that `change` has no answer for. */
export function rebinder(change: (binding: Binding) => Binding | undefined): Rebind {
  const views = new Map<View, View>();
  const positions = new Map<Position, Position>();
  const viewFor = (view: View): View => {
    const bindings = new Map<number, Binding>();
    let isSame = true;
    for (const [variable, binding] of view.bindings) {
      const changed = change(binding);
      isSame &&= changed === binding;
      if (changed) bindings.set(variable, changed);
    }
    return isSame ? view : { ...view, bindings };
  };
  const rebind: Rebind = (position) => {
    if (!position?.view) return position;
    const known = positions.get(position);
    if (known) return known;
    const view = views.get(position.view) ?? viewFor(position.view);
    views.set(position.view, view);
    const at = rebind(position.inlined?.at);
    const isSame = view === position.view && at === position.inlined?.at;
    const inlined = position.inlined && { callee: position.inlined.callee, at };
    const changed = isSame ? position : { ...position, view, inlined };
    positions.set(position, changed);
    return changed;
  };
  return rebind;
}

/** The same place in the source, where no variable is known. */
export const withEmptyView: Rebind = (position) =>
  position?.view ? rebinder(() => undefined)(position) : position;

/** For an instruction that is moved ahead of the test that guarded it. */
export function movedAhead(position: Position | undefined): Position | undefined {
  const empty = withEmptyView(position);
  return empty?.view ? { ...empty, view: { ...empty.view, isAhead: true } } : empty;
}

/** For copies of instructions, whose values `copied` gives. */
export const rebinderFor = (copied: (value: Value) => Value): Rebind =>
  rebinder((binding) => (binding.op === 'home' ? binding : copied(binding)));

/** Changes the views in place, which is right where each value is replaced at all its uses. */
export function replaceInViews(fn: IrFunction, resolve: (value: Value) => Value): void {
  const seen = new Set<View>();
  forEachInstruction(fn, ({ position }) => {
    for (let at = position; at?.view; at = at.inlined?.at) {
      if (seen.has(at.view)) continue;
      seen.add(at.view);
      const { bindings } = at.view;
      for (const [variable, binding] of bindings) {
        const fresh = binding.op === 'home' ? binding : resolve(binding);
        if (fresh !== binding) bindings.set(variable, fresh);
      }
    }
  });
}
