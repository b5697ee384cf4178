// Initialisers (6.7.9), flattened to a list of stores.
//
// A brace list is read with a cursor: a stack of the aggregates that lead to the next subobject.
// Designators reset it, and elided braces push onto it.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { compatibleUnqualified } from '../../types/compatible.ts';
import { membersOf, sizeOfType } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import { type ArrayType, arrayOf, type CType, type RecordType } from '../../types/types.ts';
import { knownEntries } from '../constants/addresses.ts';
import { type Checker, isInvalid, report } from '../context.ts';
import { convertFor, fitToField, toValue } from '../expressions/conversions.ts';
import { checkExpression, checkIntegerConstant } from '../expressions/expressions.ts';
import { findMember } from '../expressions/postfix.ts';
import type { Expression, Initializer, StringLiteral } from '../tree.ts';
import { lintFieldValue } from '../warnings/lint.ts';
import { checkConstexprString, checkConstexprType, checkConstexprValue } from './constexpr.ts';
import type { Image } from './image.ts';
import {
  type Builder,
  copyKnown,
  erase,
  finishStores,
  type InitializerKind,
  newBuilder,
  type Repetition,
  repeat,
  type Subobject,
  store,
} from './stores.ts';

/** As written, or an expression that has been checked already, in order to infer a type. */
export type InitializerSource =
  Syntax.Initializer | (Span & { readonly kind: 'checked'; readonly value: Expression });

export interface CheckedInitializer extends Initializer {
  /** An array of unknown length has been given one. */
  readonly type: CType;
  /** With any flexible array member. */
  readonly size: number;
}

/** The greatest index that a designator may name. */
const indexLimit = 2 ** 31 - 1;

const purpose = { kind: 'initialization' } as const;

interface Frame {
  readonly type: ArrayType | RecordType;
  readonly offset: number;
  index: number;
}

/** The entries leave out whatever has gone into `image`. */
export function checkInitializer(
  checker: Checker,
  declared: CType,
  at: InitializerSource,
  kind: InitializerKind,
  image?: Image,
): CheckedInitializer {
  if (kind === 'constexpr') checkConstexprType(checker, at, declared);
  const builder = newBuilder(checker, kind, declared, image);
  const { requiresConstant } = checker;
  checker.requiresConstant ||= kind !== 'automatic';
  const whole = { type: declared, offset: 0, bitField: undefined };
  if (at.kind === 'checked') fillFromExpression(builder, whole, at.value);
  else fill(builder, whole, at);
  checker.requiresConstant = requiresConstant;
  const isOpen = declared.kind === 'array' && declared.length === undefined;
  const type = isOpen ? arrayOf(declared.element, builder.openLength) : declared;
  const size = Math.max(sizeOfType(type), builder.extent);
  if (builder.hasInnerFlexible) report(checker, at, messages.innerFlexibleMember());
  else if (kind === 'automatic' && !isOpen && builder.extent > 0)
    report(checker, at, messages.automaticFlexibleMember());
  const { clear, entries } = finishStores(builder, at, size);
  return { type, size, clear, entries };
}

function isAggregate(type: CType): type is Frame['type'] {
  return type.kind === 'array' || type.kind === 'record';
}

function fillFromList(builder: Builder, object: Subobject, list: Syntax.InitializerList): void {
  const { checker } = builder;
  const { type, offset } = object;
  erase(builder, object);
  const [first, second] = list.items;
  const isPlain = first?.designators.length === 0;
  if (isAggregate(type) && !(isPlain && isCharacterArray(type) && isString(first.value))) {
    fillAggregate(builder, { type, offset, index: 0 }, list);
  } else if (type.kind === 'invalid') {
    for (const { value } of list.items) fill(builder, object, value);
  } else if (first && !isPlain) {
    report(checker, first.designators[0], messages.designatorForScalar(quoteType(type)));
  } else if (first) {
    fill(builder, object, first.value);
    if (second) report(checker, second.value, messages.excessElements(quoteType(type)));
  }
}

function fill(builder: Builder, object: Subobject, value: Syntax.Initializer): void {
  if (value.kind === 'list') fillFromList(builder, object, value);
  else fillFromExpression(builder, object, checkExpression(builder.checker, value));
}

function isString(value: Syntax.Initializer): boolean {
  return value.kind === 'string' || (value.kind === 'parenthesized' && isString(value.operand));
}

function isCharacterArray(type: CType): boolean {
  return type.kind === 'array' && type.element.kind === 'integer';
}

