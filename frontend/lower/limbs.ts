// Integers of several words. Such a value is the address of a temporary that is not written again
// (`memory.ts`), with the most significant 64-bit limb first and every bit above the type's width
// extended. Up to a few limbs the code is straight, and the optimiser keeps them in registers.

import { constant, type Value } from '../../ir/values.ts';
import { widthOf } from '../types/arithmetic.ts';
import { sizeOfType } from '../types/layout.ts';
import type { CType } from '../types/types.ts';
import type { LoweringContext } from './context.ts';
import { extractBits, isSignedType } from './scalars.ts';

export const limbBits = 64;
export const zeroLimb = constant('i64', 0);

/** More limbs than this are visited in a loop. */
const mostUnrolled = 4;

/** Counted from the least significant limb. In a loop it is a value: the distance in bytes. */
export type LimbIndex = number | Value;

export class Limbs {
  private readonly context: LoweringContext;
  readonly type: CType;
  readonly address: Value;
  readonly count: number;

  /** Without an address, a new temporary. */
  constructor(context: LoweringContext, type: CType, address = context.temporary(type).address) {
    this.context = context;
    this.type = type;
    this.address = address;
    this.count = sizeOfType(type) / 8;
  }

  get width(): number {
    return this.type.kind === 'integer' ? widthOf(this.type) : limbBits;
  }

  get signed(): boolean {
    return isSignedType(this.type);
  }

  addressOf(index: LimbIndex): Value {
    const { context, address, count } = this;
    if (typeof index === 'number') return context.offset(address, 8 * (count - 1 - index));
    return context.integer('sub', this.addressOf(0), index);
  }

  get(index: LimbIndex): Value {
    return this.context.load('i64', this.addressOf(index));
  }

  set(index: LimbIndex, limb: Value): void {
    this.context.store(this.addressOf(index), limb);
  }

  /** Sets every limb from `first` upward. */
  fill(first: number, limb: Value): void {
    forEachLimb(this.context, first, this.count, (index) => this.set(index, limb));
  }

  /** Sets the limb `index`, and those above it to its sign or to zero. */
  setHighest(index: number, limb: Value, signed: boolean): void {
    this.set(index, limb);
    if (index + 1 === this.count) return;
    this.fill(index + 1, signed ? this.context.integer('ashr', limb, limbBits - 1) : zeroLimb);
  }

  /** Extends the lowest `width` bits over the rest, and returns the finished value. */
  finish(width = this.width): Value {
    if (width < limbBits * this.count) {
      const index = Math.ceil(width / limbBits) - 1;
      const bits = width - limbBits * index;
      const top = extractBits(this.context, this.get(index), 0, bits, this.signed);
      this.setHighest(index, top, this.signed);
    }
    return this.address;
  }
}

/**
 * Visits the limbs from `first` to below `end`, handing each step's result to the next, and returns
 * the last. A step must not start a new block.
 */
export function scanLimbs(
  context: LoweringContext,
  first: number,
  end: number,
  initial: Value,
  step: (index: LimbIndex, carried: Value) => Value,
): Value {
  if (end - first <= mostUnrolled) {
    let carried = initial;
    for (let index = first; index < end; index++) carried = step(index, carried);
    return carried;
  }
  const [loop, exit] = [context.newBlock(), context.newBlock()];
  context.enterCycle(loop, 'none');
  const index = context.plain('phi', 'i64', constant('i64', 8 * first));
  const carried = context.plain('phi', initial.type, initial);
  const result = step(index, carried);
  const next = context.integer('add', index, 8);
  context.branch(context.compare('ne', next, 8 * end), loop, exit);
  index.operands.push(next);
  carried.operands.push(result);
  context.start(exit);
  return result;
}

export function forEachLimb(
  context: LoweringContext,
  first: number,
  end: number,
  visit: (index: LimbIndex) => void,
): void {
  scanLimbs(context, first, end, zeroLimb, (index) => {
    visit(index);
    return zeroLimb;
  });
}

export function wideConstant(context: LoweringContext, type: CType, value: bigint): Value {
  const result = new Limbs(context, type);
  let index = 0;
  let rest = value;
  for (; rest !== 0n && rest !== -1n; rest >>= BigInt(limbBits)) {
    result.set(index++, constant('i64', rest));
  }
  result.fill(index, constant('i64', rest));
  return result.address;
}

/** `value` as an integer of the wide `type`, cut to `width` bits. */
export function resizeLimbs(context: LoweringContext, value: Limbs, type: CType, width?: number) {
  const result = new Limbs(context, type);
  const top = Math.min(value.count, result.count) - 1;
  forEachLimb(context, 0, top, (index) => result.set(index, value.get(index)));
  result.setHighest(top, value.get(top), value.signed);
  return result.finish(width);
}

/** How libgcc takes a `_BitInt`: its address, and its width, negated if it is signed. */
export function helperOperand(limbs: Limbs): Value[] {
  const { width, signed } = limbs;
  return [
    limbs.addressOf(Math.ceil(width / limbBits) - 1),
    constant('i32', signed ? -width : width),
  ];
}
