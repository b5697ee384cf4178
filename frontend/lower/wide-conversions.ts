// Conversions to and from integers of several words, and from binary floating types to `_BitInt`.

import { type FloatType, isDecimal } from '../../ir/types.ts';
import type { Value } from '../../ir/values.ts';
import type { Conversion } from '../check/tree.ts';
import { widthOf } from '../types/arithmetic.ts';
import {
  amended,
  type CType,
  type IntegerType,
  isBinaryType,
  isWideInteger,
  longType,
} from '../types/types.ts';
import type { LoweringContext } from './context.ts';
import { cutToWidth } from './conversions.ts';
import { helperOperand, Limbs, limbBits, resizeLimbs } from './limbs.ts';
import { roundingOf, underRounding } from './rounding.ts';
import { isSignedType, resize, valueTypeOf } from './scalars.ts';
import { callForTwoLimbs } from './wide-arithmetic.ts';

const modes: Record<FloatType, string> = {
  f32: 'sf',
  f64: 'df',
  f128: 'tf',
  d32: 'sd',
  d64: 'dd',
  d128: 'td',
};

/** An instruction would not raise invalid for a value that is just outside a `_BitInt`. */
export function needsLimbs(from: CType, to: CType): boolean {
  if (isWideInteger(from) || isWideInteger(to)) return true;
  if (!isBinaryType(from) || to.kind !== 'integer' || !to.isBitPrecise) return false;
  return widthOf(to) !== 32 && widthOf(to) !== 64;
}

export function convertLimbs(
  context: LoweringContext,
  conversion: Conversion,
  value: Value,
): Value {
  const { type: to, state } = conversion;
  const from = conversion.operand.type;
  if (from.kind === 'floating' || to.kind === 'floating') context.locate(conversion.start);
  if (from.kind === 'floating' && to.kind === 'integer') {
    return fromFloating(context, from.format, to, value);
  }
  if (!isWideInteger(from)) {
    const result = new Limbs(context, to);
    // As in GCC, a pointer is extended with its top bit.
    const signed = isSignedType(from) || from.kind === 'pointer';
    result.setHighest(0, resize(context, value, 'i64', signed), signed);
    return result.finish();
  }
  const limbs = new Limbs(context, from, value);
  if (to.kind === 'floating') {
    const mode = roundingOf(to.format, state);
    return underRounding(context, mode, () => toFloating(context, limbs, to.format));
  }
  return isWideInteger(to) ? resizeLimbs(context, limbs, to) : lowestLimb(context, limbs, to);
}

function lowestLimb(context: LoweringContext, limbs: Limbs, to: CType): Value {
  const type = valueTypeOf(to) === 'i32' ? 'i32' : 'i64';
  return cutToWidth(context, to, resize(context, limbs.get(0), type, false));
}

function prefixOf(context: LoweringContext, format: FloatType): string {
  return isDecimal(format) ? `__${context.unit.encoding}_` : '__';
}

function toFloating(context: LoweringContext, limbs: Limbs, format: FloatType): Value {
  if (limbs.count === 2 && !isDecimal(format)) {
    const name = `__float${limbs.signed ? '' : 'un'}ti${modes[format]}`;
    return context.callHelper(name, format, [limbs.get(1), limbs.get(0)]);
  }
  const name = `${prefixOf(context, format)}floatbitint${modes[format]}`;
  return context.callHelper(name, format, helperOperand(limbs));
}

function fromFloating(context: LoweringContext, format: FloatType, to: IntegerType, value: Value) {
  const isWide = isWideInteger(to);
  const result = new Limbs(
    context,
    isWide ? to : amended(longType, { signed: to.signed, precision: widthOf(to) }),
  );
  if (result.width === 2 * limbBits && !isDecimal(format)) {
    callForTwoLimbs(context, `__fix${to.signed ? '' : 'uns'}${modes[format]}ti`, [value], result);
  } else {
    const name = `${prefixOf(context, format)}fix${modes[format]}bitint`;
    context.callHelper(name, 'void', [...helperOperand(result), value]);
  }
  return isWide ? result.finish() : lowestLimb(context, result, to);
}
