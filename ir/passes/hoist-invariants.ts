// Moves work that gives the same result on every trip into the loop's preheader, and keeps in a
// register a location that the loop updates and nothing else in it can change.

import {
  Aliases,
  differInClass,
  type Region,
  readRegion,
  regionOf,
  sameRegion,
  writtenRegion,
} from '../analysis/aliases.ts';
import { invalidate } from '../analysis/cache.ts';
import { LoopEffects } from '../analysis/loop-effects.ts';
import type { Loop, Loops } from '../analysis/loops.ts';
import { instructionsIn } from '../analysis/uses.ts';
import { Builder } from '../builder.ts';
import { cloneInstruction } from '../clone.ts';
import { insertBeforeTerminator, insertBlocks, splitEdge } from '../edit.ts';
import { effectOf } from '../effects.ts';
import { accessKinds, callKinds, kinds, terminatorKinds, writeKinds } from '../kinds.ts';
import { canonicalLoops, exitsOf, preheaderOf } from '../loop-form.ts';
import { type Access, accessSize, accessType, isPlainAccess } from '../memory.ts';
import { type Block, createSlot, type IrFunction, sourceName } from '../module.ts';
import { type Instruction, isInstruction, slotAddress, type Value } from '../values.ts';
import type { PassContext } from './context.ts';
import { promoteSlots } from './promote-slots.ts';

/** Comparing every access with every other is quadratic. */
const maxAccesses = 100;

/** A comparison stays beside its branch. Any other user that moves takes a copy along. */
const unmovedKinds = kinds.compare | kinds.fcompare | writeKinds | terminatorKinds;

export function hoistInvariants(fn: IrFunction, context: PassContext): boolean {
  const loops = canonicalLoops(fn);
  if (loops.innerFirst.length === 0) return false;
  const aliases = new Aliases(fn, context);
  const guaranteed = new Map(
    loops.innerFirst.map((loop) => [loop, guaranteedToExecute(loop, loops)]),
  );
  let moved = false;
  for (const [loop, isGuaranteed] of guaranteed)
    if (hoist(fn, loop, loops, aliases, isGuaranteed)) moved = true;

  const slotCount = fn.slots.length;
  const exitBlocks = new Map<Block, Block[]>();
  // Only one loop of a nest is changed, since its new exit blocks are unknown to `loops`.
  const changed = new Set<Loop | undefined>();
  for (const [loop, isGuaranteed] of guaranteed) {
    const locations = changed.has(loop)
      ? []
      : promotableLocations(loop, loops, aliases, isGuaranteed);
    for (const location of locations) keepInSlot(fn, loop, loops, location, exitBlocks);
    if (locations.length > 0 || changed.has(loop)) changed.add(loop.parent);
  }
  if (fn.slots.length === slotCount) return moved;
  insertBlocks(fn, 'after', exitBlocks);
  invalidate(fn, 'control flow');
  promoteSlots(fn);
  return true;
}

type BlockTest = (block: Block) => boolean;

