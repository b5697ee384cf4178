import { describe, expect, it } from 'vitest';
import { decimalRows } from '../../backend/isa/decimal.ts';
import { mnemonicsOf } from '../../backend/isa/subset.ts';
import { timings } from '../../backend/isa/timing.ts';
import { decTestEntry } from '../../difftest/vectors/dectest-vector.ts';
import { generateRange } from '../../difftest/vectors/generate.ts';
import { operationNamed } from '../../difftest/vectors/operations.ts';
import { isRight } from '../../difftest/vectors/vector.ts';
import { requestLine } from '../../difftest/verify/protocol.ts';
import { costOf } from '../../hardware/netlist/cost.ts';
import { flatten } from '../../hardware/netlist/flatten.ts';
import { decimalUnit } from '../../hardware/unit/dfpu.ts';
import { packRequests, UnitDriver, unpackAnswers } from '../../hardware/unit/driver.ts';
import { instructions } from '../../hardware/unit/instructions.ts';
import { unitRoundings } from '../../runtime/decimal/core.ts';
import { decTestNames, readDecTest } from '../support/dectest.ts';
import { describeWith } from '../support/references.ts';

const build = (isa, options = {}) =>
  new UnitDriver(flatten(decimalUnit({ mnemonics: mnemonicsOf(isa.split('+')), ...options })));

function failures(driver, vectors) {
  const answers = unpackAnswers(driver.run(packRequests(vectors)));
  return vectors
    .filter((vector, at) => !isRight(vector, answers[at]))
    .slice(0, 5)
    .map(requestLine);
}

function directed(mnemonics, count, kind = {}) {
  const operations = mnemonics.map(operationNamed);
  return [...generateRange({ operations, roundings: unitRoundings, seed: 5, ...kind }, 0, count)];
}

const [base, ext] = [build('base'), build('ext')];
const all = mnemonicsOf(['ext']);

it('has every instruction, under the code that vector files give it', () => {
  const codes = Object.fromEntries(instructions.map(({ mnemonic, code }) => [mnemonic, code]));
  expect(codes).toEqual(Object.fromEntries(all.map((name) => [name, operationNamed(name).code])));
});

describe('matches the reference', () => {
  it('with base', () => expect(failures(base, directed(mnemonicsOf([]), 20_000))).toEqual([]));
  it('with ext', () => expect(failures(ext, directed(all, 19 * 19 * 32))).toEqual([]));
  it('on any bits', () =>
    expect(failures(ext, directed(all, 19 * 2 * 32, { uniform: true }))).toEqual([]));

  it('in three stages', () => {
    const isa = 'full+dfxtod+dfdtox+dfaddq';
    const vectors = directed(mnemonicsOf(isa.split('+')), 5000);
    expect(failures(build(isa, { stages: 3 }), vectors)).toEqual([]);
  });

  it.each(['kogge-stone', 'brent-kung', 'ripple'])('with the %s network', (prefix) => {
    const vectors = directed(mnemonicsOf(['full']), 2000);
    expect(failures(build('full', { prefix }), vectors)).toEqual([]);
  });

  it.each([
    ['carry-save', 'wallace'],
    ['carry-save', 'redundant'],
    ['signed-digit', 'three-dimensional'],
    ['signed-digit', 'redundant'],
  ])('with the %s adder and the %s tree', (adder, tree) => {
    expect(failures(build('base', { adder, tree }), directed(mnemonicsOf([]), 2000))).toEqual([]);
  });

  it.each(['subtractive', 'newton'])('with the %s divider, at the same clock', (divider) => {
    const driver = build('dfdivd', { divider });
    expect(failures(driver, directed(['dfdivd', 'dfaddd'], 640))).toEqual([]);
    expect(costOf(driver.evaluator.netlist).depth).toBe(costOf(base.evaluator.netlist).depth);
  });

  it.each(all.slice(5).filter((name) => !/^df(cmpeq|subq)$/.test(name)))(
    'with %s alone, which adds gates',
    (mnemonic) => {
      const driver = build(mnemonic);
      expect(failures(driver, directed([mnemonic, 'dfmaddd'], 1500))).toEqual([]);
      const [gates, least] = [driver, base].map(({ evaluator }) => costOf(evaluator.netlist).gates);
      expect(gates).toBeGreaterThan(least);
    },
  );
});

