// Evaluates constant instructions and applies local identities, from the rules in `ir/fold`.
//
// The rules see only what has changed: an instruction that is new or has new operands, and what is
// computed from one. The others have `isFolded` set.

import { orderOf } from '../analysis/cache.ts';
import { countUses } from '../analysis/uses.ts';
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
  let sweep: Sweep | undefined;
  const visited: Instruction[] = [];
  for (const block of orderOf(fn)) {
    for (const phi of block.phis) if (isOutdated(phi)) visited.push(phi);
    const first = block.instructions.findIndex(isOutdated);
    if (first < 0) continue;
    sweep ??= new Sweep(fn, context, visited);
    sweep.foldFrom(block, first);
  }
  for (const instruction of visited) instruction.isFolded = true;
  return sweep?.finish() ?? false;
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
  private readonly context: PassContext;
  private readonly builder: Builder;
  private readonly folder: Folder;
  private readonly useCounts: number[];
  private readonly replacements = new Replacements();
  /** These count as folded only once the sweep is over, so that their users are visited too. */
  private readonly visited: Instruction[];
  private isEdited = false;

  constructor(fn: IrFunction, context: PassContext, visited: Instruction[]) {
    const counts = countUses(fn);
    const rule: Rule = (instruction, folder) => simplify(instruction, folder, context);
    this.context = context;
    this.visited = visited;
    this.useCounts = counts;
    this.builder = new Builder(fn, fn.blocks[0]);
    this.folder = new Folder(this.builder, rule, ({ id }) => (id < counts.length ? counts[id] : 1));
  }

  foldFrom(block: Block, first: number): void {
    const { instructions } = block;
    const kept = instructions.slice(0, first);
    block.instructions = kept;
    this.builder.block = block;
    for (let at = first; at < instructions.length; at++) {
      const instruction = instructions[at];
      if (!isOutdated(instruction) || this.keeps(instruction)) kept.push(instruction);
    }
  }

  finish(): boolean {
    return this.replacements.applyToPhis(this.builder.fn) || this.isEdited;
  }

  private keeps(instruction: Instruction): boolean {
    const { kind, operands, block } = instruction;
    if (kind & kindsWithoutRules || operands.length === 0) {
      instruction.isFolded = true;
      return true;
    }
    const { folder, context } = this;
    const first = operands[0];
    const last = operands[operands.length - 1];
    const emitted = block.instructions.length;
    this.builder.position = instruction.position;
    folder.isWaiting = false;
    const simpler = simplify(instruction, folder, context);
    if (simpler) {
      this.replace(instruction, simpler);
      return false;
    }
    // A rule that keeps the instruction may still change its operands, or leave unused ones.
    const isSame = operands[0] === first && operands[operands.length - 1] === last;
    if (!isSame || block.instructions.length !== emitted) this.isEdited = true;
    else if (folder.isWaiting) return true;
    else if (kind & transparentKinds) this.visited.push(instruction);
    else instruction.isFolded = true;
    // Its users take the constant, and it stays for the sake of its flag.
    const known = kind === kinds.otherFloat && saturated(instruction, context.target.encoding);
    if (known) this.replacements.set(instruction, known);
    return true;
  }

  private replace(old: Instruction, fresh: Value): void {
    this.replacements.set(old, fresh);
    if (fresh.id < 0) return;
    const counts = this.useCounts;
    while (counts.length <= fresh.id) counts.push(1);
    counts[fresh.id] += counts[old.id] - 1;
  }
}

function simplify(instruction: Instruction, folder: Folder, context: PassContext) {
  if (instruction.op === 'load') return context.readConstant(instruction);
  if (instruction.op === 'compare' && isNullTest(instruction, context)) {
    return constant('i32', Number(instruction.condition === 'ne'));
  }
  return applyRules(instruction, folder, context.target.encoding);
}

/** Of data that this file defines, whose address is therefore not null. */
function isNullTest({ condition, operands }: InstructionOf<'compare'>, { globals }: PassContext) {
  const [left, right] = operands;
  const isDefined = left.op === 'symbol' && left.offset >= 0 && globals.has(left.name);
  return isDefined && isConstant(right, 0n) && (condition === 'eq' || condition === 'ne');
}
