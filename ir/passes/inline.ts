// Replaces calls by the callee's body. Functions are optimised callees first, so a body is judged
// and copied in its finished form, and recursion ends by itself: a function in a cycle finds its
// callee unfinished.

import { callsOf, loopsOf } from '../analysis/cache.ts';
import { estimateFrequencies } from '../analysis/frequencies.ts';
import { estimateProbabilities } from '../analysis/probabilities.ts';
import { isRecursive, type Summary } from '../analysis/summary.ts';
import type { Builder } from '../builder.ts';
import { cloneInstruction, codeSize, functionSize } from '../clone.ts';
import { type Rebind, rebinder } from '../debug/views.ts';
import { canDuplicate } from '../duplicate.ts';
import { removeUnreachableBlocks } from '../edit.ts';
import { kinds } from '../kinds.ts';
import {
  type Block,
  copyFunction,
  createBlock,
  createSlot,
  type IrFunction,
  type Piece,
  type Slot,
  terminatorOf,
} from '../module.ts';
import { expandInstructions, type Rewritten } from '../rewrite.ts';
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
  const calls = callsOf(fn).filter((call) => isRecursive(call, fn) && signaturesMatch(call, fn));
  if (calls.length === 0 || calls.length * functionSize(fn) > limits.recursive) return false;
  if (!fn.blocks.every(canDuplicate) || fn.signature.variadicOffset !== undefined) return false;
  const body = copyFunction(fn);
  return replaceCalls(fn, new Map(calls.map((call) => [call, body])));
}

function replaceCalls(fn: IrFunction, chosen: ReadonlyMap<Value, IrFunction>): boolean {
  if (chosen.size === 0) return false;
  let results: Value[] = [];
  let isCutOff = false;
  const replace = (instruction: Instruction, builder: Builder): Rewritten => {
    if (instruction.op === 'result') {
      return chosen.has(instruction.operands[0]) ? results[instruction.index] : undefined;
    }
    const callee = chosen.get(instruction);
    if (!callee) return undefined;
    results = copyBody(builder, instruction as Call, callee);
    isCutOff ||= builder.block.predecessors.length === 0;
    return instruction.type === 'void' ? 'removed' : results[0];
  };
  expandInstructions(fn, replace, kinds.call | kinds.received);
  if (isCutOff) removeUnreachableBlocks(fn);
  return true;
}

function chooseCalls(
  fn: IrFunction,
  context: PassContext,
  which: 'forced' | 'profitable',
): Map<Value, IrFunction> {
  const chosen = new Map<Value, IrFunction>();
  if (context.summaries.size === 0) return chosen;
  let frequencies: number[] | undefined;
  const runsAtLeast = (block: Block, times: number): boolean => {
    if (block === fn.blocks[0]) return times <= 1;
    const loops = loopsOf(fn);
    if (!loops.of(block) && times > 1) return false;
    frequencies ??= estimateFrequencies(fn, loops, estimateProbabilities(fn, loops));
    // Each case of a large switch in a loop is rare, though the loop may be all that runs.
    return frequencies[block.id] * (loops.of(block) ? loopBias : 1) >= times;
  };
  let size: number | undefined;
  for (const call of callsOf(fn)) {
    const [target] = call.operands;
    if (target.op !== 'symbol' || target.offset !== 0) continue;
    const summary = context.summaries.get(target.name);
    if (!summary?.canInline) continue;
    const callee = summary.fn;
    const isForced = callee.inlining === 'always';
    if (!isForced && (which === 'forced' || summary.frameSize > maxFrameSize)) continue;
    size ??= functionSize(fn);
    if (!isForced && summary.size > codeSize([call])) {
      const isCheap = size > maxCallerSize || terminatorOf(call.block).op === 'unreachable';
      if (isCheap || !isWorthCopying(call, summary, runsAtLeast, context)) continue;
    }
    if (!signaturesMatch(call, callee)) continue;
    chosen.set(call, callee);
    context.recordInlining(summary, fn);
    size += summary.size;
  }
  return chosen;
}

function isWorthCopying(
  call: Call,
  { fn: callee, size, isBrief }: Summary,
  runsAtLeast: (block: Block, times: number) => boolean,
  context: PassContext,
): boolean {
  if (callee.linkage === 'internal' && context.isReferencedOnce(callee.name))
    return size <= limits.onlyCall;
  if (context.options.level < 2 && callee.inlining !== 'hint') return false;
  // The callee is a leaf too.
  let constants = -1;
  for (const operand of call.operands) if (!isInstruction(operand)) constants++;
  const base = callee.inlining === 'hint' ? limits.hint : limits[isBrief ? 'brief' : 'default'];
  const plain = base + Math.min(constants, 3) * limits.perConstantArgument;
  const limit = callee.isChecked ? plain * scales.checked : plain;
  if (size <= limit * scales.least) return true;
  return size <= limit * scales.most && runsAtLeast(call.block, (size / limit) ** 4);
}

