// Gathers, one range of code at a time, a function's scopes and where their variables are.

import type { DebugInfo, DebugScope, DebugVariable } from '../../../ir/debug/info.ts';
import type { Binding } from '../../../ir/debug/views.ts';
import type { Position } from '../../../ir/values.ts';
import type { CodeAddress, CodeRange } from '../../dwarf/contents.ts';
import type { VariableLocation } from '../../dwarf/locations.ts';
import type { ScopeInstance } from '../../dwarf/unit.ts';

export type Locate = (variable: DebugVariable, binding: Binding) => VariableLocation | undefined;

/** A scope that a position is in, and the view that has its variables. */
type Level = { readonly instance: ScopeInstance; readonly view: Position['view'] };

const newInstance = (scope: DebugScope, call?: ScopeInstance['call']): ScopeInstance => {
  return { scope, call, children: new Map(), ranges: [], locations: new Map() };
};

const isSameAddress = (a: CodeAddress, b: CodeAddress) =>
  a.offset === b.offset && a.label === b.label;

/** For two places of one variable, whose sizes are therefore equal. */
function isSameLocation(a: VariableLocation, b: VariableLocation): boolean {
  if (a.kind === 'register') return b.kind === a.kind && a.register === b.register;
  if (a.kind === 'constant') return b.kind === a.kind && a.value === b.value;
  if (a.kind === 'address') return b.kind === a.kind && a.name === b.name && a.offset === b.offset;
  return b.kind === a.kind && a.offset === b.offset;
}

export class ScopeTree {
  readonly root: ScopeInstance;
  private readonly info: DebugInfo;
  private readonly levels = new Map<Position, readonly Level[]>();

  constructor(info: DebugInfo, outermost: DebugScope) {
    this.info = info;
    this.root = newInstance(outermost);
  }

  /** The innermost scope of a position. */
  scopeAt(position: Position): ScopeInstance | undefined {
    return this.levelsOf(position).at(-1)?.instance;
  }

  /** Ranges come in order of address. `isFixed` says that a place in the frame holds throughout. */
  add(range: CodeRange, position: Position, locate: Locate, isFixed: boolean): void {
    const { start, end } = range;
    for (const { instance, view } of this.levelsOf(position)) {
      const { scope, ranges, locations } = instance;
      const last = ranges.at(-1);
      if (last && isSameAddress(last.end, range.start)) last.end = range.end;
      else ranges.push({ start, end });
      for (const variable of scope.variables) {
        const binding = view?.bindings.get(variable.id);
        if (!binding) continue;
        const list = locations.get(variable) ?? [];
        if (!Array.isArray(list)) continue;
        const location = locate(variable, binding);
        if (!location) continue;
        locations.set(variable, isFixed && binding.op === 'home' ? location : list);
        const previous = list.at(-1);
        const goesOn = previous && isSameAddress(previous.end, range.start);
        if (goesOn && isSameLocation(previous.location, location)) previous.end = range.end;
        else list.push({ start, end, location });
      }
    }
  }

  /** From the outermost in. */
  private levelsOf(position: Position): readonly Level[] {
    const known = this.levels.get(position);
    if (known) return known;
    const { inlined, view } = position;
    const levels = inlined?.at ? [...this.levelsOf(inlined.at)] : [];
    const scopes: DebugScope[] = [];
    for (let scope = view && this.info.scopes[view.scope]; scope; scope = scope.parent)
      scopes.unshift(scope);
    const callee = inlined && this.info.functions.get(inlined.callee);
    for (const scope of scopes) {
      const call = callee && !scope.parent ? { callee, at: inlined.at } : undefined;
      const key = call ? `${scope.id} ${call.at?.line} ${call.at?.column}` : `${scope.id}`;
      const outer = levels.at(-1)?.instance ?? this.root;
      const isRoot = !scope.parent && !call;
      const instance = isRoot ? this.root : (outer.children.get(key) ?? newInstance(scope, call));
      if (!isRoot) outer.children.set(key, instance);
      levels.push({ instance, view });
    }
    this.levels.set(position, levels);
    return levels;
  }
}
