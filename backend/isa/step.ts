// What the pipeline needs to know of one instruction: what it waits for, when its results come, and
// how long it holds the strand.

import { annulBit, registerIn } from './fields.ts';
import { stateRegisters } from './registers.ts';
import { isFloat, isFloatCodes, resources, resourcesOf } from './resources.ts';
import type { Row, Slot } from './row.ts';
import { type PipelineParameters, type Timing, type TimingClass, timings } from './timing.ts';

/**
 * Why an instruction took more than its one cycle. The first four are waits for the result of a
 * load, or of integer, binary or decimal arithmetic.
 */
export const stallCauses = [
  'load',
  'integer',
  'binary',
  'decimal',
  'fused',
  'branch',
  'fetch',
  'window',
  'store',
  'instructionCache',
  'dataCache',
] as const;
export type StallCause = (typeof stallCauses)[number];

/** Interlocks that are waited for as a register is, and are numbered after the registers. */
export const interlocks = {
  /** The cycle after a fused instruction, in which the FGU takes nothing. */
  fused: resources.gsr + 1,
  /** No bypass converts between widths, so any source waits for every result of the other width. */
  singleResult: resources.gsr + 2,
  doubleResult: resources.gsr + 3,
  /** A load or store of %fsr waits until the FGU is empty. */
  fguEmpty: resources.gsr + 4,
};

export interface Result {
  readonly resource: number;
  readonly latency: number;
  readonly cause: StallCause;
}

export interface Step {
  readonly timing: TimingClass;
  readonly unit: Timing['unit'];
  readonly needs: readonly number[];
  /** Floating-point registers that it loads, which must not overtake the FGU's writes to them. */
  readonly overwrites: readonly number[];
  /** Only those that the next instruction could not have at once. */
  readonly results: readonly Result[];
  /** From its issue to the next instruction's, at the least. */
  readonly hold: number;
  /** What to blame for that. */
  readonly cause: StallCause;
  /** Whether it is a 32-bit division, which takes one more cycle to check for overflow. */
  readonly saturates: boolean;
  readonly window: 'save' | 'restore' | 'flush' | undefined;
  /** Whether it waits for a free entry in the store buffer, or for all of them. */
  readonly stores: 'room' | 'empty' | undefined;
  readonly isTransfer: boolean;
  /** Whether it is a transfer whose delay slot can run. */
  readonly hasSlot: boolean;
}

const windowUses: Readonly<Record<string, Step['window']>> = {
  save: 'save',
  restore: 'restore',
  return: 'restore',
  flushw: 'flush',
};

/** The stages between the bypass of a result and its arrival in the register file. */
const writeBackCycles = 2;

function classOf(word: number, row: Row): TimingClass {
  const readsPc = row.name === 'rd' && registerIn(word, row.slots[0]) === stateRegisters.pc;
  return readsPc ? 'pcRead' : row.timing;
}

function causeOf(timing: TimingClass): StallCause {
  if (timing.startsWith('decimal')) return 'decimal';
  if (timing.startsWith('float')) return 'binary';
  if (timing.startsWith('window')) return 'window';
  if (timing === 'branch') return 'branch';
  return timings[timing].unit === 'lsu' ? 'load' : 'integer';
}

function storesOf({ name, timing, writes, slots }: Row): Step['stores'] {
  if (timing === 'atomic' || name === 'membar' || name === 'flush') return 'empty';
  const hasAddress = slots.some(({ kind }) => kind === 'address' || kind === 'alternateAddress');
  return hasAddress && writes.includes('memory') ? 'room' : undefined;
}

const isWide = ({ kind }: Slot) => kind === 'double' || kind === 'quad';
const isSingle = ({ kind }: Slot) => kind === 'single';

/** A conditional move writes or does not, so it has no need of its destination's old value. */
function needsOf(word: number, row: Row): number[] {
  const isMove = row.condition !== undefined;
  const sources = row.slots.filter(({ role }) => (isMove ? role === 'read' : role !== 'write'));
  const needs = resourcesOf(word, { ...row, slots: sources }, 'reads');
  if (timings[row.timing].unit === 'fgu') needs.push(interlocks.fused);
  if (sources.some(isWide)) needs.push(interlocks.singleResult);
  if (sources.some(isSingle)) needs.push(interlocks.doubleResult);
  if (row.slots.some(({ kind }) => kind === 'fsr')) needs.push(interlocks.fguEmpty);
  return needs;
}

function resultsOf(word: number, row: Row, parameters: PipelineParameters): Result[] {
  const { classes, fusedBlockCycles } = parameters;
  const { timing, slots } = row;
  const { latency } = classes[timing];
  const isLoad = timing === 'load';
  const results: Result[] = [];
  const add = (resource: number, cycles: number, cause = causeOf(timing)) =>
    results.push({ resource, latency: cycles, cause });
  // The FGU reads its operands a stage later than the integer unit, and sends codes a stage early.
  const written = resourcesOf(word, row, 'writes');
  for (const resource of written) {
    add(resource, (isLoad ? isFloat(resource) : isFloatCodes(resource)) ? latency - 1 : latency);
  }
  const inFile = (isLoad ? classes.load : classes.float).latency + writeBackCycles;
  const destinations = slots.filter(({ role }) => role !== 'read');
  if (destinations.some(isSingle)) add(interlocks.singleResult, inFile);
  if (destinations.some(isWide) || written.some(isFloatCodes)) {
    if (timing !== 'state') add(interlocks.doubleResult, inFile);
  }
  const storesFloat = timing === 'store' && slots.some((slot) => isSingle(slot) || isWide(slot));
  if (timings[timing].unit === 'fgu') add(interlocks.fguEmpty, inFile);
  if (storesFloat) add(interlocks.fguEmpty, inFile, 'binary');
  if (timing === 'decimalFused') add(interlocks.fused, 1 + fusedBlockCycles, 'fused');
  return results;
}

export function stepOf(word: number, row: Row, parameters: PipelineParameters): Step {
  const timing = classOf(word, row);
  const { latency, pipelined } = parameters.classes[timing];
  // After `call` or `jmpl` the strand waits until the transfer has redirected the fetch unit.
  const isJump = row.name === 'call' || row.name === 'jmpl';
  const hold = Math.max(pipelined ? 1 : latency, isJump ? parameters.takenBranchCycles - 2 : 1);
  const isUnconditional = row.condition !== undefined && (row.condition & 7) === 0;
  const skipsSlot = isUnconditional && row.hints !== undefined && (word & annulBit) !== 0;
  const results = resultsOf(word, timing === row.timing ? row : { ...row, timing }, parameters);
  return {
    timing,
    unit: timings[timing].unit,
    needs: needsOf(word, row),
    overwrites: timing === 'load' ? resourcesOf(word, row, 'writes').filter(isFloat) : [],
    results: results.filter((result) => result.latency > hold),
    hold,
    cause: causeOf(timing),
    saturates: timing === 'divide' && row.reads.includes('y'),
    window: windowUses[row.name],
    stores: storesOf(row),
    isTransfer: row.delayed,
    hasSlot: row.delayed && !skipsSlot,
  };
}
