import type { Alias, Global, IrFunction, Module } from '../module.ts';
import { referencesOf } from './cache.ts';

export type AnyDefinition = IrFunction | Global | Alias;

/** A name for each reference to a symbol in the definition. */
export function referencesIn(definition: AnyDefinition): readonly string[] {
  if ('blocks' in definition) return referencesOf(definition);
  if ('target' in definition) return [definition.target];
  return definition.addresses.map(({ symbol }) => symbol);
}

export function definitionsOf({ functions, globals, aliases }: Module): AnyDefinition[] {
  return (functions as AnyDefinition[]).concat(globals, aliases);
}

export function addReferences(counts: Map<string, number>, definition: AnyDefinition): void {
  for (const name of referencesIn(definition)) counts.set(name, (counts.get(name) ?? 0) + 1);
}

export function countReferences(module: Module): Map<string, number> {
  const counts = new Map<string, number>();
  for (const definition of definitionsOf(module)) addReferences(counts, definition);
  return counts;
}

/** Each function after those that it refers to, except around a cycle. */
export function calleesFirst(module: Module): IrFunction[] {
  const unvisited = new Map(module.functions.map((fn) => [fn.name, fn]));
  const order: IrFunction[] = [];
  const stack: { fn?: IrFunction; referenced: string[] }[] = [
    { fn: undefined, referenced: [...unvisited.keys()].reverse() },
  ];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const name = top.referenced.pop();
    if (name === undefined) {
      if (top.fn) order.push(top.fn);
      stack.pop();
      continue;
    }
    const fn = unvisited.get(name);
    if (!fn) continue;
    unvisited.delete(name);
    stack.push({ fn, referenced: referencesOf(fn).filter((other) => unvisited.has(other)) });
  }
  return order;
}
