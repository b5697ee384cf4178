// Whole campaigns on implementations that are the reference with one fault planted.

import { describe, expect, it } from 'vitest';
import { vectorOfBits } from '../../../difftest/vectors/vector.ts';
import { parseRequest } from '../../../difftest/verify/protocol.ts';
import { jsonReport, textReport } from '../../../difftest/verify/report.ts';
import { verify } from '../../../difftest/verify/verify.ts';
import * as core from '../../../runtime/decimal/core.ts';

/**
 * `fault` is given the right answer to a request, with those before it, latest first, and the one
 * that follows. It gives the wrong answer, if there is one.
 */
async function campaign(fault, flags = {}) {
  const commandImplementation = (_, stop) => async (requests, receive) => {
    const earlier = [];
    const answer = (request, next) => {
      const vector = vectorOfBits(request, 0);
      receive(request, fault(vector, earlier, next) ?? vector.expected);
      earlier.unshift(vector);
      earlier.length = Math.min(earlier.length, 40);
    };
    let waiting = null;
    for (const request of requests) {
      stop.throwIfAborted();
      if (waiting) answer(waiting, request);
      waiting = request;
    }
    if (waiting) answer(waiting);
  };
  const host = {
    commandImplementation,
    interruptibly: (work) => work(new AbortController()),
    progress: () => ({ show() {}, clear() {} }),
  };
  const defaults = { command: 'unit', seed: '1', timeout: '10', shrink: true };
  const { report } = await verify(host, { ...defaults, ...flags }, () => {});
  return { ...JSON.parse(jsonReport(report)), text: textReport(report) };
}

const is = (vector, stem) => vector?.operation.mnemonic === `df${stem}d`;
const giving = ({ operation, expected }, x) => ({ ...expected, bits: operation.output.encode(x) });
const corrupt = (vector) => giving(vector, core.finite(false, 42n, 42));
const inMode = (vector, rounding) => vectorOfBits({ ...vector, rounding }, 0).expected;
const withFlags = ({ expected }, flags) => ({ ...expected, flags: expected.flags | flags });
const when = (condition, outcome) => (condition ? outcome() : undefined);
const any = 'df\\w+';

describe('the default campaign finds a fault of order, and its shortest sequence', () => {
  it.each([
    [
      'a multiply after a fused sum',
      (v, [last]) => when(is(v, 'mul') && is(last, 'madd'), () => corrupt(v)),
      'dfmaddd dfmuld',
    ],
    [
      'two subtractions running',
      (v, [last]) => when(is(v, 'sub') && is(last, 'sub'), () => corrupt(v)),
      'dfsubd dfsubd',
    ],
    [
      'one triple',
      (v, [b, a]) => when(is(a, 'msub') && is(b, 'add') && is(v, 'madd'), () => corrupt(v)),
      'dfmsubd dfaddd dfmaddd',
    ],
    [
      'a sum four places after a multiply',
      (v, earlier) => when(is(v, 'add') && is(earlier[3], 'mul'), () => corrupt(v)),
      `dfmuld ${any} ${any} ${any} dfaddd`,
    ],
    [
      'the twelfth multiply running',
      (v, earlier) =>
        when(
          is(v, 'mul') && earlier.length >= 11 && earlier.slice(0, 11).every((e) => is(e, 'mul')),
          () => corrupt(v),
        ),
      'dfmuld( dfmuld){11}',
    ],
    [
      'a change of mode comes late',
      (v, [last]) => last && inMode(v, last.rounding),
      `${any} ${any}`,
    ],
    [
      'one change of mode is missed',
      (v, [last]) => when(last?.rounding === 6 && v.rounding === 2, () => inMode(v, 6)),
      `${any} ${any}`,
    ],
    [
      "the next request's mode is used",
      (v, _, next) => when(is(v, 'mul') && next, () => inMode(v, next.rounding)),
      `dfmuld ${any}`,
    ],
    [
      'overflow lingers into an exact sum',
      (v, [last]) =>
        when(is(v, 'add') && v.expected.flags === 0 && last?.expected.flags & 2, () =>
          withFlags(v, 2),
        ),
      `${any} dfaddd`,
    ],
    [
      'invalid is never cleared',
      (v, earlier) => withFlags(v, earlier.some(({ expected }) => expected.flags & 4) ? 4 : 0),
      `${any} ${any}`,
    ],
    [
      'a zero takes the sign of the last result',
      (v, [last]) =>
        when(is(v, 'mul') && core.isZero(v.result) && last, () =>
          giving(v, core.withSign(v.result, last.result.negative)),
        ),
      `${any} dfmuld`,
    ],
    [
      'a NaN stays in the addend register',
      (v, [last]) =>
        when(is(v, 'mul') && is(last, 'msub') && core.isNan(last.values[2]), () =>
          giving(v, core.nan()),
        ),
      'dfmsubd dfmuld',
    ],
  ])('%s', async (_, fault, shortest) => {
    const { status, failures } = await campaign(fault, { failFast: true });
    const [{ needsEarlierCases, sequence }] = failures;
    expect([status, needsEarlierCases]).toEqual(['failed', true]);
    expect(sequence.map((line) => line.split(' ')[0]).join(' ')).toMatch(RegExp(`^${shortest}$`));
    expect(await campaign(fault, { case: sequence })).toMatchObject({ status: 'failed' });
  });
});

