// Where lvalues are: in SSA values, or at an address.

import { symbolAddress, type Value } from '../../ir/values.ts';
import { alignmentOfLvalue, isLvalueNode } from '../check/expressions/lvalues.ts';
import type { Entity, Lvalue, MemberAccess } from '../check/tree.ts';
import { hasVolatilePart } from '../types/layout.ts';
import type { CType } from '../types/types.ts';
import { aliasClassOf } from './alias-classes.ts';
import { storageUnitOf } from './bit-fields.ts';
import type { LoweringContext } from './context.ts';
import { lowerValue } from './expressions.ts';
import { storeInitializer, wholeOf } from './initializers.ts';
import type { Local } from './locals.ts';
import { loadScalar, type Memory, memoryAt, memoryOf, storeScalar } from './memory.ts';
import { lowerAlignedRecord } from './records.ts';
import { checkDereference, noteAccess, type Use } from './sanitize/pointers.ts';
import { stringAlignment } from './strings.ts';

export function isLocal(place: Memory | Local): place is Local {
  return 'variable' in place;
}

export function localAt(context: LoweringContext, lvalue: Lvalue): Local | undefined {
  if (lvalue.kind !== 'entity' || lvalue.entity.kind !== 'variable') return undefined;
  return context.localOf(lvalue.entity);
}

/** A scalar that is about to be read or written. */
export function lowerAccess(
  context: LoweringContext,
  lvalue: Lvalue,
  use: Use = 'load',
): Memory | Local {
  const local = localAt(context, lvalue);
  if (local) return local;
  const memory = lowerLvalue(context, lvalue, use);
  if (context.checking) noteAccess(context, lvalue, memory.address);
  if (context.unit.strictAliasing) memory.aliasClass = aliasClassOf(lvalue);
  return memory;
}

export function readScalar(context: LoweringContext, from: Memory | Local, type: CType): Value {
  return isLocal(from) ? context.read(from) : loadScalar(context, from, type);
}

export function writeScalar(
  context: LoweringContext,
  to: Memory | Local,
  type: CType,
  value: Value,
): void {
  if (isLocal(to)) context.assign(to, value);
  else storeScalar(context, to, type, value);
}

export function lowerLvalue(context: LoweringContext, lvalue: Lvalue, use: Use = 'load'): Memory {
  switch (lvalue.kind) {
    case 'entity':
      return memoryOfVariable(context, lvalue.entity);
    case 'string': {
      const address = symbolAddress(context.unit.strings.symbolOf(lvalue.bytes));
      return memoryOf(address, stringAlignment);
    }
    case 'dereference': {
      const address = lowerValue(context, lvalue.pointer);
      const align = alignmentOfLvalue(lvalue);
      if (context.checking) checkDereference(context, lvalue, address, align, use);
      const memory = memoryOf(address, align, hasVolatilePart(lvalue.type));
      memory.spelling = spellingOf(context, lvalue);
      return memory;
    }
    case 'member': {
      const memory = lowerMember(context, lvalue, use);
      memory.spelling = spellingOf(context, lvalue);
      return memory;
    }
    case 'compound': {
      const whole = wholeOf(context, lvalue.variable);
      storeInitializer(context, whole, lvalue.variable, lvalue.initializer);
      return whole;
    }
  }
}

function lowerMember(
  context: LoweringContext,
  { record, member, type }: MemberAccess,
  use: Use,
): Memory {
  // An array decays in order to be indexed.
  const isAccess = use !== 'address' || type.kind === 'array';
  const whole = isLvalueNode(record)
    ? lowerLvalue(context, record, isAccess ? 'member' : use)
    : lowerAlignedRecord(context, record);
  const unit =
    whole.volatile && member.bitField
      ? storageUnitOf(record.type, member.offset, member.bitField)
      : undefined;
  const { offset, bitField } = unit ?? member;
  const memory = memoryAt(context, whole, offset, bitField);
  memory.volatile = unit?.volatile || hasVolatilePart(type);
  return memory;
}

const longestSpelling = 32;

/** The source text, for listings. Nothing if it is long, or comes partly from a macro. */
function spellingOf({ unit }: LoweringContext, { start, end }: Lvalue): string | undefined {
  if (!unit.keepsSpellings || end <= start || end - start > longestSpelling) return undefined;
  const region = unit.sources.regionAt(start);
  if (region?.kind !== 'file' || end - region.base > region.text.length) return undefined;
  const text = region.text.slice(start - region.base, end - region.base);
  return text.includes('\n') ? undefined : text;
}

export function memoryOfVariable(context: LoweringContext, entity: Entity): Memory {
  if (entity.kind === 'function') return memoryOf(symbolAddress(entity.symbol), 4);
  const { storage, align } = entity;
  const volatile = hasVolatilePart(entity.type);
  if (storage === 'static') {
    const symbol = symbolAddress(entity.symbol);
    const address = entity.isThreadLocal ? context.plain('threadaddress', 'i64', symbol) : symbol;
    return memoryOf(address, align, volatile);
  }
  const slot = context.slotOf(entity);
  return memoryOf(storage === 'dynamic' ? context.load('i64', slot) : slot, align, volatile);
}
