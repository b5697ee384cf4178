// Replacing values. A pass records its replacements as it goes and applies them in one sweep.

import { orderOf } from './analysis/cache.ts';
import { Builder } from './builder.ts';
import { replaceInViews } from './debug/views.ts';
import { replaceBlock } from './edit.ts';
import type { IrFunction } from './module.ts';
import { type Instruction, isInstruction, type Value } from './values.ts';

/** What has taken the value's place, or else the value. */
export function resolved(value: Value): Value {
  let current = value;
  while (current.replacement) current = current.replacement;
  if (current !== value) value.replacement = current;
  return current;
}

export function resolveOperands(user: Instruction): void {
  const { operands } = user;
  for (let index = 0; index < operands.length; index++) {
    if (operands[index].replacement === undefined) continue;
    operands[index] = resolved(operands[index]);
    user.isFolded = false;
  }
}

export class Replacements {
  private replaced: Instruction[] = [];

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
    old.replacement = fresh;
    this.replaced.push(old);
  }

  /** Returns whether there was anything to replace. */
  applyTo(fn: IrFunction): boolean {
    if (this.replaced.length === 0) return false;
    for (const { instructions } of fn.blocks)
      for (const user of instructions) resolveOperands(user);
    return this.applyToPhis(fn);
  }

  /** The same, after a sweep from definitions to uses that resolved the other instructions. */
  applyToPhis(fn: IrFunction): boolean {
    if (this.replaced.length === 0) return false;
    fn.isFolded = false;
    for (const { phis } of fn.blocks) for (const phi of phis) resolveOperands(phi);
    if (fn.hasViews) replaceInViews(fn, resolved);
    for (const old of this.replaced) old.replacement = undefined;
    this.replaced = [];
    return true;
  }
}

/** The value that stands for the instruction, `'removed'` if it has none, or nothing to keep it. */
export type Rewritten = Value | 'removed' | undefined;

/**
 * Offers `visit` each instruction of the `wanted` kinds but the phis, definitions before uses. What
 * it emits through the builder goes in front. Returns whether any was replaced or removed.
 */
export function rewriteInstructions(
  fn: IrFunction,
  visit: (instruction: Instruction, builder: Builder) => Rewritten,
  wanted = ~0,
): boolean {
  const replacements = new Replacements();
  const builder = new Builder(fn, fn.blocks[0]);
  let changed = false;
  for (const block of orderOf(fn)) {
    const instructions = block.instructions;
    block.instructions = [];
    builder.block = block;
    for (const instruction of instructions) {
      resolveOperands(instruction);
      builder.position = instruction.position;
      const result = instruction.kind & wanted ? visit(instruction, builder) : undefined;
      if (result === undefined) block.instructions.push(instruction);
      else {
        changed = true;
        if (result !== 'removed') replacements.set(instruction, result);
      }
    }
  }
  replacements.applyToPhis(fn);
  return changed;
}

/** The same, in layout order, where `visit` may end the builder's block and start more. */
export function expandInstructions(
  fn: IrFunction,
  visit: (instruction: Instruction, builder: Builder) => Rewritten,
  wanted = ~0,
): void {
  const replacements = new Replacements();
  const original = fn.blocks;
  const builder = new Builder(fn, original[0]);
  fn.blocks = [];
  for (const block of original) {
    const { instructions, successors } = block;
    block.instructions = [];
    builder.start(block);
    for (const instruction of instructions) {
      builder.position = instruction.position;
      const result = instruction.kind & wanted ? visit(instruction, builder) : undefined;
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
