// The binary operators (6.5.5 to 6.5.14).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { commonRealType, realTypeOf, widthOf } from '../../types/arithmetic.ts';
import { compatibleUnqualified } from '../../types/compatible.ts';
import { sizeOfType } from '../../types/layout.ts';
import { printType, quoteType } from '../../types/print.ts';
import {
  type CType,
  complexOf,
  isArithmetic,
  isComplete,
  isDecimalType,
  isMultiword,
  isReal,
  isVariableLength,
  longType,
  type PointerType,
} from '../../types/types.ts';
import { addressDistance } from '../constants/addresses.ts';
import {
  binary,
  compare,
  convert,
  logical,
  type Operator,
  offset,
  shortCircuits,
} from '../constants/fold.ts';
import { suffixFor } from '../constants/numbers.ts';
import { type Checker, invalid, isInvalid, reject, report, reportIfLive } from '../context.ts';
import type { Comparison, Expression, Logical } from '../tree.ts';
import { lintConversion } from '../warnings/conversions.ts';
import { lintComparison, lintPrecedence } from '../warnings/lint.ts';
import { complexArithmetic } from './complex.ts';
import { asCondition, isNullPointer, promote } from './conversions.ts';
import { checkValue } from './expressions.ts';
import { asExtension, integer } from './nodes.ts';
import { sizeExpression } from './sizes.ts';

type BinarySyntax = Syntax.ExpressionOf<'binary'>;

const conditions: Record<Syntax.ComparisonOperator, Comparison['condition']> = {
  '==': 'eq',
  '!=': 'ne',
  '<': 'lt',
  '<=': 'le',
  '>': 'gt',
  '>=': 'ge',
};

const comparisons: ReadonlySet<string> = new Set(Object.keys(conditions));

function isComparison(operator: string): operator is Syntax.ComparisonOperator {
  return comparisons.has(operator);
}

/** Takes the whole chain of left operands in one loop, from the innermost outwards. */
export function checkBinary(checker: Checker, outermost: BinarySyntax): Expression {
  const chain: BinarySyntax[] = [];
  let first: Syntax.Expression = outermost;
  for (; first.kind === 'binary'; first = first.left) chain.push(first);
  let result = checkValue(checker, first);
  for (let link = chain.pop(); link; link = chain.pop()) {
    const { operator } = link;
    lintPrecedence(checker, link);
    if (operator === '&&' || operator === '||') {
      const run = [link];
      while (chain.at(-1)?.operator === operator) run.push(...chain.splice(-1));
      result = checkLogical(checker, operator, result, run);
      continue;
    }
    const right = checkValue(checker, link.right);
    result = isComparison(operator)
      ? comparison(checker, link, operator, result, right)
      : arithmetic(checker, link, operator, result, right);
  }
  return result;
}

/** 6.5.13, 6.5.14 */
function checkLogical(
  checker: Checker,
  operator: Logical['operator'],
  first: Expression,
  run: readonly BinarySyntax[],
): Expression {
  const operands = [asCondition(checker, first)];
  const { isDead } = checker;
  for (const { right } of run) {
    checker.isDead ||= shortCircuits(operator, operands[operands.length - 1]);
    operands.push(asCondition(checker, checkValue(checker, right)));
  }
  checker.isDead = isDead;
  const whole = run[run.length - 1];
  return operands.some(isInvalid) ? invalid(whole) : logical(whole, operator, operands);
}

/** 6.3.1.8: both operands in their common type, each still real or complex as it was. */
export function convertToCommonType(
  checker: Checker,
  at: Operator,
  left: Expression,
  right: Expression,
  compares = false,
): [Expression, Expression] | undefined {
  const a = promote(checker, left);
  const b = promote(checker, right);
  const first = a.type;
  const second = b.type;
  if (first === second && first.kind === 'integer') return [a, b];
  const type =
    isArithmetic(first) &&
    isArithmetic(second) &&
    commonRealType(realTypeOf(first), realTypeOf(second));
  if (type) {
    // Mixed signs in a comparison have a warning of their own.
    if (!compares || type.kind !== 'integer') {
      lintConversion(checker, a, inDomainOf(first, type));
      lintConversion(checker, b, inDomainOf(second, type));
    }
    return [
      convert(checker, a, inDomainOf(first, type)),
      convert(checker, b, inDomainOf(second, type)),
    ];
  }
  // C23 6.5.1p9 and its like forbid mixing the two radixes.
  const [decimal, other] = isDecimalType(a.type) ? [a, b] : [b, a];
  const remedy =
    other.kind === 'floating' && other.digits
      ? messages.useDecimalSuffix(other.digits + suffixFor(decimal.type))
      : messages.useDecimalCast(printType(decimal.type));
  const message = messages.mixedRadixes(quoteType(a.type), quoteType(b.type));
  report(checker, at, message, { place: other, message: remedy });
  return undefined;
}

