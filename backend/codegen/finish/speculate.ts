// Fills the cycles that a block would waste, in waits and in its branch's delay slot, with work
// from the block that most likely follows. That work then runs on the other path too, so it must
// be harmless there.

import { lazy } from '../../isa/lazy.ts';
import {
  exitOf,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
} from '../machine.ts';
import { canFillFromBefore } from './delay-slots.ts';
import { isMovable, mustPrecede, usageOf } from './dependence.ts';
import { Liveness } from './liveness.ts';
import { scheduleFrom, stallsIn } from './schedule.ts';

const searchDepth = 8;
/** Blocks that run less often than this for each call are not worth the time. */
const leastFrequency = 1 / 2000;

export function speculate(fn: MachineFunction): void {
  const findLiveness = lazy(() => new Liveness(fn));
  for (const block of fn.blocks) {
    if (exitOf(block).kind !== 'branch' || block.frequency < leastFrequency) continue;
    const [taken, next] = block.successors;
    if (taken === next) continue;
    fillWaits(block, findLiveness);
  }
}

function fillWaits(block: MachineBlock, liveness: () => Liveness): void {
  const { instructions, successors, probability } = block;
  const exit = exitOf(block);
  /** Where the side has an instruction that could run before the branch, or in its slot. */
  const find = (side: number, isForSlot: boolean): number => {
    const { instructions: list, predecessors } = successors[side];
    if (predecessors.length !== 1) return -1;
    for (let at = 0; at < searchDepth && isMovable(list[at]); at++) {
      if (!isHarmless(list[at])) continue;
      const usage = usageOf(list[at]);
      if (liveness().disturbs(usage, successors[1 - side])) continue;
      if (!isForSlot && mustPrecede(usageOf(exit), usage)) continue;
      let earlier = 0;
      while (earlier < at && !mustPrecede(usageOf(list[earlier]), usage)) earlier++;
      if (earlier === at) return at;
    }
    return -1;
  };
  const take = (side: number, at: number) => {
    const [taken] = successors[side].instructions.splice(at, 1);
    liveness().addResult(usageOf(taken), successors[side]);
    return taken;
  };

  // A likely target fills the slot itself, even with a load, since the slot can be annulled.
  const isTargetBetter = probability > 0.5 && isMovable(successors[0].instructions[0]);
  const likely = probability > 0.5 ? 0 : 1;
  let stalls = stallsIn(instructions);
  const wasWaiting = stalls > 0;
  while (stalls > 0) {
    const at = find(likely, false);
    if (at < 0) break;
    const before = block.instructions;
    const moved = take(likely, at);
    const tried = before.toSpliced(-1, 0, moved);
    scheduleFrom(tried, before.findLastIndex((each) => each !== exit && !isMovable(each)) + 1);
    const left = stallsIn(tried);
    if (left >= stalls) {
      successors[likely].instructions.splice(at, 0, moved);
      break;
    }
    block.instructions = tried;
    stalls = left;
  }
  const at = isTargetBetter ? -1 : find(1, true);
  if (at < 0 || (!wasWaiting && canFillFromBefore(block))) return;
  exit.delay = { instruction: take(1, at), annul: false, skipsFirst: false };
}

/** Whether it takes one cycle, and can neither trap nor change memory or a flag. */
function isHarmless({ opcode, memory }: MachineInstruction): boolean {
  if (opcode.effect === 'load')
    return memory?.access === 'private' || memory?.access === 'constant';
  return (
    opcode.effect === 'none' && (opcode.row.timing === 'integer' || opcode.row.timing === 'float')
  );
}
