// Declarators and type names (6.7.6, 6.7.7).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { integerOfSize } from '../../types/arithmetic.ts';
import { alignOfType, sizeOfType } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import {
  type ArrayType,
  amended,
  arrayOf,
  type CType,
  complexOf,
  floatingType,
  functionReturning,
  invalidType,
  isComplete,
  pointerTo,
  qualified,
  sizeType,
  unqualified,
} from '../../types/types.ts';
import { convert } from '../constants/fold.ts';
import { type Checker, isInvalid, reject, report } from '../context.ts';
import { checkConstantValue, checkValue } from '../expressions/expressions.ts';
import { assign, newVariable, reference, temporary } from '../expressions/nodes.ts';
import { noAttributes } from '../facts.ts';
import { newScope, type Scope } from '../scope.ts';
import type { Expression, Variable } from '../tree.ts';
import { type Construct, warnOfLowAlignment, warnOfSpecifiers } from '../warnings/constraints.ts';
import { type Attributes, merge, readAttributes } from './attributes.ts';
import { bind } from './entities.ts';
import { type CheckedSpecifiers, checkSpecifiers, qualify } from './specifiers.ts';

/** No type is larger, so that every size and bit offset is exact in a JavaScript number. */
export const objectSizeLimit = 2 ** 48;

/** A parameter list, with what a definition needs in order to go on from it. */
export interface Prototype {
  readonly scope: Scope;
  readonly parameters: Variable[];
  /** The hidden lengths of the parameters' types, and their evaluation on entry. */
  readonly lengths: Variable[];
  readonly effects: Expression[];
}

export interface CheckedDeclarator {
  readonly name: Syntax.Name | undefined;
  readonly type: CType;
  readonly attributes: Attributes;
  /** Set where the name itself is followed by a parameter list. */
  readonly prototype: Prototype | undefined;
}

const noEffects: readonly Expression[] = [];

/** The evaluations of the variable array lengths met since `sizeEffects` had the length `mark`. */
export function takeSizes({ sizeEffects }: Checker, mark: number): readonly Expression[] {
  return sizeEffects.length === mark ? noEffects : sizeEffects.splice(mark);
}

export function checkTypeName(
  checker: Checker,
  at: Syntax.TypeName,
  construct: Construct = 'a type name',
): CType {
  warnOfSpecifiers(checker, at.specifiers, construct);
  const specified = checkSpecifiers(checker, at.specifiers);
  const { type, attributes } = checkDeclarator(checker, specified, at.declarator);
  if (construct !== 'a type name') warnOfLowAlignment(checker, at, specified, type);
  return attributes.align ? amended(type, { align: attributes.align }) : type;
}

export function checkDeclarator(
  checker: Checker,
  specified: CheckedSpecifiers,
  at: Syntax.Declarator,
  isParameter = false,
): CheckedDeclarator {
  const { name, derivations } = at;
  if (specified.missingType === 'implicit')
    report(checker, name ?? specified, messages.implicitInt(name?.text));
  let attributes = readAttributes(checker, at.attributes, specified.attributes);
  let type = specified.type;
  let prototype: Prototype | undefined;
  for (let index = derivations.length - 1; index >= 0; index--) {
    const derivation = derivations[index];
    if (attributes.mayAlias) type = applyMayAlias(type, attributes);
    prototype = derivation.kind === 'function' ? checkParameters(checker, derivation) : undefined;
    if (derivation.kind === 'array') {
      type = deriveArray(checker, derivation, type, name, isParameter && index === 0);
    } else if (derivation.kind === 'function') {
      type = deriveFunction(checker, derivation, type, prototype?.parameters ?? []);
    } else if (type.kind !== 'invalid') {
      const { align } = readAttributes(checker, derivation.alignments);
      let pointer = pointerTo(type);
      if (align && align > sizeOfType(pointer) && derivations[index - 1]?.kind === 'array') {
        report(checker, derivation, messages.alignsWholeArray(align));
        attributes = merge(attributes, { align });
      } else if (align) pointer = amended(pointer, { align });
      type = qualify(checker, pointer, derivation.qualifiers);
    }
  }
  if (attributes !== noAttributes) {
    type = applyMayAlias(applyMode(checker, name ?? at, type, attributes), attributes);
  }
  return { name, type, attributes, prototype };
}

/** Wherever it stands in a declarator, the attribute is taken to cover every level. */
function applyMayAlias(type: CType, { mayAlias }: Attributes): CType {
  return mayAlias ? amended(type, { mayAlias }) : type;
}

function applyMode(checker: Checker, at: Span, type: CType, { mode }: Attributes): CType {
  if (mode === undefined || type.kind === 'invalid' || (type.kind === 'pointer' && mode === 8))
    return type;
  if (typeof mode === 'string' && type.kind === 'floating')
    return amended(type, { alias: undefined, name: undefined, format: mode });
  if (typeof mode === 'object' && type.kind === 'complex')
    return qualified(complexOf(floatingType(mode.part)), type.qualifiers);
  const sized =
    typeof mode === 'number' && type.kind === 'integer' && integerOfSize(mode, type.signed);
  if (sized) return qualified(sized, type.qualifiers);
  return reject(checker, at, messages.modeMismatch(quoteType(type))).type;
}

