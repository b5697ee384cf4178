// Divides a piece that found no register into smaller ones that may. Each way of dividing is
// tried once, coarsest first, until every piece covers a single instruction. What no piece covers
// lives in the web's spill slot. Cuts fall between instructions, where a move can go.

import type { Loop } from '../../../ir/analysis/loops.ts';
import type { Register } from '../registers.ts';
import type { Web } from './coalesce.ts';
import { blockAt, isDef, type Mention, type Numbering } from './lifetimes.ts';
import { appendRange, clip, countUpTo, lengthOf, type Ranges } from './ranges.ts';

/** A part of a web's lifetime that gets one register or none. */
export interface Piece {
  readonly web: Web;
  readonly ranges: Ranges;
  readonly mentions: readonly Mention[];
  readonly length: number;
  /** What it saves for each position that it holds a register. Infinite if it must have one. */
  readonly weight: number;
  /** The next way to divide it. */
  readonly stage: 'calls' | 'loops' | 'blocks' | 'gaps';
  /** The loop that it has been confined to. */
  readonly loop: Loop | undefined;
  register: Register | undefined;
}

/** Keeps the weights of very short pieces from swamping the frequencies. */
const lengthBias = 24;

export class Splitter {
  private readonly numbering: Numbering;
  /** The position at which each call destroys registers. */
  private readonly calls: number[] = [];

  constructor(numbering: Numbering) {
    this.numbering = numbering;
    numbering.instructions.forEach(({ kind }, number) => {
      if (kind === 'call') this.calls.push(2 * number + 1);
    });
  }

  whole(web: Web): Piece {
    return this.piece(web, web.ranges, web.mentions, 'calls', undefined);
  }

  split(piece: Piece): Piece[] {
    if (piece.mentions.length === 0) return [];
    const { stage } = piece;
    return (
      (stage === 'calls' ? this.aroundCalls(piece) : undefined) ??
      (stage === 'calls' || stage === 'loops' ? this.byLoops(piece) : undefined) ??
      (stage === 'gaps' ? this.atGaps(piece) : this.byBlocks(piece))
    );
  }

  private piece(
    web: Web,
    ranges: Ranges,
    mentions: readonly Mention[],
    stage: Piece['stage'],
    loop: Loop | undefined,
  ): Piece {
    const length = lengthOf(ranges);
    const isMinimal = ranges[0] >> 1 === (ranges[ranges.length - 1] - 1) >> 1;
    const density = this.frequencyOf(mentions) / (length + lengthBias);
    const discounted = web.value.constant ? density / 2 : density;
    const weight = isMinimal && mentions.some(needsRegister) ? Infinity : discounted;
    return { web, ranges, mentions, length, weight, stage, loop, register: undefined };
  }

  private frequencyOf(mentions: readonly Mention[]): number {
    let total = 0;
    for (const { position } of mentions) total += blockAt(this.numbering, position).frequency;
    return total;
  }

  /** Leaves the register only while calls run, if they are rare beside the piece's own uses. */
  private aroundCalls({ web, ranges, mentions, loop }: Piece): Piece[] | undefined {
    const { calls, numbering } = this;
    let budget = this.frequencyOf(mentions) / 3;
    const kept: Ranges = [];
    let isCut = false;
    for (let at = 0; at < ranges.length; at += 2) {
      let from = ranges[at];
      for (let index = countUpTo(calls, from); calls[index] < ranges[at + 1]; index++) {
        budget -= blockAt(numbering, calls[index]).frequency;
        const isTarget = numbering.instructions[calls[index] >> 1].immediate === undefined;
        if (budget < 0 || (isTarget && web.value.kind === 'integer')) return undefined;
        appendRange(kept, from, calls[index] - 1);
        from = calls[index] + 1;
        isCut = true;
      }
      appendRange(kept, from, ranges[at + 1]);
    }
    return isCut ? [this.piece(web, kept, mentions, 'loops', loop)] : undefined;
  }

  /** Makes a piece for each outermost loop that mentions the web, and one for the rest. */
  private byLoops(piece: Piece): Piece[] | undefined {
    const { web, ranges } = piece;
    const { numbering } = this;
    const childAt = (position: number) => {
      let loop = blockAt(numbering, position).loop;
      while (loop && loop.parent !== piece.loop) loop = loop.parent;
      return loop;
    };
    const rest = { ranges: [] as Ranges, mentions: [] as Mention[] };
    const parts = new Map<Loop | undefined, typeof rest>([[undefined, rest]]);
    for (const mention of piece.mentions) {
      const loop = childAt(mention.position);
      const part = parts.get(loop) ?? { ranges: [], mentions: [] };
      parts.set(loop, part);
      part.mentions.push(mention);
    }
    if (parts.size === 1) return undefined;
    for (let at = 0; at < ranges.length; at += 2) {
      for (let from = ranges[at]; from < ranges[at + 1]; ) {
        const to = Math.min(ranges[at + 1], numbering.ends[blockAt(numbering, from).id]);
        appendRange((parts.get(childAt(from)) ?? rest).ranges, from, to);
        from = to;
      }
    }
    const isWorthARegister = web.value.constant ? rest.mentions.some(needsRegister) : true;
    if (rest.ranges.length === 0 || !isWorthARegister) parts.delete(undefined);
    return Array.from(parts, ([loop, part]) =>
      this.piece(web, part.ranges, part.mentions, loop ? 'calls' : 'blocks', loop),
    );
  }

  private byBlocks(piece: Piece): Piece[] {
    const { calls, numbering } = this;
    return this.cut(piece, (before, after) => {
      if (blockAt(numbering, before) !== blockAt(numbering, after)) return true;
      return countUpTo(calls, before) !== countUpTo(calls, after);
    });
  }

  /** Cuts wherever the mentions are at least as far apart as on average. */
  private atGaps(piece: Piece): Piece[] {
    const { mentions } = piece;
    const span = (mentions[mentions.length - 1].position >> 1) - (mentions[0].position >> 1);
    if (span === 0 && !mentions.some(needsRegister)) return [];
    const average = Math.max(1, span / Math.max(1, mentions.length - 1));
    return this.cut(piece, (before, after) => (after >> 1) - (before >> 1) >= average);
  }

  /** Makes a piece of each run of mentions, covering no more than the run. */
  private cut(piece: Piece, isCut: (before: number, after: number) => boolean): Piece[] {
    const { web, ranges, mentions } = piece;
    const pieces: Piece[] = [];
    let run: Mention[] = [];
    mentions.forEach((mention, at) => {
      // A move can read the spill slot itself, so no run starts with a load on its behalf.
      if (run.length > 0 || needsRegister(mention) || isDef(mention.position)) run.push(mention);
      if (at + 1 < mentions.length && !isCut(mention.position, mentions[at + 1].position)) return;
      if (run.length > 1 || run.some(needsRegister)) {
        const covered = clip(ranges, run[0].position & ~1, (mention.position | 1) + 1);
        pieces.push(this.piece(web, covered, run, 'gaps', undefined));
      }
      run = [];
    });
    return pieces;
  }
}

const needsRegister = (mention: Mention) => mention.partner === undefined;
