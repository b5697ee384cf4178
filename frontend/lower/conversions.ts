// Conversions between scalars (C23 6.3).

import { bitsOf } from '../../ir/types.ts';
import { constant, type Value } from '../../ir/values.ts';
import type { Conversion } from '../check/tree.ts';
import { rangeOf, widthOf } from '../types/arithmetic.ts';
import { sizeOfType } from '../types/layout.ts';
import { type CType, type IntegerType, isBitPrecise, isDecimalType } from '../types/types.ts';
import type { LoweringContext } from './context.ts';
import { roundingOf, underRounding } from './rounding.ts';
import { checkNarrowing } from './sanitize/decimal.ts';
import { checkTruncation } from './sanitize/undefined.ts';
import { extensionOf, extractBits, isSignedType, resize, valueTypeOf } from './scalars.ts';
import { convertLimbs, needsLimbs } from './wide-conversions.ts';

export function convert(context: LoweringContext, conversion: Conversion, value: Value): Value {
  if (conversion.type.kind === 'pointer' && conversion.operand.type.kind === 'pointer')
    return value;
  const result = converted(context, conversion, value);
  if (!context.checking || result === value) return result;
  if (conversion.type.kind === 'floating') checkNarrowing(context, conversion, value, result);
  else if (conversion.operand.type.kind === 'floating')
    checkTruncation(context, conversion, value, result);
  return result;
}

function converted(context: LoweringContext, conversion: Conversion, value: Value): Value {
  const { type: to, state } = conversion;
  const from = conversion.operand.type;
  if (needsLimbs(from, to)) return convertLimbs(context, conversion, value);
  if (from.kind !== 'floating' && to.kind !== 'floating')
    return toInteger(context, from, to, value);
  const type = valueTypeOf(to);
  if (type === value.type) return value;
  context.locate(conversion.start);
  if (to.kind === 'integer' && isDecimalType(from) && widthOf(to) < bitsOf(type)) {
    return toNarrowInteger(context, to, value);
  }
  if (to.kind !== 'floating') {
    const whole = context.plain(fitsSigned(to) ? 'tosigned' : 'tounsigned', type, value);
    return cutToWidth(context, to, whole);
  }
  const op =
    from.kind === 'floating' ? 'convert' : fitsSigned(from) ? 'fromsigned' : 'fromunsigned';
  const mode = roundingOf(type, state);
  return underRounding(context, mode, () => context.plain(op, type, value));
}

/** Unlike a binary value, a decimal that does not fit must raise invalid (C23 6.3.1.4). */
function toNarrowInteger(context: LoweringContext, to: IntegerType, value: Value): Value {
  const { min, max } = rangeOf(to);
  const operands = [
    context.plain('tosigned', 'i64', value),
    constant('i64', min),
    constant('i64', max),
  ];
  const limited = context.callHelper('__dfp_saturate', 'i64', operands);
  return resize(context, limited, valueTypeOf(to) === 'i32' ? 'i32' : 'i64', true);
}

/** Whether every value of an integer type is a value of its IR type read as signed. */
function fitsSigned(type: CType): boolean {
  return isSignedType(type) || sizeOfType(type) < 4;
}

function toInteger(context: LoweringContext, from: CType, to: CType, value: Value): Value {
  const type = valueTypeOf(to) === 'i32' ? 'i32' : 'i64';
  const resized = resize(context, value, type, fitsSigned(from) || from.kind === 'pointer');
  const growth = sizeOfType(to) - sizeOfType(from);
  const sameSign = isSignedType(from) === isSignedType(to);
  const keepsValue = sameSign ? growth >= 0 : growth > 0 && isSignedType(to);
  return keepsValue && type === 'i32' && !isBitPrecise(to)
    ? resized
    : cutToWidth(context, to, resized);
}

/** Brings a value within the range of an integer type that is narrower than its IR type. */
export function cutToWidth(context: LoweringContext, type: CType, value: Value): Value {
  if (type.kind !== 'integer') return value;
  if (type.precision) return extractBits(context, value, 0, type.precision, type.signed);
  const narrow = sizeOfType(type) < 4 ? extensionOf(type) : undefined;
  return narrow ? context.folded(context.extend('i32', narrow, value)) : value;
}
