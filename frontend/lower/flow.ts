// A builder that knows whether control reaches the point being lowered. Code that it does not reach
// joins no block, and a block that would only be fallen into, or only jump on, is not made.

import { Builder } from '../../ir/builder.ts';
import { replaceBlock } from '../../ir/edit.ts';
import { type Block, createBlock, type IrFunction, terminatorOf } from '../../ir/module.ts';
import type { ValueType } from '../../ir/types.ts';
import { constant, type Operation, type Value } from '../../ir/values.ts';
import { Locals, type Reentry } from './locals.ts';

export class FlowBuilder extends Builder {
  isReachable = true;
  /** Some block was started in the hope of a later edge, which may never have come. */
  mayHaveStrayBlocks = false;
  /** Absent where all variables live in the frame. */
  protected readonly locals: Locals | undefined;
  /** Takes the instructions that nothing reaches. */
  private readonly nowhere: Block;
  /** The current block has one predecessor, and will get no other. */
  private hasOneEntry = false;

  constructor(fn: IrFunction, promotes: boolean) {
    super(fn, createBlock(fn));
    fn.blocks.push(this.block);
    this.nowhere = createBlock(fn);
    this.locals = promotes ? new Locals(fn) : undefined;
  }

  newBlock(): Block {
    return createBlock(this.fn);
  }

  /** Goes on at a block whose predecessors are all known. */
  override start(block: Block): Block {
    const { predecessors } = block;
    if (predecessors.length === 0) return block;
    const from = predecessors[0];
    const isFallenInto =
      predecessors.length === 1 &&
      from === this.fn.blocks.at(-1) &&
      terminatorOf(from).op === 'jump';
    if (isFallenInto) {
      from.instructions.pop();
      from.successors = [];
      this.block = from;
    } else super.start(block);
    this.hasOneEntry = predecessors.length === 1 && !isFallenInto;
    this.arriveAt(block, 'none');
    return this.block;
  }

  /** Falls into a block that only earlier code jumps to. */
  enter(block: Block): void {
    if (block.predecessors.length === 0) return;
    this.jump(block);
    this.start(block);
  }

  /** Falls into a block that later code jumps to as well. Only `all` allows that from outside. */
  enterCycle(block: Block, reentry: Reentry): void {
    this.jump(block);
    if (block.predecessors.length === 0) {
      if (reentry !== 'all') return;
      this.mayHaveStrayBlocks = true;
    }
    super.start(block);
    this.hasOneEntry = false;
    this.arriveAt(block, reentry);
  }

  override jump(target: Block): void {
    if (!this.isReachable) return;
    const { block } = this;
    const from = block.predecessors[0];
    const isEmpty = this.hasOneEntry && block.instructions.length === 0;
    if (!isEmpty || from.successors.includes(target)) {
      super.jump(target);
      return;
    }
    this.fn.blocks.pop();
    replaceBlock(from.successors, block, target);
    target.predecessors.push(from);
    this.leaveFor([target]);
  }

  /** Jumps with a value, which `joined` takes up at the target. */
  jumpWith<Carried>(target: Block, value: Carried, values: Carried[]): void {
    if (this.isReachable) values.push(value);
    this.jump(target);
  }

  /** The one of `values` that came along the edge into the block that has just been started. */
  joined(type: ValueType, values: Value[]): Value {
    if (values.length < 2) return values[0] ?? constant(type, 0);
    return this.emit({ op: 'phi' }, type, values);
  }

  protected override terminate(operation: Operation, operands: Value[], successors: Block[]): void {
    if (!this.isReachable) return;
    super.terminate(operation, operands, successors);
    this.leaveFor(successors);
  }

  protected arriveAt(block: Block, reentry: Reentry): void {
    this.isReachable = true;
    this.locals?.arriveAt(block, reentry);
  }

  private leaveFor(successors: readonly Block[]): void {
    const { locals } = this;
    if (locals) for (const successor of successors) locals.leaveFor(successor);
    this.isReachable = false;
    this.block = this.nowhere;
  }
}
