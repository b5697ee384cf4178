// Recognises a number that two outputs show in different encodings.

import type { Contents } from '../../simulator/storage.ts';
import { decimalDatum } from './operation.ts';

export interface Recoding {
  readonly number: string;
  readonly dpd: string;
  readonly bid: string;
}

const searchLimit = 2 ** 16;

/** Whole encodings in hexadecimal, as one word or as bytes. */
const encodings = /(?<![\da-f])(?:[\da-f]{8,32}|[\da-f]{2}(?:[ :][\da-f]{2}){3,15})(?![\da-f])/gi;

function wordsOf(contents: Contents): string[] {
  const text = new TextDecoder().decode(contents.slice(0, searchLimit));
  return (text.match(encodings) ?? []).map((word) => word.replace(/[ :]/g, ''));
}

export function findRecoding(dpd: Contents, bid: Contents): Recoding | undefined {
  const others = wordsOf(bid);
  for (const [at, word] of wordsOf(dpd).entries()) {
    const width = 4 * word.length;
    if (width !== 32 && width !== 64 && width !== 128) continue;
    if (others[at] === word || others[at]?.length !== word.length) continue;
    const first = decimalDatum(BigInt(`0x${word}`), width, 'dpd');
    const second = decimalDatum(BigInt(`0x${others[at]}`), width, 'bid');
    if (first.number === second.number) {
      return { number: first.number, dpd: first.bits, bid: second.bits };
    }
  }
  return undefined;
}
