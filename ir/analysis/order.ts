import type { Block, IrFunction } from '../module.ts';

/** The reachable blocks, each before its successors except along a loop's back edge. */
export function reversePostorder(fn: IrFunction): Block[] {
  const order: Block[] = [];
  const remaining = new Int32Array(fn.blockCount).fill(-1);
  const stack: Block[] = [];
  const enter = (block: Block): void => {
    remaining[block.id] = block.successors.length;
    stack.push(block);
  };
  enter(fn.blocks[0]);
  while (stack.length > 0) {
    const block = stack[stack.length - 1];
    if (remaining[block.id] === 0) {
      order.push(block);
      stack.pop();
      continue;
    }
    // The last successor is entered first, which leaves the first one next to its block.
    const successor = block.successors[--remaining[block.id]];
    if (remaining[successor.id] < 0) enter(successor);
  }
  return order.reverse();
}
