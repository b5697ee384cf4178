// Case number `index` of a campaign is a function of the plan and that number alone. Consecutive
// cases step through the operations, then the rounding modes, then the scenarios.

import {
  type DecimalNumber,
  finite,
  fits,
  type Rounding,
  truncate,
} from '../../runtime/decimal/core.ts';
import { anyBits, nonCanonical } from './directed/noncanonical.ts';
import { type Scenario, scenarios, specials } from './directed/scenarios.ts';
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

/** The size of a campaign, unless the user gives one. */
export const defaultCount = 200_000;

/** After this many misses, a scenario is taken to be out of reach, and others are tried. */
const patience = 5;

function isOperand({ format, operandType }: Operation, x: DecimalNumber): boolean {
  if (operandType === 'decimal') return x.coefficient >= 0n && fits(format, x);
  if (x.kind !== 'finite' || x.exponent !== 0) return false;
  return BigInt.asIntN(64, truncate(x)) === truncate(x);
}

function draw(random: Random, operation: Operation, scenario: Scenario, turn: number) {
  for (let attempt = 0; ; attempt++) {
    const values = (attempt < patience ? scenario : random.pick(scenarios))(
      random,
      operation,
      turn,
    );
    if (!values.every((x) => isOperand(operation, x))) continue;
    if (operation.operandType === 'decimal') return values;
    return values.map((x) => finite(x.negative && x.coefficient !== 0n, x.coefficient, 0));
  }
}

export function generate(plan: Plan, index: number): Vector {
  const random = new Random(plan.seed, index);
  const { operations, roundings } = plan;
  const operation = operations[index % operations.length];
  const step = Math.floor(index / operations.length);
  const rounding = roundings[step % roundings.length];
  const round = Math.floor(step / roundings.length);
  const slot = round % (scenarios.length + 1);
  const turn =
    Math.floor(round / (scenarios.length + 1)) * roundings.length + (step % roundings.length);
  const isNonCanonical = slot === scenarios.length;
  const scenario = scenarios[slot] ?? (random.oneIn(3) ? specials : random.pick(scenarios));
  const values = plan.uniform ? undefined : draw(random, operation, scenario, turn);
  const { format, operandType, arity } = operation;
  if (!values) {
    const width = widthOf(format, operandType);
    const operands = Array.from({ length: arity }, () => anyBits(random, width));
    return vectorOfBits({ operation, rounding, operands }, index);
  }
  const vector = vectorOfValues(operation, rounding, values, index);
  if (!isNonCanonical || operandType !== 'decimal') return vector;
  const which = random.between(1, 2 ** arity - 1);
  const operands = vector.operands.map((bits, place) =>
    (which >> place) & 1 ? nonCanonical(random, format, bits) : bits,
  );
  return vectorOfBits({ operation, rounding, operands }, index);
}

export function* generateRange(plan: Plan, start: number, end: number): Generator<Vector> {
  for (let index = start; index < end; index++) yield generate(plan, index);
}
