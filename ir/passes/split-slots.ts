// Scalar replacement of aggregates. A slot that is only reached at constant offsets is cut at the
// edges of every access, and each segment becomes a slot of its own, which can then be promoted.
// An access that spans segments is put together or taken apart with shifts, high byte first.

import { slotUsersOf } from '../analysis/cache.ts';
import type { Builder } from '../builder.ts';
import { accessKinds, kinds } from '../kinds.ts';
import { type Access, accessSize, accessType, isPlainAccess, unsignedPart } from '../memory.ts';
import { createSlot, type IrFunction, type Slot } from '../module.ts';
import { type Rewritten, rewriteInstructions } from '../rewrite.ts';
import { isInteger, sizeOf, type ValueType } from '../types.ts';
import {
  constant,
  type Instruction,
  type InstructionOf,
  type SlotAddress,
  slotAddress,
  type Value,
} from '../values.ts';

const maxSlotSize = 256;
const maxPiecesInBlock = 24;

interface SlotSegment {
  readonly offset: number;
  readonly size: number;
  /** The type that it is copied as, which keeps a floating member in its own registers. */
  readonly type: ValueType;
  readonly address: Value;
}

interface SplitPlan {
  /** By offset: whether a segment starts or ends there, and any floating type accessed there. */
  readonly cuts: boolean[];
  readonly types: (ValueType | undefined)[];
  isWhole: boolean;
  readonly segments: SlotSegment[];
}

type SplitPlans = Map<Slot, SplitPlan>;
type BlockOperation = InstructionOf<'blockcopy' | 'blockclear'>;

const isBlock = (instruction: Instruction): instruction is BlockOperation =>
  instruction.kind === kinds.block;

export function splitSlots(fn: IrFunction): boolean {
  const plans = planCuts(fn);
  if (plans.size === 0) return false;
  for (const [slot, plan] of plans) createSegments(fn, slot, plan);
  rewriteInstructions(
    fn,
    (instruction, builder) => {
      if (isBlock(instruction)) return splitBlock(instruction, plans, builder);
      if (!isPlainAccess(instruction)) return undefined;
      const segments = segmentsAt(plans, instruction.operands[0], accessSize(instruction));
      if (!segments) return undefined;
      if (segments.length > 1) return splitAccess(instruction, segments, builder);
      instruction.operands[0] = segments[0].address;
      return undefined;
    },
    accessKinds | kinds.block,
  );
  fn.slots = fn.slots.filter((slot) => !plans.has(slot));
  return true;
}

function planCuts(fn: IrFunction): SplitPlans {
  const plans: SplitPlans = new Map();
  const unsplittable = new Set<Slot>();
  const copies: BlockOperation[] = [];
  for (const instruction of slotUsersOf(fn)) {
    const { operands } = instruction;
    for (let index = 0; index < operands.length; index++) {
      const address = operands[index];
      if (address.op !== 'slot' || unsplittable.has(address.slot)) continue;
      const plan = plans.get(address.slot) ?? { cuts: [], types: [], isWhole: true, segments: [] };
      plans.set(address.slot, plan);
      if (!recordUse(plan, instruction, address, index)) unsplittable.add(address.slot);
    }
    if (instruction.op === 'blockcopy') copies.push(instruction);
  }
  for (const [slot, plan] of plans) if (plan.isWhole || unsplittable.has(slot)) plans.delete(slot);

  // The two sides of a copy must be cut alike. Going both ways settles a chain in a few rounds.
  for (let changed = true; changed; copies.reverse()) {
    changed = false;
    for (const { operands, size } of copies) {
      const [a, b] = operands;
      if (a.op !== 'slot' || b.op !== 'slot') continue;
      if (shareCuts(plans, a, b, size)) changed = true;
      if (shareCuts(plans, b, a, size)) changed = true;
    }
  }
  return plans;
}

/** Returns whether the use allows the slot to be split. */
function recordUse(
  plan: SplitPlan,
  user: Instruction,
  address: SlotAddress,
  index: number,
): boolean {
  const { slot, offset } = address;
  if (!isBlock(user) && !(index === 0 && isPlainAccess(user))) return false;
  const size = isBlock(user) ? user.size : accessSize(user);
  const step = isBlock(user) ? Math.min(user.align, 8) : size;
  const isInside = offset >= 0 && offset + size <= slot.size && offset % Math.min(step, 8) === 0;
  if (slot.size > maxSlotSize || !isInside || size / step > maxPiecesInBlock) return false;
  for (let at = offset; at < offset + size; at += step) plan.cuts[at] = true;
  plan.cuts[offset + size] = true;
  if (isBlock(user) || size < slot.size) plan.isWhole = false;
  if (!isBlock(user) && !isInteger(accessType(user))) plan.types[offset] = accessType(user);
  return true;
}

