// Enumerations (6.7.2.2), with the wide values and fixed underlying types of C23.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { fits, integerOfSize } from '../../types/arithmetic.ts';
import { quoteType } from '../../types/print.ts';
import {
  amended,
  type CType,
  completed,
  type Enumeration,
  type IntegerType,
  intType,
  invalidType,
  isComplete,
  longType,
  plainInteger,
  unsignedIntType,
  unsignedLongType,
} from '../../types/types.ts';
import { type Checker, isLost, report } from '../context.ts';
import { checkIntegerConstant } from '../expressions/expressions.ts';
import { type Binding, removeName } from '../scope.ts';
import { warnOfSpecifiers } from '../warnings/constraints.ts';
import { type Attributes, readAttributes } from './attributes.ts';
import { bind } from './entities.ts';
import { checkSpecifiers } from './specifiers.ts';
import { definitionToRepeat, resolveTag, settleRedefinition } from './tags.ts';

export function checkEnum(checker: Checker, at: Syntax.EnumSpecifier, standsAlone: boolean): CType {
  const fixed = at.underlying && fixedType(checker, at.underlying);
  const use = at.enumerators ? 'definition' : standsAlone && fixed ? 'declaration' : 'reference';
  const earlier = at.enumerators && definitionToRepeat(checker, at);
  const type = resolveTag(checker, at, use, () => {
    const enumeration = {
      tag: at.tag?.text,
      underlying: fixed,
      isFixed: !!fixed,
      isStructural: checker.options.isC23,
      constants: [],
    };
    return amended(fixed ?? unsignedIntType, { enumeration });
  });
  const enumeration = type.kind === 'integer' ? type.enumeration : undefined;
  if (enumeration && fixed && enumeration.underlying?.name !== fixed.name) {
    report(checker, at.tag ?? at, messages.underlyingTypeChanges(quoteType(type)));
  } else if (enumeration && (fixed || at.enumerators) && !enumeration.isFixed !== !fixed) {
    report(checker, at.tag ?? at, messages.underlyingTypeInOnlyOne(quoteType(type)));
  } else if (fixed && use === 'reference')
    report(checker, at, messages.underlyingTypeInReference());
  // The constants of a repeated definition take the places of their namesakes.
  const repeated = earlier?.type.kind === 'integer' ? earlier.type.enumeration : undefined;
  for (const { name } of repeated?.constants ?? []) removeName(checker.scope, name);
  if (enumeration && at.enumerators) define(checker, at, at.enumerators, enumeration);
  if (!isComplete(type) && at.tag && isLost(checker, at.tag.text)) return invalidType;
  return completed(settleRedefinition(checker, at, earlier, type));
}

function fixedType(checker: Checker, at: Syntax.Specifiers): IntegerType | undefined {
  warnOfSpecifiers(checker, at, 'a type name');
  const { type } = checkSpecifiers(checker, at);
  if (type.kind === 'integer' && !type.enumeration && !type.isBitPrecise) return plainInteger(type);
  if (type.kind !== 'invalid') report(checker, at, messages.invalidUnderlyingType(quoteType(type)));
  return undefined;
}

function define(
  checker: Checker,
  at: Syntax.EnumSpecifier,
  enumerators: readonly Syntax.Enumerator[],
  enumeration: Enumeration,
): void {
  const fixed = enumeration.underlying;
  const requested = readAttributes(checker, at.attributes);
  enumeration.mayAlias = requested.mayAlias;
  const bindings: Extract<Binding, { kind: 'enumerator' }>[] = [];
  let value = -1n;
  let type = intType;
  for (const { name, value: written, attributes } of enumerators) {
    readAttributes(checker, attributes);
    const given = written && checkIntegerConstant(checker, written, 'enumerator value');
    value = given ? given.value : value + 1n;
    if (given?.type.kind === 'integer') type = given.type;
    const holders = fixed ? [amended(fixed, { enumeration })] : typesToTry(checker, type, !!given);
    const holder = holders.find((candidate) => fits(value, candidate));
    if (!holder) {
      report(
        checker,
        name,
        messages.enumeratorOutOfRange(name.text, value, quoteType(fixed ?? type)),
      );
      value = 0n;
    } else if (
      !fixed &&
      !given &&
      !fits(value, type) &&
      !(checker.options.isC23 && holder.signed === type.signed)
    ) {
      report(checker, name, messages.enumeratorOverflows(name.text, quoteType(type)));
    }
    type = holder ?? intType;
    bindings.push({ kind: 'enumerator', value, type, place: name });
    bind(checker, name, bindings[bindings.length - 1]);
    enumeration.constants.push({ name: name.text, value });
  }
  const underlying = fixed ?? chooseUnderlying(checker, at, enumeration, requested);
  enumeration.underlying = underlying;
  // C23 6.7.3.3p15: if one value is too wide for `int`, all take the enumerated type. Before C23, GCC
  // gives it only to the wide ones.
  const wide = bindings.filter((binding) => !fits(binding.value, intType));
  for (const binding of checker.options.isC23 && wide.length > 0 ? bindings : wide) {
    if (fits(binding.value, underlying)) binding.type = amended(underlying, { enumeration });
  }
}

/**
 * C23 6.7.3.3p12: until the closing brace, an enumerator has the first of these types that holds
 * it. `type` is that of its written value, or else that of the enumerator before it.
 */
function typesToTry(checker: Checker, type: IntegerType, isWritten: boolean): IntegerType[] {
  const wider = type.signed ? [longType, unsignedLongType] : [unsignedLongType];
  return isWritten || !checker.options.isC23 ? [intType, type, ...wider] : [type, ...wider];
}

/** As in GCC: unsigned unless a value is negative, and no smaller than `int` unless packed. */
function chooseUnderlying(
  checker: Checker,
  at: Syntax.EnumSpecifier,
  { constants }: Enumeration,
  { packed, mode }: Attributes,
) {
  const signed = constants.some(({ value }) => value < 0n);
  const sizes = typeof mode === 'number' ? [mode] : packed ? [1, 2, 4, 8] : [4, 8];
  const type = sizes
    .map((size) => integerOfSize(size, signed))
    .find((each) => each && constants.every(({ value }) => fits(value, each)));
  if (!type) report(checker, at.tag ?? at, messages.enumerationTooWide());
  return type ?? longType;
}
