// Declaration specifiers (6.7.1 to 6.7.5).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import { limits } from '../../limits.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { withSignedness } from '../../types/arithmetic.ts';
import { alignOfType } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import {
  amended,
  bitIntType,
  boolType,
  type CType,
  charType,
  completed,
  complexOf,
  doubleType,
  floatingType,
  floatNTypes,
  floatType,
  innermostElement,
  int128Type,
  intType,
  invalidType,
  isBinaryType,
  isVariablyModified,
  longDoubleType,
  longLongType,
  longType,
  Qualifier,
  qualified,
  shortType,
  unqualified,
  unsignedInt128Type,
  voidPointerType,
  voidType,
} from '../../types/types.ts';
import { type Checker, isLost, reject, report } from '../context.ts';
import { toValue } from '../expressions/conversions.ts';
import {
  checkIntegerConstant,
  checkUnevaluated,
  observedType,
  typeOfOperand,
} from '../expressions/expressions.ts';
import { bitFieldOf } from '../expressions/lvalues.ts';
import { lookUp } from '../scope.ts';
import { type Attributes, checkAlignment, merge, readAttributes } from './attributes.ts';
import { checkTypeName } from './declarators.ts';
import { checkEnum } from './enums.ts';
import { checkRecord } from './records.ts';

export interface CheckedSpecifiers extends Span {
  readonly written: Syntax.Specifiers;
  /** `int`, where no type was written. */
  readonly type: CType;
  /** No type was written, and it is to be `int` or to be that of the initialiser. */
  readonly missingType: 'implicit' | 'inferred' | undefined;
  readonly storage: Syntax.Keyword<Syntax.StorageClass> | undefined;
  readonly isConstexpr: boolean;
  readonly isThreadLocal: boolean;
  readonly isInline: boolean;
  /** With what `_Alignas` and `_Noreturn` say. */
  readonly attributes: Attributes;
  /** What `_Alignas` asks for. */
  readonly alignas: number | undefined;
}

/** `standsAlone` is set where there is no declarator, as in `struct s;`. */
export function checkSpecifiers(
  checker: Checker,
  at: Syntax.Specifiers,
  standsAlone = false,
): CheckedSpecifiers {
  const { types, storage, functionSpecifiers, alignments } = at;
  const isGnuAuto = has(types, '__auto_type');
  if (isGnuAuto && types.length > 1) report(checker, at, messages.autoTypeWithOthers());
  const hasNoType = types.length === 0;
  const base = hasNoType || isGnuAuto ? intType : baseType(checker, at, standsAlone);
  const isInferred = isGnuAuto || (hasNoType && has(storage, 'auto'));
  const hasStorage = storage.length > 0;
  const isOfFunction = functionSpecifiers.length > 0;
  const alignas =
    alignments.length === 0
      ? undefined
      : Math.max(...alignments.map((each) => alignmentOf(checker, each))) || undefined;
  const type = at.qualifiers.length > 0 ? qualify(checker, base, at.qualifiers) : base;
  const chosen = hasStorage ? storageClass(checker, storage, isInferred) : undefined;
  let attributes = readAttributes(checker, at.attributes);
  if (alignas) attributes = merge(attributes, { align: alignas });
  if (isOfFunction && has(functionSpecifiers, '_Noreturn')) {
    attributes = merge(attributes, { noReturn: true });
  }
  return {
    start: at.start,
    end: at.end,
    written: at,
    type,
    missingType: isInferred ? 'inferred' : hasNoType ? 'implicit' : undefined,
    storage: chosen,
    isConstexpr: hasStorage && has(storage, 'constexpr'),
    isThreadLocal: hasStorage && has(storage, 'thread_local'),
    isInline: isOfFunction && has(functionSpecifiers, 'inline'),
    attributes,
    alignas,
  };
}

function has(specifiers: readonly (Span & { readonly word?: string })[], word: string): boolean {
  for (const specifier of specifiers) if (specifier.word === word) return true;
  return false;
}

function alignmentOf(checker: Checker, at: Syntax.TypeName | Syntax.Expression): number {
  if (at.kind === 'typeName') return alignOfType(typeOfOperand(checker, at));
  return checkAlignment(checker, at) ?? 0;
}

const isAdded = (word: string) => word === 'constexpr' || word === 'thread_local';

