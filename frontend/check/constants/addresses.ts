// Address constants (6.6p9), and the values of objects that are known during translation.

import { bytesOf } from '../../../diagnostics/encoding.ts';
import type { Span } from '../../../diagnostics/source.ts';
import { widthOf } from '../../types/arithmetic.ts';
import { compatibleUnqualified } from '../../types/compatible.ts';
import { sizeOfType } from '../../types/layout.ts';
import {
  amended,
  type CType,
  isArithmetic,
  isConst,
  isVolatile,
  unqualified,
} from '../../types/types.ts';
import type { Checker } from '../context.ts';
import { bitFieldOf, isLvalueNode, markAddressed, wholeObject } from '../expressions/lvalues.ts';
import {
  asExtension,
  complex,
  exactInteger,
  floating,
  inCategory,
  integer,
} from '../expressions/nodes.ts';
import type { Facts } from '../facts.ts';
import type {
  BinaryOperator,
  Expression,
  InitializerEntry,
  Lvalue,
  StaticAddress,
  StaticData,
  Variable,
} from '../tree.ts';

/** Without a target, it is a plain number. */
export interface Address {
  readonly target: StaticAddress['target'] | undefined;
  readonly addend: bigint;
}

/** What the linker can work out: a 64-bit value that is a constant away from a static object. */
export function constantAddress(value: Expression): Address | undefined {
  let addend = 0n;
  for (let part = value; ; ) {
    if (part.kind === 'integer') return { target: undefined, addend: addend + part.value };
    if (part.type.kind === 'floating' || sizeOfType(part.type) !== 8) return undefined;
    if (part.type.kind === 'integer' && widthOf(part.type) !== 64) return undefined;
    if (part.kind === 'convert') part = part.operand;
    else if (part.kind === 'address') return addressOfLvalue(part.lvalue, addend);
    else {
      const step = constantStep(part);
      if (!step) return undefined;
      addend += step.by;
      part = step.from;
    }
  }
}

/** `&&to - &&from`, plus a constant, as an integer of any size: the assembler works it out. */
export function labelDistance(value: Expression): StaticAddress | undefined {
  const size = sizeOfType(value.type);
  if (size !== 1 && size !== 2 && size !== 4 && size !== 8) return undefined;
  let addend = 0n;
  for (let part = value; part.type.kind !== 'floating' && sizeOfType(part.type) >= size; ) {
    if (part.kind === 'convert') {
      part = part.operand;
      continue;
    }
    const step = constantStep(part);
    if (step) {
      [part, addend] = [step.from, addend + step.by];
      continue;
    }
    if (part.kind !== 'binary' || part.operator !== '-') break;
    const [to, from] = [constantAddress(part.left), constantAddress(part.right)];
    if (!isLabel(to?.target) || !isLabel(from?.target)) break;
    const distance = Number(addend + to.addend - from.addend);
    return { target: to.target, addend: distance, from: { symbol: from.target.symbol, size } };
  }
  return undefined;
}

const isLabel = (target: Address['target']): target is Variable =>
  target?.kind === 'variable' && target.isLabel === true;

const signs: Partial<Record<BinaryOperator, number>> = { '+': 1, '-': -1 };

function constantStep(value: Expression): { from: Expression; by: bigint } | undefined {
  if (value.kind !== 'offset' && value.kind !== 'binary') return undefined;
  const { left, right } = value;
  const sign = value.kind === 'offset' ? value.scale : signs[value.operator];
  if (sign === undefined) return undefined;
  if (right.kind === 'integer') return { from: left, by: right.value * BigInt(sign) };
  return left.kind === 'integer' && sign === 1 ? { from: right, by: left.value } : undefined;
}

function addressOfLvalue(lvalue: Expression, beyond = 0n): Address | undefined {
  const whole = wholeObject(lvalue);
  const addend = beyond + BigInt(offsetInWhole(lvalue));
  if (whole.kind === 'string') return { target: whole, addend };
  if (whole.kind === 'entity') {
    const { entity } = whole;
    const isStatic =
      entity.kind === 'function' || (entity.storage === 'static' && !entity.isThreadLocal);
    return isStatic ? { target: entity, addend } : undefined;
  }
  const base = whole.kind === 'dereference' ? constantAddress(whole.pointer) : undefined;
  return base && { target: base.target, addend: base.addend + addend };
}

function offsetInWhole(lvalue: Expression): number {
  let offset = 0;
  for (let part = lvalue; part.kind === 'member'; part = part.record) offset += part.member.offset;
  return offset;
}

/** `&lvalue`. It folds `&((type *)0)->member`, which old definitions of `offsetof` rely on. */
export function address(at: Span, lvalue: Lvalue, type: CType): Expression {
  const whole = wholeObject(lvalue);
  if (whole.kind === 'dereference' && whole.pointer.kind === 'integer') {
    return asExtension(integer(at, whole.pointer.value + BigInt(offsetInWhole(lvalue)), type));
  }
  markAddressed(whole);
  return { kind: 'address', type, start: at.start, end: at.end, lvalue };
}

export function isNonNullAddress(checker: Checker, value: Expression): boolean {
  const target = value.type.kind === 'pointer' ? constantAddress(value)?.target : undefined;
  if (!target || target.kind === 'string') return target !== undefined;
  return !target.facts.attributes.weak && !checker.weakNames.has(target.name);
}

/** In bytes, where both point into one static object. */
export function addressDistance(left: Expression, right: Expression): bigint | undefined {
  const a = constantAddress(left);
  const b = a && constantAddress(right);
  return a && b && a.target === b.target ? a.addend - b.addend : undefined;
}

