// Constructors for the nodes that are never folded. They take operands that are already right.

import type { Span } from '../../../diagnostics/source.ts';
import { wrap } from '../../types/arithmetic.ts';
import { alignOfType } from '../../types/layout.ts';
import { type ComplexType, type CType, intType, unqualified, voidType } from '../../types/types.ts';
import type { Checker } from '../context.ts';
import type {
  Block,
  ComplexValue,
  Entity,
  EntityReference,
  Expression,
  FloatingConstant,
  IntegerConstant,
  Lvalue,
  Statement,
  Variable,
} from '../tree.ts';
import { markReassigned } from './lvalues.ts';

export function integer(at: Span, value: bigint | number, type: CType = intType): IntegerConstant {
  const exact = BigInt(value);
  const held = type.kind === 'integer' ? wrap(exact, type) : BigInt.asUintN(64, exact);
  return { kind: 'integer', type, start: at.start, end: at.end, value: held };
}

export function truthValue(at: Span, holds: boolean): IntegerConstant {
  return integer(at, holds ? 1n : 0n);
}

export function floating(at: Span, bits: bigint, type: CType): FloatingConstant {
  return { kind: 'floating', type, start: at.start, end: at.end, bits };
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
  return isConstant(value) ? { ...value, category: 'extension' } : value;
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
  return { kind: 'assign', type, start, end, target, value, isPostfix: false };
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
    type,
    storage,
    align,
    isAddressed: false,
    isReassigned: false,
  };
}

export function temporary(checker: Checker, at: Span, type: CType): Variable {
  const variable = newVariable(at, '', type, 'automatic');
  checker.locals.push(variable);
  return variable;
}

/** An expression that may be used many times for `value`, which `effects` evaluates once. */
export function hold(checker: Checker, value: Expression, effects: Expression[]): Expression {
  if (isNumber(value) || value.kind === 'invalid') return value;
  const lvalue = reference(value, temporary(checker, value, value.type));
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
