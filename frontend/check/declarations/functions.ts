// Function definitions (6.9.1).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { promoteArgument } from '../../types/arithmetic.ts';
import { compatible, compatibleUnqualified } from '../../types/compatible.ts';
import { quoteType } from '../../types/print.ts';
import {
  amended,
  completed,
  type FunctionType,
  intType,
  invalidType,
  isComplete,
  unqualified,
} from '../../types/types.ts';
import { convert } from '../constants/fold.ts';
import { type Checker, report } from '../context.ts';
import {
  assign,
  block,
  evaluate,
  integer,
  load,
  newVariable,
  reference,
} from '../expressions/nodes.ts';
import { type Flow, finishFlow, newFlow } from '../statements/jumps.ts';
import { checkBlockItems } from '../statements/statements.ts';
import type { Block, FunctionEntity, Statement, Variable } from '../tree.ts';
import { checkFunctionSpecifiers } from './declarations.ts';
import { checkDeclarator, checkParameter, inPrototype, type Prototype } from './declarators.ts';
import { addAttributes, bind, declareLinked, define, noteInlineForm } from './entities.ts';
import { checkSpecifiers } from './specifiers.ts';
import { receiveTransparently } from './transparent.ts';

export function checkFunctionDefinition(checker: Checker, at: Syntax.FunctionDefinition): void {
  const specified = checkSpecifiers(checker, at.specifiers);
  checkFunctionSpecifiers(checker, specified, at.declarator.name);
  const { name, type, attributes, prototype } = checkDeclarator(checker, specified, at.declarator);
  if (!name || !prototype || type.kind !== 'function') return;
  const entity = declareLinked(checker, specified, name, withEarlierPrototype(checker, name, type));
  if (entity.kind !== 'function') return;
  define(checker, entity, name);
  addAttributes(
    checker,
    entity,
    name,
    type,
    checker.isLenient ? { ...attributes, isLenient: true } : attributes,
  );
  noteInlineForm(checker, entity, specified);
  const { facts } = entity;
  const isGnuInline =
    specified.isInline && (checker.options.gnuInline || facts.attributes.gnuInline);
  facts.isReplaceable = isGnuInline && specified.storage?.word === 'extern';
  checkResult(checker, entity, name);
  prototype.scope.kind = 'block';
  inPrototype(checker, prototype, () => {
    if (type.prototyped) checkPrototypeParameters(checker, at, prototype);
    else checkOldStyleParameters(checker, at, entity.type, prototype);
    if (!entity.type.prototyped)
      facts.oldStyleParameters = prototype.parameters.map(({ type }) => type);
    if (entity.type.prototyped) receiveTransparently(prototype);
    const flow = newFlow();
    const body = checkBody(checker, entity, flow, at.body, prototype.effects.map(evaluate));
    const { parameters, lengths, scope } = prototype;
    const { addressed: addressedLabels, callees } = flow;
    facts.code = { parameters, lengths, body, scope, addressedLabels, callees };
  });
}

/** An old-style definition is matched with a prototype one parameter at a time, further on. */
function withEarlierPrototype(
  checker: Checker,
  name: Syntax.Name,
  type: FunctionType,
): FunctionType {
  const earlier = checker.linked.get(name.text);
  const isWritten = earlier?.kind === 'function' && !earlier.facts.isImplicit;
  return isWritten && !type.prototyped ? amended(earlier.type, { result: type.result }) : type;
}

function checkResult(checker: Checker, entity: FunctionEntity, name: Syntax.Name): void {
  let result = completed(entity.type.result);
  if (result.kind !== 'void' && !isComplete(result)) {
    report(checker, name, messages.incompleteType('the result of', name.text, quoteType(result)));
    result = invalidType;
  }
  if (result !== entity.type.result) entity.type = amended(entity.type, { result });
  if (name.text === 'main' && !compatible(result, intType))
    report(checker, name, messages.mainResult());
}

function requireComplete(checker: Checker, parameter: Variable): void {
  if (isComplete(parameter.type)) return;
  const { name, place, type } = parameter;
  report(checker, place, messages.incompleteType('parameter', name || undefined, quoteType(type)));
  parameter.type = invalidType;
}

