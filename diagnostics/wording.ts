// Formatting that all messages and listings share.

import { displayText } from './encoding.ts';

const longestCitation = 80;

/** Source text in quotes, cut short if it is long. */
export function cite(text: string): string {
  const shown = displayText(text);
  return `'${shown.length > longestCitation ? `${shown.slice(0, longestCitation)}...` : shown}'`;
}

/** A large number, with its digits grouped. */
export function figure(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** With leading zeros, as many as fill a field of this many bits. */
export const hexDigits = (value: number | bigint, bits = 4): string =>
  value.toString(16).padStart(bits / 4, '0');

export const hex = (value: number | bigint, bits?: number): string => `0x${hexDigits(value, bits)}`;
