// Orders the blocks so that few branches are taken: on the T2 each costs as much as six
// instructions, whichever way it is predicted. Every branch ends up falling into its second
// successor.

import { branchFor, negate } from '../conditions.ts';
import {
  duplicate,
  exitOf,
  findPredecessors,
  type MachineBlock,
  type MachineFunction,
  removeUnreachable,
  splitEdge,
} from '../machine.ts';
import { chainBlocks } from './chains.ts';

/** Without `reorders`, the blocks keep the order of the source. */
export function orderBlocks(fn: MachineFunction, reorders: boolean): void {
  if (fn.blocks.length === 1) return;
  bypassEmptyBlocks(fn);
  removeUnreachable(fn);
  if (reorders) fn.blocks = chainBlocks(fn);
}

export function placeBranches(fn: MachineFunction): void {
  const { blocks } = fn;
  if (blocks.length === 1) return;
  const placed: MachineBlock[] = [];
  for (let at = 0; at < blocks.length; at++) {
    const block = blocks[at];
    placed.push(block);
    const edge = exitOf(block).kind === 'branch' && fallThrough(fn, block, blocks[at + 1]);
    if (edge) placed.push(edge);
  }
  fn.blocks = joinStraightBlocks(placed);
  findPredecessors(fn);
}

const isOnly = (kind: string, { instructions }: MachineBlock) =>
  instructions.length === 1 && instructions[0].kind === kind;

function bypassEmptyBlocks(fn: MachineFunction): void {
  const destinations = new Map<MachineBlock, MachineBlock>();
  const destinationOf = (start: MachineBlock) => {
    const passed: MachineBlock[] = [];
    let block = start;
    while (isOnly('jump', block) && !destinations.has(block)) {
      destinations.set(block, block);
      passed.push(block);
      block = block.successors[0];
    }
    const destination = destinations.get(block) ?? block;
    for (const each of passed) destinations.set(each, destination);
    return destination;
  };
  for (const block of fn.blocks) {
    const { successors } = block;
    for (let at = 0; at < successors.length; at++) {
      if (isOnly('jump', successors[at])) successors[at] = destinationOf(successors[at]);
    }
    const [target] = successors;
    if (target && isOnly('return', target) && exitOf(block).kind === 'jump') {
      block.instructions.splice(-1, 1, duplicate(exitOf(target)));
      block.successors = [];
    }
  }
}

/** Returns the block that must follow, if it is a new one. Predecessors keep their count. */
function fallThrough(fn: MachineFunction, block: MachineBlock, next: MachineBlock | undefined) {
  if (block.successors[1] === next) return undefined;
  const [taken] = block.successors;
  if (taken === next || block.probability < 0.5) invertBranch(block);
  if (taken === next) return undefined;
  const [, target] = block.successors;
  const edge = splitEdge(fn, block, 1);
  if (isOnly('return', target)) {
    edge.instructions = [duplicate(exitOf(target))];
    edge.successors = [];
    target.predecessors.pop();
  }
  return edge;
}

/** The scheduler and the delay slots gain from longer blocks. */
function joinStraightBlocks(blocks: readonly MachineBlock[]): MachineBlock[] {
  const joined: MachineBlock[] = [];
  let above: MachineBlock | undefined;
  for (const block of blocks) {
    const isNext = above?.successors[0] === block && exitOf(above).kind === 'jump';
    if (!above || !isNext || block.predecessors.length > 1) {
      joined.push(block);
      above = block;
      continue;
    }
    above.instructions.pop();
    for (const instruction of block.instructions) above.instructions.push(instruction);
    above.successors = block.successors;
    above.probability = block.probability;
    above.isLeaf = block.isLeaf;
    above.table = block.table;
  }
  return joined;
}

export function invertBranch(block: MachineBlock): void {
  const branch = exitOf(block);
  if (!branch.test) return;
  branch.test = negate(branch.test);
  branch.opcode = branchFor(branch.test);
  block.successors.reverse();
  block.probability = 1 - block.probability;
}
