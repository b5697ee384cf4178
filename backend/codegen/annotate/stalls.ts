// Predicts how long each instruction waits, from the latency table. It follows straight-line code
// only: after a label or a call, every register counts as ready.

import { timings } from '../../isa/timing.ts';
import { type Footprint, feeds, footprintOf } from '../finish/dependence.ts';
import type { MachineInstruction } from '../machine.ts';

export class Stalls {
  private cycle = 0;
  private unitFreeAt = 0;
  private inFlight: { readonly footprint: Footprint; readonly readyAt: number }[] = [];

  forget(): void {
    this.inFlight = [];
    this.unitFreeAt = 0;
  }

  /** Issues the instruction, or a `nop`, and says how many cycles it waited first. */
  issue(instruction: MachineInstruction | undefined): number {
    const earliest = this.cycle++;
    if (!instruction) return 0;
    const footprint = footprintOf(instruction);
    const { row, latency } = instruction.opcode;
    const timing = timings[row.timing];
    let start = timing.unit === 'fgu' ? Math.max(earliest, this.unitFreeAt) : earliest;
    // A call only passes its arguments on.
    for (const earlier of instruction.kind === 'call' ? [] : this.inFlight) {
      if (feeds(earlier.footprint, footprint)) start = Math.max(start, earlier.readyAt);
    }
    this.cycle = start + (timing.pipelined ? 1 : timing.latency);
    if (row.timing === 'decimalFused') this.unitFreeAt = start + 2;
    this.inFlight = this.inFlight.filter(({ readyAt }) => readyAt > this.cycle);
    this.inFlight.push({ footprint, readyAt: start + latency });
    return start - earliest;
  }
}
