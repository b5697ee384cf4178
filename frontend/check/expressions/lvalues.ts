// Questions about the expressions that have an address.

import { alignAtOffset, alignOfType, sizeOfType } from '../../types/layout.ts';
import type { BitField } from '../../types/types.ts';
import type { Entity, Expression, Lvalue } from '../tree.ts';

export function isPlace(expression: Expression): expression is Lvalue {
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

/** 6.3.2.1p1. A member of a value, such as `f().x`, is a place but not an lvalue. */
export function isLvalue(expression: Expression): expression is Lvalue {
  return isPlace(wholeObject(expression)) && expression.type.kind !== 'function';
}

export function entityOf(expression: Expression): Entity | undefined {
  return expression.kind === 'entity' ? expression.entity : undefined;
}

export function bitFieldOf(expression: Expression): BitField | undefined {
  return expression.kind === 'member' ? expression.member.bitField : undefined;
}

/**
 * The alignment that a place, or the unit of a bit-field, is sure to have. Inside a packed record
 * it may be below that of the type, and the processor traps on a misaligned access.
 */
export function alignmentOfPlace(place: Expression): number {
  switch (place.kind) {
    case 'member':
      return alignAtOffset(alignmentOfPlace(place.record), place.member.offset);
    case 'load':
      return alignmentOfPlace(place.place);
    case 'dereference':
      return alignmentOfTarget(place.pointer, alignOfType(place.type));
    default:
      return alignOfType(place.type);
  }
}

/** An element of an array is no better aligned than the array. */
function alignmentOfTarget(pointer: Expression, natural: number): number {
  let base = pointer;
  while (base.kind === 'offset') base = base.left;
  if (base.kind !== 'address' || base.type.kind !== 'pointer') return natural;
  const step = sizeOfType(base.type.target);
  return Math.min(natural, alignAtOffset(alignmentOfPlace(base.place), step));
}
