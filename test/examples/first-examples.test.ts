import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { dataPath, describeWith } from '../support/references.ts';
import { buildC, everyBuild, runC, runUnderQemu } from '../support/toolchain.ts';

const example = (name) =>
  readFileSync(new URL(`../../examples/${name}.c`, import.meta.url), 'utf8');

it('prices a basket', () => {
  expect(runC(example('prices')).stdout.match(/[\d.]+/g)).toEqual(['37.30', '44.3275', '44.33']);
});

it('loses cents in double only', () => {
  const cents = Array.from({ length: 10000 }, (_, index) => index + 1);
  const wrong = cents.filter(
    (n) => Math.round((n / 100) * 1.15 * 100) !== Math.floor((n * 115 + 50) / 100),
  );
  expect(runC(example('cents')).stdout).toContain(
    `double gets ${wrong.length} wrong and _Decimal64 gets 0 wrong`,
  );
});

// Python's decimal module gives these sums for the published call durations.
const sums = ['20000', '19923.42', '1142.04', '496.97'];

describeWith(['data'], 'telco', () => {
  it.each(everyBuild.map((flags) => flags.join(' ')))('bills the calls with %s', (flags) => {
    const files = { calls: readFileSync(dataPath('telco-calls.bin')) };
    const result = runC(example('telco'), flags.split(' '), { args: ['calls', 'bills'], files });
    expect(result.stdout.match(/[\d.]+/g)).toEqual(sums);
    const bills = new TextDecoder().decode(result.files.bills).trim().split('\n');
    expect(bills.reduce((total, bill) => total + Number(bill.replace('.', '')), 0)).toBe(1992342);
  });
});

describeWith(['data', 'qemu'], 'telco under QEMU', () => {
  it('bills the calls in software', () => {
    const executable = buildC(example('telco'), ['-msoft-dfp']);
    const { stdout } = runUnderQemu(executable, [dataPath('telco-calls.bin')]);
    expect(stdout.match(/[\d.]+/g)).toEqual(sums);
  });
});
