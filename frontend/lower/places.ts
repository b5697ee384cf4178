// Where objects are, and their initial values.

import { constant, symbolAddress } from '../../ir/values.ts';
import { alignmentOfPlace } from '../check/expressions/lvalues.ts';
import type { Entity, Initializer, Lvalue, MemberAccess, Variable } from '../check/tree.ts';
import { hasVolatilePart, sizeOfType } from '../types/layout.ts';
import { isScalar } from '../types/types.ts';
import { aliasClassOf } from './alias-classes.ts';
import { unitAmongVolatiles } from './bit-fields.ts';
import { clearBlock, copyBlock } from './blocks.ts';
import type { Context } from './context.ts';
import { lowerValue } from './expressions.ts';
import { type Memory, memoryAt, storeScalar } from './memory.ts';
import { lowerRecord, lowerRecordInto } from './records.ts';
import { valueTypeOf } from './scalars.ts';
import { stringAlignment } from './strings.ts';

/** A place that is about to be loaded or stored. */
export function lowerAccess(context: Context, place: Lvalue): Memory {
  const memory = lowerPlace(context, place);
  return context.unit.strictAliasing ? { ...memory, aliasClass: aliasClassOf(place) } : memory;
}

export function lowerPlace(context: Context, place: Lvalue): Memory {
  const volatile = hasVolatilePart(place.type);
  switch (place.kind) {
    case 'entity':
      return memoryOfVariable(context, place.entity);
    case 'string': {
      const address = symbolAddress(context.unit.strings.symbolOf(place.bytes));
      return { address, align: stringAlignment };
    }
    case 'dereference':
      return {
        address: lowerValue(context, place.pointer),
        align: alignmentOfPlace(place),
        volatile,
        spelling: spellingOf(context, place),
      };
    case 'member':
      return { ...lowerMember(context, place), spelling: spellingOf(context, place) };
    case 'compound':
      return initialize(context, place.variable, place.initializer);
  }
}

function lowerMember(context: Context, { record, member, type }: MemberAccess): Memory {
  const whole = lowerRecord(context, record);
  const unit =
    whole.volatile && member.bitField
      ? unitAmongVolatiles(record.type, member.offset, member.bitField)
      : undefined;
  const { offset, bitField } = unit ?? member;
  const volatile = unit?.volatile || hasVolatilePart(type);
  return memoryAt(context, { ...whole, volatile }, offset, bitField);
}

const longestSpelling = 32;

/** Nothing for a long place, or one that a macro helps to write. */
function spellingOf({ unit }: Context, { start, end }: Lvalue): string | undefined {
  if (end <= start || end - start > longestSpelling) return undefined;
  const region = unit.sources.regionAt(start);
  if (region?.kind !== 'file' || end - region.base > region.text.length) return undefined;
  const text = region.text.slice(start - region.base, end - region.base);
  return text.includes('\n') ? undefined : text;
}

export function memoryOfVariable(context: Context, entity: Entity): Memory {
  if (entity.kind === 'function') return { address: symbolAddress(entity.symbol), align: 4 };
  const { storage, align } = entity;
  const volatile = hasVolatilePart(entity.type);
  if (storage === 'static') return { address: symbolAddress(entity.symbol), align, volatile };
  const home = context.homeOf(entity);
  return { address: storage === 'dynamic' ? context.load('i64', home) : home, align, volatile };
}

export function initialize(context: Context, variable: Variable, initializer: Initializer): Memory {
  const { type } = variable;
  const whole = memoryOfVariable(context, variable);
  if (initializer.clear) {
    if (isScalar(type)) storeScalar(context, whole, type, constant(valueTypeOf(type), 0));
    else clearBlock(context, whole, sizeOfType(type));
  }
  for (const { offset, bitField, value } of initializer.entries) {
    const memory = memoryAt(context, whole, offset, bitField);
    if (value.kind === 'string') {
      copyBlock(context, memory, lowerPlace(context, value), value.bytes.length);
    } else if (isScalar(value.type)) {
      storeScalar(context, memory, value.type, lowerValue(context, value));
    } else {
      lowerRecordInto(context, value, memory);
    }
  }
  return whole;
}
