// Numbers as the page shows them.

import { figure } from '../../diagnostics/wording.ts';

export { figure };

export const inCycles = (count: number): string =>
  `${figure(count)} cycle${count === 1 ? '' : 's'}`;

const compactFormat = new Intl.NumberFormat('en', {
  notation: 'compact',
  maximumSignificantDigits: 3,
});

/** At most five characters, such as `1.23M`. */
export const compact = (value: number): string => compactFormat.format(value);

export function percent(part: number, whole: number): string {
  const share = (100 * part) / Math.max(whole, 1);
  if (share > 0 && share < 0.1) return '<0.1%';
  return `${share.toFixed(share < 10 ? 1 : 0)}%`;
}

export function ratio(larger: number, smaller: number): string {
  const value = larger / Math.max(smaller, 1);
  return `${value.toFixed(value < 10 ? 2 : 1)}×`;
}

/** From 0 to 1. The square root keeps a line with a tenth of the most cycles visible. */
export const heat = (cycles: number, most: number): string =>
  Math.sqrt(cycles / Math.max(most, 1)).toFixed(3);

export const largest = (values: readonly number[]): number =>
  values.reduce((most, value) => Math.max(most, value), 0);
