// Predicts how long each instruction waits, by the rules of the simulator's timing model. It reads
// straight down the code and takes every load to hit the cache. After a jump or a return, which
// themselves take about as long as a result does, every register is ready. So past a label there
// are two answers, one for each way of arriving.

import { encodeInstruction } from '../assembly/encode.ts';
import type { Instruction } from '../assembly/statements.ts';
import { hasDelaySlot, isCall, isJump } from '../assembly/transfers.ts';
import { Pipeline } from '../isa/pipeline.ts';
import { isFloat, resources } from '../isa/resources.ts';
import { interlocks, stepOf } from '../isa/step.ts';
import { defaultPipeline } from '../isa/timing.ts';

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
  private pipeline = new Pipeline(defaultPipeline);
  /** The branch or call whose delay slot comes next. */
  private transfer: Instruction | undefined;

  forget(): void {
    this.pipeline = new Pipeline(defaultPipeline);
  }

  issue(instruction: Instruction): Wait {
    const { transfer } = this;
    const pipeline = transfer?.annul ? this.pipeline.copy() : this.pipeline;
    // Only the register fields matter, so symbols need no values.
    const word = encodeInstruction(instruction, { place: () => 0, reject: () => {} });
    const step = stepOf(word, instruction.row, defaultPipeline);
    let stall: Wait = { cycles: 0, on: undefined };
    pipeline.onStall = (_, cycles, resource = 0) => {
      stall = { cycles: stall.cycles + cycles, on: nameOf(resource) };
    };
    pipeline.reach(step, undefined);
    pipeline.onStall = undefined;
    pipeline.issue(step);
    this.transfer = hasDelaySlot(instruction) ? instruction : undefined;
    const leaves = transfer
      ? isCall(transfer) || isJump(transfer)
      : isJump(instruction) && instruction.annul;
    if (leaves) this.forget();
    else if (transfer?.annul) this.pipeline.finish('annulled');
    return stall;
  }
}

function nameOf(resource: number): string | undefined {
  if (resource === interlocks.fused) return 'unit';
  return isFloat(resource) ? `%f${resource - resources.floats}` : undefined;
}
