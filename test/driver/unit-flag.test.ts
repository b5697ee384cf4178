import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';
import { dfpcc } from '../support/toolchain.ts';

describe('verify --explain', () => {
  const explain = (unit, ...more) => dfpcc(['verify', '--unit', unit, '--explain', ...more]);

  it.each([
    ['fma:3', 3],
    ['fma:6', 6],
  ])('shows the stages of %s', (unit, stages) => {
    const { status, stdout } = explain(unit, 'dfmaddd 0 50.5 0.45 -20');
    const numbers = [...stdout.matchAll(/^Stage (\d) of (\d)/gm)].map((match) => match[1]);
    expect([status, new Set(numbers).size]).toEqual([0, stages]);
    expect(stdout.includes('wait one cycle')).toBe(stages === 3);
    expect(stdout).toMatch(/select upper.*coefficient 0+2725, exponent -3.*1 checked, 0 failed/s);
    expect(stdout.split('\n').filter((line) => line.length > 80)).toEqual([]);
  });

  it('shows the online adder cycle by cycle', () => {
    const { stdout } = explain('online:pipelined,-5421', '--case', 'dfaddd 0 675 534');
    const outputs = [...stdout.matchAll(/^ +\d+ +\S+ +\S+ +(\S+) +[01]{4}/gm)].map(([, s]) => s);
    expect(outputs).toHaveLength(24);
    expect(outputs.reduce((value, digit) => 10 * value + Number(digit), 0)).toBe(12090);
  });

  it('takes the first case of a campaign if none is given', () => {
    const { stdout } = explain('redundant', '--operations', 'dfdivd');
    expect(stdout).toMatch(/^dfdivd .*1 checked, 0 failed/s);
  });

  it.each([
    ['default', "needs '--unit' with a digit-level model: fma, redundant, online"],
    ['redundent', "unknown unit 'redundent'; did you mean 'redundant'?"],
    ['constructor', "unknown unit 'constructor'; use default, fma, redundant, online, rtl"],
    ['fma:4', "the unit 'fma' has no option '4'"],
    ['fma:3,6', "the unit 'fma' cannot be both '3' and '6'"],
    ['redundant:tree', 'it takes none'],
  ])('refuses the unit %s', (unit, message) => {
    const { status, stdout, stderr } = explain(unit, 'dfaddd 0 1 2');
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(message);
  });
});

it("run takes a unit's latencies, and --timing overrides them", () => {
  const cwd = scratchFolder({
    'sum.c': `volatile _Decimal64 step = 0.25DD;
      int main(void) { _Decimal64 x = 0; for (int i = 0; i < 100; i++) x += step; return x; }`,
    'timing.json': '{"classes": {"decimal": {"latency": 6, "pipelined": true}}}',
  });
  dfpcc(['-O2', 'sum.c'], { cwd });
  const cycles = (...flags) => {
    const { status, stderr } = dfpcc(['run', '--stats', ...flags, 'a.out'], { cwd });
    expect(status).toBe(25);
    return Number(/([\d,]+) modelled cycles/.exec(stderr)[1].replaceAll(',', ''));
  };
  const usual = cycles();
  expect(cycles('--unit', 'fma')).toBe(usual);
  expect(cycles('--unit', 'online')).toBeGreaterThanOrEqual(usual + 100 * 20);
  expect(cycles('--unit', 'online', '--timing', 'timing.json')).toBe(usual);
});
