// Rules for bitwise operations and shifts.

import { conjunctionOf } from '../analysis/conjunction.ts';
import { negated } from '../conditions.ts';
import { bitsOf, type IntegerType } from '../types.ts';
import { constant, type IntegerCondition, sameValue, type Value } from '../values.ts';
import { type Arithmetic, scaleOffset } from './arithmetic.ts';
import { simplifyLowBits } from './casts.ts';
import { bitLength, constantOf, type Folder, leftOf, lowBits } from './folder.ts';
import { isNonNegative, signedWidth, unsignedWidth } from './widths.ts';

export function foldAnd(and: Arithmetic, folder: Folder): Value | undefined {
  const [left, right] = and.operands;
  if (sameValue(left, right)) return left;
  if (right.op !== 'constant') return foldTwoTests(and, folder) ?? shareMask(and, folder);
  const mask = right.value;
  const possible = lowBits(unsignedWidth(left)) & ~lowBits(Number(constantOf('shl', left) ?? 0n));
  if ((possible & mask) === 0n) return constant(right.type, 0);
  if ((possible & mask) === possible) return left;
  const inner = constantOf('and', left);
  if (inner !== undefined) return folder.integer('and', leftOf(left), inner & mask);
  if (left.op === 'extend' && leftOf(left).type === and.type) {
    const isWithin = (mask & ~lowBits(bitsOf(left.narrow))) === 0n;
    if (isWithin) return folder.integer('and', leftOf(left), mask);
  }
  if (left.op === 'or') {
    // Reading one bit-field looks past the writing of another.
    for (const [one, other] of [left.operands, left.operands.toReversed()]) {
      if ((possibleBits(one) & mask) === 0n) return folder.integer('and', other, mask);
    }
  }
  const simpler = mask > 0n && simplifyLowBits(left, bitLength(mask), folder);
  return simpler ? folder.integer('and', simpler, mask) : undefined;
}

/** `(c >= '0') & (c <= '9')` as one test, and likewise its negation with `|`. */
function foldTwoTests({ op, operands }: Arithmetic, folder: Folder): Value | undefined {
  const [a, b] = operands;
  if (a.op !== 'compare' || b.op !== 'compare') return undefined;
  const turned = (condition: IntegerCondition) => (op === 'and' ? condition : negated[condition]);
  const [first, second] = [a, b].map(({ condition, operands: [left, right] }) => {
    return { condition: turned(condition), left, right };
  });
  const joint = conjunctionOf(first, second);
  if (!joint) return undefined;
  const moved = folder.integer(joint.op, joint.value, joint.operand);
  return folder.compare(turned(joint.condition), moved, joint.bound);
}

/** `(a & m) ^ (b & m)` as `(a ^ b) & m`. */
function shareMask({ op, operands }: Arithmetic, folder: Folder): Value | undefined {
  const [left, right] = operands;
  const mask = constantOf('and', left);
  if (mask === undefined || mask !== constantOf('and', right)) return undefined;
  if (!folder.isUsedOnce(left) || !folder.isUsedOnce(right)) return undefined;
  return folder.integer('and', folder.integer(op, leftOf(left), leftOf(right)), mask);
}

function possibleBits(value: Value): bigint {
  if (value.op === 'constant') return value.value;
  const zeros = lowBits(Number(constantOf('shl', value) ?? 0n));
  return constantOf('and', value) ?? lowBits(unsignedWidth(value)) & ~zeros;
}

export function foldOr(or: Arithmetic, folder: Folder): Value | undefined {
  const [left, right] = or.operands;
  if (sameValue(left, right)) return left;
  if (right.op !== 'constant') return foldTwoTests(or, folder) ?? shareMask(or, folder);
  if (right.value === 0n) return left;
  if (right.value === -1n) return right;
  const inner = constantOf('or', left);
  return inner === undefined ? undefined : folder.integer('or', leftOf(left), inner | right.value);
}

export function foldXor(xor: Arithmetic, folder: Folder): Value | undefined {
  const [left, right] = xor.operands;
  if (sameValue(left, right)) return constant(xor.type as IntegerType, 0);
  if (right.op !== 'constant') return shareMask(xor, folder);
  if (right.value === 0n) return left;
  if (right.value === 1n && left.op === 'compare') {
    return folder.compare(negated[left.condition], left.operands[0], left.operands[1]);
  }
  const inner = constantOf('xor', left);
  return inner === undefined ? undefined : folder.integer('xor', leftOf(left), inner ^ right.value);
}