function shareCuts(plans: SplitPlans, from: SlotAddress, to: SlotAddress, size: number): boolean {
  const [source, target] = [plans.get(from.slot), plans.get(to.slot)];
  if (!source || !target) return false;
  let changed = false;
  for (let at = 0; at < size; at++) {
    target.types[to.offset + at] ??= source.types[from.offset + at];
    if (!source.cuts[from.offset + at] || target.cuts[to.offset + at]) continue;
    target.cuts[to.offset + at] = changed = true;
  }
  return changed;
}

function createSegments(fn: IrFunction, slot: Slot, { cuts, types, segments }: SplitPlan): void {
  for (let offset = 0, size = 0; offset < slot.size; offset += size) {
    let end = offset + 1;
    while (end < slot.size && end < offset + 16 && !cuts[end]) end++;
    const float = types[offset];
    const isFloat = float !== undefined && sizeOf(float) === end - offset;
    size = isFloat ? end - offset : 8;
    if (!isFloat) while (offset % size !== 0 || offset + size > end) size /= 2;
    const type = isFloat ? float : size === 8 ? 'i64' : 'i32';
    const name = slot.variable !== undefined && size === slot.size ? slot.variable : undefined;
    segments.push({ offset, size, type, address: slotAddress(createSlot(fn, size, size, name)) });
  }
}

/** The segments that make up `size` bytes at `address`, with offsets counted from there. */
function segmentsAt(plans: SplitPlans, address: Value, size: number): SlotSegment[] | undefined {
  if (address.op !== 'slot') return undefined;
  return plans
    .get(address.slot)
    ?.segments.filter(({ offset }) => offset >= address.offset && offset < address.offset + size)
    .map(({ offset, size, type, address: own }) => {
      return { offset: offset - address.offset, size, type, address: own };
    });
}

function splitBlock(block: BlockOperation, plans: SplitPlans, builder: Builder): Rewritten {
  const sides = block.operands.map((address) => segmentsAt(plans, address, block.size));
  const segments = sides[0] ?? sides[1];
  if (!segments) return undefined;
  for (const [index, { offset, size, type }] of segments.entries()) {
    const at = (side: number): Value =>
      sides[side]?.[index].address ?? builder.offset(block.operands[side], offset);
    const narrow = size < 4 ? unsignedPart(size) : undefined;
    const value = block.op === 'blockcopy' ? builder.load(type, at(1), narrow) : constant(type, 0);
    builder.store(at(0), value, narrow);
  }
  return 'removed';
}

function splitAccess(access: Access, segments: SlotSegment[], builder: Builder): Rewritten {
  const total = accessSize(access);
  const wordSize = Math.min(total, 8);
  const shiftOf = ({ offset, size }: SlotSegment): number => 8 * (wordSize - (offset % 8) - size);
  if (access.op === 'store') {
    const words = wordsOf(access.operands[1], builder);
    for (const segment of segments) {
      const bits = builder.integer('lshr', words[segment.offset >> 3], shiftOf(segment));
      builder.store(segment.address, bits, unsignedPart(segment.size));
    }
    return 'removed';
  }
  const words: Value[] = [];
  for (const segment of segments) {
    const part = builder.load('i64', segment.address, unsignedPart(segment.size));
    const bits = builder.integer('shl', part, shiftOf(segment));
    const word = segment.offset >> 3;
    words[word] = words[word] ? builder.integer('or', words[word], bits) : bits;
  }
  if (total === 16) return builder.plain('pair', access.type, ...words);
  return builder.asLoaded(access, words[0]);
}

function wordsOf(value: Value, builder: Builder): Value[] {
  switch (sizeOf(value.type)) {
    case 16:
      return [builder.plain('high', 'i64', value), builder.plain('low', 'i64', value)];
    case 8:
      return [builder.reinterpret('i64', value)];
    default:
      return [builder.extend('i64', 'u32', builder.reinterpret('i32', value))];
  }
}
