// Constructors for operations, which fold constant operands as the tree is built from its leaves.
// So a constant expression (6.6) is simply one that comes out as a constant, and no chain of
// operators is ever walked twice. The operands must already have their converted types.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Location, Span } from '../../../diagnostics/source.ts';
import { rangeOf, widthOf } from '../../types/arithmetic.ts';
import { sizeOfType } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import {
  type CType,
  intType,
  isBool,
  isDecimalType,
  isMultiword,
  isScalar,
} from '../../types/types.ts';
import { type Checker, reportIfLive } from '../context.ts';
import { complexEquality, complexUnary, convertComplex } from '../expressions/complex.ts';
import {
  asExtension,
  floating,
  inCategory,
  integer,
  isConstant,
  truthValue,
} from '../expressions/nodes.ts';
import type { BinaryOperator, Comparison, Condition, Expression, Logical } from '../tree.ts';
import { compareAddresses, isNonNullAddress } from './addresses.ts';
import * as floats from './floating.ts';

export type Operator = Span & { readonly caret?: Location };

export function floatingMode(checker: Checker): floats.Mode {
  const { decimalRounding: rounding, binaryRounding } = checker.pragmas.state;
  return { encoding: checker.options.encoding, rounding, binaryRounding };
}

/**
 * Folding loses an operation's flags and fixes its rounding mode. As in GCC, that is accepted for
 * a binary result that is merely inexact, unless `FENV_ACCESS` is on, and never for a decimal one.
 */
export function mayFold(
  checker: Checker,
  { accuracy }: floats.FoldedNumber,
  ...types: CType[]
): boolean {
  if (accuracy === 'exact' || checker.requiresConstant) return true;
  const isExcused = accuracy === 'rounded' || accuracy === 'underflow';
  return isExcused && !checker.pragmas.fenvAccess && !types.some(isDecimalType);
}

/** The operands of an operator that was not folded, such as the dead arm of `n ? 1 / n : 0`. */
function operandsOf(value: Expression): readonly Expression[] | undefined {
  switch (value.kind) {
    case 'convert':
    case 'unary':
      return [value.operand];
    case 'binary':
    case 'compare':
      return [value.left, value.right];
    case 'logical':
      return value.operands;
    case 'conditional':
      return [value.condition, value.whenTrue, value.otherwise];
    case 'sequence':
      return [...value.effects, value.value];
    default:
      return undefined;
  }
}

/** 6.6p6, p8: gives `result` the category that follows from the operands it was folded from. */
function foldedFrom(result: Expression, operands: readonly Expression[]): Expression {
  if (!isConstant(result)) return result;
  let isArithmetic = result.kind === 'floating';
  const waiting = operands.slice();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (isConstant(next)) {
      if (next.category === 'extension' || next.type.kind === 'pointer') return asExtension(result);
      isArithmetic ||= next.kind === 'floating' || next.category === 'arithmetic';
      continue;
    }
    const parts = operandsOf(next);
    if (!parts) return asExtension(result);
    for (const part of parts) waiting.push(part);
  }
  return isArithmetic && !result.category ? inCategory(result, 'arithmetic') : result;
}

/** 6.3: between scalar types. A value that needs no change is returned as it is, unless cast. */
export function convert(checker: Checker, value: Expression, type: CType, cast?: Span): Expression {
  const from = value.type;
  if ((!cast && (from === type || sameScalar(from, type))) || !isScalar(from)) return value;
  const at = cast ?? value;
  if (from.kind === 'integer' && type.kind === 'integer' && value.kind === 'integer') {
    return integer(at, value.value, type, value.category);
  }
  if ((from.kind === 'complex' && !isBool(type)) || type.kind === 'complex') {
    return convertComplex(checker, at, value, type);
  }
  const operand = isBool(type) ? toTruthValue(checker, value) : value;
  const folded = isConstant(operand) && convertConstant(checker, at, operand, type);
  // An integer constant expression may cast a floating literal, and use one in no other way.
  const castsLiteral = cast && value.kind === 'floating' && !value.category;
  if (folded)
    return castsLiteral && folded.kind === 'integer' ? folded : foldedFrom(folded, [value]);
  const { start, end } = at;
  const { state } = checker.pragmas;
  return cutToPrecision(checker, {
    kind: 'convert',
    type,
    start,
    end,
    operand,
    state,
    isCast: !!cast,
  });
}

function sameScalar(a: CType, b: CType): boolean {
  if (a.kind === 'integer' && b.kind === 'integer') {
    return a.name === b.name && a.precision === b.precision;
  }
  if (a.kind === 'complex' && b.kind === 'complex') return sameScalar(a.part, b.part);
  if (a.kind !== 'floating' || b.kind !== 'floating') return a === b;
  return a.format === b.format && a.name === b.name;
}