export function compareAddresses(checker: Checker, left: Expression, right: Expression) {
  const distance = addressDistance(left, right);
  if (distance !== undefined) return Math.sign(Number(distance));
  const isAbove = (a: Expression, b: Expression) =>
    b.kind === 'integer' && b.value === 0n && isNonNullAddress(checker, a);
  if (isAbove(left, right)) return 1;
  return isAbove(right, left) ? -1 : undefined;
}

/**
 * The constants that make up the value of `lvalue`, with offsets from its start. Those of a
 * `constexpr` object are always known. Like GCC, we read a `const` one where a constant is needed.
 */
export function knownEntries(checker: Checker, lvalue: Lvalue): InitializerEntry[] | undefined {
  const whole = wholeObject(lvalue);
  if (isVolatile(lvalue.type)) return undefined;
  let entries: readonly InitializerEntry[] | undefined;
  if (whole.kind === 'entity') {
    const { constant, isConstexpr } = whole.entity.facts;
    if (isConstexpr || checker.requiresConstant) entries = constant;
  } else if (whole.kind === 'compound' && checker.requiresConstant) {
    entries = whole.initializer.entries;
  }
  if (!entries) return undefined;
  const from = offsetInWhole(lvalue);
  const to = from + sizeOfType(lvalue.type);
  const overlaps = (offset: number, type: CType) => offset < to && offset + sizeOfType(type) > from;
  const known = entries
    .filter(({ offset, value }) => overlaps(offset, value.type))
    .map((entry) => ({ ...entry, offset: entry.offset - from }));
  const image = whole.kind === 'entity' ? whole.entity.facts.image : undefined;
  image?.numbers?.offsets.forEach((offset, index) => {
    const type = image.numbers?.types[index];
    if (!type || !overlaps(offset, type)) return;
    const value = numberAt(lvalue, image.data, offset, type);
    known.push({ offset: offset - from, bitField: undefined, value });
  });
  return known;
}

/** The value of a scalar lvalue, where it is known. */
export function knownValue(checker: Checker, lvalue: Lvalue, type: CType): Expression | undefined {
  const whole = wholeObject(lvalue);
  if (whole.kind === 'dereference' && !checker.requiresConstant) return undefined;
  const value =
    whole.kind === 'dereference' ? elementAt(lvalue, type) : entryAt(checker, lvalue, type);
  if (value?.kind !== 'integer' && value?.kind !== 'floating') return value;
  const isNamedConstant = whole.kind === 'entity' && whole.entity.facts.isConstexpr;
  const category = isNamedConstant && isArithmetic(type) ? undefined : 'extension';
  if (value.kind === 'floating') return inCategory(value, category);
  return exactInteger(value, value.value, value.type, category, bitFieldOf(lvalue)?.width);
}

/** The value that the initialiser of its object gives to a scalar lvalue. */
function entryAt(checker: Checker, lvalue: Lvalue, type: CType): Expression | undefined {
  const entries = knownEntries(checker, lvalue);
  if (entries?.length === 0 && type.kind !== 'floating') return fromBits(lvalue, 0n, type);
  if (lvalue.kind === 'member' && lvalue.record.type.kind === 'complex') {
    const { record, member } = lvalue;
    const whole = isLvalueNode(record)
      ? entryAt(checker, record, unqualified(record.type))
      : undefined;
    return whole?.kind === 'complex' ? whole.parts[Math.sign(member.offset)] : undefined;
  }
  const field = bitFieldOf(lvalue);
  const entry = entries?.find(({ offset, bitField }) => offset === 0 && bitField === field);
  if (!entry || !compatibleUnqualified(entry.value.type, type)) return undefined;
  if (!field) return { ...entry.value, start: lvalue.start, end: lvalue.end };
  if (entry.value.kind !== 'integer' || type.kind !== 'integer') return undefined;
  const narrow = amended(type, { precision: field.width });
  return integer(lvalue, integer(lvalue, entry.value.value, narrow).value, type);
}

/** A number in a string literal or a `const` array, as GCC reads it where a constant is needed. */
function elementAt(lvalue: Lvalue, type: CType): Expression | undefined {
  const { target, addend } = addressOfLvalue(lvalue) ?? {};
  if (!target || !isArithmetic(type) || isVolatile(lvalue.type) || bitFieldOf(lvalue))
    return undefined;
  const image = imageOf(target);
  const [from, to] = [Number(addend), Number(addend) + sizeOfType(type)];
  if (!image || from < 0 || to > image.size) return undefined;
  if (image.data.addresses.some(({ offset }) => offset < to && offset + 8 > from)) return undefined;
  return numberAt(lvalue, image.data, from, type);
}

function numberAt(place: Span, { bytes }: StaticData, offset: number, type: CType): Expression {
  const end = offset + sizeOfType(type);
  let bits = 0n;
  for (let at = offset; at < end; at++) bits = (bits << 8n) | BigInt(bytes[at] ?? 0);
  return fromBits(place, bits, type);
}

function fromBits(at: Span, bits: bigint, type: CType): Expression {
  if (type.kind === 'floating') return floating(at, bits, type);
  if (type.kind !== 'complex') return integer(at, bits, type);
  const width = 8 * sizeOfType(type.part);
  const [real, imaginary] = [bits >> BigInt(width), BigInt.asUintN(width, bits)];
  return complex(at, type, floating(at, real, type.part), floating(at, imaginary, type.part));
}

function imageOf(target: StaticAddress['target']): Facts['image'] {
  if (target.kind === 'string') {
    const data = { bytes: bytesOf(target.bytes), addresses: [], decimals: [] };
    return { data, size: target.bytes.length };
  }
  const { image, attributes } = target.facts;
  return isConst(target.type) && !attributes.weak ? image : undefined;
}
