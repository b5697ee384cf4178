// Which accesses may touch the same bytes. An address is traced through additions to the slot or
// symbol that it points into; one that cannot be traced may point at anything whose address has
// escaped. Classes answer a narrower question: whether a load may see what a store wrote.

import { kinds } from '../kinds.ts';
import { type Access, accessSize } from '../memory.ts';
import type { IrFunction, Slot } from '../module.ts';
import type { PassContext } from '../passes/context.ts';
import {
  type AliasClass,
  type Instruction,
  type InstructionOf,
  isInstruction,
  type Value,
} from '../values.ts';
import type { Purity } from './summary.ts';
import { usersOfKind } from './uses.ts';

/** A slot, a symbol's name, or a name made up for what one call of `malloc` gives. */
export type MemoryObject = Slot | string;

export interface Region {
  /** Two regions with one base differ only by their offsets. */
  readonly base: Instruction | MemoryObject | undefined;
  readonly offset: number;
  readonly size: number;
  readonly object: MemoryObject | undefined;
  readonly aliasClass: AliasClass | undefined;
}

const traceDepth = 6;

/** The values that `objectOf` may be able to trace. */
const traceableKinds = kinds.slot | kinds.symbol | kinds.call | kinds.add;

export function objectOf(address: Value, depth = traceDepth): MemoryObject | undefined {
  if (!(address.kind & traceableKinds)) return undefined;
  if (address.op === 'slot') return address.slot;
  if (address.op === 'symbol') return address.name;
  if (address.op === 'call') return address.allocates ? `heap ${address.id}` : undefined;
  if (address.op !== 'add' || depth === 0) return undefined;
  const left = objectOf(address.operands[0], depth - 1);
  const right = objectOf(address.operands[1], depth - 1);
  return left !== undefined && right !== undefined ? undefined : (left ?? right);
}

export function regionAt(
  address: Value,
  size: number,
  aliasClass?: AliasClass,
  beyond = 0,
): Region {
  const object = objectOf(address);
  let base: Region['base'];
  let offset = 0;
  if (isInstruction(address)) {
    base = address;
    const [left, right] = address.operands;
    if (address.op === 'add' && right.op === 'constant' && isInstruction(left)) {
      const distance = Number(right.value);
      if ((distance | 0) === distance) {
        base = left;
        offset = distance;
      }
    }
  } else if (address.op !== 'constant') {
    base = object;
    offset = address.offset;
  }
  return { base, offset: offset + beyond, size, object, aliasClass };
}

export function regionOf(access: Access): Region {
  return regionAt(access.operands[0], accessSize(access), access.aliasClass);
}

/** What a store or a block operation overwrites. */
export function writtenRegion(instruction: Instruction): Region | undefined {
  if (instruction.op === 'store') return regionOf(instruction);
  const isBlock = instruction.op === 'blockcopy' || instruction.op === 'blockclear';
  return isBlock ? regionAt(instruction.operands[0], instruction.size) : undefined;
}

export function readRegion(instruction: Instruction): Region | undefined {
  if (instruction.op === 'load') return regionOf(instruction);
  if (instruction.op !== 'blockcopy') return undefined;
  return regionAt(instruction.operands[1], instruction.size);
}

export function covers(outer: Region, inner: Region): boolean {
  return (
    outer.base === inner.base &&
    outer.base !== undefined &&
    outer.offset <= inner.offset &&
    inner.offset + inner.size <= outer.offset + outer.size
  );
}

export function sameRegion(a: Region, b: Region): boolean {
  return a.base === b.base && a.offset === b.offset && a.size === b.size && a.base !== undefined;
}

/** Classes count only where the addresses say nothing, so visible type punning still works. */
export function differInClass(a: Classified, b: Classified): boolean {
  const first = a.aliasClass;
  const second = b.aliasClass;
  if (!first || !second || a.base === b.base || (a.object && b.object)) return false;
  return first !== second && !isPartOf(first, second) && !isPartOf(second, first);
}

interface Classified {
  readonly base: unknown;
  readonly object: unknown;
  readonly aliasClass?: AliasClass;
}

const isPartOf = (part: AliasClass, whole: AliasClass) =>
  part.length > whole.length && part[whole.length] === '.' && part.startsWith(whole);

/** These use an address without passing it on. */
const harmlessKinds = kinds.load | kinds.compare | kinds.block;

/** Adds the objects whose address escapes in `fn`: it is used in a way that cannot be traced. */
export function collectEscapes(fn: IrFunction, escaped: Set<MemoryObject>): void {
  for (const user of usersOfKind(fn, kinds.slot | kinds.symbol | kinds.add)) {
    const { kind, operands } = user;
    if (kind & harmlessKinds) continue;
    for (let index = kind === kinds.store ? 1 : 0; index < operands.length; index++) {
      const object = objectOf(operands[index]);
      if (object !== undefined && objectOf(user) !== object) escaped.add(object);
    }
  }
}

export class Aliases {
  private readonly escaped = new Set<MemoryObject>();
  private readonly context: PassContext;

  constructor(fn: IrFunction, context: PassContext) {
    this.context = context;
    if (fn.slots.length > 0 || context.nonEscaping.size > 0) collectEscapes(fn, this.escaped);
  }

  mayOverlap(a: Region, b: Region): boolean {
    if (a.base !== undefined && a.base === b.base) {
      return a.offset < b.offset + b.size && b.offset < a.offset + a.size;
    }
    if (a.object === undefined || b.object === undefined) {
      const object = a.object ?? b.object;
      return object === undefined || this.hasEscaped(object);
    }
    return a.object === b.object || this.context.mayShareAddress(a.object, b.object);
  }

  /** Whether another function can reach the region at all. */
  isShared({ object }: Region): boolean {
    return typeof object !== 'object' || this.escaped.has(object);
  }

  /** Whether a call or `asm` may write the region. `malloc` leaves this file's variables alone. */
  mayClobber(call: Instruction, region: Region): boolean {
    const { globals, options } = this.context;
    const isOurs = typeof region.object === 'string' && globals.has(region.object);
    if (isOurs && call.op === 'call' && call.allocates && options.level === 2) return false;
    return this.isShared(region);
  }

  isReadOnly({ object }: Region): boolean {
    return typeof object === 'string' && this.context.globals.get(object)?.readOnly === true;
  }

  /** Whether a load from the region cannot fault. */
  isAlwaysMapped({ base, object, offset, size }: Region): boolean {
    if (object === undefined || base !== object || offset < 0) return false;
    const extent = typeof object === 'string' ? this.context.globals.get(object) : object;
    return offset + size <= (extent?.size ?? 0);
  }

  /** Whether the call may write memory, change a rounding mode or touch the flags. */
  hasEffects(call: InstructionOf<'call'>): boolean {
    return this.purityOf(call) === undefined;
  }

  purityOf(call: InstructionOf<'call'>): Purity | undefined {
    return this.context.purityOf(call);
  }

  /** Nothing that is written overlaps read-only data, so it does not count. */
  private hasEscaped(object: MemoryObject): boolean {
    if (typeof object !== 'string') return this.escaped.has(object);
    const { nonEscaping, globals } = this.context;
    return nonEscaping.has(object) ? this.escaped.has(object) : !globals.get(object)?.readOnly;
  }
}
