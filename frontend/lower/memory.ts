// Scalar loads and stores. SPARC traps on a misaligned access, so whatever may be misaligned is
// moved in the largest pieces that its alignment allows.
//
// The value of a complex number or a wide integer is the address of a temporary, which is not
// written again while the value is in use. Loading or storing one copies it.

import type { Builder } from '../../ir/builder.ts';
import { type IntegerType, isInteger, sizeOf, type ValueType } from '../../ir/types.ts';
import { type AliasClass, constant, type Value } from '../../ir/values.ts';
import { widthOf } from '../types/arithmetic.ts';
import { alignAtOffset, naturalAlignment, sizeOfType } from '../types/layout.ts';
import { type BitField, type CType, isMultiword } from '../types/types.ts';
import { copyBlock } from './blocks.ts';
import type { LoweringContext } from './context.ts';
import { Limbs, limbBits } from './limbs.ts';
import {
  encodingOf,
  extensionOf,
  extractBits,
  isSignedType,
  lowMask,
  partOfSize,
  resize,
  shifted,
  valueTypeOf,
} from './scalars.ts';

/** An object, or the unit that holds a bit-field. */
export interface Memory {
  readonly address: Value;
  /** What the address is sure to be a multiple of. */
  readonly align: number;
  volatile: boolean;
  readonly bitField: BitField | undefined;
  aliasClass: AliasClass | undefined;
  spelling: string | undefined;
}

export function memoryOf(
  address: Value,
  align: number,
  volatile = false,
  bitField?: BitField,
): Memory {
  return { address, align, volatile, bitField, aliasClass: undefined, spelling: undefined };
}

export function memoryAt(
  builder: Builder,
  { address, align, volatile }: Memory,
  offset: number,
  bitField?: BitField,
): Memory {
  return memoryOf(
    builder.offset(address, offset),
    alignAtOffset(align, offset),
    volatile,
    bitField,
  );
}

/** Where the value of a multiword scalar is. */
export function memoryOfValue(address: Value, type: CType): Memory {
  return memoryOf(address, naturalAlignment(type));
}

export function loadScalar(builder: LoweringContext, memory: Memory, type: CType): Value {
  if (type.kind === 'pointer' && memory.align >= 8) {
    return builder.load('i64', memory.address, undefined, memory);
  }
  if (isMultiword(type)) return loadMultiword(builder, memory, type);
  const valueType = valueTypeOf(type);
  if (!isInteger(valueType)) return loadFloating(builder, memory, valueType);
  const size = sizeOfType(type);
  const signed = isSignedType(type);
  if (memory.bitField) return loadField(builder, memory, memory.bitField, valueType, signed);
  // The padding bits of a `_BitInt` may hold anything.
  const width = type.kind === 'integer' && type.isBitPrecise ? widthOf(type) : 8 * size;
  if (memory.align >= size) {
    const narrow = size < 4 ? extensionOf(type) : undefined;
    const whole = builder.load(valueType, memory.address, narrow, memory);
    return width < 8 * size ? extractBits(builder, whole, 0, width, signed) : whole;
  }
  return loadField(builder, memory, { size, shift: 0, width }, valueType, signed);
}

export function storeScalar(
  builder: LoweringContext,
  memory: Memory,
  type: CType,
  value: Value,
): void {
  if (isMultiword(type)) storeMultiword(builder, memory, type, value);
  else if (type.kind === 'floating') storeFloating(builder, memory, value);
  else if (memory.bitField) storeField(builder, memory, memory.bitField, value);
  else storeBytes(builder, memory, sizeOfType(type), value);
}

function loadMultiword(context: LoweringContext, memory: Memory, type: CType): Value {
  const result = new Limbs(context, type);
  const { bitField } = memory;
  if (!bitField) {
    copyBlock(context, memoryOfValue(result.address, type), memory, sizeOfType(type));
    return type.kind === 'complex' ? result.address : result.finish();
  }
  limbsOfField(context, memory, bitField).forEach(([part, field], index) => {
    result.set(index, loadField(context, part, field, 'i64', false));
  });
  return result.finish(bitField.width);
}

function storeMultiword(context: LoweringContext, memory: Memory, type: CType, value: Value): void {
  if (!memory.bitField) {
    copyBlock(context, memory, memoryOfValue(value, type), sizeOfType(type));
    return;
  }
  const limbs = new Limbs(context, type, value);
  limbsOfField(context, memory, memory.bitField).forEach(([part, field], index) => {
    storeField(context, part, field, limbs.get(index));
  });
}