it('shows a wrong borrow from a far addend to sparse vectors', () => {
  const vectors = directed(['dfmaddd'], 10_000, { sparse: true });
  expect(failures(base, vectors)).toEqual([]);
  // The gate that passes on a borrow from the seventh digit below the product.
  const place = base.evaluator.netlist.cells.findIndex(
    ({ kind, operands, origin }, _, cells) =>
      kind === 'and' &&
      origin.module.name === 'normalise' &&
      cells[operands[1]].origin.signal?.name === 's4_digits_3' &&
      cells[operands[1]].origin.index === 10,
  );
  base.evaluator.stick(place, 0);
  const caught = failures(base, vectors);
  base.evaluator.stick(place);
  expect(caught).not.toEqual([]);
});

describeWith(['data'], 'decTest', () => {
  it('passes in every case of its operations', () => {
    const pattern = /^d[dq](Add|Subtract|Multiply|Divide|FMA|Quantize|Compare(Sig)?)$/;
    const files = decTestNames()
      .filter((name) => pattern.test(name))
      .map((name) => readDecTest(name).flatMap((test) => decTestEntry(test).vector ?? []))
      .map((vectors) => vectors.filter(({ operation }) => all.includes(operation.mnemonic)));
    expect(files.flat().length).toBeGreaterThan(9000);
    expect(files.flatMap((vectors) => failures(ext, vectors))).toEqual([]);
  });
});

describe('the ports', () => {
  /** Offers one request, and notes in_ready and out_valid before each later edge. */
  function trace({ evaluator }, op, clocks, resetAt = -1) {
    const set = (inputs) => {
      for (const [name, value] of Object.entries(inputs)) evaluator.set(name, [BigInt(value)]);
    };
    const seen = { in_ready: '', out_valid: '' };
    set({ op, in_valid: 1, rst: 0 });
    for (let clock = 0; clock < clocks; clock++) {
      evaluator.tick();
      set({ in_valid: 0, rst: clock === resetAt });
      for (const name of Object.keys(seen)) seen[name] += evaluator.get(name, 1)[0];
    }
    return seen;
  }

  it.each(decimalRows)(
    'answer $mnemonic once, after the default latency',
    ({ mnemonic, timing }) => {
      const { latency, pipelined } = timings[timing];
      const { in_ready, out_valid } = trace(ext, operationNamed(mnemonic).code, latency + 3);
      expect(out_valid).toBe(`${'0'.repeat(latency - 1)}1000`);
      expect(in_ready).toBe(`${'0'.repeat(latency - 6)}${'1'.repeat(9)}`);
      expect(pipelined).toBe(in_ready.indexOf('1') <= 1);
    },
  );

  it('answer after three clocks in three stages', () => {
    expect(trace(build('base', { stages: 3 }), 3, 5)).toEqual({
      in_ready: '11111',
      out_valid: '00100',
    });
  });

  it('answer in their own time with another divider, also after a reset', () => {
    const driver = build('dfdivd', { divider: 'subtractive' });
    const { code } = operationNamed('dfdivd');
    expect(trace(driver, code, 12, 9).out_valid).not.toContain('1');
    expect(trace(driver, code, 83).out_valid).toBe(`${'0'.repeat(81)}10`);
    trace(driver, code, 8, 6);
    expect(failures(driver, directed(['dfdivd'], 32))).toEqual([]);
  });

  it('drop a request at a reset, at any point', () => {
    const divider = build('dfdivd');
    for (let at = 0; at < timings.decimalDivide.latency - 1; at++) {
      const { in_ready, out_valid } = trace(divider, operationNamed('dfdivd').code, 50, at);
      expect([in_ready.slice(at, at + 2), out_valid]).toEqual(['01', '0'.repeat(50)]);
      expect(failures(divider, directed(['dfdivd'], 8))).toEqual([]);
    }
  });

  it.each([5, 19, 0x80, 0xff])(
    'call the code %i invalid where it is not an instruction',
    (code) => {
      const requests = packRequests(directed(mnemonicsOf([]), 500));
      for (let at = 0; at < requests.length; at += requests.length / 500) requests[at] = code;
      const answers = unpackAnswers(base.run(requests)).map(
        ({ bits, flags }) => `${bits.toString(16)} ${flags}`,
      );
      expect(new Set(answers)).toEqual(new Set(['7c00000000000000 4']));
    },
  );
});

it('keeps its six stages within 1.3 times their mean depth', () => {
  const stages = costOf(base.evaluator.netlist).blocks.filter(({ name }) => /^stage/.test(name));
  const depths = stages.map(({ depth }) => depth);
  expect(depths).toHaveLength(6);
  expect(Math.max(...depths)).toBeLessThanOrEqual((1.3 * depths.reduce((x, y) => x + y)) / 6);
});
