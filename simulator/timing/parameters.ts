// The figures that the timing model works from: the pipeline's, and those that depend on data.

import { defaultPipeline, type PipelineParameters } from '../../backend/isa/timing.ts';

/** `bytes` and `lineBytes` are powers of two, and so is `ways`. */
export interface CacheParameters {
  readonly bytes: number;
  readonly ways: number;
  readonly lineBytes: number;
  /** The cycles that a miss adds. */
  readonly missCycles: number;
}

export interface StoreBufferParameters {
  /** A power of two. */
  readonly entries: number;
  /** From sending a store to the second-level cache until that has acknowledged it. */
  readonly acknowledgeCycles: number;
  /** From sending a store to sending the next, if that is to the same line and so need not wait. */
  readonly sendCycles: number;
  /** What a load takes that the buffer cannot serve, once the stores that it overlaps are sent. */
  readonly reloadCycles: number;
}

/** An integer division takes this long, but no less than its class's latency. */
export interface DivisionParameters {
  readonly setupCycles: number;
  /** Of the quotient. With 0, the operands make no difference. */
  readonly bitsPerCycle: number;
}

export interface WindowParameters {
  /** Two of them are not for a program's nested calls. */
  readonly count: number;
  readonly spillCycles: number;
  readonly fillCycles: number;
}

export interface TimingParameters extends PipelineParameters {
  readonly division: DivisionParameters;
  readonly windows: WindowParameters;
  readonly storeBuffer: StoreBufferParameters;
  readonly instructionCache: CacheParameters;
  readonly dataCache: CacheParameters;
}

const missCycles = 23;

export const defaultTiming: TimingParameters = {
  ...defaultPipeline,
  division: { setupCycles: 11, bitsPerCycle: 2 },
  windows: { count: 8, spillCycles: 110, fillCycles: 75 },
  storeBuffer: { entries: 8, acknowledgeCycles: 20, sendCycles: 4, reloadCycles: 21 },
  instructionCache: { bytes: 16384, ways: 8, lineBytes: 32, missCycles },
  dataCache: { bytes: 8192, ways: 4, lineBytes: 16, missCycles },
};

/** From a store's issue to the store buffer, which is how much longer its entry stays taken. */
export const storeStages = 4;
/** Stores overlap only within a line of the second-level cache. */
export const storeLineShift = 6;

export const restorableLimit = ({ windows }: TimingParameters) => windows.count - 2;

/** How long a load holds the strand if it misses the data cache. */
export const loadMissCycles = ({ classes, dataCache }: TimingParameters) =>
  dataCache.missCycles && classes.load.latency + dataCache.missCycles;
