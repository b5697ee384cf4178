// A strand's store buffer, under the rules that `timing/store-buffer.ts` has for one alone.

import { storeLineShift, storeStages, type TimingParameters } from '../timing/parameters.ts';

interface Entry {
  readonly start: number;
  readonly end: number;
  readonly sentAt: number;
}

export class StoreBuffer {
  private readonly parameters: TimingParameters;
  /** The oldest comes first. */
  private readonly entries: Entry[];

  constructor(parameters: TimingParameters) {
    const unused = { start: 0, end: 0, sentAt: -(2 ** 32) };
    this.parameters = parameters;
    this.entries = new Array(parameters.storeBuffer.entries).fill(unused);
  }

  /** When one entry is free, or all are. */
  freeAt(all: boolean): number {
    const { sentAt } = this.entries[all ? this.entries.length - 1 : 0];
    return sentAt + this.parameters.storeBuffer.acknowledgeCycles + storeStages;
  }

  add(start: number, size: number, cycle: number): void {
    const { acknowledgeCycles, sendCycles } = this.parameters.storeBuffer;
    const newest = this.entries[this.entries.length - 1];
    const isSameLine = newest.start >>> storeLineShift === start >>> storeLineShift;
    const sentAt = Math.max(cycle, newest.sentAt + (isSameLine ? sendCycles : acknowledgeCycles));
    this.entries.shift();
    this.entries.push({ start, end: start + size, sentAt });
  }

  /** How long a load holds the strand, if it overlaps a store that is in the buffer. */
  search(start: number, size: number, cycle: number): number | undefined {
    const { acknowledgeCycles, sendCycles, reloadCycles } = this.parameters.storeBuffer;
    const end = start + size;
    let newest: Entry | undefined;
    let hits = 0;
    for (const entry of this.entries) {
      if (entry.start >= end || entry.end <= start) continue;
      if (entry.sentAt + acknowledgeCycles <= cycle) continue;
      newest = entry;
      hits++;
    }
    if (!newest) return undefined;
    const isWhole = hits === 1 && newest.start <= start && newest.end >= end;
    if (isWhole) return this.parameters.forwardingCycles;
    return Math.max(0, newest.sentAt + sendCycles - cycle) + reloadCycles;
  }
}
