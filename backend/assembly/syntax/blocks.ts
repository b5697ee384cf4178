// Macros, repeats and conditions. Each takes the text of a block, and gives text to be parsed.

import * as messages from '../../../diagnostics/catalogue/assembler.ts';
import { AssemblyError } from '../error.ts';
import { type Input, parseConstant } from './expressions.ts';
import { namePattern, type Scanner } from './scanner.ts';

export interface Macro {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly body: string;
}

interface Parameter {
  readonly name: string;
  readonly isRequired: boolean;
  /** It takes all the arguments that are left. */
  readonly isRest: boolean;
  readonly preset: string;
}

export interface BlockKind {
  readonly openers: readonly string[];
  readonly closer: string;
}

export const macroBlock: BlockKind = { openers: ['.macro'], closer: '.endm' };
export const repeatBlock: BlockKind = { openers: ['.rept', '.irp', '.irpc'], closer: '.endr' };

type Test = (input: Input) => boolean;

const ofNumber =
  (holds: (value: bigint) => boolean): Test =>
  (input) =>
    holds(parseConstant(input));
const not =
  (test: Test): Test =>
  (input) =>
    !test(input);

const isDefined: Test = ({ scanner, names }) => names.defined.has(scanner.name());
const isBlank: Test = ({ scanner }) => scanner.skipStatement() === '';
const isZero = ofNumber((value) => value === 0n);

const areSameText: Test = ({ scanner }) => {
  const [first, ...rest] = readArguments(scanner);
  if (rest.length === 0) throw scanner.unexpected("','");
  return first === rest.join(',');
};

const areSameStrings: Test = ({ scanner }) => {
  const first = scanner.string();
  scanner.expect(',');
  return first === scanner.string();
};

const conditions: Record<string, Test> = {
  '.if': not(isZero),
  '.ifne': not(isZero),
  '.ifeq': isZero,
  '.iflt': ofNumber((value) => value < 0n),
  '.ifle': ofNumber((value) => value <= 0n),
  '.ifgt': ofNumber((value) => value > 0n),
  '.ifge': ofNumber((value) => value >= 0n),
  '.ifdef': isDefined,
  '.ifndef': not(isDefined),
  '.ifnotdef': not(isDefined),
  '.ifb': isBlank,
  '.ifnb': not(isBlank),
  '.ifc': areSameText,
  '.ifnc': not(areSameText),
  '.ifeqs': areSameStrings,
  '.ifnes': not(areSameStrings),
};

export const conditionBlock: BlockKind = { openers: Object.keys(conditions), closer: '.endif' };

/**
 * Passes over the rest of a block, and the directive that ends it: its closer, or one of `stops`.
 * Returns that directive and the offset at which it starts.
 */
export function skipBlock(
  scanner: Scanner,
  { openers, closer }: BlockKind,
  stops: readonly string[] = [],
) {
  for (let depth = 0; scanner.nextStatement(); scanner.skipStatement()) {
    while (scanner.match(/[\w.$]+:/y));
    const end = scanner.at;
    const directive = scanner.match(namePattern) ?? '';
    if (depth === 0 && (directive === closer || stops.includes(directive)))
      return { directive, end };
    if (directive === closer) depth--;
    else if (openers.includes(directive)) depth++;
  }
  throw new AssemblyError(messages.unterminated('block'));
}

export function readBody(scanner: Scanner, kind: BlockKind): string {
  if (!scanner.atStatementEnd) throw scanner.unexpected('the end of the statement');
  const start = scanner.at;
  return scanner.text.slice(start, skipBlock(scanner, kind).end);
}

function holds(input: Input, directive: string): boolean {
  return directive === '.else' || conditions[directive === '.elseif' ? '.if' : directive](input);
}

/** Moves into the first branch whose condition holds, or past `.endif`. Returns which. */
export function enterCondition(input: Input, opener: string): boolean {
  let directive = opener;
  while (directive !== conditionBlock.closer) {
    if (holds(input, directive)) return true;
    directive = skipBlock(input.scanner, conditionBlock, ['.else', '.elseif']).directive;
  }
  return false;
}

export function readMacro(scanner: Scanner): Macro {
  const name = scanner.name();
  const parameters: Parameter[] = [];
  while (!scanner.atStatementEnd) {
    scanner.accept(',');
    const name = scanner.require(/\w+/y, "a parameter's name");
    const isRequired = scanner.accept(':req');
    parameters.push({
      name,
      isRequired,
      isRest: scanner.accept(':vararg'),
      preset: (scanner.accept('=') && scanner.match(/[^\s,;!]+/y)) || '',
    });
  }
  return { name, parameters, body: readBody(scanner, macroBlock) };
}

/** The rest of the statement, split at the commas that are outside strings. */
export function readArguments(scanner: Scanner): string[] {
  const values = [''];
  for (const [piece] of scanner.skipStatement().matchAll(/"(?:[^"\\]+|\\.)*"?|,|[^",]+/g)) {
    if (piece === ',') values.push('');
    else values[values.length - 1] += piece;
  }
  return values.length === 1 && values[0] === '' ? [] : values.map((value) => value.trim());
}

/** `serial` is the value of `\@`, which makes labels differ from one use to the next. */
export function bindArguments(
  { name, parameters }: Macro,
  written: string[],
  serial: number,
): Map<string, string> {
  const given: string[] = [];
  let next = 0;
  for (const argument of written) {
    const [, key, value] = /^(\w+) ?=(?!=) ?(.*)/s.exec(argument) ?? [];
    const named = parameters.findIndex((parameter) => parameter.name === key);
    if (named >= 0) given[named] = value;
    else if (next > 0 && parameters[next - 1]?.isRest) given[next - 1] += `,${argument}`;
    else given[next++] = argument;
  }
  if (given.length > parameters.length)
    throw new AssemblyError(messages.tooManyArguments(name, parameters.length));
  const values = new Map([
    ['@', `${serial}`],
    ['()', ''],
  ]);
  for (const [index, parameter] of parameters.entries()) {
    if (parameter.isRequired && !given[index])
      throw new AssemblyError(messages.missingArgument(name, parameter.name));
    values.set(parameter.name, given[index] || parameter.preset);
  }
  return values;
}

/** `countBytes` is called with each piece's length before the result is built. */
export function substitute(
  body: string,
  values: Map<string, string>,
  countBytes: (length: number) => void,
): string {
  countBytes(body.length);
  return body.replace(/\\(\w+|@|\(\))/g, (written, name) => {
    const value = values.get(name) ?? written;
    countBytes(value.length);
    return value;
  });
}
