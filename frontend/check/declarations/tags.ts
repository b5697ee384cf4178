// Which type a tag names (6.7.2.3).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { compatible } from '../../types/compatible.ts';
import { isComplete } from '../../types/types.ts';
import { type Checker, report } from '../context.ts';
import { lookUpTag, setTag, type Tag } from '../scope.ts';

/**
 * Finds the tag, or declares it with the type that `create` makes. A definition, and a declaration
 * that stands alone, look in the innermost scope only. After an error the type is a fresh one.
 */
export function resolveTag(
  checker: Checker,
  at: Syntax.RecordSpecifier | Syntax.EnumSpecifier,
  use: 'definition' | 'declaration' | 'reference',
  create: () => Tag['type'],
): Tag['type'] {
  const { kind: keyword, tag: name } = at;
  if (!name) return create();
  const { scope } = checker;
  const isDefined = use === 'definition';
  const found = use === 'reference' ? lookUpTag(scope, name.text) : scope.tags.get(name.text);
  if (!found) {
    if (scope.kind === 'prototype' && !(isDefined && checker.options.isC23))
      report(checker, name, messages.tagInPrototype(keyword, name.text));
    const type = create();
    setTag(scope, name.text, { keyword, type, place: name, isDefined });
    return type;
  }
  if (found.keyword !== keyword) {
    const note = { place: found.place, message: messages.previousDeclaration() };
    report(checker, name, messages.wrongTag(name.text, found.keyword, keyword), note);
    return isDefined ? create() : found.type;
  }
  if (isDefined && definitionToRepeat(checker, at)) return create();
  if (isDefined && found.isDefined) {
    const note = { place: found.place, message: messages.previousDefinition() };
    report(checker, name, messages.redefinition(`${keyword} ${name.text}`), note);
    return create();
  }
  if (isDefined) Object.assign(found, { isDefined, place: name });
  return found.type;
}

/** C23 6.7.3.4p1: a complete type may be defined again in its scope, with the same contents. */
export function definitionToRepeat(
  { options, scope }: Checker,
  { kind, tag }: Syntax.RecordSpecifier | Syntax.EnumSpecifier,
): Tag | undefined {
  const found = options.isC23 && tag ? scope.tags.get(tag.text) : undefined;
  const isRepeated = found?.keyword === kind && found.isDefined && isComplete(found.type);
  return isRepeated ? found : undefined;
}

/** The type that a definition gives: that of the `earlier` one, if it repeats that. */
export function settleRedefinition(
  checker: Checker,
  at: Syntax.RecordSpecifier | Syntax.EnumSpecifier,
  earlier: Tag | undefined,
  type: Tag['type'],
): Tag['type'] {
  if (!earlier || !at.tag) return type;
  if (compatible(earlier.type, type)) return earlier.type;
  const note = { place: earlier.place, message: messages.previousDefinition() };
  report(checker, at.tag, messages.differentRedefinition(`${at.kind} ${at.tag.text}`), note);
  return type;
}
