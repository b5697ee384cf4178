// Where a decimal64 operation would be a call, its usual case is done in line. A test of the
// operands' bits guards the shortcut, which gives the same result and flags in every rounding mode,
// and the operation itself stays behind for the other cases.

import { decode, formats, isZero } from '../../runtime/decimal/core.ts';
import { Builder } from '../builder.ts';
import { moveSuccessors } from '../edit.ts';
import { createBlock, type IrFunction } from '../module.ts';
import type { PassContext } from '../passes/context.ts';
import { Replacements } from '../rewrite.ts';
import type { Target } from '../target.ts';
import type { Instruction, InstructionOf, PlainOp, Value } from '../values.ts';

export const signBit = 1n << 63n;
const field = (width: bigint, start: bigint) => ((1n << width) - 1n) << start;

// Unless the two bits after the sign are both set, a number is finite and its fields lie here.
export const coefficientMasks = { dpd: field(3n, 58n) | field(50n, 0n), bid: field(53n, 0n) };
export const exponentMask = field(2n, 61n) | field(8n, 50n);
export const leadingOne = 1n << 58n;

/**
 * In DPD, what amounts with an exponent from -6 to 1 and at most 8 digits have in common. A ninth
 * digit passes if it is even, which keeps a sum or difference of two amounts within 16 digits.
 */
export const shortAmount = {
  mask: field(10n, 53n) | field(20n, 30n) | field(1n, 27n),
  bits: 0x2220n << 48n,
};

/** The emitters of one shortcut. Its two ways meet with a value, from which the result follows. */
interface Shortcut {
  /** The condition under which the short way is right. */
  readonly applies: Value;
  short(): Value;
  long?(result: Value): Value;
  finish?(joined: Value): Value;
}

export function takeDecimalShortcuts(fn: IrFunction, { module, target, options }: PassContext) {
  if (!module.encoding) return false;
  const replacements = new Replacements();
  const builder = new Builder(fn, fn.blocks[0]);
  for (const block of fn.blocks.splice(0)) {
    const instructions = block.instructions.splice(0);
    builder.start(block);
    for (const instruction of instructions) {
      const shortcut =
        instruction.operands[0]?.type === 'd64' && !options.hasInstruction(target, instruction)
          ? shortcutFor(instruction, builder, target)
          : undefined;
      if (shortcut) {
        replacements.set(instruction, emitBothWays(instruction, shortcut, builder));
      } else {
        instruction.block = builder.block;
        builder.block.instructions.push(instruction);
      }
    }
  }
  return replacements.applyTo(fn);
}

function emitBothWays(instruction: Instruction, shortcut: Shortcut, builder: Builder): Value {
  const { op, variable } = instruction;
  const [short, long, join] = [0, 1, 2].map(() => createBlock(builder.fn));
  moveSuccessors(builder.block, join);
  builder.branch(shortcut.applies, short, long, long);
  builder.start(short);
  const quickly = shortcut.short();
  builder.jump(join);
  builder.start(long);
  const copy = builder.emit(operationOf(instruction), instruction.type, [...instruction.operands]);
  const slowly = shortcut.long?.(copy) ?? copy;
  builder.jump(join);
  builder.start(join);
  const joined = builder.plain('phi', quickly.type, quickly, slowly);
  if (op === 'quantize') copy.variable = joined.variable = variable;
  return shortcut.finish?.(joined) ?? joined;
}

function operationOf(instruction: Instruction) {
  if (instruction.op !== 'fcompare') return { op: 'quantize' } as const;
  const { op, condition, signalling } = instruction;
  return { op, condition, signalling };
}

function shortcutFor(instruction: Instruction, builder: Builder, target: Target) {
  const { op, position } = instruction;
  builder.position = position && { ...position, shortcut: op === 'quantize' ? op : 'compare' };
  if (instruction.op === 'fcompare') return comparison(instruction, builder, target);
  return instruction.op === 'quantize' && target.hardDfp
    ? quantization(instruction, builder)
    : undefined;
}

/**
 * Adding 10^15 units of the target quantum makes the unit round x to that quantum. The addend is
 * even and has the sign of x, so the direction and the inexact flag are those of quantize. It then
 * goes again, exactly, as the sum has only 16 digits where the leading digit of x is below 8.
 * Each sign has its own code, because a move between the register files costs more than a branch.
 */
