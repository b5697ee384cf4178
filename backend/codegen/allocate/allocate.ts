// Register allocation: lifetimes, coalescing and assignment with splitting, or else a linear scan,
// and then the rewriting of the code, which is done here.

import type { Instruction } from '../../../ir/values.ts';
import { classOfMove } from '../classes.ts';
import {
  findPredecessors,
  insertBeforeExit,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  newSpillSlot,
  pseudo,
  splitEdge,
  unnamed,
  virtualOf,
} from '../machine.ts';
import { bytesOf, firstVirtual, isConstant, isVirtual, type Register } from '../registers.ts';
import { assignRegisters } from './assign.ts';
import { type Assignment, findAssignments, locationAt } from './assignments.ts';
import { coalesce } from './coalesce.ts';
import { findLifetimes, numberInstructions } from './lifetimes.ts';
import { scanLinearly } from './linear-scan.ts';
import { type Move, orderMoves } from './parallel-moves.ts';
import { findTransfers, type Transfers } from './transfers.ts';

interface Allocation {
  /** By virtual register: its one register, or else where it is at each position. */
  readonly homes: readonly (Register | undefined)[];
  readonly assignments: readonly (Assignment | undefined)[];
  readonly transfers: Transfers | undefined;
}

/**
 * Replaces virtual registers with physical ones, and adds `move` instructions. Each `moves` stays
 * as it was, ahead of the steps that carry it out, for the checker to read.
 */
export function allocateRegisters(fn: MachineFunction, optimizes = true): void {
  const homes = optimizes ? undefined : scanLinearly(fn);
  const allocation = homes ? { homes, assignments: [], transfers: undefined } : allocateFully(fn);
  rewrite(fn, allocation);
  if (allocation.transfers) placeEdgeMoves(fn, allocation.transfers);
}

function allocateFully(fn: MachineFunction): Allocation {
  const numbering = numberInstructions(fn);
  const webs = findLifetimes(fn, numbering);
  const distinct = coalesce(numbering, webs);
  const parts = assignRegisters(fn, numbering, webs, distinct);
  const homes = new Array<Register | undefined>(webs.length);
  let hasSplit = false;
  for (let index = 0; index < webs.length; index++) {
    const web = webs[index];
    if (web?.isSplit) hasSplit = true;
    else homes[index] = web?.register;
  }
  if (!hasSplit) return { homes, assignments: [], transfers: undefined };
  const byWeb = findAssignments(fn, parts, distinct);
  const assignments = webs.map((web) => (web?.isSplit ? byWeb.get(web) : undefined));
  return { homes, assignments, transfers: findTransfers(numbering, byWeb.values()) };
}

function rewrite(fn: MachineFunction, allocation: Allocation): void {
  const { homes, transfers } = allocation;
  const { registers } = fn;
  let position = 0;
  for (const block of fn.blocks) {
    const rewritten: MachineInstruction[] = [];
    for (const instruction of block.instructions) {
      const { defs, uses } = instruction;
      const before = transfers?.before.get(position >> 1);
      if (before) appendSteps(fn, before, instruction.origin, rewritten);
      rewritten.push(instruction);
      if (instruction.kind === 'moves') {
        const moves = movesOf(fn, instruction, allocation, position);
        appendSteps(fn, moves, instruction.origin, rewritten);
      } else {
        for (let at = 0; at < uses.length; at++) {
          const index = uses[at] - firstVirtual;
          if (index >= 0) uses[at] = homes[index] ?? locate(uses[at], allocation, position);
        }
        for (let at = 0; at < defs.length; at++) {
          const index = defs[at] - firstVirtual;
          if (index < 0) continue;
          if (at === 0) instruction.value = registers[index];
          defs[at] = homes[index] ?? locate(defs[at], allocation, position + 1);
        }
      }
      position += 2;
    }
    block.instructions = rewritten;
  }
}

function locate(register: Register, { homes, assignments }: Allocation, position: number) {
  const index = register - firstVirtual;
  if (index < 0) return register;
  const assignment = assignments[index];
  return assignment ? locationAt(assignment, position) : (homes[index] ?? register);
}

function movesOf(
  fn: MachineFunction,
  moves: MachineInstruction,
  allocation: Allocation,
  position: number,
): Move[] {
  const { defs, uses } = moves;
  const list: Move[] = [];
  for (let at = 0; at < defs.length; at++) {
    const from = locate(uses[at], allocation, position);
    const to = locate(defs[at], allocation, position + 1);
    if (from === to || isConstant(to)) continue;
    const named = isVirtual(defs[at]) ? defs[at] : uses[at];
    const value = isVirtual(named) ? virtualOf(fn, named) : unnamed(classOfMove(fn, moves, at));
    list.push({ from, to, value });
  }
  return list;
}

function appendSteps(
  fn: MachineFunction,
  moves: Move[],
  origin: Instruction | undefined,
  steps: MachineInstruction[],
): MachineInstruction[] {
  if (moves.length === 0) return steps;
  for (const { from, to, value } of orderMoves(moves, (kind) => newSpillSlot(fn, bytesOf(kind)))) {
    const step = pseudo('move', [to], [from], origin);
    step.value = value;
    steps.push(step);
  }
  return steps;
}

function placeEdgeMoves(fn: MachineFunction, { onEdges }: Transfers): void {
  if (onEdges.size === 0) return;
  const blocks: MachineBlock[] = [];
  for (const from of fn.blocks) {
    blocks.push(from);
    const edges = onEdges.get(from);
    if (!edges) continue;
    from.successors.forEach((to, index) => {
      const steps = appendSteps(fn, edges.get(to) ?? [], undefined, []);
      if (steps.length === 0) return;
      if (from.instructions.at(-1)?.kind === 'jump') insertBeforeExit(from, steps);
      else if (to.predecessors.length === 1) to.instructions = steps.concat(to.instructions);
      else {
        const edge = splitEdge(fn, from, index);
        insertBeforeExit(edge, steps);
        blocks.push(edge);
      }
    });
  }
  fn.blocks = blocks;
  findPredecessors(fn);
}