/** 6.7.6.2 */
function deriveArray(
  checker: Checker,
  at: Syntax.ArrayDerivation,
  element: CType,
  name: Syntax.Name | undefined,
  becomesPointer: boolean,
): CType {
  if ((at.isStatic || at.qualifiers.length > 0) && !becomesPointer) {
    report(checker, at, messages.misplacedArrayQualifier());
  }
  if (at.isStatic && (at.length === undefined || at.length === '*')) {
    report(checker, at, messages.staticWithoutLength());
  }
  const length = at.length === undefined ? undefined : arrayLength(checker, at, at.length, name);
  if (element.kind === 'invalid' || length === 'invalid') return invalidType;
  if (!isComplete(element))
    return reject(checker, name ?? at, messages.invalidElement(quoteType(element))).type;
  if (sizeOfType(element) % alignOfType(element) !== 0) {
    return reject(checker, name ?? at, messages.overalignedElement(quoteType(element))).type;
  }
  const type = arrayOf(element, length);
  if (sizeOfType(type) <= objectSizeLimit) return type;
  return reject(checker, at, messages.typeTooLarge(objectSizeLimit)).type;
}

function arrayLength(
  checker: Checker,
  at: Span,
  written: Syntax.Expression | '*',
  name: Syntax.Name | undefined,
): ArrayType['length'] | 'invalid' {
  const { kind: scope } = checker.scope;
  if (written === '*') {
    if (scope !== 'prototype') return reject(checker, at, messages.misplacedStar()).kind;
    return variableLength(checker, at, undefined);
  }
  const value = (scope === 'file' ? checkConstantValue : checkValue)(checker, written);
  if (isInvalid(value)) return 'invalid';
  if (value.type.kind !== 'integer') {
    return reject(checker, written, messages.notInteger('array length', quoteType(value.type)))
      .kind;
  }
  if (value.kind === 'integer') {
    if (value.value >= 0n) return Number(value.value);
    return reject(checker, written, messages.negativeLength(name?.text, value.value)).kind;
  }
  if (scope === 'file') return reject(checker, written, messages.variableLengthAtFileScope()).kind;
  return variableLength(checker, at, value);
}

function variableLength(checker: Checker, at: Span, value: Expression | undefined) {
  const length = { place: at };
  const variable = temporary(at, sizeType);
  // A type can outlive its block, as that of a statement expression does.
  variable.isAddressed = true;
  checker.lengths.set(length, variable);
  checker.hiddenLengths.push(variable);
  if (value) {
    checker.sizeEffects.push(
      assign(at, reference(at, variable), convert(checker, value, sizeType)),
    );
  }
  return length;
}

/** 6.7.6.3 */
function deriveFunction(
  checker: Checker,
  at: Syntax.FunctionDerivation,
  result: CType,
  parameters: readonly Variable[],
): CType {
  const isWrong = result.kind === 'array' || result.kind === 'function';
  if (isWrong) report(checker, at, messages.invalidResult(quoteType(result)));
  const isEmpty = at.parameters.length === 0 && !at.variadic;
  const isPrototype = !isEmpty || (checker.options.isC23 && at.names.length === 0);
  const types = isPrototype ? parameters.map(({ type }) => unqualified(type)) : undefined;
  return functionReturning(isWrong ? invalidType : unqualified(result), types, at.variadic);
}

function checkParameters(checker: Checker, at: Syntax.FunctionDerivation): Prototype {
  const scope = newScope('prototype', checker.scope);
  const prototype: Prototype = { scope, parameters: [], lengths: [], effects: [] };
  inPrototype(checker, prototype, () => {
    for (const { specifiers, declarator } of at.parameters) {
      const parameter = checkParameter(checker, checkSpecifiers(checker, specifiers), declarator);
      const { type, name, place } = parameter;
      if (type.kind === 'void') {
        if (at.parameters.length === 1 && !at.variadic && !name && type.qualifiers === 0) {
          warnOfSpecifiers(checker, specifiers, "the 'void' of an empty parameter list");
          return;
        }
        parameter.type = reject(checker, place, messages.voidParameter()).type;
      }
      prototype.parameters.push(parameter);
    }
  });
  return prototype;
}

export function inPrototype(checker: Checker, prototype: Prototype, body: () => void): void {
  const { scope, hiddenLengths, sizeEffects } = checker;
  checker.scope = prototype.scope;
  checker.hiddenLengths = prototype.lengths;
  checker.sizeEffects = prototype.effects;
  body();
  checker.scope = scope;
  checker.hiddenLengths = hiddenLengths;
  checker.sizeEffects = sizeEffects;
}

/** 6.7.6.3p7, p8: an array or a function becomes a pointer. */
export function checkParameter(
  checker: Checker,
  specified: CheckedSpecifiers,
  at: Syntax.Declarator,
): Variable {
  const { name, type: written, attributes } = checkDeclarator(checker, specified, at, true);
  warnOfSpecifiers(checker, specified.written, 'a parameter');
  const { storage } = specified;
  const isRegister = storage?.word === 'register';
  if (storage && !isRegister)
    report(checker, storage, messages.misplacedSpecifier(storage.word, 'a parameter'));
  if (specified.isThreadLocal)
    report(checker, specified, messages.misplacedSpecifier('thread_local', 'a parameter'));
  if (specified.missingType === 'inferred') report(checker, specified, messages.cannotInfer());
  let type: CType = written.kind === 'function' ? pointerTo(written) : written;
  if (written.kind === 'array') {
    const [outer] = at.derivations;
    type = qualify(
      checker,
      pointerTo(written.element),
      outer?.kind === 'array' ? outer.qualifiers : [],
    );
  }
  const variable = newVariable(name ?? specified, name?.text ?? '', type, 'automatic');
  const { facts } = variable;
  facts.attributes = attributes;
  facts.isParameter = true;
  facts.isRegister = isRegister;
  facts.wasArray = written.kind === 'array';
  if (name) bind(checker, name, { kind: 'entity', entity: variable, place: name });
  return variable;
}
