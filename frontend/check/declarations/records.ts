// Structures and unions (6.7.2.1).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { widthOf } from '../../types/arithmetic.ts';
import { layOutRecord, type MemberDeclaration, memberNames } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import {
  type CType,
  invalidType,
  isAtomic,
  isComplete,
  isVariableLength,
  recordType,
} from '../../types/types.ts';
import { type Checker, isLost, report } from '../context.ts';
import { checkIntegerConstant } from '../expressions/expressions.ts';
import { warnOfLowAlignment, warnOfSpecifiers } from '../warnings/constraints.ts';
import { readAttributes } from './attributes.ts';
import { checkStaticAssertion } from './declarations.ts';
import { checkDeclarator, objectSizeLimit } from './declarators.ts';
import { applyPragma } from './pragmas.ts';
import { checkSpecifiers } from './specifiers.ts';
import { definitionToRepeat, resolveTag, settleRedefinition } from './tags.ts';
import { canBeTransparent } from './transparent.ts';

export function checkRecord(
  checker: Checker,
  at: Syntax.RecordSpecifier,
  standsAlone: boolean,
): CType {
  const use = at.members ? 'definition' : standsAlone ? 'declaration' : 'reference';
  const earlier = at.members && definitionToRepeat(checker, at);
  const type = resolveTag(checker, at, use, () => {
    const definition = {
      keyword: at.kind,
      tag: at.tag?.text,
      layout: undefined,
      isStructural: checker.options.isC23,
      isTransparent: undefined,
      mayAlias: undefined,
    };
    return recordType(definition);
  });
  if (!at.members && !isComplete(type) && at.tag && isLost(checker, at.tag.text))
    return invalidType;
  if (!at.members || type.kind !== 'record') return type;
  const members: MemberDeclaration[] = [];
  for (const item of at.members) {
    if (item.kind === 'pragma') applyPragma(checker, item);
    else if (item.kind === 'staticAssert') checkStaticAssertion(checker, item);
    else for (const member of checkMembers(checker, item)) members.push(member);
  }
  checkNames(checker, members);
  checkFlexibleMember(checker, at, members);
  const { packed, align, mayAlias, transparent } = readAttributes(checker, at.attributes);
  const layout = layOutRecord(at.kind, members, { packed, align, limit: checker.packLimit });
  type.definition.layout = layout;
  type.definition.mayAlias = mayAlias;
  type.definition.isTransparent = transparent && canBeTransparent(checker, at.tag ?? at, type);
  if (layout.size <= objectSizeLimit) return settleRedefinition(checker, at, earlier, type);
  report(checker, at.tag ?? at, messages.typeTooLarge(objectSizeLimit));
  type.definition.layout = layOutRecord(at.kind, []);
  return invalidType;
}

function checkMembers(checker: Checker, at: Syntax.MemberDeclaration): MemberDeclaration[] {
  const specified = checkSpecifiers(checker, at.specifiers);
  const hasBitField = at.declarators.some(({ width }) => width);
  warnOfSpecifiers(checker, at.specifiers, hasBitField ? 'a bit-field' : 'a member');
  const [storage] = at.specifiers.storage;
  if (storage) report(checker, storage, messages.misplacedSpecifier(storage.word, 'a member'));
  if (at.declarators.length === 0) {
    // 6.7.2.1p13
    const [written] = at.specifiers.types;
    const { type, attributes } = specified;
    const isAnonymous =
      type.kind === 'record' && written.kind === type.definition.keyword && !type.definition.tag;
    if (isAnonymous)
      return [
        { name: undefined, type, place: at, align: attributes.align, packed: attributes.packed },
      ];
    report(checker, at, messages.declaresNothing());
  }
  return at.declarators.map(({ declarator, width }) => {
    const { name, type, attributes } = checkDeclarator(checker, specified, declarator);
    const place = name ?? width ?? at;
    warnOfLowAlignment(checker, place, specified, type);
    return {
      name: name?.text,
      type: memberType(checker, place, name?.text, type),
      place,
      width: width && checkWidth(checker, width, name, type),
      align: attributes.align,
      packed: attributes.packed,
    };
  });
}

/** 6.7.2.1p3, p9 */
function memberType(checker: Checker, at: Span, name: string | undefined, type: CType): CType {
  if (isVariableLength(type)) report(checker, at, messages.variableLengthMember());
  else if (type.kind === 'function') report(checker, at, messages.functionMember(name));
  else if (isComplete(type) || type.kind === 'array') return type;
  else report(checker, at, messages.incompleteType('member', name, quoteType(type)));
  return invalidType;
}

/** 6.7.2.1p4, p5 */
function checkWidth(
  checker: Checker,
  at: Syntax.Expression,
  name: Syntax.Name | undefined,
  type: CType,
) {
  const width = checkIntegerConstant(checker, at, 'bit-field width')?.value;
  if (width === undefined || type.kind === 'invalid') return undefined;
  const least = name ? 1 : 0;
  if (type.kind !== 'integer' || isAtomic(type))
    report(checker, name ?? at, messages.bitFieldType(name?.text, quoteType(type)));
  else if (width >= least && width <= widthOf(type)) return Number(width);
  else report(checker, at, messages.bitFieldWidth(name?.text, width, least, widthOf(type)));
  return undefined;
}

function checkNames(checker: Checker, members: readonly MemberDeclaration[]): void {
  const seen = new Map<string, Span>();
  for (const { name, type, place } of members) {
    for (const held of name === undefined ? memberNames(type) : [name]) {
      const earlier = seen.get(held);
      const note = earlier && { place: earlier, message: messages.previousDeclaration() };
      if (note) report(checker, place, messages.duplicateMember(held), note);
      seen.set(held, place);
    }
  }
}

/** 6.7.2.1p18 */
function checkFlexibleMember(
  checker: Checker,
  at: Syntax.RecordSpecifier,
  members: readonly MemberDeclaration[],
) {
  members.forEach(({ name, type, place }, index) => {
    if (type.kind !== 'array' || type.length !== undefined) return;
    const isLast = at.kind === 'struct' && index > 0 && index === members.length - 1;
    if (!isLast) report(checker, place, messages.misplacedFlexibleMember(name));
    else if (members.slice(0, -1).every((each) => !each.name && each.width !== undefined)) {
      report(checker, place, messages.flexibleMemberAlone());
    }
  });
}
