// Integer arithmetic. An `i32` is computed in 64 bits, whose upper half `widths.ts` keeps track of.

import { bitsOf, extendConstant, isSigned, type Narrow } from '../../../ir/types.ts';
import {
  type Constant,
  constant,
  type Instruction,
  isConstant,
  isInstruction,
  type Value,
} from '../../../ir/values.ts';
import { g0 } from '../../isa/registers.ts';
import { isPowerOfTwo, stepsFor, trailingZeros } from '../integers.ts';
import { fitsSigned } from '../machine.ts';
import type { Register } from '../registers.ts';
import type { Selection } from './selection.ts';

/** A register that holds the low part of the value, extended to 64 bits. */
export function extended(selection: Selection, value: Value, narrow: Narrow): Register {
  if (value.op === 'constant') return selection.use(extendedConstant(value, narrow));
  const register = selection.use(value);
  if (selection.widths.isExtended(value, narrow)) return register;
  if (narrow === 'u8') return selection.compute('and', [register], 0xff);
  const spare = 32 - bitsOf(narrow);
  const raised = spare === 0 ? register : selection.compute('sll', [register], spare);
  return selection.compute(isSigned(narrow) ? 'sra' : 'srl', [raised], spare);
}

/** The same, as a source of `moves`. With no `narrow`, it is the value as it stands. */
export function extendedSource(selection: Selection, value: Value, narrow?: Narrow): Register {
  if (!narrow) return selection.source(value);
  if (value.op === 'constant') return selection.source(extendedConstant(value, narrow));
  return extended(selection, value, narrow);
}

function extendedConstant(value: Constant, narrow: Narrow): Constant {
  return constant('i64', extendConstant(value.value, narrow), value.decimal);
}

/** The operands of a commutative operation, with any leaf second. */
export function ordered({ operands }: Instruction): readonly Value[] {
  const [left, right] = operands;
  const isBackwards = left.op === 'constant' || (!isInstruction(left) && isInstruction(right));
  return isBackwards ? [right, left] : operands;
}

export function add(selection: Selection, instruction: Instruction): Register {
  const [left, right] = ordered(instruction);
  if (isConstant(right, 4096n)) return selection.compute('sub', [selection.use(left)], -4096);
  return selection.combine('add', selection.use(left), right);
}

export function subtract(selection: Selection, { operands: [left, right] }: Instruction): Register {
  if (right.op === 'constant' && fitsSigned(-Number(right.value))) {
    return selection.compute('add', [selection.use(left)], -Number(right.value));
  }
  return selection.combine('sub', selection.use(left), right);
}

const complementing = { and: 'andn', or: 'orn', xor: 'xnor' };
type Logical = keyof typeof complementing;

export function logical(selection: Selection, instruction: Instruction, op: Logical) {
  const [left, right] = ordered(instruction);
  const complemented =
    withComplement(selection, op, left, right) ?? withComplement(selection, op, right, left);
  if (complemented !== undefined) return complemented;
  if (op === 'xor' && isConstant(right, -1n)) {
    const isFused = left.op === 'xor' && selection.canAbsorb(left);
    if (isFused)
      return selection.combine('xnor', selection.use(left.operands[0]), left.operands[1]);
    return selection.compute('xnor', [selection.use(left), g0]);
  }
  if (op === 'and' && isConstant(right, 0xffffffffn)) return extended(selection, left, 'u32');
  if (op === 'and' && keepsEveryBit(selection, left, right)) return selection.use(left);
  const cut = op === 'and' ? maskByShifts(selection, left, right) : undefined;
  return cut ?? selection.combine(op, selection.use(left), right);
}

/** Two shifts keep one end of a word, where making the mask would take two steps by itself. */
function maskByShifts(selection: Selection, value: Value, mask: Value): Register | undefined {
  if (mask.op !== 'constant' || mask.type !== 'i64' || stepsFor(mask.value)?.length === 1) {
    return undefined;
  }
  const isHigh = mask.value < 0n;
  const edge = isHigh ? -mask.value : mask.value + 1n;
  if (!isPowerOfTwo(edge) || selection.block.loop || selection.leaves.find(mask)) return undefined;
  const count = isHigh ? trailingZeros(edge) : 64 - trailingZeros(edge);
  const [out, back] = isHigh ? ['srlx', 'sllx'] : ['sllx', 'srlx'];
  return selection.compute(back, [selection.compute(out, [selection.use(value)], count)], count);
}

function withComplement(selection: Selection, op: Logical, plain: Value, other: Value) {
  if (other.op !== 'xor' || !isConstant(other.operands[1], -1n) || plain.op === 'constant') {
    return undefined;
  }
  return selection.combine(complementing[op], selection.use(plain), other.operands[0]);
}

function keepsEveryBit(selection: Selection, value: Value, mask: Value): boolean {
  if (mask.op !== 'constant' || mask.value < 0n) return false;
  const possible = (1n << BigInt(selection.widths.unsignedBits(value))) - 1n;
  return (possible & mask.value) === possible;
}

const shifts = { shl: 'sll', lshr: 'srl', ashr: 'sra' };
const wideShifts = { shl: 'sllx', lshr: 'srlx', ashr: 'srax' };

export function shift(selection: Selection, instruction: Instruction, op: keyof typeof shifts) {
  const [value, count] = instruction.operands;
  const isWide = instruction.type === 'i64';
  const mask = isWide ? 63n : 31n;
  const name = (isWide ? wideShifts : shifts)[op];
  const register = selection.use(value);
  if (count.op === 'constant')
    return selection.compute(name, [register], Number(count.value & mask));
  return selection.compute(name, [register, selection.use(lowBitsOf(count, mask))]);
}

/** The processor masks a shift count itself. */
function lowBitsOf(count: Value, mask: bigint): Value {
  if (count.op === 'extend') return count.operands[0];
  if (count.op !== 'and') return count;
  const [value, kept] = count.operands;
  return kept.op === 'constant' && (kept.value & mask) === mask ? value : count;
}

export function popcount(selection: Selection, { operands: [value] }: Instruction): Register {
  const whole = value.type === 'i32' ? extended(selection, value, 'u32') : selection.use(value);
  return selection.compute('popc', [whole]);
}
