// The families of hard cases, and the order in which a campaign takes them.

import type { Shape } from '../../../simulator/units/semantics.ts';
import { type Operation, operations } from '../operations.ts';
import { inCohort } from './digits.ts';
import type { Draw, Scenario } from './draw.ts';
import { functionScenarios, ofOperands } from './functions.ts';
import { type Goal, goals } from './goals.ts';
import * as operands from './operands.ts';
import { solvers } from './solvers/table.ts';
import * as terms from './terms.ts';
import { varyOrderAndSigns } from './vary.ts';

function solvedFor(goal: (draw: Draw) => Goal): Scenario {
  return (draw) => {
    const { random, format, operation } = draw;
    const shape = operation.shape as Shape;
    const values = solvers[shape](random, format, goal(draw));
    if (shape !== 'fromInteger' && shape !== 'quantize' && random.oneIn(3)) {
      const place = random.below(values.length);
      values[place] = inCohort(random, format, values[place]);
    }
    return varyOrderAndSigns(draw, values);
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
  /** Its cases in each cycle: enough for a default campaign to complete its sweep. */
  readonly share: number;
  /** Whether the operands' bits are then made non-canonical, or replaced by random ones. */
  readonly bits?: 'nonCanonical' | 'random';
}

const arithmetic: readonly Family[] = [
  { share: 2, scenario: solvedFor(goals.rounding) },
  { share: 4, scenario: solvedFor(goals.sticky) },
  { share: 1, scenario: solvedFor(goals.allNines) },
  { share: 3, scenario: forSums(terms.alignment, operands.lengths) },
  { share: 2, scenario: solvedFor(goals.overflow) },
  { share: 2, scenario: solvedFor(goals.subnormal) },
  { share: 2, scenario: forSums(terms.cancellation, solvedFor(goals.exact)) },
  { share: 2, scenario: operands.specials },
  { share: 2, scenario: operands.zeros },
  { share: 1, scenario: solvedFor(goals.leastNormal) },
  { share: 2, scenario: operands.overlapping, bits: 'nonCanonical' },
  { share: 1, scenario: exceptSums(solvedFor(goals.clamp), terms.carryOut) },
  { share: 1, scenario: forSums(terms.cancellationToZero, solvedFor(goals.overflow)) },
  { share: 1, scenario: exceptSums(solvedFor(goals.leastSubnormal), solvedFor(goals.nearPower)) },
  { share: 1, scenario: solvedFor(goals.nearPower) },
  { share: 1, scenario: solvedFor(goals.carryChain) },
  { share: 2, scenario: operands.infinities },
  { share: 1, scenario: operands.everyday },
  { share: 1, scenario: forSums(terms.farApart, solvedFor(goals.allNines)) },
  { share: 1, scenario: forSums(terms.belowPower, solvedFor(goals.carryChain)) },
  { share: 1, scenario: exceptSums(solvedFor(goals.twiceRounded), terms.carryOut) },
  { share: 1, scenario: solvedFor(goals.fieldCarry) },
  { share: 1, scenario: operands.limits },
  { share: 1, scenario: operands.patterned },
  { share: 1, scenario: solvedFor(goals.exact) },
  { share: 1, scenario: operands.specials, bits: 'nonCanonical' },
  { share: 1, scenario: operands.everyday, bits: 'random' },
];

/** What every function is asked, beside the cases of its own. */
const aboutOperands: readonly Family[] = (
  [
    { share: 2, scenario: operands.specials },
    { share: 1, scenario: operands.zeros },
    { share: 2, scenario: operands.everyday },
    { share: 1, scenario: operands.limits },
    { share: 1, scenario: operands.patterned },
    { share: 2, scenario: operands.overlapping, bits: 'nonCanonical' },
    { share: 1, scenario: operands.specials, bits: 'nonCanonical' },
    { share: 1, scenario: operands.everyday, bits: 'random' },
  ] as const
).map((family) => ({ ...family, scenario: ofOperands(family.scenario) }));

export interface Syllabus {
  readonly families: readonly Family[];
  /** The first case of each family, then the second of those that have one, and so on. */
  readonly cycle: readonly { readonly family: Family; readonly repeat: number }[];
}

const syllabus = (families: readonly Family[]): Syllabus => ({
  families,
  cycle: families
    .flatMap((family) => Array.from({ length: family.share }, (_, repeat) => ({ family, repeat })))
    .sort((a, b) => a.repeat - b.repeat),
});

const ofArithmetic = syllabus(arithmetic);

/** A function's own families take about three cases in five. */
const ofFunctions = new Map(
  Object.entries(functionScenarios).map(([shape, scenarios]) => {
    const share = Math.round(16 / scenarios.length) || 1;
    const own = scenarios.map((scenario) => ({ share, scenario }));
    return [shape, syllabus([...own, ...aboutOperands])];
  }),
);

/** A campaign of its own, so that the usual one keeps the cases that each seed has always had. */
const ofSparse = syllabus([{ share: 1, scenario: forSums(terms.sparse, operands.patterned) }]);

const byCode = operations.map(({ shape }) => ofFunctions.get(shape) ?? ofArithmetic);

export function syllabusOf({ code }: Operation, isSparse = false): Syllabus {
  return isSparse && byCode[code] === ofArithmetic ? ofSparse : byCode[code];
}
