import type { DecimalNumber, Format } from '../../../runtime/decimal/core.ts';
import type { Operation } from '../operations.ts';
import type { Random } from '../random.ts';

/**
 * Makes choices like the wheels of an odometer, so that consecutive turns go through every
 * combination once. Each wheel is set off by those before it, which makes a few turns varied too.
 */
export class Sweep {
  private readonly turn: number;
  private readonly seed: number;
  private rest = 0;
  private offset = 0;

  constructor(turn: number, seed: number) {
    this.turn = turn;
    this.seed = seed;
  }

  /** Starts the same choices from the first. */
  reset(): void {
    this.rest = this.turn;
    this.offset = this.seed & 0xffff;
  }

  below(limit: number): number {
    const rest = Math.floor(this.rest / limit);
    const position = this.rest - rest * limit;
    const choice = (position + this.offset) % limit;
    this.rest = rest;
    this.offset = Math.imul(this.offset + position + 1, 0x9e3779b1) >>> 16;
    return choice;
  }

  between(least: number, greatest: number): number {
    return least + this.below(greatest - least + 1);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }
}

/** What one case is made from. The choices that define a corner use `sweep`, the rest `random`. */
export interface Draw {
  readonly operation: Operation;
  readonly format: Format;
  readonly sweep: Sweep;
  readonly random: Random;
}

/** A family of hard operands. Those that do not fit the format are drawn again. */
export type Scenario = (draw: Draw) => DecimalNumber[];
