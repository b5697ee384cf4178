// What each further instruction costs on top of the base unit.

import { mnemonicsOf } from '../../backend/isa/subset.ts';
import { costOf } from '../netlist/cost.ts';
import { flatten } from '../netlist/flatten.ts';
import { decimalUnit } from './dfpu.ts';
import { instructions } from './instructions.ts';

/** As `dfpcc rtl --isa SET --cost` counts them. */
export const gatesOf = (set: string): number =>
  costOf(flatten(decimalUnit({ mnemonics: mnemonicsOf(set.split('+')) }))).gates;

/** By mnemonic. This takes seconds, so the build saves it. */
export function addedGates(): Record<string, number> {
  const [base, present] = [gatesOf('base'), mnemonicsOf([])];
  const lacking = instructions.filter(({ mnemonic }) => !present.includes(mnemonic));
  return Object.fromEntries(lacking.map(({ mnemonic }) => [mnemonic, gatesOf(mnemonic) - base]));
}
