// Saves taken branches by copying the code that they lead to. A jump becomes a copy of its target,
// and a short loop is written out several times, each with its own tests. Registers have been
// allocated, so a copy is right wherever it stands.

import { takenBranchCycles } from '../../isa/timing.ts';
import {
  copyBlock,
  edgeFrequency,
  exitOf,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  placesOf,
  removeUnreachable,
} from '../machine.ts';
import type { Register } from '../registers.ts';

/** How many instructions are copied for each cycle that every call or trip then saves. */
const instructionsPerCycle = { straight: 2, loop: 6 };
/** In instructions: the most that replace one jump, and the most of a loop once it is unrolled. */
const longestTail = 24;
const longestUnrolled = 56;
const mostUnrolledTrips = 4;
/** A loop is unrolled if at least this share of its trips take the straight way round. */
const leastStraightShare = 0.3;
/** A loop that runs less often than this for each call is left alone. */
const leastLoopFrequency = 0.03;
/** Each copy of a jump through a table has all its edges, which must not grow without bound. */
const mostTableEdges = 1 << 15;

/** Blocks that fall into one another, and how likely control is to run through all of them. */
interface Path {
  readonly blocks: MachineBlock[];
  size: number;
  onward: number;
}

const emptyPath = (): Path => ({ blocks: [], size: 0, onward: 1 });

/** Adds a block, which is to be left for `next`. */
function extend(path: Path, block: MachineBlock, next: MachineBlock | undefined): void {
  const { kind } = exitOf(block);
  const goesOn = (kind === 'jump' || kind === 'branch') && next && block.successors.includes(next);
  path.blocks.push(block);
  path.size += block.instructions.length + (kind === 'jump' ? -1 : 1);
  path.onward *= goesOn ? edgeFrequency(block, next) / block.frequency : 0;
}

/** Inline assembly may define a label. */
const canCopy = ({ instructions }: MachineBlock) =>
  instructions.every(({ kind }) => kind !== 'asm');
const hasCall = ({ instructions }: MachineBlock) =>
  instructions.some(({ kind }) => kind === 'call');

function redirect(from: MachineBlock, old: MachineBlock, fresh: MachineBlock): void {
  from.successors = from.successors.map((to) => (to === old ? fresh : to));
}

/** Copies of the blocks, each leading to the next, which take `share` of the originals' runs. */
function copyPath(fn: MachineFunction, blocks: readonly MachineBlock[], share: number) {
  const copies = blocks.map((block) => copyBlock(fn, block, block.frequency * share));
  for (let at = 1; at < copies.length; at++) redirect(copies[at - 1], blocks[at], copies[at]);
  return copies;
}

export function copyTails(fn: MachineFunction): void {
  const { blocks } = fn;
  if (blocks.length === 1) return;
  const places = placesOf(fn);
  const peaks = new Map<MachineBlock['loop'], number>();
  for (const { loop, frequency } of blocks) {
    if (loop) peaks.set(loop, Math.max(frequency, peaks.get(loop) ?? leastLoopFrequency));
  }
  const tails = new Map<MachineBlock, MachineBlock[]>();
  let tableEdges = 0;
  blocks.forEach((block, at) => {
    const [target] = block.successors;
    if (target === blocks[at + 1] || target === block || exitOf(block).kind !== 'jump') return;
    // A single instruction goes in the delay slot of the branch that leads to it.
    const isFallenInto = at === 0 || blocks[at - 1].successors.includes(block);
    const isBranchedTo = block.predecessors.every((from) => exitOf(from).kind === 'branch');
    if (block.instructions.length <= 2 && isBranchedTo && !isFallenInto) return;

    const { loop } = block;
    const rate = block.loop ? instructionsPerCycle.loop : instructionsPerCycle.straight;
    const worth = (takenBranchCycles * rate * block.frequency) / (peaks.get(loop) ?? 1);
    const tail = bestTail(blocks, places[target.id], at, worth);
    const edges = tail.at(-1)?.table ? tail[tail.length - 1].successors.length : 0;
    if (tail.length === 0 || tableEdges + edges > mostTableEdges) return;
    tableEdges += edges;
    tails.set(block, copyPath(fn, tail, Math.min(1, block.frequency / target.frequency)));
  });
  insertCopies(fn, tails, (block) => block.successors[0]);
}

