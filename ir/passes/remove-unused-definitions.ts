import { forEachInstruction } from '../analysis/uses.ts';
import type { Alias, Global, IrFunction, Module } from '../module.ts';
import type { OptimizationLevel } from '../target.ts';

type AnyDefinition = IrFunction | Global | Alias;

/** Drops the file's private functions and data that nothing exported leads to. */
export function removeUnusedDefinitions(module: Module, level: OptimizationLevel): void {
  const all = [...module.functions, ...module.globals, ...module.aliases];
  const byName = new Map(all.map((definition) => [definition.name, definition]));
  const used = new Set(all.filter((definition) => isRoot(definition, level)));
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

/** `-O0` shows everything that the user wrote, short of the inline functions of headers. */
function isRoot(definition: AnyDefinition, level: OptimizationLevel): boolean {
  const { keep, linkage, name } = definition;
  if (linkage === 'inline') return false;
  if (keep || linkage !== 'internal') return true;
  const inlining = 'inlining' in definition ? definition.inlining : 'default';
  return level === 0 && !name.startsWith('.L') && inlining !== 'hint' && inlining !== 'always';
}

export function forEachReference(definition: AnyDefinition, visit: (name: string) => void): void {
  if ('target' in definition) visit(definition.target);
  else if ('addresses' in definition) for (const { symbol } of definition.addresses) visit(symbol);
  else {
    forEachInstruction(definition, ({ operands }) => {
      for (const operand of operands) if (operand.op === 'symbol') visit(operand.name);
    });
  }
}
