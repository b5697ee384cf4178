import { describe, expect, it } from 'vitest';
import { generateRange } from '../../../difftest/vectors/generate.ts';
import { operationsFor } from '../../../difftest/vectors/operations.ts';
import { readVectors } from '../../../difftest/vectors/read.ts';
import { isRight, vectorOfBits } from '../../../difftest/vectors/vector.ts';
import { vectorFormats } from '../../../difftest/vectors/write.ts';
import { answerLine, requestLine } from '../../../difftest/verify/protocol.ts';
import { unitRoundings } from '../../../runtime/decimal/core.ts';

/** Each line's number, and whether the reference agrees, or else why it was not asked. */
const verdicts = (text) =>
  [...readVectors(text)].map(([entry, line]) => {
    if (entry.kind !== 'vector') return `${line} ${entry.reason ?? `bad ${entry.fault}`}`;
    const { expected } = vectorOfBits(entry.vector, 0);
    return `${line} ${entry.vector.operation.mnemonic} ${isRight(entry.vector, expected)}`;
  });

describe('FPgen', () => {
  it.each([
    ['d64*+ =0 +15E-1 +2E0 -1E0 -> +20E-1', 'dfmaddd true'],
    ['d64*+ =0 +15E-1 +2E0 -1E0 -> +2E0', 'dfmaddd false'],
    ['d64*- h> +1E16 +1E0 -5E0 -> +1000000000000001E1 x', 'dfmsubd true'],
    ['d64+ =^ +1E16 +5E0 -> +1000000000000001E1', 'dfaddd false'],
    ['d64* 0 +9E369 +9E30 -> +9999999999999999E369 ox', 'dfmuld true'],
    ['d64/ < x -1e0 +0e0 -> -inf z', 'dfdivd true'],
    ['d64- > S +inf -> Q i', 'dfsubd true'],
    ['d64+ =0 -Q +1E0 -> Q', 'dfaddd true'],
    ['d128V =0 +400E-2 -> +20E-1', 'dfsqrtq true'],
    ['d64+ =0 xo +1E0 +1E0 -> +2E0', 'dfaddd true'],
    ['d64* =0 xo +9E369 +9E30 -> +81E-177 o', 'trap'],
    ['d64- =0 i +inf +inf -> # i', 'trap'],
    ['b32+ =0 +1.000000P0 +1.000000P0 -> +1.000000P1', 'format'],
    ['d64<C =0 +1E0 +2E0 -> +1E0', 'operation'],
    ['d64+ ~ +1E0 +1E0 -> +2E0', 'bad rounding'],
    ['d64+ =0 +1E0 -> +2E0', 'bad operandCount'],
    ['d64+ =0 +1E0 one -> +2E0', 'bad number'],
    ['d64+ =0 +1E0 +1E0 -> +2E0 k', 'bad flag'],
    ['d64+ =0 +1E0 +1E0 -> +2E900', 'bad unfit'],
    ['d64+ =0 +1E0 +1E0 ->', 'bad noResult'],
  ])('%s: %s', (line, verdict) => {
    expect(verdicts(line)).toEqual([`1 ${verdict}`]);
  });

  it('passes over a title, but not over stray text after the first case', () => {
    const line = 'd64+ =0 +1E0 +1E0 -> +2E0';
    expect(verdicts(`Sums\r\n-----\r\n\r\n${line}\rQ Q -> Q i\n${line}\x1a`)).toEqual([
      '4 dfaddd true',
      '5 bad notFpgen',
      '6 dfaddd true',
    ]);
  });
});

it('decTest follows directives, and tells skipped lines from bad ones', () => {
  const lines = [
    ["d64a1 add '1.0' \"2\" -> 3.0 -- it's 1 -> 2", 'dfaddd true'],
    ['Rounding : CEILING'],
    ['a2\tdivide 1 3 -> 0.3333333333333334 Inexact Rounded', 'dfdivd true'],
    ['a3 add #22380000000003ff 0 -> #22380000000000ff', 'dfaddd true'],
    ['a4 comparesig NaN7 1 -> NaN7 Invalid_operation', 'dfcmped true'],
    ['a5 add 1 # -> NaN Invalid_operation', 'null'],
    ['a5b divide 0 0 -> ? Division_undefined', 'undefined'],
    ['a6 power 2 2 -> 4', 'operation'],
    ['c1 remainder 10 3 -> 1', 'dfmodd true'],
    ['c2 remainder 1E+20 3 -> NaN Division_impossible', 'unlikeC'],
    ['c3 toSci 1.2345678901234567 -> 1.234567890123457 Inexact', 'dfparsed true'],
    ['c4 apply #2234000000000285 -> 50.5', 'dfprintd true'],
    ['c5 class -0.00 -> -Zero', 'dfclassd true'],
    ['c6 tobinary64 0.1 -> #3fb999999999999a Inexact', 'dfdtob64 true'],
    ['encoding: ebcdic', 'bad encoding'],
    ['a7 add 12345678901234567 0 -> 1', 'operand'],
    ['a8 add 1 1 -> 2 Inexactly', 'bad flag'],
    ['a9 add 1 1 = 2', 'bad noArrow'],
    ['rounding: sideways', 'bad rounding'],
    ['precision: 9'],
    ['b1 add 1 1 -> 2', 'format'],
    ['precision: 34'],
    ['b2 add 1 1E-33 -> 1.000000000000000000000000000000001', 'dfaddq true'],
  ];
  expect(verdicts(lines.map(([line]) => line).join('\n'))).toEqual(
    lines.flatMap(([, verdict], at) => (verdict ? `${at + 1} ${verdict}` : [])),
  );
});

describe('written files', () => {
  function written(name, encoding = 'dpd') {
    const format = vectorFormats[name];
    const plan = {
      operations: operationsFor(encoding).filter(format.hasOperation),
      seed: 2,
    };
    // With one mode, a short campaign reaches every family.
    const roundings = unitRoundings.filter(format.hasRounding).slice(name === 'fpgen' ? 0 : -1);
    const vectors = [...generateRange({ ...plan, roundings }, 0, 8000)];
    return { vectors, text: [...format.write(vectors, plan.operations, 'A title')].join('') };
  }

  it.each(['dpd', 'bid'])('read back from decTest bit for bit, in %s', (encoding) => {
    const { vectors, text } = written('dectest', encoding);
    const exchange = (vector) => `${requestLine(vector)} ${answerLine(vector, vector.expected)}`;
    expect([...readVectors(text)].map(([{ vector }]) => exchange(vector))).toEqual(
      vectors.map(exchange),
    );
  });

  it('read back from FPgen as true cases', () => {
    const { vectors, text } = written('fpgen');
    expect(verdicts(text)).toEqual(
      vectors.map((v, at) => `${at + 1} ${v.operation.mnemonic} true`),
    );
  });
});
