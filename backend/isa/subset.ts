// An instruction set is a named set and any other decimal instructions: `base+dfquantd`. Those of
// `base` are in every one. Each has one spelling, which `setOf` gives.

import type { DecimalIsa } from '../../ir/target.ts';
import { decimalRows } from './decimal.ts';
import { type DecimalSet, decimalSets, isInSet, type Row } from './row.ts';

export type { DecimalIsa };

const rowNamed = (word: string) => decimalRows.find(({ mnemonic }) => mnemonic === word);

/** What may stand between the plus signs. */
export const subsetWords = (): string[] => [
  ...decimalSets,
  ...decimalRows.map(({ mnemonic }) => mnemonic),
];

/** The mnemonics that `words` name, in the table's order. */
export function mnemonicsOf(words: readonly string[]): string[] {
  const largest = decimalSets.findLast((set) => words.includes(set)) ?? 'base';
  return decimalRows
    .filter((row) => isInSet(row, largest) || words.includes(row.mnemonic))
    .map(({ mnemonic }) => mnemonic);
}

/** The largest named set that `words` cover, and then their other instructions alphabetically. */
export function setOf(words: readonly string[]): DecimalIsa {
  const wanted = mnemonicsOf(words);
  const isCovered = (set: DecimalSet) => mnemonicsOf([set]).every((name) => wanted.includes(name));
  const named = decimalSets.findLast(isCovered) ?? 'base';
  const implied = [...decimalSets, ...mnemonicsOf([named])];
  const others = new Set(words.filter((word) => !implied.includes(word)));
  return [named, ...[...others].sort()].join('+') as DecimalIsa;
}

export const namedPart = (set: DecimalIsa) => set.split('+')[0] as DecimalSet;
export const addedTo = (set: DecimalIsa | undefined): string[] => set?.split('+').slice(1) ?? [];

export function unionOf(first: DecimalIsa | undefined, second: DecimalIsa | undefined) {
  if (!first || !second || first === second) return first ?? second;
  return setOf(`${first}+${second}`.split('+'));
}

/** The instructions that are not dfpcc's own, whether or not their extension is loaded. */
export const extensionsIn = (set: DecimalIsa | undefined): string[] =>
  addedTo(set).filter((word) => (rowNamed(word)?.set ?? 'extension') === 'extension');

export const withoutExtensions = (set: DecimalIsa): DecimalIsa =>
  set
    .split('+')
    .filter((word) => !extensionsIn(set).includes(word))
    .join('+') as DecimalIsa;

/** The instructions of the extensions that are loaded. */
export const extensionMnemonics = (): string[] =>
  decimalRows.flatMap(({ set, mnemonic }) => (set === 'extension' ? mnemonic : []));

/** A set has every loaded extension's instructions, unless it names some of them. */
export function withExtensions(set: DecimalIsa): DecimalIsa {
  const loaded = extensionMnemonics();
  return loaded.length === 0 || extensionsIn(set).length > 0
    ? set
    : setOf([...set.split('+'), ...loaded]);
}

/** The usual way to ask for a decimal instruction. */
export const setWith = ({ set = 'base', mnemonic }: Row): DecimalIsa =>
  set === 'extension' ? `base+${mnemonic}` : set;

/** What a use of the instruction asks for: its whole set, if `within` has all of that. */
export function setNeededBy(row: Row, within: DecimalIsa): DecimalIsa {
  return isInSet(row, namedPart(within)) ? setWith(row) : `base+${row.mnemonic}`;
}
