// `memcpy` and `memset` of a few bytes become block operations, which later passes see through.
// This is what makes `memcpy(&bits, &number, 8)` a move between registers.

import type { IrFunction } from '../module.ts';
import { rewriteInstructions } from '../rewrite.ts';
import { type Instruction, isConstant, type Value } from '../values.ts';
import type { PassContext } from './context.ts';

/** More loads and stores than this are better left to the library. */
const mostPieces = 12;

export function expandMemoryCalls(fn: IrFunction, context: PassContext): boolean {
  const blockOperationOf = (call: Instruction) => {
    if (call.op !== 'call' || call.operands.length !== 4 || call.type !== 'i64') return undefined;
    const [callee, to, from, count] = call.operands;
    if (callee.op !== 'symbol' || count.op !== 'constant' || to.type !== 'i64') return undefined;
    const isCopy = callee.name === 'memcpy' && from.type === 'i64';
    const isClear = callee.name === 'memset' && isConstant(from, 0n);
    if ((!isCopy && !isClear) || context.definesFunction(callee.name)) return undefined;
    const operands = isCopy ? [to, from] : [to];
    const align = Math.min(...operands.map((address) => alignmentOf(address, context)));
    const size = Number(count.value);
    if (size <= 0 || size > mostPieces * align) return undefined;
    return {
      operation: { op: isCopy ? 'blockcopy' : 'blockclear', size, align } as const,
      operands,
    };
  };
  if (!fn.blocks.some((block) => block.instructions.some(blockOperationOf))) return false;
  rewriteInstructions(fn, (call, builder) => {
    const found = blockOperationOf(call);
    if (found) builder.emit(found.operation, 'void', found.operands);
    return found?.operands[0];
  });
  return true;
}

/** A pointer's type says nothing here, since these functions exist to take unaligned ones. */
function alignmentOf(address: Value, { globals }: PassContext): number {
  if (address.op !== 'slot' && address.op !== 'symbol') return 1;
  const object = address.op === 'slot' ? address.slot : globals.get(address.name);
  const bits = 8 | (object?.align ?? 1) | address.offset;
  return bits & -bits;
}
