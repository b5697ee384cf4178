// Replaces calls by the callee's body. Functions are optimised callees first, so a body is judged
// and copied in its finished form, and recursion ends by itself: a function in a cycle finds its
// callee unfinished.

import { loopsOf } from '../analysis/cache.ts';
import { estimateFrequencies } from '../analysis/frequencies.ts';
import { estimateProbabilities } from '../analysis/probabilities.ts';
import type { Summary } from '../analysis/summary.ts';
import type { Builder } from '../builder.ts';
import { cloneInstruction, codeSize, functionSize } from '../clone.ts';
import { rebinder } from '../debug/views.ts';
import { canDuplicate } from '../duplicate.ts';
import { removeUnreachableBlocks } from '../edit.ts';
import {
  type Block,
  copyFunction,
  createBlock,
  createSlot,
  type IrFunction,
  type Piece,
  type Slot,
} from '../module.ts';
import { expandInstructions } from '../rewrite.ts';
import { sizeOf } from '../types.ts';
import {
  type Instruction,
  type InstructionOf,
  isInstruction,
  type Position,
  slotAddress,
  type Value,
} from '../values.ts';
import type { PassContext } from './context.ts';

/** Sizes, by `codeSize`, of the largest body that is copied. */
const limits = {
  default: 36,
  brief: 64,
  hint: 90,
  perConstantArgument: 10,
  onlyCall: 2000,
  recursive: 80,
};

/** The limits are for a call that runs once in each run of its caller. These bound their scaling. */
const scales = {
  least: 0.25,
  most: 1.7,
  /** Most of a body with run-time checks is their reports, which seldom run. */
  checked: 2,
};
const loopBias = 8;

/** Past this size a caller takes only bodies that are no larger than their calls. */
const maxCallerSize = 10_000;

/** A frame grows by the callee's, in every activation of a recursive caller. */
const maxFrameSize = 1024;

type Call = InstructionOf<'call'>;

export function inlineCalls(fn: IrFunction, context: PassContext): boolean {
  return replaceCalls(fn, chooseCalls(fn, context, 'profitable'));
}

/** Only the calls of `always_inline` functions, which may have no other definition. */
export function inlineAlways(fn: IrFunction, context: PassContext): boolean {
  return replaceCalls(fn, chooseCalls(fn, context, 'forced'));
}

/** A short recursive function takes a copy of itself, so that every other level needs no call. */
export function inlineRecursion(fn: IrFunction): boolean {
  const isReplaceable = fn.linkage === 'weak' || fn.linkage === 'inline';
  if (isReplaceable || fn.inlining === 'never' || fn.slots.length > 0) return false;
  if (fn.blocks.length > limits.recursive) return false;
  const instructions = fn.blocks.flatMap((block) => block.instructions);
  const calls = instructions.filter((call) => {
    const [callee] = call.operands;
    const isOwn = call.op === 'call' && callee.op === 'symbol' && callee.name === fn.name;
    return isOwn && signaturesMatch(call, fn);
  });
  if (calls.length === 0 || calls.length * codeSize(instructions) > limits.recursive) return false;
  if (!fn.blocks.every(canDuplicate) || fn.signature.variadicOffset !== undefined) return false;
  const body = copyFunction(fn);
  return replaceCalls(fn, new Map(calls.map((call) => [call, body])));
}

function replaceCalls(fn: IrFunction, chosen: ReadonlyMap<Value, IrFunction>): boolean {
  if (chosen.size === 0) return false;
  let results: Value[] = [];
  expandInstructions(fn, (instruction, builder) => {
    if (instruction.op === 'result') {
      return chosen.has(instruction.operands[0]) ? results[instruction.index] : undefined;
    }
    const callee = chosen.get(instruction);
    if (!callee) return undefined;
    results = copyBody(builder, instruction as Call, callee);
    return instruction.type === 'void' ? 'removed' : results[0];
  });
  removeUnreachableBlocks(fn);
  return true;
}

function chooseCalls(
  fn: IrFunction,
  context: PassContext,
  which: 'forced' | 'profitable',
): Map<Value, IrFunction> {
  const chosen = new Map<Value, IrFunction>();
  let frequencies: number[] | undefined;
  const frequencyOf = (block: Block): number => {
    frequencies ??= estimateFrequencies(fn, loopsOf(fn), estimateProbabilities(fn, loopsOf(fn)));
    // Each case of a large switch in a loop is rare, though the loop may be all that runs.
    return frequencies[block.id] * (loopsOf(fn).of(block) ? loopBias : 1);
  };
  let size = functionSize(fn);
  for (const block of fn.blocks) {
    for (const call of block.instructions) {
      if (call.op !== 'call' || call.operands[0].op !== 'symbol') continue;
      const summary = context.summaries.get(call.operands[0].name);
      if (!summary?.canInline || call.operands[0].offset !== 0) continue;
      const callee = summary.fn;
      if (!signaturesMatch(call, callee)) continue;
      if (callee.inlining !== 'always') {
        if (which === 'forced' || summary.frameSize > maxFrameSize) continue;
        const isCheap = size > maxCallerSize || block.instructions.at(-1)?.op === 'unreachable';
        const isNoLarger = summary.size <= codeSize([call]);
        if (!isNoLarger && (isCheap || !isWorthCopying(call, summary, frequencyOf, context)))
          continue;
      }
      chosen.set(call, callee);
      context.recordInlining(callee);
      size += summary.size;
    }
  }
  return chosen;
}

