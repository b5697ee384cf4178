// Binding names, and joining the declarations of one object or function (6.2.2, 6.7p3, 6.7p4).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { compatible, compatibleUnqualified, composite, identical } from '../../types/compatible.ts';
import { alignOfType } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import { amended, type CType, type FunctionType } from '../../types/types.ts';
import { neverReturns, returnsTwice } from '../builtins/library.ts';
import { type Checker, report } from '../context.ts';
import { newFunction, newVariable } from '../expressions/nodes.ts';
import { type Facts, InlineForm } from '../facts.ts';
import { type Binding, lookUp, removeName, setName } from '../scope.ts';
import type { Entity } from '../tree.ts';
import { type Attributes, merge } from './attributes.ts';
import type { CheckedSpecifiers } from './specifiers.ts';

function kindOfBinding(binding: Binding): string {
  return binding.kind === 'entity' ? binding.entity.kind : binding.kind;
}

/** 6.7p3: only an entity with linkage, or a typedef of the same type, may be declared again. */
export function bind(checker: Checker, name: Syntax.Name, binding: Binding): void {
  const earlier = checker.scope.names.get(name.text);
  setName(checker.scope, name.text, binding);
  if (!earlier || earlier.kind === 'invalid') return;
  const note = { place: earlier.place, message: messages.previousDeclaration() };
  if (earlier.kind === 'typedef' && binding.kind === 'typedef') {
    if (identical(earlier.type, binding.type)) return;
    const [before, now] = [earlier, binding].map(({ type }) =>
      quoteType(amended(type, { alias: undefined })),
    );
    const message = compatible(earlier.type, binding.type)
      ? messages.typedefChanges
      : messages.conflictingTypes;
    report(checker, name, message(name.text, now, before), note);
  } else if (kindOfBinding(earlier) !== kindOfBinding(binding)) {
    report(checker, name, messages.differentKind(name.text), note);
  } else if (
    earlier.kind !== 'entity' ||
    binding.kind !== 'entity' ||
    earlier.entity !== binding.entity
  ) {
    report(checker, name, messages.redefinition(name.text), note);
  }
}

function newLinked(
  checker: Checker,
  at: Span,
  name: string,
  type: CType,
  linkage: Facts['linkage'],
) {
  const entity =
    type.kind === 'function' ? newFunction(at, name, type) : newVariable(at, name, type, 'static');
  if (entity.kind === 'function' && linkage === 'external') {
    entity.noReturn = neverReturns(name);
    entity.returnsTwice = returnsTwice(name);
  }
  entity.facts.linkage = linkage;
  checker.linked.set(name, entity);
  checker.statics.push(entity);
  return entity;
}

/** The function that a call without a visible declaration means. */
export function implicitFunction(
  checker: Checker,
  at: Span,
  name: string,
  type: FunctionType,
): Entity {
  const known = checker.linked.get(name);
  if (!known) {
    const entity = newLinked(checker, at, name, type, 'external');
    entity.facts.isImplicit = true;
    return entity;
  }
  // A `__builtin_` name keeps its own type, however the program has declared the function.
  const isFull = known.kind === 'function' && (known.type.prototyped || !type.prototyped);
  const isSame =
    isFull && (!type.prototyped || known.type.parameters.length === type.parameters.length);
  if (isSame) return known;
  known.isUsed = true;
  const twin = newFunction(at, name, type);
  twin.symbol = known.symbol;
  twin.noReturn = neverReturns(name);
  return twin;
}

/** Declares a name that has linkage. After a conflict, the new declaration starts afresh. */
export function declareLinked(
  checker: Checker,
  specified: CheckedSpecifiers,
  name: Syntax.Name,
  type: CType,
): Entity {
  const word = specified.storage?.word;
  const isStatic = word === 'static' || specified.isConstexpr;
  let entity = checker.linked.get(name.text);
  if (entity && mergeTypes(checker, entity, name, type)) {
    const { facts } = entity;
    // 6.2.2p4, p5: `extern`, and a function, take the linkage that the name already has.
    const inherits = word === 'extern' || type.kind === 'function';
    const isConflict = isStatic
      ? facts.linkage === 'external'
      : !inherits && facts.linkage === 'internal';
    if (isConflict) {
      const note = { place: entity.place, message: previous(facts) };
      report(checker, name, messages.conflictingLinkage(name.text, isStatic), note);
    }
    const visible = lookUp(checker.scope, name.text);
    const isHidden = visible?.kind === 'entity' && visible.entity !== entity;
    if (isHidden && facts.linkage === 'internal' && type.kind !== 'function') {
      report(checker, name, messages.externOfHiddenStatic(name.text));
    }
    if (entity.kind === 'variable' && !entity.isThreadLocal === specified.isThreadLocal) {
      const note = { place: entity.place, message: previous(facts) };
      report(checker, name, messages.threadLocalInOnlyOne(name.text), note);
    }
    if (facts.isImplicit) entity.place = name;
    facts.isImplicit = false;
  } else {
    if (entity && lookUp(checker.scope, name.text)?.kind === 'entity')
      removeName(checker.scope, name.text);
    entity = newLinked(checker, name, name.text, type, isStatic ? 'internal' : 'external');
    if (entity.kind === 'variable') entity.isThreadLocal = specified.isThreadLocal;
  }
  bind(checker, name, { kind: 'entity', entity, place: name });
  return entity;
}

