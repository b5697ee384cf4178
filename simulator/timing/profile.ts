// Where a run's cycles went, instruction by instruction.

import { type StallCause, stallCauses } from '../../backend/isa/step.ts';
import type { Instruction } from '../translate/discover.ts';

export { type StallCause, stallCauses };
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

/** Cycles that an instruction took: its own one to issue, or a stall. */
export interface Charge {
  readonly instruction: Instruction;
  readonly cause: StallCause | 'issue';
  readonly cycles: number;
}

type Tally = { -readonly [Field in keyof InstructionProfile]: InstructionProfile[Field] } & {
  stalls: Stalls;
};

export class Tallies {
  private readonly byAddress = new Map<number, Tally>();

  add({ instruction: { address, word }, cause, cycles }: Charge, times: number): void {
    let tally = this.byAddress.get(address);
    if (!tally) {
      tally = { address, word, count: 0, cycles: 0, stalls: noStalls() };
      this.byAddress.set(address, tally);
    }
    tally.cycles += cycles * times;
    if (cause === 'issue') tally.count += times;
    else tally.stalls[cause] += cycles * times;
  }

  profile(): Profile {
    return [...this.byAddress.values()]
      .filter(({ cycles }) => cycles > 0)
      .map((tally) => ({ ...tally, stalls: { ...tally.stalls } }))
      .sort((first, second) => first.address - second.address);
  }
}
