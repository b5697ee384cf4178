// Redzones for `-fsanitize=address`. A static object is made longer, and listed for the runtime. A
// local one whose address is used moves to a frame that runtime/sanitizer/asan/stack.c hands out.

import type { SourceMap } from '../../../diagnostics/source.ts';
import { invalidate } from '../../../ir/analysis/cache.ts';
import { forEachInstruction } from '../../../ir/analysis/uses.ts';
import { Builder } from '../../../ir/builder.ts';
import { alignedPieces, unsignedPart } from '../../../ir/memory.ts';
import { createSlot, type Global, type IrFunction, type Slot } from '../../../ir/module.ts';
import { rewriteInstructions } from '../../../ir/rewrite.ts';
import {
  constant,
  type Instruction,
  slotAddress,
  symbolAddress,
  type Value,
} from '../../../ir/values.ts';
import type { Variable } from '../../check/tree.ts';
import { type LoweringContext, positionOf } from '../context.ts';
import {
  accessesOf,
  checkAccesses,
  isInside,
  leastRedzone,
  type Sizes,
  shadowOf,
} from './accesses.ts';
import { dropRepeatedTests } from './repeats.ts';
import type { CheckData, Field } from './sites.ts';

export interface AddressChecking {
  readonly data: CheckData;
  readonly sources: SourceMap;
  readonly sizes: Sizes;
}

/** A redzone grows with its object, and ends at a multiple of `unit`. */
function redzoneAfter(size: number, unit: number): number {
  const least = Math.min(Math.max(leastRedzone, size >> 2), 1024);
  return Math.ceil((size + least) / unit) * unit - size;
}

/** A `struct variable`. */
function describe(
  { data, sources }: AddressChecking,
  variable: Variable | undefined,
  address: string | number,
  size: number,
  redzone: number,
): Field[] {
  const position = variable && positionOf(sources, variable.place.start);
  const name = variable && (variable.name || 'compound literal');
  const place: Field[] = [data.text(position?.file), [4, position?.line]];
  return [[8, address], [8, size], data.text(name), ...place, [4, redzone]];
}

/** Without a variable it is a string. What the linker may replace or put in a table is left. */
export function guardGlobal(
  checking: AddressChecking,
  global: Global,
  variable?: Variable,
): Global {
  const { name, size, linkage, section, threadLocal } = global;
  if (section || threadLocal || (linkage !== 'internal' && linkage !== 'external')) return global;
  const redzone = redzoneAfter(size, 8);
  checking.data.add(describe(checking, variable, name, size, redzone), 'asan_globals');
  return { ...global, size: size + redzone, align: Math.max(global.align, 8) };
}

/** What one word of shadow covers, which is also the size of a frame's header. */
const line = 64;

/** This much of a variable is poisoned on return, so that a large array does not slow its calls. */
const poisonedOnReturn = 512;

function exposedSlots(fn: IrFunction, sizes: Sizes): Set<Slot> {
  const exposed = new Set<Slot>();
  forEachInstruction(fn, (user) => {
    user.operands.forEach((operand, index) => {
      if (operand.op !== 'slot') return;
      const access = accessesOf(user).find((each) => each.index === index);
      if (!access || !isInside(operand, access.size, sizes)) exposed.add(operand.slot);
    });
  });
  return exposed;
}

/** Sets the shadow of the start of each variable. */
function mark(builder: Builder, shadow: Value, offsets: Map<Slot, number>, isLive: boolean): void {
  for (const [{ size }, offset] of offsets) {
    const granules = Math.ceil(Math.min(size, poisonedOnReturn) / 8);
    for (const piece of alignedPieces(granules, 8)) {
      const last = piece.offset + piece.size === granules && size < poisonedOnReturn ? size % 8 : 0;
      const address = builder.offset(shadow, offset / 8 + piece.offset);
      builder.store(address, constant('i64', isLive ? last : -1), unsignedPart(piece.size));
    }
  }
}

/** Emits code after a function's parameters. */
function atEntry<T>(fn: IrFunction, emit: (builder: Builder) => T): T {
  const [entry] = fn.blocks;
  const rest = entry.instructions.splice(
    entry.instructions.findIndex(({ op }) => op !== 'parameter'),
  );
  const builder = new Builder(fn, entry);
  builder.position = fn.position;
  const result = emit(builder);
  entry.instructions.push(...rest);
  return result;
}

/** Keeps a value for the whole function: in memory where `longjmp` may come back to it. */
function hold(builder: Builder, value: Value): (builder: Builder) => Value {
  if (!builder.fn.returnsTwice) return () => value;
  const slot = slotAddress(createSlot(builder.fn, 8, 8));
  builder.store(slot, value);
  return (user) => user.load('i64', slot);
}

const newest = (builder: Builder) => builder.load('i64', symbolAddress('__asan_newest'));
const unwind = (builder: Builder, to: Value) => builder.callHelper('__asan_unwind', 'void', [to]);