function checkPrototypeParameters(
  checker: Checker,
  at: Syntax.FunctionDefinition,
  prototype: Prototype,
) {
  const [stray] = at.oldStyle;
  if (stray) report(checker, stray, messages.oldStyleAfterPrototype());
  for (const parameter of prototype.parameters) requireComplete(checker, parameter);
  const [own] = at.declarator.derivations;
  for (const { declarator } of own.kind === 'function' ? own.parameters : []) {
    const star = declarator.derivations.find(
      (each) => each.kind === 'array' && each.length === '*',
    );
    if (star) report(checker, star, messages.starInDefinition());
  }
}

/** 6.9.1p6, p10. An argument arrives promoted, unless an earlier prototype has said otherwise. */
function checkOldStyleParameters(
  checker: Checker,
  at: Syntax.FunctionDefinition,
  type: FunctionType,
  prototype: Prototype,
): void {
  const [derivation] = at.declarator.derivations;
  const names = derivation.kind === 'function' ? derivation.names : [];
  const declared = declareOldStyle(checker, at.oldStyle, names);
  if (type.prototyped && type.parameters.length !== names.length) {
    report(
      checker,
      derivation,
      messages.parameterCountMismatch(names.length, type.parameters.length),
    );
  }
  const narrowings = names.flatMap((name, index) => {
    const variable = declared.get(name.text) ?? implicitParameter(checker, name);
    declared.delete(name.text);
    requireComplete(checker, variable);
    const own = unqualified(variable.type);
    const arrival = type.parameters[index] ?? promoteArgument(own);
    if (compatibleUnqualified(arrival, own)) {
      prototype.parameters.push(variable);
      return [];
    }
    if (!compatible(arrival, promoteArgument(own))) {
      report(
        checker,
        variable.place,
        messages.parameterMismatch(name.text, quoteType(own), quoteType(arrival)),
      );
    }
    const incoming = newVariable(name, '', arrival, 'automatic');
    prototype.parameters.push(incoming);
    return [
      assign(
        name,
        reference(name, variable),
        convert(checker, load(reference(name, incoming)), own),
      ),
    ];
  });
  prototype.effects.unshift(...narrowings);
}

function declareOldStyle(
  checker: Checker,
  declarations: readonly Syntax.Declaration[],
  names: readonly Syntax.Name[],
): Map<string, Variable> {
  const listed = new Set(names.map(({ text }) => text));
  const declared = new Map<string, Variable>();
  for (const { specifiers, declarators } of declarations) {
    const specified = checkSpecifiers(checker, specifiers);
    for (const { declarator, initializer } of declarators) {
      const variable = checkParameter(checker, specified, declarator);
      const { name, place } = variable;
      if (!listed.has(name)) report(checker, place, messages.notAParameter(name));
      if (initializer) report(checker, initializer, messages.cannotInitialize('parameter', name));
      declared.set(name, variable);
    }
  }
  return declared;
}

function implicitParameter(checker: Checker, name: Syntax.Name): Variable {
  report(checker, name, messages.implicitInt(name.text));
  const variable = newVariable(name, name.text, intType, 'automatic');
  variable.facts.isParameter = true;
  bind(checker, name, { kind: 'entity', entity: variable, place: name });
  return variable;
}

/** The body shares the parameters' scope (6.2.1p4). */
function checkBody(
  checker: Checker,
  entity: FunctionEntity,
  flow: Flow,
  at: Syntax.CompoundStatement,
  entry: Statement[],
): Block {
  const errorsBefore = checker.diagnostics.errorCount;
  const { pragmas } = checker;
  checker.function = { entity, flow };
  const statements = checkBlockItems(checker, at.items, entry);
  checker.function = undefined;
  checker.pragmas = pragmas;
  finishFlow(checker, flow);
  const end = { start: at.end - 1, end: at.end };
  const { result } = entity.type;
  if (entity.name === 'main' && compatible(result, intType)) {
    // 5.1.2.2.3
    statements.push({ kind: 'return', start: end.start, end: end.end, value: integer(end, 0) });
  } else if (flow.isReachable && checker.diagnostics.errorCount === errorsBefore) {
    if (entity.noReturn) report(checker, end, messages.noReturnReturns(entity.name));
    else if (result.kind !== 'void') report(checker, end, messages.missingReturn(entity.name));
  }
  return block(at, statements);
}
