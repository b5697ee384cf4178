// The families of hard cases, and the order in which a campaign takes them.

import { inCohort } from './digits.ts';
import { disguise } from './disguise.ts';
import type { Draw, Scenario } from './draw.ts';
import { type Goal, goals } from './goals.ts';
import * as operands from './operands.ts';
import { solvers } from './solvers/table.ts';
import * as terms from './terms.ts';

function aimed(goal: (draw: Draw) => Goal): Scenario {
  return (draw) => {
    const { random, format, operation } = draw;
    const { shape } = operation;
    const values = solvers[shape](random, format, goal(draw));
    if (shape !== 'fromInteger' && shape !== 'quantize' && random.oneIn(3)) {
      const place = random.below(values.length);
      values[place] = inCohort(random, format, values[place]);
    }
    return disguise(draw, values);
  };
}

function forSums(scenario: Scenario, otherwise: Scenario): Scenario {
  return (draw) => {
    const { shape } = draw.operation;
    return shape === 'sum' || shape === 'fused' || shape === 'compare'
      ? scenario(draw)
      : otherwise(draw);
  };
}

/** A plain sum cannot underflow or be clamped, so it has less to gain from such goals. */
function exceptSums(scenario: Scenario, forPlainSums: Scenario): Scenario {
  return (draw) => (draw.operation.shape === 'sum' ? forPlainSums : scenario)(draw);
}

export interface Family {
  readonly scenario: Scenario;
  /** Its cases in each cycle: enough to turn its dial right round in a default campaign. */
  readonly share: number;
  /** Whether the operands' bits are then made non-canonical, or replaced by random ones. */
  readonly bits?: 'nonCanonical' | 'random';
}

export const families: readonly Family[] = [
  { share: 2, scenario: aimed(goals.rounding) },
  { share: 4, scenario: aimed(goals.sticky) },
  { share: 1, scenario: aimed(goals.allNines) },
  { share: 3, scenario: forSums(terms.alignment, operands.lengths) },
  { share: 2, scenario: aimed(goals.overflow) },
  { share: 2, scenario: aimed(goals.subnormal) },
  { share: 2, scenario: forSums(terms.cancellation, aimed(goals.exact)) },
  { share: 2, scenario: operands.specials },
  { share: 2, scenario: operands.zeros },
  { share: 1, scenario: aimed(goals.leastNormal) },
  { share: 2, scenario: operands.overlapping, bits: 'nonCanonical' },
  { share: 1, scenario: exceptSums(aimed(goals.clamp), terms.carryOut) },
  { share: 1, scenario: forSums(terms.cancellationToZero, aimed(goals.overflow)) },
  { share: 1, scenario: exceptSums(aimed(goals.leastSubnormal), aimed(goals.nearPower)) },
  { share: 1, scenario: aimed(goals.nearPower) },
  { share: 1, scenario: aimed(goals.carryChain) },
  { share: 2, scenario: operands.infinities },
  { share: 1, scenario: operands.everyday },
  { share: 1, scenario: forSums(terms.farApart, aimed(goals.allNines)) },
  { share: 1, scenario: forSums(terms.belowPower, aimed(goals.carryChain)) },
  { share: 1, scenario: exceptSums(aimed(goals.twiceRounded), terms.carryOut) },
  { share: 1, scenario: aimed(goals.fieldCarry) },
  { share: 1, scenario: operands.limits },
  { share: 1, scenario: operands.patterned },
  { share: 1, scenario: aimed(goals.exact) },
  { share: 1, scenario: operands.specials, bits: 'nonCanonical' },
  { share: 1, scenario: operands.everyday, bits: 'random' },
];

/** One cycle: the first case of each family, then the second of those that have one, and so on. */
export const cycle = families
  .flatMap((family) => Array.from({ length: family.share }, (_, repeat) => ({ family, repeat })))
  .sort((a, b) => a.repeat - b.repeat);
