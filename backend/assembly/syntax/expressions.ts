// Expressions, with GNU's precedence. Constants are folded as they are read.

import * as messages from '../../../diagnostics/catalogue/assembler.ts';
import { nearest } from '../../../diagnostics/suggest.ts';
import { calculate } from '../arithmetic.ts';
import { AssemblyError } from '../error.ts';
import {
  type BinaryOperator,
  binary,
  constant,
  type Expression,
  type PartName,
  part,
  partNames,
  symbol,
} from '../operands.ts';
import { namedConstants } from './constants.ts';
import { escaped, namePattern, type Scanner } from './scanner.ts';
import type { ParserState } from './state.ts';

/** The text being read, and what is known so far. */
export interface Input {
  readonly scanner: Scanner;
  readonly names: ParserState;
}

const levels: readonly BinaryOperator[][] = [
  ['||'],
  ['&&'],
  ['==', '!=', '<', '<=', '>', '>='],
  ['+', '-'],
  ['|', '&', '^'],
  ['*', '/', '%', '<<', '>>'],
];
const operators = new Map(
  levels.flatMap((level, rank) =>
    level.map((operator) => [operator === '!=' ? '<>' : operator, { operator, rank }]),
  ),
);

/** A plus before a register belongs to the address, and ends the expression. */
const operatorPattern =
  /<<|>>|<=|>=|<>|==|&&|\|\||\+(?![ \t]*%\w+\b(?![ \t]*\())|\/(?!\*)|[-*%&|^<>]/y;
export const partPattern = /%\w+[ \t]*\(/y;
const parts = new Map<string, PartName>([
  ...partNames.map((name) => [name, name] as const),
  ['uhi', 'hh'],
  ['ulo', 'hm'],
]);

/** Bounds the depth of recursion, here and in everything that walks the result. */
const termLimit = 1000;

export function parseExpression(input: Input): Expression {
  return parseAbove(input, 0, { terms: 0 });
}

export function parseInteger(input: Input, what: string, low: number, high: number): number {
  const at = input.scanner.location;
  const value = parseConstant(input);
  if (value < low || value > high)
    throw new AssemblyError(messages.outOfRange(what, value, low, high), at);
  return Number(value);
}

export function parseConstant(input: Input): bigint {
  const at = input.scanner.location;
  const expression = parseExpression(input);
  if (expression.kind !== 'constant') throw new AssemblyError(messages.notConstant(), at);
  return expression.value;
}

interface Budget {
  terms: number;
}

function parseAbove(input: Input, lowestRank: number, budget: Budget): Expression {
  const { scanner } = input;
  let left = parseTerm(input, budget);
  for (;;) {
    const found = operators.get(scanner.peek(operatorPattern) ?? '');
    if (!found || found.rank < lowestRank) return left;
    scanner.match(operatorPattern);
    left = combine(found.operator, left, parseAbove(input, found.rank + 1, budget));
  }
}

function combine(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  if (left.kind !== 'constant' || right.kind !== 'constant') return binary(operator, left, right);
  return constant(calculate(operator, left.value, right.value));
}

function parseTerm(input: Input, budget: Budget): Expression {
  const { scanner, names } = input;
  const at = scanner.location;
  if (++budget.terms > termLimit) throw new AssemblyError(messages.tooComplex(), at);
  if (scanner.next >= '0' && scanner.next <= '9') return parseNumber(input);
  const name = scanner.next === '"' ? scanner.string() : scanner.match(namePattern);
  if (name !== undefined) {
    const value = names.constants.get(name);
    return value === undefined ? symbol(name) : constant(value);
  }
  if (scanner.accept('-')) return combine('-', constant(0), parseTerm(input, budget));
  if (scanner.accept('~')) return combine('^', constant(-1), parseTerm(input, budget));
  if (scanner.accept('+')) return parseTerm(input, budget);
  if (scanner.accept('(')) return parseBracketed(input, budget);
  const operator = scanner.match(partPattern)?.slice(1, -1).trimEnd();
  if (operator !== undefined) {
    const selected = parts.get(operator);
    if (selected) return part(selected, parseBracketed(input, budget));
    throw new AssemblyError(messages.unknownRegister(operator), at);
  }
  const character = scanner.match(/'(\\[0-7]{1,3}|\\.|.)'?/y);
  if (character !== undefined) {
    const body = character.slice(1).replace(/(?<=^(\\.+|[^\\]))'$/, '');
    return constant((body[0] === '\\' ? escaped(body.slice(1)) || body : body).charCodeAt(0));
  }
  const tag = scanner.match(/#\w+/y)?.slice(1);
  if (tag === undefined) throw scanner.unexpected('an expression');
  const value = namedConstants().get(tag);
  if (value !== undefined) return constant(value);
  throw new AssemblyError(messages.unknownConstant(tag, nearest(tag, namedConstants().keys())), at);
}

function parseBracketed(input: Input, budget: Budget): Expression {
  const inner = parseAbove(input, 0, budget);
  input.scanner.expect(')');
  return inner;
}

function parseNumber({ scanner, names }: Input): Expression {
  const at = scanner.location;
  const text = scanner.require(/[\w.]{1,80}/y, 'a number');
  if (/^\d+[bf]$/.test(text)) {
    return symbol(names.referToNumeric(Number.parseInt(text, 10), text.endsWith('f'), at));
  }
  const [, digits] = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)u?l{0,2}$/i.exec(text) ?? [];
  if (digits === undefined) throw new AssemblyError(messages.badNumber(text), at);
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  if (value >> 64n) throw new AssemblyError(messages.numberTooLarge(text), at);
  return constant(BigInt.asIntN(64, value));
}