const digitsIn = (request, encoding) =>
  vectorOfBits(parseRequest(request, encoding), 0)
    .values.map((x) => x.coefficient || '')
    .join('');

const computed = (v, mnemonic) =>
  vectorOfBits({ ...v, operation: parseRequest(`${mnemonic} 0 1 1`).operation }, 0).expected;
const rounded = (v, ...formats) =>
  giving(
    v,
    formats.reduce(
      (x, format) => core.convert(core.newContext(format, v.rounding), x),
      v.values[0],
    ),
  );
const isTiny = (v) => v.expected.flags & core.Flag.underflow;

describe('the default campaign finds a fault in a function, and few digits that show it', () => {
  it.each([
    [
      'dfremd',
      'a tie is truncated',
      (v) =>
        when(
          core.compareValues(
            core.abs(core.add(core.newContext(core.decimal128), v.result, v.result)),
            core.abs(v.values[1]),
          ) === 0,
          () => computed(v, 'dfmodd'),
        ),
      3,
    ],
    ['dfqtos', 'it rounds twice', (v) => rounded(v, core.decimal64, core.decimal32), 18],
    [
      'dfparsed',
      'digits after the 40th are dropped',
      (v) => {
        const x = core.convert(
          core.newContext({ ...core.decimal128, precision: 40 }, 4),
          v.values[0],
        );
        return when(x.kind === 'finite', () => rounded({ ...v, values: [x] }, core.decimal64));
      },
      41,
    ],
    ['dfroundq', 'a half goes to even', (v) => computed(v, 'dfroundevenq'), 1],
    ['dfscalbs', 'a tiny result is truncated', (v) => when(isTiny(v), () => inMode(v, 4)), 4],
    [
      'dfnextupd',
      'the least number steps to +0',
      (v) => when(core.isZero(v.result), () => giving(v, core.abs(v.result))),
      1,
    ],
    [
      'dftotald',
      'a cohort is not ordered',
      (v) =>
        when(core.compareValues(v.values[0], v.values[1]) === 0, () => ({ bits: 0n, flags: 0 })),
      0,
    ],
    ['dfdtob64', 'the mode is ignored', (v) => inMode(v, 0), 1],
    ['dfmaxnums', 'a signalling NaN wins', (v) => computed(v, 'dfmaxs'), 0],
  ])('%s: %s', async (operations, _, fault, digits) => {
    const { failures } = await campaign(fault, { operations, failFast: true });
    const [{ request, needsEarlierCases }] = failures;
    expect(needsEarlierCases).toBe(false);
    expect(digitsIn(request).length).toBeLessThanOrEqual(digits);
  });

  it('a BID coefficient that is too large is not read as zero', async () => {
    const fault = (v) =>
      when(!v.isCanonical && core.isZero(v.values[0]), () => ({ bits: 8n, flags: 0 }));
    const flags = { operations: 'dfclassd', encoding: 'bid', failFast: true };
    const [{ decTest }] = (await campaign(fault, flags)).failures;
    expect(decTest).toMatch(/^encoding: bid\n.*\ndfclassd\d+ class #[6e][\da-f]{15} -> [+-]Zero$/);
  });
});

describe('triage', () => {
  const flags = { operations: 'dfaddd', count: '3000' };
  const fault = (v) => {
    if (v.result.kind !== 'finite') return withFlags(v, 1);
    if (core.isZero(v.result)) return giving(v, core.finite(false, 0n, 7));
    return when(v.expected.flags === core.Flag.inexact, () => corrupt(v));
  };

  it('keeps each kind through shrinking, and puts the worst first', async () => {
    const { failures, failed, failedBy, text } = await campaign(fault, flags);
    expect(failures.map(({ kind, differences }) => [kind, differences[0]])).toEqual([
      ['value', 'value'],
      ['zero-sign', 'sign'],
      ['quantum', 'quantum'],
      ['flags', 'flags'],
    ]);
    expect(failures[0].clusters).toMatchObject([{ corner: 'inexact', failed: failedBy.value }]);
    expect(failures[0].expected.text).toMatch(/Inexact$/);
    expect(Object.values(failedBy).reduce((a, b) => a + b)).toBe(failed);
    expect(text).toMatch(/Wrong value: [\d,]+ cases\n {2}dfaddd, inexact: .*Wrong flags/s);
  });

  it('still sees the quantum of a zero whose sign is ignored', async () => {
    const unshrunk = { ...flags, shrink: false };
    const { failedBy: all } = await campaign(fault, unshrunk);
    const { failedBy, excused } = await campaign(fault, { ...unshrunk, ignore: 'zero-sign,flags' });
    expect(failedBy).toMatchObject({ value: all.value, 'zero-sign': 0, flags: 0 });
    expect(failedBy.quantum).toBeGreaterThan(all.quantum);
    expect(failedBy.quantum + excused).toBe(all.quantum + all['zero-sign'] + all.flags);
  });
});

it('counts the sequences that were asked', async () => {
  const pairs = new Set();
  const watch = (v, [last]) => void (last && pairs.add(last.operation.code * 8 + v.operation.code));
  expect((await campaign(watch, { count: '30' })).sequences.pairs).toEqual({
    reached: 5,
    possible: 25,
  });
  const { sequences } = await campaign(watch, { count: '2000' });
  expect(pairs.size).toBe(25);
  expect(Object.values(sequences).map(({ reached }) => reached)).toEqual([25, 125, 42, 4]);
});
