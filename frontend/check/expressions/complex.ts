// Complex operators and conversions (6.3.1.6, 6.3.1.7, G.5), written out as operations on the real
// and imaginary parts. Those fold as any others do, and lowering only has to move pairs about.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import { sizeOfType } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import { type ComplexType, type CType, isArithmetic, qualified } from '../../types/types.ts';
import { complexOperation } from '../constants/floating.ts';
import {
  binary,
  choose,
  compare,
  convert,
  floatingMode,
  logical,
  mayFold,
  type Operator,
  unary,
} from '../constants/fold.ts';
import { type Checker, invalid, isInvalid, reject } from '../context.ts';
import type { BinaryOperator, Expression, MemberAccess } from '../tree.ts';
import { markSet, toValue } from './conversions.ts';
import { libraryCall } from './library-call.ts';
import { isLvalueNode } from './lvalues.ts';
import { complex, floating, hold, integer, isConstant, load, sequence } from './nodes.ts';

/** A real operand has no imaginary part, which is not the same as a zero one (G.5). */
type Parts = readonly [real: Expression, imaginary?: Expression];

function partOf(at: Span, record: Expression, { part }: ComplexType, index: number): MemberAccess {
  const size = sizeOfType(part);
  const [offset, align] = [index * size, size];
  const member = { name: undefined, type: part, offset, align, bitField: undefined, place: at };
  const type = qualified(part, record.type.qualifiers);
  return { kind: 'member', type, start: at.start, end: at.end, caret: undefined, record, member };
}

/**
 * The parts of `value`, which may be used many times once `effects` have run. The effects of an
 * operand join those of its operator, so that a long chain of operators makes no deep tree.
 */
function split(checker: Checker, value: Expression, effects: Expression[]): Parts {
  const { type } = value;
  if (value.kind === 'sequence') {
    for (const effect of value.effects) effects.push(effect);
    return split(checker, value.value, effects);
  }
  if (value.kind === 'complex') {
    return [hold(value.parts[0], effects), hold(value.parts[1], effects)];
  }
  const held = hold(value, effects);
  if (type.kind !== 'complex' || held.kind !== 'load') return [held];
  return [load(partOf(value, held.lvalue, type, 0)), load(partOf(value, held.lvalue, type, 1))];
}

function zero(checker: Checker, at: Span, type: CType): Expression {
  return convert(checker, integer(at, 0), type);
}

/** The real (0) or imaginary (1) part of an arithmetic value. */
export function valueOfPart(checker: Checker, at: Span, value: Expression, index: number) {
  const effects: Expression[] = [];
  const parts = split(checker, value, effects);
  return sequence(at, effects, parts[index] ?? zero(checker, at, value.type));
}

/** GNU `__real__` and `__imag__`, which give an lvalue if their operand is one. */
export function checkPart(
  checker: Checker,
  at: Span,
  operator: '__real__' | '__imag__',
  operand: Expression,
): Expression {
  const { type } = operand;
  const index = operator === '__real__' ? 0 : 1;
  if (isInvalid(operand)) return invalid(at);
  if (!isArithmetic(type)) {
    return reject(checker, at, messages.invalidOperand(operator, quoteType(type)));
  }
  if (type.kind !== 'complex' && index === 0) return operand;
  if (type.kind !== 'complex' || !isLvalueNode(operand)) {
    return valueOfPart(checker, at, toValue(checker, operand), index);
  }
  markSet(operand);
  return partOf(at, operand, type, index);
}

/** One of the two types is complex. */
export function convertComplex(checker: Checker, at: Span, value: Expression, type: CType) {
  const effects: Expression[] = [];
  const [real, imaginary] = split(checker, value, effects);
  if (type.kind !== 'complex') return sequence(at, effects, convert(checker, real, type, at));
  const to = (part: Expression = integer(at, 0)) => convert(checker, part, type.part);
  return sequence(at, effects, complex(at, type, to(real), to(imaginary)));
}

/** GNU `~` is the conjugate. */
export function complexUnary(
  checker: Checker,
  at: Span,
  operator: '-' | '~',
  operand: Expression,
  type: ComplexType,
): Expression {
  const effects: Expression[] = [];
  const [a, b = a] = split(checker, operand, effects);
  const real = operator === '-' ? unary(checker, at, '-', a) : a;
  return sequence(at, effects, complex(at, type, real, unary(checker, at, '-', b)));
}

