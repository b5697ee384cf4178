// How many low bits of an integer matter, judged from the few instructions that lead to it.

import { kinds, pureKinds } from '../kinds.ts';
import { bitsOf, isSigned, type Narrow } from '../types.ts';
import { type Instruction, isInstruction, type Value } from '../values.ts';
import { bitLength } from './folder.ts';

const searchDepth = 4;

/** Any other instruction may fill its type. */
const narrowingKinds = pureKinds | kinds.udiv | kinds.urem | kinds.fcompare | kinds.load;

/** A count that is not constant gives 0. */
function shiftCount({ operands, type }: Instruction): number {
  const count = operands[1];
  return count.op === 'constant' ? Number(count.value) & (bitsOf(type) - 1) : 0;
}

function widestOperand(phi: Instruction, depth: number, widthOf: typeof unsignedWidth): number {
  if (phi.operands.length > 3) return bitsOf(phi.type);
  let widest = 0;
  for (const operand of phi.operands) {
    widest = Math.max(widest, widthOf(operand, Math.min(depth, 1)));
  }
  return widest;
}

/** The bits above this many are zero. */
export function unsignedWidth(value: Value, depth = searchDepth): number {
  const full = bitsOf(value.type);
  if (value.op === 'constant') return value.value < 0n ? full : bitLength(value.value);
  if (depth === 0 || !(value.kind & narrowingKinds) || !isInstruction(value)) return full;
  const { operands } = value;
  const below = depth - 1;
  switch (value.op) {
    case 'load':
      return value.narrow && !isSigned(value.narrow) ? bitsOf(value.narrow) : full;
    case 'phi':
      return widestOperand(value, below, unsignedWidth);
    case 'extend': {
      const inner = unsignedWidth(operands[0], below);
      const part = bitsOf(value.narrow);
      if (inner < part) return inner;
      return isSigned(value.narrow) ? full : part;
    }
    case 'add':
    case 'or':
    case 'xor': {
      const left = unsignedWidth(operands[0], below);
      const wider = left === full ? full : Math.max(left, unsignedWidth(operands[1], below));
      return value.op === 'add' ? Math.min(wider + 1, full) : wider;
    }
    case 'and':
    case 'urem':
      return Math.min(unsignedWidth(operands[0], below), unsignedWidth(operands[1], below));
    case 'compare':
    case 'fcompare':
      return 1;
    case 'truncate':
    case 'udiv':
      return Math.min(unsignedWidth(operands[0], below), full);
    case 'mul':
      return Math.min(unsignedWidth(operands[0], below) + unsignedWidth(operands[1], below), full);
    case 'shl':
      if (operands[1].op !== 'constant') return full;
      return Math.min(unsignedWidth(operands[0], below) + shiftCount(value), full);
    case 'lshr':
      return Math.max(unsignedWidth(operands[0], below) - shiftCount(value), 0);
    case 'select':
      return Math.max(unsignedWidth(operands[1], below), unsignedWidth(operands[2], below));
    case 'popcount':
      return 7;
    default:
      return full;
  }
}

/** The bits above this many are copies of the highest of them. */
export function signedWidth(value: Value, depth = searchDepth): number {
  const full = bitsOf(value.type);
  if (value.op === 'constant') return bitLength(value.value < 0n ? ~value.value : value.value) + 1;
  if (depth === 0 || !(value.kind & narrowingKinds) || !isInstruction(value)) return full;
  const { operands } = value;
  const below = depth - 1;
  switch (value.op) {
    case 'load':
      if (!value.narrow) return full;
      if (isSigned(value.narrow)) return bitsOf(value.narrow);
      break;
    case 'phi':
      return widestOperand(value, below, signedWidth);
    case 'extend':
      if (!isSigned(value.narrow)) break;
      return Math.min(signedWidth(operands[0], below), bitsOf(value.narrow));
    case 'truncate':
      return Math.min(signedWidth(operands[0], below), full);
    case 'ashr':
      return Math.max(signedWidth(operands[0], below) - shiftCount(value), 1);
    case 'select':
      return Math.max(signedWidth(operands[1], below), signedWidth(operands[2], below));
    default:
      break;
  }
  return Math.min(unsignedWidth(value, depth) + 1, full);
}

export function isNonNegative(value: Value): boolean {
  return unsignedWidth(value) < bitsOf(value.type);
}

/** Whether extending the value from `narrow` would leave it as it is. */
export function fits(value: Value, narrow: Narrow): boolean {
  return (isSigned(narrow) ? signedWidth(value) : unsignedWidth(value)) <= bitsOf(narrow);
}
