// The line syntax of IBM's FPgen and of Cairo University's suites:
// `d64*+ =0 +15E-1 +2E0 -1E0 -> +20E-1`. Letters after the mode are enabled traps, and letters
// after the result are raised flags.

import { type DecimalNumber, Flag, Rounding } from '../../runtime/decimal/core.ts';
import { entryOf } from './dectest-vector.ts';
import { bad, type Entry, skipped } from './entry.ts';
import { operations } from './operations.ts';
import type { Vector } from './vector.ts';

/** The first spelling of each is the one written. */
export const fpgenRoundings: ReadonlyMap<string, Rounding> = new Map([
  ['=0', Rounding.tiesToEven],
  ['>', Rounding.towardPositive],
  ['<', Rounding.towardNegative],
  ['0', Rounding.towardZero],
  ['=^', Rounding.tiesToAway],
  ['h>', Rounding.tiesToAway],
]);

const letters: ReadonlyMap<string, number> = new Map([
  ['x', Flag.inexact],
  ['u', Flag.underflow],
  ['o', Flag.overflow],
  ['z', Flag.divideByZero],
  ['i', Flag.invalid],
]);

/** Whether a line starts like a case, with a format and an operation. */
export const startsLikeFpgen = (line: string) => /^\s*[bd](32|64|80|128)[^\s\d]/i.test(line);

function readFlags(word: string): number | undefined {
  // `v` and `w` are underflow under other definitions of tininess.
  const bits = [...word.toLowerCase().replace(/[vw]/g, 'u')].map((letter) => letters.get(letter));
  return bits.includes(undefined) ? undefined : bits.reduce<number>((all, bit = 0) => all | bit, 0);
}

const asDecTest = (word: string) =>
  word
    .replace(/^([+-]?)q$/i, '$1NaN')
    .replace(/^([+-]?)s$/i, '$1sNaN')
    .replace(/^([+-]?)zero$/i, '$10');

export function fpgenEntry(line: string): Entry {
  const words = line.trim().split(/\s+/);
  const head = /^([bd])(\d+)(\S+)$/i.exec(words[0]);
  if (!head) return bad('notFpgen', words[0]);
  const arrow = words.indexOf('->');
  if (arrow < 0) return bad('noArrow');
  if (arrow < 3) return bad('noOperands');
  const rounding = fpgenRoundings.get(words[1].toLowerCase());
  if (rounding === undefined) return bad('rounding', words[1]);
  const [result, ...raised] = words.slice(arrow + 1);
  if (result === undefined) return bad('noResult');
  const flags = readFlags(raised.join(''));
  if (flags === undefined) return bad('flag', raised.join(' '));
  const named = operations.filter(({ fpgen }) => fpgen === head[3].toUpperCase());
  if (named.length === 0) return skipped('operation');
  const isDecimal = head[1].toLowerCase() === 'd';
  const operation = named.find(({ format }) => isDecimal && format.width === Number(head[2]));
  if (!operation) return skipped('format');
  const traps = readFlags(words[2]);
  if (result === '#' || (traps ?? 0) & flags & ~Flag.inexact) return skipped('trap');
  const operands = words.slice(traps === undefined ? 2 : 3, arrow).map(asDecTest);
  const entry = entryOf(operation, rounding, operands, asDecTest(result), flags);
  if (entry.kind !== 'vector' || !/^[+-]?q$/i.test(result)) return entry;
  return { kind: 'vector', vector: { ...entry.vector, acceptsAnyNan: true } };
}

function numberText({ kind, negative, coefficient, exponent }: DecimalNumber): string {
  if (kind === 'quiet' || kind === 'signalling') return kind === 'quiet' ? 'Q' : 'S';
  return (negative ? '-' : '+') + (kind === 'infinity' ? 'inf' : `${coefficient}E${exponent}`);
}

/** The syntax has no payloads and no encodings, so those are lost. */
export function fpgenLine({ operation, rounding, values, result, expected }: Vector): string {
  const mode = [...fpgenRoundings].find(([, code]) => code === rounding)?.[0];
  const flags = [...letters].flatMap(([letter, bit]) => (expected.flags & bit ? letter : []));
  const head = `d${operation.format.width}${operation.fpgen} ${mode}`;
  const operands = values.map(numberText).join(' ');
  const line = `${head} ${operands} -> ${numberText(result)} ${flags.join('')}`;
  return `${line.trimEnd()}\n`;
}
