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
type Mirrors = number[];

export function removeNeedlessSpills(fn: MachineFunction): void {
  if (fn.spillSlots.length === 0 || fn.source.returnsTwice) return;
  const spills = spillsByBlock(fn);
  const entries = findMirrors(fn, spills);
  for (const block of fn.blocks) {
    const mirrors = entries[block.id];
    if (!mirrors || !spills[block.id]) continue;
    block.instructions = block.instructions.filter((instruction) => {
      if (instruction.kind === 'move' && !simplify(instruction, mirrors)) return false;
      step(instruction, mirrors);
      return true;
    });
  }
  removeDeadSpills(fn, spillsByBlock(fn));
}

/** By block id, the moves to and from spill slots, if there are any. */
type Spills = readonly (readonly MachineInstruction[] | undefined)[];

function spillsByBlock({ blocks, blockCount }: MachineFunction): Spills {
  const spills = new Array<MachineInstruction[] | undefined>(blockCount);
  for (const { id, instructions } of blocks) {
    for (const instruction of instructions) {
      if (instruction.kind !== 'move') continue;
      if (!isVirtual(instruction.defs[0]) && !isVirtual(instruction.uses[0])) continue;
      spills[id] ??= [];
      spills[id].push(instruction);
    }
  }
  return spills;
}

/** By block id, what holds on entry by every way in. Floats are left out unless one is spilled. */
function findMirrors({ blocks, blockCount }: MachineFunction, spills: Spills) {
  const hasFloats = spills.some((moves) =>
    moves?.some(({ defs, uses }) => isFloat(defs[0]) || isFloat(uses[0])),
  );
  const entries = new Array<Mirrors | undefined>(blockCount);
  const isPending = new Array<boolean>(blockCount);
  entries[blocks[0].id] = new Array(hasFloats ? firstVirtual : f0).fill(0);
  isPending[blocks[0].id] = true;
  for (let pending = 1; pending > 0; ) {
    for (const { id, instructions, successors } of blocks) {
      const mirrors = isPending[id] ? entries[id]?.slice() : undefined;
      if (!mirrors) continue;
      isPending[id] = false;
      pending--;
      for (const instruction of instructions) step(instruction, mirrors);
      for (const { id: next } of successors) {
        const known = entries[next];
        if (!known) entries[next] = mirrors.slice();
        else if (!intersect(known, mirrors) || isPending[next]) continue;
        isPending[next] = true;
        pending++;
      }
    }
  }
  return entries;
}

function intersect(known: Mirrors, other: Mirrors): boolean {
  let changed = false;
  for (let register = 0; register < known.length; register++) {
    if (known[register] === 0 || known[register] === other[register]) continue;
    known[register] = 0;
    changed = true;
  }
  return changed;
}

function step({ kind, defs, uses }: MachineInstruction, mirrors: Mirrors): void {
  if (kind === 'moves') return;
  if (kind === 'call') {
    for (let register = 0; register < mirrors.length; register++) {
      if (register >= f0 || (callClobbers >> register) & 1) mirrors[register] = 0;
    }
  } else if (kind !== 'move') for (const def of defs) forget(def, mirrors);
  else {
    const [to] = defs;
    const [from] = uses;
    if (!isPhysical(to)) {
      if (!isPhysical(from) || mirrors[from] !== to) {
        for (let at = mirrors.indexOf(to); at >= 0; at = mirrors.indexOf(to, at)) mirrors[at] = 0;
        if (isPhysical(from)) mirrors[from] = to;
      }
    } else if (to < mirrors.length) {
      const slot = isPhysical(from) ? mirrors[from] : Math.max(0, from);
      forget(to, mirrors);
      mirrors[to] = slot;
    }
    // Expanding a move may overwrite it.
    mirrors[scratch] = 0;
  }
}

/** Floating-point values of any width may overlap the register, within its quad. */
function forget(register: Register, mirrors: Mirrors): void {
  if (register < f0) mirrors[register] = 0;
  else if (register < mirrors.length) mirrors.fill(0, register & ~3, (register & ~3) + 4);
}

/** Takes a reload from a register where it can. Returns whether the move is still needed. */
function simplify({ defs, uses, value }: MachineInstruction, mirrors: Mirrors): boolean {
  const [to] = defs;
  const [from] = uses;
  if (isVirtual(to)) return !isPhysical(from) || mirrors[from] !== to;
  if (!isVirtual(from)) return true;
  if (mirrors[to] === from) return false;
  const holder = mirrors.indexOf(from);
  if (holder >= 0 && !isFloat(holder) && value?.kind === 'integer') uses[0] = holder;
  return true;
}

function removeDeadSpills({ blocks, spillSlots, blockCount }: MachineFunction, spills: Spills) {
  const words = (spillSlots.length + 31) >> 5;
  const liveIn = new Int32Array(words * blockCount);
  const live = new Int32Array(words);
  /** Leaves in `live` the slots that the block needs, and notes the spills that nothing reads. */
  const scan = ({ id, successors }: MachineBlock, dead?: Set<MachineInstruction>): void => {
    for (let word = 0; word < words; word++) {
      live[word] = 0;
      for (const next of successors) live[word] |= liveIn[next.id * words + word];
    }
    const moves = spills[id] ?? [];
    for (let at = moves.length - 1; at >= 0; at--) {
      const to = moves[at].defs[0] - firstVirtual;
      const from = moves[at].uses[0] - firstVirtual;
      if (to >= 0 && (live[to >> 5] & (1 << to)) === 0) dead?.add(moves[at]);
      if (to >= 0) live[to >> 5] &= ~(1 << to);
      if (from >= 0) live[from >> 5] |= 1 << from;
    }
  };
  const pending = blocks.toReversed();
  const isDone = new Array<boolean>(blockCount);
  for (const block of pending) {
    isDone[block.id] = true;
    scan(block);
    let changed = false;
    for (let word = 0; word < words; word++) {
      changed ||= live[word] !== liveIn[block.id * words + word];
      liveIn[block.id * words + word] = live[word];
    }
    for (const from of changed ? block.predecessors : []) {
      if (isDone[from.id]) pending.push(from);
      isDone[from.id] = false;
    }
  }
  const dead = new Set<MachineInstruction>();
  for (const block of blocks) {
    if (!spills[block.id]) continue;
    const before = dead.size;
    scan(block, dead);
    if (dead.size > before)
      block.instructions = block.instructions.filter((each) => !dead.has(each));
  }
}
