// The one table of latencies, for the scheduler and the simulator's timing model.

export interface Timing {
  /** Cycles from issue until a dependent instruction can issue. */
  readonly latency: number;
  /** The integer unit, the load-store unit, or the floating-point and graphics unit. */
  readonly unit: 'alu' | 'lsu' | 'fgu';
  /** Whether another of its class can start before it ends. */
  readonly pipelined: boolean;
  readonly origin: 'rtl' | 'thesis' | 'gcc' | 'estimate';
}

export const timings = {
  integer: { latency: 1, unit: 'alu', pipelined: true, origin: 'gcc' },
  branch: { latency: 1, unit: 'alu', pipelined: true, origin: 'estimate' },
  window: { latency: 9, unit: 'alu', pipelined: false, origin: 'rtl' },
  stateRead: { latency: 26, unit: 'alu', pipelined: false, origin: 'rtl' },
  stateWrite: { latency: 37, unit: 'alu', pipelined: false, origin: 'rtl' },
  state: { latency: 6, unit: 'alu', pipelined: false, origin: 'estimate' },
  load: { latency: 3, unit: 'lsu', pipelined: true, origin: 'gcc' },
  store: { latency: 1, unit: 'lsu', pipelined: true, origin: 'gcc' },
  atomic: { latency: 23, unit: 'lsu', pipelined: false, origin: 'estimate' },
  multiply: { latency: 9, unit: 'fgu', pipelined: false, origin: 'rtl' },
  /** The middle of 12 to 41, which depends on the operands. */
  divide: { latency: 26, unit: 'fgu', pipelined: false, origin: 'gcc' },
  float: { latency: 6, unit: 'fgu', pipelined: true, origin: 'thesis' },
  floatDivideSingle: { latency: 23, unit: 'fgu', pipelined: false, origin: 'rtl' },
  floatDivideDouble: { latency: 36, unit: 'fgu', pipelined: false, origin: 'rtl' },
  /** The T2 leaves binary128 instructions to the operating system. */
  floatQuad: { latency: 500, unit: 'fgu', pipelined: false, origin: 'estimate' },
  decimal: { latency: 6, unit: 'fgu', pipelined: true, origin: 'thesis' },
  decimalMultiply: { latency: 6, unit: 'fgu', pipelined: true, origin: 'thesis' },
  /** No FGU instruction may issue in the cycle after one of these. */
  decimalFused: { latency: 6, unit: 'fgu', pipelined: true, origin: 'thesis' },
  decimalDivide: { latency: 40, unit: 'fgu', pipelined: false, origin: 'estimate' },
  decimalCompare: { latency: 6, unit: 'fgu', pipelined: true, origin: 'estimate' },
  decimalQuantize: { latency: 6, unit: 'fgu', pipelined: true, origin: 'estimate' },
  decimalConvert: { latency: 12, unit: 'fgu', pipelined: true, origin: 'estimate' },
  decimalQuad: { latency: 12, unit: 'fgu', pipelined: true, origin: 'estimate' },
  decimalQuadCompare: { latency: 6, unit: 'fgu', pipelined: true, origin: 'estimate' },
  decimalQuadMultiply: { latency: 24, unit: 'fgu', pipelined: false, origin: 'estimate' },
  decimalQuadDivide: { latency: 80, unit: 'fgu', pipelined: false, origin: 'estimate' },
} as const satisfies Record<string, Timing>;

export type TimingClass = keyof typeof timings;

/** Estimates of what a taken branch and a first-level cache miss cost in all. */
export const takenBranchCycles = 6;
export const cacheMissCycles = 23;
