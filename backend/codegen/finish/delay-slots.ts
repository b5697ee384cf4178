// Fills delay slots. The best choice is an instruction from before the transfer, which runs anyway.
// Failing that, a branch takes its target's first instruction, and annuls it when not taken.

import { fp, g0, i0, o0, o7 } from '../../isa/registers.ts';
import {
  duplicate,
  exitOf,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  operation,
  removeUnreachable,
} from '../machine.ts';
import { isFloat, type Register } from '../registers.ts';
import { isMovable, mustPrecede, type RegisterUsage, usageOf } from './dependence.ts';
import type { Frame } from './frame.ts';
import { asCallerSees } from './leaf.ts';
import { stallsIn } from './schedule.ts';

const searchDepth = 12;

/** `mayRetarget` says that a branch can reach any block of the function. */
export function fillDelaySlots(fn: MachineFunction, frame: Frame, mayRetarget: boolean): void {
  const { blocks } = fn;
  const transfers = blocks.filter((block, at) => {
    return block.successors[0] !== blocks[at + 1] || exitOf(block).kind !== 'jump';
  });
  if (fn.needsWindow) for (const block of blocks) fillCalls(block);
  // A branch to a block of one move goes last: with that move in its slot, it saves a jump too.
  const early: MachineBlock[] = [];
  const late: MachineBlock[] = [];
  for (const block of transfers) (targetsMoveBlock(block, mayRetarget) ? late : early).push(block);
  for (const block of early)
    if (!exitOf(block).delay && !isBetterFromTarget(block)) fillExit(block, frame);
  for (const block of late) if (!bypassJump(block)) fillExit(block, frame);
  for (const block of transfers) {
    const { kind, delay } = exitOf(block);
    if (delay || (kind !== 'jump' && kind !== 'branch')) continue;
    if (!(mayRetarget && bypassJump(block))) takeFromTarget(block);
  }
  removeUnreachable(fn);
}

/** An instruction from before the branch gains nothing in the slot if it was hiding a latency. */
function isBetterFromTarget(block: MachineBlock): boolean {
  const { instructions, successors } = block;
  return (
    exitOf(block).kind === 'branch' &&
    isMovable(successors[0].instructions[0]) &&
    stallsIn(instructions) > 0
  );
}

function targetsMoveBlock(block: MachineBlock, mayRetarget: boolean): boolean {
  if (!mayRetarget || exitOf(block).kind !== 'branch') return false;
  const [target] = block.successors;
  return target.instructions.length === 2 && exitOf(target).kind === 'jump';
}

/** Goes straight past a target that is only a jump and its delay slot. */
function bypassJump(block: MachineBlock): boolean {
  if (exitOf(block).delay) return false;
  const [target] = block.successors;
  const { kind, delay } = target.instructions[0];
  if (kind !== 'jump' || !delay || target === block) return false;
  const exit = exitOf(block);
  exit.delay = {
    ...delay,
    instruction: duplicate(delay.instruction),
    annul: exit.kind === 'branch',
  };
  block.successors[0] = target.successors[0];
  block.successors[0].predecessors.push(block);
  return true;
}

function takeFromTarget(block: MachineBlock): void {
  const [target, otherwise] = block.successors;
  const [first] = target.instructions;
  if (!isMovable(first) || target === otherwise) return;
  const isOnlyWayIn = target.predecessors.length === 1;
  if (isOnlyWayIn) target.instructions.shift();
  exitOf(block).delay = {
    instruction: isOnlyWayIn ? first : duplicate(first),
    annul: otherwise !== undefined,
    skipsFirst: !isOnlyWayIn,
  };
}

/** Where an instruction is that suits, and can run after all those up to `end`. Otherwise -1. */
function findBefore(
  instructions: readonly MachineInstruction[],
  end: number,
  suits: (candidate: RegisterUsage) => boolean,
): number {
  for (let at = end - 1; at >= 0 && at >= end - searchDepth && isMovable(instructions[at]); at--) {
    const candidate = usageOf(instructions[at]);
    if (!suits(candidate)) continue;
    let later = at + 1;
    while (later < end && !mustPrecede(candidate, usageOf(instructions[later]))) later++;
    if (later === end) return at;
  }
  return -1;
}

