// The checker: from the syntax tree of a translation unit to its typed tree (6.9).

import * as messages from '../../diagnostics/catalogue/check.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import type { Alias, Linkage } from '../../ir/module.ts';
import type * as Syntax from '../syntax/tree.ts';
import { alignOfType, sizeOfType } from '../types/layout.ts';
import { quoteType } from '../types/print.ts';
import { arrayOf, completed, isComplete, isConst, isVolatile } from '../types/types.ts';
import { stringText } from './constants/strings.ts';
import { type Checker, type CheckOptions, isLost, newChecker, report } from './context.ts';
import { checkDeclaration, checkStaticAssertion } from './declarations/declarations.ts';
import { checkFunctionDefinition } from './declarations/functions.ts';
import { applyPragma } from './declarations/pragmas.ts';
import { type Facts, InlineForm } from './facts.ts';
import { noData, staticSizeLimit } from './initializers/static-data.ts';
import type {
  Entity,
  FunctionDefinition,
  FunctionEntity,
  ObjectDefinition,
  TranslationUnit,
  Variable,
} from './tree.ts';
import { lintUnusedStatics } from './warnings/lint.ts';

export { isBuiltin } from './builtins/index.ts';
export type { CheckOptions } from './context.ts';
export { isKnownAttribute } from './declarations/attributes.ts';

/** The result may be lowered only if no error was reported. */
export function check(
  unit: Syntax.TranslationUnit,
  options: CheckOptions,
  diagnostics: Diagnostics,
): TranslationUnit {
  const checker = newChecker(options, diagnostics);
  const assembly: string[] = [];
  let index = 0;
  for (const item of unit.items) {
    if (index++ >= unit.intactItems) checker.lostNames = unit.lostNames;
    if (item.kind === 'function') checkFunctionDefinition(checker, item);
    else if (item.kind === 'declaration') checkDeclaration(checker, item, []);
    else if (item.kind === 'staticAssert') checkStaticAssertion(checker, item);
    else if (item.kind === 'pragma') applyPragma(checker, item);
    else assembly.push(stringText(checker, item.text));
  }
  checker.lostNames = unit.lostNames;
  const renamed = checker.statics.filter(
    ({ facts: { attributes } }) => attributes.alias !== undefined || attributes.isWeakReference,
  );
  const aliases = renamed.length > 0 ? collectAliases(checker) : [];
  const weakReferences = targetsOfWeakReferences(checker, renamed);
  lintUnusedStatics(checker);
  const functions: FunctionDefinition[] = [];
  const objects: ObjectDefinition[] = [];
  for (const entity of checker.statics) {
    const { facts } = entity;
    if (facts.attributes.alias !== undefined) continue;
    if (facts.state === 'declared') {
      if (entity.isUsed && isWeak(checker, entity)) weakReferences.push(entity.symbol);
    } else if (entity.kind === 'function') functions.push(...functionToEmit(checker, entity));
    else objects.push(...objectToEmit(checker, entity));
  }
  const { scope, lengths } = checker;
  return { functions, objects, aliases, weakReferences, assembly, scope, lengths };
}

function isWeak(checker: Checker, { name, facts }: Entity): boolean {
  return facts.linkage === 'external' && (facts.attributes.weak || checker.weakNames.has(name));
}

function linkageOf(checker: Checker, entity: Entity): Linkage {
  if (entity.facts.linkage !== 'external') return 'internal';
  return isWeak(checker, entity) ? 'weak' : 'external';
}

function visibilityOf({ options }: Checker, { linkage, attributes }: Facts) {
  return linkage === 'external' ? (attributes.visibility ?? options.visibility) : undefined;
}

/** Those that only `weakref` names. Any other is used, as if it were named directly. */
function targetsOfWeakReferences(checker: Checker, renamed: readonly Entity[]): string[] {
  const targets = new Set<string>();
  for (const entity of renamed) {
    const { attributes, state } = entity.facts;
    if (!attributes.isWeakReference) continue;
    if (state === 'defined') report(checker, entity.place, messages.aliasIsDefined(entity.name));
    if (entity.isUsed) targets.add(entity.symbol);
  }
  for (const entity of targets.size > 0 ? checker.linked.values() : []) {
    const { attributes, state } = entity.facts;
    const isPresent = entity.isUsed || state !== 'declared' || attributes.alias !== undefined;
    if (!attributes.isWeakReference && isPresent && targets.delete(entity.symbol))
      entity.isUsed = true;
  }
  return [...targets];
}

