import { describe, expect, it } from 'vitest';
import { Random } from '../../../difftest/vectors/random.ts';
import * as core from '../../../runtime/decimal/core.ts';
import { execute, UnitOperation } from '../../../simulator/units/decimal64/execute.ts';
import { operandTriples } from '../../runtime/decimal/operands.ts';
import { readDecTest, readOperand } from '../../support/dectest.ts';
import { describeWith } from '../../support/references.ts';

const { decimal64, ...reference } = core;
const encode = (x) => core.encode(decimal64, 'dpd', x);
const decode = (bits) => core.decode(decimal64, 'dpd', bits);
const join = (high, low) => (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);
const split = (bits) => [Number(bits >> 32n) | 0, Number(bits & 0xffffffffn) | 0];

function onUnit(name, rounding, [a, b, c = 0n]) {
  const result = new Int32Array(2);
  const flags = execute(UnitOperation[name], rounding, ...[a, b, c].flatMap(split), result);
  return { bits: join(...result), flags };
}

function onReference(name, rounding, operands) {
  const context = core.newContext(decimal64, rounding);
  return { bits: encode(reference[name](context, ...operands.map(decode))), flags: context.flags };
}

const agree = (a, b) => a.bits === b.bits && a.flags === b.flags;

describe.each([
  ['the unit', onUnit],
  ['the reference', onReference],
])('%s', (_, run) => {
  it.each([
    ['add', 0x40bb9167bea0918cn, 0xc0ba7b65181fa5f8n, 0x40b914de24a556a4n],
    ['subtract', 0x0ef7e5efec54621fn, 0x0ef4d215e2320010n, 0x02f7136b0a22620fn],
    ['multiply', 0x00680000318936c4n, 0x21d40000000f53a9n, 0x00066718378bdef6n],
  ])("gives the thesis's test of %s exactly", (name, a, b, bits) => {
    expect(run(name, 0, [a, b])).toEqual({ bits, flags: 0 });
  });

  it.each([
    ['fms', 'tiesToEven', '2 3 1', '5', ''],
    ['fnma', 'tiesToEven', '2 3 1', '-7', ''],
    ['fnms', 'tiesToEven', '2 3 1', '-5', ''],
    ['fnms', 'tiesToEven', '1 1 1', '-0', ''],
    ['fnms', 'towardNegative', '1 1 1', '0', ''],
    ['fnma', 'towardPositive', '1 1 1E-30', '-1.000000000000000', 'inexact'],
    ['fnma', 'towardNegative', '1 1 1E-30', '-1.000000000000001', 'inexact'],
    ['fnma', 'tiesToEven', 'Inf 1 1', '-Infinity', ''],
    ['fnma', 'tiesToEven', '-NaN5 1 1', '-NaN5', ''],
    ['fms', 'tiesToEven', '1 1 NaN5', 'NaN5', ''],
    ['fma', 'tiesToEven', 'NaN1 NaN2 -sNaN3', '-NaN3', 'invalid'],
    ['fma', 'tiesToEven', '0 Inf NaN7', 'NaN7', 'invalid'],
    ['fms', 'tiesToEven', 'Inf 1 Inf', 'NaN', 'invalid'],
    ['multiply', 'tiesToEven', '1.25 2.00', '2.5000', ''],
    ['multiply', 'tiesToEven', '-31250 32000', '-1000000000', ''],
    ['multiply', 'tiesToEven', '-3E113 333333333E113', '-9.99999999E+234', ''],
    ['multiply', 'tiesToEven', '20E-200 3E-199', '6E-398', ''],
    ['add', 'tiesToEven', '-9999999.98 -0.01', '-9999999.99', ''],
    ['add', 'tiesToEven', '9999999.99 0.01', '10000000.00', ''],
    [
      'multiply',
      'tiesToEven',
      '9999999999999999E-398 0.1',
      '1.000000000000000E-383',
      'underflow,inexact',
    ],
  ])('%s, %s, of %s is %s', (name, rounding, operands, result, flags) => {
    const inputs = operands.split(' ').map((text) => encode(core.parseExact(text)));
    const outcome = run(name, core.Rounding[rounding], inputs);
    expect(core.print(decode(outcome.bits))).toBe(result);
    expect(core.flagNames(outcome.flags).join()).toBe(flags);
  });
});

describe.each(Object.keys(UnitOperation))('%s on the unit', (name) => {
  const differing = (cases) =>
    cases.filter((bits, index) => {
      return !agree(onUnit(name, index % 7, bits), onReference(name, index % 7, bits));
    });

  it('matches the reference on hard operands', () => {
    const triples = [...operandTriples(decimal64, 7000, UnitOperation[name])];
    expect(differing(triples.map((triple) => triple.map(encode)))).toEqual([]);
  });

  it('matches the reference on any bits', () => {
    const random = new Random(UnitOperation[name]);
    const bits = () => join(random.word() | (random.oneIn(5) ? 0x78000000 : 0), random.word());
    expect(differing(Array.from({ length: 3000 }, () => [bits(), bits(), bits()]))).toEqual([]);
  });
});

describeWith(['data'], 'decTest on the unit', () => {
  it.each(['ddAdd', 'ddSubtract', 'ddMultiply', 'ddDivide', 'ddFMA'])('%s', (file) => {
    const read = (text) => encode(readOperand(decimal64, text));
    const cases = readDecTest(file).filter(
      (test) =>
        test.operation in UnitOperation && test.rounding < 7 && !test.operands.includes('#'),
    );
    const failures = cases.filter(({ operation, rounding, operands, result, flags }) => {
      return !agree(onUnit(operation, rounding, operands.map(read)), { bits: read(result), flags });
    });
    expect(cases.length).toBeGreaterThan(400);
    expect(failures).toEqual([]);
  });
});