export function complexEquality(
  checker: Checker,
  at: Operator,
  isEqual: boolean,
  left: Expression,
  right: Expression,
): Expression {
  const effects: Expression[] = [];
  const [a, b = zero(checker, at, a.type)] = split(checker, left, effects);
  const [c, d = zero(checker, at, c.type)] = split(checker, right, effects);
  const test = (x: Expression, y: Expression) => compare(checker, at, isEqual ? 'eq' : 'ne', x, y);
  return sequence(at, effects, logical(at, isEqual ? '&&' : '||', [test(a, c), test(b, d)]));
}

/** Each operand has the complex `type`, or that of its parts. */
export function complexArithmetic(
  checker: Checker,
  at: Operator,
  operator: BinaryOperator,
  [left, right]: readonly Expression[],
  type: ComplexType,
): Expression {
  const effects: Expression[] = [];
  const [a, b] = split(checker, left, effects);
  const [c, d] = split(checker, right, effects);
  const apply = (x: Expression, y: Expression) => binary(checker, at, operator, x, y);
  const result = (real: Expression, imaginary: Expression) =>
    sequence(at, effects, complex(at, type, real, imaginary));
  const scales = operator === '*' || operator === '/';
  const imaginary = b ?? zero(checker, at, type.part);
  if (!d) return result(apply(a, c), scales ? apply(imaginary, c) : imaginary);
  if (!scales) {
    return result(apply(a, c), b ? apply(b, d) : operator === '+' ? d : unary(checker, at, '-', d));
  }
  if (!b && operator === '*') return result(apply(a, c), apply(a, d));
  const operands = [a, imaginary, c, d];
  const value =
    foldExactly(checker, at, operator, operands, type) ??
    (operator === '*'
      ? product(checker, at, operands, type, effects)
      : helperCall(checker, at, 'div', operands, type));
  return sequence(at, effects, value);
}

function foldExactly(
  checker: Checker,
  at: Span,
  operator: '*' | '/',
  operands: readonly Expression[],
  type: ComplexType,
): Expression | undefined {
  const bits = operands.flatMap((each) => (each.kind === 'floating' ? [each.bits] : []));
  // Even where the result is exact, the steps that reach it at run time may raise flags.
  const isAllowed = checker.requiresConstant || !checker.pragmas.fenvAccess;
  if (bits.length < operands.length || !isAllowed) return undefined;
  const outcomes = complexOperation(floatingMode(checker), type.part.format, operator, bits);
  if (!outcomes?.every((outcome) => mayFold(checker, outcome, type.part))) return undefined;
  const isExtension = operands.some((each) => isConstant(each) && each.category === 'extension');
  const category = isExtension ? 'extension' : 'arithmetic';
  const [real, imaginary] = outcomes.map(
    ({ value }): Expression => floating(at, value, type.part, undefined, category),
  );
  return complex(at, type, real, imaginary);
}

/** The usual formula. If both its parts are NaNs, the library looks for a lost infinity (G.5.1). */
function product(
  checker: Checker,
  at: Operator,
  operands: readonly Expression[],
  type: ComplexType,
  effects: Expression[],
): Expression {
  const [a, b, c, d] = operands;
  const times = (x: Expression, y: Expression) => binary(checker, at, '*', x, y);
  const real = hold(binary(checker, at, '-', times(a, c), times(b, d)), effects);
  const imaginary = hold(binary(checker, at, '+', times(a, d), times(b, c)), effects);
  const nans = [real, imaginary].map((part) => compare(checker, at, 'unordered', part, part));
  const careful = helperCall(checker, at, 'mul', operands, type);
  return choose(at, logical(at, '&&', nans), careful, complex(at, type, real, imaginary));
}

/** A call of libgcc's `__muldc3` or one of its kin. */
function helperCall(
  checker: Checker,
  at: Span,
  operation: 'mul' | 'div',
  operands: readonly Expression[],
  type: ComplexType,
): Expression {
  const size = sizeOfType(type.part);
  const name = `__${operation}${size === 4 ? 's' : size === 8 ? 'd' : 't'}c3`;
  const { binaryRounding } = checker.pragmas.state;
  return libraryCall(checker, at, name, type, operands, { binaryRounding });
}
