// Case number `index` of a campaign is a function of the plan and that number alone. Consecutive
// cases step through the operations, then the rounding modes, then the families of hard cases.

import {
  type DecimalNumber,
  encode,
  finite,
  fits,
  type Rounding,
  truncate,
} from '../../runtime/decimal/core.ts';
import { type Draw, type Scenario, Sweep } from './directed/draw.ts';
import { anyBits, nonCanonical } from './directed/noncanonical.ts';
import { cycle, families } from './directed/scenarios.ts';
import { type Operation, widthOf } from './operations.ts';
import { Random } from './random.ts';
import { type Vector, vectorOfBits, vectorOfValues } from './vector.ts';

export interface VectorPlan {
  readonly operations: readonly Operation[];
  readonly roundings: readonly Rounding[];
  readonly seed: number;
  /** Random bit patterns instead of directed cases. */
  readonly uniform?: boolean;
}

/** The size of a campaign for each of its operations, unless the user gives one. */
export const defaultShare = 40_000;

/** After this many misses, a corner is taken to be out of reach, and others are tried. */
const attemptLimit = 4;

/** The offset between the modes' sweeps, so that each covers other combinations first. */
const modeStride = 577;

function areOperands({ format, operandType }: Operation, values: DecimalNumber[]): boolean {
  for (const x of values) {
    const isHeld =
      operandType === 'decimal'
        ? x.coefficient >= 0n && fits(format, x)
        : x.kind === 'finite' && x.exponent === 0 && BigInt.asIntN(64, truncate(x)) === truncate(x);
    if (!isHeld) return false;
  }
  return true;
}

function operandsFrom(scenario: Scenario, draw: Draw): DecimalNumber[] {
  const { operation, random, sweep } = draw;
  for (let attempt = 0; ; attempt++) {
    sweep.reset();
    const values = (attempt < attemptLimit ? scenario : random.pick(families).scenario)(draw);
    if (!areOperands(operation, values)) continue;
    if (operation.operandType === 'decimal') return values;
    return values.map((x) => finite(x.negative && x.coefficient !== 0n, x.coefficient, 0));
  }
}

export function generate(plan: VectorPlan, index: number): Vector {
  const { operations, roundings, seed } = plan;
  const random = new Random(seed, index);
  const operation = operations[index % operations.length];
  const { format, operandType, arity } = operation;
  const step = Math.floor(index / operations.length);
  const rounding = roundings[step % roundings.length];
  const round = Math.floor(step / roundings.length);
  const { family, repeat } = cycle[round % cycle.length];
  if (plan.uniform || family.bits === 'random') {
    const width = widthOf(format, operandType);
    const operands = Array.from({ length: arity }, () => anyBits(random, width));
    return vectorOfBits({ operation, rounding, operands }, index);
  }
  const turn = Math.floor(round / cycle.length) * family.share + repeat + rounding * modeStride;
  const draw = { operation, format, random, sweep: new Sweep(turn, seed) };
  const values = operandsFrom(family.scenario, draw);
  if (family.bits === undefined || operandType !== 'decimal') {
    return vectorOfValues(operation, rounding, values, index);
  }
  const canonical = values.map((x) => encode(format, 'dpd', x));
  return vectorOfBits({ operation, rounding, operands: nonCanonical(draw, canonical) }, index);
}

export function* generateRange(plan: VectorPlan, start: number, end: number): Generator<Vector> {
  for (let index = start; index < end; index++) yield generate(plan, index);
}
