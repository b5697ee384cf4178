import { describe, expect, it } from 'vitest';
import { corners, cornersOf } from '../../../difftest/vectors/coverage.ts';
import { syllabusOf } from '../../../difftest/vectors/directed/scenarios.ts';
import { defaultShare, generate, generateRange } from '../../../difftest/vectors/generate.ts';
import { operationNamed, operations, operationsIn } from '../../../difftest/vectors/operations.ts';
import { vectorOfBits } from '../../../difftest/vectors/vector.ts';
import { parseRequest } from '../../../difftest/verify/protocol.ts';
import { isZero, unitRoundings } from '../../../runtime/decimal/core.ts';
import { cornersToReach, narrowCorners } from './narrow.ts';

const cornerNames = (vector) => corners.filter((_, at) => (cornersOf(vector) >> at) & 1);

function cases(mnemonic, count) {
  const plan = { operations: [operationNamed(mnemonic)], roundings: unitRoundings, seed: 1 };
  return [...generateRange(plan, 0, count)];
}

describe('coverage', () => {
  it.each([
    ['dfaddd 0 1 2', 'exact, terms overlap'],
    ['dfaddd 0 1E+16 5', 'exact tie, terms lie apart'],
    ['dfaddd 0 1E+16 4.99999', 'near tie, terms lie apart'],
    ['dfaddd 0 1 1E-30', 'far sticky digit, terms lie apart'],
    ['dfaddd 0 +9999999999999999 0.7', 'all-nines carry, terms lie apart'],
    ['dfsubd 0 1.000000001 1', 'exact, deep cancellation, terms overlap'],
    ['dfmsubd 0 2 3 6', 'exact, cancels to zero, terms overlap'],
    ['dfmuld 0 1E+300 1E+80', 'exact, clamped exponent'],
    ['dfmuld 0 1E+300 1E+85', 'overflow'],
    ['dfmuld 0 3E-398 0.1', 'underflow, underflow to zero'],
    ['dfmuld 0 9999999999999999E-398 0.1', 'all-nines carry, underflow, rounds to normal'],
    ['dfdivd 0 1 0', 'zero operand, division by zero'],
    ['dfmuld 0 22380000000003ff 1', 'exact, non-canonical'],
    ['dfsubd 0 Inf Inf', 'infinite operand, invalid'],
  ])('finds in %s: %s', (request, found) => {
    expect(cornerNames(vectorOfBits(parseRequest(request), 0)).join(', ')).toBe(found);
  });
});

describe('directed vectors', () => {
  const ofSums = /cancel|terms/;
  it.each([
    ['dfaddd', /underflow|normal$|clamped|division/],
    ['dfsubq', /underflow|normal$|clamped|division/],
    ['dfmuld', new RegExp(`${ofSums.source}|division`)],
    ['dfdivd', ofSums],
    ['dfmsubd', /clamped|division/],
  ])('for %s reach every corner that it has, in every mode', (mnemonic, outOfReach) => {
    const reached = new Set(
      cases(mnemonic, 6000).flatMap((v) => cornerNames(v).map((name) => `${name} ${v.rounding}`)),
    );
    // These need the magnitude to go up, or down, which one mode never does.
    const ruledOut = { 4: /carry|rounds to/, 1: /underflow to zero/ };
    const isPossible = (name, mode) => !ruledOut[mode]?.test(name);
    const wanted = corners
      .filter((name) => !outOfReach.test(name))
      .flatMap((name) => unitRoundings.flatMap((m) => (isPossible(name, m) ? `${name} ${m}` : [])));
    expect(wanted.filter((pair) => !reached.has(pair))).toEqual([]);
  });

  it('reach every narrow corner of every base instruction in every mode', () => {
    const base = operationsIn('base');
    const plan = { operations: base, roundings: unitRoundings, seed: 1 };
    const modes = base.map((operation) => new Map(cornersToReach(operation).map((c) => [c, 0])));
    for (const vector of generateRange(plan, 0, defaultShare * base.length)) {
      const reached = modes[vector.operation.code];
      for (const corner of narrowCorners(vector)) {
        if (reached.has(corner)) reached.set(corner, reached.get(corner) | (1 << vector.rounding));
      }
    }
    const missed = modes.flatMap((reached, code) =>
      [...reached].flatMap(([corner, mask]) =>
        mask === 127 ? [] : `${base[code].mnemonic} ${corner}`,
      ),
    );
    expect(missed).toEqual([]);
  });

  it('compare equal values that have different exponents', () => {
    const isCohort = ({ expected, values: [a, b] }) =>
      expected.bits === 0n && a.coefficient !== b.coefficient;
    expect(cases('dfcmpd', 2000).filter(isCohort).length).toBeGreaterThan(100);
  });

  it('pair every class and sign of three operands', () => {
    const classOf = (x) => `${x.negative} ${isZero(x) ? 'zero' : x.kind}`;
    const pairings = cases('dfmaddd', defaultShare).map(({ values }) => values.map(classOf).join());
    expect(new Set(pairings).size).toBe(10 ** 3);
  });

  it('have the answers that their bits have', () => {
    const plan = { operations, roundings: unitRoundings, seed: 5 };
    const answer = (vector) => vectorOfBits(vector, 0).expected;
    const vectors = [...generateRange(plan, 0, 6000)];
    expect(vectors.map(answer)).toEqual(vectors.map(({ expected }) => expected));
  });

  it('depend on the seed and the index alone, beyond 32 bits too', () => {
    const operandsOf = (seed, index) =>
      String(generate({ operations: [operations[0]], roundings: [0], seed }, index).operands);
    const { cycle } = syllabusOf(operations[0]);
    const far = cycle.length * 2 ** 32;
    const pairs = [
      [1, 0],
      [2, 0],
      [1 + far, 0],
      [1, far],
      [1, cycle.length],
    ];
    const first = pairs.map((pair) => operandsOf(...pair));
    expect(new Set(first).size).toBe(pairs.length);
    expect(pairs.toReversed().map((pair) => operandsOf(...pair))).toEqual(first.toReversed());
  });
});
