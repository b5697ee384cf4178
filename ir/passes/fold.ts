// Evaluates constant instructions and applies local identities, from the rules in `ir/fold`.
//
// The rules see only what has changed: an instruction that is new or has new operands, and what is
// computed from one. The others have `isFolded` set.

import { orderOf } from '../analysis/cache.ts';
import { countUses, countUsesIn } from '../analysis/uses.ts';
import { Builder } from '../builder.ts';
import { saturated } from '../fold/evaluate-float.ts';
import { Folder, type Rule } from '../fold/folder.ts';
import { applyRules } from '../fold/rules.ts';
import { divisionKinds, kinds, pureKinds } from '../kinds.ts';
import type { Block, IrFunction } from '../module.ts';
import { Replacements, resolved } from '../rewrite.ts';
import {
  constant,
  type Instruction,
  type InstructionOf,
  isConstant,
  type Value,
} from '../values.ts';
import type { PassContext } from './context.ts';

/** The rules look through these to their operands. */
const transparentKinds = pureKinds | divisionKinds;
const kindsWithoutRules =
  kinds.call | kinds.asm | kinds.received | kinds.block | kinds.switch | kinds.otherTerminator;

export function fold(fn: IrFunction, context: PassContext): boolean {
  const sweep = new Sweep(fn, context);
  for (const block of orderOf(fn)) {
    for (const phi of block.phis) if (isOutdated(phi)) sweep.visited.push(phi);
    const { instructions } = block;
    let first = 0;
    while (first < instructions.length && !isOutdated(instructions[first])) first++;
    if (first < instructions.length) sweep.foldFrom(block, first);
  }
  return sweep.finish();
}

/** Brings the operands up to date, and says whether the rules should see the instruction again. */
function isOutdated(instruction: Instruction): boolean {
  const { operands } = instruction;
  let { isFolded } = instruction;
  for (let index = 0; index < operands.length; index++) {
    const operand = operands[index];
    if (operand.replacement !== undefined) operands[index] = resolved(operand);
    else if (operand.isFolded) continue;
    isFolded = false;
  }
  instruction.isFolded = isFolded;
  return !isFolded;
}

class Sweep {
  /** These count as folded only once the sweep is over, so that their users are visited too. */
  readonly visited: Instruction[] = [];
  private readonly context: PassContext;
  private readonly builder: Builder;
  private readonly folder: Folder;
  private readonly replacements = new Replacements();
  /** The current block's instructions as they were, and how many of them have been dealt with. */
  private original: Instruction[] = [];
  private done = 0;
  private useCounts: number[] | undefined;
  private isEdited = false;
  private isWaiting = false;

  constructor(fn: IrFunction, context: PassContext) {
    const rule: Rule = (instruction, folder) => simplify(instruction, folder, context);
    this.context = context;
    this.builder = new Builder(fn, fn.blocks[0]);
    this.folder = new Folder(this.builder, rule, (instruction) => this.usesOf(instruction));
  }

  foldFrom(block: Block, first: number): void {
    const { instructions } = block;
    const kept = instructions.slice(0, first);
    block.instructions = kept;
    this.original = instructions;
    this.builder.block = block;
    for (let at = first; at < instructions.length; at++) {
      const instruction = instructions[at];
      if (isOutdated(instruction)) {
        if (hasRules(instruction)) {
          this.done = at;
          if (!this.keeps(instruction)) continue;
        } else instruction.isFolded = true;
      }
      kept.push(instruction);
    }
  }

  finish(): boolean {
    const { fn } = this.builder;
    for (const instruction of this.visited) instruction.isFolded = true;
    const replaced = this.replacements.applyToPhis(fn);
    const hasUnfoldedPhi = ({ phis }: Block) => phis.some(({ isFolded }) => !isFolded);
    fn.isFolded = !this.isWaiting && !(replaced && fn.blocks.some(hasUnfoldedPhi));
    return replaced || this.isEdited;
  }

  private keeps(instruction: Instruction): boolean {
    const { kind, operands } = instruction;
    const { folder, context, builder, visited } = this;
    const kept = builder.block.instructions;
    const count = kept.length;
    const first = operands[0];
    const last = operands[operands.length - 1];
    builder.position = instruction.position;
    folder.isWaiting = false;
    const simpler = simplify(instruction, folder, context);
    if (folder.isWaiting) this.isWaiting = true;
    else for (let at = count; at < kept.length; at++) visited.push(kept[at]);
    if (simpler) {
      this.replace(instruction, simpler);
      return false;
    }
    // A rule that keeps the instruction may still change its operands, or leave unused ones.
    if (operands[0] !== first || operands[operands.length - 1] !== last || kept.length > count) {
      this.isEdited = true;
    }
    if (folder.isWaiting) return true;
    if (kind & transparentKinds) visited.push(instruction);
    else instruction.isFolded = true;
    // Its users take the constant, and it stays for the sake of its flag.
    const known = kind === kinds.otherFloat && saturated(instruction, context.target.encoding);
    if (known) this.replacements.set(instruction, known);
    return true;
  }

  private replace(old: Instruction, fresh: Value): void {
    this.replacements.set(old, fresh);
    const counts = this.useCounts;
    if (!counts || fresh.id < 0) return;
    while (counts.length <= fresh.id) counts.push(1);
    counts[fresh.id] += counts[old.id] - 1;
  }

  /** The uses are counted when a rule first asks. */
  private usesOf({ id }: Instruction): number {
    if (!this.useCounts) {
      this.useCounts = countUses(this.builder.fn);
      countUsesIn(this.original.slice(this.done), this.useCounts);
    }
    return id < this.useCounts.length ? this.useCounts[id] : 1;
  }
}

function hasRules({ kind, operands }: Instruction): boolean {
  if (kind === kinds.load) return operands[0].kind === kinds.symbol;
  return !(kind & kindsWithoutRules) && operands.length > 0;
}

function simplify(instruction: Instruction, folder: Folder, context: PassContext) {
  if (instruction.op === 'load') return context.readConstant(instruction);
  if (instruction.op === 'compare' && comparesDistinct(instruction, context)) {
    return constant('i32', Number(instruction.condition === 'ne'));
  }
  return applyRules(instruction, folder, context.target.encoding);
}

/** Whether it asks if an address in one object is null, or is one in another object. */
function comparesDistinct(compare: InstructionOf<'compare'>, context: PassContext): boolean {
  const [left, right] = compare.operands;
  if (left.id >= 0 || (compare.condition !== 'eq' && compare.condition !== 'ne')) return false;
  if (isConstant(right, 0n)) {
    return left.op === 'symbol' && left.offset >= 0 && context.globals.has(left.name);
  }
  const first = ownObjectAt(left, context);
  const second = ownObjectAt(right, context);
  return first !== undefined && second !== undefined && first !== second;
}

/** The variable that holds the address, if no other shares it. Its end may be another's start. */
function ownObjectAt(address: Value, context: PassContext): { readonly size: number } | undefined {
  if (address.op !== 'slot' && address.op !== 'symbol') return undefined;
  const object = address.op === 'slot' ? address.slot : context.ownVariable(address.name);
  return object && address.offset >= 0 && address.offset < object.size ? object : undefined;
}
