// Questions about the expressions that have an address.

import { alignAtOffset, alignOfType, sizeOfType } from '../../types/layout.ts';
import type { BitField } from '../../types/types.ts';
import type { Entity, Expression, Lvalue } from '../tree.ts';

export function isLvalueNode(expression: Expression): expression is Lvalue {
  switch (expression.kind) {
    case 'string':
    case 'entity':
    case 'dereference':
    case 'member':
    case 'compound':
      return true;
    default:
      return false;
  }
}

/** The object that `expression` is a member of, at any depth, or else `expression` itself. */
export function wholeObject(expression: Expression): Expression {
  let whole = expression;
  while (whole.kind === 'member') whole = whole.record;
  return whole;
}

/** 6.3.2.1p1. A member of a value, such as `f().x`, is an `Lvalue` node but not C's lvalue. */
export function isLvalue(expression: Expression): expression is Lvalue {
  return isLvalueNode(wholeObject(expression)) && expression.type.kind !== 'function';
}

export function entityOf(expression: Expression): Entity | undefined {
  return expression.kind === 'entity' ? expression.entity : undefined;
}

export function markAddressed(lvalue: Expression): void {
  const entity = entityOf(wholeObject(lvalue));
  if (entity?.kind === 'variable') entity.isAddressed = true;
}

export function markReassigned(lvalue: Lvalue): void {
  if (lvalue.kind === 'entity' && lvalue.entity.kind === 'variable') {
    lvalue.entity.isReassigned = true;
  }
}

export function bitFieldOf(expression: Expression): BitField | undefined {
  return expression.kind === 'member' ? expression.member.bitField : undefined;
}

/**
 * The alignment that an lvalue, or the unit of a bit-field, is sure to have. Inside a packed record
 * it may be below that of the type, and the processor traps on a misaligned access.
 */
export function alignmentOfLvalue(lvalue: Expression): number {
  switch (lvalue.kind) {
    case 'member':
      return alignAtOffset(alignmentOfLvalue(lvalue.record), lvalue.member.offset);
    case 'load':
      return alignmentOfLvalue(lvalue.lvalue);
    case 'dereference':
      return alignmentOfTarget(lvalue.pointer, alignOfType(lvalue.type));
    default:
      return alignOfType(lvalue.type);
  }
}

/** An element of an array is no better aligned than the array. */
function alignmentOfTarget(pointer: Expression, natural: number): number {
  let base = pointer;
  while (base.kind === 'offset') base = base.left;
  if (base.kind !== 'address' || base.type.kind !== 'pointer') return natural;
  const step = sizeOfType(base.type.target);
  return Math.min(natural, alignAtOffset(alignmentOfLvalue(base.lvalue), step));
}
