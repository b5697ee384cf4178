// The path that a run takes: its blocks in order, with their loads and branches. Copies of a
// program all take the same path, so it runs once, and each strand follows at its own pace.

import { resourcesOf } from '../../backend/isa/resources.ts';
import type { Row } from '../../backend/isa/row.ts';
import { type TimingClass, timings } from '../../backend/isa/timing.ts';
import { state } from '../machine/layout.ts';
import type { Machine } from '../machine/machine.ts';
import type { BlockBuilder, BlockProbe, Probe } from '../translate/builder.ts';
import { i32, nothing, select } from '../wasm/code.ts';

/** The properties of an instruction that the core's timing depends on. */
export interface Step {
  /** An offset from the guest's base. */
  readonly offset: number;
  readonly timing: TimingClass;
  readonly unit: 'alu' | 'lsu' | 'fgu';
  readonly reads: readonly number[];
  readonly writes: readonly number[];
  /** -1 for `save`, and 1 for leaving a window. */
  readonly windowChange: number;
  loads: number;
}

export const endings = { plain: 0, taken: 1, annulled: 2 };

const never = i32.const(0);

/**
 * A stretch of the path. Each pass through a block is the block's number, the offset of each load,
 * and its ending. A stretch is freed once the last strand has left it.
 */
export class Stretch {
  readonly words = new Int32Array(2 ** 14);
  length = 0;
  next: Stretch | undefined;
}

export class PathRecorder implements Probe {
  readonly entering = nothing;
  readonly leaving = nothing;
  readonly blocks: (readonly Step[])[] = [];
  /** The stretch being written. */
  newest = new Stretch();
  private readonly machine: Machine;
  private readonly onStretch: () => void;

  /** `onStretch` is called when a new stretch has its first block. */
  constructor(machine: Machine, onStretch: () => void) {
    this.machine = machine;
    this.onStretch = onStretch;
  }

  watch(builder: BlockBuilder): BlockProbe {
    const steps: Step[] = [];
    const number = this.blocks.push(steps) - 1;
    let count = 0;
    const nextWord = () => state.pass + 4 * count++;
    return {
      before: (row) => steps.push(stepOf(builder, row)),
      loads: (offset) => {
        steps[steps.length - 1].loads++;
        builder.emit(i32.store(nextWord(), i32.wrap(offset)));
      },
      after: () => {},
      showClock: () => {},
      end: ({ taken = never, annulled = never }) => {
        const ending = select(annulled, i32.const(endings.annulled), taken);
        builder.emit(i32.store(nextWord(), ending));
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

const windowChanges: Readonly<Record<string, number>> = { save: -1, restore: 1, return: 1 };

function stepOf({ instruction, machine }: BlockBuilder, row: Row): Step {
  return {
    offset: instruction.address - machine.memory.plan.base,
    timing: row.timing,
    unit: timings[row.timing].unit,
    reads: resourcesOf(instruction.word, row, 'reads'),
    writes: resourcesOf(instruction.word, row, 'writes'),
    windowChange: windowChanges[row.name] ?? 0,
    loads: 0,
  };
}
