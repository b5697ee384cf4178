// Choosing a model of the decimal unit, and asking it to explain itself.

import { error } from '../message.ts';
import { didYouMean } from '../suggest.ts';
import { cite } from '../wording.ts';

const advice = (known: readonly string[], near: string | undefined) =>
  didYouMean(near) || `; use ${known.join(', ')}`;

export const unknownUnit = (name: string, known: readonly string[], near: string | undefined) =>
  error(`unknown unit ${cite(name)}${advice(known, near)}`);

export function unknownUnitOption(
  name: string,
  option: string,
  known: readonly string[],
  near: string | undefined,
) {
  const rest = known.length > 0 ? advice(known, near) : '; it takes none';
  return error(`the unit '${name}' has no option ${cite(option)}${rest}`);
}

export const conflictingUnitOptions = (name: string, [first, second]: readonly string[]) =>
  error(`the unit '${name}' cannot be both '${first}' and '${second}'`);

export const nothingToExplain = (models: readonly string[]) =>
  error(`'--explain' needs '--unit' with a digit-level model: ${models.join(', ')}`);
