// Compatible and composite types (6.2.7).

import { promoteArgument } from './arithmetic.ts';
import { transparentMembers } from './layout.ts';
import {
  amended,
  type CType,
  completed,
  type Enumeration,
  type FunctionType,
  isVariablyModified,
  type Member,
  type RecordDefinition,
  unqualified,
} from './types.ts';

export function compatible(a: CType, b: CType): boolean {
  if (a === b || a.kind === 'invalid' || b.kind === 'invalid') return true;
  return a.qualifiers === b.qualifiers && sameShape(completed(a), completed(b));
}

/** Compatible once the outermost qualifiers are set aside. */
export function compatibleUnqualified(a: CType, b: CType): boolean {
  return a === b || compatible(unqualified(a), unqualified(b));
}

/** 6.7p3: the same type, which a repeated typedef needs. No two variable lengths are the same. */
export function identical(a: CType, b: CType): boolean {
  if (!compatible(a, b)) return false;
  if (a.kind === 'integer' && b.kind === 'integer') return a.enumeration === b.enumeration;
  if (a.kind === 'pointer' && b.kind === 'pointer') return identical(a.target, b.target);
  if (a.kind === 'array' && b.kind === 'array') {
    return a.length === b.length && identical(a.element, b.element);
  }
  if (a.kind !== 'function' || b.kind !== 'function') return true;
  return (
    a.prototyped === b.prototyped &&
    identical(a.result, b.result) &&
    a.parameters.every(
      (type, index) => isVariablyModified(type) || identical(type, b.parameters[index]),
    )
  );
}

function sameShape(a: CType, b: CType): boolean {
  switch (a.kind) {
    case 'void':
    case 'invalid':
      return b.kind === a.kind;
    case 'integer':
      // 6.7.2.2p4: an enumeration is compatible with its underlying type, but with no other one.
      if (b.kind !== 'integer') return false;
      return a.enumeration && b.enumeration
        ? sameEnumeration(a.enumeration, b.enumeration)
        : a.name === b.name;
    case 'floating':
      return b.kind === 'floating' && a.format === b.format && a.name === b.name;
    case 'complex':
      return b.kind === 'complex' && sameShape(a.part, b.part);
    case 'pointer':
      return b.kind === 'pointer' && a.isNullptr === b.isNullptr && compatible(a.target, b.target);
    case 'array':
      // 6.7.6.2p6
      if (b.kind !== 'array' || !compatible(a.element, b.element)) return false;
      return typeof a.length !== 'number' || typeof b.length !== 'number' || a.length === b.length;
    case 'record':
      return b.kind === 'record' && sameRecord(a.definition, b.definition);
    case 'function':
      return b.kind === 'function' && compatible(a.result, b.result) && parametersAgree(a, b);
  }
}

/** 6.7.6.3p15 */
function parametersAgree(a: FunctionType, b: FunctionType): boolean {
  if (!a.prototyped || !b.prototyped) {
    const { variadic, parameters } = a.prototyped ? a : b;
    return !variadic && parameters.every((type) => compatible(type, promoteArgument(type)));
  }
  return (
    a.variadic === b.variadic &&
    a.parameters.length === b.parameters.length &&
    a.parameters.every((type, index) => parameterAgrees(type, b.parameters[index]))
  );
}

/** A transparent union agrees with each of its members. */
function parameterAgrees(a: CType, b: CType): boolean {
  return compatible(a, b) || holds(a, b) || holds(b, a);
}

function holds(union: CType, other: CType): boolean {
  return transparentMembers(union).some(({ type }) => compatible(type, other));
}

/**
 * The pairs of definitions that the comparison under way has met. They count as compatible, which
 * ends a recursion: if one pair is not, the whole comparison fails anyway.
 */
let assumed: Map<RecordDefinition, Set<RecordDefinition>> | undefined;

/** C23 6.2.7p1 */
function sameRecord(a: RecordDefinition, b: RecordDefinition): boolean {
  if (a === b || assumed?.get(a)?.has(b)) return true;
  return a.isStructural === true && a.tag !== undefined && a.tag === b.tag && sameMembers(a, b);
}

function sameMembers(a: RecordDefinition, b: RecordDefinition): boolean {
  const [first, second] = [a.layout, b.layout];
  if (a.keyword !== b.keyword || !first || !second) return false;
  if (first.size !== second.size || first.align !== second.align) return false;
  if (first.members.length !== second.members.length) return false;
  const outer = assumed;
  assumed ??= new Map();
  assumed.set(a, (assumed.get(a) ?? new Set<RecordDefinition>()).add(b));
  const result = first.members.every((member, index) => {
    // A union's members may come in any order.
    const named = a.keyword === 'union' && member.name && second.indexByName.get(member.name);
    return sameMember(member, second.members[typeof named === 'number' ? named : index]);
  });
  assumed = outer;
  return result;
}

function sameMember(a: Member, b: Member): boolean {
  const place = ({ name, offset, align, bitField }: Member) =>
    [name, offset, align, bitField?.shift, bitField?.width].join();
  if (place(a) !== place(b)) return false;
  if (a.name !== undefined || a.type.kind !== 'record' || b.type.kind !== 'record')
    return compatible(a.type, b.type);
  return (
    a.type.qualifiers === b.type.qualifiers && sameMembers(a.type.definition, b.type.definition)
  );
}

function sameEnumeration(a: Enumeration, b: Enumeration): boolean {
  if (a === b) return true;
  if (!a.isStructural || a.tag === undefined || a.tag !== b.tag || !a.underlying) return false;
  const contents = ({ underlying, isFixed, constants }: Enumeration) =>
    [
      underlying?.name,
      isFixed,
      ...constants.map(({ name, value }) => `${name}=${value}`).sort(),
    ].join();
  return contents(a) === contents(b);
}

/** 6.2.7p3: all that either of two compatible types says. */
export function composite(a: CType, b: CType): CType {
  if (a === b) return a;
  if (a.kind === 'pointer' && b.kind === 'pointer') {
    const target = composite(a.target, b.target);
    return target === a.target ? a : amended(a, { target });
  }
  if (a.kind === 'array' && b.kind === 'array') {
    const length = typeof b.length === 'number' ? b.length : (a.length ?? b.length);
    return amended(a, { element: composite(a.element, b.element), length });
  }
  if (a.kind === 'function' && b.kind === 'function') {
    const result = composite(a.result, b.result);
    if (!a.prototyped || !b.prototyped) return amended(a.prototyped ? a : b, { result });
    const parameters = a.parameters.map((type, index) => composite(type, b.parameters[index]));
    return amended(a, { result, parameters });
  }
  return a;
}
