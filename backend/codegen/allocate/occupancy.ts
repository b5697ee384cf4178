// Which registers are taken at each position.
//
// Registers form three banks of 32, and each position has a mask for each bank, so that one sweep
// of a lifetime finds every register that is free for it. Masks that sum up 32 positions shorten
// the sweep.

import type { Register } from '../registers.ts';
import type { Ranges } from './ranges.ts';

export const bankCount = 3;
export const bankOf = (register: Register) => register >> 5;

/** The bits in its bank of a value of `units` registers. */
export const bitsOf = (register: Register, units: number) => ((1 << units) - 1) << (register & 31);

export class Occupancy {
  private readonly masks: Int32Array;
  private readonly summaries: Int32Array;
  /** A multiple of 32. */
  private readonly bankSize: number;

  constructor(positions: number) {
    this.bankSize = (positions + 32) & ~31;
    const size = bankCount * this.bankSize;
    const memory = new Int32Array(size + size / 32);
    this.masks = memory.subarray(0, size);
    this.summaries = memory.subarray(size);
  }

  take(bank: number, bits: number, from: number, to: number): void {
    const { masks, summaries } = this;
    const start = bank * this.bankSize + from;
    const end = bank * this.bankSize + to;
    for (let at = start; at < end; at++) masks[at] |= bits;
    for (let group = start >> 5; group <= (end - 1) >> 5; group++) summaries[group] |= bits;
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

  takenAt(bank: number, position: number): number {
    return this.masks[bank * this.bankSize + position];
  }

  /** The registers taken anywhere in the ranges, or within `margin` positions of them. */
  takenIn(bank: number, ranges: Ranges, margin = 0): number {
    const { masks, summaries, bankSize } = this;
    let taken = 0;
    for (let index = 0; index < ranges.length; index += 2) {
      let at = bank * bankSize + Math.max(0, ranges[index] - margin);
      const end = bank * bankSize + Math.min(bankSize, ranges[index + 1] + margin);
      while (at < end && (at & 31) !== 0) taken |= masks[at++];
      for (; at + 32 <= end; at += 32) taken |= summaries[at >> 5];
      while (at < end) taken |= masks[at++];
    }
    return taken;
  }
}