export function foldShift(shift: Arithmetic, folder: Folder): Value | undefined {
  const { op, operands } = shift;
  const [left, right] = operands;
  const type = shift.type as IntegerType;
  const bits = bitsOf(type);
  if (left.op === 'constant' && left.value === 0n) return left;
  if (op === 'ashr' && isNonNegative(left)) return folder.integer('lshr', left, right);
  if (right.op !== 'constant') {
    // The processor reads only the count's low bits.
    const mask = BigInt(bits - 1);
    const isMasked = ((constantOf('and', right) ?? 0n) & mask) === mask;
    if (!isMasked && right.op !== 'extend' && right.op !== 'truncate') return undefined;
    return folder.integer(op, left, leftOf(right));
  }
  const count = Number(right.value & BigInt(bits - 1));
  if (count === 0) return left;
  const reduced = constant(type, count);
  if (!sameValue(right, reduced)) operands[1] = reduced;
  if (op === 'lshr' && unsignedWidth(left) <= count) return constant(type, 0);

  const inner = constantOf(op, left);
  if (inner !== undefined) {
    const total = Number(inner) + count;
    if (total >= bits && op !== 'ashr') return constant(type, 0);
    return folder.integer(op, leftOf(left), Math.min(total, bits - 1));
  }
  if (op === 'shl') {
    const factor = constantOf('mul', left);
    if (factor !== undefined && folder.isUsedOnce(left)) {
      return folder.integer('mul', leftOf(left), factor << BigInt(count));
    }
    const isUndone = (constantOf('lshr', left) ?? constantOf('ashr', left)) === BigInt(count);
    if (isUndone && count <= 12) return folder.integer('and', leftOf(left), -1n << BigInt(count));
    return scaleField(shift, count, folder) ?? scaleOffset(shift, 1n << BigInt(count), folder);
  }
  if (constantOf('shl', left) === BigInt(count)) {
    const [source, kept] = [leftOf(left), bits - count];
    if ((op === 'lshr' ? unsignedWidth(source) : signedWidth(source)) <= kept) return source;
    if (op === 'lshr' && kept <= 12) return folder.integer('and', source, lowBits(kept));
    if (kept === 8 || kept === 16 || kept === 32) {
      return folder.extend(type, `${op === 'lshr' ? 'u' : 's'}${kept}`, source);
    }
  }
  const dropsOnlyLowBits = (constantOf('and', left) ?? 0n) >> BigInt(count) === -1n;
  if (dropsOnlyLowBits) return folder.integer(op, leftOf(left), count);
  if (op === 'lshr' && left.op === 'or') {
    for (const [one, other] of [left.operands, left.operands.toReversed()]) {
      if (unsignedWidth(one) <= count) return folder.integer(op, other, count);
    }
  }
  return undefined;
}

/** `(x >> 10 & 0x3ff) << 1`, an index into a table, as `x >> 9 & 0x7fe`. */
function scaleField(shift: Arithmetic, count: number, folder: Folder): Value | undefined {
  const [index] = shift.operands;
  const isWidened = index.op === 'extend' && bitsOf(index.narrow) === 32;
  const field = isWidened ? leftOf(index) : index;
  const isByte = field.op === 'extend' && field.narrow === 'u8';
  if (!isByte && field.op !== 'and') return undefined;
  const mask = (isByte ? 0xffn : (constantOf('and', field) ?? -1n)) << BigInt(count);
  if (mask < 0n || mask > 4095n) return undefined;
  const moved = leftOf(field);
  const distance = Number(constantOf('lshr', moved) ?? constantOf('ashr', moved) ?? 0n);
  if (distance < count || ![index, field, moved].every((each) => folder.isUsedOnce(each)))
    return undefined;
  const nearer = folder.integer(
    moved.op === 'lshr' ? 'lshr' : 'ashr',
    leftOf(moved),
    distance - count,
  );
  return folder.resize(shift.type as IntegerType, folder.integer('and', nearer, mask));
}