function inDomainOf(original: CType, type: CType): CType {
  return original.kind === 'complex' && type.kind === 'floating' ? complexOf(type) : type;
}

function rejectOperands(checker: Checker, at: Operator, operator: string, ...both: Expression[]) {
  const [left, right] = both.map(({ type }) => quoteType(type));
  return reject(checker, at, messages.invalidOperands(operator, left, right));
}

export function arithmetic(
  checker: Checker,
  at: Operator,
  operator: Syntax.ArithmeticOperator,
  left: Expression,
  right: Expression,
): Expression {
  if (isInvalid(left) || isInvalid(right)) return invalid(at);
  if (!isArithmetic(left.type) || !isArithmetic(right.type)) {
    const result = pointerArithmetic(checker, at, operator, left, right);
    return result ?? rejectOperands(checker, at, operator, left, right);
  }
  const bothIntegers = left.type.kind === 'integer' && right.type.kind === 'integer';
  if (!bothIntegers && !'+-*/'.includes(operator)) {
    return rejectOperands(checker, at, operator, left, right);
  }
  if (operator === '<<' || operator === '>>') return shift(checker, at, operator, left, right);
  if (bothIntegers && right.kind === 'integer' && right.value === 0n && '/%'.includes(operator)) {
    reportIfLive(checker, at, messages.divisionByZero());
  }
  const operands = convertToCommonType(checker, at, left, right);
  if (!operands) return invalid(at);
  const { type } = operands[operands[0].type.kind === 'complex' ? 0 : 1];
  if (type.kind === 'complex') return complexArithmetic(checker, at, operator, operands, type);
  return binary(checker, at, operator, operands[0], operands[1]);
}

/** 6.5.7: each operand is promoted on its own. */
function shift(
  checker: Checker,
  at: Operator,
  operator: '<<' | '>>',
  left: Expression,
  count: Expression,
): Expression {
  const value = promote(checker, left);
  if (count.kind === 'integer' && value.type.kind === 'integer') {
    if (count.value < 0n) reportIfLive(checker, at, messages.negativeShift());
    else if (count.value >= widthOf(value.type)) {
      reportIfLive(checker, at, messages.shiftTooFar(count.value, quoteType(value.type)));
    }
  }
  const word = isMultiword(count.type) ? convert(checker, count, longType) : count;
  return binary(checker, at, operator, value, promote(checker, word));
}

function objectPointer(type: CType): PointerType | undefined {
  return type.kind === 'pointer' && !type.isNullptr ? type : undefined;
}

/** 6.5.6 */
function pointerArithmetic(
  checker: Checker,
  at: Operator,
  operator: Syntax.ArithmeticOperator,
  left: Expression,
  right: Expression,
): Expression | undefined {
  const a = objectPointer(left.type);
  const b = objectPointer(right.type);
  if (operator === '+' && b && left.type.kind === 'integer') {
    return pointerArithmetic(checker, at, operator, right, left);
  }
  if (!a || (operator !== '+' && operator !== '-')) return undefined;
  if (right.type.kind === 'integer') {
    return pointerStep(checker, at, left, a, right, operator === '+' ? 1 : -1);
  }
  if (operator !== '-' || !b || !compatibleUnqualified(a.target, b.target)) return undefined;
  if (!canStep(checker, at, a)) return invalid(at);
  return pointerDifference(checker, at, left, right, stepSize(checker, at, a));
}

/** GNU C steps over `void` and functions a byte at a time. */
function canStep(checker: Checker, at: Operator, { target }: PointerType): boolean {
  if (isComplete(target) || target.kind === 'void' || target.kind === 'function') return true;
  report(checker, at, messages.incompleteStep(quoteType(target)));
  return false;
}

