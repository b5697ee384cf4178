import type { Block, IrFunction } from '../module.ts';

/** The reachable blocks, each before its successors except along a loop's back edge. */
export function reversePostorder(fn: IrFunction): Block[] {
  const [entry] = fn.blocks;
  if (entry.successors.length === 0) return [entry];
  const order: Block[] = [];
  const remaining = new Array<number>(fn.blockCount).fill(-1);
  remaining[entry.id] = entry.successors.length;
  const stack: Block[] = [];
  for (let block: Block | undefined = entry; block; ) {
    // The last successor is entered first, which leaves the first one next to its block.
    const index: number = --remaining[block.id];
    if (index < 0) {
      remaining[block.id] = 0;
      order.push(block);
      block = stack.pop();
      continue;
    }
    const successor: Block = block.successors[index];
    if (remaining[successor.id] >= 0) continue;
    remaining[successor.id] = successor.successors.length;
    stack.push(block);
    block = successor;
  }
  return order.reverse();
}