/** The blocks from `start` on that best replace the jump at `from`, which is `worth` so many. */
function bestTail(blocks: readonly MachineBlock[], start: number, from: number, worth: number) {
  const path = emptyPath();
  let [bestLength, bestProfit] = [0, 0];
  for (let at = start; path.onward > 0 && at !== from && canCopy(blocks[at]); at++) {
    const block = blocks[at];
    const reaching = path.onward;
    extend(path, block, blocks[at + 1]);
    if (path.size > longestTail) break;
    // The copy needs a jump where the original falls through, and none to the block after it.
    const rejoins = !block.table && block.successors.includes(blocks[from + 1]);
    const spared = rejoins
      ? (reaching * edgeFrequency(block, blocks[from + 1])) / block.frequency
      : 0;
    // Each case of an interpreter is rare, but together they are its whole loop.
    const isDispatch = block.table !== undefined && block.loop !== undefined;
    const gain = isDispatch ? Math.max(worth, longestTail / 2) : worth;
    const profit = gain * (1 - path.onward + spared) - path.size + 2;
    if (profit > bestProfit && path.onward < 0.9)
      [bestLength, bestProfit] = [at + 1 - start, profit];
  }
  return path.blocks.slice(0, bestLength);
}

export function unrollLoops(fn: MachineFunction): void {
  const { blocks } = fn;
  if (!blocks.some(({ loop }) => loop)) return;
  const added = new Map<MachineBlock, MachineBlock[]>();
  const tops = new Map<MachineBlock, MachineBlock>();
  const places = placesOf(fn);
  blocks.forEach((bottom, end) => {
    if (bottom.frequency < leastLoopFrequency) return;
    const path = loopEndingAt(blocks, places, end);
    if (!path || rereadsStore(path.blocks)) return;
    const trips = Math.min(mostUnrolledTrips, Math.floor(longestUnrolled / path.size));
    const [top] = path.blocks;
    const copies: MachineBlock[] = [];
    for (let trip = 1; trip < trips; trip++) {
      const copy = copyPath(fn, path.blocks, 1);
      if (trip > 1) redirect(copies[copies.length - 1], top, copy[0]);
      copies.push(...copy);
    }
    added.set(bottom, copies);
    tops.set(bottom, top);
  });
  insertCopies(fn, added, (bottom) => tops.get(bottom) ?? bottom);
}

/** The blocks that fall from the target of a backward branch to it, if they are worth unrolling. */
function loopEndingAt(
  blocks: readonly MachineBlock[],
  places: readonly number[],
  end: number,
): Path | undefined {
  const bottom = blocks[end];
  const loop = bottom.loop ?? blocks[end - 1]?.loop;
  if (!loop) return undefined;
  let start = -1;
  for (const { id } of bottom.successors)
    if (places[id] <= end) start = Math.max(start, places[id]);
  if (start < 0 || end - start > longestUnrolled / 4 + 1) return undefined;
  const path = emptyPath();
  for (let at = start; at <= end; at++) {
    const block = blocks[at];
    if (!canCopy(block) || hasCall(block) || (block.loop ?? loop) !== loop) return undefined;
    extend(path, block, blocks[at < end ? at + 1 : start]);
    if (path.onward < leastStraightShare || 2 * path.size > longestUnrolled) return undefined;
  }
  return path;
}

/** Such a loop runs at the pace of the store buffer, and slower still if two trips are in it. */
function rereadsStore(blocks: readonly MachineBlock[]): boolean {
  const accesses: MachineInstruction[] = [];
  const written = new Set<Register>();
  for (const { instructions } of blocks) {
    for (const instruction of instructions) {
      if (instruction.memory) accesses.push(instruction);
      for (const def of instruction.defs) written.add(def);
    }
  }
  return accesses.some(
    ({ opcode, memory, uses }) =>
      opcode.effect === 'load' &&
      memory?.access === 'plain' &&
      !uses.some((use) => written.has(use)) &&
      accesses.some(
        (other) =>
          other.opcode.effect === 'store' &&
          other.memory?.base === memory.base &&
          other.memory?.offset === memory.offset,
      ),
  );
}

/** Puts each list after its block, on that block's edge to `replaced`. */
function insertCopies(
  fn: MachineFunction,
  added: ReadonlyMap<MachineBlock, MachineBlock[]>,
  replaced: (block: MachineBlock) => MachineBlock,
): void {
  if (added.size === 0) return;
  for (const [block, [first]] of added) redirect(block, replaced(block), first);
  const all: MachineBlock[] = [];
  for (const block of fn.blocks) {
    all.push(block);
    const copies = added.get(block);
    if (copies) all.push(...copies);
  }
  fn.blocks = all;
  removeUnreachable(fn);
}