/** Whether a block runs once the loop is entered, as long as the calls before it return. */
function guaranteedToExecute(loop: Loop, loops: Loops): BlockTest {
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

function hoist(
  fn: IrFunction,
  loop: Loop,
  loops: Loops,
  aliases: Aliases,
  isGuaranteed: BlockTest,
): boolean {
  const effects = new LoopEffects(loop, aliases);
  const preheader = preheaderOf(loop);
  const sizeBefore = preheader.instructions.length;
  let hasCalled = false;
  const isFixed = (value: Value) => isInvariant(value, loop, loops);
  const isFixedTest = (value: Value) => value.op === 'compare' && value.operands.every(isFixed);

  const canMove = (instruction: Instruction): boolean => {
    const { op, kind, operands, block } = instruction;
    if (kind & unmovedKinds) return false;
    if (op === 'asm' || (op === 'call' && aliases.hasEffects(instruction))) hasCalled = true;
    for (const operand of operands) if (!isFixed(operand) && !isFixedTest(operand)) return false;
    const willRun = (block === loop.header ? !hasCalled : !effects.hasCall) && isGuaranteed(block);
    if (op === 'call') {
      return willRun && instruction.type !== 'void' && !effects.mayChangeResult(instruction);
    }
    switch (effectOf(instruction)) {
      case 'none':
        return true;
      case 'mayTrap':
        return willRun;
      case 'flags':
        return willRun && !effects.hasCall;
      case 'reads': {
        const region = regionOf(instruction as Access);
        return (willRun || aliases.isAlwaysMapped(region)) && !effects.mayChangeLoad(region);
      }
      default:
        return false;
    }
  };
  for (const block of loop.blocks) {
    if (loops.of(block) !== loop) continue;
    block.instructions = block.instructions.filter((instruction) => {
      if (!canMove(instruction)) return true;
      instruction.operands = instruction.operands.map((operand) => {
        if (!isInstruction(operand) || isFixed(operand)) return operand;
        const test = cloneInstruction(fn, preheader, operand, [...operand.operands]);
        insertBeforeTerminator(preheader, test);
        return test;
      });
      insertBeforeTerminator(preheader, instruction);
      return false;
    });
  }
  return preheader.instructions.length > sizeBefore;
}

/** The loads and stores of one fixed location. The first is a store to an invariant address. */
interface PromotableLocation {
  readonly accesses: readonly Access[];
  /** Memory must stay up to date, so the stores remain and only the loads go. */
  readonly writesThrough: boolean;
}

interface RegionAccess {
  readonly instruction: Instruction;
  readonly region: Region;
}

/** The locations whose loads can see no store in the loop but their own. */
function promotableLocations(
  loop: Loop,
  loops: Loops,
  aliases: Aliases,
  isGuaranteed: BlockTest,
): PromotableLocation[] {
  const instructions = instructionsIn(loop.blocks, accessKinds | kinds.block | callKinds);
  const isFixedStore = ({ op, operands }: Instruction): boolean =>
    op === 'store' && isInvariant(operands[0], loop, loops);
  if (!instructions.some(isFixedStore)) return [];
  const accessed: RegionAccess[] = [];
  let hasCall = false;
  for (const instruction of instructions) {
    if (instruction.kind & callKinds) hasCall = true;
    for (const region of [writtenRegion(instruction), readRegion(instruction)]) {
      if (region && accessed.push({ instruction, region }) > maxAccesses) return [];
    }
  }

  const locations: PromotableLocation[] = [];
  for (const { instruction: store, region } of accessed) {
    if (store.op !== 'store' || !isFixedStore(store)) continue;
    if (hasCall && aliases.isShared(region)) continue;
    if (locations.some(({ accesses }) => accesses.includes(store))) continue;
    const own: Access[] = [];
    const others: RegionAccess[] = [];
    for (const regionAccess of accessed) {
      const { instruction, region: other } = regionAccess;
      if (isPlainAccess(instruction) && sameRegion(other, region)) own.push(instruction);
      else if (aliases.mayOverlap(other, region)) others.push(regionAccess);
    }
    const isDisjoint = (other: RegionAccess): boolean =>
      own.every((access) => differInClass(regionOf(access), other.region));
    const isLoad = ({ instruction }: RegionAccess): boolean => instruction.op === 'load';
    if (!others.every((other) => isLoad(other) || isDisjoint(other))) continue;
    // The stores may be sunk past a load of another class, but never past a store.
    const canSinkStores = others.every((other) => isLoad(other) && isDisjoint(other));

    const isMapped = aliases.isAlwaysMapped(region);
    const willRun = ({ block }: Access): boolean => !hasCall && isGuaranteed(block);
    const isWritable = (isMapped && !aliases.isReadOnly(region)) || willRun(store);
    const writesThrough = !canSinkStores || !isWritable;
    const savesLoads = own.some(({ op }) => op === 'load') && (isMapped || own.some(willRun));
    if (writesThrough && !savesLoads) continue;
    locations.push({ accesses: [store, ...own.filter((other) => other !== store)], writesThrough });
  }
  return locations;
}

function keepInSlot(
  fn: IrFunction,
  loop: Loop,
  loops: Loops,
  { accesses, writesThrough }: PromotableLocation,
  exitBlocks: Map<Block, Block[]>,
): void {
  const [store] = accesses;
  const [address] = store.operands;
  const name = store.spelling ?? (address.op === 'symbol' ? sourceName(address.name) : undefined);
  const slot = slotAddress(createSlot(fn, accessSize(store), accessSize(store), name));
  const copy = (block: Block, to: Value, from: Value): void => {
    Builder.beforeTerminator(fn, block, (builder) => {
      builder.store(to, builder.load(accessType(store), from, store.narrow), store.narrow);
    });
  };
  copy(preheaderOf(loop), slot, address);
  for (const access of accesses) {
    if (writesThrough && access.op === 'store') {
      const { block, operands } = access;
      const kept = cloneInstruction(fn, block, access, [...operands]);
      block.instructions.splice(block.instructions.indexOf(access), 0, kept);
    }
    access.operands[0] = slot;
  }
  if (writesThrough) return;
  for (const { from, to } of exitsOf(loop, loops)) {
    const exit = splitEdge(fn, from, to);
    exitBlocks.set(from, [exit, ...(exitBlocks.get(from) ?? [])]);
    copy(exit, address, slot);
  }
}