/** 6.7.1p2. `constexpr`, `thread_local`, and `auto` that infers a type go with another class. */
function storageClass(
  checker: Checker,
  written: Syntax.Specifiers['storage'],
  isInferred: boolean,
) {
  if (written.length === 1 && !isInferred && !isAdded(written[0].word)) return written[0];
  const [added, again] = written.filter(({ word }) => isAdded(word));
  if (again && again.word === added.word)
    report(checker, again, messages.repeatedSpecifier(again.word));
  else if (again) report(checker, again, messages.cannotCombine(again.word, added.word));
  const [first, second] = written.filter(
    ({ word }) => !isAdded(word) && !(word === 'auto' && isInferred),
  );
  if (added?.word === 'thread_local' && first && first.word !== 'static' && first.word !== 'extern')
    report(checker, added, messages.cannotCombine(added.word, first.word));
  if (second) report(checker, second, messages.cannotCombine(second.word, first.word));
  return first;
}

/** 6.7.3 */
export function qualify(checker: Checker, type: CType, written: Syntax.Specifiers['qualifiers']) {
  let result = type;
  for (const keyword of written) {
    const element = innermostElement(type);
    const { kind } = element;
    if (keyword.word === 'restrict' && kind === 'pointer' && element.target.kind === 'function') {
      report(checker, keyword, messages.restrictOnFunctionPointer());
    }
    if (keyword.word === '_Atomic') result = atomicType(checker, keyword, result);
    else if (keyword.word === 'restrict' && kind !== 'pointer' && kind !== 'invalid') {
      report(checker, keyword, messages.misplacedRestrict(quoteType(type)));
    } else if (kind !== 'function') result = qualified(result, Qualifier[keyword.word]);
  }
  return result;
}

/** 6.7.2.4p3, 6.7.3p3 */
function atomicType(checker: Checker, at: Span, type: CType, isSpecifier = false): CType {
  const isWrong = type.kind === 'array' || type.kind === 'function';
  if (!isWrong && !(isSpecifier && type.qualifiers)) return qualified(type, Qualifier._Atomic);
  return reject(checker, at, messages.invalidAtomicType(quoteType(type))).type;
}

/** 6.7.2p2, by the keywords in sorted order, without `signed` and `unsigned`. */
const keywordTypes = new Map<string, CType>([
  ['', intType],
  ['void', voidType],
  ['bool', boolType],
  ['char', charType],
  ['short', shortType],
  ['int short', shortType],
  ['int', intType],
  ['long', longType],
  ['int long', longType],
  ['long long', longLongType],
  ['int long long', longLongType],
  ['__int128', int128Type],
  ['__int128_t', amended(int128Type, { alias: '__int128_t' })],
  ['__uint128_t', amended(unsignedInt128Type, { alias: '__uint128_t' })],
  // The width is filled in later.
  ['_BitInt', bitIntType(2, true)],
  ['float', floatType],
  ['double', doubleType],
  ['double long', longDoubleType],
  ...floatNTypes.map(([, type]) => [`${type.name}`, type] as const),
  ['_Decimal32', floatingType('d32')],
  ['_Decimal64', floatingType('d64')],
  ['_Decimal128', floatingType('d128')],
  ['__builtin_va_list', amended(voidPointerType, { alias: 'va_list' })],
]);

/** The spellings that have proved valid, of which there are only so many. */
const spelledTypes = new Map<string, CType>();

function typeOfSpecifiers(types: readonly Syntax.TypeSpecifier[]): CType | undefined {
  let key = spelling(types[0]);
  for (let index = 1; index < types.length; index++) key += ` ${spelling(types[index])}`;
  const known = spelledTypes.get(key);
  if (known) return known;
  const type = typeOfKeywords(types.map(spelling));
  if (type && types.every(({ kind }) => kind === 'keyword')) spelledTypes.set(key, type);
  return type;
}

function typeOfKeywords(words: readonly string[]): CType | undefined {
  if (words.includes('_Complex')) return complexOfKeywords(words);
  const signs = words.filter((word) => word.endsWith('signed'));
  const type = keywordTypes.get(
    words
      .filter((word) => !word.endsWith('signed'))
      .sort()
      .join(' '),
  );
  if (signs.length === 0) return type;
  if (signs.length > 1 || type?.kind !== 'integer' || type === boolType || type.alias)
    return undefined;
  return withSignedness(type, signs[0] === 'signed');
}