function fillAggregate(builder: Builder, outermost: Frame, list: Syntax.InitializerList): void {
  const cursor = [outermost];
  let hasDesignators: boolean | undefined;
  for (const { designators, value } of list.items) {
    const isDesignated = designators.length > 0;
    const repetitions = isDesignated ? designate(builder, cursor, designators) : undefined;
    if (isDesignated && !repetitions) return;
    const firstStep = builder.steps.length;
    if (!fillNext(builder, cursor, value)) {
      report(builder.checker, value, messages.excessElements(quoteType(outermost.type)));
      hasDesignators ??= [...list.items].some((item) => item.designators.length > 0);
      if (!hasDesignators) return;
      continue;
    }
    if (repetitions)
      for (const each of repetitions.reverse()) repeat(builder, firstStep, each, value);
    advance(cursor[cursor.length - 1]);
  }
}

/** 6.7.9p20: an expression goes to the first subobject that can take it. */
function fillNext(builder: Builder, cursor: Frame[], written: Syntax.Initializer): boolean {
  const value = written.kind === 'list' ? written : checkExpression(builder.checker, written);
  while (skipToSubobject(cursor)) {
    const object = enter(builder, cursor[cursor.length - 1]);
    const { type, offset } = object;
    if (value.kind === 'list') fillFromList(builder, object, value);
    else if (!isAggregate(type) || isInitializedWhole(type, value))
      fillFromExpression(builder, object, value);
    else if (sizeOfType(type) > 0 || (type.kind === 'array' && type.length === undefined)) {
      cursor.push({ type, offset, index: 0 });
      continue;
    } else report(builder.checker, value, messages.excessElements(quoteType(type)));
    return true;
  }
  return false;
}

function isInitializedWhole(type: Frame['type'], value: Expression): boolean {
  if (isInvalid(value)) return true;
  if (type.kind === 'record') return compatibleUnqualified(type, value.type);
  return value.kind === 'string' && isCharacterArray(type);
}

/** Moves past finished aggregates and unnamed bit-fields. Returns whether a subobject is left. */
function skipToSubobject(cursor: Frame[]): boolean {
  for (;;) {
    const frame = cursor[cursor.length - 1];
    const { type } = frame;
    if (type.kind === 'array') {
      if (typeof type.length !== 'number' || frame.index < type.length) return true;
    } else {
      const members = membersOf(type);
      while (members[frame.index]?.bitField && members[frame.index].name === undefined)
        frame.index++;
      if (frame.index < members.length) return true;
    }
    if (cursor.length === 1) return false;
    cursor.pop();
    advance(cursor[cursor.length - 1]);
  }
}

function advance(frame: Frame): void {
  const { type } = frame;
  const isUnion = type.kind === 'record' && type.definition.keyword === 'union';
  frame.index = isUnion ? membersOf(type).length : frame.index + 1;
}

/** The subobject that `frame` points at, which is about to be initialised. */
function enter(builder: Builder, frame: Frame): Subobject {
  const { type, offset, index } = frame;
  if (type.kind === 'array') {
    if (type.length === undefined) extend(builder, type, offset, index + 1);
    return {
      type: type.element,
      offset: offset + index * sizeOfType(type.element),
      bitField: undefined,
    };
  }
  if (type.definition.keyword === 'union') {
    builder.active ??= new Map();
    const active = builder.active.get(type.definition) ?? new Map<number, number>();
    builder.active.set(type.definition, active);
    if (active.get(offset) !== index) erase(builder, frame);
    active.set(offset, index);
  }
  const member = membersOf(type)[index];
  return { type: member.type, offset: offset + member.offset, bitField: member.bitField };
}

function extend(builder: Builder, type: ArrayType, offset: number, length: number): void {
  const { declared } = builder;
  const outermost = declared.kind === 'record' ? membersOf(declared).at(-1)?.type : declared;
  builder.hasInnerFlexible ||= type !== outermost;
  builder.openLength = Math.max(builder.openLength, length);
  builder.extent = Math.max(builder.extent, offset + length * sizeOfType(type.element));
}