/** Without a prototype, a call may pass something other than what the function takes. */
export function signaturesMatch({ signature }: Call, callee: IrFunction): boolean {
  const { parameters, results } = callee.signature;
  return samePieces(signature.parameters, parameters) && samePieces(signature.results, results);
}

function samePieces(a: readonly Piece[], b: readonly Piece[]): boolean {
  if (a.length !== b.length) return false;
  return a.every(({ type, offset }, index) => type === b[index].type && offset === b[index].offset);
}

/** An argument or result as it arrives, after the extension that the ABI requires. */
function passed(builder: Builder, value: Value, { extension }: Piece): Value {
  return extension && sizeOf(extension) < 4 ? builder.extend('i32', extension, value) : value;
}

/** Copies `callee`, starting in the builder's block, and goes on after the copy. */
function copyBody(builder: Builder, call: Call, callee: IrFunction): Value[] {
  const { fn } = builder;
  builder.position = call.position;
  const args = call.signature.parameters.map((piece, index) =>
    passed(builder, call.operands[index + 1], piece),
  );
  const slots = new Map<Slot, Slot>();
  for (const slot of callee.slots) {
    slots.set(slot, createSlot(fn, slot.size, slot.align, slot.variable));
  }
  const { values, copies, returns } = copyBlocks(builder, callee, args);

  const moved = (slot: Slot): Slot => slots.get(slot) ?? slot;
  const copied = (value: Value): Value => {
    if (isInstruction(value)) return values[value.id];
    return value.op === 'slot' ? slotAddress(moved(value.slot), value.offset) : value;
  };
  const rebind = callee.hasViews
    ? rebinder((held) =>
        held.op === 'home' ? { op: 'home', slot: moved(held.slot) } : copied(held),
      )
    : undefined;
  const positionOf = inlinedPositions(callee.name, call.position);
  for (const clone of copies) {
    const operands = clone.operands.slice();
    for (let at = 0; at < operands.length; at++) {
      if (operands[at].kind === kinds.received) clone.isFolded = false;
      operands[at] = copied(operands[at]);
    }
    clone.operands = operands;
    clone.position = positionOf(rebind ? rebind(clone.position) : clone.position);
  }

  const { results } = callee.signature;
  if (returns.length === 1 && returns[0].block === builder.block) {
    return results.map((piece, index) => passed(builder, returns[0].operands[index], piece));
  }
  const after = createBlock(fn);
  for (const { block } of returns) {
    builder.block = block;
    builder.jump(after);
  }
  builder.start(after);
  return results.map((piece, index) => {
    const phi = builder.plain('phi', piece.type);
    phi.operands = returns.map(({ operands }) => operands[index]);
    return passed(builder, phi, piece);
  });
}

/** The copies still have the callee's operands, and the returns are in no list. */
function copyBlocks(builder: Builder, callee: IrFunction, args: readonly Value[]) {
  const { fn, block: entry } = builder;
  const blocks: Block[] = new Array(callee.blockCount);
  for (const block of callee.blocks) {
    blocks[block.id] = block === callee.blocks[0] ? entry : createBlock(fn);
  }
  const copyOf = ({ id }: Block): Block => blocks[id];
  const values: Value[] = new Array(callee.valueCount);
  const copies: Instruction[] = [];
  const returns: Instruction[] = [];
  const clone = (original: Instruction): Instruction => {
    const made = cloneInstruction(fn, builder.block, original, original.operands, unchanged);
    made.isFolded = original.isFolded;
    values[original.id] = made;
    copies.push(made);
    return made;
  };
  for (const block of callee.blocks) {
    const copy = blocks[block.id];
    if (copy !== entry) {
      builder.start(copy);
      copy.predecessors = block.predecessors.map(copyOf);
      copy.phis = block.phis.map(clone);
    }
    if (terminatorOf(block).op !== 'return') copy.successors = block.successors.map(copyOf);
    for (const instruction of block.instructions) {
      if (instruction.op === 'parameter') values[instruction.id] = args[instruction.index];
      else (instruction.op === 'return' ? returns : copy.instructions).push(clone(instruction));
    }
  }
  return { values, copies, returns };
}

const unchanged: Rebind = (position) => position;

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
      mapped = inlinedAt(position, from);
      known.set(position, mapped);
    }
    return mapped;
  };
  return map;
}

/** It names each field, since a copy by spreading is several times as slow. */
function inlinedAt(position: Position, inlined: Position['inlined']): Position {
  const { file, line, column, unfusedBy, shortcut, view } = position;
  return { file, line, column, inlined, unfusedBy, shortcut, view };
}
