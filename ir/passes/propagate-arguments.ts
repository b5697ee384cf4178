// A private function whose every call passes it the same constant or address can use that value
// in place of the parameter.

import { callsOf, invalidate } from '../analysis/cache.ts';
import { calleesFirst, countReferences } from '../analysis/call-graph.ts';
import type { IrFunction, Module } from '../module.ts';
import { Replacements } from '../rewrite.ts';
import { extendConstant } from '../types.ts';
import { constant, type InstructionOf, sameValue, type Value } from '../values.ts';
import { signaturesMatch } from './inline.ts';

type Call = InstructionOf<'call'>;

const isPrivate = ({ linkage, keep }: IrFunction): boolean => linkage === 'internal' && !keep;

/** Returns the functions that changed, callees first. */
export function propagateArguments(module: Module): IrFunction[] {
  if (module.assembly.length > 0 || !module.functions.some(isPrivate)) return [];
  const referenceCounts = countReferences(module);
  const sites = findDirectCalls(module);
  const edited = new Set<IrFunction>();
  // Callers go first, so that a value travels down a chain of calls.
  const changed = calleesFirst(module)
    .reverse()
    .filter((fn) => {
      const { calls, callers } = sites.get(fn.name) ?? { calls: [], callers: [] };
      if (!isPrivate(fn) || calls.length !== referenceCounts.get(fn.name)) return false;
      if (!calls.every((call) => signaturesMatch(call, fn)) || !bind(fn, calls)) return false;
      for (const caller of callers) edited.add(caller);
      return edited.add(fn);
    });
  for (const fn of edited) invalidate(fn, 'instructions');
  return changed.reverse();
}

function findDirectCalls({ functions }: Module) {
  const sites = new Map<string, { calls: Call[]; callers: IrFunction[] }>();
  for (const fn of functions) {
    for (const call of callsOf(fn)) {
      const [callee] = call.operands;
      if (callee.op !== 'symbol' || callee.offset !== 0) continue;
      const known = sites.get(callee.name) ?? { calls: [], callers: [] };
      if (known.calls.push(call) === 1) sites.set(callee.name, known);
      known.callers.push(fn);
    }
  }
  return sites;
}

function bind(fn: IrFunction, calls: readonly Call[]): boolean {
  const replacements = new Replacements();
  for (const parameter of fn.blocks[0].instructions) {
    if (parameter.op !== 'parameter') break;
    const [first, ...others] = calls
      .map((call) => argumentOf(call, parameter.index))
      .filter((value) => value !== parameter);
    const isFixed = first?.op === 'constant' || first?.op === 'symbol';
    if (!isFixed || !others.every((other) => sameValue(other, first))) continue;
    replacements.set(parameter, first);
    // Zero is the cheapest thing to pass, and an address that is no longer passed does not escape.
    for (const { operands } of calls) operands[parameter.index + 1] = constant(first.type, 0);
  }
  return replacements.applyTo(fn);
}

/** As the callee receives it. */
function argumentOf({ operands, signature }: Call, index: number): Value {
  const value = operands[index + 1];
  const { extension } = signature.parameters[index];
  if (value.op !== 'constant' || !extension) return value;
  return constant(value.type, extendConstant(value.value, extension));
}