function collectAliases(checker: Checker): Alias[] {
  const linked = checker.statics.filter(
    ({ facts }) => facts.linkage !== 'none' && !facts.attributes.isWeakReference,
  );
  const defined = new Map(
    linked
      .filter(({ facts }) => facts.state !== 'declared' || facts.attributes.alias !== undefined)
      .map((entity) => [entity.symbol, entity]),
  );
  return linked.flatMap((entity) => {
    const { facts } = entity;
    const target = facts.attributes.alias;
    if (target === undefined) return [];
    if (facts.state === 'defined')
      report(checker, entity.place, messages.aliasIsDefined(entity.name));
    const found = defined.get(target);
    if (!found && isLost(checker, target)) return [];
    if (!found || found === entity)
      report(checker, entity.place, messages.undefinedAliasTarget(entity.name, target));
    else found.facts.attributes = { ...found.facts.attributes, keep: true, mayBeUnused: true };
    const linkage = linkageOf(checker, entity);
    return [{ name: entity.symbol, linkage, visibility: visibilityOf(checker, facts), target }];
  });
}

/** 6.7.4p7, and GNU C89's rule, which is nearly its opposite. */
function isInlineOnly(
  checker: Checker,
  { inlineForms, attributes, isReplaceable }: Facts,
): boolean {
  const isGnu = checker.options.gnuInline || attributes.gnuInline;
  if (isGnu) return isReplaceable === true && !(inlineForms & InlineForm.inline);
  return inlineForms === InlineForm.inline;
}

function functionToEmit(checker: Checker, entity: FunctionEntity): FunctionDefinition[] {
  const { facts } = entity;
  const { code, attributes, inlineForms } = facts;
  // The entity outlives its body, which is dropped once it has been lowered.
  facts.code = undefined;
  const { section, isLenient, constructorPriority, destructorPriority } = attributes;
  const keep =
    attributes.keep || constructorPriority !== undefined || destructorPriority !== undefined;
  const isBodyOnly =
    facts.linkage === 'external' && entity.name !== 'main' && isInlineOnly(checker, facts);
  const linkage = isBodyOnly ? 'inline' : linkageOf(checker, entity);
  const isNeeded = entity.isUsed || keep || linkage === 'external' || linkage === 'weak';
  if (!code || !isNeeded) return [];
  const isHinted = inlineForms & (InlineForm.inline | InlineForm.externInline);
  const inlining = attributes.inlining ?? (isHinted ? 'hint' : 'default');
  return [
    {
      entity,
      parameters: code.parameters,
      lengths: code.lengths,
      body: code.body,
      scope: code.scope,
      addressedLabels: code.addressedLabels,
      mayReturnTwice: code.callees.some(({ returnsTwice }) => returnsTwice),
      linkage,
      inlining,
      isLenient,
      uncheckedFor: attributes.uncheckedFor,
      section,
      keep,
      visibility: visibilityOf(checker, facts),
      constructorPriority,
      destructorPriority,
    },
  ];
}

function objectToEmit(checker: Checker, variable: Variable): ObjectDefinition[] {
  completeTentative(checker, variable);
  const { name, place, type, facts } = variable;
  const { image, attributes } = facts;
  const size = image?.size ?? sizeOfType(type);
  if (size > staticSizeLimit)
    report(checker, place, messages.objectTooLarge(name, size, staticSizeLimit));
  if (facts.isConstexpr && !variable.isUsed) return [];
  const { section, keep } = attributes;
  let linkage = linkageOf(checker, variable);
  const mayBeCommon =
    facts.state === 'tentative' && linkage === 'external' && !section && !variable.isThreadLocal;
  if (mayBeCommon && (attributes.common ?? checker.options.common)) linkage = 'common';
  const readOnly = isConst(type) && !isVolatile(type) && linkage !== 'common';
  const [data, visibility] = [image?.data ?? noData, visibilityOf(checker, facts)];
  return [{ variable, size, readOnly, data, linkage, section, keep, visibility }];
}

/** 6.9.2p2, p5: by the end of the unit, a tentative definition must have a size. */
function completeTentative(checker: Checker, variable: Variable): void {
  const { name, place, type } = variable;
  variable.type = completed(type);
  variable.align = Math.max(variable.align, alignOfType(variable.type));
  if (isComplete(type)) return;
  if (type.kind !== 'array')
    report(checker, place, messages.incompleteType('variable', name, quoteType(type)));
  else {
    report(checker, place, messages.assumedOneElement(name));
    variable.type = arrayOf(type.element, 1);
  }
}
