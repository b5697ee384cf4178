import { type AnyDefinition, definitionsOf, referencesIn } from '../analysis/call-graph.ts';
import type { Definition, IrFunction, Module } from '../module.ts';
import type { OptimizationLevel } from '../target.ts';

/** What something exported leads to. `prepare` may edit a function before its body is followed. */
export function findUsedDefinitions(
  module: Module,
  level: OptimizationLevel,
  prepare?: (fn: IrFunction) => void,
): ReadonlySet<AnyDefinition> {
  const used = new Set<AnyDefinition>();
  const unseen = new Map<string, AnyDefinition>();
  for (const definition of definitionsOf(module)) {
    if (isRoot(definition.name, definition, level)) used.add(definition);
    else unseen.set(definition.name, definition);
  }
  for (const definition of used) {
    if (prepare && 'blocks' in definition) prepare(definition);
    if (unseen.size === 0) continue;
    for (const name of referencesIn(definition)) {
      const target = unseen.get(name);
      if (!target) continue;
      used.add(target);
      unseen.delete(name);
    }
  }
  return used;
}

/** Drops the file's private functions and data that nothing exported leads to. */
export function removeUnusedDefinitions(module: Module, level: OptimizationLevel): undefined {
  const used = findUsedDefinitions(module, level);
  module.functions = module.functions.filter((fn) => used.has(fn));
  module.globals = module.globals.filter((global) => used.has(global));
  module.aliases = module.aliases.filter((alias) => used.has(alias));
}

/** Once inlining is over, a body that was there only to be inlined has no use. */
export function removeInlineBodies(module: Module): undefined {
  module.functions = module.functions.filter((fn) => fn.linkage !== 'inline');
}

/** `-O0` shows everything that the user wrote, short of the inline functions of headers. */
export function isRoot(
  name: string,
  { keep, linkage, inlining }: Omit<Definition, 'name'> & Partial<Pick<IrFunction, 'inlining'>>,
  level: OptimizationLevel,
): boolean {
  if (linkage === 'inline') return false;
  if (keep || linkage !== 'internal') return true;
  return level === 0 && !name.startsWith('.L') && inlining !== 'hint' && inlining !== 'always';
}
