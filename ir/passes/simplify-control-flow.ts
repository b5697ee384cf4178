// Decides constant branches, drops unreachable blocks and needless phis, sends edges past empty
// blocks and joins straight-line ones, until nothing changes.

import {
  addPredecessor,
  incomingValues,
  keepOnlySuccessor,
  keepPredecessors,
  moveSuccessors,
  passSameValues,
  removePredecessor,
  removeUnreachableBlocks,
} from '../edit.ts';
import { chosenSuccessor } from '../fold/evaluate.ts';
import { kinds } from '../kinds.ts';
import { type Block, type IrFunction, terminatorOf } from '../module.ts';
import { Replacements, resolved } from '../rewrite.ts';
import { type Instruction, sameValue, type Value } from '../values.ts';

export function simplifyControlFlow(fn: IrFunction): boolean {
  let changed = false;
  for (let again = true; again; ) {
    const { decided, joins, empty, isJoinable } = findWork(fn);
    if (decided.length > 0) {
      for (const block of decided) keepOnlySuccessor(fn, block, onlySuccessorOf(block));
      removeUnreachableBlocks(fn);
      changed = true;
      continue;
    }
    // A block may lose its last phi and so become empty.
    const losesPhis = removeTrivialPhis(fn, joins);
    const isSkipped = skipEmptyBlocks(fn, losesPhis ? fn.blocks.filter(isEmpty) : empty);
    again = losesPhis || isSkipped;
    if (((again || isJoinable) && joinBlocks(fn)) || again) changed = true;
  }
  return changed;
}

/** The one walk over all the blocks in a round that finds little to do. */
function findWork({ blocks }: IrFunction) {
  const decided: Block[] = [];
  const joins: Block[] = [];
  const empty: Block[] = [];
  let isJoinable = false;
  for (const block of blocks) {
    const { phis, instructions, successors } = block;
    const { op, kind, operands } = instructions[instructions.length - 1];
    if (phis.length > 0) joins.push(block);
    if (op === 'jump') {
      if (instructions.length === 1 && phis.length === 0) empty.push(block);
      isJoinable ||= successors[0].predecessors.length === 1;
    } else if (kind !== kinds.otherTerminator) {
      if (operands[0].op === 'constant' || successors.length === 1) decided.push(block);
    }
  }
  return { decided, joins, empty, isJoinable };
}

function onlySuccessorOf(block: Block): Block {
  const [value] = terminatorOf(block).operands;
  return value.op === 'constant' ? chosenSuccessor(block, value.value) : block.successors[0];
}

/** One that goes may leave another trivial. They all go before their users are looked for. */
function removeTrivialPhis(fn: IrFunction, joins: readonly Block[]): boolean {
  let replacements: Replacements | undefined;
  for (let again = true; again; ) {
    again = false;
    for (const block of joins) {
      let isAnyGone = false;
      for (const phi of block.phis) {
        const only = onlyValueOf(phi);
        if (!only) continue;
        replacements ??= new Replacements();
        replacements.set(phi, only);
        again = isAnyGone = true;
      }
      if (isAnyGone) block.phis = block.phis.filter((phi) => !phi.replacement);
    }
  }
  return replacements?.applyTo(fn) ?? false;
}

/** A phi that only ever receives one value, or itself, is that value. */
function onlyValueOf(phi: Instruction): Value | undefined {
  let only: Value | undefined;
  for (const operand of phi.operands) {
    const value = operand.replacement ? resolved(operand) : operand;
    if (value === phi) continue;
    if (only && !sameValue(only, value)) return undefined;
    only ??= value;
  }
  return only;
}

function isEmpty(block: Block): boolean {
  return block.instructions[0].op === 'jump' && block.phis.length === 0;
}

/** By block id: for an empty block, the last empty one on its way. A cycle ends where it closes. */
function findLastEmpty(fn: IrFunction, empty: readonly Block[]): (Block | undefined)[] {
  const lastEmpty: (Block | undefined)[] = new Array(fn.blockCount);
  for (const start of empty) {
    const path: Block[] = [];
    let next = start;
    for (; isEmpty(next) && !lastEmpty[next.id]; next = next.successors[0]) {
      path.push(next);
      lastEmpty[next.id] = next;
    }
    const last = lastEmpty[next.id] ?? path[path.length - 1];
    for (const { id } of path) lastEmpty[id] = last;
  }
  return lastEmpty;
}

