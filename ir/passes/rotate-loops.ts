// Moves a loop's test from its top to its bottom, by copying it into the preheader. Each trip then
// takes one branch instead of two, and the body is known to run once the loop is entered.

import { codeSize } from '../clone.ts';
import { canDuplicate, type Duplication, duplicateBlocks } from '../duplicate.ts';
import { canonicalLoops, preheaderOf } from '../loop-form.ts';
import { type Block, type IrFunction, terminatorOf } from '../module.ts';

const maxHeaderSize = 24;

export function rotateLoops(fn: IrFunction): boolean {
  const loops = canonicalLoops(fn);
  const duplications: Duplication[] = [];
  for (const loop of loops.innerFirst) {
    const { header, latches } = loop;
    const leaves = (block: Block): boolean =>
      terminatorOf(block).op === 'branch' &&
      block.successors.some((to) => !loops.contains(loop, to));
    if (!leaves(header) || leaves(latches[0])) continue;
    if (codeSize(header.instructions) > maxHeaderSize || !canDuplicate(header)) continue;
    duplications.push({ from: preheaderOf(loop), block: header });
  }
  duplicateBlocks(fn, duplications);
  return duplications.length > 0;
}
