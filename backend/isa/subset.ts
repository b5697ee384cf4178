// A choice of decimal instructions, written as a set and any others: `base+dfquantd`.

import { decimalRows } from './decimal.ts';
import { decimalSets, isInSet } from './row.ts';

/** What may stand between the plus signs. */
export const subsetWords: readonly string[] = [
  ...decimalSets,
  ...decimalRows.map(({ mnemonic }) => mnemonic),
];

/** The mnemonics that `words` name, in the table's order. Those of `base` are always among them. */
export function mnemonicsOf(words: readonly string[]): string[] {
  const largest = decimalSets.findLast((set) => words.includes(set)) ?? 'base';
  return decimalRows
    .filter((row) => isInSet(row, largest) || words.includes(row.mnemonic))
    .map(({ mnemonic }) => mnemonic);
}
