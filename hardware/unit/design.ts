// What every block of a datapath needs to know, and the signals that several of them pass on.

import type { Format } from '../../runtime/decimal/format.ts';
import type { Digits } from '../blocks/bcd.ts';
import type { PrefixNetwork } from '../blocks/prefix.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import type { Instruction } from './instructions.ts';

/** The blocks that a unit can be built with. The first of each kind is the default. */
export const alternatives = {
  adder: ['carry-save', 'signed-digit'],
  tree: ['three-dimensional', 'wallace', 'redundant'],
  divider: ['restoring', 'subtractive', 'newton'],
} as const;

export type Choices = {
  readonly [Kind in keyof typeof alternatives]: (typeof alternatives)[Kind][number];
};

/** One format's datapath. */
export interface Design {
  readonly format: Format;
  readonly instructions: readonly Instruction[];
  readonly network: PrefixNetwork;
}

export type Request = {
  readonly op: Bus;
  readonly round: Bus;
  readonly a: Bus;
  readonly b: Bus;
};

/** A result of the divider or of a conversion, which the multiply-add then rounds and packs. */
export type Unrounded = {
  /** At most three more than the precision. */
  readonly digits: Digits;
  /** That of the last digit, and the preferred one. */
  readonly exponent: Bus;
  readonly sticky: Bit;
};

export type Integer = { readonly bits: Bus; readonly invalid: Bit };

/** The results of the iterative blocks that the unit has. */
export type Iterated = {
  readonly quotient?: Unrounded;
  readonly converted?: Unrounded;
  readonly integer?: Integer;
};
