// The messages of `verify`, `vectors` and `inspect`.

import { error, type Message, note } from '../message.ts';
import { didYouMean } from '../suggest.ts';
import { figure } from '../wording.ts';

const quoted = (text: string): string => {
  const escaped = JSON.stringify(text.slice(0, 81)).slice(1, -1);
  return `'${escaped.length > 80 ? `${escaped.slice(0, 77)}...` : escaped}'`;
};

const lineFaults = {
  noArrow: () => "expected '->' and a result",
  noOperands: () => "expected an operation and its operands before '->'",
  noResult: () => "expected a result after '->'",
  notFpgen: (word) => `expected a format and an operation, such as 'd64+', but found ${word}`,
  operandCount: (word) => `wrong number of operands; this operation takes ${word.slice(1, -1)}`,
  number: (word) => `${word} is not a number`,
  unfit: (word) => `the result ${word} does not fit the format`,
  flag: (word) => `unknown flag ${word}`,
  rounding: (word) => `unknown rounding mode ${word}`,
  encoding: (word) => `unknown encoding ${word}; use dpd or bid`,
  directive: (word) => `unknown directive ${word}`,
  integer: (word) => `expected an integer, but found ${word}`,
  include: (word) => `other files are not included; give ${word} to '--vectors' as well`,
} satisfies Record<string, (word: string) => string>;

export const badLine = (fault: keyof typeof lineFaults, word: string): Message =>
  error(lineFaults[fault](quoted(word)));

export const moreBadLines = (count: number): Message => note(`and ${count} more bad lines`);

export const writeOnlyFormat = (format: string): Message =>
  error(
    `'--vectors' reads decTest and FPgen, not the ${format} format; save the cases as .decTest`,
  );

export const cannotHoldFailures = (format: string, what: string, flag: string): Message =>
  error(`the ${format} format has no ${what}; leave it out with '${flag}', or save as .decTest`);

export const nothingChecked = (): Message => error('no case could be checked');

const longestList = 24;

export function unknownChoice(what: string, word: string, known: string[], near?: string): Message {
  const rest =
    known.length > longestList
      ? `, or one of ${known.length - longestList} more in docs/verify.md`
      : '';
  const advice = `; use ${known.slice(0, longestList).join(', ')}${rest}`;
  return error(`unknown ${what} ${quoted(word)}${didYouMean(near) || advice}`);
}

export const notAnInteger = (flag: string, text: string, least: number): Message =>
  error(`'${flag}' needs an integer of at least ${least}, not ${quoted(text)}`);

export const notSeconds = (flag: string, text: string): Message =>
  error(`'${flag}' needs a number of seconds, not ${quoted(text)}`);

export const badShard = (text: string): Message =>
  error(`'--shard' needs I/N with I from 1 to N, such as 3/8, not ${quoted(text)}`);

export const badCase = (text: string): Message =>
  error(`${quoted(text)} is not a case; write 'MNEMONIC ROUND A B', such as 'dfaddd 0 1.5 2E+3'`);

export const lacks = (subject: string, what: string): Message => error(`${subject} has no ${what}`);

export const noOperations = (subject: string): Message =>
  error(`${subject} has none of the chosen operations`);

export const otherEncoding = (subject: string, own: string): Message =>
  error(`${subject} takes only '--encoding ${own}'`);

export const cannotBuildAdapter = (name: string, debian: string, output: string): Message =>
  error(`cannot build the adapter for ${name}, which needs a C compiler and ${debian}: ${output}`);

export const emptyCommand = (flag: string): Message => error(`'${flag}' needs a command line`);

export const commandSilent = (seconds: number): Message =>
  error(`the command gave no answer for ${seconds} s; if it is only slow, raise '--timeout'`);

export const unitSilent = (seconds: number): Message =>
  error(`the command gave no answer for ${seconds} s; if it is only slow, raise '--unit-timeout'`);

export const commandBuffers = (seconds: number): Message =>
  error(
    `the command buffers its answers: it gave none for ${seconds} s, and one when its input was ` +
      'closed. The program waits for each result, so flush after each line',
  );

export const unitDeclined = (declined: number, asked: number): Message =>
  note(
    `the command answered 'skip' to ${figure(declined)} of ${figure(asked)} instructions; ` +
      'the default unit computed those',
  );

export const needsUnitCommand = (): Message => error("'--unit-timeout' needs '--unit-command'");

export const notAnOrder = (line: string): Message =>
  error(`the command answered ${quoted(line)}; a condition code is from 0 to 3`);

export const commandEnded = (status: number | null, signal: string | null): Message =>
  error(`the command ${ending(status, signal)} before it had answered`);

export const commandFailed = (status: number | null, signal: string | null): Message =>
  error(`the command ${ending(status, signal)} after its last answer`);

const ending = (status: number | null, signal: string | null): string =>
  signal ? `was killed by ${signal}` : `exited with status ${status}`;

export const cannotStart = (cause: string): Message => error(`cannot start the command: ${cause}`);

/** A result with no width is text. */
export function nonsense(line: string, width: number): Message {
  const result = width > 0 ? `${width / 4} hex digits` : 'a number';
  return error(`the command answered ${quoted(line)}; expected ${result} and flags 00 to 1f`);
}

export const surplusAnswer = (line: string): Message =>
  error(`the command wrote ${quoted(line)} when it had answered every request`);

export const runtimeStopped = (cause: string): Message =>
  error(`the decimal runtime stopped on the simulator: ${cause}`);

export const atRequest = (line: string): Message => note(`the request was '${line}'`);

export const notInspectable = (text: string): Message =>
  error(`${quoted(text)} is neither a number, such as 50.5, nor bits, such as 0x2234000000000285`);

export const badPatternLength = (text: string, digits: number, expected: string): Message =>
  error(`${quoted(text)} has ${digits} hex digits; expected ${expected}`);

export const longPayload = (text: string, width: number): Message =>
  error(`the payload of ${quoted(text)} is too long for decimal${width}`);
