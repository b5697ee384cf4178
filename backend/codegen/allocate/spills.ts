// Removes the spills and reloads that splitting left needless. Both are slow on the T2: stores queue
// in a buffer of eight, and a load of what is still there holds up the strand.

import type { MachineBlock, MachineFunction, MachineInstruction } from '../machine.ts';
import {
  callClobbers,
  f0,
  firstVirtual,
  isFloat,
  isPhysical,
  isVirtual,
  type Register,
  scratch,
} from '../registers.ts';

/** For each physical register, the spill slot that is known to hold the same value, or zero. */
type Mirrors = Int32Array;

export function removeNeedlessSpills(fn: MachineFunction): void {
  if (fn.spillSlots.length === 0 || fn.source.returnsTwice) return;
  const entries = findMirrors(fn);
  for (const block of fn.blocks) {
    const mirrors = entries.get(block);
    if (!mirrors) continue;
    block.instructions = block.instructions.filter((instruction) => {
      if (instruction.kind === 'move' && !simplify(instruction, mirrors)) return false;
      step(instruction, mirrors);
      return true;
    });
  }
  removeDeadSpills(fn);
}

/** What holds on entry to each block, by every way in. */
function findMirrors({ blocks }: MachineFunction): Map<MachineBlock, Mirrors> {
  const entries = new Map<MachineBlock, Mirrors>([[blocks[0], new Int32Array(firstVirtual)]]);
  const pending = new Set([blocks[0]]);
  const mirrors = new Int32Array(firstVirtual);
  while (pending.size > 0) {
    for (const block of blocks) {
      if (!pending.delete(block)) continue;
      mirrors.set(entries.get(block) ?? []);
      for (const instruction of block.instructions) step(instruction, mirrors);
      for (const successor of block.successors) {
        const known = entries.get(successor);
        if (!known) entries.set(successor, mirrors.slice());
        if (!known || intersect(known, mirrors)) pending.add(successor);
      }
    }
  }
  return entries;
}

function intersect(known: Mirrors, other: Mirrors): boolean {
  let changed = false;
  for (let register = 0; register < firstVirtual; register++) {
    if (known[register] === 0 || known[register] === other[register]) continue;
    known[register] = 0;
    changed = true;
  }
  return changed;
}

function step({ kind, defs, uses }: MachineInstruction, mirrors: Mirrors): void {
  if (kind === 'moves') return;
  if (kind === 'call') {
    for (let register = 0; register < f0; register++)
      if ((callClobbers >> register) & 1) mirrors[register] = 0;
    mirrors.fill(0, f0);
  } else if (kind !== 'move') for (const def of defs) forget(def, mirrors);
  else {
    const [[to], [from]] = [defs, uses];
    if (isPhysical(to)) {
      const slot = isPhysical(from) ? mirrors[from] : Math.max(0, from);
      forget(to, mirrors);
      mirrors[to] = slot;
    } else if (!isPhysical(from) || mirrors[from] !== to) {
      for (let at = mirrors.indexOf(to); at >= 0; at = mirrors.indexOf(to, at)) mirrors[at] = 0;
      if (isPhysical(from)) mirrors[from] = to;
    }
    // Expanding a move may overwrite it.
    mirrors[scratch] = 0;
  }
}

/** Floating-point values of any width may overlap the register, within its quad. */
function forget(register: Register, mirrors: Mirrors): void {
  if (isFloat(register)) mirrors.fill(0, register & ~3, (register & ~3) + 4);
  else mirrors[register] = 0;
}

/** Takes a reload from a register where it can. Returns whether the move is still needed. */
function simplify({ defs: [to], uses, value }: MachineInstruction, mirrors: Mirrors): boolean {
  const [from] = uses;
  if (isVirtual(to)) return !isPhysical(from) || mirrors[from] !== to;
  if (!isVirtual(from)) return true;
  if (mirrors[to] === from) return false;
  const holder = mirrors.indexOf(from);
  if (holder >= 0 && !isFloat(holder) && value?.kind === 'integer') uses[0] = holder;
  return true;
}

function removeDeadSpills({ blocks, spillSlots, blockCount }: MachineFunction): void {
  const words = (spillSlots.length + 31) >> 5;
  const liveIn = new Int32Array(words * blockCount);
  const live = new Int32Array(words);
  /** Leaves in `live` the slots that the block needs, and returns the spills that nothing reads. */
  const scan = ({ instructions, successors }: MachineBlock): MachineInstruction[] => {
    const dead: MachineInstruction[] = [];
    live.fill(0);
    for (const { id } of successors)
      for (let word = 0; word < words; word++) live[word] |= liveIn[id * words + word];
    for (let at = instructions.length - 1; at >= 0; at--) {
      const { kind, defs, uses } = instructions[at];
      if (kind !== 'move') continue;
      const [to, from] = [defs[0] - firstVirtual, uses[0] - firstVirtual];
      if (to >= 0 && (live[to >> 5] & (1 << to)) === 0) dead.push(instructions[at]);
      if (to >= 0) live[to >> 5] &= ~(1 << to);
      if (from >= 0) live[from >> 5] |= 1 << from;
    }
    return dead;
  };
  const deadIn = new Map<MachineBlock, MachineInstruction[]>();
  const pending = new Set(blocks.toReversed());
  for (const block of pending) {
    pending.delete(block);
    deadIn.set(block, scan(block));
    if (live.every((bits, word) => bits === liveIn[block.id * words + word])) continue;
    liveIn.set(live, block.id * words);
    for (const from of block.predecessors) pending.add(from);
  }
  for (const [block, dead] of deadIn) {
    const gone = new Set(dead);
    if (gone.size > 0) block.instructions = block.instructions.filter((each) => !gone.has(each));
  }
}
