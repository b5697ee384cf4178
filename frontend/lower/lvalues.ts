// The addresses of lvalues, and the initialisation of automatic objects.

import { constant, symbolAddress } from '../../ir/values.ts';
import { alignmentOfLvalue, isLvalueNode } from '../check/expressions/lvalues.ts';
import type { Entity, Initializer, Lvalue, MemberAccess, Variable } from '../check/tree.ts';
import { hasVolatilePart, sizeOfType } from '../types/layout.ts';
import { isMultiword, isScalar } from '../types/types.ts';
import { aliasClassOf } from './alias-classes.ts';
import { storageUnitOf } from './bit-fields.ts';
import { clearBlock, copyBlock } from './blocks.ts';
import type { LoweringContext } from './context.ts';
import { lowerValue } from './expressions.ts';
import { type Memory, memoryAt, storeScalar } from './memory.ts';
import { lowerAlignedRecord, lowerRecordInto } from './records.ts';
import { checkDereference, noteAccess, type Use } from './sanitize/pointers.ts';
import { valueTypeOf } from './scalars.ts';
import { stringAlignment } from './strings.ts';

/** An lvalue that is about to be loaded or stored. */
export function lowerAccess(context: LoweringContext, lvalue: Lvalue, use: Use = 'load'): Memory {
  const memory = lowerLvalue(context, lvalue, use);
  noteAccess(context, lvalue, memory.address);
  return context.unit.strictAliasing ? { ...memory, aliasClass: aliasClassOf(lvalue) } : memory;
}

export function lowerLvalue(context: LoweringContext, lvalue: Lvalue, use: Use = 'load'): Memory {
  const volatile = hasVolatilePart(lvalue.type);
  switch (lvalue.kind) {
    case 'entity':
      return memoryOfVariable(context, lvalue.entity);
    case 'string': {
      const address = symbolAddress(context.unit.strings.symbolOf(lvalue.bytes));
      return { address, align: stringAlignment };
    }
    case 'dereference': {
      const address = lowerValue(context, lvalue.pointer);
      const align = alignmentOfLvalue(lvalue);
      if (context.checking) checkDereference(context, lvalue, address, align, use);
      return { address, align, volatile, spelling: spellingOf(context, lvalue) };
    }
    case 'member':
      return { ...lowerMember(context, lvalue, use), spelling: spellingOf(context, lvalue) };
    case 'compound':
      return initialize(context, lvalue.variable, lvalue.initializer);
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
  const volatile = unit?.volatile || hasVolatilePart(type);
  return memoryAt(context, { ...whole, volatile }, offset, bitField);
}

const longestSpelling = 32;

/** The source text, for listings. Nothing if it is long, or comes partly from a macro. */
function spellingOf({ unit }: LoweringContext, { start, end }: Lvalue): string | undefined {
  if (end <= start || end - start > longestSpelling) return undefined;
  const region = unit.sources.regionAt(start);
  if (region?.kind !== 'file' || end - region.base > region.text.length) return undefined;
  const text = region.text.slice(start - region.base, end - region.base);
  return text.includes('\n') ? undefined : text;
}

export function memoryOfVariable(context: LoweringContext, entity: Entity): Memory {
  if (entity.kind === 'function') return { address: symbolAddress(entity.symbol), align: 4 };
  const { storage, align } = entity;
  const volatile = hasVolatilePart(entity.type);
  if (storage === 'static') {
    const symbol = symbolAddress(entity.symbol);
    const address = entity.isThreadLocal ? context.plain('threadaddress', 'i64', symbol) : symbol;
    return { address, align, volatile };
  }
  const slot = context.slotOf(entity);
  return { address: storage === 'dynamic' ? context.load('i64', slot) : slot, align, volatile };
}

export function initialize(
  context: LoweringContext,
  variable: Variable,
  initializer: Initializer,
): Memory {
  const { type } = variable;
  const whole = memoryOfVariable(context, variable);
  if (initializer.clear) {
    if (isScalar(type) && !isMultiword(type))
      storeScalar(context, whole, type, constant(valueTypeOf(type), 0));
    else clearBlock(context, whole, sizeOfType(type));
  }
  for (const { offset, bitField, value } of initializer.entries) {
    const memory = memoryAt(context, whole, offset, bitField);
    if (value.kind === 'string') {
      copyBlock(context, memory, lowerLvalue(context, value), value.bytes.length);
    } else if (isScalar(value.type)) {
      storeScalar(context, memory, value.type, lowerValue(context, value));
    } else {
      lowerRecordInto(context, value, memory);
    }
  }
  return whole;
}
