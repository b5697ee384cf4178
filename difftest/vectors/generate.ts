// Case number `index` of a campaign is a function of the plan and that number alone. Consecutive
// cases step through the operations, then the rounding modes, then the families of hard cases.

import { type DecimalNumber, finite, Rounding } from '../../runtime/decimal/core.ts';
import { type Draw, type Scenario, Sweep } from './directed/draw.ts';
import { anyOperand, nonCanonical } from './directed/noncanonical.ts';
import { syllabusOf } from './directed/scenarios.ts';
import { binaryRoundings } from './functions.ts';
import { inEncoding, type Operation } from './operations.ts';
import { Random } from './random.ts';
import { recoded, type Vector, vectorOfBits, vectorOfValues } from './vector.ts';

export interface VectorPlan {
  readonly operations: readonly Operation[];
  readonly roundings: readonly Rounding[];
  readonly seed: number;
  /** Random bit patterns instead of directed cases. */
  readonly uniform?: boolean;
  /** Sums of terms that are mostly zeros, instead of the usual families. */
  readonly sparse?: boolean;
}

/** The size of a campaign unless the user gives one: so many for each operation, up to a limit. */
export const defaultShare = 40_000;
export const defaultLimit = 1_000_000;
export const defaultCount = (operations: number) =>
  Math.min(defaultShare * operations, defaultLimit);

/** After this many misses, a corner is taken to be out of reach, and others are tried. */
const attemptLimit = 4;

/** The offset between the modes' sweeps, so that each covers other combinations first. */
const modeStride = 577;

function areOperands({ inputs }: Operation, values: DecimalNumber[]): boolean {
  for (let place = 0; place < values.length; place++) {
    if (!inputs[place].holds(values[place])) return false;
  }
  return true;
}

function operandsFrom(scenario: Scenario, draw: Draw): DecimalNumber[] {
  const { operation, random, sweep } = draw;
  for (let attempt = 0; ; attempt++) {
    sweep.reset();
    const tried =
      attempt < attemptLimit ? scenario : random.pick(syllabusOf(operation).families).scenario;
    const values = tried(draw);
    if (!areOperands(operation, values)) continue;
    if (operation.shape !== 'fromInteger') return values;
    return values.map((x) => finite(x.negative && x.coefficient !== 0n, x.coefficient, 0));
  }
}

function caseOf(operation: Operation, plan: VectorPlan, index: number): Vector {
  const { operations, roundings, seed } = plan;
  const random = new Random(seed, index);
  const step = Math.floor(index / operations.length);
  const mode = roundings[step % roundings.length];
  const lacksMode = operation.shape === 'toBinary' && binaryRoundings[mode] === undefined;
  const rounding = lacksMode ? Rounding.tiesToEven : mode;
  const round = Math.floor(step / roundings.length);
  const { cycle } = syllabusOf(operation, plan.sparse);
  const { family, repeat } = cycle[round % cycle.length];
  if (plan.uniform || family.bits === 'random') {
    const operands = operation.inputs.map((domain) => anyOperand(random, domain, operation.format));
    return vectorOfBits({ operation, rounding, operands }, index);
  }
  const turn = Math.floor(round / cycle.length) * family.share + repeat + mode * modeStride;
  const draw = { operation, format: operation.format, random, sweep: new Sweep(turn, seed) };
  const values = operandsFrom(family.scenario, draw);
  // A binary operand is only the nearest to the value that was drawn.
  if (family.bits === undefined && operation.shape !== 'fromBinary') {
    return vectorOfValues(operation, rounding, values, index);
  }
  const canonical = values.map((x, place) => operation.inputs[place].encode(x));
  const operands = family.bits ? nonCanonical(draw, canonical) : canonical;
  return vectorOfBits({ operation, rounding, operands }, index);
}

export function generate(plan: VectorPlan, index: number): Vector {
  const operation = plan.operations[index % plan.operations.length];
  if (operation.encoding !== 'text') return caseOf(operation, plan, index);
  return recoded(caseOf(inEncoding(operation, 'dpd'), plan, index), 'text');
}

export function* generateRange(plan: VectorPlan, start: number, end: number): Generator<Vector> {
  for (let index = start; index < end; index++) yield generate(plan, index);
}
