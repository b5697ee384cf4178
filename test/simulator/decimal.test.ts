import { describe, expect, it } from 'vitest';
import type { DecimalEvent } from '../../simulator/types.ts';
import { port } from '../../simulator/units/unit.ts';
import { routine, runText } from './support.ts';

/** A decimal64 whose coefficient is under ten, or is one declet. */
const small = (declet: number, exponent = 0, sign = 0n) =>
  (sign << 63n) | (0x2238000000000000n + (BigInt(exponent) << 50n)) | BigInt(declet);
const [one, two, three] = [small(1), small(2), small(3)];
const third = 0x25f9b36cdb36cdb3n | 0x0800000000000000n;
const largest = 0x77fcff3fcff3fcffn;
const tiniest = 1n;
const infinity = 0x7800000000000000n;
const quad = (digit: bigint) => [0x2208000000000000n, digit];

describe('the decimal instructions', () => {
  it.each([
    ['dfaddd', 0x40bb9167bea0918cn, 0xc0ba7b65181fa5f8n, 0x40b914de24a556a4n],
    ['dfsubd', 0x0ef7e5efec54621fn, 0x0ef4d215e2320010n, 0x02f7136b0a22620fn],
    ['dfmuld', 0x00680000318936c4n, 0x21d40000000f53a9n, 0x00066718378bdef6n],
    ['dfdivd', small(6), three, two],
    ['dfquantd', two, small(1, -1), small(0x20, -1)],
  ])('%s gives the known answer', (mnemonic, a, b, f6) => {
    expect(routine(`${mnemonic} %f0, %f2, %f6`)(a, b)).toMatchObject({ f6, fsr: 0n, dfsr: 0n });
  });

  it.each([
    ['dfmaddd', small(7)],
    ['dfmsubd', small(5)],
    ['dfnmaddd', small(7, 0, 1n)],
    ['dfnmsubd', small(5, 0, 1n)],
  ])('%s of 2, 3 and 1', (mnemonic, f6) => {
    expect(routine(`${mnemonic} %f0, %f2, %f4, %f6`)(two, three, one).f6).toBe(f6);
  });

  it('converts to and from integers', () => {
    const convert = routine('dfxtod %f0, %f6; dfdtox %f2, %f8');
    expect(convert(-3n, small(0x79, -1))).toMatchObject({ f6: small(3, 0, 1n), f8: 7n });
  });

  it('compares into any condition code', () => {
    const compare = routine('dfcmpd %fcc1, %f0, %f2');
    const codes = [two, small(0x20, -1), three, one, 0x7cn << 56n].map((b) => compare(two, b).fsr);
    expect(codes).toEqual([0n, 0n, 1n << 32n, 2n << 32n, 3n << 32n]);
  });

  it.each([
    ['dfaddq', 8n],
    ['dfsubq', 4n],
    ['dfmulq', 0x12n],
    ['dfdivq', 3n],
  ])('%s of 6 and 2', (mnemonic, low) => {
    const text = `fmovd %f0, %f12; fmovd %f4, %f14; ${mnemonic} %f0, %f12, %f8; fmovd %f10, %f6`;
    expect(routine(text)(...quad(6n), 2n)).toMatchObject({ f8: quad(0n)[0], f6: low });
  });
});

describe('decimal status', () => {
  it.each([
    ['inexact', 'dfdivd', one, three, 0b01000n, 0b00001n],
    ['divide by zero', 'dfdivd', one, small(0), 0b10000n, 0b00010n],
    ['invalid', 'dfsubd', infinity, infinity, 0b00100n, 0b10000n],
    ['overflow', 'dfmuld', largest, two, 0b01010n, 0b01001n],
    ['underflow', 'dfdivd', tiniest, three, 0b01001n, 0b00101n],
  ])('%s reaches DFSR, cexc and aexc', (_, mnemonic, a, b, dfsr, cexc) => {
    const result = routine(`${mnemonic} %f0, %f2, %f6`)(a, b);
    expect(result).toMatchObject({ dfsr, fsr: cexc | (cexc << 5n) });
  });

  it('keeps a flag only in aexc after an exact operation', () => {
    const result = routine('dfdivd %f0, %f2, %f6; dfaddd %f0, %f0, %f8')(one, three);
    expect(result).toMatchObject({ f6: third, dfsr: 0n, fsr: 0x20n });
  });

  it('rounds by DFSR', () => {
    const divide = routine('sll %o2, 5, %o2; wr %o2, 0, %dfsr; dfdivd %f0, %f2, %f6');
    const lastDigits = [0n, 1n, 2n, 3n, 4n, 5n, 6n].map(
      (mode) => divide(one, three, mode).f6 & 15n,
    );
    expect(lastDigits).toEqual([3n, 4n, 4n, 3n, 3n, 3n, 3n]);
  });

  const data = `.section .data; .align 8; data: .xword ${1 << 23}, ${one}, ${three}`;
  const divide = 'set data, %l0; ldd [%l0+8], %f0; ldd [%l0+16], %f2; dfdivd %f0, %f2, %f4';

  it('traps on an enabled flag, which does not accrue', () => {
    const result = runText(`set data, %l0; ldx [%l0], %fsr; ${divide}`, data, { set: 'full' });
    expect(result).toMatchObject({ status: 136, fsr: (1 << 23) | (1 << 14) | 1 });
    expect(result.fault?.cause).toBe('floating-point trap: inexact');
  });

  it('refuses the reserved mode, and an instruction outside the set', () => {
    expect(runText(`wr %g0, 0xe0, %dfsr; ${divide}`, data).fault?.cause).toMatch(/reserved mode/);
    const { signal, cause } = runText(divide, data, { set: 'base' }).fault ?? {};
    expect([signal, cause]).toEqual(['SIGILL', expect.stringContaining('-mdfp-isa=full')]);
  });
});

it('tells an observer of each decimal instruction', () => {
  const events: DecimalEvent[] = [];
  routine('dfdivd %f0, %f2, %f0', { onDecimal: (event) => events.push(event) })(one, three);
  expect(events).toMatchObject([
    { mnemonic: 'dfdivd', operands: [one, three], rounding: 0, result: third, flags: 8 },
  ]);
});

it('uses the given unit where it has the operation, and the default one elsewhere', () => {
  const dfaddd = (words: Int32Array) => {
    words.set([0, 42], port.result);
    return 0;
  };
  const both = routine('dfaddd %f0, %f2, %f6; dfsubd %f0, %f2, %f8', { unit: { dfaddd } });
  expect(both(three, one)).toMatchObject({ f6: 42n, f8: two });
});
