// Evaluates constant instructions and applies local identities, from the rules in `ir/fold`.
//
// No rule touches decimal arithmetic on unknown values: `x * 1.0` and `x + 0.00`
// change the quantum, `x * 2.0` and `x + x` differ in it, and all of them quiet a signalling NaN.

import { useCountsOf } from '../analysis/cache.ts';
import {
  foldAdd,
  foldDivide,
  foldFloatDivide,
  foldMultiply,
  foldSubtract,
} from '../fold/arithmetic.ts';
import { foldAnd, foldOr, foldShift, foldXor } from '../fold/bits.ts';
import {
  foldBitcast,
  foldConvert,
  foldExtend,
  foldHalf,
  foldPair,
  foldStore,
  foldTruncate,
} from '../fold/casts.ts';
import { foldCompare, foldCondition, foldSelect } from '../fold/comparisons.ts';
import { evaluate } from '../fold/evaluate.ts';
import { saturated } from '../fold/evaluate-float.ts';
import { Folder, leftOf, type Rule } from '../fold/folder.ts';
import type { IrFunction } from '../module.ts';
import { rewriteInstructions } from '../rewrite.ts';
import {
  type Constant,
  constant,
  type Instruction,
  type InstructionOf,
  isCommutative,
  isConstant,
  type Value,
} from '../values.ts';
import type { PassContext } from './context.ts';

const isConstantValue = (value: Value): value is Constant => value.op === 'constant';

export function fold(fn: IrFunction, context: PassContext): boolean {
  const rule: Rule = (instruction, folder) => {
    const { operands } = instruction;
    if (instruction.op === 'load') return context.readConstant(instruction);
    if (instruction.op === 'compare' && isNullTest(instruction, context)) {
      return constant('i32', Number(instruction.condition === 'ne'));
    }
    if (instruction.type !== 'void' && operands.length > 0 && operands.every(isConstantValue)) {
      return evaluate(instruction, operands, context.target.encoding);
    }
    if (isCommutative(instruction.op) && isConstantValue(operands[0])) operands.reverse();
    return applyRules(instruction, folder);
  };
  const useCounts = useCountsOf(fn);
  let folder: Folder | undefined;
  let edited = false;
  const replaced = rewriteInstructions(fn, (instruction, builder) => {
    folder ??= new Folder(builder, rule, useCounts);
    const { operands } = instruction;
    const first = operands[0];
    const second = operands[1];
    const emitted = builder.block.instructions.length;
    const simpler = rule(instruction, folder);
    if (simpler) {
      folder.inheritUses(simpler, instruction);
      return simpler;
    }
    // A rule that keeps the instruction may still change its operands, or leave unused ones.
    edited ||= operands[0] !== first || operands[1] !== second;
    edited ||= builder.block.instructions.length !== emitted;
    // Its users take the constant, and it stays for the sake of its flag.
    const known = saturated(instruction, context.target.encoding);
    if (known) builder.block.instructions.push(instruction);
    return known;
  });
  return replaced || edited;
}

/** Of data that this file defines, whose address is therefore not null. */
function isNullTest({ condition, operands }: InstructionOf<'compare'>, { globals }: PassContext) {
  const [left, right] = operands;
  const isDefined = left.op === 'symbol' && left.offset >= 0 && globals.has(left.name);
  return isDefined && isConstant(right, 0n) && (condition === 'eq' || condition === 'ne');
}

function applyRules(instruction: Instruction, folder: Folder): Value | undefined {
  switch (instruction.op) {
    case 'add':
      return foldAdd(instruction, folder);
    case 'sub':
      return foldSubtract(instruction, folder);
    case 'mul':
      return foldMultiply(instruction, folder);
    case 'sdiv':
    case 'udiv':
    case 'srem':
    case 'urem':
      return foldDivide(instruction, folder);
    case 'and':
      return foldAnd(instruction, folder);
    case 'or':
      return foldOr(instruction, folder);
    case 'xor':
      return foldXor(instruction, folder);
    case 'shl':
    case 'lshr':
    case 'ashr':
      return foldShift(instruction, folder);
    case 'compare':
      return foldCompare(instruction, folder);
    case 'branch':
      return foldCondition(instruction, folder);
    case 'select':
      return foldSelect(instruction, folder);
    case 'extend':
      return foldExtend(instruction, folder);
    case 'truncate':
      return foldTruncate(instruction, folder);
    case 'bitcast':
      return foldBitcast(instruction, folder);
    case 'high':
    case 'low':
      return foldHalf(instruction);
    case 'pair':
      return foldPair(instruction, folder);
    case 'store':
      return foldStore(instruction);
    case 'copy':
      return leftOf(instruction);
    case 'convert':
      return foldConvert(instruction, folder);
    case 'fdiv':
      return foldFloatDivide(instruction, folder);
    case 'fneg':
      return leftOf(instruction).op === 'fneg' ? leftOf(leftOf(instruction)) : undefined;
    default:
      return undefined;
  }
}
