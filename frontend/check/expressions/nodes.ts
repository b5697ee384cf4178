// Constructors for the nodes that are never folded. They take operands that are already right.

import type { Span } from '../../../diagnostics/source.ts';
import { wrap } from '../../types/arithmetic.ts';
import { alignOfType } from '../../types/layout.ts';
import {
  type ComplexType,
  type CType,
  type FunctionType,
  intType,
  unqualified,
  voidType,
} from '../../types/types.ts';
import type { Checker } from '../context.ts';
import { newFacts } from '../facts.ts';
import type {
  Block,
  Call,
  Category,
  ComplexValue,
  ConstantRounding,
  Entity,
  EntityReference,
  Expression,
  FloatingConstant,
  FunctionEntity,
  IntegerConstant,
  Lvalue,
  Statement,
  Variable,
} from '../tree.ts';
import { markReassigned } from './lvalues.ts';

/** `value` is reduced to the range of the type. */
export function integer(
  at: Span,
  value: bigint | number,
  type: CType = intType,
  category?: Category,
): IntegerConstant {
  const exact = typeof value === 'bigint' ? value : BigInt(value);
  const held = type.kind === 'integer' ? wrap(exact, type) : BigInt.asUintN(64, exact);
  return exactInteger(at, held, type, category);
}

/** `value` is within the range of the type. */
export function exactInteger(
  { start, end }: Span,
  value: bigint,
  type: CType,
  category?: Category,
  fieldWidth?: number,
): IntegerConstant {
  return { kind: 'integer', type, start, end, category, value, fieldWidth };
}

export function truthValue(at: Span, holds: boolean): IntegerConstant {
  return exactInteger(at, holds ? 1n : 0n, intType);
}

export function floating(
  { start, end }: Span,
  bits: bigint,
  type: CType,
  digits?: string,
  category?: Category,
): FloatingConstant {
  return { kind: 'floating', type, start, end, category, bits, digits };
}

export function complex(
  at: Span,
  type: ComplexType,
  real: Expression,
  imaginary: Expression,
): ComplexValue {
  return { kind: 'complex', type, start: at.start, end: at.end, parts: [real, imaginary] };
}

export function isConstant(value: Expression): value is IntegerConstant | FloatingConstant {
  return value.kind === 'integer' || value.kind === 'floating';
}

/** A constant, real or complex. */
export function isNumber(value: Expression): boolean {
  return value.kind === 'complex' ? value.parts.every(isConstant) : isConstant(value);
}

/** Marks a value that is folded although 6.6 does not make it a constant. */
export function asExtension(value: Expression): Expression {
  return isConstant(value) ? inCategory(value, 'extension') : value;
}

export function inCategory(constant: IntegerConstant | FloatingConstant, category: Category) {
  const { type } = constant;
  return constant.kind === 'integer'
    ? exactInteger(constant, constant.value, type, category, constant.fieldWidth)
    : floating(constant, constant.bits, type, constant.digits, category);
}

export function reference(at: Span, entity: Entity): EntityReference {
  return { kind: 'entity', type: entity.type, start: at.start, end: at.end, entity };
}

export function load(lvalue: Lvalue): Expression {
  return {
    kind: 'load',
    type: unqualified(lvalue.type),
    start: lvalue.start,
    end: lvalue.end,
    lvalue,
  };
}

export function dereference(at: Span, pointer: Expression, type: CType): Lvalue {
  return { kind: 'dereference', type, start: at.start, end: at.end, pointer };
}

export function assign(at: Span, target: Lvalue, value: Expression): Expression {
  const { start, end } = at;
  const type = unqualified(target.type);
  markReassigned(target);
  return { kind: 'assign', type, start, end, caret: undefined, target, value, isPostfix: false };
}

export function sequence(at: Span, effects: readonly Expression[], value: Expression): Expression {
  if (effects.length === 0) return value;
  return { kind: 'sequence', type: value.type, start: at.start, end: at.end, effects, value };
}

/** `operand`, evaluated for its effects alone. */
export function discard(checker: Checker, at: Span, operand: Expression): Expression {
  const { start, end } = at;
  const { state } = checker.pragmas;
  return { kind: 'convert', type: voidType, start, end, operand, state, isCast: true };
}

export function newVariable(
  place: Span,
  name: string,
  type: CType,
  storage: Variable['storage'],
): Variable {
  const align = alignOfType(type);
  return {
    kind: 'variable',
    name,
    place,
    symbol: name,
    isUsed: false,
    facts: newFacts(),
    type,
    storage,
    align,
    isThreadLocal: false,
    isLabel: false,
    isAddressed: false,
    isReassigned: false,
  };
}

export function temporary(at: Span, type: CType): Variable {
  return newVariable(at, '', type, 'automatic');
}

export function newFunction(place: Span, name: string, type: FunctionType): FunctionEntity {
  return {
    kind: 'function',
    name,
    place,
    symbol: name,
    isUsed: false,
    facts: newFacts(),
    type,
    noReturn: false,
    returnsTwice: false,
  };
}

/** `operands` are already converted. */
export function callNode(
  { start, end }: Span,
  type: CType,
  callee: Expression,
  signature: FunctionType,
  operands: readonly Expression[],
  rounding?: ConstantRounding,
): Call {
  return {
    kind: 'call',
    type,
    start,
    end,
    callee,
    signature,
    operands,
    decimalRounding: rounding?.decimalRounding,
    binaryRounding: rounding?.binaryRounding,
  };
}

/** An expression that may be used many times for `value`, which `effects` evaluates once. */
export function hold(value: Expression, effects: Expression[]): Expression {
  if (isNumber(value) || value.kind === 'invalid') return value;
  const lvalue = reference(value, temporary(value, value.type));
  effects.push(assign(value, lvalue, value));
  return load(lvalue);
}

export function evaluate(expression: Expression): Statement {
  return { kind: 'expression', start: expression.start, end: expression.end, expression };
}

export function block(
  at: Span,
  statements: readonly Statement[],
  release?: Variable,
  scope?: Block['scope'],
  hasEntry = false,
): Block {
  return { kind: 'block', start: at.start, end: at.end, statements, release, scope, hasEntry };
}
