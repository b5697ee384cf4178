// Moves work that gives the same result on every trip into the loop's preheader, and keeps in a
// register a location that the loop updates and nothing else in it can touch.

import {
  Aliases,
  type Region,
  readRegion,
  regionOf,
  sameRegion,
  writtenRegion,
} from '../analysis/aliases.ts';
import { LoopEffects } from '../analysis/loop-effects.ts';
import type { Loop, Loops } from '../analysis/loops.ts';
import { Builder } from '../builder.ts';
import { insertBeforeTerminator, splitEdge } from '../edit.ts';
import { effectOf } from '../effects.ts';
import { canonicalLoops, exitsOf, preheaderOf } from '../loop-form.ts';
import { type Access, accessSize, accessType, isPlainAccess } from '../memory.ts';
import { type Block, createSlot, type IrFunction } from '../module.ts';
import { type Instruction, isInstruction, slotAddress, type Value } from '../values.ts';
import type { PassContext } from './context.ts';
import { promoteSlots } from './promote-slots.ts';

/** Comparing every access with every other is quadratic. */
const mostAccesses = 100;

export function hoistInvariants(fn: IrFunction, context: PassContext): void {
  const loops = canonicalLoops(fn);
  if (loops.innerFirst.length === 0) return;
  const aliases = new Aliases(fn, context);
  const certain = new Map(loops.innerFirst.map((loop) => [loop, certainToRun(loop, loops)]));
  for (const [loop, isCertain] of certain) hoist(loop, loops, aliases, isCertain);

  const slotCount = fn.slots.length;
  const exitBlocks = new Map<Block, Block[]>();
  // Only one loop of a nest is changed, since its new exit blocks are unknown to `loops`.
  const changed = new Set<Loop | undefined>();
  for (const [loop, isCertain] of certain) {
    const groups = changed.has(loop) ? [] : privateLocations(loop, loops, aliases, isCertain);
    for (const accesses of groups) keepInSlot(fn, loop, loops, accesses, exitBlocks);
    if (groups.length > 0 || changed.has(loop)) changed.add(loop.parent);
  }
  if (fn.slots.length === slotCount) return;
  fn.blocks = fn.blocks.flatMap((block) => [block, ...(exitBlocks.get(block) ?? [])]);
  promoteSlots(fn);
}

type BlockTest = (block: Block) => boolean;

/** Whether a block runs once the loop is entered, as long as the calls before it return. */
function certainToRun(loop: Loop, loops: Loops): BlockTest {
  const { dominators } = loops;
  let last = loop.latches[0];
  for (const { from } of exitsOf(loop, loops)) {
    while (!dominators.dominates(last, from)) last = dominators.parent[last.id] ?? loop.header;
  }
  return (block) => dominators.dominates(block, last);
}

function isInvariant(value: Value, loop: Loop, loops: Loops): boolean {
  return !isInstruction(value) || !loops.contains(loop, value.block);
}

function hoist(loop: Loop, loops: Loops, aliases: Aliases, isCertain: BlockTest): void {
  const effects = new LoopEffects(loop, aliases);
  const preheader = preheaderOf(loop);
  let hasCalled = false;
  const canMove = (instruction: Instruction): boolean => {
    const { op, operands, block } = instruction;
    if (op === 'call' || op === 'asm') hasCalled = true;
    // A comparison stays beside the branch or select that it steers.
    if (op === 'compare' || op === 'fcompare') return false;
    if (!operands.every((operand) => isInvariant(operand, loop, loops))) return false;
    const willRun = (block === loop.header ? !hasCalled : !effects.hasCall) && isCertain(block);
    switch (effectOf(instruction)) {
      case 'none':
        return true;
      case 'mayTrap':
        return willRun;
      case 'flags':
        return willRun && !effects.hasCall;
      case 'reads': {
        const region = regionOf(instruction as Access);
        return (willRun || aliases.isAlwaysMapped(region)) && !effects.mayWrite(region);
      }
      default:
        return false;
    }
  };
  for (const block of loop.blocks) {
    if (loops.of(block) !== loop) continue;
    block.instructions = block.instructions.filter((instruction) => {
      if (!canMove(instruction)) return true;
      insertBeforeTerminator(preheader, instruction);
      return false;
    });
  }
}

/** Groups of loads and stores, each of one fixed location that nothing else in the loop touches. */
function privateLocations(
  loop: Loop,
  loops: Loops,
  aliases: Aliases,
  isCertain: BlockTest,
): Access[][] {
  const touched: { instruction: Instruction; region: Region }[] = [];
  let hasCall = false;
  for (const instruction of loop.blocks.flatMap((block) => block.instructions)) {
    hasCall ||= instruction.op === 'call' || instruction.op === 'asm';
    for (const region of [writtenRegion(instruction), readRegion(instruction)]) {
      if (region && touched.push({ instruction, region }) > mostAccesses) return [];
    }
  }
  const groups: Access[][] = [];
  for (const { instruction, region } of touched) {
    if (instruction.op !== 'store' || !isInvariant(instruction.operands[0], loop, loops)) continue;
    if (hasCall && aliases.isShared(region)) continue;
    const isWritable = aliases.isAlwaysMapped(region) && !aliases.isReadOnly(region);
    if (!isWritable && (hasCall || !isCertain(instruction.block))) continue;
    if (groups.some((group) => group.includes(instruction))) continue;
    const overlapping = touched.filter((other) => aliases.mayOverlap(other.region, region));
    const accesses = overlapping.map((other) => other.instruction);
    if (
      accesses.every(isPlainAccess) &&
      overlapping.every((other) => sameRegion(other.region, region))
    ) {
      groups.push([instruction, ...accesses]);
    }
  }
  return groups;
}

/** The first access is a store whose address is known outside the loop. */
function keepInSlot(
  fn: IrFunction,
  loop: Loop,
  loops: Loops,
  accesses: Access[],
  exitBlocks: Map<Block, Block[]>,
): void {
  const [store] = accesses;
  const [address] = store.operands;
  const slot = slotAddress(createSlot(fn, accessSize(store), accessSize(store)));
  const copy = (block: Block, to: Value, from: Value): void => {
    Builder.beforeTerminator(fn, block, (builder) => {
      builder.store(to, builder.load(accessType(store), from, store.narrow), store.narrow);
    });
  };
  copy(preheaderOf(loop), slot, address);
  for (const access of accesses) access.operands[0] = slot;
  for (const { from, to } of exitsOf(loop, loops)) {
    const exit = splitEdge(fn, from, to);
    exitBlocks.set(from, [exit, ...(exitBlocks.get(from) ?? [])]);
    copy(exit, address, slot);
  }
}
