// Everything that an expression can do: how it is written, what it takes and what it means.

import * as binary from '../../../runtime/binary/index.ts';
import * as decimal from '../../../runtime/decimal/core.ts';
import type { Scalar } from './tree.ts';
import type { ScalarType } from './types.ts';

/** An operator's view of one evaluation. An operand is evaluated when it is asked for. */
export interface Evaluation {
  /** In the common type, if that is decimal. */
  readonly context: decimal.Context;
  value(index: number): Scalar;
  number(index: number): decimal.DecimalNumber;
  integer(index: number): bigint;
  isTrue(index: number): boolean;
  /** The flags so far, in DFSR's order. */
  raised(): number;
}

/**
 * What an operand's type may be: the common one; that or one that gives way to it; any that
 * converts to it; any, as a condition; or `int`.
 */
export type OperandKind = 'same' | 'narrower' | 'converted' | 'truth' | 'int';

export interface Operator {
  /** `$1` is an operand, `$T` the common type and `$N` its width. */
  readonly form: string;
  /** Which common types it works in. */
  readonly domain: 'decimal' | 'integer' | 'unsigned' | 'any';
  readonly takes: readonly OperandKind[];
  /** The result's type, if that is not the common one. */
  readonly gives?: ScalarType;
  /** How often it is chosen. */
  readonly weight: number;
  /** An integer result is wrapped to its type afterwards. */
  readonly evaluate: (evaluation: Evaluation) => Scalar | boolean;
}

type Arithmetic = (
  context: decimal.Context,
  ...operands: decimal.DecimalNumber[]
) => decimal.DecimalNumber;

function arithmetic(
  form: string,
  takes: OperandKind[],
  weight: number,
  compute: Arithmetic,
): Operator {
  const evaluate = ({ context, number }: Evaluation) =>
    compute(context, ...takes.map((_, index) => number(index)));
  return { form, domain: 'decimal', takes, weight, evaluate };
}

const infix = (symbol: string, weight: number, compute: Arithmetic) =>
  arithmetic(`$1 ${symbol} $2`, ['narrower', 'narrower'], weight, compute);

function library(name: string, arity: number, weight: number, compute: Arithmetic): Operator {
  const takes = Array<OperandKind>(arity).fill('converted');
  const list = takes.map((_, index) => `$${index + 1}`).join(', ');
  return arithmetic(`${name}d$N(${list})`, takes, weight, compute);
}

const integral = (name: string, rounding?: decimal.Rounding) =>
  library(name, 1, 1, (context, x) => {
    const directed = { ...context, rounding: rounding ?? context.rounding };
    const result = decimal.roundToIntegral(directed, x);
    context.flags = directed.flags;
    return result;
  });

function predicate(
  form: string,
  takes: OperandKind[],
  weight: number,
  evaluate: Operator['evaluate'],
): Operator {
  return { form, domain: 'decimal', takes, gives: 'int', weight, evaluate };
}

/** `orders` are the results of `compare` for which it holds. */
function comparison(form: string, compare: typeof decimal.compare, ...orders: number[]): Operator {
  const isMacro = form.startsWith('is');
  const kind = isMacro ? 'same' : 'narrower';
  return predicate(form, [kind, kind], isMacro ? 2 : 8, ({ context, number }) =>
    orders.includes(compare(context, number(0), number(1))),
  );
}

/** Only unsigned arithmetic may overflow. */
function integer(
  form: string,
  domain: 'integer' | 'unsigned',
  compute: (a: bigint, b: bigint) => bigint,
): Operator {
  const takes: OperandKind[] = form.includes('$2') ? ['same', 'same'] : ['same'];
  const evaluate = ({ integer }: Evaluation) => compute(integer(0), integer(takes.length - 1));
  return { form, domain, takes, weight: 4, evaluate };
}

function logical(form: string, arity: number, evaluate: Operator['evaluate']): Operator {
  const takes = Array<OperandKind>(arity).fill('truth');
  return { form, domain: 'any', takes, gives: 'int', weight: 4, evaluate };
}

const throughDouble: Arithmetic = (context, x) => {
  const rounded = binary.newContext(binary.binary64);
  const bits = binary.fromDecimal(rounded, x);
  for (const name of decimal.flagNames(-1)) {
    if (rounded.flags & binary.Flag[name]) context.flags |= decimal.Flag[name];
  }
  return binary.toDecimal(context, binary.binary64, bits);
};

