// Replacing values. A pass records its replacements as it goes and applies them in one sweep.

import { orderOf } from './analysis/cache.ts';
import { forEachInstruction } from './analysis/uses.ts';
import { Builder } from './builder.ts';
import { replaceInViews } from './debug/views.ts';
import { replaceBlock } from './edit.ts';
import type { IrFunction } from './module.ts';
import { type Instruction, isInstruction, type Value } from './values.ts';

export class Replacements {
  private readonly byId: (Value | undefined)[];
  private isEmpty = true;

  constructor(fn: IrFunction) {
    this.byId = new Array(fn.valueCount);
  }

  /** `fresh` takes over the variable's name too. */
  set(old: Instruction, fresh: Value): void {
    this.record(old, fresh);
    if (isInstruction(fresh)) fresh.variable ??= old.variable;
  }

  /** Like `set`, but `earlier` keeps its name: at its other uses the variable may differ. */
  merge(old: Instruction, earlier: Value): void {
    this.record(old, earlier);
    if (old.op !== 'load' || earlier.op !== 'load') return;
    if (old.spelling && old.spelling !== earlier.spelling) earlier.spelling = undefined;
  }

  private record(old: Instruction, fresh: Value): void {
    while (this.byId.length <= old.id) this.byId.push(undefined);
    this.byId[old.id] = fresh;
    this.isEmpty = false;
  }

  resolve(value: Value): Value {
    let current = value;
    while (isInstruction(current) && current.id < this.byId.length) {
      const next = this.byId[current.id];
      if (!next) break;
      current = next;
    }
    if (current !== value) this.byId[(value as Instruction).id] = current;
    return current;
  }

  resolveOperands({ operands }: Instruction): void {
    if (this.isEmpty) return;
    for (let index = 0; index < operands.length; index++) {
      operands[index] = this.resolve(operands[index]);
    }
  }

  /** Returns whether there was anything to replace. */
  applyTo(fn: IrFunction): boolean {
    if (!this.isEmpty) forEachInstruction(fn, (instruction) => this.resolveOperands(instruction));
    this.applyToViews(fn);
    return !this.isEmpty;
  }

  applyToViews(fn: IrFunction): void {
    if (fn.hasViews && !this.isEmpty) replaceInViews(fn, (value) => this.resolve(value));
  }
}

/** The value that stands for the instruction, `'removed'` if it has none, or nothing to keep it. */
export type Rewritten = Value | 'removed' | undefined;

/**
 * Offers `visit` each instruction but the phis, definitions before uses. What it emits through the
 * builder goes in front of the instruction. Returns whether any was replaced or removed.
 */
export function rewriteInstructions(
  fn: IrFunction,
  visit: (instruction: Instruction, builder: Builder) => Rewritten,
): boolean {
  const replacements = new Replacements(fn);
  const builder = new Builder(fn, fn.blocks[0]);
  let changed = false;
  for (const block of orderOf(fn)) {
    const instructions = block.instructions;
    block.instructions = [];
    builder.block = block;
    for (const instruction of instructions) {
      replacements.resolveOperands(instruction);
      builder.position = instruction.position;
      const result = visit(instruction, builder);
      changed ||= result !== undefined;
      if (result === undefined) block.instructions.push(instruction);
      else if (result !== 'removed') replacements.set(instruction, result);
    }
  }
  for (const block of fn.blocks) for (const phi of block.phis) replacements.resolveOperands(phi);
  replacements.applyToViews(fn);
  return changed;
}

/** The same, in layout order, where `visit` may end the builder's block and start more. */
export function expandInstructions(
  fn: IrFunction,
  visit: (instruction: Instruction, builder: Builder) => Rewritten,
): void {
  const replacements = new Replacements(fn);
  const original = fn.blocks;
  const builder = new Builder(fn, original[0]);
  fn.blocks = [];
  for (const block of original) {
    const { instructions, successors } = block;
    block.instructions = [];
    builder.start(block);
    for (const instruction of instructions) {
      builder.position = instruction.position;
      const result = visit(instruction, builder);
      if (result === 'removed') continue;
      if (result) replacements.set(instruction, result);
      else {
        instruction.block = builder.block;
        builder.block.instructions.push(instruction);
      }
    }
    if (builder.block === block) continue;
    builder.block.successors = successors;
    for (const successor of successors) replaceBlock(successor.predecessors, block, builder.block);
  }
  replacements.applyTo(fn);
}