function stepSize(checker: Checker, at: Operator, { target }: PointerType): Expression {
  return convert(checker, sizeExpression(checker, at, target), longType);
}

/** `pointer`, which has the given type, moved by an integer number of elements. */
export function pointerStep(
  checker: Checker,
  at: Operator,
  pointer: Expression,
  type: PointerType,
  count: Expression,
  sign: 1 | -1,
): Expression {
  if (type.isNullptr) return rejectOperands(checker, at, '+', pointer, count);
  if (!canStep(checker, at, type)) return invalid(at);
  const index = convert(checker, count, longType);
  const { target } = type;
  if (!isVariableLength(target)) return offset(at, pointer, index, sign * sizeOfType(target));
  return offset(at, pointer, binary(checker, at, '*', index, stepSize(checker, at, type)), sign);
}

function pointerDifference(
  checker: Checker,
  at: Operator,
  left: Expression,
  right: Expression,
  size: Expression,
): Expression {
  const known = addressDistance(left, right);
  const [a, b] = [left, right].map((pointer) => convert(checker, pointer, longType));
  const bytes =
    known === undefined
      ? binary(checker, at, '-', a, b)
      : asExtension(integer(at, known, longType));
  if (size.kind !== 'integer') return binary(checker, at, '/', bytes, size);
  if (size.value === 0n) return reject(checker, at, messages.emptyStep());
  // The division is exact, so a shift will do even for a negative distance.
  const places = Math.log2(Number(size.value));
  if (!Number.isInteger(places)) return binary(checker, at, '/', bytes, size);
  return places === 0 ? bytes : binary(checker, at, '>>', bytes, integer(at, places));
}

/** 6.5.8, 6.5.9 */
function comparison(
  checker: Checker,
  at: Operator,
  operator: Syntax.ComparisonOperator,
  left: Expression,
  right: Expression,
): Expression {
  if (isInvalid(left) || isInvalid(right)) return invalid(at);
  const condition = conditions[operator];
  const isOrdering = operator !== '==' && operator !== '!=';
  const isNumeric = isOrdering ? isReal : isArithmetic;
  if (isNumeric(left.type) && isNumeric(right.type)) {
    const operands = convertToCommonType(checker, at, left, right, true);
    if (!operands) return invalid(at);
    lintComparison(checker, at, operator, left, right, operands[0].type);
    const signalling = isOrdering && operands[0].type.kind === 'floating';
    return compare(checker, at, condition, operands[0], operands[1], signalling);
  }
  const [pointer, other] = left.type.kind === 'pointer' ? [left, right] : [right, left];
  const { type } = pointer;
  const isComparable = other.type.kind === 'pointer' || other.type.kind === 'integer';
  const ordersNullptr = isOrdering && (isNullptr(left.type) || isNullptr(right.type));
  if (type.kind !== 'pointer' || !isComparable || ordersNullptr) {
    return rejectOperands(checker, at, operator, left, right);
  }
  if (!isNullPointer(other) && !(isNullPointer(pointer) && other.type.kind === 'pointer')) {
    warnOfPointerComparison(checker, at, type, other.type, isOrdering);
    if (isStringAddress(left) || isStringAddress(right))
      report(checker, at, messages.comparesStringAddress());
  }
  return compare(
    checker,
    at,
    condition,
    convert(checker, left, type),
    convert(checker, right, type),
  );
}

function isNullptr(type: CType): boolean {
  return type.kind === 'pointer' && type.isNullptr === true;
}

function isStringAddress(value: Expression): boolean {
  return value.kind === 'address' && value.lvalue.kind === 'string';
}

function warnOfPointerComparison(
  checker: Checker,
  at: Operator,
  a: PointerType,
  b: CType,
  isOrdering: boolean,
): void {
  if (b.kind !== 'pointer')
    report(checker, at, messages.comparesWithInteger(quoteType(a), quoteType(b)));
  else if (isOrdering || (a.target.kind !== 'void' && b.target.kind !== 'void')) {
    if (compatibleUnqualified(a.target, b.target)) return;
    report(checker, at, messages.comparesDistinctPointers(quoteType(a), quoteType(b)));
  }
}