/** 6.7.9p17, p18: points the cursor at the designated subobject. */
function designate(builder: Builder, cursor: Frame[], designators: readonly Syntax.Designator[]) {
  const { checker } = builder;
  builder.hasDesignators = true;
  const repetitions: Repetition[] = [];
  let object: Subobject | Frame = cursor[0];
  cursor.length = 0;
  const select = (type: Frame['type'], index: number) => {
    cursor.push({ type, offset: object.offset, index });
    object = enter(builder, cursor[cursor.length - 1]);
  };
  for (const designator of designators) {
    if (designator.kind === 'field') {
      const path = findMember(checker, object.type, designator.name);
      if (!path) return undefined;
      for (const { name } of path) {
        const { type } = object;
        const index =
          type.kind === 'record' &&
          type.definition.layout?.indexByName.get(name ?? designator.name.text);
        if (typeof index === 'number' && isAggregate(type)) select(type, index);
      }
      continue;
    }
    const { type } = object;
    if (type.kind !== 'array') {
      report(checker, designator, messages.indexForNonArray(quoteType(type)));
      return undefined;
    }
    const range = checkRange(checker, designator, type);
    if (!range) return undefined;
    const count = range.last - range.first;
    if (count > 0) {
      repetitions.push({ count, stride: sizeOfType(type.element) });
      builder.hasGoneBack = true;
    }
    select(type, range.last);
  }
  return repetitions;
}

function checkRange(
  checker: Checker,
  at: Extract<Syntax.Designator, { kind: 'index' }>,
  type: ArrayType,
) {
  const first = checkIntegerConstant(checker, at.index, 'designator')?.value;
  const last = at.last ? checkIntegerConstant(checker, at.last, 'designator')?.value : first;
  if (first === undefined || last === undefined) return undefined;
  const length = typeof type.length === 'number' ? type.length : indexLimit;
  if (first < 0n || last >= length)
    report(checker, at, messages.indexOutOfRange(first < 0n ? first : last, quoteType(type)));
  else if (first > last) report(checker, at, messages.emptyRange());
  else return { first: Number(first), last: Number(last) };
  return undefined;
}

function fillFromExpression(builder: Builder, object: Subobject, written: Expression): void {
  const { checker } = builder;
  const { type, offset, bitField } = object;
  if (isInvalid(written) || type.kind === 'invalid') return;
  if (type.kind === 'array') {
    fillArray(builder, type, offset, written);
    return;
  }
  const given = toValue(checker, written);
  const fitted = bitField ? fitToField(checker, given, type, bitField) : given;
  const value = convertFor(checker, purpose, fitted, type);
  if (isInvalid(value)) return;
  if (builder.kind === 'constexpr') checkConstexprValue(checker, given, value.type, bitField);
  else if (bitField) lintFieldValue(checker, value, bitField);
  const parts = value.kind === 'load' && type.kind === 'record' && builder.kind !== 'automatic';
  if (!(parts && copyKnown(builder, object, knownEntries(checker, value.lvalue)))) {
    store(builder, offset, bitField, value);
  }
}

/** 6.7.9p14, p15. GNU C also takes a compound literal for a static array. */
function fillArray(builder: Builder, type: ArrayType, offset: number, value: Expression): void {
  const { checker } = builder;
  const given = value.type;
  const isLiteral =
    value.kind === 'compound' || (value.kind === 'entity' && value.entity.name === '');
  if (given.kind === 'array' && typeof given.length === 'number') {
    const isText = value.kind === 'string' && stringCanInitialize(type.element, given.element);
    const parts =
      isLiteral && compatibleUnqualified(type, given) ? knownEntries(checker, value) : undefined;
    if (type.length === undefined && (isText || parts)) extend(builder, type, offset, given.length);
    const object = { type, offset, bitField: undefined };
    if (copyKnown(builder, object, parts)) return;
    if (isText) {
      if (builder.kind === 'constexpr') checkConstexprString(checker, value, type.element);
      erase(builder, object);
      store(builder, offset, undefined, fitString(checker, value, type));
      return;
    }
  }
  const message = value.kind === 'string' ? messages.wrongStringType : messages.arrayNeedsBraces;
  report(checker, value, message(quoteType(type)));
}

function stringCanInitialize(element: CType, unit: CType): boolean {
  if (element.kind !== 'integer' || unit.kind !== 'integer') return false;
  return unit.size === 1 ? element.rank === unit.rank : compatibleUnqualified(element, unit);
}

/** The terminator is dropped without a word where there is no room for it. */
function fitString(checker: Checker, value: StringLiteral, type: ArrayType): StringLiteral {
  const room = sizeOfType(type);
  if (type.length === undefined || value.bytes.length <= room) return value;
  const length = value.bytes.length / sizeOfType(type.element) - 1;
  if (length > Number(type.length))
    report(checker, value, messages.stringTooLong(length, quoteType(type)));
  return { ...value, type, bytes: value.bytes.slice(0, room) };
}
