// From the typed tree to an IR module. Only what the unit's exports lead to is lowered.

import type { SourceMap } from '../../diagnostics/source.ts';
import { removeUnreachableBlocks } from '../../ir/edit.ts';
import { createFunction, type Global, type IrFunction, type Module } from '../../ir/module.ts';
import { isRoot } from '../../ir/passes/remove-unused-definitions.ts';
import type { OptimizationLevel } from '../../ir/target.ts';
import type { FunctionDefinition, ObjectDefinition, TranslationUnit } from '../check/tree.ts';
import type { FrontendOptions } from '../options.ts';
import { printDefinition } from '../types/print.ts';
import { unqualified } from '../types/types.ts';
import { conventionFor } from './abi.ts';
import { lowerReturn, receiveParameters } from './calls.ts';
import { LoweringContext, positionOf, storageAlignmentOf, type UnitContext } from './context.ts';
import { DebugRecorder } from './debug.ts';
import { collectReferences, type References } from './references.ts';
import { UnitChecks } from './sanitize/unit.ts';
import { lowerDispatch, lowerStatement } from './statements.ts';
import { StringPool } from './strings.ts';

/** Takes the functions out of `unit`, so that each tree can be collected once it is lowered. */
export function lowerUnit(
  sourceName: string,
  unit: TranslationUnit,
  sources: SourceMap,
  options: FrontendOptions,
): Module {
  const strings = new StringPool();
  const { wrapv, target } = options;
  const strictAliasing = options.strictAliasing && options.optimization === 2;
  const shared = {
    sources,
    strings,
    encoding: target.encoding,
    wrapv,
    strictAliasing,
    optimizes: options.optimization > 0,
    keepsSpellings: options.keepsSpellings === true,
    conventions: new Map(),
    debug: options.describes ? new DebugRecorder(unit, sources) : undefined,
  };
  const lenient = { ...shared, wrapv: true, strictAliasing: false };
  const checks = options.sanitizers && new UnitChecks(options.sanitizers, unit, sources);
  const references: References = { symbols: new Set(), hasDecimals: false };
  const startup = unit.functions.flatMap(startupEntries);
  // The sanitizers list every object, and learn from each function for the next.
  const level = checks ? undefined : options.optimization;
  const { functions, reached } = lowerReached(unit, level, references.symbols, (definition) =>
    lowerFunction(definition.isLenient ? lenient : shared, definition, checks, references),
  );
  const objects = reached.map((object) => lowerObject(strings, object));
  const hasDecimals =
    references.hasDecimals ||
    objects.some(({ decimals }) => decimals.length > 0) ||
    strings.hasDecimalFormat();
  const data = checks?.globals(objects, strings.globals()) ?? [...objects, ...strings.globals()];
  return {
    sourceName,
    encoding: hasDecimals ? target.encoding : undefined,
    functions,
    globals: [...data, ...startup],
    aliases: [...unit.aliases],
    weakReferences: [...unit.weakReferences],
    assembly: [...unit.assembly],
    debug: shared.debug?.finish(),
  };
}

/**
 * Lowers the functions that the optimiser would keep at `level`, or without one all of them, and
 * finds the objects. `lower` adds to `symbols`. Both results are in the order of the source.
 */
function lowerReached(
  unit: TranslationUnit,
  level: OptimizationLevel | undefined,
  symbols: Set<string>,
  lower: (definition: FunctionDefinition) => IrFunction,
) {
  const waiting = new Map([...unit.functions, ...unit.objects].entries());
  unit.functions.length = 0;
  const functions: IrFunction[] = [];
  const objects: ObjectDefinition[] = [];
  const reach = (index = -1) => {
    const definition = waiting.get(index);
    waiting.delete(index);
    if (!definition) return;
    if ('entity' in definition) functions[index] = lower(definition);
    else {
      objects[index] = definition;
      for (const { target, symbol } of definition.data.addresses) {
        if (typeof target !== 'string') symbols.add(target?.symbol ?? symbol);
      }
    }
  };
  const indices = new Map<string, number>();
  for (const [index, definition] of waiting) {
    const { symbol } = 'entity' in definition ? definition.entity : definition.variable;
    if (level === undefined || isRoot(symbol, definition, level)) reach(index);
    else indices.set(symbol, index);
  }
  for (const { target } of unit.aliases) symbols.add(target);
  // The set grows as the loop runs.
  for (const symbol of symbols) reach(indices.get(symbol));
  return { functions: Object.values(functions), reached: Object.values(objects) };
}

