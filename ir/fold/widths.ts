// How many low bits of an integer matter, judged from the few instructions that lead to it.

import { bitsOf, isSigned, type Narrow } from '../types.ts';
import type { Value } from '../values.ts';
import { bitLength, constantOf } from './folder.ts';

const searchDepth = 4;

/** The bits above this many are zero. */
export function unsignedWidth(value: Value, depth = searchDepth): number {
  const full = bitsOf(value.type);
  if (value.op === 'constant') return value.value < 0n ? full : bitLength(value.value);
  if (value.op === 'symbol' || value.op === 'slot' || depth === 0) return full;
  const of = (index: number): number => unsignedWidth(value.operands[index], depth - 1);
  const count = (op: 'shl' | 'lshr' | 'ashr'): number =>
    Number(constantOf(op, value) ?? 0n) & (full - 1);
  switch (value.op) {
    case 'compare':
    case 'fcompare':
      return 1;
    case 'popcount':
      return 7;
    case 'load':
      return value.narrow && !isSigned(value.narrow) ? bitsOf(value.narrow) : full;
    case 'extend': {
      const [inner, part] = [of(0), bitsOf(value.narrow)];
      if (inner < part) return inner;
      return isSigned(value.narrow) ? full : part;
    }
    case 'truncate':
    case 'udiv':
      return Math.min(of(0), full);
    case 'and':
    case 'urem':
      return Math.min(of(0), of(1));
    case 'or':
    case 'xor':
      return Math.max(of(0), of(1));
    case 'add':
      return Math.min(Math.max(of(0), of(1)) + 1, full);
    case 'mul':
      return Math.min(of(0) + of(1), full);
    case 'shl':
      return value.operands[1].op === 'constant' ? Math.min(of(0) + count('shl'), full) : full;
    case 'lshr':
      return Math.max(of(0) - count('lshr'), 0);
    case 'select':
      return Math.max(of(1), of(2));
    case 'phi': {
      if (value.operands.length > 3) return full;
      const widths = value.operands.map((operand) =>
        unsignedWidth(operand, Math.min(depth - 1, 1)),
      );
      return Math.max(...widths);
    }
    default:
      return full;
  }
}

/** The bits above this many are copies of the highest of them. */
export function signedWidth(value: Value, depth = searchDepth): number {
  const full = bitsOf(value.type);
  if (value.op === 'constant') return bitLength(value.value < 0n ? ~value.value : value.value) + 1;
  if (value.op === 'symbol' || value.op === 'slot' || depth === 0) return full;
  const of = (index: number): number => signedWidth(value.operands[index], depth - 1);
  switch (value.op) {
    case 'load':
      if (value.narrow && isSigned(value.narrow)) return bitsOf(value.narrow);
      break;
    case 'extend':
      if (isSigned(value.narrow)) return Math.min(of(0), bitsOf(value.narrow));
      break;
    case 'truncate':
      return Math.min(of(0), full);
    case 'ashr':
      return Math.max(of(0) - (Number(constantOf('ashr', value) ?? 0n) & (full - 1)), 1);
    case 'select':
      return Math.max(of(1), of(2));
    case 'phi': {
      if (value.operands.length > 3) return full;
      const widths = value.operands.map((operand) => signedWidth(operand, Math.min(depth - 1, 1)));
      return Math.max(...widths);
    }
    default:
      break;
  }
  return Math.min(unsignedWidth(value, depth) + 1, full);
}

export function isNonNegative(value: Value): boolean {
  return unsignedWidth(value) < bitsOf(value.type);
}

/** Whether extending the value from `narrow` would leave it as it is. */
export function fits(value: Value, narrow: Narrow): boolean {
  return (isSigned(narrow) ? signedWidth(value) : unsignedWidth(value)) <= bitsOf(narrow);
}
