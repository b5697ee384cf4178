// Branch relaxation. A branch whose target may be out of range is inverted to skip over a jump,
// which has the longest range. Sizes are upper bounds, so one pass is enough.

import * as messages from '../../../diagnostics/catalogue/codegen.ts';
import {
  exitOf,
  findPredecessors,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  splitEdge,
} from '../machine.ts';
import { type ModuleState, reportFatal } from '../unit.ts';
import { invertBranch } from './layout.ts';

/** In instructions, either way. */
const reachOf = (displacementBits: number) => 1 << (displacementBits - 1);
const shortestReach = reachOf(16);
const jumpReach = reachOf(22);

/** With its slot, and the jump that it may come to skip. */
const branchSize = 4;
/** The longest synthetic instruction, `setx`. */
const mostPerAsmStatement = 6;

function sizeOf({ kind, origin }: MachineInstruction): number {
  if (kind === 'operation') return 1;
  if (origin?.op !== 'asm' || kind !== 'asm') return kind === 'branch' ? branchSize : 3;
  const text = origin.assembly.template.filter((part) => typeof part === 'string').join('');
  return text.split(/[\n;]/).length * mostPerAsmStatement;
}

/** Says whether the function is so small that any branch can reach any block. */
export function relaxBranches(fn: MachineFunction, unit: ModuleState): boolean {
  let count = 0;
  for (const { instructions } of fn.blocks) count += instructions.length;
  if (!fn.hasAssembly && branchSize * count < shortestReach) return true;

  const starts = new Map<MachineBlock, number>();
  const ends = new Map<MachineBlock, number>();
  let size = 0;
  for (const block of fn.blocks) {
    starts.set(block, size);
    for (const instruction of block.instructions) size += sizeOf(instruction);
    ends.set(block, size);
  }
  if (size < shortestReach) return true;
  if (size >= jumpReach) reportFatal(unit, fn.source, messages.functionTooLarge(fn.source.name));

  fn.blocks = fn.blocks.flatMap((block) => {
    const { kind, opcode } = exitOf(block);
    if (kind !== 'branch') return [block];
    const distance = Math.abs((starts.get(block.successors[0]) ?? 0) - (ends.get(block) ?? 0));
    if (distance + 4 < reachOf(opcode.row.slots[1].bits)) return [block];
    invertBranch(block);
    return [block, splitEdge(fn, block, 1)];
  });
  findPredecessors(fn);
  return false;
}
