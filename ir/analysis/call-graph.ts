import type { Alias, Global, IrFunction, Module } from '../module.ts';
import { forEachInstruction } from './uses.ts';

export type AnyDefinition = IrFunction | Global | Alias;

/** Visits each reference to a symbol in the definition. */
export function forEachReference(definition: AnyDefinition, visit: (name: string) => void): void {
  if ('target' in definition) visit(definition.target);
  else if ('addresses' in definition) for (const { symbol } of definition.addresses) visit(symbol);
  else {
    forEachInstruction(definition, ({ operands }) => {
      for (const operand of operands) if (operand.op === 'symbol') visit(operand.name);
    });
  }
}

export function countReferences(module: Module): Map<string, number> {
  const counts = new Map<string, number>();
  for (const definition of [...module.functions, ...module.globals, ...module.aliases]) {
    forEachReference(definition, (name) => counts.set(name, (counts.get(name) ?? 0) + 1));
  }
  return counts;
}

/** Each function after those that it refers to, except around a cycle. */
export function calleesFirst(module: Module): IrFunction[] {
  const unvisited = new Map(module.functions.map((fn) => [fn.name, fn]));
  const order: IrFunction[] = [];
  const stack: { fn?: IrFunction; referenced: string[] }[] = [
    { referenced: [...unvisited.keys()].reverse() },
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
    const referenced: string[] = [];
    forEachReference(fn, (other) => referenced.push(other));
    stack.push({ fn, referenced });
  }
  return order;
}
