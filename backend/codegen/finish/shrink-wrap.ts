// Shrink-wrapping: a function opens its register window only on the paths that need one.
//
// The head is the blocks near the entry that need no window and lead to a return. A copy of it runs
// in the caller's window, under other register names. Each edge out of that copy gets the `save`,
// and moves that put the values where the rest of the function expects them.

import { fp, g0, i7, sp } from '../../isa/registers.ts';
import { timings } from '../../isa/timing.ts';
import {
  copyBlock,
  duplicate,
  edgeFrequency,
  exitOf,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  newBlock,
  operation,
  pseudo,
  removeUnreachable,
} from '../machine.ts';
import { parameterArray, type Register } from '../registers.ts';
import { usageOf } from './dependence.ts';
import { leafNames, rename } from './leaf.ts';
import { Liveness } from './liveness.ts';

/** The most blocks of a head, and the most of its instructions that the rest needs too. */
const largestHead = 48;
const mostShared = 64;
/** What a wrap must save in an average call, to be worth its code. */
const leastGain = 1;

/** Returns whether it has placed the `save`. */
export function shrinkWrap(fn: MachineFunction, save: MachineInstruction): boolean {
  let liveness: Liveness | undefined;
  let candidates = nearEntry(fn);
  for (;;) {
    const head = leadingToExits(candidates);
    if (head.length === 0) return false;
    liveness ??= new Liveness(fn);
    const names = leafNames(head, liveness.integersAt(fn.blocks[0]));
    if (names) return wrap(fn, head, names, liveness, save);
    candidates = head.slice(0, Math.floor(head.length * 0.8));
  }
}

const windowRegisters = (1 << sp) | (1 << fp) | (1 << i7);

function needsWindow(instruction: MachineInstruction): boolean {
  const { kind, immediate } = instruction;
  if (kind === 'call' || kind === 'asm' || kind === 'table') return true;
  const { readsInteger, writesInteger } = usageOf(instruction);
  const named = (readsInteger & windowRegisters) | (writesInteger & (1 << sp));
  const isInCallersFrame = typeof immediate === 'number' && immediate >= parameterArray;
  return named !== 0 && !(named === 1 << fp && isInCallersFrame);
}

/** Blocks that can be reached without a window, each after one that leads to it. */
function nearEntry({ blocks, blockCount }: MachineFunction): MachineBlock[] {
  const isWindowed = new Array<boolean | undefined>(blockCount);
  const isNeeded = ({ id, instructions }: MachineBlock) =>
    (isWindowed[id] ??= instructions.some(needsWindow));
  const free = reachedFrom([blocks[0]], blockCount, (block) => !isNeeded(block));
  if (!free.some((block) => isExit(block) && !isNeeded(block))) return [];

  const later = new Set(reachedFrom(blocks.filter(isNeeded), blockCount, () => true));
  const found: MachineBlock[] = [];
  let shared = 0;
  reachedFrom([blocks[0]], blockCount, (block) => {
    const size = later.has(block) ? block.instructions.length : 0;
    if (isNeeded(block) || shared + size > mostShared || found.length === largestHead) return false;
    shared += size;
    found.push(block);
    return true;
  });
  return found;
}

/** Adds to the list, breadth first, the successors of those blocks in it that let control pass. */
function reachedFrom(
  list: MachineBlock[],
  blockCount: number,
  passes: (block: MachineBlock) => boolean,
): MachineBlock[] {
  const isListed = new Array<boolean>(blockCount);
  for (const { id } of list) isListed[id] = true;
  for (const block of list) {
    if (!passes(block)) continue;
    for (const to of block.successors) {
      if (!isListed[to.id]) list.push(to);
      isListed[to.id] = true;
    }
  }
  return list;
}

const isExit = (block: MachineBlock) =>
  block.successors.length === 0 && exitOf(block).kind !== 'trap';

function leadingToExits(candidates: readonly MachineBlock[]): MachineBlock[] {
  const kept = new Set(candidates.filter(isExit));
  for (const block of kept) {
    for (const from of candidates) if (from.successors.includes(block)) kept.add(from);
  }
  return candidates.filter((block) => kept.has(block));
}

/** How often each block of the head, or just past it, is reached before a window is opened. */
function flowThrough(head: readonly MachineBlock[]): Map<MachineBlock, number> {
  const totals = new Map<MachineBlock, number>([[head[0], 1]]);
  const waiting = new Map(totals);
  for (let round = 0; round < 8 && head.some((block) => waiting.has(block)); round++) {
    for (const block of head) {
      const share = (waiting.get(block) ?? 0) / block.frequency;
      if (!waiting.delete(block)) continue;
      for (const to of block.successors) {
        const flow = share * edgeFrequency(block, to);
        for (const table of [totals, waiting]) table.set(to, (table.get(to) ?? 0) + flow);
      }
    }
  }
  return totals;
}

function wrap(
  fn: MachineFunction,
  head: readonly MachineBlock[],
  names: ReadonlyMap<Register, Register>,
  liveness: Liveness,
  save: MachineInstruction,
): boolean {
  const flows = flowThrough(head);
  const movesInto = (block: MachineBlock) =>
    [...names].filter(([own, name]) => own !== name && (liveness.integersAt(block) >> own) & 1);
  let gain = 0;
  for (const [block, flow] of flows) {
    if (!head.includes(block)) gain -= flow * movesInto(block).length;
    else if (isExit(block)) gain += flow * timings.window.latency;
  }
  if (gain < leastGain) return false;

  const standIns = new Map<MachineBlock, MachineBlock>();
  for (const [block, frequency] of flows) {
    if (head.includes(block)) {
      standIns.set(block, copyBlock(fn, block, frequency));
      block.frequency = Math.max(block.frequency - frequency, block.frequency / 8);
      continue;
    }
    const opening = newBlock(fn, frequency, undefined);
    const moves = movesInto(block).map(([own, name]) => operation('or', [own], [g0, name]));
    opening.instructions = [duplicate(save), ...moves, pseudo('jump', [], [], undefined)];
    opening.successors = [block];
    standIns.set(block, opening);
  }
  const copies = head.map((block) => standIns.get(block) ?? block);
  for (const copy of copies) copy.successors = copy.successors.map((to) => standIns.get(to) ?? to);
  rename(copies, names);
  const all: MachineBlock[] = [];
  for (const block of fn.blocks) {
    const standIn = standIns.get(block);
    if (standIn) all.push(standIn);
    all.push(block);
  }
  fn.blocks = all;
  removeUnreachable(fn);
  return true;
}
