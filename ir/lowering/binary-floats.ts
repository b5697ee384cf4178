// The binary floating operations that the T2 lacks: everything on `long double`, which goes to the
// ABI's `_Qp_` routines, and conversions to and from unsigned integers.

import type { Builder } from '../builder.ts';
import { floatKinds } from '../kinds.ts';
import { createSlot, type IrFunction } from '../module.ts';
import { rewriteInstructions } from '../rewrite.ts';
import { isDecimal, type Type, type ValueType } from '../types.ts';
import { constant, type Instruction, slotAddress, type Value } from '../values.ts';

export function lowerBinaryFloats(fn: IrFunction): boolean {
  // The routines take their operands and result by address; all calls share three slots.
  const addresses: Value[] = [];
  const scratch = (index: number): Value => {
    addresses[index] ??= slotAddress(createSlot(fn, 16, 16));
    return addresses[index];
  };
  return rewriteInstructions(
    fn,
    (instruction, builder) => {
      const types = [instruction.type, instruction.operands[0].type];
      if (types.some(isDecimal)) return undefined;
      if (types.includes('f128')) return lowerQuad(instruction, builder, scratch);
      if (instruction.op === 'fromunsigned') return fromUnsigned(instruction, builder);
      return instruction.op === 'tounsigned' ? toUnsigned(instruction, builder) : undefined;
    },
    floatKinds,
  );
}

const letters: Partial<Record<Type, string>> = {
  i32: 'i',
  i64: 'x',
  f32: 's',
  f64: 'd',
  f128: 'q',
};

/** For each condition, whether it holds when `_Qp_cmp` gives 0 (equal), 1 (less), 2 or 3. */
const quadMasks = { eq: 1, lt: 2, le: 3, gt: 4, ge: 5, lg: 6, unordered: 8, ne: 14 };

function quadRoutine(instruction: Instruction): string {
  const [from, to] = [letters[instruction.operands[0].type], letters[instruction.type]];
  switch (instruction.op) {
    case 'fcompare':
      return instruction.signalling ? 'cmpe' : 'cmp';
    case 'convert':
    case 'fromsigned':
    case 'tosigned':
      return `${from}to${to}`;
    case 'fromunsigned':
      return `u${from}toq`;
    case 'tounsigned':
      return `qtou${to}`;
    default:
      return instruction.op.slice(1);
  }
}

function lowerQuad(
  instruction: Instruction,
  builder: Builder,
  scratch: (index: number) => Value,
): Value {
  const name = `_Qp_${quadRoutine(instruction)}`;
  const args = instruction.operands.map((operand, index) => {
    if (operand.type !== 'f128') return operand;
    builder.store(scratch(index), operand);
    return scratch(index);
  });
  const isUnsigned = instruction.op === 'fromunsigned' || instruction.op === 'tounsigned';
  const extension = isUnsigned ? 'u32' : 's32';
  if (instruction.type === 'f128') {
    builder.callHelper(name, 'void', [scratch(2), ...args], extension);
    return builder.load('f128', scratch(2));
  }
  const result = builder.callHelper(name, instruction.type, args, extension);
  if (instruction.op !== 'fcompare') return result;
  const mask = constant('i32', quadMasks[instruction.condition]);
  return builder.integer('and', builder.integer('lshr', mask, result), 1);
}

function fromUnsigned({ type, operands: [value] }: Instruction, builder: Builder): Value {
  if (value.type === 'i32') {
    return builder.plain('fromsigned', type, builder.extend('i64', 'u32', value));
  }
  // A value past 2^63 is halved, keeping its last bit as a sticky one, and then doubled exactly.
  const isLarge = builder.compare('slt', value, 0);
  const sticky = builder.integer('and', value, 1);
  const half = builder.integer('or', builder.integer('lshr', value, 1), sticky);
  const rounded = builder.plain(
    'fromsigned',
    type,
    builder.plain('select', 'i64', isLarge, half, value),
  );
  const zero = constant(type as ValueType, 0);
  return builder.plain(
    'fadd',
    type,
    rounded,
    builder.plain('select', type, isLarge, rounded, zero),
  );
}

function toUnsigned({ type, operands: [value] }: Instruction, builder: Builder): Value {
  if (type === 'i32')
    return builder.plain('truncate', type, builder.plain('tosigned', 'i64', value));
  const float = value.type as ValueType;
  const twoTo63 = constant(float, float === 'f32' ? 0x5f000000n : 0x43e0000000000000n);
  const atLeast = { op: 'fcompare', condition: 'ge', signalling: true } as const;
  const isLarge = builder.emit(atLeast, 'i32', [value, twoTo63]);
  const excess = builder.plain('select', float, isLarge, twoTo63, constant(float, 0));
  const rest = builder.plain('tosigned', type, builder.plain('fsub', float, value, excess));
  const topBit = builder.integer('shl', builder.extend('i64', 'u32', isLarge), 63);
  return builder.integer('xor', rest, topBit);
}