function quantization({ operands: [x, y] }: Instruction, builder: Builder): Shortcut {
  const [xBits, yBits] = [x, y].map((operand) => builder.reinterpret('i64', operand));
  const target = builder.integer('and', yBits, exponentMask);
  // A leading digit of 8 or 9, an infinity and a NaN all read as too great an exponent.
  const exponent = builder.integer('and', xBits, exponentMask);
  const fits = builder.compare('ule', exponent, target);
  return {
    applies: builder.integer('and', fits, isPlain(yBits, builder)),
    short() {
      const addend = builder.reinterpret('d64', builder.integer('or', target, leadingOne));
      const [negative, positive, join] = [0, 1, 2].map(() => createBlock(builder.fn));
      builder.branch(builder.compare('slt', xBits, 0), negative, positive, negative);
      const results = [positive, negative].map((block) => {
        builder.start(block);
        const [away, back]: PlainOp[] = block === positive ? ['fadd', 'fsub'] : ['fsub', 'fadd'];
        const rounded = builder.plain(back, 'd64', builder.plain(away, 'd64', x, addend), addend);
        // A zero that comes of cancelling takes its sign from the rounding mode.
        const magnitude = builder.plain('fabs', 'd64', rounded);
        const result = block === positive ? magnitude : builder.plain('fneg', 'd64', magnitude);
        builder.jump(join);
        return result;
      });
      builder.start(join);
      return builder.plain('phi', 'd64', ...results);
    },
  };
}

function isPlain(bits: Value, builder: Builder): Value {
  return builder.compare('ne', builder.integer('lshr', builder.integer('shl', bits, 1), 62), 3);
}

/** Each condition as a test that a difference has a sign, or is not zero, or the opposite. */
const signTests = {
  gt: { sign: 'plus', holds: true },
  le: { sign: 'plus', holds: false },
  lt: { sign: 'minus', holds: true },
  ge: { sign: 'minus', holds: false },
  ne: { sign: 'either', holds: true },
  lg: { sign: 'either', holds: true },
  eq: { sign: 'either', holds: false },
} as const;

/** Against zero, a number's own bits decide. Otherwise those of an exact difference do. */
function comparison(
  { condition, operands: [x, y] }: InstructionOf<'fcompare'>,
  builder: Builder,
  { encoding, hardDfp }: Target,
): Shortcut | undefined {
  if (condition === 'unordered') return undefined;
  const { sign, holds } = signTests[condition];
  const [xIsZero, yIsZero] = [x, y].map(
    (operand) => operand.op === 'constant' && isZero(decode(formats[64], encoding, operand.value)),
  );
  const alone = yIsZero ? x : xIsZero ? y : undefined;
  if (!alone && !(hardDfp && [x, y].every(mayBeShortAmount))) return undefined;
  const aloneBits = alone && builder.reinterpret('i64', alone);
  return {
    applies: aloneBits ? isPlain(aloneBits, builder) : areShortAmounts([x, y], builder),
    // Both ways give a number that is above zero just where the difference has the sign.
    short() {
      const bits = aloneBits ?? builder.reinterpret('i64', builder.plain('fsub', 'd64', x, y));
      if (sign === 'either') return builder.integer('and', bits, coefficientMasks[encoding]);
      const wantsMinus = (sign === 'minus') !== (alone === y);
      const turned = wantsMinus ? builder.integer('xor', bits, signBit) : bits;
      return builder.integer('and', turned, signBit | coefficientMasks[encoding]);
    },
    long: (truth) => builder.extend('i64', 'u32', holds ? truth : builder.integer('xor', truth, 1)),
    finish: (joined) => builder.compare(holds ? 'sgt' : 'sle', joined, 0),
  };
}

function mayBeShortAmount(operand: Value): boolean {
  return operand.op !== 'constant' || (operand.value & shortAmount.mask) === shortAmount.bits;
}

function areShortAmounts(operands: readonly Value[], builder: Builder): Value {
  const strays = operands
    .map((operand) => builder.integer('xor', builder.reinterpret('i64', operand), shortAmount.bits))
    .reduce((all, one) => builder.integer('or', all, one));
  return builder.compare('eq', builder.integer('and', strays, shortAmount.mask), 0);
}
