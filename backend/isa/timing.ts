// The one table of latencies, for the code generator, listings and the simulator's timing model.

export interface Timing {
  /** Cycles from issue until a dependent instruction can issue. */
  readonly latency: number;
  /** The integer unit, the load-store unit, or the floating-point and graphics unit. */
  readonly unit: 'alu' | 'lsu' | 'fgu';
  /** Whether the strand can issue anything else before it ends. */
  readonly pipelined: boolean;
  /** Measured on the OpenSPARC T2's RTL, published in the thesis, that of our unit, or estimated. */
  readonly origin: 'rtl' | 'thesis' | 'dfpu' | 'estimate';
}

export const timings = {
  integer: { latency: 1, unit: 'alu', pipelined: true, origin: 'rtl' },
  branch: { latency: 1, unit: 'alu', pipelined: true, origin: 'rtl' },
  window: { latency: 9, unit: 'alu', pipelined: false, origin: 'rtl' },
  windowReturn: { latency: 6, unit: 'alu', pipelined: false, origin: 'rtl' },
  /** `%dfsr` is taken to cost what `%gsr` does. */
  stateRead: { latency: 26, unit: 'alu', pipelined: false, origin: 'rtl' },
  pcRead: { latency: 18, unit: 'alu', pipelined: false, origin: 'rtl' },
  stateWrite: { latency: 37, unit: 'alu', pipelined: false, origin: 'rtl' },
  /** Measured for loads and stores of `%fsr`. Traps and barriers are taken to cost the same. */
  state: { latency: 6, unit: 'alu', pipelined: false, origin: 'rtl' },
  load: { latency: 3, unit: 'lsu', pipelined: true, origin: 'rtl' },
  store: { latency: 1, unit: 'lsu', pipelined: true, origin: 'rtl' },
  atomic: { latency: 23, unit: 'lsu', pipelined: false, origin: 'estimate' },
  multiply: { latency: 9, unit: 'fgu', pipelined: false, origin: 'rtl' },
  /** The least that it takes. A quotient of 64 bits takes 43. */
  divide: { latency: 15, unit: 'fgu', pipelined: false, origin: 'rtl' },
  float: { latency: 6, unit: 'fgu', pipelined: true, origin: 'rtl' },
  floatDivideSingle: { latency: 22, unit: 'fgu', pipelined: false, origin: 'rtl' },
  floatDivideDouble: { latency: 36, unit: 'fgu', pipelined: false, origin: 'rtl' },
  /** The T2 leaves binary128 instructions to the operating system. */
  floatQuad: { latency: 500, unit: 'fgu', pipelined: false, origin: 'estimate' },
  decimal: { latency: 6, unit: 'fgu', pipelined: true, origin: 'thesis' },
  decimalMultiply: { latency: 6, unit: 'fgu', pipelined: true, origin: 'thesis' },
  /** No FGU instruction may issue in the cycle after one of these. */
  decimalFused: { latency: 6, unit: 'fgu', pipelined: true, origin: 'thesis' },
  decimalDivide: { latency: 44, unit: 'fgu', pipelined: false, origin: 'dfpu' },
  decimalCompare: { latency: 6, unit: 'fgu', pipelined: true, origin: 'dfpu' },
  decimalQuantize: { latency: 6, unit: 'fgu', pipelined: true, origin: 'dfpu' },
  decimalConvert: { latency: 15, unit: 'fgu', pipelined: false, origin: 'dfpu' },
  decimalQuad: { latency: 7, unit: 'fgu', pipelined: true, origin: 'dfpu' },
  decimalQuadCompare: { latency: 7, unit: 'fgu', pipelined: true, origin: 'dfpu' },
  decimalQuadMultiply: { latency: 7, unit: 'fgu', pipelined: true, origin: 'dfpu' },
  decimalQuadDivide: { latency: 80, unit: 'fgu', pipelined: false, origin: 'dfpu' },
} as const satisfies Record<string, Timing>;

export type TimingClass = keyof typeof timings;

/** The figures that `pipeline.ts` works from. */
export interface PipelineParameters {
  readonly classes: Readonly<Record<TimingClass, Pick<Timing, 'latency' | 'pipelined'>>>;
  /** From a taken branch to its target, or one more if the fetch unit is busy. */
  readonly takenBranchCycles: number;
  /** What the delay slot of an untaken branch costs when it is annulled. */
  readonly annulledSlotCycles: number;
  /** How long the FGU takes no instruction after a fused one. */
  readonly fusedBlockCycles: number;
  /** The idle cycles that `save`, `restore`, `return` and `flushw` need before them. */
  readonly windowGapCycles: number;
  /** How long a load holds the strand when it takes its value from the store buffer. */
  readonly forwardingCycles: number;
}

const classes = Object.entries(timings).map(([name, { latency, pipelined }]) => [
  name,
  { latency, pipelined },
]);

export const defaultPipeline: PipelineParameters = {
  classes: Object.fromEntries(classes),
  takenBranchCycles: 6,
  annulledSlotCycles: 1,
  fusedBlockCycles: 1,
  windowGapCycles: 2,
  forwardingCycles: 9,
};

/** An extension's instruction has a class of its own, whose name marks it as decimal. */
export function addTimingClass(mnemonic: string, latency: number, pipelined: boolean): TimingClass {
  const name = `decimal_${mnemonic}`;
  Object.assign(timings, { [name]: { latency, unit: 'fgu', pipelined, origin: 'estimate' } });
  Object.assign(defaultPipeline.classes, { [name]: { latency, pipelined } });
  return name as TimingClass;
}

export const { takenBranchCycles, forwardingCycles } = defaultPipeline;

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

export const defaultStoreBuffer: StoreBufferParameters = {
  entries: 8,
  acknowledgeCycles: 20,
  sendCycles: 4,
  reloadCycles: 21,
};

export const defaultDivision: DivisionParameters = { setupCycles: 11, bitsPerCycle: 2 };

export const divisionCycles = (
  { setupCycles, bitsPerCycle }: DivisionParameters,
  quotientBits: number,
) => bitsPerCycle && setupCycles + Math.floor(Math.max(0, quotientBits) / bitsPerCycle);