const callsSetjmp = ({ op, operands: [callee] }: Instruction) =>
  op === 'call' && callee.op === 'symbol' && /^_*(sig)?setjmp$/.test(callee.name);

/** Variable-length arrays and `alloca` take their memory from the runtime too. */
function moveDynamicArrays(fn: IrFunction): void {
  const allocates = fn.blocks.some((block) => block.instructions.some(({ op }) => op === 'alloca'));
  const start = allocates ? atEntry(fn, (builder) => hold(builder, newest(builder))) : undefined;
  rewriteInstructions(fn, (instruction, builder) => {
    const { op, operands } = instruction;
    if (op === 'alloca') return builder.callHelper('__asan_alloca', 'i64', operands);
    if (op === 'stacksave') return newest(builder);
    if (op === 'stackrestore') return unwind(builder, operands[0]);
    if (op === 'return' && start) unwind(builder, start(builder));
    return undefined;
  });
}

/** A `longjmp` leaves the frames of the functions that it passes. */
function unwindAfterSetjmp(fn: IrFunction): void {
  let pending: ((builder: Builder) => Value) | undefined;
  rewriteInstructions(fn, (instruction, builder) => {
    if (pending) unwind(builder, pending(builder));
    pending = callsSetjmp(instruction) ? hold(builder, newest(builder)) : undefined;
    return undefined;
  });
}

function moveVariables(
  checking: AddressChecking,
  context: LoweringContext,
  variables: ReadonlyMap<Slot, Variable>,
): void {
  const { fn } = context;
  const offsets = new Map<Slot, number>();
  const described: Field[] = [];
  let end = line;
  for (const [slot, variable] of variables) {
    const redzone = redzoneAfter(slot.size, line);
    offsets.set(slot, end);
    described.push(...describe(checking, variable, end, slot.size, redzone));
    end += slot.size + redzone;
  }
  const { data } = checking;
  const layout = data.add([
    [8, 0],
    data.text(fn.name),
    [8, end - line],
    [8, offsets.size],
    ...described,
  ]);
  const shadowOfFrame = (builder: Builder, frame: Value) =>
    shadowOf(builder, builder.load('i64', shadowBase), frame);
  const frameIn = atEntry(fn, (builder) => {
    const frame = builder.callHelper('__asan_enter', 'i64', [layout]);
    mark(builder, shadowOfFrame(builder, frame), offsets, true);
    // A debugger finds each variable by its address.
    for (const [slot, variable] of variables) {
      const start = builder.offset(frame, (offsets.get(slot) ?? 0) + variable.align - 1);
      const home = context.newSlot(8, 8);
      builder.store(home, builder.integer('and', start, -variable.align));
      context.relocate(variable, home);
    }
    return hold(builder, frame);
  });
  const moved = (builder: Builder, value: Value): Value => {
    const offset = value.op === 'slot' ? offsets.get(value.slot) : undefined;
    if (value.op !== 'slot' || offset === undefined) return value;
    return builder.offset(frameIn(builder), offset + value.offset);
  };
  rewriteInstructions(fn, (instruction, builder) => {
    instruction.operands = instruction.operands.map((operand) => moved(builder, operand));
    if (instruction.op !== 'return') return undefined;
    const frame = frameIn(builder);
    mark(builder, shadowOfFrame(builder, frame), offsets, false);
    builder.callHelper('__asan_leave', 'void', [frame]);
    return undefined;
  });
  for (const { phis, predecessors } of fn.blocks) {
    for (const phi of phis) {
      phi.operands = phi.operands.map((operand, index) =>
        Builder.beforeTerminator(fn, predecessors[index], (builder) => moved(builder, operand)),
      );
    }
  }
  fn.slots = fn.slots.filter((slot) => !offsets.has(slot));
}

export const shadowBase = symbolAddress('__asan_shadow');

export function guardFunction(
  checking: AddressChecking,
  context: LoweringContext,
  bounded: ReadonlySet<Value>,
  mayFree: (instruction: Instruction) => boolean,
): void {
  const { fn } = context;
  const exposed = exposedSlots(fn, checking.sizes);
  const variables = new Map<Slot, Variable>();
  for (const [variable, { slot, isIndirect }] of context.homes()) {
    if (!isIndirect && exposed.has(slot)) variables.set(slot, variable);
  }
  const repeated = dropRepeatedTests(fn, exposed, mayFree);
  const shadow = atEntry(fn, (builder) => hold(builder, builder.load('i64', shadowBase)));
  checkAccesses(fn, checking.sizes, bounded, repeated, shadow);
  invalidate(fn, 'control flow');
  moveDynamicArrays(fn);
  if (fn.returnsTwice) unwindAfterSetjmp(fn);
  if (variables.size > 0) moveVariables(checking, context, variables);
}
