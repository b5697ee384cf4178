// Orders the blocks. Empty ones are bypassed, those that hold an edge's moves go
// where they cost the fewest jumps, and every branch ends up falling into its second successor.

import { branchName, negate } from '../conditions.ts';
import {
  duplicate,
  exitOf,
  findPredecessors,
  type MachineBlock,
  type MachineFunction,
  splitEdge,
} from '../machine.ts';
import { opcodeNamed } from '../opcodes.ts';
import { isMovable } from './schedule.ts';

export function layOut(fn: MachineFunction, isThorough: boolean): void {
  bypassEmptyBlocks(fn);
  removeUnreachable(fn);
  placeEdges(fn);
  if (isThorough) {
    moveSingleInstructionsOutOfLine(fn);
    copyTails(fn);
  }
  fn.blocks = fn.blocks.flatMap((block, at) => fallThrough(fn, block, fn.blocks[at + 1]));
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
    block.successors = block.successors.map(destinationOf);
    const [target] = block.successors;
    if (exitOf(block).kind === 'jump' && isOnly('return', target)) {
      block.instructions.splice(-1, 1, duplicate(exitOf(target)));
      block.successors = [];
    }
  }
}

export function removeUnreachable(fn: MachineFunction): void {
  const reached = new Set([fn.blocks[0]]);
  for (const block of reached) for (const successor of block.successors) reached.add(successor);
  fn.blocks = fn.blocks.filter((block) => reached.has(block));
  findPredecessors(fn);
}

function placeEdges(fn: MachineFunction): void {
  const fixed = fn.blocks.filter((block) => !block.isEdge);
  if (fixed.length === fn.blocks.length) return;
  const previous = new Map(fixed.map((block, at) => [block, fixed[at - 1]]));
  const following = new Map(fixed.map((block, at) => [block, fixed[at + 1]]));
  const before = new Map<MachineBlock, MachineBlock>();
  const after = new Map<MachineBlock, MachineBlock>();
  const outOfLine: MachineBlock[] = [];
  const edges = fn.blocks.filter((block) => block.isEdge);
  for (const edge of edges.sort((a, b) => b.frequency - a.frequency)) {
    const [from] = edge.predecessors;
    const [to] = edge.successors;
    const next = following.get(from);
    const above = previous.get(to);
    const leadsOn = (block: MachineBlock) =>
      block === next || (block.isEdge && block.successors[0] === next);
    const mayFollow = next !== undefined && !after.has(from) && exitOf(from).kind === 'branch';
    // A single move goes in the branch's delay slot, wherever its block is.
    const isWorthPlacing = above !== undefined && edge.instructions.length > 2 && !before.has(to);
    if (mayFollow && (to === next || !from.successors.some(leadsOn))) after.set(from, edge);
    else if (isWorthPlacing && (!fallsInto(above, to) || edge.frequency > above.frequency)) {
      before.set(to, edge);
    } else outOfLine.push(edge);
  }
  fn.blocks = fixed
    .flatMap((block) => [before.get(block) ?? [], block, after.get(block) ?? []].flat())
    .concat(outOfLine);
}

/**
 * A loop's `if (x < least) least = x` is seldom true. Out of line, its one instruction goes in the
 * annulled slot of a branch that is then seldom taken.
 */
function moveSingleInstructionsOutOfLine(fn: MachineFunction): void {
  const lone = fn.blocks.filter((block, at) => {
    const { instructions, predecessors, successors, loop } = block;
    if (!loop || instructions.length !== 2 || !isMovable(instructions[0])) return false;
    const [above, below] = [fn.blocks[at - 1], fn.blocks[at + 1]];
    const { test } = exitOf(above);
    const isSkipped = test && predecessors.length === 1 && above.successors.includes(below);
    if (!isSkipped || predecessors[0] !== above || exitOf(block).kind !== 'jump') return false;
    const { condition } = above.successors[0] === block ? test : negate(test);
    return successors[0] === below && !['ne', 'nz', 'gez', 'gz'].includes(condition);
  });
  for (const block of lone) block.isEdge = true;
  const aside = new Set(lone);
  fn.blocks = fn.blocks.filter((block) => !aside.has(block)).concat(lone);
}

/** The most instructions that are copied to save a jump. */
const longestTail = 7;

/** Tail duplication: a jump to a short block that ends in a taken branch becomes a copy of it. */
function copyTails(fn: MachineFunction): void {
  const places = new Map(fn.blocks.map((block, at) => [block, at]));
  const placeOf = (block: MachineBlock) => places.get(block) ?? 0;
  fn.blocks.forEach((block, at) => {
    const [tail] = block.successors;
    const next = fn.blocks[at + 1];
    if (exitOf(block).kind !== 'jump' || tail === next || tail === block) return;
    // A single instruction goes in the delay slot of the branch that leads to it.
    const isFallenInto = at === 0 || fn.blocks[at - 1].successors.includes(block);
    if (block.instructions.length <= 2 && !isFallenInto) return;
    const { instructions, successors } = tail;
    if (instructions.length > longestTail || exitOf(tail).kind === 'table') return;
    if (instructions.some(({ kind }) => kind === 'asm' || kind === 'call')) return;
    const leavesByJump = successors.every((to) => placeOf(to) !== placeOf(tail) + 1);
    const loopsBack = successors.some((to) => placeOf(to) <= placeOf(tail) && to.frequency > 1);
    if (!leavesByJump && !loopsBack && !successors.includes(next)) return;
    block.instructions.splice(-1, 1, ...instructions.map(duplicate));
    block.successors = [...successors];
  });
  removeUnreachable(fn);
}

function fallsInto(from: MachineBlock, to: MachineBlock): boolean {
  if (exitOf(from).kind === 'table') return false;
  return from.successors.some((next) => next === to || (next.isEdge && next.successors[0] === to));
}

function fallThrough(fn: MachineFunction, block: MachineBlock, next: MachineBlock | undefined) {
  if (exitOf(block).kind !== 'branch' || block.successors[1] === next) return [block];
  const [taken, otherwise] = block.successors;
  if (taken === next || otherwise.frequency > taken.frequency) invertBranch(block);
  if (taken === next) return [block];
  const [, target] = block.successors;
  const edge = splitEdge(fn, block, 1);
  if (isOnly('return', target)) {
    edge.instructions = [duplicate(exitOf(target))];
    edge.successors = [];
  }
  return [block, edge];
}

export function invertBranch(block: MachineBlock): void {
  const branch = exitOf(block);
  if (!branch.test) return;
  branch.test = negate(branch.test);
  branch.opcode = opcodeNamed(branchName(branch.test));
  block.successors.reverse();
}
