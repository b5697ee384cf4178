// Operations that set or read the exponent: IEEE 754-2019, clauses 5.3.2 and 5.3.3.

import { compareValues } from './compare.ts';
import { type Context, Flag } from './context.ts';
import {
  adjustedExponent,
  type DecimalNumber,
  digitCount,
  dropZeros,
  finite,
  infinity,
  isNan,
  isZero,
  powerOfTen,
} from './number.ts';
import { invalid, propagateNan, round, roundToExponent } from './round.ts';

/** The value of `x` with the exponent of `model`. It never raises underflow or overflow. */
export function quantize(context: Context, x: DecimalNumber, model: DecimalNumber): DecimalNumber {
  if (isNan(x) || isNan(model)) return propagateNan(context, x, model);
  if (x.kind !== model.kind) return invalid(context);
  if (x.kind === 'infinity') return x;
  const { precision, minExponent, emax } = context.format;
  const { exponent } = model;
  if (exponent < minExponent || exponent > emax) return invalid(context);
  if (isZero(x)) return round(context, finite(x.negative, 0n, exponent));
  if (adjustedExponent(x) - exponent >= precision) return invalid(context);
  const { coefficient, inexact } =
    exponent > x.exponent
      ? roundToExponent(x, exponent, context.rounding)
      : { coefficient: x.coefficient * powerOfTen(x.exponent - exponent), inexact: false };
  const digits = digitCount(coefficient);
  if (digits > precision || exponent + digits - 1 > emax) return invalid(context);
  if (inexact) context.flags |= Flag.inexact;
  return round(context, finite(x.negative, coefficient, exponent));
}

export function sameQuantum(a: DecimalNumber, b: DecimalNumber): boolean {
  if (isNan(a) || isNan(b)) return isNan(a) && isNan(b);
  return a.kind === b.kind && a.exponent === b.exponent;
}

/** C's `rint`: raises inexact where the value changes. */
export function roundToIntegralExact(context: Context, x: DecimalNumber): DecimalNumber {
  const result = roundToIntegral(context, x);
  if (!isNan(x) && compareValues(result, x) !== 0) context.flags |= Flag.inexact;
  return result;
}

/** C's `nearbyint`: raises inexact only where the format cannot hold the integer. */
export function roundToIntegral(context: Context, x: DecimalNumber): DecimalNumber {
  if (isNan(x)) return propagateNan(context, x);
  if (x.kind === 'infinity') return x;
  if (x.exponent >= 0) return round(context, x);
  const integer = finite(x.negative, roundToExponent(x, 0, context.rounding).coefficient, 0);
  if (digitCount(integer.coefficient) <= context.format.precision) return integer;
  // An integer too long for the format is rounded from `x`, so that it is rounded only once.
  const trial = { ...context };
  const result = round(trial, x);
  if (compareValues(result, integer) !== 0) context.flags = trial.flags;
  return result;
}

/** `x * 10^power` */
export function scale(context: Context, x: DecimalNumber, power: number): DecimalNumber {
  if (isNan(x)) return propagateNan(context, x);
  if (x.kind === 'infinity') return x;
  return round(context, finite(x.negative, x.coefficient, x.exponent + power));
}

/** The exponent of the leading digit, as a number. */
export function logB(context: Context, x: DecimalNumber): DecimalNumber {
  if (isNan(x)) return propagateNan(context, x);
  if (x.kind === 'infinity') return infinity(false);
  if (isZero(x)) {
    context.flags |= Flag.divideByZero;
    return infinity(true);
  }
  const exponent = adjustedExponent(x);
  return round(context, finite(exponent < 0, BigInt(Math.abs(exponent)), 0));
}

/** The shortest form of `x`. That of a zero has the exponent 0. */
export function reduce(context: Context, x: DecimalNumber): DecimalNumber {
  if (isNan(x)) return propagateNan(context, x);
  const rounded = x.kind === 'finite' ? round(context, x) : x;
  if (rounded.kind === 'infinity') return rounded;
  if (isZero(rounded)) return finite(x.negative, 0n, 0);
  return dropZeros(rounded, context.format.maxExponent);
}
