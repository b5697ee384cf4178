// Where each virtual register is live.
//
// Instructions are numbered along the layout. Number n reads its uses at position 2n and writes
// its defs at 2n + 1. Each register's liveness is traced backwards from its uses, so the work is
// in proportion to the size of the answer.

import type { MachineBlock, MachineFunction, MachineInstruction } from '../machine.ts';
import { firstVirtual, isVirtual, type Register } from '../registers.ts';
import { appendRange, type Ranges } from './ranges.ts';

export interface Numbering {
  readonly instructions: readonly MachineInstruction[];
  /** For each instruction. */
  readonly blocks: readonly MachineBlock[];
  /** By block id: the block's first position, and the one after its last. */
  readonly starts: readonly number[];
  readonly ends: readonly number[];
}

export interface Occurrence {
  readonly position: number;
  /** The other side of a move. Without one, the instruction needs the value in a register. */
  readonly partner: Register | undefined;
}

export interface Lifetime {
  ranges: Ranges;
  /** In order of position. */
  occurrences: Occurrence[];
}

export const isDef = (position: number) => (position & 1) === 1;

export const blockAt = (numbering: Numbering, position: number) => numbering.blocks[position >> 1];

export function numberInstructions(fn: MachineFunction): Numbering {
  const instructions: MachineInstruction[] = [];
  const blocks: MachineBlock[] = [];
  const starts = new Array<number>(fn.blockCount).fill(0);
  const ends = new Array<number>(fn.blockCount).fill(0);
  for (const block of fn.blocks) {
    starts[block.id] = 2 * instructions.length;
    for (const instruction of block.instructions) {
      instructions.push(instruction);
      blocks.push(block);
    }
    ends[block.id] = 2 * instructions.length;
  }
  return { instructions, blocks, starts, ends };
}

/** One for each virtual register. */
export function findLifetimes(fn: MachineFunction, numbering: Numbering): Lifetime[] {
  const lifetimes = fn.registers.map((): Lifetime => ({ ranges: [], occurrences: [] }));
  const note = (registers: Register[], partners: Register[] | undefined, position: number) => {
    for (let at = 0; at < registers.length; at++) {
      if (!isVirtual(registers[at])) continue;
      lifetimes[registers[at] - firstVirtual].occurrences.push({
        position,
        partner: partners?.[at],
      });
    }
  };
  numbering.instructions.forEach(({ kind, defs, uses }, number) => {
    note(uses, kind === 'moves' ? defs : undefined, 2 * number);
    note(defs, kind === 'moves' ? uses : undefined, 2 * number + 1);
  });
  const tracer = new LivenessTracer(numbering);
  for (const lifetime of lifetimes) tracer.trace(lifetime);
  return lifetimes;
}

/** Table entries are tagged with the current register, so the tables never need clearing. */
class LivenessTracer {
  private readonly numbering: Numbering;
  private readonly reached: number[];
  private readonly defined: number[];
  private readonly liveIn: number[];
  private readonly liveOut: number[];
  private stamp = 0;

  constructor(numbering: Numbering) {
    const table = () => new Array<number>(numbering.starts.length).fill(0);
    this.numbering = numbering;
    this.reached = table();
    this.defined = table();
    this.liveIn = table();
    this.liveOut = table();
  }

  trace({ ranges, occurrences }: Lifetime): void {
    if (occurrences.length === 0) return;
    const stamp = ++this.stamp;
    const { instructions, starts, ends } = this.numbering;
    let next = 0;
    for (const { id } of this.liveBlocks(occurrences)) {
      let from = starts[id];
      let to = from;
      for (; next < occurrences.length && occurrences[next].position < ends[id]; next++) {
        const { position } = occurrences[next];
        if (isDef(position)) {
          appendRange(ranges, from, to);
          from = position;
        }
        to = instructions[position >> 1].kind === 'asm' ? (position | 1) + 1 : position + 1;
      }
      appendRange(ranges, from, this.liveOut[id] === stamp ? ends[id] : to);
    }
  }

  /** In layout order, the blocks where the register is live, read or written. */
  private liveBlocks(occurrences: readonly Occurrence[]): MachineBlock[] {
    const { reached, defined, liveIn, liveOut, stamp, numbering } = this;
    const blocks: MachineBlock[] = [];
    const pending: MachineBlock[] = [];
    for (const { position } of occurrences) {
      const block = blockAt(numbering, position);
      if (reached[block.id] !== stamp) {
        reached[block.id] = stamp;
        blocks.push(block);
        if (!isDef(position)) {
          liveIn[block.id] = stamp;
          pending.push(block);
        }
      }
      if (isDef(position)) defined[block.id] = stamp;
    }
    const mentioned = blocks.length;
    for (let block = pending.pop(); block; block = pending.pop()) {
      for (const predecessor of block.predecessors) {
        const { id } = predecessor;
        liveOut[id] = stamp;
        if (reached[id] !== stamp) {
          reached[id] = stamp;
          blocks.push(predecessor);
        }
        if (defined[id] !== stamp && liveIn[id] !== stamp) {
          liveIn[id] = stamp;
          pending.push(predecessor);
        }
      }
    }
    const { starts } = numbering;
    return blocks.length > mentioned ? blocks.sort((a, b) => starts[a.id] - starts[b.id]) : blocks;
  }
}
