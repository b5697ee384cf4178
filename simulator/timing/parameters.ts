// The figures that the timing model works from.

import {
  cacheMissCycles,
  type Timing,
  type TimingClass,
  takenBranchCycles,
  timings,
} from '../../backend/isa/timing.ts';

/** `bytes` and `lineBytes` are powers of two, and so is `ways`. */
export interface CacheParameters {
  readonly bytes: number;
  readonly ways: number;
  readonly lineBytes: number;
  /** The cycles that a miss adds. */
  readonly missCycles: number;
}

export interface TimingParameters {
  readonly classes: Readonly<Record<TimingClass, Pick<Timing, 'latency' | 'pipelined'>>>;
  /** The total cycles of a taken branch, apart from its delay slot. */
  readonly takenBranchCycles: number;
  /** What the delay slot of an untaken branch costs when it is annulled. */
  readonly annulledSlotCycles: number;
  /** How long the FGU takes no instruction after a fused one. */
  readonly fusedBlockCycles: number;
  readonly instructionCache: CacheParameters;
  readonly dataCache: CacheParameters;
}

const classes = Object.entries(timings).map(([name, { latency, pipelined }]) => [
  name,
  { latency, pipelined },
]);

export const defaultTiming: TimingParameters = {
  classes: Object.fromEntries(classes),
  takenBranchCycles,
  annulledSlotCycles: 1,
  fusedBlockCycles: 1,
  instructionCache: { bytes: 16384, ways: 8, lineBytes: 32, missCycles: cacheMissCycles },
  dataCache: { bytes: 8192, ways: 4, lineBytes: 16, missCycles: cacheMissCycles },
};
