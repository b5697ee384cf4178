// Writes out in full a loop of one block that makes a few trips, known in advance.

import { regionOf } from '../analysis/aliases.ts';
import { Induction } from '../analysis/induction.ts';
import { cloneInstruction, codeSize } from '../clone.ts';
import { rebinderFor } from '../debug/views.ts';
import { canDuplicate } from '../duplicate.ts';
import { incomingValues, keepOnlySuccessor } from '../edit.ts';
import { holds } from '../fold/evaluate.ts';
import { canonicalLoops, preheaderOf } from '../loop-form.ts';
import { accessSize, isPlainAccess } from '../memory.ts';
import type { Block, IrFunction } from '../module.ts';
import { constant, type Value } from '../values.ts';

const maxTrips = 16;
const maxResultSize = 100;

export function unrollLoops(fn: IrFunction): boolean {
  const loops = canonicalLoops(fn);
  let changed = false;
  for (const loop of loops.innerFirst) {
    const { header, blocks } = loop;
    if (blocks.length > 1 || !canDuplicate(header) || copiesVariable(header)) continue;
    const trips = countTrips(new Induction(fn, loop, loops));
    const hasCall = header.instructions.some(({ op }) => op === 'call');
    if (!trips || (trips - 1) * codeSize(header.instructions) * (hasCall ? 4 : 1) > maxResultSize)
      continue;
    unroll(fn, header, preheaderOf(loop), trips);
    changed = true;
  }
  return changed;
}

/** Such a loop is better as a `memcpy`, which moves the variable whole. */
function copiesVariable({ instructions }: Block): boolean {
  const [load, store, other] = instructions.filter(isPlainAccess);
  if (other || load?.op !== 'load' || store?.operands[1] !== load || accessSize(store) > 1)
    return false;
  const [from, to] = [regionOf(load).object, regionOf(store).object];
  return typeof from === 'object' && typeof to === 'object' && from !== to;
}

function countTrips({ exitTest }: Induction): number | undefined {
  if (!exitTest) return undefined;
  const { condition, bound, counter } = exitTest;
  const { initial, step } = counter;
  if (initial.op !== 'constant' || step.op !== 'constant' || bound.op !== 'constant')
    return undefined;
  for (let trips = 1; trips <= maxTrips; trips++) {
    const next = constant(initial.type, initial.value + BigInt(trips) * step.value);
    if (!holds(condition, next.value, bound.value)) return trips;
  }
  return undefined;
}

/** The block stays as the last trip, so that what follows the loop still finds its values. */
function unroll(fn: IrFunction, block: Block, preheader: Block, trips: number): void {
  const returning = incomingValues(block, block);
  const jump = preheader.instructions.splice(-1);
  let entering = incomingValues(preheader, block);
  for (let trip = 1; trip < trips; trip++) {
    const copies = new Map<Value, Value>(block.phis.map((phi, index) => [phi, entering[index]]));
    const copied = (value: Value): Value => copies.get(value) ?? value;
    const rebind = rebinderFor(copied);
    for (const instruction of block.instructions.slice(0, -1)) {
      const operands = instruction.operands.map(copied);
      const clone = cloneInstruction(fn, preheader, instruction, operands, rebind);
      copies.set(instruction, clone);
      preheader.instructions.push(clone);
    }
    entering = returning.map(copied);
  }
  preheader.instructions.push(...jump);
  keepOnlySuccessor(fn, block, block.successors[block.successors[0] === block ? 1 : 0]);
  for (const [index, phi] of block.phis.entries()) phi.operands = [entering[index]];
}
