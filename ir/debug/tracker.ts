// Follows the promotion of slots, and puts their values in the views that named the slots.

import type { Dominators } from '../analysis/dominators.ts';
import type { Block, Slot } from '../module.ts';
import type { Instruction, Position, Value } from '../values.ts';
import { type Rebind, rebinder } from './views.ts';

/** Past this product of slots and blocks, a function's variables are not followed. */
const budget = 4_000_000;

export class SlotTracker {
  private readonly dominators: Dominators;
  private readonly promoted: ReadonlyMap<Slot, unknown>;
  private readonly isOverBudget: boolean;
  /** By block id, the slots of which different values arrive there. */
  private readonly joins: Slot[][] = [];
  private readonly atExits: Map<Slot, Value>[] = [];
  private values = new Map<Slot, Value>();
  /** The slots that the current statement has assigned, and that statement. */
  private assigned: Slot[] = [];
  private statement: Position | undefined;
  private rebind: Rebind | undefined;

  constructor(dominators: Dominators, promoted: ReadonlyMap<Slot, { writers: readonly Block[] }>) {
    this.dominators = dominators;
    this.promoted = promoted;
    this.isOverBudget = promoted.size * dominators.preorder.length > budget;
    const frontiers = dominators.frontiers();
    for (const [slot, { writers }] of this.isOverBudget ? [] : promoted) {
      const joins = new Set(writers.flatMap(({ id }) => frontiers[id]));
      for (const { id } of joins) {
        this.joins[id] ??= [];
        this.joins[id].push(slot);
        for (const next of frontiers[id]) joins.add(next);
      }
    }
  }

  /** A slot that is dead at a join gets no phi, and so has no known value after it. */
  enter({ id }: Block): void {
    const parent = this.dominators.parent[id];
    this.values = new Map(parent && this.atExits[parent.id]);
    this.atExits[id] = this.values;
    for (const slot of this.joins[id] ?? []) this.values.delete(slot);
    this.startStatement(undefined);
  }

  /** `by` is the phi or the store that gives the slot its value. */
  assign(slot: Slot, value: Value, by: Instruction): void {
    if (this.isOverBudget) return;
    if (by.op === 'store' && by.isUndefined) this.values.delete(slot);
    else this.values.set(slot, value);
    if (!this.isCurrent(by.position)) this.startStatement(by.position);
    if (by.op === 'store' && value.op !== 'parameter') this.assigned.push(slot);
    this.rebind = undefined;
  }

  /**
   * A breakpoint on a line may land on any of its instructions, so a variable is hidden in the rest
   * of the statement that assigns it. A call is looked at from its callee, and hides nothing.
   */
  update(instruction: Instruction): void {
    const { op, position } = instruction;
    if (this.assigned.length > 0 && position && (op === 'call' || !this.isCurrent(position))) {
      this.startStatement(undefined);
    }
    this.rebind ??= rebinder((binding) => {
      if (binding.op !== 'home' || !this.promoted.has(binding.slot)) return binding;
      return this.assigned.includes(binding.slot) ? undefined : this.values.get(binding.slot);
    });
    instruction.position = this.rebind(position);
  }

  private isCurrent(position: Position | undefined): boolean {
    return position?.line === this.statement?.line && position?.file === this.statement?.file;
  }

  private startStatement(position: Position | undefined): void {
    this.statement = position;
    this.assigned = [];
    this.rebind = undefined;
  }
}
