// Rules for integer arithmetic. They leave a constant on the right and outermost, where the back
// end can put it in an immediate field or an addressing mode.

import { bitsOf, type IntegerType, type ValueType } from '../types.ts';
import {
  atOffset,
  constant,
  type Instruction,
  type InstructionOf,
  type IntegerOp,
  isConstant,
  sameValue,
  type Value,
} from '../values.ts';
import { bitLength, cannotWrap, constantOf, type Folder, isPowerOfTwo, leftOf } from './folder.ts';
import { isNonNegative } from './widths.ts';

export type Arithmetic = InstructionOf<IntegerOp>;

export function foldAdd(add: Arithmetic, folder: Folder): Value | undefined {
  const [left, right] = add.operands;
  if (right.op === 'constant') return foldAddConstant(add, left, right.value, folder);
  return foldSum(add, left, right, folder) ?? foldSum(add, right, left, folder);
}

/** The rules that look at `one` of the terms. */
function foldSum(add: Arithmetic, one: Value, other: Value, folder: Folder): Value | undefined {
  if (one.op === 'sub') {
    const [minuend, subtrahend] = one.operands;
    if (sameValue(subtrahend, other)) return minuend;
    return isConstant(minuend, 0n) ? folder.integer('sub', other, subtrahend) : undefined;
  }
  // `x + (a < b)` as a select of `x + 1` is one conditional move; making the 0 or 1 takes two.
  const test = one.op === 'extend' ? leftOf(one) : one;
  if (test.op === 'compare' && other.op !== 'compare') {
    if (!folder.isUsedOnce(one) || !folder.isUsedOnce(test)) return undefined;
    const next = folder.integer('add', other, 1, add.noWrap);
    return folder.plain('select', add.type, test, next, other);
  }
  const offset = constantOf('add', one);
  // An addition from another block may have been moved out of a loop on purpose.
  if (offset === undefined || add.type !== 'i64' || !folder.isUsedOnce(one, add.block)) {
    return undefined;
  }
  return folder.integer('add', folder.integer('add', other, leftOf(one)), offset);
}

function foldAddConstant(
  add: Arithmetic,
  left: Value,
  addend: bigint,
  folder: Folder,
): Value | undefined {
  if (addend === 0n) return left;
  if (left.op === 'symbol' || left.op === 'slot') {
    const offset = left.offset + Number(addend);
    // The code model reaches only addresses near a symbol.
    return Math.abs(offset) < 2 ** 19 ? atOffset(left, offset) : undefined;
  }
  const inner = constantOf('add', left);
  if (inner !== undefined) {
    const sum = inner + addend;
    const isExact = BigInt.asIntN(bitsOf(add.type), sum) === sum;
    return folder.integer('add', leftOf(left), sum, add.noWrap && cannotWrap(left) && isExact);
  }
  if (left.op === 'sub' && left.operands[0].op === 'constant') {
    const minuend = constant(add.type as ValueType, left.operands[0].value + addend);
    return folder.integer('sub', minuend, left.operands[1]);
  }
  return undefined;
}

export function foldSubtract(sub: Arithmetic, folder: Folder): Value | undefined {
  const [left, right] = sub.operands;
  const type = sub.type as IntegerType;
  if (right.op === 'constant') {
    const negative = constant(type, -right.value);
    return folder.integer('add', left, negative, sub.noWrap && negative.value === -right.value);
  }
  if (sameValue(left, right)) return constant(type, 0);
  if (left.op === 'symbol' && right.op === 'symbol' && left.name === right.name) {
    return constant(type, left.offset - right.offset);
  }
  if (left.op === 'slot' && right.op === 'slot' && left.slot === right.slot) {
    return constant(type, left.offset - right.offset);
  }
  if (left.op === 'add') {
    if (sameValue(left.operands[0], right)) return left.operands[1];
    if (sameValue(left.operands[1], right)) return left.operands[0];
  }
  if (right.op === 'sub') {
    const [minuend, subtrahend] = right.operands;
    if (sameValue(minuend, left)) return subtrahend;
    if (isConstant(minuend, 0n)) return folder.integer('add', left, subtrahend);
  }
  const offset = constantOf('add', right);
  if (offset !== undefined && left.op === 'constant') {
    return folder.integer('sub', constant(type, left.value - offset), leftOf(right));
  }
  return undefined;
}

export function foldMultiply(mul: Arithmetic, folder: Folder): Value | undefined {
  const [left, right] = mul.operands;
  if (right.op !== 'constant') return undefined;
  const factor = right.value;
  if (factor === 0n) return right;
  if (factor === -1n) return folder.integer('sub', constant(right.type, 0), left, mul.noWrap);
  if (isPowerOfTwo(factor)) return folder.integer('shl', left, bitLength(factor) - 1, mul.noWrap);
  const inner = constantOf('mul', left);
  if (inner !== undefined) return folder.integer('mul', leftOf(left), inner * factor);
  return scaleOffset(mul, factor, folder);
}

/** `(i + 1) * 8` as `i * 8 + 8`, so that neighbouring elements share their address arithmetic. */
export function scaleOffset(scale: Arithmetic, factor: bigint, folder: Folder): Value | undefined {
  const [index, right] = scale.operands;
  if (scale.type !== 'i64') return undefined;
  const isWidened = index.op === 'extend' && index.narrow === 's32';
  const sum = isWidened ? leftOf(index) : index;
  const offset = constantOf('add', sum);
  if (offset === undefined) return undefined;
  if (isWidened && !(sum.type === 'i32' && cannotWrap(sum))) return undefined;
  const bytes = offset * factor;
  if (bytes < -4096n || bytes > 4095n) return undefined;
  if (!folder.isUsedOnce(index) || !folder.isUsedOnce(sum)) return undefined;
  const base = isWidened ? folder.extend('i64', 's32', leftOf(sum)) : leftOf(sum);
  return folder.integer('add', folder.integer(scale.op, base, right), bytes);
}

export function foldDivide(divide: Arithmetic, folder: Folder): Value | undefined {
  const [left, right] = divide.operands;
  const isRemainder = divide.op === 'srem' || divide.op === 'urem';
  if (isConstant(right, 1n)) return isRemainder ? constant(divide.type as ValueType, 0) : left;
  if (divide.op === 'sdiv' || divide.op === 'srem') {
    if (!isNonNegative(right) || !isNonNegative(left)) return undefined;
    return folder.integer(isRemainder ? 'urem' : 'udiv', left, right);
  }
  if (right.op !== 'constant') return undefined;
  const divisor = BigInt.asUintN(bitsOf(divide.type), right.value);
  if (!isPowerOfTwo(divisor)) return undefined;
  if (isRemainder) return folder.integer('and', left, divisor - 1n);
  return folder.integer('lshr', left, bitLength(divisor) - 1);
}

/** A binary division by a power of two gives the bits and flags of a product with its reciprocal. */
export function foldFloatDivide(
  { operands: [left, right], type }: Instruction,
  folder: Folder,
): Value | undefined {
  if (right.op !== 'constant' || (type !== 'f32' && type !== 'f64')) return undefined;
  const [fraction, bias] = type === 'f32' ? [23n, 127n] : [52n, 1023n];
  const exponent = (right.value >> fraction) & (2n * bias + 1n);
  if (right.value % (1n << fraction) !== 0n || exponent === 0n || exponent >= 2n * bias)
    return undefined;
  return folder.plain(
    'fmul',
    type,
    left,
    constant(type, right.value + ((2n * (bias - exponent)) << fraction)),
  );
}
