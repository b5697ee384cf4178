// The families of hard cases for the operations that are not arithmetic.

import * as binary from '../../../runtime/binary/index.ts';
import * as core from '../../../runtime/decimal/core.ts';
import { type Domain, meaningOfBinary } from '../domains.ts';
import type { FunctionShape } from '../functions.ts';
import {
  anyCoefficient,
  anyDigits,
  anyExponent,
  anyFinite,
  fullDigits,
  hardDigits,
  inCohort,
  signed,
} from './digits.ts';
import type { Draw, Scenario } from './draw.ts';
import { type Goal, goals } from './goals.ts';
import { anyBits } from './noncanonical.ts';
import * as operands from './operands.ts';

type Value = core.DecimalNumber;

const { finite, powerOfTen } = core;
const eitherSign = ({ random }: Draw, x: Value) => core.withSign(x, random.oneIn(2));
const nudge = ({ sweep }: Draw) => BigInt(sweep.between(-1, 1));

/** A value of the domain that has the number's digits. */
function adapted({ type }: Domain, x: Value): Value {
  if (type.kind === 'string') return x.kind === 'signalling' ? { ...x, kind: 'quiet' } : x;
  if (type.kind !== 'integer') return x;
  const wrap = type.isSigned ? BigInt.asIntN : BigInt.asUintN;
  return core.exactInteger(wrap(type.bits, x.negative ? -x.coefficient : x.coefficient));
}

/** A family about operands, in their own format and types. */
export const ofOperands =
  (scenario: Scenario): Scenario =>
  (draw) => {
    const { inputs } = draw.operation;
    const { type } = inputs[0];
    const values = scenario(type.kind === 'decimal' ? { ...draw, format: type.format } : draw);
    return values.map((x, place) => adapted(inputs[place], x));
  };

/** One family for each exact result that rounding to the format has to get right. */
const forEachGoal = (solve: (draw: Draw, goal: Goal) => Value[]): Scenario[] =>
  Object.values(goals).map((goal) => (draw) => solve(draw, goal(draw)));

/** The goal itself, with the middle of its tail cut out where the operand has no room for it. */
function goalAsOperand(
  draw: Draw,
  { digits, exponent }: Pick<Goal, 'digits' | 'exponent'>,
): Value[] {
  const [input] = draw.operation.inputs;
  const { type } = input;
  const room = type.kind === 'integer' ? 19 : type.kind === 'decimal' ? type.format.precision : 999;
  const context = core.newContext(
    { ...core.decimal128, precision: room, minExponent: -1e6, maxExponent: 1e6 },
    core.Rounding.zeroFiveUp,
  );
  return [adapted(input, eitherSign(draw, core.round(context, finite(false, digits, exponent))))];
}

/** A multiple of the divisor, or an odd multiple of half of it, and the numbers beside that. */
const nearMultiple: Scenario = (draw) => {
  const { random, sweep, format } = draw;
  const length = sweep.between(1, format.precision - 1);
  const half = hardDigits(random, length);
  const halves = anyDigits(random, random.between(1, format.precision - length));
  const exponent = anyExponent(random, format);
  const pair = [signed(half * halves + nudge(draw), exponent), finite(false, 2n * half, exponent)];
  return pair.map((x) => eitherSign(draw, inCohort(random, format, x)));
};

/** Exponents at each distance, up to quotients of thousands of digits. */
const eachGap: Scenario = (draw) => {
  const { random, sweep, format } = draw;
  const reach = 2 * format.precision + 2;
  const [a, b] = [anyFinite(random, format), anyFinite(random, format)];
  return [a, random.oneIn(8) ? b : { ...b, exponent: a.exponent - sweep.between(-reach, reach) }];
};

/** Each number of places, with a fraction that is nothing, a half, or next to one of those. */
const eachFraction: Scenario = (draw) => {
  const { random, sweep, format } = draw;
  const places = sweep.between(1, format.precision + 2);
  const unit = powerOfTen(Math.min(places, format.precision));
  const fraction = sweep.pick([0n, 1n, unit / 2n - 1n, unit / 2n, unit / 2n + 1n, unit - 1n]);
  const whole = hardDigits(random, random.between(0, Math.max(format.precision - places, 0)));
  return [eitherSign(draw, finite(false, whole * unit + fraction, -places))];
};

/** Within a unit, or a last digit, of where an integer type ends. */
const integerEdge: Scenario = (draw) => {
  const { random, sweep, format, operation } = draw;
  const edge = sweep.pick([0n, 1n << 31n, 1n << 32n, 1n << 63n, 1n << 64n]);
  if (operation.inputs[0].type.kind === 'integer') {
    return [adapted(operation.inputs[0], signed(edge + BigInt(random.between(-3, 3)), 0))];
  }
  const tenths = edge * 10n + BigInt(sweep.pick([-10, -9, -5, -1, 0, 1, 5, 9, 10]));
  const near = core.round(
    core.newContext(format, random.pick([2, 3] as const)),
    signed(tenths, -1),
  );
  return [eitherSign(draw, inCohort(random, format, near))];
};

/** The goal's last digits, with the power that takes them to its exponent. */
function scaledTo(draw: Draw, { digits, exponent }: Goal): Value[] {
  const { random, format } = draw;
  const from = anyExponent(random, format);
  const x = finite(random.oneIn(2), digits % powerOfTen(format.precision), from);
  return [x, signed(BigInt(exponent - from), 0)];
}

const hugeScale: Scenario = ({ random, sweep, format }) => {
  const power = (1n << BigInt(sweep.between(7, 31))) - BigInt(random.between(0, 2));
  return [anyFinite(random, format), signed(random.oneIn(2) ? power : -power, 0)];
};

