// Copying, clearing and reading whole aggregates.
//
// The IR's block operations are never volatile: passes may move, split or delete them, and large
// ones become calls of `memcpy`. So a volatile aggregate is accessed here by volatile loads and
// stores, which every pass already respects. Each byte is accessed once, in order of address.

import { alignedPieces } from '../../ir/memory.ts';
import { constant, type Value } from '../../ir/values.ts';
import type { LoweringContext } from './context.ts';
import { loadBytes, type Memory, memoryAt, memoryOf, storeBytes } from './memory.ts';

const widestAccess = 8;

/** A volatile aggregate of more pieces than this is accessed in a loop. */
const mostUnrolledPieces = 16;

export function copyBlock(context: LoweringContext, to: Memory, from: Memory, size: number): void {
  if (to.volatile || from.volatile) {
    forEachPiece(context, [to, from], size, ([target, source], bytes) => {
      storeBytes(context, target, bytes, loadBytes(context, source, bytes, 'i64'));
    });
  } else if (size > 0) {
    const align = Math.min(to.align, from.align, widestAccess);
    context.emit({ op: 'blockcopy', size, align }, 'void', [to.address, from.address]);
  }
}

export function clearBlock(context: LoweringContext, memory: Memory, size: number): void {
  if (memory.volatile) {
    forEachPiece(context, [memory], size, ([target], bytes) => {
      storeBytes(context, target, bytes, constant('i64', 0));
    });
  } else if (size > 0) {
    const align = Math.min(memory.align, widestAccess);
    context.emit({ op: 'blockclear', size, align }, 'void', [memory.address]);
  }
}

/** Reads an aggregate whose value is not used, which matters only if it is volatile. */
export function readBlock(context: LoweringContext, memory: Memory, size: number): void {
  if (!memory.volatile) return;
  forEachPiece(context, [memory], size, ([source], bytes) => {
    loadBytes(context, source, bytes, 'i64');
  });
}

/**
 * Visits the same piece of each block. Pieces are as wide as the best aligned volatile block
 * allows, so that none of its members is torn because the other block is packed.
 */
function forEachPiece(
  context: LoweringContext,
  blocks: readonly Memory[],
  size: number,
  visit: (pieces: Memory[], bytes: number) => void,
): void {
  const alignments = blocks.filter(({ volatile }) => volatile).map(({ align }) => align);
  const width = Math.min(Math.max(...alignments), widestAccess);
  const looped = size > mostUnrolledPieces * width ? size - (size % width) : 0;
  if (looped > 0) {
    countUpTo(context, looped, width, (offset) => {
      const pieces = blocks.map(({ address, align, volatile }) =>
        memoryOf(context.integer('add', address, offset), Math.min(align, width), volatile),
      );
      visit(pieces, width);
    });
  }
  for (const piece of alignedPieces(size - looped, width)) {
    const pieces = blocks.map((block) => memoryAt(context, block, looped + piece.offset));
    visit(pieces, piece.size);
  }
}

/** Emits a loop over 0, `step`, and so on below `end`. The body must not start a new block. */
function countUpTo(
  context: LoweringContext,
  end: number,
  step: number,
  body: (at: Value) => void,
): void {
  const [loop, exit] = [context.newBlock(), context.newBlock()];
  context.enterCycle(loop, 'none');
  const offset = context.plain('phi', 'i64', constant('i64', 0));
  body(offset);
  const next = context.integer('add', offset, step);
  context.branch(context.compare('ne', next, end), loop, exit);
  offset.operands.push(next);
  context.start(exit);
}