function previous(facts: Facts) {
  if (facts.isImplicit) return messages.previousImplicitDeclaration();
  return facts.state === 'defined' ? messages.previousDefinition() : messages.previousDeclaration();
}

/** Gives `entity` the composite type, or reports why `type` cannot be its type. */
function mergeTypes(checker: Checker, entity: Entity, name: Syntax.Name, type: CType): boolean {
  const { facts } = entity;
  const note = { place: entity.place, message: previous(facts) };
  if (type.kind === 'invalid' || entity.type.kind === 'invalid') return false;
  if ((entity.kind === 'function') !== (type.kind === 'function')) {
    report(checker, name, messages.differentKind(name.text), note);
    return false;
  }
  if (compatible(entity.type, type)) {
    if (!matchesOldStyle(facts, type))
      report(checker, name, messages.prototypeAfterOldStyle(name.text), note);
    Object.assign(entity, { type: composite(entity.type, type) });
    return true;
  }
  const types = [quoteType(type), quoteType(entity.type)] as const;
  // Like GCC, we only warn if the implicit declaration was of a `void` or library function.
  const isExcused =
    facts.isImplicit &&
    entity.kind === 'function' &&
    type.kind === 'function' &&
    (type.result.kind === 'void' || entity.type.prototyped);
  if (isExcused) entity.type = type;
  report(
    checker,
    name,
    (isExcused ? messages.conflictsWithImplicit : messages.conflictingTypes)(name.text, ...types),
    note,
  );
  return isExcused === true;
}

/** 6.7.6.3p15: a prototype that follows an old-style definition must agree with it. */
function matchesOldStyle(
  { oldStyleParameters: defined, isReplaceable }: Facts,
  type: CType,
): boolean {
  if (!defined || isReplaceable || type.kind !== 'function' || !type.prototyped) return true;
  const { parameters } = type;
  return (
    parameters.length === defined.length &&
    parameters.every((each, index) => compatibleUnqualified(each, defined[index]))
  );
}

/** Adds what the declaration at `name`, which has the type `declared`, says of `entity`. */
export function addAttributes(
  checker: Checker,
  entity: Entity,
  name: Syntax.Name,
  declared: CType,
  added: Attributes,
): void {
  const { facts } = entity;
  const section = facts.attributes.section ?? added.section;
  if (section !== undefined && added.section !== undefined && added.section !== section) {
    report(checker, name, messages.keepsEarlier('section', name.text, section));
  }
  if (added.weak && facts.linkage !== 'external') {
    report(checker, name, messages.attributeNeedsLinkage('weak', name.text));
  }
  const visibility = added.visibility ?? facts.attributes.visibility ?? checker.visibility;
  const merged = merge(facts.attributes, added);
  const isComplete = merged.section === section && merged.visibility === visibility;
  facts.attributes = isComplete ? merged : { ...merged, section, visibility };
  if (added.isWeakReference) {
    const { alias } = facts.attributes;
    if (facts.linkage !== 'internal' || alias === undefined)
      report(checker, name, messages.malformedWeakReference(name.text));
    entity.symbol = alias ?? entity.symbol;
    facts.attributes = { ...facts.attributes, weak: true };
  }
  if (entity.kind === 'variable') {
    if (added.section && entity.storage !== 'static') {
      report(checker, name, messages.sectionOfAutomatic(name.text));
    }
    facts.align = Math.max(facts.align ?? 1, added.align ?? alignOfType(declared));
    entity.align = Math.max(alignOfType(entity.type), facts.align);
    return;
  }
  entity.noReturn ||= added.noReturn === true;
  entity.returnsTwice ||= added.returnsTwice === true;
}

/** Notes how a file-scope declaration uses `inline`, which decides whether code is emitted. */
export function noteInlineForm(
  checker: Checker,
  entity: Entity,
  { isInline, storage }: CheckedSpecifiers,
): void {
  if (checker.scope.kind !== 'file') return;
  const { plain, inline, externInline } = InlineForm;
  entity.facts.inlineForms |= !isInline
    ? plain
    : storage?.word === 'extern'
      ? externInline
      : inline;
}

/** Marks `entity` as defined at `name`, unless it already is. */
export function define(checker: Checker, entity: Entity, name: Syntax.Name): void {
  const { facts } = entity;
  if (facts.state === 'defined' && !facts.isReplaceable) {
    const note = { place: entity.place, message: messages.previousDefinition() };
    report(checker, name, messages.redefinition(name.text), note);
  }
  facts.state = 'defined';
  entity.place = name;
}
