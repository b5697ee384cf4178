// Puts constants and addresses in registers. Each is made outside the loops that would repeat it,
// and shared with the code that it dominates. Hoisting can be greedy, because the allocator
// rematerialises a constant wherever it has no register to keep it in.

import type { Loops } from '../../../ir/analysis/loops.ts';
import type { Block } from '../../../ir/module.ts';
import { constant as constantLeaf, type Leaf } from '../../../ir/values.ts';
import { classOfType } from '../classes.ts';
import { stepsFor } from '../integers.ts';
import {
  constantOperand,
  insertBeforeExit,
  type MachineConstant,
  newRegister,
  pseudo,
} from '../machine.ts';
import type { Register } from '../registers.ts';
import { loadIndependently, needsOffsetTable } from './addresses.ts';
import type { Selection } from './selection.ts';
import { registerImage } from './widths.ts';

interface Held {
  readonly constant: MachineConstant;
  readonly register: Register;
  readonly block: Block;
  /** How many blocks had been selected when it was last used. */
  lastUsed: number;
}

/** Limits on sharing: how many registers are tried, and for how many blocks one stays unused. */
const mostCandidates = 12;
const mostIdleBlocks = 64;

/** An integer constant as the 64 bits of its register. */
export function imageOf(leaf: Leaf): Leaf {
  if (leaf.op !== 'constant' || leaf.type !== 'i32') return leaf;
  return constantLeaf('i64', registerImage(leaf), leaf.decimal);
}

export class Leaves {
  /** Incremented by `selectInstructions` for each block. */
  blocksSelected = 0;
  private readonly selection: Selection;
  private readonly held = new Map<unknown, Held[]>();
  /** Without these, nothing is shared or hoisted. */
  private readonly loops: Loops | undefined;

  constructor(selection: Selection) {
    this.selection = selection;
    this.loops = selection.optimizes ? selection.loops : undefined;
  }

  /** Whether one register for the symbol's address would serve accesses to several parts. */
  hasSeveralParts(name: string): boolean {
    return this.selection.optimizes && this.selection.survey.soleOffsets.get(name) === undefined;
  }

  registerFor(constant: MachineConstant): Register {
    return this.find(constant) ?? this.make(constant);
  }

  /** A move from a register saves nothing over a constant that takes one instruction. */
  sourceFor(constant: MachineConstant): Register {
    const { fn, optimizes, origin } = this.selection;
    if (needsOffsetTable(this.selection, constant)) return this.registerFor(constant);
    const shared = optimizes && !isOneInstruction(constant);
    const found = shared ? this.find(constant) : undefined;
    if (found !== undefined) return found;
    const isHoisted = shared && this.homeFor(origin.block) !== origin.block;
    return isHoisted ? this.make(constant) : constantOperand(fn, constant);
  }

  find(constant: MachineConstant, block = this.selection.origin.block): Register | undefined {
    const { loops } = this;
    const candidates = loops && this.held.get(keyOf(constant));
    if (!candidates) return undefined;
    const oldest = Math.max(0, candidates.length - mostCandidates);
    for (let at = candidates.length - 1; at >= oldest; at--) {
      const held = candidates[at];
      const isFresh = this.blocksSelected - held.lastUsed <= mostIdleBlocks;
      if (!isFresh || !isAlike(held.constant, constant)) continue;
      if (!loops.dominators.dominates(held.block, block)) continue;
      held.lastUsed = this.blocksSelected;
      return held.register;
    }
    return undefined;
  }

  private make(shared: MachineConstant): Register {
    const { selection } = this;
    const { fn, origin, optimizes } = selection;
    const block = this.homeFor(origin.block);
    // Annotations tell a hoisted constant from its equals by its identity.
    const constant =
      block === origin.block || !selection.unit.options.annotate ? shared : { ...shared };
    const isLoaded = needsOffsetTable(selection, constant);
    const register = newRegister(fn, classOfType(constant.type), isLoaded ? undefined : constant);
    const use = (other: Leaf) => this.find(other, block) ?? this.make(other);
    const steps = isLoaded
      ? loadIndependently(selection, constant, register, use)
      : [pseudo('moves', [register], [constantOperand(fn, constant)], origin)];
    if (block === origin.block) for (const step of steps) selection.append(step);
    else insertBeforeExit(selection.blockFor(block), steps);

    // The blocks that a terminator adds dominate less than the IR block does.
    const isExposed = block !== origin.block || selection.block === selection.blockFor(block);
    if (optimizes && isExposed) {
      const candidates = this.held.get(keyOf(constant)) ?? [];
      candidates.push({ constant, register, block, lastUsed: this.blocksSelected });
      this.held.set(keyOf(constant), candidates);
    }
    return register;
  }

  /** The coldest of the block and the blocks that lead into the loops around it. */
  private homeFor(block: Block): Block {
    const { selection, loops } = this;
    if (!loops) return block;
    let home = block;
    let frequency = selection.block.frequency;
    for (let loop = loops.of(block); loop; ) {
      const above = loops.dominators.parent[loop.header.id] ?? block;
      const cost = selection.blockFor(above).frequency;
      if (cost < frequency) [home, frequency] = [above, cost];
      loop = loops.of(above);
    }
    return home;
  }
}

function keyOf(constant: MachineConstant): unknown {
  if (constant.op === 'constant') return constant.value;
  return constant.op === 'slot' ? constant.slot : constant.name;
}

/** For two constants with one key. */
function isAlike(a: MachineConstant, b: MachineConstant): boolean {
  if (a.op === 'constant' || b.op === 'constant') return a.type === b.type;
  return a.op === b.op && a.offset === b.offset;
}

function isOneInstruction(constant: MachineConstant): boolean {
  if (constant.op !== 'constant') return constant.op !== 'symbol';
  return constant.type === 'i64' ? stepsFor(constant.value)?.length === 1 : constant.value === 0n;
}
