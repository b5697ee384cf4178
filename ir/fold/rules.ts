// The rule for each operation.
//
// No rule touches decimal arithmetic on unknown values: `x * 1.0` and `x + 0.00`
// change the quantum, `x * 2.0` and `x + x` differ in it, and all of them quiet a signalling NaN.

import type { DecimalEncoding } from '../target.ts';
import {
  type Constant,
  type Instruction,
  type InstructionOf,
  isCommutative,
  type Value,
} from '../values.ts';
import { foldAdd, foldDivide, foldFloatDivide, foldMultiply, foldSubtract } from './arithmetic.ts';
import { foldAnd, foldOr, foldShift, foldXor } from './bits.ts';
import {
  foldBitcast,
  foldConvert,
  foldExtend,
  foldHalf,
  foldPair,
  foldStore,
  foldTruncate,
} from './casts.ts';
import { foldCompare, foldCondition, foldSelect } from './comparisons.ts';
import { evaluate } from './evaluate.ts';
import { type Folder, leftOf, type Rule } from './folder.ts';

type Rules = {
  readonly [Op in Instruction['op']]?: (
    instruction: InstructionOf<Op>,
    folder: Folder,
  ) => Value | undefined;
};

const rulesByOperation: Rules = {
  add: foldAdd,
  sub: foldSubtract,
  mul: foldMultiply,
  sdiv: foldDivide,
  udiv: foldDivide,
  srem: foldDivide,
  urem: foldDivide,
  and: foldAnd,
  or: foldOr,
  xor: foldXor,
  shl: foldShift,
  lshr: foldShift,
  ashr: foldShift,
  compare: foldCompare,
  branch: foldCondition,
  select: foldSelect,
  extend: foldExtend,
  truncate: foldTruncate,
  bitcast: foldBitcast,
  high: foldHalf,
  low: foldHalf,
  pair: foldPair,
  store: foldStore,
  copy: leftOf,
  convert: foldConvert,
  fdiv: foldFloatDivide,
  fneg: (outer) => (leftOf(outer).op === 'fneg' ? leftOf(leftOf(outer)) : undefined),
};

const rules = new Map(Object.entries(rulesByOperation)) as ReadonlyMap<string, Rule>;

const isConstantValue = (value: Value): value is Constant => value.op === 'constant';

/** Evaluates the instruction, which is no phi, or applies its rule. */
export function applyRules(
  instruction: Instruction,
  folder: Folder,
  encoding: DecimalEncoding,
): Value | undefined {
  const { op, operands } = instruction;
  if (operands.length === 0) return undefined;
  if (operands[0].op === 'constant' && instruction.type !== 'void') {
    if (operands.every(isConstantValue)) return evaluate(instruction, operands, encoding);
    if (isCommutative(op)) operands.reverse();
  }
  return rules.get(op)?.(instruction, folder);
}
