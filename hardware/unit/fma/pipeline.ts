// The fused multiply-add, in six steps of about equal delay. A stage holds one step or two.

import { digitField } from '../../blocks/bcd.ts';
import { equals } from '../../blocks/bus.ts';
import { and, mux, not, or, xor } from '../../netlist/gates.ts';
import type { Bit, Bus } from '../../netlist/model.ts';
import { block, delayed, named, type Ports } from '../../netlist/modules.ts';
import type { Design, Iterated, Request } from '../design.ts';
import { unpack } from '../dpd.ts';
import { decodeOperation } from '../instructions.ts';
import { addAndRound, decideRounding, normalise, roundingDirection } from './add-round.ts';
import { anticipate, recode } from './anticipator.ts';
import { partialProducts, prepareFactors } from './multiplier.ts';
import { routeOperands } from './operands.ts';
import { pack, resultExponents } from './pack.ts';
import { specialResult } from './special.ts';
import { type FusedDesign, mergeAddend, reduceProducts } from './tree.ts';
import {
  alignAddend,
  complementAddend,
  exponentFloor,
  planAlignment,
  shiftLimit,
  windowOf,
} from './window.ts';

export type Stages = 3 | 6;

export type PipelineInputs = Iterated & {
  /** The request at the ports, and one that has waited for an iterative block. */
  readonly live: Request;
  readonly held: Request;
  readonly takesHeld: Bit;
  readonly c: Bus;
};

/** How many rows the tree leaves for the third step, which balances it with the second. */
const rowsLeft = ({ format }: Design): number => (format.width === 64 ? 5 : 7);

function decode(design: Design, { live, held, takesHeld, ...inputs }: PipelineInputs) {
  const { format } = design;
  const field = (name: keyof Request) => named(name, mux(takesHeld, held[name], live[name]));
  const op = decodeOperation(field('op'), design.instructions);
  const [a, b, c] = [field('a'), field('b'), inputs.c].map((bits) => unpack(format, bits));
  const { quotient, converted, integer } = inputs;
  const routed = routeOperands(design, { op, a, b, c, quotient, converted });
  const { addend, productSign, addendSign, placement } = routed;
  return {
    factors: prepareFactors(design, routed.multiplicand, routed.multiplier),
    addend,
    sticky: routed.sticky,
    placement: { ...placement, ...shiftLimit(design, addend, placement.addendExponent) },
    control: {
      round: field('round'),
      productSign,
      subtracts: xor(productSign, addendSign),
      negates: op.negates,
      compares: op.compares,
      quantizes: op.quantizes,
      special: specialResult(format.width, { op, a, b, c, productSign, addendSign, integer }),
    },
  };
}

function multiply(design: FusedDesign, state: ReturnType<typeof decode>) {
  const rows = reduceProducts(design, partialProducts(design, state.factors), rowsLeft(design));
  const { amount, ...exponents } = planAlignment(design, state.placement);
  const { aligned, sticky } = alignAddend(design, state.addend, amount);
  return { rows, aligned, sticky: or(sticky, state.sticky), ...exponents, control: state.control };
}

function merge(design: FusedDesign, state: ReturnType<typeof multiply>) {
  const { control, sticky, lowestExponent } = state;
  const { below, treeDigits, digits } = windowOf(design);
  const addend = complementAddend(state.aligned, control.subtracts);
  const top = below + treeDigits;
  const [beside, above] = [digitField(addend, below, treeDigits), digitField(addend, top, 1)];
  return {
    total: {
      low: digitField(addend, 0, below),
      pairs: mergeAddend(design, { rows: state.rows, addend: beside, above }),
      high: digitField(addend, top + 1, digits - top - 1),
    },
    ...exponentFloor(design, state.windowExponent, lowestExponent),
    ...{ sticky, lowestExponent, control },
  };
}

function locate(design: Design, state: ReturnType<typeof merge>) {
  const { control, floor, baseExponent, lowestExponent } = state;
  const digits = recode({ ...state.total, subtracts: control.subtracts });
  const tail = { generate: and(state.sticky, control.subtracts), propagate: not(state.sticky) };
  const anticipated = anticipate(design, { digits, tail, floor });
  return { digits, tail, ...anticipated, baseExponent, lowestExponent, control };
}

function shift(design: Design, state: ReturnType<typeof locate>) {
  const { control, isZero, isAboveFloor } = state;
  // Opposites cancel to +0, or to -0 when rounding toward -infinity; a negated form inverts that.
  const cancelled = xor(equals(control.round, 3), control.negates);
  const usual = xor(control.productSign, state.isNegative);
  const sign = named('sign', mux(and(isZero, control.subtracts), cancelled, usual));
  const direction = roundingDirection(control.round, sign);
  const magnitude = normalise(design, state);
  return {
    kept: magnitude.kept,
    decision: decideRounding(design, { ...magnitude, direction, isAboveFloor }),
    exponents: resultExponents(design, { ...state, quantizes: control.quantizes }),
    ...{ sign, isZero, direction, control },
  };
}

function finish(
  design: Design,
  { kept, decision, exponents, control, ...state }: ReturnType<typeof shift>,
) {
  const { inexact, underflow } = decision;
  const rounded = addAndRound(kept, decision);
  return pack(design, { ...state, ...control, ...exponents, ...rounded, inexact, underflow });
}

const steps = [
  'decodes the operands, and forms the multiples of the multiplicand',
  'forms and reduces the partial products, and aligns the addend beside them',
  'finishes the tree, and merges the addend',
  'anticipates the leading zeros',
  'shifts the result into place, and decides how to round',
  'adds and rounds in one step, and encodes',
];

/** The result and flags, `stages` clocks after the inputs. Modules' names begin with `prefix`. */
export function fusedMultiplyAdd(
  design: FusedDesign,
  stages: Stages,
  prefix: string,
  inputs: PipelineInputs,
) {
  const stage = <In extends Ports, Out extends Ports>(
    number: number,
    ports: In,
    work: (ports: In) => Out,
  ) => {
    const share = steps.length / stages;
    const jobs = steps.slice((number - 1) * share, number * share).join('; then ');
    const comment = `Stage ${number} of ${stages}, for decimal${design.format.width}: ${jobs}.`;
    return block(`${prefix}stage${number}`, comment, ports, (inner) =>
      delayed(`s${number}`, work(inner)),
    );
  };
  type Step<In, Out> = (design: FusedDesign, state: In) => Out;
  function pair<A extends Ports, B extends Ports, C extends Ports>(
    number: number,
    state: A,
    first: Step<A, B>,
    second: Step<B, C>,
  ): C {
    if (stages === 3) return stage(number, state, (ports) => second(design, first(design, ports)));
    const between = stage(2 * number - 1, state, (ports) => first(design, ports));
    return stage(2 * number, between, (ports) => second(design, ports));
  }
  const product = pair(1, inputs, decode, multiply);
  const sum = pair(2, product, merge, locate);
  return pair(3, sum, shift, finish);
}
