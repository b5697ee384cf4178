// Describes the scopes, variables and functions of a unit for a debugger, as they are lowered.

import type { SourceMap } from '../../diagnostics/source.ts';
import type { DebugInfo, DebugScope, DebugVariable } from '../../ir/debug/info.ts';
import type { Home, View } from '../../ir/debug/views.ts';
import type { Position } from '../../ir/values.ts';
import type { Scope } from '../check/scope.ts';
import type {
  FunctionDefinition,
  ObjectDefinition,
  TranslationUnit,
  Variable,
} from '../check/tree.ts';
import { hasVolatilePart, largestAlignment } from '../types/layout.ts';
import { type LoweringContext, positionOf, storageAlignmentOf } from './context.ts';
import { DebugTypes } from './debug-types.ts';

export class DebugRecorder {
  private readonly info: DebugInfo = { scopes: [], functions: new Map() };
  private readonly sources: SourceMap;
  private readonly types: DebugTypes;
  private readonly objects: ReadonlyMap<Variable, ObjectDefinition>;
  private readonly lengths: ReadonlySet<Variable>;
  private readonly described = new Map<Variable, DebugVariable>();
  /** Those of the current function. */
  private views: View[] = [];
  private parameters: readonly Variable[] = [];

  constructor(unit: TranslationUnit, sources: SourceMap) {
    this.sources = sources;
    this.objects = new Map(unit.objects.map((object) => [object.variable, object]));
    this.lengths = new Set(unit.lengths.values());
    this.types = new DebugTypes((length) => {
      const variable = unit.lengths.get(length);
      return variable && this.describe(variable);
    });
    this.addScope(unit.scope, undefined);
  }

  /** Returns the view of the function's outermost scope. */
  startFunction(definition: FunctionDefinition, position: Position): View {
    const { entity, linkage, parameters, locals } = definition;
    this.parameters = parameters;
    const scope = this.addScope(definition.scope, undefined);
    for (const local of locals)
      if (this.lengths.has(local)) scope.variables.push(this.describe(local));
    const signature = this.types.signatureOf(entity.type);
    const isExternal = linkage !== 'internal';
    this.info.functions.set(entity.symbol, {
      name: entity.name,
      signature,
      position,
      body: positionOf(this.sources, definition.body.start) ?? position,
      isExternal,
      scope,
    });
    this.views = [{ scope: scope.id, bindings: new Map() }];
    return this.views[0];
  }

  viewInside(scope: Scope, outer: View): View {
    if (scope.names.size + scope.tags.size === 0) return outer;
    const view = {
      scope: this.addScope(scope, this.info.scopes[outer.scope]).id,
      bindings: new Map(),
    };
    this.views.push(view);
    return view;
  }

  /** Only now is it known which variables have slots. */
  finishFunction(context: LoweringContext): void {
    const homes = new Map<number, Home>();
    for (const [variable, { slot, isIndirect }] of context.homes()) {
      const described = this.described.get(variable);
      if (!described) continue;
      const align = storageAlignmentOf(variable);
      described.isIndirect = isIndirect;
      described.align = !isIndirect && align > largestAlignment ? align : undefined;
      homes.set(described.id, { op: 'home', slot });
    }
    for (const { scope: innermost, bindings } of this.views) {
      let scope: DebugScope | undefined = this.info.scopes[innermost];
      for (; scope; scope = scope.parent) {
        for (const { id } of scope.variables) {
          const home = homes.get(id);
          if (home) bindings.set(id, home);
        }
      }
    }
    this.views = [];
  }

  finish(): DebugInfo {
    this.types.fillRecords();
    return this.info;
  }

  /** A system header's types are described only where something has them. */
  private addScope({ names, tags }: Scope, parent: DebugScope | undefined): DebugScope {
    const scope: DebugScope = { id: this.info.scopes.length, parent, variables: [], types: [] };
    this.info.scopes.push(scope);
    for (const binding of [...names.values(), ...tags.values()]) {
      if ('entity' in binding) {
        const { entity } = binding;
        if (entity.kind !== 'variable') continue;
        const isDefinedHere =
          this.objects.has(entity) && (scope.id === 0 || !this.described.has(entity));
        if (entity.storage !== 'static' || isDefinedHere)
          scope.variables.push(this.describe(entity));
      } else if ('type' in binding && binding.place.start) {
        const isOwn = !this.sources.resolve(binding.place.start).file.isSystem;
        const type = isOwn ? this.types.of(binding.type) : undefined;
        if (type) scope.types.push(type);
      }
    }
    return scope;
  }

  private describe(variable: Variable): DebugVariable {
    const known = this.described.get(variable);
    if (known) return known;
    const object = this.objects.get(variable);
    const described: DebugVariable = {
      id: this.described.size,
      name: variable.name || undefined,
      type: undefined,
      position: positionOf(this.sources, variable.place.start),
      isParameter: this.parameters.some(
        ({ place }) => variable.name && place.start === variable.place.start,
      ),
      isExternal: object !== undefined && object.linkage !== 'internal',
      isVolatile: hasVolatilePart(variable.type),
      symbol: object && variable.symbol,
      isIndirect: false,
      align: undefined,
    };
    this.described.set(variable, described);
    described.type = this.types.of(variable.type);
    return described;
  }
}
