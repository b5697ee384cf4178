// Pieces of messages that every part of the catalogue words alike.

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
