// Comparisons, the total order, and the choice of the lesser or greater operand.

import { type Context, Flag } from './context.ts';
import { convert } from './convert.ts';
import { abs, adjustedExponent, type DecimalNumber, isNan, isZero, powerOfTen } from './number.ts';
import { propagateNan } from './round.ts';

export type Order = -1 | 0 | 1;

/** What `compare` gives where an operand is a NaN. */
export const unordered = 2;

const orderOf = <T>(a: T, b: T): Order => (a < b ? -1 : a > b ? 1 : 0);

function compareMagnitudes(a: DecimalNumber, b: DecimalNumber): Order {
  if (a.kind === 'infinity' || b.kind === 'infinity') {
    return orderOf(a.kind === 'infinity', b.kind === 'infinity');
  }
  const gap = a.exponent - b.exponent;
  if (gap === 0 || isZero(a) || isZero(b)) return orderOf(a.coefficient, b.coefficient);
  return (
    orderOf(adjustedExponent(a), adjustedExponent(b)) ||
    (gap > 0
      ? orderOf(a.coefficient * powerOfTen(gap), b.coefficient)
      : orderOf(a.coefficient, b.coefficient * powerOfTen(-gap)))
  );
}

/** The order of two values, with no flags. */
export function compareValues(a: DecimalNumber, b: DecimalNumber): Order | typeof unordered {
  if (isNan(a) || isNan(b)) return unordered;
  if (isZero(a) && isZero(b)) return 0;
  if (a.negative !== b.negative) return a.negative ? -1 : 1;
  return a.negative ? compareMagnitudes(b, a) : compareMagnitudes(a, b);
}

/** As for `==`: only a signalling NaN raises invalid. */
export function compare(context: Context, a: DecimalNumber, b: DecimalNumber) {
  if (a.kind === 'signalling' || b.kind === 'signalling') context.flags |= Flag.invalid;
  return compareValues(a, b);
}

/** As for `<`: any NaN raises invalid. */
export function compareSignalling(context: Context, a: DecimalNumber, b: DecimalNumber) {
  if (isNan(a) || isNan(b)) context.flags |= Flag.invalid;
  return compareValues(a, b);
}

const ranks = { finite: 0, infinity: 1, signalling: 2, quiet: 3 };

export function compareTotalMagnitude(a: DecimalNumber, b: DecimalNumber): Order {
  if (a.kind !== b.kind) return orderOf(ranks[a.kind], ranks[b.kind]);
  if (isNan(a)) return orderOf(a.coefficient, b.coefficient);
  return compareMagnitudes(a, b) || orderOf(a.exponent, b.exponent);
}

/** IEEE 754-2019, clause 5.10: 0 only for the same sign, value, quantum and payload. */
export function compareTotal(a: DecimalNumber, b: DecimalNumber): Order {
  if (a.negative !== b.negative) return a.negative ? -1 : 1;
  return a.negative ? compareTotalMagnitude(b, a) : compareTotalMagnitude(a, b);
}

/** IEEE 754-2008's minNum and its kind, which prefer a number to a quiet NaN. */
function chooser(wanted: Order, byMagnitude: boolean) {
  return (context: Context, a: DecimalNumber, b: DecimalNumber): DecimalNumber => {
    if (a.kind === 'quiet' && !isNan(b)) return convert(context, b);
    if (b.kind === 'quiet' && !isNan(a)) return convert(context, a);
    if (isNan(a) || isNan(b)) return propagateNan(context, a, b);
    const order = (byMagnitude && compareValues(abs(a), abs(b))) || compareTotal(a, b);
    return convert(context, order === wanted ? a : b);
  };
}

export const min = chooser(-1, false);
export const max = chooser(1, false);
export const minMagnitude = chooser(-1, true);
export const maxMagnitude = chooser(1, true);
