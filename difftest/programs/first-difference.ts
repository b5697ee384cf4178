// Where two outputs first part. They are read a block at a time, so they may be of any length.

import { hexDigits } from '../../diagnostics/wording.ts';
import type { Contents } from '../../simulator/storage.ts';

export interface Difference {
  /** Such as `standard output, line 3`. */
  readonly where: string;
  readonly first: string;
  readonly second: string;
}

const blockBytes = 2 ** 16;
const lineFeed = 10;
const shownBefore = 30;
const shownInAll = 56;
const bytesShown = 16;
const nothingMore = '(nothing more)';

const blocks = [new Uint8Array(blockBytes), new Uint8Array(blockBytes)];

function firstDifferentByte(a: Contents, b: Contents): number | undefined {
  if (a === b) return undefined;
  const [left, right] = blocks;
  const [leftWords, rightWords] = blocks.map(({ buffer }) => new Int32Array(buffer));
  const common = Math.min(a.size, b.size);
  for (let start = 0; start < common; start += blockBytes) {
    const count = Math.min(a.get(start, left), b.get(start, right));
    let word = 0;
    while (word < count >> 2 && leftWords[word] === rightWords[word]) word++;
    for (let at = 4 * word; at < count; at++) if (left[at] !== right[at]) return start + at;
  }
  return a.size === b.size ? undefined : common;
}

/** The number of the line that holds a byte, and where that line starts. */
function lineOf(contents: Contents, position: number): { line: number; start: number } {
  let [line, start] = [1, 0];
  for (let from = 0; from < position; from += blockBytes) {
    const block = blocks[0].subarray(0, position - from);
    contents.get(from, block);
    for (let at = block.indexOf(lineFeed); at >= 0; at = block.indexOf(lineFeed, at + 1)) {
      line++;
      start = from + at + 1;
    }
  }
  return { line, start };
}

/** The excerpts start on a doubleword, as a number would. */
function differentBytes(name: string, a: Contents, b: Contents, at: number): Difference {
  const from = at - (at % 8);
  const [first, second] = [a, b].map((contents) => {
    const shown = [...contents.slice(from, from + bytesShown)];
    return shown.map((byte) => hexDigits(byte, 8)).join(' ') || nothingMore;
  });
  return { where: `${name}, from byte ${from}`, first, second };
}

/** Nothing, if the bytes are not UTF-8. A character that is cut off at the end is left out. */
function textOf(bytes: Uint8Array, isCut: boolean): string | undefined {
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  try {
    return decoder.decode(bytes, { stream: isCut });
  } catch {
    return undefined;
  }
}

function excerpt(contents: Contents, from: number, isLineStart: boolean): string | undefined {
  if (from === contents.size) return nothingMore;
  const bytes = contents.slice(from, from + shownInAll + 1);
  const end = bytes.indexOf(lineFeed) + 1 || bytes.length;
  const isCut = end > shownInAll;
  const text = textOf(bytes.subarray(0, Math.min(end, shownInAll)), isCut);
  if (text === undefined) return undefined;
  const quoted = JSON.stringify(text).replaceAll('\ufeff', '\\ufeff');
  return `${isLineStart ? '' : '...'}${quoted}${isCut ? '...' : ''}`;
}

const isContinuation = (byte: number) => byte >> 6 === 2;

/** Shows text as a line, and anything else in hexadecimal. */
export function firstDifference(name: string, a: Contents, b: Contents): Difference | undefined {
  const at = firstDifferentByte(a, b);
  if (at === undefined) return undefined;
  const near = (contents: Contents) =>
    contents.slice(Math.max(0, at - blockBytes), at + blockBytes);
  if (near(a).includes(0) || near(b).includes(0)) return differentBytes(name, a, b, at);
  const { line, start } = lineOf(a, at);
  let from = Math.max(start, at - shownBefore);
  while (from < at && isContinuation(a.slice(from, from + 1)[0])) from++;
  const [first, second] = [a, b].map((contents) => excerpt(contents, from, from === start));
  if (first === undefined || second === undefined) return differentBytes(name, a, b, at);
  return { where: `${name}, line ${line}`, first, second };
}