/** Each limb of a wide bit-field, from the lowest, as a field in just the bytes that it touches. */
function limbsOfField(builder: Builder, memory: Memory, field: BitField): [Memory, BitField][] {
  return Array.from({ length: Math.ceil(field.width / limbBits) }, (_, index) => {
    const width = Math.min(field.width - limbBits * index, limbBits);
    const shift = field.shift % 8;
    const size = Math.ceil((shift + width) / 8);
    const end = field.size - (field.shift >> 3) - 8 * index;
    return [memoryAt(builder, memory, end - size), { size, shift, width }];
  });
}

function isAlignedFor(memory: Memory, type: Value['type']): boolean {
  return memory.align >= Math.min(sizeOf(type), 8);
}

export function loadFloating(builder: Builder, memory: Memory, type: ValueType): Value {
  if (isAlignedFor(memory, type)) {
    return builder.load(type, memory.address, undefined, memory);
  }
  const size = sizeOf(type);
  const first = loadBytes(builder, memory, Math.min(size, 8), size === 4 ? 'i32' : 'i64');
  if (size <= 8) return builder.plain('bitcast', type, first);
  const second = loadBytes(builder, memoryAt(builder, memory, 8), 8, 'i64');
  return builder.plain('pair', type, first, second);
}

export function storeFloating(builder: Builder, memory: Memory, value: Value): void {
  if (isAlignedFor(memory, value.type)) {
    builder.store(memory.address, value, undefined, memory);
    return;
  }
  encodingOf(builder, value).forEach((word, index) => {
    storeBytes(builder, memoryAt(builder, memory, 8 * index), sizeOf(word.type), word);
  });
}

/** The size of the next access, `done` bytes into `size`. */
function accessSize(memory: Memory, done: number, size: number): number {
  let access = Math.min(alignAtOffset(memory.align, done), 8);
  while (access > size - done) access /= 2;
  return access;
}

/** Up to `sizeOf(type)` bytes, as an unsigned number. */
export function loadBytes(builder: Builder, memory: Memory, size: number, type: IntegerType) {
  let whole: Value = constant(type, 0);
  for (let done = 0; done < size; ) {
    const access = accessSize(memory, done, size);
    const narrow = access < sizeOf(type) ? partOfSize(access, false) : undefined;
    const { address, volatile } = memory;
    const part = builder.load(type, builder.offset(address, done), narrow, { volatile });
    const placed = shifted(builder, 'shl', part, 8 * (size - done - access));
    whole = done === 0 ? placed : builder.integer('or', whole, placed);
    done += access;
  }
  return whole;
}

/** The low `size` bytes of an integer. */
export function storeBytes(builder: Builder, memory: Memory, size: number, value: Value): void {
  for (let done = 0; done < size; ) {
    const access = accessSize(memory, done, size);
    const narrow = access < sizeOf(value.type) ? partOfSize(access, false) : undefined;
    const part = shifted(builder, 'lshr', value, 8 * (size - done - access));
    const traits = access === size && !memory.bitField ? memory : { volatile: memory.volatile };
    builder.store(builder.offset(memory.address, done), part, narrow, traits);
    done += access;
  }
}

/** A packed field can touch nine bytes. It then counts as two, in eight bytes and in one. */
function splitField({ shift, width }: BitField): [high: BitField, low: BitField] {
  const low = { size: 1, shift, width: 8 - shift };
  return [{ size: 8, shift: 0, width: width - low.width }, low];
}

function loadField(
  builder: Builder,
  memory: Memory,
  field: BitField,
  type: IntegerType,
  signed: boolean,
): Value {
  if (field.size > 8) {
    const [high, low] = splitField(field);
    const first = shifted(
      builder,
      'shl',
      loadField(builder, memory, high, type, signed),
      low.width,
    );
    const last = loadField(builder, memoryAt(builder, memory, 8), low, type, false);
    return builder.integer('or', first, last);
  }
  const unit = loadBytes(builder, memory, field.size, field.size > 4 ? 'i64' : type);
  const bits = extractBits(builder, unit, field.shift, field.width, signed);
  return resize(builder, bits, type, signed);
}

function storeField(builder: Builder, memory: Memory, field: BitField, value: Value): void {
  const { size, shift, width } = field;
  if (size > 8) {
    const [high, low] = splitField(field);
    storeField(builder, memory, high, shifted(builder, 'lshr', value, low.width));
    storeField(builder, memoryAt(builder, memory, 8), low, value);
    return;
  }
  const type = size > 4 ? 'i64' : 'i32';
  const bits = extractBits(builder, resize(builder, value, type, false), 0, width, false);
  let unit = shifted(builder, 'shl', bits, shift);
  if (width < 8 * size) {
    const others = ~(lowMask(width) << BigInt(shift));
    const kept = builder.integer('and', loadBytes(builder, memory, size, type), others);
    unit = builder.integer('or', kept, unit);
  }
  storeBytes(builder, memory, size, unit);
}