/** Powers of ten and runs of nines, of each length, where the range begins, ends or is normal. */
const edgeOfDecade: Scenario = (draw) => {
  const { random, sweep, format, operation } = draw;
  const { precision, minExponent, maxExponent, emin } = format;
  const length = sweep.between(1, precision);
  const coefficient = sweep.pick([powerOfTen(length - 1), powerOfTen(length) - 1n]);
  const edges = [minExponent, emin - length, emin - length + 1, maxExponent, -5 - length, 0];
  const exponent = sweep.pick([...edges, anyExponent(random, format)]) + random.pick([0, 0, 1, -1]);
  const x = eitherSign(draw, finite(false, coefficient, exponent));
  return operation.arity === 1 ? [x] : [x, random.oneIn(8) ? x : anyFinite(random, format)];
};

/** Equal values in different cohorts, their neighbours, and their negations. */
const nearlyEqual: Scenario = (draw) => {
  const { random, format } = draw;
  const x = anyFinite(random, format);
  const wide = inCohort(random, format, x);
  const other = eitherSign(draw, { ...wide, coefficient: wide.coefficient + nudge(draw) });
  return random.oneIn(2) ? [x, other] : [other, x];
};

const twoNans: Scenario = (draw) => {
  const { random, sweep, format } = draw;
  const payload = anyCoefficient(random, format) / 10n;
  return [payload, payload + nudge(draw)].map((digits) =>
    eitherSign(draw, core.nan(sweep.pick(['quiet', 'signalling'] as const), false, digits)),
  );
};

/** A tie or an exact number, and one more digit as far after it as the operand has room for. */
const distantDigit: Scenario = (draw) => {
  const { random, sweep, format } = draw;
  const zeros = random.between(1, sweep.pick([10, 30, 400]));
  const head = fullDigits(random, format.precision) * 10n + sweep.pick([0n, 5n]);
  const exponent = anyExponent(random, format) - zeros - 1;
  return goalAsOperand(draw, { digits: head * powerOfTen(zeros) + nudge(draw), exponent });
};

/** Exponents that wrap around in 16, 32 or 64 bits. */
const hugeExponent: Scenario = (draw) => {
  const { random, sweep, format } = draw;
  const size = 2 ** sweep.pick([15, 16, 31, 32, 48]) + random.between(-20, 20);
  const coefficient = random.oneIn(4) ? 0n : anyCoefficient(random, format);
  return [eitherSign(draw, finite(false, coefficient, random.oneIn(2) ? size : -size))];
};

function binaryFormatOf({ operation: { inputs, output } }: Draw): binary.Format {
  const { type } = inputs[0].type.kind === 'binary' ? inputs[0] : output;
  return type.kind === 'binary' ? type.format : binary.binary64;
}

/** A positive finite number: near 1, a power of two, or at an end of the range. */
function hardBinary(draw: Draw): bigint {
  const { random, sweep } = draw;
  const format = binaryFormatOf(draw);
  const fractionWidth = format.precision - 1;
  const top = 2 ** (format.width - format.precision) - 2;
  const nearOne = (top >> 1) + random.between(-70, 120);
  const biased = sweep.pick([0, 1, top, nearOne, nearOne, nearOne, random.between(0, top)]);
  const ones = (1n << BigInt(fractionWidth)) - 1n;
  const fraction = sweep.pick([0n, 1n, ones, anyBits(random, fractionWidth)]);
  return (BigInt(biased) << BigInt(fractionWidth)) | fraction;
}

const edgeOfBinary: Scenario = (draw) => [
  eitherSign(draw, meaningOfBinary(binaryFormatOf(draw), hardBinary(draw))),
];

/** An odd number of halves, quarters and so on, whose last digit, a 5, is the first too many. */
const binaryTie: Scenario = (draw) => {
  const { random, sweep, format } = draw;
  const places = sweep.between(1, Math.floor(1.4 * format.precision));
  const fives = 5n ** BigInt(places);
  const odd = (fullDigits(random, format.precision + random.below(2)) / fives) | 1n;
  return [eitherSign(draw, finite(false, odd * fives, -places))];
};

/** The decimals on either side of a binary number, or of the midpoint after it. */
const besideBinary: Scenario = (draw) => {
  const { sweep, format } = draw;
  const { significand, exponent } = binary.unpack(binaryFormatOf(draw), hardBinary(draw));
  const halves = 2n * significand + sweep.pick([0n, 1n, 1n]);
  const exact =
    exponent > 0
      ? finite(false, halves << BigInt(exponent - 1), 0)
      : finite(false, halves * 5n ** BigInt(1 - exponent), exponent - 1);
  const rounding = sweep.pick([core.Rounding.towardZero, core.Rounding.awayFromZero]);
  return [eitherSign(draw, core.round(core.newContext(format, rounding), exact))];
};

const nearestToGoal: Scenario = (draw) =>
  goalAsOperand(draw, draw.sweep.pick(Object.values(goals))(draw));

const lengths = ofOperands(operands.lengths);

export const functionScenarios: Readonly<Record<FunctionShape, readonly Scenario[]>> = {
  remainder: [nearMultiple, eachGap, nearlyEqual],
  integral: [eachFraction, integerEdge, edgeOfDecade],
  scale: [...forEachGoal(scaledTo), hugeScale],
  next: [edgeOfDecade, lengths],
  order: [nearlyEqual, eachGap, twoNans],
  single: [edgeOfDecade, lengths],
  convert: [...forEachGoal(goalAsOperand), distantDigit, integerEdge, lengths],
  parse: [...forEachGoal(goalAsOperand), distantDigit, hugeExponent],
  fromBinary: [nearestToGoal, edgeOfBinary, binaryTie],
  toBinary: [besideBinary],
};