function takeFromBefore(
  instructions: MachineInstruction[],
  end: number,
  suits: (candidate: RegisterUsage) => boolean,
): MachineInstruction | undefined {
  const at = findBefore(instructions, end, suits);
  return at < 0 ? undefined : instructions.splice(at, 1)[0];
}

export function canFillFromBefore(block: MachineBlock): boolean {
  const { readsInteger } = usageOf(exitOf(block));
  const suits = ({ writesInteger }: RegisterUsage) => (writesInteger & readsInteger) === 0;
  return findBefore(block.instructions, block.instructions.length - 1, suits) >= 0;
}

function fill(transfer: MachineInstruction, instruction: MachineInstruction | undefined): void {
  if (instruction) transfer.delay = { instruction, annul: false, skipsFirst: false };
}

/** The mask of the register that holds the destination, where there is one. */
function targetMask({ immediate, uses }: MachineInstruction): number {
  const isDirect = typeof immediate === 'object' && immediate.kind === 'symbol';
  return isDirect ? 0 : 1 << uses[uses.length - 1];
}

function fillCalls(block: MachineBlock): void {
  if (!block.instructions.some(({ kind }) => kind === 'call')) return;
  const done: MachineInstruction[] = [];
  for (const instruction of block.instructions) {
    if (instruction.kind === 'call') {
      const kept = targetMask(instruction) | (1 << o7);
      const suits = ({ readsInteger, writesInteger }: RegisterUsage) =>
        ((writesInteger & kept) | (readsInteger & (1 << o7))) === 0;
      fill(instruction, takeFromBefore(done, done.length, suits));
    }
    done.push(instruction);
  }
  block.instructions = done;
}

function fillExit(block: MachineBlock, { hasLocals }: Frame): void {
  const exit = exitOf(block);
  if (exit.delay) return;
  const take = (suits: (candidate: RegisterUsage) => boolean) =>
    takeFromBefore(block.instructions, block.instructions.length - 1, suits);
  const leaves = (mask: number) => (candidate: RegisterUsage) =>
    (candidate.writesInteger & mask) === 0;
  const { kind } = exit;
  if (kind === 'trap') return;
  if (kind !== 'return' && kind !== 'tailCall') {
    fill(exit, take(leaves(usageOf(exit).readsInteger)));
    return;
  }
  const isSafe = leaves(kind === 'tailCall' ? targetMask(exit) : 0);
  if (block.isLeaf) fill(exit, take(isSafe));
  else if (kind === 'return') {
    const moved = take(({ instruction }) => worksInCallersWindow(instruction, hasLocals));
    fill(exit, moved && inCallersWindow(moved));
  } else {
    // A tail call is a `call`, which has overwritten %o7 by the time its slot runs.
    const folded = take(
      (candidate) =>
        isSafe(candidate) &&
        (candidate.readsInteger & (1 << o7)) === 0 &&
        foldsIntoRestore(candidate.instruction),
    );
    fill(exit, folded && asRestore(folded));
  }
}

const isIn = (register: Register) => register >= i0 && register < fp;

/** `restore` adds in the old window and writes in the new one. */
function foldsIntoRestore({ opcode, defs, uses }: MachineInstruction): boolean {
  return isIn(defs[0]) && (opcode.name === 'add' || (opcode.name === 'or' && uses[0] === g0));
}

function asRestore({ defs, uses, immediate, origin }: MachineInstruction): MachineInstruction {
  return operation('restore', defs.map(asCallerSees), uses, immediate, origin);
}

/** The frame is gone by then, so a pointer that may lead into it must not be followed. */
function worksInCallersWindow({ defs, uses, memory }: MachineInstruction, hasLocals: boolean) {
  const isVisible = (register: Register) => register < o0 || isIn(register) || isFloat(register);
  const mayBeInFrame = hasLocals && memory !== undefined && typeof memory.object !== 'string';
  return !mayBeInFrame && defs.every(isVisible) && uses.every(isVisible);
}

function inCallersWindow(instruction: MachineInstruction): MachineInstruction {
  instruction.defs = instruction.defs.map(asCallerSees);
  instruction.uses = instruction.uses.map(asCallerSees);
  return instruction;
}
