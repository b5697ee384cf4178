// The value of an instruction whose operands are all constants.

import { type Block, terminatorOf } from '../module.ts';
import type { DecimalEncoding } from '../target.ts';
import { bitsOf, extendConstant, type ValueType } from '../types.ts';
import {
  type Constant,
  constant,
  type Instruction,
  type IntegerCondition,
  type IntegerOp,
  isIntegerOperation,
  reinterpreted,
} from '../values.ts';
import { evaluateFloat } from './evaluate-float.ts';

/** Nothing where the instruction must run: it traps, raises a flag or depends on the mode. */
export function evaluate(
  instruction: Instruction,
  operands: readonly Constant[],
  encoding: DecimalEncoding,
): Constant | undefined {
  if (instruction.op === 'bitcast')
    return reinterpreted(instruction.type as ValueType, operands[0]);
  const result = evaluateBits(instruction, operands, encoding);
  return result === undefined ? undefined : constant(instruction.type as ValueType, result);
}

function evaluateBits(
  instruction: Instruction,
  operands: readonly Constant[],
  encoding: DecimalEncoding,
): bigint | undefined {
  const a = operands[0].value;
  const b = operands[Math.min(1, operands.length - 1)].value;
  const bits = bitsOf(operands[0].type);
  if (isIntegerOperation(instruction)) return evaluateInteger(instruction.op, a, b, bits);
  switch (instruction.op) {
    case 'compare':
      return holds(instruction.condition, a, b) ? 1n : 0n;
    case 'extend':
      return extendConstant(a, instruction.narrow);
    case 'truncate':
    case 'copy':
      return a;
    case 'isconstant':
      return 1n;
    case 'popcount':
      return BigInt(BigInt.asUintN(bits, a).toString(2).replaceAll('0', '').length);
    case 'select':
      return a === 0n ? operands[2].value : b;
    case 'high':
      return a >> 64n;
    case 'low':
      return a;
    case 'pair':
      return (BigInt.asUintN(64, a) << 64n) | BigInt.asUintN(64, b);
    case 'fneg':
      return a ^ (1n << BigInt(bits - 1));
    case 'fabs':
      return BigInt.asUintN(bits - 1, a);
    default:
      return evaluateFloat(instruction, operands, encoding);
  }
}

function evaluateInteger(op: IntegerOp, a: bigint, b: bigint, bits: number): bigint | undefined {
  const countMask = bits === 32 ? 31n : 63n;
  switch (op) {
    case 'add':
      return a + b;
    case 'sub':
      return a - b;
    case 'mul':
      return a * b;
    case 'sdiv':
      return b === 0n ? undefined : a / b;
    case 'srem':
      return b === 0n ? undefined : a % b;
    case 'udiv':
      return b === 0n ? undefined : BigInt.asUintN(bits, a) / BigInt.asUintN(bits, b);
    case 'urem':
      return b === 0n ? undefined : BigInt.asUintN(bits, a) % BigInt.asUintN(bits, b);
    case 'and':
      return a & b;
    case 'or':
      return a | b;
    case 'xor':
      return a ^ b;
    case 'shl':
      return a << (b & countMask);
    case 'lshr':
      return BigInt.asUintN(bits, a) >> (b & countMask);
    case 'ashr':
      return a >> (b & countMask);
  }
}

/** Sign extension keeps the unsigned order, so this serves both widths. */
export function holds(condition: IntegerCondition, left: bigint, right: bigint): boolean {
  const isUnsigned = condition[0] === 'u';
  const a = isUnsigned ? BigInt.asUintN(64, left) : left;
  const b = isUnsigned ? BigInt.asUintN(64, right) : right;
  switch (condition) {
    case 'eq':
      return a === b;
    case 'ne':
      return a !== b;
    case 'slt':
    case 'ult':
      return a < b;
    case 'sle':
    case 'ule':
      return a <= b;
    case 'sgt':
    case 'ugt':
      return a > b;
    case 'sge':
    case 'uge':
      return a >= b;
  }
}

/** Where a block that ends in `branch` or `switch` goes when its operand is `value`. */
export function chosenSuccessor(block: Block, value: bigint): Block {
  const terminator = terminatorOf(block);
  if (terminator.op !== 'switch') return block.successors[value === 0n ? 1 : 0];
  const found = terminator.cases.find(({ low, high }) => low <= value && value <= high);
  return block.successors[found?.successor ?? 0];
}
