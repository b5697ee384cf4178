// Greedy shrinking. Each round asks the implementation about every simpler neighbour of every
// failure in one batch, since starting an implementation costs far more than one more request,
// and keeps the simplest neighbour that still fails.

import * as core from '../../runtime/decimal/core.ts';
import { encodeValue } from '../vectors/operations.ts';
import { isRight, type Vector, vectorOfBits } from '../vectors/vector.ts';
import type { Implementation } from './implementation.ts';
import { type FailedCase, failureOf, vectorOfFailure } from './tally.ts';

type Value = core.DecimalNumber;

const roundLimit = 80;

/** Lower is simpler: fewer digits, then zeros for digits, then smaller exponents, then no sign. */
function weight({ kind, negative, coefficient, exponent }: Value): number {
  const digits = [...(coefficient === 0n ? '' : coefficient.toString())].map(Number);
  const ofDigits = digits.reduce((sum, digit) => sum + (digit === 0 ? 3 : 5 + digit / 10), 0);
  const ofKind = { finite: 0, infinity: 8, quiet: 9, signalling: 10 }[kind];
  return ofKind + ofDigits + Math.log2(1 + Math.abs(exponent)) / 8 + (negative ? 0.5 : 0);
}

function complexity({ values, rounding, isCanonical }: Vector): number {
  const ofOperands = values.reduce((sum, x) => sum + weight(x), 0);
  return ofOperands + (rounding === 0 ? 0 : 0.3) + (isCanonical ? 0 : 20);
}

/** Steps towards zero, from the whole way down to one. */
function stepsDown(exponent: number): number[] {
  const steps: number[] = [];
  for (let step = exponent; step !== 0; step = Math.trunc(step / 2)) steps.push(step);
  return steps;
}

function* simplerValues(x: Value): Generator<Value> {
  yield core.finite(false, 0n, 0);
  yield core.finite(false, 1n, 0);
  yield core.abs(x);
  if (x.kind === 'signalling') yield { ...x, kind: 'quiet' };
  for (const step of stepsDown(x.exponent)) yield { ...x, exponent: x.exponent - step };
  const length = core.digitCount(x.coefficient);
  for (let place = 0; place <= length; place++) {
    const unit = core.powerOfTen(place);
    const [above, below] = [x.coefficient / unit, x.coefficient % unit];
    const digit = above % 10n;
    const rounded = [above, above + 1n];
    const exponent = x.kind === 'finite' ? x.exponent + place : 0;
    for (const coefficient of rounded) yield { ...x, coefficient, exponent };
    const padded = rounded.map((head) => head * unit);
    const without = (above / 10n) * unit + below;
    const lowered = [digit, digit - 1n].map((amount) => x.coefficient - amount * unit);
    for (const coefficient of [above, below, without, ...padded, ...lowered]) {
      yield { ...x, coefficient };
    }
  }
}

/** Moves that change several operands at once, and so keep their alignment or relative sign. */
function* jointMoves(values: readonly Value[]): Generator<Value[]> {
  const count = values.length;
  for (let chosen = 1; chosen < 1 << count; chosen++) {
    yield values.map((x, place) => ((chosen >> place) & 1 ? core.negate(x) : x));
  }
  const directions = [
    [1, 1, 0],
    [1, -1, 0],
    [1, 0, 1],
    [0, 1, 1],
  ];
  for (const step of new Set(values.flatMap((x) => stepsDown(x.exponent)))) {
    for (const direction of directions) {
      const moved = (x: Value, place: number) =>
        x.kind === 'finite' ? { ...x, exponent: x.exponent - step * direction[place] } : x;
      yield values.map(moved);
    }
  }
  for (let places = 1; places < 16; places *= 2) {
    const unit = core.powerOfTen(places);
    yield values.map((x) => ({ ...x, coefficient: x.coefficient / unit }));
    yield values.map((x) => ({ ...x, coefficient: x.coefficient % unit }));
  }
}