function convertConstant(checker: Checker, at: Span, operand: Expression, type: CType) {
  if (operand.kind === 'integer') {
    // As in GCC, a pointer is extended with its top bit.
    const value =
      operand.type.kind === 'pointer' ? BigInt.asIntN(64, operand.value) : operand.value;
    if (type.kind !== 'floating') return integer(at, value, type);
    const outcome = floats.fromInteger(floatingMode(checker), type.format, operand.value);
    return mayFold(checker, outcome, type) ? floating(at, outcome.value, type) : undefined;
  }
  if (operand.kind !== 'floating' || operand.type.kind !== 'floating') return undefined;
  const mode = floatingMode(checker);
  const { format } = operand.type;
  if (type.kind === 'integer') {
    const outcome = floats.toInteger(mode, format, operand.bits, widthOf(type), type.signed);
    return mayFold(checker, outcome, operand.type) ? integer(at, outcome.value, type) : undefined;
  }
  if (type.kind !== 'floating') return undefined;
  const outcome = floats.convert(mode, format, type.format, operand.bits);
  const folds = mayFold(checker, outcome, operand.type, type);
  return folds ? floating(at, outcome.value, type) : undefined;
}

/** Lowering computes in 64 bits what GCC computes in the width of a wide bit-field. */
function cutToPrecision(checker: Checker, value: Expression): Expression {
  const { type } = value;
  if (type.kind !== 'integer' || type.precision === undefined || type.signed) return value;
  const { start, end } = value;
  if (type.isBitPrecise || isMultiword(type)) return value;
  const right = integer(value, rangeOf(type).max, type);
  const { state } = checker.pragmas;
  return {
    kind: 'binary',
    type,
    start,
    end,
    caret: undefined,
    operator: '&',
    left: value,
    right,
    state,
  };
}

/** A scalar as something to branch on. */
export function condition(checker: Checker, value: Expression): Condition {
  if (value.type.kind === 'floating' || isMultiword(value.type)) return isNonZero(checker, value);
  const known = checker.requiresConstant && isNonNullAddress(checker, value);
  return known ? asExtension(truthValue(value, true)) : value;
}

function isNonZero(checker: Checker, value: Expression): Expression {
  return compare(checker, value, 'ne', value, convert(checker, integer(value, 0), value.type));
}

function toTruthValue(checker: Checker, value: Expression): Expression {
  const already = value.kind === 'compare' || value.kind === 'logical' || isBool(value.type);
  return already ? value : isNonZero(checker, value);
}

export function not(at: Span, operand: Condition): Expression {
  if (operand.kind === 'integer')
    return foldedFrom(truthValue(at, operand.value === 0n), [operand]);
  return { kind: 'unary', type: intType, start: at.start, end: at.end, operator: '!', operand };
}

export function unary(
  checker: Checker,
  at: Span,
  operator: '-' | '~',
  operand: Expression,
): Expression {
  const { type } = operand;
  if (type.kind === 'complex') return complexUnary(checker, at, operator, operand, type);
  if (operand.kind === 'integer') {
    const exact = operator === '-' ? -operand.value : ~operand.value;
    const result = integerResult(checker, at, exact, type);
    return operand.category ? foldedFrom(result, [operand]) : result;
  }
  if (operand.kind === 'floating') {
    const signBit = 1n << BigInt(8 * sizeOfType(type) - 1);
    const digits = operand.digits && `-${operand.digits}`;
    const bits = operand.bits ^ signBit;
    if (digits && type.kind === 'floating') {
      checker.options.onLiteral?.(operand.start, type.format, bits);
    }
    return foldedFrom(floating(at, bits, type, digits), [operand]);
  }
  const { start, end } = at;
  return cutToPrecision(checker, { kind: 'unary', type, start, end, operator, operand });
}

function integerResult(checker: Checker, at: Span, exact: bigint, type: CType): Expression {
  const result = integer(at, exact, type);
  if (type.kind === 'integer' && type.signed && result.value !== exact) {
    reportIfLive(checker, at, messages.integerOverflow(result.value, quoteType(type)));
    if (!checker.isDead) return asExtension(result);
  }
  return result;
}

/** Beyond the width of every type. */
const longestShift = 1n << 16n;

const integerOperations: Record<BinaryOperator, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << (b < longestShift ? b : longestShift),
  '>>': (a, b) => a >> (b < longestShift ? b : longestShift),
};

