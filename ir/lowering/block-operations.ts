// Copying and clearing blocks: by loads and stores where that is short, else by the C library.

import type { Builder } from '../builder.ts';
import { kinds } from '../kinds.ts';
import { alignedPieces, unsignedPart } from '../memory.ts';
import type { IrFunction } from '../module.ts';
import { rewriteInstructions } from '../rewrite.ts';
import { constant, type InstructionOf } from '../values.ts';

const mostPieces = 12;

/** Loads go in groups ahead of their stores, which hides their latency. */
const groupSize = 4;

export function lowerBlockOperations(fn: IrFunction): boolean {
  return rewriteInstructions(
    fn,
    (instruction, builder) => {
      if (instruction.op !== 'blockcopy' && instruction.op !== 'blockclear') return undefined;
      const { size, align, operands } = instruction;
      if (size <= mostPieces * Math.min(align, 8)) expand(instruction, builder);
      else {
        const [name, source] =
          instruction.op === 'blockcopy' ? ['memcpy', operands[1]] : ['memset', constant('i32', 0)];
        builder.callHelper(name, 'void', [operands[0], source, constant('i64', size)]);
      }
      return 'removed';
    },
    kinds.block,
  );
}

function expand(block: InstructionOf<'blockcopy' | 'blockclear'>, builder: Builder): void {
  const [destination, source] = block.operands;
  const pieces = alignedPieces(block.size, block.align);
  for (let start = 0; start < pieces.length; start += groupSize) {
    const group = pieces.slice(start, start + groupSize);
    const values = group.map(({ offset, size }) =>
      block.op === 'blockcopy'
        ? builder.load('i64', builder.offset(source, offset), unsignedPart(size))
        : constant('i64', 0),
    );
    for (const [index, { offset, size }] of group.entries()) {
      builder.store(builder.offset(destination, offset), values[index], unsignedPart(size));
    }
  }
}
