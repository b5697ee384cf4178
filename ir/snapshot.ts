// Flat records of a function, which `-fchecking` compares to learn what a pass really changed.

import type { Block, IrFunction } from './module.ts';

/** The edges between blocks; the instructions and slots; the order of the blocks. */
export type Aspect = 'control flow' | 'instructions' | 'layout';

export type Snapshot = readonly unknown[];

export function takeSnapshot(fn: IrFunction, aspect: Aspect): Snapshot {
  if (aspect === 'layout') return [...fn.blocks];
  const items: unknown[] = aspect === 'instructions' ? [...fn.slots] : [fn.blocks[0]];
  const record = aspect === 'instructions' ? recordInstructions : recordEdges;
  for (const block of fn.blocks.toSorted((a, b) => a.id - b.id)) record(block, items);
  return items;
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

function recordEdges(block: Block, items: unknown[]): void {
  items.push(block, block.predecessors.length, block.successors.length);
  for (const from of block.predecessors) items.push(from);
  for (const to of block.successors) items.push(to);
}

function recordInstructions({ phis, instructions }: Block, items: unknown[]): void {
  for (const instruction of phis.concat(instructions)) {
    for (const [name, field] of Object.entries(instruction)) {
      if (name !== 'operands' && name !== 'isFolded') items.push(field);
    }
    for (const operand of instruction.operands) items.push(operand);
  }
}
