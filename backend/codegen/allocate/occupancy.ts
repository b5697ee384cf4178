// Which registers are taken at each position.
//
// Registers form three banks of 32, and each position has a mask for each bank, so that one sweep
// of a lifetime finds every register that is free for it. Masks that sum up 32 positions shorten
// the sweep.

import { callClobbers, type Register } from '../registers.ts';
import type { Ranges } from './ranges.ts';

const bankCount = 3;
export const bankOf = (register: Register) => register >> 5;

/** The bits in its bank of a value of `units` registers. */
export const bitsOf = (register: Register, units: number) => ((1 << units) - 1) << (register & 31);

export class Occupancy {
  private readonly masks: number[];
  private readonly summaries: number[];
  /** A multiple of 32. */
  private readonly bankSize: number;

  constructor(positions: number) {
    this.bankSize = (positions + 32) & ~31;
    const size = bankCount * this.bankSize;
    this.masks = new Array<number>(size).fill(0);
    this.summaries = new Array<number>(size / 32).fill(0);
  }

  take(bank: number, bits: number, from: number, to: number): void {
    const { masks, summaries } = this;
    const start = bank * this.bankSize + from;
    const end = bank * this.bankSize + to;
    for (let at = start; at < end; at++) masks[at] |= bits;
    for (let group = start >> 5; group <= (end - 1) >> 5; group++) summaries[group] |= bits;
  }

  takeForCall(position: number): void {
    const { masks, summaries, bankSize } = this;
    for (let bank = 0, at = position; bank < bankCount; bank++, at += bankSize) {
      const bits = bank === 0 ? callClobbers : -1;
      masks[at] |= bits;
      summaries[at >> 5] |= bits;
    }
  }

  release(bank: number, bits: number, from: number, to: number): void {
    const { masks, summaries } = this;
    const start = bank * this.bankSize + from;
    const end = bank * this.bankSize + to;
    for (let at = start; at < end; at++) masks[at] &= ~bits;
    for (let group = start >> 5; group <= (end - 1) >> 5; group++) {
      let summary = 0;
      for (let at = group << 5; at < (group + 1) << 5; at++) summary |= masks[at];
      summaries[group] = summary;
    }
  }

  /** The first position from `from` on at which one of the bits is taken, or else `to`. */
  nextTaken(bank: number, bits: number, from: number, to: number): number {
    const { masks, summaries } = this;
    const base = bank * this.bankSize;
    for (let at = base + from; at < base + to; at++) {
      if ((summaries[at >> 5] & bits) === 0) at |= 31;
      else if ((masks[at] & bits) !== 0) return at - base;
    }
    return to;
  }

  /** The registers taken anywhere in the ranges, or within `margin` positions of them. */
  takenIn(bank: number, ranges: Ranges, margin: number): number {
    let taken = 0;
    for (let at = 0; at < ranges.length; at += 2) {
      const from = Math.max(0, ranges[at] - margin);
      taken = this.takenBetween(
        bank,
        from,
        Math.min(ranges[at + 1] + margin, this.bankSize),
        taken,
      );
    }
    return taken;
  }

  /** The result includes `known`, which need not be looked for. */
  takenBetween(bank: number, from: number, to: number, known = 0): number {
    const { masks, summaries } = this;
    const base = bank * this.bankSize;
    const end = base + to;
    let taken = known;
    for (let at = base + from; at < end; ) {
      const stop = (at | 31) < end ? (at | 31) + 1 : end;
      const summary = summaries[at >> 5];
      if (stop - at === 32) taken |= summary;
      else if ((summary & ~taken) !== 0) for (; at < stop; at++) taken |= masks[at];
      at = stop;
    }
    return taken;
  }
}
