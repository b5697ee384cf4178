// Complex multiplication and division without intermediate rounding, as GCC folds constants.

import type { Context, Format } from './format.ts';
import { roundQuotient, type Unpacked, unpack, zero } from './pack.ts';

type Exact = Omit<Unpacked, 'kind'>;

export interface Ratio {
  readonly dividend: Exact;
  /** Positive. */
  readonly divisor: Exact;
}

const one: Exact = { negative: false, significand: 1n, exponent: 0 };

const negated = (x: Exact): Exact => ({ ...x, negative: !x.negative });

/** `a * b + c * d`. A zero has the sign that rounding to nearest gives it. */
function sumOfProducts(a: Exact, b: Exact, c: Exact, d: Exact): Exact {
  const exponent = Math.min(a.exponent + b.exponent, c.exponent + d.exponent);
  const product = (x: Exact, y: Exact) => {
    const size = (x.significand * y.significand) << BigInt(x.exponent + y.exponent - exponent);
    return x.negative === y.negative ? size : -size;
  };
  const sum = product(a, b) + product(c, d);
  const negative = sum < 0n || (a.negative !== b.negative && c.negative !== d.negative);
  return { negative, significand: sum < 0n ? -sum : sum, exponent };
}

/** The operands are the parts of two numbers. There is no result unless all is finite. */
export function exactComplex(
  format: Format,
  operator: '*' | '/',
  operands: readonly bigint[],
): Ratio[] | undefined {
  const numbers = operands.map((bits) => unpack(format, bits));
  if (numbers.some(({ kind }) => kind !== 'finite')) return undefined;
  const [a, b, c, written] = numbers;
  // Division multiplies by the conjugate.
  const d = operator === '*' ? written : negated(written);
  const divisor = operator === '*' ? one : sumOfProducts(c, c, d, d);
  if (divisor.significand === 0n) return undefined;
  const parts = [sumOfProducts(a, c, negated(b), d), sumOfProducts(a, d, b, c)];
  return parts.map((dividend) => ({ dividend, divisor }));
}

export function roundRatio(context: Context, { dividend, divisor }: Ratio): bigint {
  const { negative, significand, exponent } = dividend;
  if (significand === 0n) return zero(context.format, negative);
  const scale = exponent - divisor.exponent;
  return roundQuotient(context, negative, significand, divisor.significand, scale);
}
