// GNU's transparent unions. As a parameter, one takes an argument of any member's type, and travels
// as its first member does.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import { compatibleUnqualified } from '../../types/compatible.ts';
import { membersOf, sizeOfType, transparentMembers } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import { type CType, unqualified } from '../../types/types.ts';
import { type Checker, isInvalid, report } from '../context.ts';
import { convertFor, isNullPointer } from '../expressions/conversions.ts';
import { assign, load, newVariable, reference, sequence, temporary } from '../expressions/nodes.ts';
import type { Expression, Lvalue } from '../tree.ts';
import type { Prototype } from './declarators.ts';

export function canBeTransparent(checker: Checker, at: Span, type: CType): boolean {
  const [first] =
    type.kind === 'record' && type.definition.keyword === 'union' ? membersOf(type) : [];
  const isWord = first?.type.kind === 'integer' || first?.type.kind === 'pointer';
  if (isWord && !first.bitField && sizeOfType(first.type) === sizeOfType(type)) return true;
  report(checker, at, messages.cannotBeTransparent(quoteType(type)));
  return false;
}

function memberOf(record: Lvalue, index: number): Lvalue {
  const member = transparentMembers(record.type)[index];
  const { start, end } = record;
  return { kind: 'member', type: unqualified(member.type), start, end, record, member };
}

function suits(value: Expression, type: CType): boolean {
  const from = value.type;
  if (type.kind !== 'pointer') return compatibleUnqualified(from, type);
  if (isNullPointer(value)) return true;
  if (from.kind !== 'pointer') return false;
  const isUntyped = from.target.kind === 'void' || type.target.kind === 'void';
  return isUntyped || compatibleUnqualified(from.target, type.target);
}

/** Like `convertFor`, but the result has the type of the union's first member. */
export function passTransparently(
  checker: Checker,
  purpose: messages.Purpose,
  value: Expression,
  type: CType,
): Expression {
  const union = reference(value, temporary(value, type));
  const index = transparentMembers(type).findIndex((member) => suits(value, member.type));
  const target = index < 0 ? union : memberOf(union, index);
  const converted = convertFor(checker, purpose, value, target.type);
  if (isInvalid(converted)) return converted;
  return sequence(value, [assign(value, target, converted)], load(memberOf(union, 0)));
}

/** Has each such parameter arrive as its first member, and starts the function by storing that. */
export function receiveTransparently({ parameters, effects }: Prototype): void {
  for (const [index, parameter] of parameters.entries()) {
    if (transparentMembers(parameter.type).length === 0) continue;
    const { place } = parameter;
    const first = memberOf(reference(place, parameter), 0);
    parameters[index] = newVariable(place, '', first.type, 'automatic');
    effects.unshift(assign(place, first, load(reference(place, parameters[index]))));
  }
}
