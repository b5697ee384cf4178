// Where each virtual register is live.
//
// Instructions are numbered along the layout. Number n reads its uses at position 2n and writes
// its defs at 2n + 1. A register that crosses blocks is traced backwards from its uses, so the work
// is in proportion to the size of the answer.

import type {
  MachineBlock,
  MachineFunction,
  MachineInstruction,
  VirtualRegister,
} from '../machine.ts';
import { firstVirtual, type Register } from '../registers.ts';
import { appendRange, type Ranges } from './ranges.ts';

export interface Numbering {
  readonly instructions: readonly MachineInstruction[];
  /** For each instruction. */
  readonly blocks: readonly MachineBlock[];
  /** By block id: the block's first position, and the one after its last. */
  readonly starts: readonly number[];
  readonly ends: readonly number[];
  /** The numbers of the instructions that are not plain operations. */
  readonly pseudos: readonly number[];
}

export interface Occurrence {
  readonly position: number;
  /** The other side of a move. Without one, the instruction needs the value in a register. */
  readonly partner: Register | undefined;
}

/** Virtual registers that share one location. Moves among them are not counted as occurrences. */
export interface Web {
  value: VirtualRegister;
  ranges: Ranges;
  /** In order of position. */
  occurrences: Occurrence[];
  /** The register that it, or a part of it, was given last. */
  register: Register | undefined;
  isSplit: boolean;
}

/** By virtual register. One that never occurs has none. */
export type Webs = (Web | undefined)[];

export const isDef = (position: number) => (position & 1) === 1;

export const blockAt = (numbering: Numbering, position: number) => numbering.blocks[position >> 1];

export function numberInstructions(fn: MachineFunction): Numbering {
  let count = 0;
  for (const block of fn.blocks) count += block.instructions.length;
  const instructions = new Array<MachineInstruction>(count);
  const blocks = new Array<MachineBlock>(count);
  const starts = new Array<number>(fn.blockCount);
  const ends = new Array<number>(fn.blockCount);
  const pseudos: number[] = [];
  let number = 0;
  for (const block of fn.blocks) {
    starts[block.id] = 2 * number;
    for (const instruction of block.instructions) {
      if (instruction.kind !== 'operation') pseudos.push(number);
      instructions[number] = instruction;
      blocks[number++] = block;
    }
    ends[block.id] = 2 * number;
  }
  return { instructions, blocks, starts, ends, pseudos };
}

/** A web for each virtual register. Most are read only in the block that wrote them. */
export function findLifetimes(fn: MachineFunction, numbering: Numbering): Webs {
  const { registers } = fn;
  const webs: Webs = new Array(registers.length);
  const crossing = new Set<Web>();
  const newWeb = (index: number, ranges: Ranges, occurrence: Occurrence): Web => {
    const value = registers[index];
    return { value, ranges, occurrences: [occurrence], register: undefined, isSplit: false };
  };
  let position = 0;
  for (const { instructions } of fn.blocks) {
    const start = position;
    for (const { kind, defs, uses } of instructions) {
      const isMoves = kind === 'moves';
      for (let at = 0; at < uses.length; at++) {
        const index = uses[at] - firstVirtual;
        if (index < 0) continue;
        const occurrence = { position, partner: isMoves ? defs[at] : undefined };
        let web = webs[index];
        if (web) web.occurrences.push(occurrence);
        else web = webs[index] = newWeb(index, [0, 0], occurrence);
        const { ranges } = web;
        const last = ranges.length - 1;
        if (ranges[last] > start) ranges[last] = position + (kind === 'asm' ? 2 : 1);
        else crossing.add(web);
      }
      position++;
      for (let at = 0; at < defs.length; at++) {
        const index = defs[at] - firstVirtual;
        if (index < 0) continue;
        const occurrence = { position, partner: isMoves ? uses[at] : undefined };
        const web = webs[index];
        if (web) {
          web.occurrences.push(occurrence);
          appendRange(web.ranges, position, position + 1);
        } else webs[index] = newWeb(index, [position, position + 1], occurrence);
      }
      position++;
    }
  }
  if (crossing.size > 0) {
    const tracer = new LivenessTracer(numbering);
    for (const web of crossing) web.ranges = tracer.trace(web.occurrences);
  }
  return webs;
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

  trace(occurrences: readonly Occurrence[]): Ranges {
    const ranges: Ranges = [];
    const stamp = ++this.stamp;
    const { instructions, starts, ends } = this.numbering;
    let next = 0;
    for (const { id } of this.liveBlocks(occurrences)) {
      const end = ends[id];
      let from = starts[id];
      let to = from;
      for (; next < occurrences.length && occurrences[next].position < end; next++) {
        const { position } = occurrences[next];
        if (isDef(position)) {
          appendRange(ranges, from, to);
          from = position;
        }
        to = instructions[position >> 1].kind === 'asm' ? (position | 1) + 1 : position + 1;
      }
      appendRange(ranges, from, this.liveOut[id] === stamp ? end : to);
    }
    return ranges;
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
    return blocks.length > mentioned ? this.inLayoutOrder(blocks) : blocks;
  }

  /** Walks along the layout, and sorts only those that lie beyond a long gap. */
  private inLayoutOrder(unordered: MachineBlock[]): MachineBlock[] {
    const { reached, stamp } = this;
    const { blocks, starts, ends } = this.numbering;
    let position = starts[unordered[0].id];
    for (const { id } of unordered) if (starts[id] < position) position = starts[id];
    const ordered: MachineBlock[] = [];
    for (let spare = 2 * unordered.length + 16; spare > 0; ) {
      const block = blocks[position >> 1];
      if (reached[block.id] !== stamp) spare--;
      else if (ordered.push(block) === unordered.length) return ordered;
      position = ends[block.id];
    }
    const far = unordered.filter(({ id }) => starts[id] >= position);
    return ordered.concat(far.sort((a, b) => starts[a.id] - starts[b.id]));
  }
}
