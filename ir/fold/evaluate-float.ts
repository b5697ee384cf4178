// Floating operations on constants. One is folded only if no program could tell: it raises no
// flag, and gives the same bits rounding up and down. The second test is needed even for an exact
// result, since `1 - 1` is -0 when rounding down.

import * as binary from '../../runtime/binary/index.ts';
import * as decimal from '../../runtime/decimal/core.ts';
import type { DecimalEncoding } from '../target.ts';
import { bitsOf, isBinary, isDecimal, isInteger, type Type } from '../types.ts';
import { type Constant, constant, type FloatCondition, type Instruction } from '../values.ts';

/** For each condition, whether it holds for less, equal, greater and unordered: bits 0 to 3. */
export const orderMasks: Readonly<Record<FloatCondition, number>> = {
  lt: 0b0001,
  eq: 0b0010,
  le: 0b0011,
  gt: 0b0100,
  lg: 0b0101,
  ge: 0b0110,
  unordered: 0b1000,
  ne: 0b1101,
};

const fused = { fma: decimal.fma, fms: decimal.fms, fnma: decimal.fnma, fnms: decimal.fnms };

const widthOf = (type: Type): 32 | 64 | 128 => bitsOf(type) as 32 | 64 | 128;

export function evaluateFloat(
  instruction: Instruction,
  operands: readonly Constant[],
  encoding: DecimalEncoding,
): bigint | undefined {
  const [from, to] = [operands[0].type, instruction.type];
  const float = isBinary(to) || isDecimal(to) ? to : from;
  if (!isBinary(float) && !isDecimal(float)) return undefined;
  const [up, down] = [true, false].map((upward) =>
    isDecimal(float)
      ? evaluateDecimal(instruction, operands, float, encoding, upward)
      : evaluateBinary(instruction, operands, float, encoding, upward),
  );
  return up === down ? up : undefined;
}

function integerOperand({ op }: Instruction, { type, value }: Constant): bigint {
  return op === 'fromsigned' ? value : BigInt.asUintN(bitsOf(type), value);
}

function truth(condition: FloatCondition, order: number): bigint {
  return BigInt((orderMasks[condition] >> (order + 1)) & 1);
}

function evaluateDecimal(
  instruction: Instruction,
  operands: readonly Constant[],
  type: Type,
  encoding: DecimalEncoding,
  upward: boolean,
): bigint | undefined {
  const format = decimal.formats[widthOf(type)];
  const rounding = upward ? decimal.Rounding.towardPositive : decimal.Rounding.towardNegative;
  const context = decimal.newContext(format, rounding);
  const at = (index: number): decimal.DecimalNumber =>
    decimal.decode(decimal.formats[widthOf(operands[index].type)], encoding, operands[index].value);
  const exact = (result: bigint): bigint | undefined => (context.flags === 0 ? result : undefined);
  const encoded = (result: decimal.DecimalNumber): bigint | undefined =>
    exact(decimal.encode(format, encoding, result));
  const [first] = operands;

  switch (instruction.op) {
    case 'fadd':
      return encoded(decimal.add(context, at(0), at(1)));
    case 'fsub':
      return encoded(decimal.subtract(context, at(0), at(1)));
    case 'fmul':
      return encoded(decimal.multiply(context, at(0), at(1)));
    case 'fdiv':
      return encoded(decimal.divide(context, at(0), at(1)));
    case 'quantize':
      return encoded(decimal.quantize(context, at(0), at(1)));
    case 'fma':
    case 'fms':
    case 'fnma':
    case 'fnms':
      return encoded(fused[instruction.op](context, at(0), at(1), at(2)));
    case 'fcompare': {
      const compare = instruction.signalling ? decimal.compareSignalling : decimal.compare;
      return exact(truth(instruction.condition, compare(context, at(0), at(1))));
    }
    case 'convert':
      if (isDecimal(first.type)) return encoded(decimal.convert(context, at(0)));
      return encoded(binary.toDecimal(context, binary.formats[widthOf(first.type)], first.value));
    case 'fromsigned':
    case 'fromunsigned':
      return encoded(decimal.fromInteger(context, integerOperand(instruction, first)));
    case 'tosigned':
    case 'tounsigned': {
      const isSigned = instruction.op === 'tosigned';
      return exact(decimal.toInteger(context, at(0), bitsOf(instruction.type), isSigned));
    }
    default:
      return undefined;
  }
}

function evaluateBinary(
  instruction: Instruction,
  operands: readonly Constant[],
  type: Type,
  encoding: DecimalEncoding,
  upward: boolean,
): bigint | undefined {
  const rounding = upward ? binary.Rounding.towardPositive : binary.Rounding.towardNegative;
  const context = binary.newContext(binary.formats[widthOf(type)], rounding);
  const exact = (result: bigint): bigint | undefined => (context.flags === 0 ? result : undefined);
  const [first] = operands;
  const [a, b] = operands.map((operand) => operand.value);

  switch (instruction.op) {
    case 'fadd':
      return exact(binary.add(context, a, b));
    case 'fsub':
      return exact(binary.subtract(context, a, b));
    case 'fmul':
      return exact(binary.multiply(context, a, b));
    case 'fdiv':
      return exact(binary.divide(context, a, b));
    case 'fsqrt':
      return exact(binary.squareRoot(context, a));
    case 'fcompare': {
      const compare = instruction.signalling ? binary.compareSignalling : binary.compare;
      return exact(truth(instruction.condition, compare(context, a, b)));
    }
    case 'convert': {
      const width = widthOf(first.type);
      if (isBinary(first.type)) return exact(binary.convert(context, binary.formats[width], a));
      const value = decimal.decode(decimal.formats[width], encoding, a);
      return exact(binary.fromDecimal(context, value));
    }
    case 'fromsigned':
    case 'fromunsigned':
      return exact(binary.fromInteger(context, integerOperand(instruction, first)));
    case 'tosigned':
    case 'tounsigned': {
      const isSigned = instruction.op === 'tosigned';
      return exact(binary.toInteger(context, a, bitsOf(instruction.type), isSigned));
    }
    default:
      return undefined;
  }
}

/** A decimal converts to the same integer in every mode, even where it raises invalid. */
export function saturated(
  instruction: Instruction,
  encoding: DecimalEncoding,
): Constant | undefined {
  const {
    op,
    type,
    operands: [from],
  } = instruction;
  if (op !== 'tosigned' && op !== 'tounsigned') return undefined;
  if (from.op !== 'constant' || !isDecimal(from.type) || !isInteger(type)) return undefined;
  const format = decimal.formats[widthOf(from.type)];
  const context = decimal.newContext(format, decimal.Rounding.tiesToEven);
  const number = decimal.decode(format, encoding, from.value);
  return constant(type, decimal.toInteger(context, number, bitsOf(type), op === 'tosigned'));
}
