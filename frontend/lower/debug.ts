// Describes the scopes, variables and functions of a unit for a debugger, as they are lowered.

import type { SourceMap } from '../../diagnostics/source.ts';
import type { DebugInfo, DebugScope, DebugVariable } from '../../ir/debug/info.ts';
import type { Binding, Home, View } from '../../ir/debug/views.ts';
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
import type { Definition } from './locals.ts';

/** A view, and the definitions that it will show. */
interface Shown {
  readonly view: View;
  readonly definitions: readonly Definition[];
}

export class DebugRecorder {
  private readonly info: DebugInfo = { scopes: [], functions: new Map() };
  private readonly sources: SourceMap;
  private readonly types: DebugTypes;
  private readonly objects: ReadonlyMap<Variable, ObjectDefinition>;
  private readonly described = new Map<Variable, DebugVariable>();
  /** Those of the current function. */
  private views: Shown[] = [];
  /** By scope, the one that was last asked for. */
  private readonly latest = new Map<number, Shown>();
  private parameters: readonly Variable[] = [];

  constructor(unit: TranslationUnit, sources: SourceMap) {
    this.sources = sources;
    this.objects = new Map(unit.objects.map((object) => [object.variable, object]));
    this.types = new DebugTypes((length) => {
      const variable = unit.lengths.get(length);
      return variable && this.describe(variable);
    });
    this.addScope(unit.scope, undefined);
  }

  /** Returns the id of the function's outermost scope. */
  startFunction(definition: FunctionDefinition, position: Position): number {
    const { entity, linkage, parameters, lengths } = definition;
    this.parameters = parameters;
    const scope = this.addScope(definition.scope, undefined);
    for (const length of lengths) scope.variables.push(this.describe(length));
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
    return scope.id;
  }

  /** The id of a block's scope, which is that of the outer one if it declares nothing. */
  scopeInside(scope: Scope, outer: number): number {
    if (scope.names.size + scope.tags.size === 0) return outer;
    return this.addScope(scope, this.info.scopes[outer]).id;
  }

  /** It stays empty until the function is finished. */
  viewOf(scope: number, definitions: readonly Definition[]): View {
    let shown = this.latest.get(scope);
    if (
      shown?.definitions.length !== definitions.length ||
      shown.definitions.some((each, index) => each !== definitions[index])
    ) {
      shown = { view: { scope, bindings: new Map() }, definitions };
      this.views.push(shown);
      this.latest.set(scope, shown);
    }
    return shown.view;
  }

  /** A local variable turns out to live in read-only data. */
  moveToData(variable: Variable, symbol: string): void {
    const described = this.described.get(variable);
    if (described) described.symbol = symbol;
  }

  /** Only now is it known which variables have slots, and which joins have phis. */
  finishFunction(context: LoweringContext): void {
    const homes = new Map<number, Home>();
    for (const [variable, { slot, isIndirect }] of context.homes()) {
      const described = this.described.get(variable);
      if (!described || described.symbol) continue;
      const align = storageAlignmentOf(variable);
      described.isIndirect = isIndirect;
      described.align = !isIndirect && align > largestAlignment ? align : undefined;
      homes.set(described.id, { op: 'home', slot });
    }
    for (const { view, definitions } of this.views) {
      const values = new Map<number | undefined, Binding | undefined>();
      for (const { local, value } of definitions) {
        values.set(this.described.get(local.variable)?.id, value);
      }
      let scope: DebugScope | undefined = this.info.scopes[view.scope];
      for (; scope; scope = scope.parent) {
        for (const { id } of scope.variables) {
          const binding = homes.get(id) ?? values.get(id);
          if (binding) view.bindings.set(id, binding);
        }
      }
    }
    this.views = [];
    this.latest.clear();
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
