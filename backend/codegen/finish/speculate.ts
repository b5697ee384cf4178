// Fills the cycles that a block would waste, in waits and in its branch's delay slot, with work
// from the block that most likely follows. That work then runs on the other path too, so it must
// be harmless there.

import {
  exitOf,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
} from '../machine.ts';
import { canFillFromBefore } from './delay-slots.ts';
import { isMovable, mustPrecede, type RegisterUsage, usageOf } from './dependence.ts';
import { Liveness } from './liveness.ts';
import { scheduleFrom, stallsIn } from './schedule.ts';

const searchDepth = 8;
/** Blocks that run less often than this for each call are not worth the time. */
const leastFrequency = 1 / 2000;

export function speculate(fn: MachineFunction): void {
  let liveness: Liveness | undefined;
  for (const block of fn.blocks) {
    if (exitOf(block).kind !== 'branch' || block.frequency < leastFrequency) continue;
    const [taken, next] = block.successors;
    if (taken === next) continue;
    liveness ??= new Liveness(fn);
    fillWaits(block, liveness);
  }
}

function fillWaits(block: MachineBlock, liveness: Liveness): void {
  const { instructions, successors, probability } = block;
  const exit = exitOf(block);
  const branch = usageOf(exit);
  const take = (side: number, isForSlot: boolean) => {
    const [from, other] = [successors[side], successors[1 - side]];
    const suits = (usage: RegisterUsage) =>
      isHarmless(usage.instruction) &&
      !liveness.disturbs(usage, other) &&
      (isForSlot || !mustPrecede(branch, usage));
    const found = from.predecessors.length === 1 ? takeFirst(from.instructions, suits) : undefined;
    if (found) liveness.addResult(found, from);
    return found?.instruction;
  };

  // A likely target fills the slot itself, even with a load, since the slot can be annulled.
  const isTargetBetter = probability > 0.5 && isMovable(successors[0].instructions[0]);
  const likely = probability > 0.5 ? 0 : 1;
  let stalls = stallsIn(instructions);
  const wasWaiting = stalls > 0;
  while (stalls > 0) {
    const before = [...instructions];
    const side = likely;
    const original = [...successors[side].instructions];
    const moved = take(side, false);
    if (!moved) break;
    instructions.splice(-1, 0, moved);
    scheduleFrom(instructions, 0);
    const left = stallsIn(instructions);
    if (left >= stalls) {
      instructions.splice(0, instructions.length, ...before);
      successors[side].instructions = original;
      break;
    }
    stalls = left;
  }
  if (isTargetBetter || (!wasWaiting && canFillFromBefore(block))) return;
  const instruction = take(1, true);
  if (instruction) exit.delay = { instruction, annul: false, skipsFirst: false };
}

/** Removes the first instruction that suits, and that can run ahead of those before it. */
function takeFirst(instructions: MachineInstruction[], suits: (usage: RegisterUsage) => boolean) {
  const passed: RegisterUsage[] = [];
  for (let at = 0; at < searchDepth && isMovable(instructions[at]); at++) {
    const usage = usageOf(instructions[at]);
    if (suits(usage) && !passed.some((earlier) => mustPrecede(earlier, usage))) {
      instructions.splice(at, 1);
      return usage;
    }
    passed.push(usage);
  }
  return undefined;
}

/** Whether it takes one cycle, and can neither trap nor change memory or a flag. */
function isHarmless({ opcode, memory }: MachineInstruction): boolean {
  if (opcode.effect === 'load')
    return memory?.access === 'private' || memory?.access === 'constant';
  return (
    opcode.effect === 'none' && (opcode.row.timing === 'integer' || opcode.row.timing === 'float')
  );
}
