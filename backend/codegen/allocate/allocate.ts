// Register allocation: lifetimes, coalescing, assignment with splitting, and then the rewriting of
// the code, which is done here.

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
import { type Move, orderMoves } from './parallel-moves.ts';
import { findTransfers, type Transfers } from './transfers.ts';

/**
 * Replaces virtual registers with physical ones, and adds `move` instructions. Each `moves` stays
 * as it was, ahead of the steps that carry it out, for the checker to read.
 */
export function allocateRegisters(fn: MachineFunction): void {
  const numbering = numberInstructions(fn);
  const webs = coalesce(fn, numbering, findLifetimes(fn, numbering));
  const homesByWeb = findAssignments(fn, assignRegisters(fn, numbering, webs), webs);
  const transfers = findTransfers(numbering, homesByWeb.values());
  const assignments = webs.map((web) => homesByWeb.get(web));

  let number = 0;
  for (const block of fn.blocks) {
    const rewritten: MachineInstruction[] = [];
    for (const instruction of block.instructions) {
      const before = transfers.before.get(number);
      if (before) appendSteps(fn, before, instruction.origin, rewritten);
      rewritten.push(instruction);
      if (instruction.kind === 'moves') {
        appendSteps(
          fn,
          movesOf(fn, instruction, assignments, 2 * number),
          instruction.origin,
          rewritten,
        );
      } else {
        const [def] = instruction.defs;
        if (isVirtual(def)) instruction.value = virtualOf(fn, def);
        replace(instruction.uses, assignments, 2 * number);
        replace(instruction.defs, assignments, 2 * number + 1);
      }
      number++;
    }
    block.instructions = rewritten;
  }
  placeEdgeMoves(fn, transfers);
}

/** By virtual register. One that never occurs has none. */
type Assignments = readonly (Assignment | undefined)[];

function locate(register: Register, assignments: Assignments, position: number): Register {
  const assignment = isVirtual(register) ? assignments[register - firstVirtual] : undefined;
  return assignment ? locationAt(assignment, position) : register;
}

function replace(registers: Register[], assignments: Assignments, position: number): void {
  for (let at = 0; at < registers.length; at++) {
    registers[at] = locate(registers[at], assignments, position);
  }
}

function movesOf(
  fn: MachineFunction,
  moves: MachineInstruction,
  assignments: Assignments,
  position: number,
) {
  const { defs, uses } = moves;
  const list: Move[] = [];
  for (let at = 0; at < defs.length; at++) {
    const from = locate(uses[at], assignments, position);
    const to = locate(defs[at], assignments, position + 1);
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
    from.successors.forEach((to, index) => {
      const steps = appendSteps(fn, edges?.get(to) ?? [], undefined, []);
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
