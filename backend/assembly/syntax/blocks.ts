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
  readonly preset: string;
}

export interface BlockKind {
  readonly openers: readonly string[];
  readonly closer: string;
}

export const macroBlock: BlockKind = { openers: ['.macro'], closer: '.endm' };
export const repeatBlock: BlockKind = { openers: ['.rept', '.irp'], closer: '.endr' };
export const conditionBlock: BlockKind = {
  openers: ['.if', '.ifdef', '.ifndef'],
  closer: '.endif',
};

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
  if (directive === '.else') return true;
  if (directive === '.if' || directive === '.elseif') return parseConstant(input) !== 0n;
  return input.names.defined.has(input.scanner.name()) === (directive === '.ifdef');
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
  given: string[],
  serial: number,
): Map<string, string> {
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