/** Moves that keep a sum: the first or last digits of one term pass to the other. */
function* transfers(from: Value, to: Value): Generator<[Value, Value]> {
  const gap = from.exponent - to.exponent;
  if (from.kind !== 'finite' || to.kind !== 'finite' || Math.abs(gap) > 40) return;
  for (let place = 1; place <= core.digitCount(from.coefficient); place++) {
    const unit = core.powerOfTen(place);
    const below = from.coefficient % unit;
    for (const amount of [below, below - unit, from.coefficient - below]) {
      const scaled = gap < 0 ? amount / core.powerOfTen(-gap) : amount * core.powerOfTen(gap);
      for (const coefficient of [to.coefficient + scaled, to.coefficient - scaled]) {
        if (coefficient < 0n) continue;
        yield [
          { ...from, coefficient: from.coefficient - amount },
          { ...to, coefficient },
        ];
      }
    }
  }
}

/** Moves that keep the exact result, or much of it. */
function* exchanges({ operation: { shape }, values }: Vector): Generator<Value[]> {
  const [a, b, ...rest] = values;
  if (shape === 'sum') {
    yield* transfers(a, b);
    for (const [second, first] of transfers(b, a)) yield [first, second];
  } else if (shape === 'product' || shape === 'fused') {
    const whole = { ...a, coefficient: a.coefficient * b.coefficient };
    yield [whole, { ...b, coefficient: b.kind === 'finite' ? 1n : 0n }, ...rest];
    if (shape === 'product' || b.coefficient !== 1n) return;
    const term = { ...a, exponent: a.exponent + b.exponent };
    const factor = (x: Value) => ({ ...x, exponent: a.exponent });
    for (const [first, last] of transfers(term, rest[0])) yield [factor(first), b, last];
    for (const [last, first] of transfers(rest[0], term)) yield [factor(first), b, last];
  }
}

function neighbours(vector: Vector): Vector[] {
  const { operation, rounding, values, index } = vector;
  const { format, operandType } = operation;
  const singles = values.flatMap((x, place) =>
    [{ ...x }, ...simplerValues(x)].map((simpler) => values.with(place, simpler)),
  );
  const isUsable = (x: Value) =>
    operandType === 'decimal'
      ? core.fits(format, x) && (x.kind !== 'infinity' || x.coefficient === 0n)
      : x.exponent === 0;
  // An operand that a move leaves alone keeps its bits, which may be non-canonical.
  const bitsOf = (x: Value, place: number) =>
    x === values[place] ? vector.operands[place] : encodeValue(format, operandType, x);
  const lists = [...singles, ...jointMoves(values), ...exchanges(vector)].filter((list) =>
    list.every(isUsable),
  );
  const unique = new Map(lists.map((list) => list.map(bitsOf)).map((bits) => [bits.join(), bits]));
  const requests = [...unique.values()].map((operands) => ({ operation, rounding, operands }));
  requests.push({ operation, rounding: core.Rounding.tiesToEven, operands: [...vector.operands] });
  const limit = complexity(vector) - 1e-9;
  return requests
    .map((request) => vectorOfBits(request, index))
    .filter((v) => complexity(v) < limit);
}

/** Improves `failures` in place, so that an interruption loses nothing. */
export async function shrink(
  failures: FailedCase[],
  implementation: Implementation,
): Promise<void> {
  // A file's answer holds only for its own operands, so it must be the reference's too.
  let open = [...failures.keys()].filter((at) => {
    const { expected, actual } = failures[at];
    const vector = vectorOfFailure(failures[at]);
    return isRight(vector, expected) && !isRight(vector, actual);
  });
  for (let round = 0; round < roundLimit && open.length > 0; round++) {
    const best = new Map<number, number>();
    const batch = open.flatMap((at) =>
      neighbours(vectorOfFailure(failures[at])).map((vector) => ({ ...vector, at })),
    );
    if (batch.length === 0) return;
    await implementation(batch, (vector, actual) => {
      if (isRight(vector, actual) || complexity(vector) >= (best.get(vector.at) ?? Infinity))
        return;
      best.set(vector.at, complexity(vector));
      failures[vector.at] = failureOf(vector, actual);
    });
    open = [...best.keys()];
  }
}
