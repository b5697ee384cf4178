// The state of lowering: what a translation unit shares, and the IR builder of one function.

import type { Location, SourceMap } from '../../diagnostics/source.ts';
import { demoteLiveOutValues } from '../../ir/duplicate.ts';
import { evaluate } from '../../ir/fold/evaluate.ts';
import { type Block, createSlot, type IrFunction, type Slot } from '../../ir/module.ts';
import type { DecimalEncoding } from '../../ir/target.ts';
import {
  type Constant,
  constant,
  type Instruction,
  type Position,
  slotAddress,
  type Value,
} from '../../ir/values.ts';
import type { Scope } from '../check/scope.ts';
import type { Label, Variable } from '../check/tree.ts';
import { alignOfType, largestAlignment, naturalAlignment, sizeOfType } from '../types/layout.ts';
import { type CType, type FunctionType, isMultiword } from '../types/types.ts';
import type { Convention, Passing } from './abi.ts';
import type { DebugRecorder } from './debug.ts';
import { FlowBuilder } from './flow.ts';
import type { Postponed } from './initializers.ts';
import type { Local, Reentry } from './locals.ts';
import { type Memory, memoryOf } from './memory.ts';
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
  readonly keepsSpellings: boolean;
  /** Those of the prototypes that have been called, where the arguments cannot change them. */
  readonly conventions: Map<FunctionType, Convention>;
  readonly debug: DebugRecorder | undefined;
}

/** The target of an `update`, and the value that its `current` read. */
export interface Update {
  readonly target: Memory | Local;
  before: Value | undefined;
}

export class LoweringContext extends FlowBuilder {
  readonly unit: UnitContext;
  readonly result: Passing | undefined;
  /** Where the caller wants a result that travels in memory. */
  resultAddress: Value | undefined;
  /** Every `goto *` takes its address to this block. */
  dispatch: { readonly block: Block; readonly addresses: Value[] } | undefined;
  /** How many statement expressions are open, and the labels that stand in any. */
  expressionDepth = 0;
  readonly labelsInExpressions: Block[] = [];
  /** Set under `-fsanitize`. */
  checking: Checking | undefined;
  /** Under `-g`, the id of the current scope. */
  scope: number | undefined;
  readonly postponed = new Map<Slot, Postponed>();
  readonly updates: Update[] = [];
  readonly breakTargets: Block[] = [];
  readonly continueTargets: Block[] = [];
  private readonly slots = new Map<Variable, Value>();
  private readonly addressSlots = new Map<Variable, Value>();
  private readonly stackMarks = new Map<Variable, Value>();
  private readonly labels = new Map<Label, Block>();
  /** What `position` was made from. */
  private located: { readonly location: Location; readonly position: Position } | undefined;
  /** Under `-g`, the variables that the current line has assigned. */
  private assigned: Local[] = [];

  /** Unless it `promotes`, every variable lives in the frame. */
  constructor(unit: UnitContext, fn: IrFunction, result: Passing | undefined, promotes: boolean) {
    super(fn, promotes);
    this.unit = unit;
    this.result = result;
  }

  get promotes(): boolean {
    return this.locals !== undefined;
  }

  /** The instructions that follow get this source location. */
  locate(location: Location): void {
    if (!this.fn.position) return;
    if (this.located?.location !== location) {
      const position = positionOf(this.unit.sources, location);
      if (!position) return;
      this.located = { location, position };
    }
    const before = this.position;
    const { position } = this.located;
    this.position = position;
    if (this.scope === undefined) return;
    if (position.line !== before?.line || position.file !== before.file) this.assigned = [];
    this.updateView(this.scope);
  }

  /** A call is looked at from its callee, so its view hides nothing. */
  locateCall(location: Location): void {
    if (this.assigned.length > 0) this.assigned = [];
    this.locate(location);
  }

  /**
   * A breakpoint on a line may land on any of its instructions, so a variable is hidden in the rest
   * of the line that assigns it.
   */
  private updateView(scope = this.position?.view?.scope): void {
    const { position, assigned } = this;
    if (!position || scope === undefined) return;
    const shown = this.locals?.definitions().filter(({ local }) => !assigned.includes(local));
    this.position = { ...position, view: this.unit.debug?.viewOf(scope, shown ?? []) };
  }

  protected override arriveAt(block: Block, reentry: Reentry): void {
    super.arriveAt(block, reentry);
    if (this.scope === undefined || !this.locals) return;
    this.assigned = [];
    this.updateView();
  }

  /** The constant that the instruction just emitted comes to, in its place, or else itself. */
  folded(instruction: Instruction): Value {
    const { operands } = instruction;
    if (operands[0].op !== 'constant' || operands[operands.length - 1].op !== 'constant') {
      return instruction;
    }
    const value = evaluate(instruction, operands as Constant[], this.unit.encoding);
    if (value) this.block.instructions.pop();
    return value ?? instruction;
  }

  /** Brings variables into scope, until `endScope` is given the result. */
  declare({ names }: Scope): number {
    const { locals } = this;
    if (!locals) return 0;
    const { count } = locals;
    if (names.size === 0) return count;
    for (const binding of names.values()) {
      if (binding.kind === 'entity' && binding.entity.kind === 'variable') {
        locals.declare(binding.entity);
      }
    }
    return count;
  }

  endScope(mark: number): void {
    this.locals?.truncate(mark);
  }

  /** Nothing for a variable in memory. A temporary comes into scope where it is first used. */
  localOf(variable: Variable): Local | undefined {
    const { locals } = this;
    if (!locals || variable.storage !== 'automatic') return undefined;
    const local = locals.find(variable);
    return local || variable.name || this.slots.has(variable) ? local : locals.declare(variable);
  }

  read(local: Local): Value {
    return this.isReachable && this.locals ? this.locals.read(local) : constant(local.type, 0);
  }

  /** Without a value, the variable becomes indeterminate. */
  assign(local: Local, value: Value | undefined, isHidden = true): void {
    if (!this.isReachable) return;
    this.locals?.write(local, value);
    if (this.scope === undefined) return;
    if (isHidden) this.assigned.push(local);
    this.updateView();
  }

  /** Once every edge is known. */
  completePhis(): void {
    const dispatch = this.dispatch?.block;
    this.locals?.complete(dispatch);
    // Every `goto *` then seems to lead into an expression, past the operands that came before.
    if (this.labelsInExpressions.some((label) => dispatch?.successors.includes(label))) {
      demoteLiveOutValues(this.fn, new Set(this.fn.blocks));
    }
  }

  blockOf(label: Label): Block {
    const block = this.labels.get(label) ?? this.newBlock();
    this.labels.set(label, block);
    return block;
  }

  temporary(type: CType): Memory {
    const align = isMultiword(type) ? naturalAlignment(type) : alignOfType(type);
    return memoryOf(this.aligned(this.newSlot(sizeOfType(type), align), align), align);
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
