import { forEachReference } from '../analysis/call-graph.ts';
import type { Definition, IrFunction, Module } from '../module.ts';
import type { OptimizationLevel } from '../target.ts';

/** Drops the file's private functions and data that nothing exported leads to. */
export function removeUnusedDefinitions(module: Module, level: OptimizationLevel): undefined {
  const all = [...module.functions, ...module.globals, ...module.aliases];
  const byName = new Map(all.map((definition) => [definition.name, definition]));
  const used = new Set(all.filter((definition) => isRoot(definition.name, definition, level)));
  for (const definition of used) {
    forEachReference(definition, (name) => {
      const target = byName.get(name);
      if (target) used.add(target);
    });
  }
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
