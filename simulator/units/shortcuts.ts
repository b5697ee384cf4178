// The default unit's quick ways through the decimal64 instructions of `ext`, on limbs of 8 digits.

import { Rounding } from '../../runtime/decimal/context.ts';
import { execute, UnitOperation } from './decimal64/execute.ts';
import {
  bias,
  digitsOf,
  exponentOf,
  isSpecial,
  lowerOf,
  pack,
  shiftedLimb,
  signBit,
  upperOf,
} from './decimal64/fields.ts';
import { finish, guardOf } from './decimal64/finish.ts';
import { isZero } from './decimal64/special.ts';
import { Order, port } from './unit.ts';

/** Like an operation, but gives nothing for a case that it leaves to the reference. */
export type Shortcut = (words: Int32Array, rounding: Rounding) => number | undefined;

const { a, b, result } = port;
const wordRange = 2 ** 32;
const limbRange = 1e8;
const pair = new Int32Array(2);

function deliver(words: Int32Array, flags: number): number {
  words[result] = pair[0];
  words[result + 1] = pair[1];
  return flags;
}

/** No rounding changes the sign of a difference, or makes it zero. */
const compare: Shortcut = (w) => {
  if (isSpecial(w[a]) || isSpecial(w[b])) return undefined;
  execute(UnitOperation.subtract, Rounding.towardZero, w[a], w[a + 1], w[b], w[b + 1], 0, 0, pair);
  if (isZero(pair[0], pair[1])) w[result] = Order.equal;
  else w[result] = pair[0] < 0 ? Order.less : Order.greater;
  return 0;
};

const quantize: Shortcut = (w, rounding) => {
  if (isSpecial(w[a]) || isSpecial(w[b])) return undefined;
  const exponent = exponentOf(w[b]);
  const shift = exponentOf(w[a]) - exponent;
  const upper = upperOf(w[a], w[a + 1]);
  const lower = lowerOf(w[a + 1]);
  if (digitsOf(upper, lower) + shift > 16) return undefined;
  const guard = shift < 0 ? guardOf(upper, lower, -shift) : 0;
  const high = shiftedLimb(upper, lower, shift);
  const low = shift < 0 ? shiftedLimb(upper, lower, shift + 8) : shiftedLimb(0, lower, shift + 8);
  return deliver(w, finish(rounding, w[a] & signBit, exponent, high, low, guard, pair));
};

const fromInteger: Shortcut = (w) => {
  const magnitude = Math.abs(w[a] * wordRange + (w[a + 1] >>> 0));
  if (magnitude > Number.MAX_SAFE_INTEGER) return undefined;
  const lower = magnitude % limbRange;
  pack(w[a] & signBit, bias, ((magnitude - lower) / limbRange) | 0, lower | 0, pair);
  return deliver(w, 0);
};

const toInteger: Shortcut = (w) => {
  const shift = exponentOf(w[a]) - bias;
  if (isSpecial(w[a]) || shift > 0) return undefined;
  const upper = upperOf(w[a], w[a + 1]);
  const lower = lowerOf(w[a + 1]);
  const magnitude = shiftedLimb(upper, 0, shift) * limbRange + shiftedLimb(upper, lower, shift + 8);
  if (magnitude > Number.MAX_SAFE_INTEGER) return undefined;
  const value = w[a] < 0 ? -magnitude : magnitude;
  w[result] = Math.floor(value / wordRange);
  w[result + 1] = value;
  return 0;
};

export const shortcuts: Readonly<Partial<Record<string, Shortcut>>> = {
  dfcmpd: compare,
  dfcmped: compare,
  dfquantd: quantize,
  dfxtod: fromInteger,
  dfdtox: toInteger,
};
