// Predicts how long each instruction waits, by the rules of the simulator's timing model. It reads
// straight down the code and takes every load to hit the cache. Where control can arrive by a jump
// or a return, which themselves take about as long as a result does, every register is ready.

import { encodeInstruction } from '../assembly/encode.ts';
import type { Instruction } from '../assembly/statements.ts';
import { hasDelaySlot, isCall, isJump } from '../assembly/transfers.ts';
import { isWindowed, resources, resourcesOf } from '../isa/resources.ts';
import { timings } from '../isa/timing.ts';

export interface Stall {
  readonly cycles: number;
  /** The register that came last, or `unit` for the idle cycle after a fused instruction. */
  readonly on: string | undefined;
}

export class Stalls {
  private cycle = 0;
  private readonly readyAt = new Map<number, number>();
  /** The branch or call whose delay slot comes next. */
  private transfer: Instruction | undefined;

  /** Control may come from elsewhere. */
  forget(): void {
    this.readyAt.clear();
  }

  issue(instruction: Instruction): Stall {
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
    if (transfer && (isCall(transfer) || isJump(transfer))) this.forget();
    return stall;
  }
}

function nameOf(resource: number): string | undefined {
  if (resource === resources.fgu) return 'unit';
  const isDouble = resource >= resources.doubles && resource < resources.floatCodes;
  return isDouble ? `%f${2 * (resource - resources.doubles)}` : undefined;
}
