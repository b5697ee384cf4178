import type { Format } from './format.ts';
import type { DecimalNumber } from './number.ts';

/** The codes of DFSR bits 7..5. `zeroFiveUp` is decNumber's, and lies outside that field. */
export const Rounding = {
  tiesToEven: 0,
  awayFromZero: 1,
  towardPositive: 2,
  towardNegative: 3,
  towardZero: 4,
  tiesToAway: 5,
  tiesTowardZero: 6,
  zeroFiveUp: 8,
} as const;
export type Rounding = (typeof Rounding)[keyof typeof Rounding];

/** The modes that DFSR can hold, in the order of their codes. */
export const unitRoundings: readonly Rounding[] = [0, 1, 2, 3, 4, 5, 6];

/** The bits of DFSR 4..0. */
export const Flag = {
  underflow: 1,
  overflow: 2,
  invalid: 4,
  inexact: 8,
  divideByZero: 16,
} as const;
export type FlagName = keyof typeof Flag;

export function flagNames(flags: number): FlagName[] {
  return (Object.keys(Flag) as FlagName[]).filter((name) => flags & Flag[name]);
}

/** The format and mode of results. Operations add to `flags` and never clear them. */
export interface Context {
  readonly format: Format;
  readonly rounding: Rounding;
  flags: number;
  /** What `round` was last given, from which a test can tell how hard its case was. */
  unrounded?: DecimalNumber;
}

export function newContext(format: Format, rounding: Rounding = Rounding.tiesToEven): Context {
  return { format, rounding, flags: 0, unrounded: undefined };
}
