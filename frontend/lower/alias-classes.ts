// Alias classes for type-based alias analysis (6.5p7). The classes are coarser than GCC's, and an
// lvalue that shows any sign of punning has none.

import type { AliasClass, ScalarClass } from '../../ir/values.ts';
import type { Expression, Lvalue, MemberAccess } from '../check/tree.ts';
import { compatibleUnqualified } from '../types/compatible.ts';
import { alignOfType } from '../types/layout.ts';
import { type CType, isVolatile } from '../types/types.ts';

const integerClasses: Partial<Record<number, ScalarClass>> = { 2: 'i16', 4: 'i32', 8: 'i64' };

export function aliasClassOf(lvalue: Lvalue): AliasClass | undefined {
  const { type } = lvalue;
  const isByte = type.kind === 'integer' && type.size === 1;
  // A character may be part of any object, unless it is a member in its own right.
  const scalar = isByte && lvalue.kind === 'member' ? 'i8' : classOfType(type);
  if (!scalar || isVolatile(type) || !isPlainPath(lvalue)) return undefined;
  const member = memberHolding(lvalue);
  return member ? `${scalar}.${member.offset}` : scalar;
}

/** The member that the lvalue is, or is an element of. */
function memberHolding(lvalue: Expression): MemberAccess['member'] | undefined {
  if (lvalue.kind === 'member') return lvalue.member;
  if (lvalue.kind !== 'dereference') return undefined;
  let { pointer } = lvalue;
  while (pointer.kind === 'offset') pointer = pointer.left;
  if (pointer.kind !== 'address' || pointer.lvalue.type.kind !== 'array') return undefined;
  // An array of no length often marks a place, and overlaps the members after it.
  return pointer.lvalue.type.length === 0 ? undefined : memberHolding(pointer.lvalue);
}

function classOfType(type: CType): ScalarClass | undefined {
  if (type.kind === 'pointer') return 'pointer';
  if (type.kind === 'floating') return type.format;
  return type.kind === 'integer' ? integerClasses[type.size] : undefined;
}

/** Follows an lvalue back to a variable, or to a pointer that was loaded or returned. */
function isPlainPath(lvalue: Lvalue): boolean {
  let part: Expression = lvalue;
  while (!mayAlias(part.type)) {
    switch (part.kind) {
      case 'entity':
        return true;
      case 'load':
      case 'call':
      case 'update':
        return part.type.kind === 'pointer';
      case 'member':
        if (!isPlainMember(part)) return false;
        part = part.record;
        break;
      case 'dereference':
        part = part.pointer;
        break;
      case 'offset':
        part = part.left;
        break;
      case 'address':
        part = part.lvalue;
        break;
      case 'convert':
        if (!haveSameTarget(part.type, part.operand.type)) return false;
        part = part.operand;
        break;
      default:
        return false;
    }
  }
  return false;
}

function mayAlias(type: CType): boolean {
  if (type.kind === 'record' && type.definition.mayAlias) return true;
  if (type.kind === 'integer' && type.enumeration?.mayAlias) return true;
  return type.mayAlias === true;
}

function isPlainMember({ record: { type }, member }: MemberAccess): boolean {
  if (type.kind !== 'record' || type.definition.keyword === 'union') return false;
  const isPacked =
    type.definition.layout?.hasPackedMember || member.align < alignOfType(member.type);
  return !isPacked && !member.bitField;
}

function haveSameTarget(a: CType, b: CType): boolean {
  if (a.kind !== 'pointer' || b.kind !== 'pointer' || mayAlias(b.target)) return false;
  return compatibleUnqualified(a.target, b.target);
}
