// Rules for changes of width and of type, and for the stores that make them needless.

import { isSilentWidening } from '../effects.ts';
import type { Access } from '../memory.ts';
import { bitsOf, type IntegerType, isInteger, isSigned, type Narrow, sizeOf } from '../types.ts';
import {
  type Instruction,
  type InstructionOf,
  isIntegerOperation,
  sameValue,
  type Value,
} from '../values.ts';
import { constantOf, type Folder, leftOf, lowBits } from './folder.ts';
import { fits } from './widths.ts';

/** A simpler value with the same low `bits` bits, perhaps of the other integer type. */
function withSameLowBits(value: Value, bits: number): Value {
  switch (value.op) {
    case 'truncate':
      return withSameLowBits(leftOf(value), bits);
    case 'extend':
      return bitsOf(value.narrow) >= bits ? withSameLowBits(leftOf(value), bits) : value;
    case 'and': {
      const keepsAll = ((constantOf('and', value) ?? 0n) & lowBits(bits)) === lowBits(bits);
      return keepsAll ? withSameLowBits(leftOf(value), bits) : value;
    }
    case 'or': {
      const [left, right] = value.operands;
      if ((constantOf('shl', left) ?? 0n) >= bits) return right;
      return (constantOf('shl', right) ?? 0n) >= bits ? left : value;
    }
    default:
      return value;
  }
}

const carriesUpward = new Set(['add', 'sub', 'mul', 'and', 'or', 'xor']);

/** Where only the low `bits` bits of a sum or the like matter, so do only those of its operands. */
export function simplifyLowBits(value: Value, bits: number, folder: Folder): Value | undefined {
  if (!isIntegerOperation(value) || !carriesUpward.has(value.op)) return undefined;
  const [left, right] = value.operands.map((operand) => {
    const simpler = withSameLowBits(operand, bits);
    return simpler.type === operand.type ? simpler : operand;
  });
  const isSame = left === value.operands[0] && right === value.operands[1];
  return isSame || !folder.isUsedOnce(value) ? undefined : folder.integer(value.op, left, right);
}

export function foldExtend(extend: InstructionOf<'extend'>, folder: Folder): Value | undefined {
  const { narrow } = extend;
  const type = extend.type as IntegerType;
  const [source] = extend.operands;
  if (source.type === type && fits(source, narrow)) return source;
  const simpler = withSameLowBits(source, bitsOf(narrow));
  if (simpler !== source) return folder.extend(type, narrow, simpler);
  const plainer = sizeOf(narrow) < 4 && simplifyLowBits(source, bitsOf(narrow), folder);
  if (plainer) return folder.extend(type, narrow, plainer);
  if (source.op === 'extend' && (isSigned(narrow) || !isSigned(source.narrow))) {
    return folder.extend(type, source.narrow, leftOf(source));
  }
  if (type === 'i32' && source.type === 'i64' && fits(source, narrow)) {
    return folder.plain('truncate', type, source);
  }
  // One form for a value that both extensions leave alone lets value numbering merge them.
  if (narrow !== 's32' && type === 'i64' && source.type === 'i32' && fits(source, narrow)) {
    if (sizeOf(narrow) < 4 || fits(source, 'u16')) return folder.extend(type, 's32', source);
  }
  return undefined;
}

export function foldTruncate(truncate: Instruction, folder: Folder): Value | undefined {
  const [source] = truncate.operands;
  const simpler = withSameLowBits(source, 32);
  if (simpler !== source) return folder.resize('i32', simpler);
  return source.op === 'extend' ? folder.extend('i32', source.narrow, leftOf(source)) : undefined;
}

export function foldBitcast(bitcast: Instruction, folder: Folder): Value | undefined {
  const [source] = bitcast.operands;
  if (source.type === bitcast.type) return source;
  if (source.op === 'pair') return folder.plain('pair', bitcast.type, ...source.operands);
  return source.op === 'bitcast'
    ? folder.plain('bitcast', bitcast.type, leftOf(source))
    : undefined;
}

export function foldHalf(half: Instruction): Value | undefined {
  const [whole] = half.operands;
  return whole.op === 'pair' ? whole.operands[half.op === 'high' ? 0 : 1] : undefined;
}

export function foldPair(pair: Instruction, folder: Folder): Value | undefined {
  const [high, low] = pair.operands;
  const isSplit = high.op === 'high' && low.op === 'low' && sameValue(leftOf(high), leftOf(low));
  return isSplit ? folder.plain('bitcast', pair.type, leftOf(high)) : undefined;
}

/** A store takes the bits from wherever they are, which saves a move between register files. */
export function foldStore(store: Access): undefined {
  const [, value] = store.operands;
  if (value.op === 'bitcast' && !store.narrow) store.operands[1] = leftOf(value);
  else if (isInteger(value.type)) {
    const part: Narrow | undefined = store.narrow ?? (value.type === 'i32' ? 'u32' : undefined);
    if (!part) return;
    const simpler = withSameLowBits(value, bitsOf(part));
    store.operands[1] = simpler;
    store.narrow = sizeOf(part) < sizeOf(simpler.type) ? part : undefined;
  }
}

/** `(float)fabs(x)` of a `float`, which need not be widened. */
export function foldConvert(
  { operands: [source], type }: Instruction,
  folder: Folder,
): Value | undefined {
  if (type !== 'f32' || source.op !== 'fabs' || !isSilentWidening(leftOf(source))) return undefined;
  return folder.plain('fabs', type, leftOf(leftOf(source)));
}
