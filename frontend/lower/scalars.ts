// How C's scalars are held in SSA values.

import type { Builder } from '../../ir/builder.ts';
import { bitsOf, type IntegerType, type Narrow, type ValueType } from '../../ir/types.ts';
import { constant, type Value } from '../../ir/values.ts';
import { sizeOfType } from '../types/layout.ts';
import { type CType, completed } from '../types/types.ts';

/** Stands for the value of a `void` expression, which nothing reads. */
export const noValue: Value = constant('i32', 0);

export function valueTypeOf(type: CType): ValueType {
  if (type.kind === 'floating') return type.format;
  return type.kind === 'integer' && sizeOfType(type) <= 4 ? 'i32' : 'i64';
}

export function isSignedType(type: CType): boolean {
  const whole = completed(type);
  return whole.kind === 'integer' && whole.signed;
}

const signedParts: Record<number, Narrow> = { 1: 's8', 2: 's16', 4: 's32' };
const unsignedParts: Record<number, Narrow> = { 1: 'u8', 2: 'u16', 4: 'u32' };

/** Nothing where no `Narrow` has that many bytes. */
export function partOfSize(size: number, signed: boolean): Narrow | undefined {
  return (signed ? signedParts : unsignedParts)[size];
}

/** How an integer of fewer than 8 bytes extends to a whole register. */
export function extensionOf(type: CType): Narrow | undefined {
  return type.kind === 'integer' ? partOfSize(sizeOfType(type), isSignedType(type)) : undefined;
}

/** An integer as another IR type: truncated, or extended as `signed` says. */
export function resize(builder: Builder, value: Value, type: IntegerType, signed: boolean): Value {
  if (value.type === type) return value;
  if (value.op === 'constant') {
    return constant(type, signed ? value.value : BigInt.asUintN(32, value.value));
  }
  if (type === 'i32') return builder.plain('truncate', type, value);
  return builder.extend(type, signed ? 's32' : 'u32', value);
}

/** `width` bits of an integer, from `shift` bits above its low end. */
export function extractBits(
  builder: Builder,
  value: Value,
  shift: number,
  width: number,
  signed: boolean,
): Value {
  const above = bitsOf(value.type) - shift - width;
  if (signed) return shifted(builder, 'ashr', shifted(builder, 'shl', value, above), above + shift);
  const low = shifted(builder, 'lshr', value, shift);
  return above === 0 ? low : builder.integer('and', low, lowMask(width));
}

export function shifted(builder: Builder, op: 'shl' | 'lshr' | 'ashr', value: Value, by: number) {
  return by === 0 ? value : builder.integer(op, value, by);
}

export function lowMask(width: number): bigint {
  return (1n << BigInt(width)) - 1n;
}

/** A floating value's encoding, as one integer or as two halves with the high one first. */
export function encodingOf(builder: Builder, value: Value): Value[] {
  const bits = bitsOf(value.type);
  if (bits === 128)
    return [builder.plain('high', 'i64', value), builder.plain('low', 'i64', value)];
  return [builder.plain('bitcast', bits === 32 ? 'i32' : 'i64', value)];
}
