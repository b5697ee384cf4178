// Predicts how long each instruction waits, by the rules of the simulator's timing model. It reads
// straight down the code and takes every load to hit the cache. After a jump or a return, which
// themselves take about as long as a result does, every register is ready. So past a label there
// are two answers, one for each way of arriving.

import { encodeInstruction } from '../assembly/encode.ts';
import type { Instruction } from '../assembly/statements.ts';
import { hasDelaySlot, isCall, isJump } from '../assembly/transfers.ts';
import { isWindowed, resources, resourcesOf } from '../isa/resources.ts';
import { timings } from '../isa/timing.ts';

interface Wait {
  readonly cycles: number;
  /** The register that came last, or `unit` for the idle cycle after a fused instruction. */
  readonly on: string | undefined;
}

export interface Stall extends Wait {
  /** The cycles that it waits instead, if control jumped to the label above it. */
  readonly afterJump: number;
}

export class Stalls {
  private readonly fallen = new Timeline();
  private readonly jumped = new Timeline();

  label(): void {
    this.jumped.forget();
  }

  /** Code that cannot be read comes between. */
  forget(): void {
    this.fallen.forget();
    this.jumped.forget();
  }

  issue(instruction: Instruction): Stall {
    const [fallen, jumped] = [this.fallen.issue(instruction), this.jumped.issue(instruction)];
    return { cycles: fallen.cycles, on: fallen.on ?? jumped.on, afterJump: jumped.cycles };
  }
}

class Timeline {
  private cycle = 0;
  private readonly readyAt = new Map<number, number>();
  /** The branch or call whose delay slot comes next. */
  private transfer: Instruction | undefined;

  forget(): void {
    this.readyAt.clear();
  }

  issue(instruction: Instruction): Wait {
    const { row } = instruction;
    const { readyAt, transfer } = this;
    const { unit, latency, pipelined } = timings[row.timing];
    // Only the register fields matter, so symbols need no values.
    const word = encodeInstruction(instruction, { place: () => 0, reject: () => {} });
    const needs = [...resourcesOf(word, row, 'reads'), ...(unit === 'fgu' ? [resources.fgu] : [])];
    const start = Math.max(this.cycle, ...needs.map((need) => readyAt.get(need) ?? 0));
    const last = needs.find((need) => readyAt.get(need) === start);
    const stall = { cycles: start - this.cycle, on: last === undefined ? last : nameOf(last) };

    this.transfer = hasDelaySlot(instruction) ? instruction : undefined;
    if (transfer?.annul) return stall;
    this.cycle = start + (pipelined ? 1 : latency);
    if (row.writes.includes('window')) {
      for (const resource of readyAt.keys()) if (isWindowed(resource)) readyAt.delete(resource);
    }
    for (const resource of resourcesOf(word, row, 'writes')) readyAt.set(resource, start + latency);
    if (row.timing === 'decimalFused') readyAt.set(resources.fgu, start + 2);
    const leaves = transfer
      ? isCall(transfer) || isJump(transfer)
      : isJump(instruction) && instruction.annul;
    if (leaves) this.forget();
    return stall;
  }
}

function nameOf(resource: number): string | undefined {
  if (resource === resources.fgu) return 'unit';
  const isDouble = resource >= resources.doubles && resource < resources.floatCodes;
  return isDouble ? `%f${2 * (resource - resources.doubles)}` : undefined;
}