/** As in GCC, `_Complex` alone means `double`. */
function complexOfKeywords(words: readonly string[]): CType | undefined {
  const rest = words.toSpliced(words.indexOf('_Complex'), 1);
  const part = rest.length === 0 ? doubleType : typeOfKeywords(rest);
  return part?.kind === 'floating' && isBinaryType(part) ? complexOf(part) : undefined;
}

/** C23 6.7.3.1p4 */
function checkBitInt(checker: Checker, at: Syntax.Expression, signed: boolean): CType {
  const width = checkIntegerConstant(checker, at, 'width')?.value;
  if (width === undefined) return invalidType;
  const [least, most] = [signed ? 2 : 1, limits.bitIntWidth];
  if (width >= least && width <= most) return bitIntType(Number(width), signed);
  return reject(checker, at, messages.bitIntWidth(signed, width, least, most)).type;
}

function baseType(checker: Checker, { types }: Syntax.Specifiers, standsAlone: boolean): CType {
  const first = types[0];
  const type =
    first.kind === 'keyword' ? typeOfSpecifiers(types) : namedType(checker, first, standsAlone);
  if (type === charType) return checker.plainChar;
  if (type?.kind === 'integer' && type.isBitPrecise) {
    for (const each of types) {
      if ('width' in each && each.width) return checkBitInt(checker, each.width, type.signed);
    }
  }
  if (type && (first.kind === 'keyword' || types.length === 1)) return type;
  return rejectCombination(checker, types);
}

function rejectCombination(checker: Checker, types: readonly Syntax.TypeSpecifier[]): CType {
  const [first] = types;
  const words = types.map(spelling);
  const part = words.includes('_Complex') && typeOfKeywords(words.filter((w) => w !== '_Complex'));
  if (part && part.kind !== 'void' && !isBinaryType(part)) {
    return reject(checker, first, messages.invalidComplexPart(part.kind === 'integer')).type;
  }
  const wrong = Math.max(
    1,
    words.findIndex((_, index) => !typeOfKeywords(words.slice(0, index + 1))),
  );
  // A definition that runs into the next declaration has nearly always lost its semicolon.
  const hasBody =
    ('members' in first && first.members) || ('enumerators' in first && first.enumerators);
  if (hasBody) report(checker, first.end, messages.missingSemicolon(first.kind));
  else
    report(
      checker,
      types[wrong],
      messages.cannotCombine(words[wrong], words.slice(0, wrong).join(' ')),
    );
  return invalidType;
}

function spelling(specifier: Syntax.TypeSpecifier): string {
  if (specifier.kind === 'keyword') return specifier.word;
  return specifier.kind === 'typedefName' ? specifier.text : specifier.kind;
}

function namedType(
  checker: Checker,
  at: Exclude<Syntax.TypeSpecifier, { kind: 'keyword' }>,
  standsAlone: boolean,
): CType {
  switch (at.kind) {
    case 'struct':
    case 'union':
      return checkRecord(checker, at, standsAlone);
    case 'enum':
      return checkEnum(checker, at, standsAlone);
    case 'typedefName': {
      const binding = lookUp(checker.scope, at.text);
      if (binding?.kind === 'typedef') return completed(binding.type);
      if (binding || isLost(checker, at.text)) return invalidType;
      return reject(checker, at, messages.unknownType(at.text)).type;
    }
    case 'typeof': {
      const type = typeOf(checker, at.operand);
      if (at.isAtomic && at.operand.kind !== 'typeName' && type.kind !== 'invalid')
        return reject(checker, at.operand, messages.atomicNeedsType()).type;
      if (at.isAtomic) return atomicType(checker, at, type, true);
      return at.unqualified ? unqualified(type) : type;
    }
  }
}

/** C23 6.7.3.6: the operand is evaluated only if its type is variably modified. */
function typeOf(checker: Checker, at: Syntax.TypeName | Syntax.Expression): CType {
  if (at.kind === 'typeName') return checkTypeName(checker, at);
  const operand = checkUnevaluated(checker, at);
  if (bitFieldOf(operand)) return reject(checker, at, messages.typeofBitField()).type;
  if (isVariablyModified(operand.type)) checker.sizeEffects.push(toValue(checker, operand, true));
  return observedType(operand);
}
