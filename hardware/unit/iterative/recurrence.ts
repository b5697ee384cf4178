// A divider of normalised coefficients, which gives all the quotient's digits whether or not the
// last are zeros. The catalogue has each at one clock a step, and the unit at several.

import type { PrefixNetwork } from '../../blocks/prefix.ts';
import type { Bit, Bus } from '../../netlist/model.ts';
import { delayed, named } from '../../netlist/modules.ts';

export interface Division {
  readonly start: Bus;
  /** In packed BCD, with no leading zero. They stay until the result has been read. */
  readonly z: Bus;
  readonly d: Bus;
  readonly network: PrefixNetwork;
  /** Of a step: 1, or the recurrence's own. */
  readonly clocks: number;
}

export interface Recurrence {
  steps(digits: number): number;
  /** How many clocks bring a step within the depth of the unit's stages. */
  readonly clocks: number;
  /** The quotient is truncated to one digit more than the operands have. `smaller` is `z < d`. */
  divide(division: Division): { quotient: Bus; smaller: Bit; inexact: Bit; done: Bit };
}

/** What ends one clock of a step. */
export const cutFor = (clocks: number) => (clocks > 1 ? delayed : named);
