// The parser's messages.

import { displayText } from '../encoding.ts';
import { error, note, warning } from '../message.ts';
import { didYouMean } from '../suggest.ts';
import { cite, figure } from '../wording.ts';

/** Characters that word processors and web pages put in place of ASCII ones. */
const lookalikes: readonly (readonly [RegExp, name: string, remedy: string])[] = [
  [/[\u201c-\u201f]/, 'curly double quote', `write a straight '"'`],
  [/[\u2018-\u201b\u00b4]/, 'curly single quote', `write a straight "'"`],
  [/[\u00a0\u202f]/, 'no-break space', 'write an ordinary space'],
  [/[\u2000-\u200a\u3000]/, 'wide or narrow space', 'write an ordinary space'],
  [/\ufeff/, 'byte-order mark', 'delete it'],
  [/[\u200b-\u200f\u2060\u00ad]/, 'invisible character', 'delete it'],
  [/[\u2010-\u2015]/, 'dash', "write '-'"],
  [/\u2212/, 'minus sign', "write '-'"],
  [/\u00d7/, 'multiplication sign', "write '*'"],
  [/\u2026/, 'ellipsis', "write '...'"],
  [/[\u037e\uff1b]/, 'semicolon lookalike', "write ';'"],
];

function describeStray(bytes: string): string {
  if (/^[!-~]+$/.test(bytes)) return `stray '${bytes}' in the program`;
  const character = displayText(bytes) || '\ufeff';
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const [, name, remedy] = lookalikes.find(([pattern]) => pattern.test(character)) ?? [];
  if (name) return `${name} (U+${code}) in code; ${remedy}`;
  const shown = /\p{C}/u.test(character) ? '' : ` '${character}'`;
  return `stray character${shown} (U+${code}) in the program`;
}

const remedyForType: readonly (readonly [RegExp, string])[] = [
  [/^(FILE|fpos_t)$/, 'include <stdio.h>'],
  [/^(size_t|ptrdiff_t|wchar_t|max_align_t|nullptr_t)$/, 'include <stddef.h>'],
  [/^u?int(_least|_fast)?(8|16|32|64|max|ptr)_t$/, 'include <stdint.h>'],
  [/^va_list$/, 'include <stdarg.h>'],
  [/^(time_t|clock_t)$/, 'include <time.h>'],
  [/^jmp_buf$/, 'include <setjmp.h>'],
  [/^(fenv_t|fexcept_t)$/, 'include <fenv.h>'],
  [/^(ssize_t|off_t|pid_t|mode_t|uint|ulong|ushort)$/, 'include <sys/types.h>'],
  [/^(class|namespace|template|using)$/, 'dfpcc compiles C, not C++'],
  [/^_Float(16|128x)$/, "it is not supported, so use 'float', 'double' or 'long double'"],
];

export const stray = (bytes: string) => error(describeStray(bytes));
export const unclosedQuote = (quote: string) => error(`missing closing ${quote} on this line`);

export const expected = (what: string, found: string) =>
  error(`expected ${what} before ${cite(found)}`);
export const expectedAtEnd = (what: string) => error(`expected ${what} before the end of the file`);
export const missing = (what: string) => error(`expected ${what}`);
export const toMatch = (opening: string) => note(`to match this '${opening}'`);
export const unknownType = (name: string, suggestion: string | undefined) => {
  const known = remedyForType.find(([pattern]) => pattern.test(name))?.[1];
  return error(`unknown type name ${cite(name)}${known ? `; ${known}` : didYouMean(suggestion)}`);
};
export const misspeltKeyword = (name: string, keyword: string) =>
  error(`unknown name ${cite(name)}${didYouMean(keyword)}`);
export const conflictMarker = () => error('this marks a merge conflict that has not been resolved');
export const tooDeep = (limit: number) =>
  error(`nesting exceeds the limit of about ${limit} levels`);

export const tooLong = (limit: number) =>
  error(`the declaration exceeds the limit of ${figure(limit)} tokens`);

export const unsupportedWord = (word: string) => error(`'${word}' is not supported`);
export const nestedFunction = () =>
  error("nested functions are not supported; is a '}' missing above?");

export const unknownPragma = (text: string) =>
  warning('unknown-pragmas', `unknown pragma ${cite(text)} is ignored`, 'all');
export const unsupportedPragma = (text: string) =>
  error(`the pragma ${cite(text)} is not supported`);
export const pragmaChoice = (
  typed: string,
  choices: readonly string[],
  suggestion: string | undefined,
) => {
  const remedy = didYouMean(suggestion) || `; expected one of ${choices.join(', ')}`;
  return error(`${typed ? `unknown word ${cite(typed)}` : 'missing word'} in the pragma${remedy}`);
};
export const malformedPack = () =>
  warning(
    'pragmas',
    "malformed '#pragma pack' is ignored; it takes 'push' or 'pop', and 1, 2, 4, 8 or 16",
  );
export const popWithoutPush = () =>
  warning('pragmas', "'#pragma pack(pop)' has no matching 'push'");

export const malformedVisibility = () =>
  error("expected 'push(default)', 'push(hidden)' or the like, or a 'pop' that matches one");
