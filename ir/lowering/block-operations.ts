// Copying and clearing blocks: by loads and stores where that is short, else by the C library. An
// initialiser's constants are copied in a loop, so that a program needs no library for them.

import type { Builder } from '../builder.ts';
import { kinds } from '../kinds.ts';
import { alignedPieces, unsignedPart } from '../memory.ts';
import { createBlock, type IrFunction } from '../module.ts';
import { expandInstructions } from '../rewrite.ts';
import { constant, type Value } from '../values.ts';

const mostPieces = 12;

/** Loads go in groups ahead of their stores, which hides their latency. */
const groupSize = 4;

/** The destination, and the source unless it is to be cleared. */
type Addresses = readonly Value[];

export function lowerBlockOperations(fn: IrFunction): boolean {
  let changed = false;
  expandInstructions(
    fn,
    (instruction, builder) => {
      if (instruction.op !== 'blockcopy' && instruction.op !== 'blockclear') return undefined;
      const { size, operands } = instruction;
      const width = Math.min(instruction.align, 8);
      if (size <= mostPieces * width) expand(builder, operands, size, width);
      else if (isCompilersData(operands[1])) copyInLoop(builder, operands, size, width);
      else {
        const [name, source] =
          instruction.op === 'blockcopy' ? ['memcpy', operands[1]] : ['memset', constant('i32', 0)];
        builder.callHelper(name, 'void', [operands[0], source, constant('i64', size)]);
      }
      changed = true;
      return 'removed';
    },
    kinds.block,
  );
  return changed;
}

function isCompilersData(source: Value | undefined): boolean {
  return source?.op === 'symbol' && source.name.startsWith('.L');
}

function expand(builder: Builder, addresses: Addresses, size: number, width: number): void {
  const [destination, source] = addresses;
  const pieces = alignedPieces(size, width);
  for (let start = 0; start < pieces.length; start += groupSize) {
    const group = pieces.slice(start, start + groupSize);
    const values = group.map(({ offset, size }) =>
      source
        ? builder.load('i64', builder.offset(source, offset), unsignedPart(size))
        : constant('i64', 0),
    );
    for (const [index, { offset, size }] of group.entries()) {
      builder.store(builder.offset(destination, offset), values[index], unsignedPart(size));
    }
  }
}

/** Each trip copies one group. What is left over is copied after the loop. */
function copyInLoop(builder: Builder, addresses: Addresses, size: number, width: number): void {
  const step = groupSize * width;
  const rest = size % step;
  const ends = addresses.map((address) => builder.offset(address, size - rest));
  const [loop, exit] = [createBlock(builder.fn), createBlock(builder.fn)];
  builder.jump(loop);
  builder.start(loop);
  const cursors = addresses.map((address) => builder.plain('phi', 'i64', address));
  expand(builder, cursors, step, width);
  const moved = cursors.map((cursor) => builder.integer('add', cursor, step));
  for (const [index, cursor] of cursors.entries()) cursor.operands.push(moved[index]);
  builder.branch(builder.compare('ne', moved[0], ends[0]), loop, exit);
  builder.start(exit);
  expand(builder, moved, rest, width);
}