function skipEmptyBlocks(fn: IrFunction, empty: readonly Block[]): boolean {
  if (empty.length === 0) return false;
  const lastEmpty = findLastEmpty(fn, empty);
  const leadsToEmpty: boolean[] = new Array(fn.blockCount);
  for (const { predecessors } of empty) for (const { id } of predecessors) leadsToEmpty[id] = true;
  let changed = false;
  for (const block of fn.blocks) {
    if (leadsToEmpty[block.id] && skipFrom(fn, block, lastEmpty)) changed = true;
  }
  if (changed) removeBypassed(fn, empty);
  return changed;
}

function skipFrom(fn: IrFunction, block: Block, lastEmpty: readonly (Block | undefined)[]) {
  const { successors } = block;
  // By each block that it will lead to, the predecessor whose values the edge brings.
  const sources = new Map<Block, Block>();
  for (const successor of successors) if (!lastEmpty[successor.id]) sources.set(successor, block);
  let isSame = true;
  const targets: Block[] = [];
  for (const successor of successors) {
    const last = lastEmpty[successor.id];
    let target = last ? last.successors[0] : successor;
    if (last) {
      const other = sources.get(target);
      // There is one edge between two blocks, so it cannot bring two values to a phi.
      if (isEmpty(target) || (other && !passSameValues(other, last, target))) target = last;
      else if (!other) sources.set(target, last);
    }
    isSame &&= target === successor;
    targets.push(target);
  }
  if (!isSame) retarget(fn, block, targets, sources);
  return !isSame;
}

function removeBypassed(fn: IrFunction, empty: readonly Block[]): void {
  const isBypassed = (block: Block) => block.predecessors.length === 0 && block !== fn.blocks[0];
  for (let gone = empty.filter(isBypassed); gone.length > 0; ) {
    for (const block of gone) block.instructions = [];
    const targets = [...new Set(gone.map((block) => block.successors[0]))];
    for (const target of targets) keepPredecessors(target, hasInstructions);
    gone = targets.filter(isBypassed);
  }
  fn.blocks = fn.blocks.filter(hasInstructions);
}

const hasInstructions = (block: Block): boolean => block.instructions.length > 0;

function retarget(fn: IrFunction, block: Block, targets: Block[], sources: Map<Block, Block>) {
  const indices = new Map<Block, number>();
  const successors: Block[] = [];
  for (const target of targets) {
    if (!indices.has(target)) indices.set(target, successors.push(target) - 1);
  }
  // Only empty blocks lose edges, and they have no phis.
  for (const old of block.successors) if (!sources.has(old)) removePredecessor(old, block);
  block.successors = successors;
  for (const target of successors) {
    const source = sources.get(target);
    if (!source) addPredecessor(target, block, []);
    else if (source !== block) addPredecessor(target, block, incomingValues(source, target));
  }
  const terminator = terminatorOf(block);
  if (indices.size === 1) keepOnlySuccessor(fn, block, targets[0]);
  else if (terminator.op === 'indirect') {
    terminator.targets = terminator.targets.map((target) => indices.get(targets[target]) ?? 0);
  } else if (terminator.op === 'switch') {
    terminator.cases = terminator.cases
      .map((range) => ({ ...range, successor: indices.get(targets[range.successor]) ?? 0 }))
      .filter((range) => range.successor !== 0);
  }
}

/** Whether the block is all that follows its only predecessor. */
function continues({ predecessors, phis }: Block): boolean {
  return (
    predecessors.length === 1 && phis.length === 0 && terminatorOf(predecessors[0]).op === 'jump'
  );
}

function joinBlocks(fn: IrFunction): boolean {
  let changed = false;
  for (const block of fn.blocks) {
    if (block.successors.length !== 1 || !continues(block.successors[0])) continue;
    // Each chain is joined from its head, so that no instruction moves twice.
    if (continues(block)) continue;
    do append(block, block.successors[0]);
    while (block.successors.length === 1 && continues(block.successors[0]));
    changed = true;
  }
  if (changed) fn.blocks = fn.blocks.filter(hasInstructions);
  return changed;
}

function append(block: Block, next: Block): void {
  const { instructions } = block;
  instructions.pop();
  for (const instruction of next.instructions) {
    instruction.block = block;
    instructions.push(instruction);
  }
  next.instructions = [];
  moveSuccessors(next, block);
}
