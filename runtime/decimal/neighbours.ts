// Where a number lies in its format: its class, and the numbers next to it.

import { add } from './arithmetic.ts';
import { compareValues } from './compare.ts';
import { type Context, Flag, newContext, Rounding } from './context.ts';
import { convert } from './convert.ts';
import type { Format } from './format.ts';
import {
  adjustedExponent,
  type DecimalNumber,
  finite,
  isNan,
  isZero,
  largest,
  negate,
  withSign,
} from './number.ts';
import { propagateNan, round } from './round.ts';

export type NumberClass =
  'NaN' | 'sNaN' | `${'+' | '-'}${'Infinity' | 'Normal' | 'Subnormal' | 'Zero'}`;

function isTiny(format: Format, x: DecimalNumber): boolean {
  return isZero(x) || (x.kind === 'finite' && adjustedExponent(x) < format.emin);
}

export function classify(format: Format, x: DecimalNumber): NumberClass {
  if (isNan(x)) return x.kind === 'quiet' ? 'NaN' : 'sNaN';
  const sign = x.negative ? '-' : '+';
  if (x.kind === 'infinity') return `${sign}Infinity`;
  if (isZero(x)) return `${sign}Zero`;
  return isTiny(format, x) ? `${sign}Subnormal` : `${sign}Normal`;
}

export function nextUp(context: Context, x: DecimalNumber): DecimalNumber {
  const { format } = context;
  if (isNan(x)) return propagateNan(context, x);
  if (x.kind === 'infinity') return x.negative ? largest(format, true) : x;
  const upward = newContext(format, Rounding.towardPositive);
  const rounded = round(upward, x);
  if (upward.flags & Flag.inexact) return rounded;
  return add(upward, rounded, finite(false, 1n, format.minExponent - 1));
}

export function nextDown(context: Context, x: DecimalNumber): DecimalNumber {
  return negate(nextUp(context, negate(x)));
}

/** C's `nextafter`, which unlike `nextUp` reports overflow and underflow. */
export function nextToward(context: Context, x: DecimalNumber, goal: DecimalNumber): DecimalNumber {
  if (isNan(x) || isNan(goal)) return propagateNan(context, x, goal);
  const order = compareValues(x, goal);
  if (order === 0) return convert(context, withSign(x, goal.negative));
  const next = order < 0 ? nextUp(context, x) : nextDown(context, x);
  if (next.kind === 'infinity') context.flags |= Flag.overflow | Flag.inexact;
  if (isTiny(context.format, next)) context.flags |= Flag.underflow | Flag.inexact;
  return next;
}
