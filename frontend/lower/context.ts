// The state of lowering: what a translation unit shares, and the IR builder of one function.

import type { Location, SourceMap } from '../../diagnostics/source.ts';
import { Builder } from '../../ir/builder.ts';
import type { View } from '../../ir/debug/views.ts';
import {
  type Block,
  createBlock,
  createSlot,
  type IrFunction,
  type Slot,
} from '../../ir/module.ts';
import type { DecimalEncoding } from '../../ir/target.ts';
import { type Position, slotAddress, type Value } from '../../ir/values.ts';
import type { Label, Variable } from '../check/tree.ts';
import { alignOfType, largestAlignment, sizeOfType } from '../types/layout.ts';
import { type CType, isMultiword } from '../types/types.ts';
import type { Passing } from './abi.ts';
import type { DebugRecorder } from './debug.ts';
import type { Memory } from './memory.ts';
import type { Checking } from './sanitize/sites.ts';
import type { StringPool } from './strings.ts';

export interface UnitContext {
  readonly sources: SourceMap;
  readonly strings: StringPool;
  readonly encoding: DecimalEncoding;
  /** Signed overflow wraps. */
  readonly wrapv: boolean;
  /** Loads and stores carry the classes of their types. */
  readonly strictAliasing: boolean;
  readonly optimizes: boolean;
  readonly debug: DebugRecorder | undefined;
}

/** The target of an `update`, and the value that its `current` read. */
export interface Update {
  readonly target: Memory;
  before: Value | undefined;
}

export class LoweringContext extends Builder {
  readonly unit: UnitContext;
  readonly result: Passing | undefined;
  /** Where the caller wants a result that travels in memory. */
  resultAddress: Value | undefined;
  /** Every `goto *` leaves its address in the slot and goes to the block. */
  dispatch: { readonly block: Block; readonly slot: Value } | undefined;
  /** Set under `-fsanitize`. */
  checking: Checking | undefined;
  /** Under `-g`, that of the current scope. */
  view: View | undefined;
  readonly updates: Update[] = [];
  readonly breakTargets: Block[] = [];
  readonly continueTargets: Block[] = [];
  private readonly slots = new Map<Variable, Value>();
  private readonly addressSlots = new Map<Variable, Value>();
  private readonly stackMarks = new Map<Variable, Value>();
  private readonly labels = new Map<Label, Block>();

  constructor(unit: UnitContext, fn: IrFunction, result: Passing | undefined) {
    super(fn);
    this.unit = unit;
    this.result = result;
  }

  /** The instructions that follow get this source location. */
  locate(location: Location): void {
    const position = this.fn.position && positionOf(this.unit.sources, location);
    if (position) this.position = this.view ? { ...position, view: this.view } : position;
  }

  newBlock(): Block {
    return createBlock(this.fn);
  }

  /** Falls into `block`. */
  enter(block: Block): void {
    this.jump(block);
    this.start(block);
  }

  /** Starts a block after a terminator. If it stays unreachable, it is removed at the end. */
  startUnreachable(): void {
    this.start(this.newBlock());
  }

  blockOf(label: Label): Block {
    const block = this.labels.get(label) ?? this.newBlock();
    this.labels.set(label, block);
    return block;
  }

  temporary(type: CType): Memory {
    const align = alignOfType(isMultiword(type) ? { ...type, align: undefined } : type);
    return { address: this.aligned(this.newSlot(sizeOfType(type), align), align), align };
  }

  /**
   * A parameter that arrives by reference lives in the caller's copy. Unoptimised code keeps the
   * address in the frame, where a debugger can always find it.
   */
  bind(variable: Variable, address: Value): void {
    this.slots.set(variable, address);
    if (this.unit.optimizes) return;
    const slot = this.newSlot(8, 8);
    this.store(slot, address);
    this.addressSlots.set(variable, slot);
  }

  /** The variable has left the frame, and the slot holds its address. */
  relocate(variable: Variable, slot: Value): void {
    this.addressSlots.set(variable, slot);
  }

  /** The slot of each variable that has one, and whether it holds only the variable's address. */
  *homes(): Generator<[Variable, { slot: Slot; isIndirect: boolean }]> {
    for (const [variable, own] of this.slots) {
      const home = this.addressSlots.get(variable) ?? own;
      const isIndirect = home !== own || variable.storage === 'dynamic';
      if (home.op === 'slot') yield [variable, { slot: home.slot, isIndirect }];
    }
  }

  /** The address of a variable's slot. A variable-length array's slot holds its address. */
  slotOf(variable: Variable): Value {
    const dynamic = variable.storage === 'dynamic';
    const align = dynamic ? 8 : storageAlignmentOf(variable);
    let slot = this.slots.get(variable);
    if (!slot) {
      slot = this.newSlot(
        dynamic ? 8 : sizeOfType(variable.type),
        align,
        variable.name || undefined,
      );
      this.slots.set(variable, slot);
    }
    return this.aligned(slot, align);
  }

  /** Holds the stack pointer from before a dynamic variable was allocated. */
  stackMarkOf(variable: Variable): Value {
    const mark = this.stackMarks.get(variable) ?? this.newSlot(8, 8);
    this.stackMarks.set(variable, mark);
    return mark;
  }

  /** Rounds up an address that is as aligned as the stack, if `align` asks for more. */
  aligned(address: Value, align: number): Value {
    if (align <= largestAlignment) return address;
    return this.integer('and', this.integer('add', address, align - 1), -align);
  }

  newSlot(size: number, align: number, name?: string): Value {
    const slack = Math.max(align - largestAlignment, 0);
    return slotAddress(createSlot(this.fn, size + slack, align - slack, name));
  }
}

/**
 * GCC puts arrays of characters on a doubleword, and programs that carve objects out of a buffer
 * rely on it. We do the same for every aggregate, whose packed members may be pointed to.
 */
export function storageAlignmentOf({ type, align }: Variable): number {
  const isAggregate = type.kind === 'array' || type.kind === 'record';
  return isAggregate ? Math.max(align, sizeOfType(type) > 4 ? 8 : 4) : align;
}

export function positionOf(sources: SourceMap, location: Location): Position | undefined {
  if (!location) return undefined;
  const { file, line, column } = sources.resolve(location);
  return { file: file.name, line, column };
}