export const add = infix('+', 30, decimal.add);
export const subtract = infix('-', 24, decimal.subtract);
export const multiply = infix('*', 36, decimal.multiply);
export const divide = infix('/', 14, decimal.divide);
export const negate = arithmetic('-$1', ['same'], 8, (_, x) => decimal.negate(x));
export const quantize = library('quantize', 2, 6, decimal.quantize);
export const cast: Operator = {
  ...{ form: '($T)$1', domain: 'any', takes: ['converted'], weight: 16 },
  evaluate: ({ value }) => value(0),
};

const { compare, compareSignalling, Rounding, unordered } = decimal;

export const relations = [
  comparison('$1 == $2', compare, 0),
  comparison('$1 != $2', compare, -1, 1, unordered),
  comparison('$1 < $2', compareSignalling, -1),
  comparison('$1 <= $2', compareSignalling, -1, 0),
  comparison('$1 > $2', compareSignalling, 1),
  comparison('$1 >= $2', compareSignalling, 1, 0),
];

export const operators: readonly Operator[] = [
  ...[add, subtract, multiply, divide, negate, quantize, cast],
  library('fma', 3, 5, decimal.fma),
  library('fabs', 1, 2, (_, x) => decimal.abs(x)),
  library('copysign', 2, 1, (_, x, y) => decimal.withSign(x, y.negative)),
  library('sqrt', 1, 1, decimal.squareRoot),
  library('fmod', 2, 1, decimal.fmod),
  library('nextup', 1, 1, decimal.nextUp),
  library('rint', 1, 1, decimal.roundToIntegralExact),
  integral('nearbyint'),
  integral('floor', Rounding.towardNegative),
  integral('ceil', Rounding.towardPositive),
  integral('trunc', Rounding.towardZero),
  integral('round', Rounding.tiesToAway),
  arithmetic('($T)(double)$1', ['same'], 1, throughDouble),
  {
    ...{ form: 'scalbnd$N($1, $2)', domain: 'decimal', takes: ['converted', 'int'], weight: 1 },
    evaluate: ({ context, number, integer }) =>
      decimal.scale(context, number(0), Number(integer(1))),
  },

  ...relations,
  comparison('isless($1, $2)', compare, -1),
  comparison('isgreaterequal($1, $2)', compare, 1, 0),
  comparison('islessgreater($1, $2)', compare, -1, 1),
  comparison('isunordered($1, $2)', compare, unordered),
  predicate('!!isnan($1)', ['same'], 1, ({ number }) => decimal.isNan(number(0))),
  predicate('!!signbit($1)', ['same'], 2, ({ number }) => number(0).negative),
  predicate('(int)samequantumd$N($1, $2)', ['same', 'same'], 1, ({ number }) =>
    decimal.sameQuantum(number(0), number(1)),
  ),

  integer('$1 + $2', 'unsigned', (a, b) => a + b),
  integer('$1 - $2', 'unsigned', (a, b) => a - b),
  integer('$1 * $2', 'unsigned', (a, b) => a * b),
  integer('$1 ^ $2', 'integer', (a, b) => a ^ b),
  integer('$1 & $2', 'integer', (a, b) => a & b),
  integer('$1 % 100', 'integer', (a) => a % 100n),
  integer('$1 / 7', 'integer', (a) => a / 7n),

  logical('$1 && $2', 2, ({ isTrue }) => isTrue(0) && isTrue(1)),
  logical('$1 || $2', 2, ({ isTrue }) => isTrue(0) || isTrue(1)),
  logical('!$1', 1, ({ isTrue }) => !isTrue(0)),
  {
    ...{ form: '$1 ? $2 : $3', domain: 'any', takes: ['truth', 'narrower', 'narrower'], weight: 8 },
    evaluate: ({ isTrue, value }) => value(isTrue(0) ? 1 : 2),
  },
];

/** The values of `<fenv.h>` are the bits of FSR's accrued flags. */
const accruedShift = 5;

function flagTest(macro: string, ...names: decimal.FlagName[]): Operator {
  const evaluate = ({ raised }: Evaluation) => {
    const set = decimal.flagNames(raised()).filter((name) => names.includes(name));
    return BigInt(set.reduce((bits, name) => bits | (binary.Flag[name] << accruedShift), 0));
  };
  return { form: `fetestexcept(${macro})`, domain: 'integer', takes: [], weight: 0, evaluate };
}

/** These see the order of evaluation, so each must be the only operand of a statement. */
export const allFlags = flagTest('FE_ALL_EXCEPT', ...decimal.flagNames(-1));
export const flagTests = [
  flagTest('FE_INEXACT', 'inexact'),
  flagTest('FE_INVALID | FE_DIVBYZERO', 'invalid', 'divideByZero'),
  flagTest('FE_OVERFLOW | FE_UNDERFLOW', 'overflow', 'underflow'),
];
