// Reads a vector file in either syntax. Its first case tells which.

import { DecTestReader } from './dectest.ts';
import { decTestEntry } from './dectest-vector.ts';
import type { Entry } from './entry.ts';
import { fpgenEntry, fpgenRoundings, startsLikeFpgen } from './fpgen.ts';

/** Undoes what word processors and spreadsheets do to a line. */
function tidy(line: string): string {
  return line
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/[\u2018\u2019]/g, "'")
    .replace(/[\u201c\u201d]/g, '"')
    .replace(/\u2192/g, '->')
    .replace(/[\u200b\ufeff]/g, '')
    .replace('\x1a', '')
    .trim();
}

function* linesOf(text: string): Generator<[line: string, number: number]> {
  let number = 0;
  for (const [, line] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) yield [tidy(line), ++number];
}

const isComment = (line: string) => line === '' || /^(--|#|\/\/)/.test(line);

function isFpgen(text: string): boolean {
  for (const [line] of linesOf(text)) {
    if (isComment(line) || !line.includes('->')) continue;
    // A decTest case may have any name, but its second word is an operation.
    const second = line.split(/\s+/, 2)[1] ?? '';
    return (
      fpgenRoundings.has(second.toLowerCase()) ||
      (startsLikeFpgen(line) && !/^[a-z]{2}/i.test(second))
    );
  }
  return false;
}

/** How the formats that are only written begin: a word for `$readmemh`, a comment, an array. */
const openings = {
  hex: /^[\da-f]{2}_[\da-f]{2}_[\da-f_]+$/i,
  asm: /^! dfpcc /,
  json: /^\[(\]|\{|$)/,
};

/** The format's name, if the text is one of ours that is meant for a test bench. */
export function writeOnlyFormatOf(text: string): string | undefined {
  for (const [line] of linesOf(text)) {
    if (!isComment(line)) return Object.entries(openings).find(([, form]) => form.test(line))?.[0];
  }
  return undefined;
}

/** An entry for each line that holds a case or a fault, with the line's number. */
export function* readVectors(text: string): Generator<[entry: Entry, line: number]> {
  const decTest = isFpgen(text) ? undefined : new DecTestReader();
  let isInTitle = true;
  for (const [line, number] of linesOf(text)) {
    if (isComment(line)) continue;
    if (decTest) {
      const read = decTest.read(line, number);
      if (read) yield [read.kind === 'case' ? decTestEntry(read) : read, number];
      continue;
    }
    // IBM's files open with a title and a copyright notice, which no mark sets apart.
    isInTitle &&= !startsLikeFpgen(line) && !line.includes('->');
    if (!isInTitle) yield [fpgenEntry(line.replace(/\s(--|\/\/).*/, '')), number];
  }
}
