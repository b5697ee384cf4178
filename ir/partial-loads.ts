// Partial redundancy of loads. Where paths join and all but one have a value from memory already,
// that one loads it, and a phi replaces the load after the join.

import { regionAt, regionOf } from './analysis/aliases.ts';
import type { Dominators } from './analysis/dominators.ts';
import type { Available } from './available.ts';
import { Builder } from './builder.ts';
import { createInstruction } from './instructions.ts';
import type { IrFunction } from './module.ts';
import type { Replacements } from './rewrite.ts';
import type { ValueType } from './types.ts';
import { type InstructionOf, isInstruction, type Value } from './values.ts';

const mostPredecessors = 6;

/** `available` has been through the whole function. Returns whether any load was replaced. */
export function replacePartialLoads(
  fn: IrFunction,
  available: Available,
  dominators: Dominators,
  replacements: Replacements,
): boolean {
  let changed = false;
  for (const load of available.loadsAtJoins) {
    const { block } = load;
    const phi =
      block.predecessors.length <= mostPredecessors && phiFor(fn, load, available, dominators);
    if (!phi) continue;
    block.instructions.splice(block.instructions.indexOf(load), 1);
    replacements.set(load, phi);
    changed = true;
  }
  return changed;
}

function phiFor(
  fn: IrFunction,
  load: InstructionOf<'load'>,
  available: Available,
  dominators: Dominators,
): Value | undefined {
  const { block, operands, narrow, aliasClass, spelling } = load;
  const { predecessors } = block;
  const region = regionOf(load);
  const [address] = operands;
  const isSum = address.op === 'add' && address.operands[0] === region.base;
  const base = isSum ? address.operands[0] : address;
  const offset = isSum ? region.offset : 0;
  const isLocal = isInstruction(base) && base.block === block;
  if (isLocal && base.op !== 'phi') return undefined;
  const baseFrom = (edge: number) => (isLocal ? base.operands[edge] : base);

  const held = predecessors.map((from, edge) => {
    const read = isLocal ? regionAt(baseFrom(edge), region.size, aliasClass, offset) : region;
    return available.heldAfter(from, read, load.type);
  });
  const missing = held.indexOf(undefined);
  if (missing >= 0) {
    const from = predecessors[missing];
    const isOnly = held.lastIndexOf(undefined) === missing;
    if (!isOnly || from.successors.length > 1 || dominators.dominates(block, from))
      return undefined;
  }

  const phi = createInstruction(fn, block, { op: 'phi' }, load.type, [], load.position);
  predecessors.forEach((from, edge) => {
    Builder.beforeTerminator(fn, from, (builder) => {
      builder.position = load.position;
      const value = held[edge];
      const at = () =>
        offset === 0 ? baseFrom(edge) : builder.integer('add', baseFrom(edge), offset);
      phi.operands.push(
        value
          ? builder.asLoaded(load, available.placed(value))
          : builder.load(load.type as ValueType, at(), narrow, { aliasClass, spelling }),
      );
    });
  });
  block.phis.push(phi);
  return phi;
}
