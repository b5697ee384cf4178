// Greedy shrinking. Each round asks the implementation about every simpler neighbour of every
// failure in one batch, since starting an implementation costs far more than one more request,
// and keeps the simplest neighbour that still fails in the same way.

import * as core from '../../runtime/decimal/core.ts';
import {
  type OperationResult,
  type Request,
  type Vector,
  vectorOfBits,
} from '../vectors/vector.ts';
import { withEachMember } from './history.ts';
import type { Implementation } from './implementation.ts';
import { bitOf, differencesOf, worstOf } from './kinds.ts';
import {
  type Case,
  caseOf,
  type FailedCase,
  failureOf,
  featuresOf,
  vectorOfCase,
} from './tally.ts';

type Value = core.DecimalNumber;

const roundLimit = 80;

const kindWeights = { finite: 0, infinity: 8, quiet: 9, signalling: 10 };

/** Lower is simpler: fewer digits, then zeros for digits, then smaller exponents, then no sign. */
function weight({ kind, negative, coefficient, exponent }: Value): number {
  let ofDigits = 0;
  for (const digit of coefficient === 0n ? '' : coefficient.toString()) {
    ofDigits += digit === '0' ? 3 : 5 + Number(digit) / 10;
  }
  return (
    kindWeights[kind] + ofDigits + Math.log2(1 + Math.abs(exponent)) / 8 + (negative ? 0.5 : 0)
  );
}

const weightOfAll = (values: readonly Value[]) => values.reduce((sum, x) => sum + weight(x), 0);

function complexity({ values, rounding, isCanonical }: Vector): number {
  return weightOfAll(values) + (rounding === 0 ? 0 : 0.3) + (isCanonical ? 0 : 20);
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

/** The simpler ones only. */
function neighbours(vector: Vector): Vector[] {
  const { operation, rounding, values, index, isCanonical } = vector;
  const { inputs } = operation;
  const singles = values.flatMap((x, place) =>
    [{ ...x }, ...simplerValues(x)].map((simpler) => values.with(place, simpler)),
  );
  const isUsable = (x: Value, place: number) =>
    inputs[place].holds(x) && (x.kind !== 'infinity' || x.coefficient === 0n);
  // An operand that a move leaves alone keeps its bits, which may be non-canonical.
  const bitsOf = (x: Value, place: number) =>
    x === values[place] ? vector.operands[place] : inputs[place].encode(x);
  const heaviest = isCanonical ? weightOfAll(values) : Infinity;
  const lists = [...singles, ...jointMoves(values), ...exchanges(vector)].filter(
    (list) => list.every(isUsable) && weightOfAll(list) < heaviest,
  );
  const unique = new Map(lists.map((list) => list.map(bitsOf)).map((bits) => [bits.join(), bits]));
  const requests = [...unique.values()].map((operands) => ({ operation, rounding, operands }));
  requests.push({ operation, rounding: core.Rounding.tiesToEven, operands: [...vector.operands] });
  const limit = complexity(vector) - 1e-9;
  return requests
    .map((request) => vectorOfBits(request, index))
    .filter((v) => complexity(v) < limit);
}

/**
 * The failure with this case and answer for its own, if they are wrong in the same way: the worst
 * kind is the same, so are the wrong flags where that is all, and the case is in the same corner.
 */
export function alike(
  failure: FailedCase,
  vector: Vector,
  actual: OperationResult,
  ignored: number,
) {
  const { differences, keeps = 0, avoids = 0 } = failure;
  const worst = worstOf(differences);
  if (worstOf(differencesOf(vector, actual) & ~ignored) !== worst) return undefined;
  const wrongFlags = failure.expected.flags ^ failure.actual.flags;
  const isSame = worst !== bitOf('flags') || (vector.expected.flags ^ actual.flags) & wrongFlags;
  if (!isSame || (featuresOf(vector) & (keeps | avoids)) !== keeps) return undefined;
  return { ...failure, ...failureOf(vector, actual, ignored) };
}

/** A request, and where it is a candidate's failing case, which failure that would replace. */
interface Attempt extends Request {
  readonly candidate?: { at: number; failure: FailedCase; vector: Vector; weight: number };
}

/** A case that another needs keeps its flags, since those may be what it leaves behind. */
function simplerCompanions(member: Case): Case[] {
  const vector = vectorOfCase(member);
  const { flags } = vector.expected;
  return neighbours(vector).flatMap((other) =>
    other.expected.flags === flags ? caseOf(other) : [],
  );
}

function* attempts(current: FailedCase, at: number): Generator<Attempt> {
  const own = vectorOfCase(current);
  const candidates = [
    ...neighbours(own).map((vector) => ({ failure: current, vector })),
    ...withEachMember(current, simplerCompanions)
      .flat()
      .map((failure) => ({ failure, vector: own })),
  ];
  for (const { failure, vector } of candidates) {
    const [before, after] = [failure.before, failure.after].map((cases = []) =>
      cases.map(vectorOfCase),
    );
    const weight = [...before, vector, ...after].reduce((sum, one) => sum + complexity(one), 0);
    const { operation, rounding, operands } = vector;
    yield* before;
    yield { operation, rounding, operands, candidate: { at, failure, vector, weight } };
    yield* after;
  }
}

/** Improves `failures` in place. Their expected answers must be the reference's. */
export async function shrink(
  failures: FailedCase[],
  implementation: Implementation,
  ignored = 0,
): Promise<void> {
  let open = [...failures.keys()];
  for (let round = 0; round < roundLimit && open.length > 0; round++) {
    const best = new Map<number, number>();
    const batch = function* (places: readonly number[]) {
      for (const at of places) yield* attempts(failures[at], at);
    };
    await implementation(batch(open), ({ candidate }, actual) => {
      if (!candidate || candidate.weight >= (best.get(candidate.at) ?? Infinity)) return;
      const simpler = alike(candidate.failure, candidate.vector, actual, ignored);
      if (!simpler) return;
      best.set(candidate.at, candidate.weight);
      failures[candidate.at] = simpler;
    });
    open = [...best.keys()];
  }
}