function lowerFunction(
  unit: UnitContext,
  definition: FunctionDefinition,
  checks: UnitChecks | undefined,
  references: References,
): IrFunction {
  const { entity, parameters, body } = definition;
  const types = parameters.map(({ type }) => unqualified(type));
  const namedCount = entity.type.variadic ? types.length : undefined;
  const convention = conventionFor(entity.type.result, types, { prototyped: true, namedCount });
  const fn = createFunction(entity.symbol, definition.linkage, convention.signature);
  fn.inlining = definition.inlining;
  fn.section = definition.section;
  fn.keep = definition.keep;
  fn.visibility = definition.visibility;
  // Without positions of its own, a system header's inline code counts as the line that calls it.
  const { start } = entity.place;
  const isLibrary = start && fn.inlining !== 'default' && unit.sources.resolve(start).file.isSystem;
  fn.position = isLibrary ? undefined : positionOf(unit.sources, start);
  if (unit.keepsSpellings) {
    const names = parameters.map(({ name }) => name);
    fn.declaration = printDefinition(entity.type, entity.name, names);
  }

  // The sanitizers follow variables through their slots, and `longjmp` restores no register.
  const promotes = unit.optimizes && !checks && !definition.mayReturnTwice;
  const context = new LoweringContext(unit, fn, convention.result, promotes);
  if (unit.debug) fn.hasViews = true;
  if (unit.debug && fn.position) {
    context.scope = unit.debug.startFunction(definition, fn.position);
  }
  context.locate(start);
  context.checking = checks?.checksOf(definition, fn);
  context.declare(definition.scope);
  receiveParameters(context, convention, parameters);
  lowerStatement(context, body);
  context.locate(body.end - 1);
  lowerReturn(context, undefined);
  lowerDispatch(context, definition.addressedLabels);
  context.completePhis();
  if (context.mayHaveStrayBlocks) removeUnreachableBlocks(fn);
  checks?.finish(context);
  collectReferences(context, references);
  unit.debug?.finishFunction(context);
  return fn;
}

function lowerObject(strings: StringPool, object: ObjectDefinition): Global {
  const { variable, linkage, section, keep, visibility, size, readOnly, data } = object;
  const { bytes, addresses, decimals } = data;
  for (const address of addresses) {
    const { target } = address;
    if (target === undefined) continue;
    address.symbol = typeof target === 'string' ? strings.symbolOf(target) : target.symbol;
    address.target = undefined;
  }
  const name = variable.symbol;
  // Objects in a named section often make up a table, which padding would break.
  const align = section ? variable.align : storageAlignmentOf(variable);
  const threadLocal = variable.isThreadLocal;
  return {
    name,
    linkage,
    section,
    keep,
    visibility,
    size,
    align,
    readOnly,
    threadLocal,
    bytes,
    addresses,
    decimals,
  };
}

const defaultPriority = 65535;

/** The pointers by which the C library finds a constructor or destructor. */
function startupEntries(definition: FunctionDefinition): Global[] {
  if (!definition.keep) return [];
  const { symbol } = definition.entity;
  const arrays = { init: definition.constructorPriority, fini: definition.destructorPriority };
  return Object.entries(arrays).flatMap(([array, priority]): Global | never[] => {
    if (priority === undefined) return [];
    const suffix = priority === defaultPriority ? '' : `.${String(priority).padStart(5, '0')}`;
    return {
      name: `.L${array}.${symbol}`,
      linkage: 'internal',
      section: `.${array}_array${suffix}`,
      keep: true,
      size: 8,
      align: 8,
      readOnly: false,
      bytes: new Uint8Array(),
      addresses: [{ offset: 0, symbol, addend: 0 }],
      decimals: [],
    };
  });
}