function isWorthCopying(
  call: Call,
  { fn: callee, size, isBrief }: Summary,
  frequencyOf: (block: Block) => number,
  context: PassContext,
): boolean {
  if (callee.linkage === 'internal' && context.isReferencedOnce(callee.name))
    return size <= limits.onlyCall;
  if (context.options.level < 2 && callee.inlining !== 'hint') return false;
  const constants = call.operands.slice(1).filter((argument) => !isInstruction(argument)).length;
  const base = callee.inlining === 'hint' ? limits.hint : limits[isBrief ? 'brief' : 'default'];
  const plain = base + Math.min(constants, 3) * limits.perConstantArgument;
  const limit = callee.isChecked ? plain * scales.checked : plain;
  if (size <= limit * scales.least) return true;
  return size <= limit * scales.most && size <= limit * frequencyOf(call.block) ** (1 / 4);
}

/** Without a prototype, a call may pass something other than what the function takes. */
export function signaturesMatch({ signature }: Call, callee: IrFunction): boolean {
  const same = (a: readonly Piece[], b: readonly Piece[]): boolean =>
    a.length === b.length &&
    a.every(({ type, offset }, index) => type === b[index].type && offset === b[index].offset);
  const { parameters, results } = callee.signature;
  return same(signature.parameters, parameters) && same(signature.results, results);
}

/** An argument or result as it arrives, after the extension that the ABI requires. */
function passed(builder: Builder, value: Value, { extension }: Piece): Value {
  return extension && sizeOf(extension) < 4 ? builder.extend('i32', extension, value) : value;
}

/** Ends the builder's block with a jump into a copy of `callee`, and goes on after the copy. */
function copyBody(builder: Builder, call: Call, callee: IrFunction): Value[] {
  const { fn } = builder;
  builder.position = call.position;
  const args = call.signature.parameters.map((piece, index) =>
    passed(builder, call.operands[index + 1], piece),
  );
  const slots = new Map(
    callee.slots.map((slot) => [slot, createSlot(fn, slot.size, slot.align, slot.variable)]),
  );
  const blocks: Block[] = new Array(callee.blockCount);
  for (const block of callee.blocks) blocks[block.id] = createBlock(fn);
  builder.jump(blocks[callee.blocks[0].id]);

  const values: Value[] = new Array(callee.valueCount);
  const copies: Instruction[] = [];
  const positionOf = inlinedPositions(callee.name, call.position);
  const returns: Instruction[] = [];
  for (const block of callee.blocks) {
    const copy = builder.start(blocks[block.id]);
    copy.successors = block.successors.map(({ id }) => blocks[id]);
    for (const { id } of block.predecessors) copy.predecessors.push(blocks[id]);
    for (const instruction of [...block.phis, ...block.instructions]) {
      if (instruction.op === 'parameter') {
        values[instruction.id] = args[instruction.index];
        continue;
      }
      const clone = cloneInstruction(fn, copy, instruction, instruction.operands, (own) => own);
      values[instruction.id] = clone;
      copies.push(clone);
      if (clone.op === 'return') returns.push(clone);
      else (clone.op === 'phi' ? copy.phis : copy.instructions).push(clone);
    }
  }
  const moved = (slot: Slot): Slot => slots.get(slot) ?? slot;
  const copied = (value: Value): Value => {
    if (isInstruction(value)) return values[value.id];
    return value.op === 'slot' ? slotAddress(moved(value.slot), value.offset) : value;
  };
  const rebind = rebinder((binding) =>
    binding.op === 'home' ? { op: 'home', slot: moved(binding.slot) } : copied(binding),
  );
  for (const clone of copies) {
    clone.operands = clone.operands.map(copied);
    clone.position = positionOf(rebind(clone.position));
  }

  const after = createBlock(fn);
  for (const { block } of returns) {
    builder.block = block;
    builder.jump(after);
  }
  builder.start(after);
  return callee.signature.results.map((piece, index) => {
    const phi = builder.plain('phi', piece.type);
    phi.operands = returns.map(({ operands }) => operands[index]);
    return passed(builder, phi, piece);
  });
}

/** Maps the callee's positions to ones that also name the call, keeping shared ones shared. */
function inlinedPositions(
  callee: string,
  call: Position | undefined,
): (position: Position | undefined) => Position | undefined {
  const known = new Map<Position, Position>();
  const map = (position: Position | undefined): Position | undefined => {
    if (!position) return call;
    let mapped = known.get(position);
    if (!mapped) {
      const { inlined } = position;
      const from = inlined ? { callee: inlined.callee, at: map(inlined.at) } : { callee, at: call };
      mapped = { ...position, inlined: from };
      known.set(position, mapped);
    }
    return mapped;
  };
  return map;
}
