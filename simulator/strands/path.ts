// The path that a run takes: its blocks in order, with their addresses, divisions and branches.
// Copies of a program all take the same path, so it runs once, and each strand follows at its own
// pace.

import { type Step, stepOf } from '../../backend/isa/step.ts';
import type { PipelineParameters } from '../../backend/isa/timing.ts';
import { state } from '../machine/layout.ts';
import type { Machine } from '../machine/machine.ts';
import type { Access } from '../machine/memory.ts';
import { endingOf } from '../timing/transitions.ts';
import type { BlockBuilder, BlockProbe, Probe } from '../translate/builder.ts';
import { i32 } from '../wasm/code.ts';

/** What the core needs to know of an instruction. */
export interface PathStep {
  readonly step: Step;
  /** From the guest's base. */
  readonly offset: number;
  readonly accesses: { readonly access: Access; readonly size: number }[];
}

/**
 * A stretch of the path. Each pass through a block is the block's number, the offset of each load
 * and store or the length of each quotient, and its ending. A stretch is freed once the last strand
 * has left it.
 */
export class Stretch {
  readonly words = new Int32Array(2 ** 14);
  length = 0;
  next: Stretch | undefined;
}

export class PathRecorder implements Probe {
  readonly blocks: (readonly PathStep[])[] = [];
  /** The stretch being written. */
  newest = new Stretch();
  private readonly machine: Machine;
  private readonly parameters: PipelineParameters;
  private readonly onStretch: () => void;

  /** `onStretch` is called when a new stretch has its first block. */
  constructor(machine: Machine, parameters: PipelineParameters, onStretch: () => void) {
    this.machine = machine;
    this.parameters = parameters;
    this.onStretch = onStretch;
  }

  watch(builder: BlockBuilder): BlockProbe {
    const steps: PathStep[] = [];
    const number = this.blocks.push(steps) - 1;
    let count = 0;
    const nextWord = () => state.pass + 4 * count++;
    return {
      before: (row) => {
        const { address, word } = builder.instruction;
        const offset = address - this.machine.memory.plan.base;
        steps.push({ step: stepOf(word, row, this.parameters), offset, accesses: [] });
      },
      accesses: (access, offset, size) => {
        steps[steps.length - 1].accesses.push({ access, size });
        builder.emit(i32.store(nextWord(), i32.wrap(offset)));
      },
      divides: (bits) => builder.emit(i32.store(nextWord(), bits)),
      showClock: () => {},
      end: (outcome) => {
        builder.emit(i32.store(nextWord(), endingOf(outcome)));
        if (steps.length > 0) builder.emit(builder.callOut(() => this.record(number, count)));
      },
    };
  }

  private record(block: number, count: number): void {
    const isFull = this.newest.length + count >= this.newest.words.length;
    if (isFull) {
      this.newest.next = new Stretch();
      this.newest = this.newest.next;
    }
    const { newest } = this;
    newest.words[newest.length++] = block;
    for (let at = state.pass / 4; at < state.pass / 4 + count; at++) {
      newest.words[newest.length++] = this.machine.words[at];
    }
    if (isFull) this.onStretch();
  }
}
