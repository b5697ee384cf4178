import { expect, it } from 'vitest';
import { dfpcc } from '../support/toolchain.ts';

it("shows a number's fields and both encodings", () => {
  expect(dfpcc(['inspect', '50.5']).stdout).toBe(`value        50.5 (decimal64)
class        +Normal
sign         0 (+)
coefficient  505
exponent     -1 (biased 397)
DPD          0x2234000000000285
  fields     sign 0, combination 01000, continuation 10001101
  declets    0000000000 0000000000 0000000000 0000000000 1010000101
  digits            000        000        000        000        505
BID          0x31a00000000001f9
`);
});

const inspected = (...args) =>
  dfpcc(['inspect', '--json', ...args])
    .stdout.trim()
    .split('\n');

it('reads suffixes, bit patterns and negative values', () => {
  const cases = {
    '0x2234_0000_0000_0285': { value: '50.5', bid: '0x31a00000000001f9' },
    '0x2234000000000285ULL': { value: '50.5' },
    '-1.20DF': { value: '-1.20', format: 'decimal32', sign: 1 },
    '1dl': { dpd: '0x22080000000000000000000000000001' },
    '-inf': { class: '-Infinity', dpd: '0xf800000000000000' },
    '2234000000000285.': { notes: [] },
    '2238000000000e01': { exponent: 1, notes: ['read as a number; write 0x before bits'] },
    sNaN7: { class: 'sNaN', payload: '7' },
    '1e-398': { class: '+Subnormal', biasedExponent: 0 },
    '1e999': { notes: ['rounded to nearest, raising overflow and inexact'] },
    '22380000000003ff': {
      value: '999',
      notes: [expect.any(String), expect.stringMatching(/0ff$/)],
    },
  };
  const shown = inspected(...Object.keys(cases)).map((line) => JSON.parse(line));
  expect(shown).toMatchObject(Object.values(cases));
  expect(JSON.parse(inspected('--encoding', 'bid', '0x32800001')).dpd).toBe('0x22500001');
});

it.each([
  ['1,5', 'is neither a number'],
  ['0x123', 'has 3 hex digits'],
  ['NaN1234567DF', 'too long for decimal32'],
  ['--format=16', "unknown format '16'"],
])('refuses %s', (word, message) => {
  const { status, stdout, stderr } = dfpcc(['inspect', word, '1']);
  expect(stderr).toContain(message);
  expect([status, stdout]).toEqual([1, '']);
});
