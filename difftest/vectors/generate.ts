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
import { Dial, type Draw, type Scenario } from './directed/draw.ts';
import { anyBits, nonCanonical } from './directed/noncanonical.ts';
import { cycle, families } from './directed/scenarios.ts';
import { type Operation, widthOf } from './operations.ts';
import { Random } from './random.ts';
import { type Vector, vectorOfBits, vectorOfValues } from './vector.ts';

export interface Plan {
  readonly operations: readonly Operation[];
  readonly roundings: readonly Rounding[];
  readonly seed: number;
  /** Random bit patterns instead of directed cases. */
  readonly uniform?: boolean;
}

/** The size of a campaign for each of its operations, unless the user gives one. */
export const defaultShare = 40_000;

/** After this many misses, a corner is taken to be out of reach, and others are tried. */
const patience = 4;

/** Sets the modes' dials apart, so that together they cover more than each can alone. */
const modeStride = 577;

function isOperand({ format, operandType }: Operation, x: DecimalNumber): boolean {
  if (operandType === 'decimal') return x.coefficient >= 0n && fits(format, x);
  if (x.kind !== 'finite' || x.exponent !== 0) return false;
  return BigInt.asIntN(64, truncate(x)) === truncate(x);
}

function operandsFrom(scenario: Scenario, newDraw: () => Draw): [DecimalNumber[], Draw] {
  for (let attempt = 0; ; attempt++) {
    const draw = newDraw();
    const { operation, random } = draw;
    const values = (attempt < patience ? scenario : random.pick(families).scenario)(draw);
    if (!values.every((x) => isOperand(operation, x))) continue;
    if (operation.operandType === 'decimal') return [values, draw];
    return [values.map((x) => finite(x.negative && x.coefficient !== 0n, x.coefficient, 0)), draw];
  }
}

export function generate(plan: Plan, index: number): Vector {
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
  const newDraw = () => ({ operation, format, random, dial: new Dial(turn, seed) });
  const [values, draw] = operandsFrom(family.scenario, newDraw);
  if (family.bits === undefined || operandType !== 'decimal') {
    return vectorOfValues(operation, rounding, values, index);
  }
  const canonical = values.map((x) => encode(format, 'dpd', x));
  return vectorOfBits({ operation, rounding, operands: nonCanonical(draw, canonical) }, index);
}

export function* generateRange(plan: Plan, start: number, end: number): Generator<Vector> {
  for (let index = start; index < end; index++) yield generate(plan, index);
}
