// Rules for integer comparisons and for what they control.

import { mirrored, negated } from '../conditions.ts';
import { bitsOf, extendConstant, type IntegerType, isInteger } from '../types.ts';
import {
  constant,
  type Instruction,
  type InstructionOf,
  type IntegerCondition,
  isConstant,
  isInstruction,
  sameValue,
  type Value,
} from '../values.ts';
import { holds } from './evaluate.ts';
import { cannotWrap, constantOf, type Folder, isPowerOfTwo, leftOf, lowBits } from './folder.ts';
import { signedWidth, unsignedWidth } from './widths.ts';

const truth = (value: boolean): Value => constant('i32', value ? 1 : 0);
const isEquality = (condition: IntegerCondition): boolean => condition.length === 2;

export function foldCompare(compare: InstructionOf<'compare'>, folder: Folder): Value | undefined {
  const { condition } = compare;
  const [left, right] = compare.operands;
  if (left.op === 'constant') return folder.compare(mirrored[condition], right, left);
  if (sameValue(left, right)) return truth(holds(condition, 0n, 0n));
  if (left.op === 'slot' && right.op === 'slot' && left.slot === right.slot) {
    return truth(holds(condition, BigInt(left.offset + 2 ** 32), BigInt(right.offset + 2 ** 32)));
  }
  if (right.op !== 'constant') return undefined;
  const known = decideByRange(condition, left, right.value);
  if (known !== undefined) return truth(known);
  if (condition === 'ugt' && right.value === 0n) return folder.compare('ne', left, 0);
  if (condition === 'ule' && right.value === 0n) return folder.compare('eq', left, 0);
  if (left.op === 'select' && left.operands.slice(1).every((arm) => arm.op === 'constant')) {
    const [test, ...arms] = left.operands;
    const [ifSet, ifClear] = arms.map((arm) => folder.compare(condition, arm, right));
    return folder.plain('select', 'i32', test, ifSet, ifClear);
  }
  if (isEquality(condition)) return foldEquality(condition, left, right.value, folder);
  const offset = constantOf('add', left);
  if (offset !== undefined && condition[0] === 's' && cannotWrap(left) && folder.isUsedOnce(left)) {
    const moved = constant(right.type, right.value - offset);
    if (moved.value === right.value - offset) return folder.compare(condition, leftOf(left), moved);
  }
  return undefined;
}

function decideByRange(
  condition: IntegerCondition,
  left: Value,
  right: bigint,
): boolean | undefined {
  if (right === 0n && isEquality(condition)) {
    return left.op === 'slot' ? condition === 'ne' : undefined;
  }
  const bits = bitsOf(left.type);
  const width = unsignedWidth(left);
  const isSigned = width === bits && condition[0] !== 'u';
  const high = isSigned ? lowBits(signedWidth(left) - 1) : width < bits ? lowBits(width) : -1n;
  const low = isSigned ? ~high : 0n;
  if (isEquality(condition)) {
    return right < low || right > high ? condition === 'ne' : undefined;
  }
  const atLow = holds(condition, low, right);
  return atLow === holds(condition, high, right) ? atLow : undefined;
}

function foldEquality(
  condition: IntegerCondition,
  left: Value,
  right: bigint,
  folder: Folder,
): Value | undefined {
  const asksIfSet = (condition === 'ne') === (right === 0n);
  if (left.op === 'compare') {
    return asksIfSet
      ? left
      : folder.compare(negated[left.condition], leftOf(left), left.operands[1]);
  }
  if (left.op === 'fcompare' && asksIfSet) return left;
  if (left.op === 'extend' && leftOf(left).type === 'i32' && bitsOf(left.narrow) === 32) {
    const isReachable = extendConstant(right, left.narrow) === right;
    return isReachable ? folder.compare(condition, leftOf(left), right) : truth(condition === 'ne');
  }
  const isOneBit = right === 1n ? unsignedWidth(left) === 1 : constantOf('and', left) === right;
  if (isOneBit && isPowerOfTwo(right)) {
    return folder.compare(negated[condition], left, 0);
  }
  const divisor = constantOf('srem', left) ?? 0n;
  if (right === 0n && isPowerOfTwo(divisor)) {
    return folder.compare(condition, folder.integer('and', leftOf(left), divisor - 1n), 0);
  }
  const offset = constantOf('add', left);
  const flipped = constantOf('xor', left);
  const isDifference = right === 0n && (left.op === 'sub' || left.op === 'xor');
  if (offset === undefined && flipped === undefined && !isDifference) return undefined;
  if (!isInstruction(left) || !folder.isUsedOnce(left)) return undefined;
  if (offset !== undefined) return folder.compare(condition, leftOf(left), right - offset);
  if (flipped !== undefined) return folder.compare(condition, leftOf(left), right ^ flipped);
  return folder.compare(condition, left.operands[0], left.operands[1]);
}

/** Makes the condition of a `branch` or `select` a comparison, the form that passes expect. */
export function foldCondition({ operands }: Instruction, folder: Folder): undefined {
  const [test] = operands;
  if (test.op !== 'compare' && test.op !== 'fcompare') operands[0] = folder.compare('ne', test, 0);
}

export function foldSelect(select: Instruction, folder: Folder): Value | undefined {
  foldCondition(select, folder);
  const [test, ifSet, ifClear] = select.operands;
  if (test.op === 'constant') return test.value === 0n ? ifClear : ifSet;
  if (sameValue(ifSet, ifClear)) return ifSet;
  if (!isInteger(select.type)) return undefined;
  const type: IntegerType = select.type;
  if (isConstant(ifSet, 1n) && isConstant(ifClear, 0n)) return folder.resize(type, test);
  if (isConstant(ifSet, 0n) && isConstant(ifClear, 1n)) {
    return folder.resize(type, folder.compare('eq', test, 0));
  }
  return undefined;
}
