// The figures that the timing model works from: the pipeline's, and those that depend on data.

import {
  type DivisionParameters,
  defaultDivision,
  defaultPipeline,
  defaultStoreBuffer,
  type PipelineParameters,
  type StoreBufferParameters,
} from '../../backend/isa/timing.ts';

/** `bytes` and `lineBytes` are powers of two, and so is `ways`. */
export interface CacheParameters {
  readonly bytes: number;
  readonly ways: number;
  readonly lineBytes: number;
  /** The cycles that a miss adds. */
  readonly missCycles: number;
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
  division: defaultDivision,
  windows: { count: 8, spillCycles: 110, fillCycles: 75 },
  storeBuffer: defaultStoreBuffer,
  instructionCache: { bytes: 16384, ways: 8, lineBytes: 32, missCycles },
  dataCache: { bytes: 8192, ways: 4, lineBytes: 16, missCycles },
};

/** From a store's issue to the store buffer, which is how much longer its entry stays taken. */
export const storeStages = 4;
/** Stores overlap only within a line of the second-level cache. */
export const storeLineShift = 6;

export const restorableLimit = ({ windows }: TimingParameters) => windows.count - 2;
