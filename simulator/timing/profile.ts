// The counters that timed code keeps, and the profile that is read from them.

import { areas } from '../machine/layout.ts';
import type { Machine } from '../machine/machine.ts';
import type { Block, Instruction } from '../translate/discover.ts';

/**
 * Why an instruction took more than its one cycle. The first four are waits for the result of a
 * load, or of integer, binary or decimal arithmetic.
 */
export const stallCauses = [
  'load',
  'integer',
  'binary',
  'decimal',
  'fused',
  'branch',
  'instructionCache',
  'dataCache',
] as const;
export type StallCause = (typeof stallCauses)[number];
export type Stalls = Record<StallCause, number>;

export const noStalls = () => Object.fromEntries(stallCauses.map((cause) => [cause, 0])) as Stalls;

export interface InstructionProfile {
  readonly address: number;
  readonly word: number;
  readonly count: number;
  /** One for each execution, and the stalls. */
  readonly cycles: number;
  readonly stalls: Readonly<Stalls>;
}

/** Every instruction that ran, in order of address. */
export type Profile = readonly InstructionProfile[];

/** A stall that is the same on every pass through a block, and so needs no counter. */
export interface FixedStall {
  readonly index: number;
  readonly cause: StallCause;
  readonly cycles: number;
}

interface BlockRecord {
  readonly counter: number;
  readonly fixed: FixedStall[];
  /** For each pass that a fault cut short, the index of the instruction at fault. */
  readonly cuts: number[];
}

type Tally = { -readonly [Field in keyof InstructionProfile]: InstructionProfile[Field] } & {
  stalls: Stalls;
};

export class Counters {
  private readonly machine: Machine;
  private readonly blocks = new Map<Block, BlockRecord>();
  private readonly stallCounters = new Map<number, number>();
  private next: number = areas.counters;

  constructor(machine: Machine) {
    this.machine = machine;
  }

  addBlock(block: Block): BlockRecord {
    const record = { counter: this.allocate(1), fixed: [], cuts: [] };
    this.blocks.set(block, record);
    return record;
  }

  /** Where an instruction's counters start. There is a doubleword for each cause. */
  stallsAt(address: number): number {
    const counters = this.stallCounters.get(address) ?? this.allocate(stallCauses.length);
    this.stallCounters.set(address, counters);
    return counters;
  }

  cutShort(block: Block, index: number): void {
    this.blocks.get(block)?.cuts.push(index);
  }

  profile(): Profile {
    const tallies = new Map<number, Tally>();
    const tallyOf = ({ address, word }: Instruction) => {
      const tally = tallies.get(address) ?? {
        address,
        word,
        count: 0,
        cycles: 0,
        stalls: noStalls(),
      };
      tallies.set(address, tally);
      return tally;
    };
    for (const [{ instructions }, { counter, fixed, cuts }] of this.blocks) {
      const entries = this.machine.numberAt(counter);
      if (entries === 0) continue;
      const passes = (index: number) => entries - cuts.filter((cut) => cut <= index).length;
      for (const [index, each] of instructions.entries()) tallyOf(each).count += passes(index);
      for (const { index, cause, cycles } of fixed) {
        tallyOf(instructions[index]).stalls[cause] += cycles * passes(index);
      }
    }
    for (const tally of tallies.values()) {
      const counters = this.stallCounters.get(tally.address);
      tally.cycles = tally.count;
      for (const [index, cause] of stallCauses.entries()) {
        if (counters) tally.stalls[cause] += this.machine.numberAt(counters + 8 * index);
        tally.cycles += tally.stalls[cause];
      }
    }
    return [...tallies.values()]
      .filter(({ cycles }) => cycles > 0)
      .sort((first, second) => first.address - second.address);
  }

  private allocate(count: number): number {
    const start = this.next;
    this.next += 8 * count;
    if (this.next > areas.guest) throw new RangeError('the program is too large to profile');
    return start;
  }
}