export function binary(
  checker: Checker,
  at: Operator,
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
): Expression {
  const { type } = left;
  if (left.kind === 'integer' && right.kind === 'integer' && isDefinedFor(operator, right.value)) {
    const exact = integerOperations[operator](left.value, right.value);
    const result =
      operator === '<<' ? integer(at, exact, type) : integerResult(checker, at, exact, type);
    const shiftsTooFar =
      (operator === '<<' || operator === '>>') && right.value >= 8 * sizeOfType(type);
    return shiftsTooFar && !checker.isDead
      ? asExtension(result)
      : foldedFrom(result, [left, right]);
  }
  if (left.kind === 'floating' && right.kind === 'floating' && type.kind === 'floating') {
    const mode = floatingMode(checker);
    const outcome = floats.operate(mode, type.format, operator, left.bits, right.bits);
    const folds = mayFold(checker, outcome, type) && !mayBeFused(checker, operator, type);
    if (folds) return foldedFrom(floating(at, outcome.value, type), [left, right]);
  }
  const { start, end, caret } = at;
  const { state } = checker.pragmas;
  const node = { kind: 'binary', type, start, end, caret, operator, left, right, state } as const;
  return cutToPrecision(checker, node);
}

/** Fusing shows even with an exact product: `-(a*b + c)` is then negated before it is rounded. */
function mayBeFused(checker: Checker, operator: BinaryOperator, type: CType): boolean {
  const { pragmas, requiresConstant } = checker;
  return operator === '*' && pragmas.state.contract && isDecimalType(type) && !requiresConstant;
}

function isDefinedFor(operator: BinaryOperator, right: bigint): boolean {
  if (operator === '/' || operator === '%') return right !== 0n;
  return right >= 0n || (operator !== '<<' && operator !== '>>');
}

/** The orders for which each condition holds; 2 stands for unordered. */
const ordersOf: Record<Comparison['condition'], readonly number[]> = {
  eq: [0],
  ne: [-1, 1, 2],
  lt: [-1],
  le: [-1, 0],
  gt: [1],
  ge: [0, 1],
  lg: [-1, 1],
  unordered: [2],
};

export function compare(
  checker: Checker,
  at: Operator,
  condition: Comparison['condition'],
  left: Expression,
  right: Expression,
  signalling = false,
): Expression {
  if (left.type.kind === 'complex' || right.type.kind === 'complex') {
    return complexEquality(checker, at, condition === 'eq', left, right);
  }
  const order = constantOrder(checker, left, right, signalling);
  if (order !== undefined) {
    return foldedFrom(truthValue(at, ordersOf[condition].includes(order)), [left, right]);
  }
  const { start, end, caret } = at;
  return { kind: 'compare', type: intType, start, end, caret, condition, signalling, left, right };
}

function constantOrder(checker: Checker, left: Expression, right: Expression, signalling: boolean) {
  if (left.kind === 'integer' && right.kind === 'integer') {
    return Math.sign(Number(left.value - right.value));
  }
  const { type } = left;
  if (left.kind === 'floating' && right.kind === 'floating' && type.kind === 'floating') {
    const mode = floatingMode(checker);
    const outcome = floats.compare(mode, type.format, left.bits, right.bits, signalling);
    return mayFold(checker, outcome, type) ? Number(outcome.value) : undefined;
  }
  const comparesAddresses = checker.requiresConstant && type.kind === 'pointer';
  return comparesAddresses ? compareAddresses(checker, left, right) : undefined;
}

/** Whether `operand` keeps those after it from being evaluated. */
export function shortCircuits(operator: Logical['operator'], operand: Condition): boolean {
  return operand.kind === 'integer' && (operand.value !== 0n) === (operator === '||');
}

export function logical(
  at: Span,
  operator: Logical['operator'],
  operands: readonly Condition[],
): Expression {
  const first = operands.findIndex(
    (operand) => operand.kind !== 'integer' || shortCircuits(operator, operand),
  );
  if (first < 0) return foldedFrom(truthValue(at, operator === '&&'), operands);
  if (operands[first].kind === 'integer') {
    return foldedFrom(truthValue(at, operator === '||'), operands);
  }
  return { kind: 'logical', type: intType, start: at.start, end: at.end, operator, operands };
}

export function choose(
  at: Span,
  condition: Condition,
  whenTrue: Expression,
  otherwise: Expression,
): Expression {
  if (condition.kind === 'integer') {
    const chosen = condition.value === 0n ? otherwise : whenTrue;
    // On its own it could be fused with its neighbours, which it cannot under any other condition.
    if (chosen.kind !== 'binary' || !isDecimalType(chosen.type)) {
      return foldedFrom(chosen, [condition, whenTrue, otherwise]);
    }
  }
  const { start, end } = at;
  return { kind: 'conditional', type: whenTrue.type, start, end, condition, whenTrue, otherwise };
}

export function offset(
  at: Operator,
  left: Expression,
  right: Expression,
  scale: number,
): Expression {
  const { type } = left;
  if (left.kind === 'integer' && right.kind === 'integer') {
    return asExtension(integer(at, left.value + right.value * BigInt(scale), type));
  }
  const { start, end, caret } = at;
  return { kind: 'offset', type, start, end, caret, left, right, scale, bound: undefined };
}
